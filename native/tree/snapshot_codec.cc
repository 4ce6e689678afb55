// A snapshot's bytes: the version, then each member in turn. An array is its length and its elements, as they lie in
// the memory of a little-endian 64-bit host.
#include <cstring>
#include <stdexcept>
#include <type_traits>

#include "tree/snapshot.h"

namespace dscip {
namespace {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);
static_assert(sizeof(SnapshotVariable) == 56 && sizeof(SnapshotConstraint) == 32, "the stored layout has no padding");

void Require(bool condition) {
  if (!condition) throw std::invalid_argument("the snapshot of the shared tree is damaged");
}

struct Writer {
  std::vector<uint8_t> bytes;

  template <typename T>
  void Raw(const T* first, size_t count) {
    const auto* begin = reinterpret_cast<const uint8_t*>(first);
    bytes.insert(bytes.end(), begin, begin + count * sizeof(T));
  }
  template <typename T>
  void operator()(const T& value) {
    Raw(&value, 1);
  }
  template <typename T>
  void operator()(const std::vector<T>& array) {
    (*this)(uint64_t{array.size()});
    Raw(array.data(), array.size());
  }
};

struct Reader {
  const uint8_t* next;
  size_t left;

  template <typename T>
  void Raw(T* first, size_t count) {
    static_assert(std::is_trivially_copyable_v<T>);
    Require(count <= left / sizeof(T));
    if (count > 0) std::memcpy(first, next, count * sizeof(T));
    next += count * sizeof(T);
    left -= count * sizeof(T);
  }
  template <typename T>
  void operator()(T& value) {
    Raw(&value, 1);
  }
  template <typename T>
  void operator()(std::vector<T>& array) {
    uint64_t count = 0;
    (*this)(count);
    Require(count <= left / sizeof(T));
    array.resize(count);
    Raw(array.data(), count);
  }
};

template <typename AnySnapshot, typename Visitor>
void VisitMembers(AnySnapshot& snapshot, Visitor& visit) {
  visit(snapshot.objective);
  visit(snapshot.variables);
  visit(snapshot.constraints);
  visit(snapshot.text);
  visit(snapshot.original_constants);
  for (auto* matrix : {&snapshot.rows, &snapshot.cliques, &snapshot.originals}) {
    visit(matrix->starts);
    visit(matrix->columns);
    visit(matrix->values);
  }
}

void Validate(const SparseRows& matrix, int64_t least_column, int64_t variables) {
  Require(!matrix.starts.empty() && matrix.starts.front() == 0 && matrix.columns.size() == matrix.values.size());
  Require(static_cast<size_t>(matrix.starts.back()) == matrix.columns.size());
  for (size_t row = 0; row < matrix.size(); ++row) Require(matrix.starts[row] <= matrix.starts[row + 1]);
  for (const int32_t column : matrix.columns) Require(column >= least_column && column < variables);
}

void Validate(const Snapshot& snapshot) {
  const auto variables = static_cast<int64_t>(snapshot.variables.size());
  Validate(snapshot.rows, -variables, variables);
  Validate(snapshot.cliques, -variables, variables);
  Validate(snapshot.originals, 0, variables);
  Require(snapshot.objective.scale > 0);
  Require(snapshot.rows.size() == snapshot.constraints.size());
  Require(snapshot.originals.size() == snapshot.original_constants.size());
  for (const SnapshotVariable& variable : snapshot.variables) {
    Require(variable.source.variable < static_cast<int64_t>(snapshot.originals.size()));
  }
  size_t text_size = 0;
  for (size_t row = 0; row < snapshot.constraints.size(); ++row) {
    const SnapshotConstraint& constraint = snapshot.constraints[row];
    Require(constraint.kind >= ConstraintKind::kLinear && constraint.kind <= ConstraintKind::kText);
    if (constraint.kind == ConstraintKind::kVariableBound || constraint.kind == ConstraintKind::kIndicator) {
      Require(snapshot.rows.starts[row + 1] - snapshot.rows.starts[row] == 2);
    }
    text_size += constraint.text_size;
  }
  Require(text_size == snapshot.text.size());
}

}  // namespace

std::vector<uint8_t> Snapshot::Encode() const {
  Writer writer;
  writer(kSnapshotVersion);
  VisitMembers(*this, writer);
  return std::move(writer.bytes);
}

Snapshot Snapshot::Decode(const uint8_t* bytes, size_t size) {
  Reader reader{bytes, size};
  uint32_t version = 0;
  reader(version);
  if (version != kSnapshotVersion) throw std::invalid_argument("the shared tree comes from a newer dscip");
  Snapshot snapshot;
  VisitMembers(snapshot, reader);
  Require(reader.left == 0);
  Validate(snapshot);
  return snapshot;
}

}  // namespace dscip
