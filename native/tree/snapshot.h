// The presolved model of a solve, from which other workers join its tree. docs/soundness.md says why that is safe.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scip/instance.h"
#include "scip/linear.h"

namespace dscip {

// Where a variable's value comes from, given a solution of the original model.
struct Source {
  // -1 for a variable that presolving made up.
  int64_t variable = -1;
  double scalar = 0;
  double constant = 0;
};

// Snapshots are stored in checkpoints: these numbers, and the structs below, change only with kSnapshotVersion.
constexpr uint32_t kSnapshotVersion = 1;

enum class VariableKind : int32_t { kBinary, kInteger, kContinuous };
enum class Implied : int32_t { kNo, kWeakly, kStrongly };
enum class ConstraintKind : int32_t {
  kLinear,
  kPartition,
  kPacking,
  kCovering,
  kClause,
  kKnapsack,
  kVariableBound,
  kIndicator,
  kText
};

struct SnapshotVariable {
  double lower;
  double upper;
  double objective;
  VariableKind kind;
  Implied implied;
  Source source;
};

struct ConstraintFlags {
  uint8_t initial, separate, enforce, check, propagate, dynamic, removable;
  // Marks a row without entries whose upper side is the winner's cutoff bound. It constrains nothing by itself.
  uint8_t cutoff;
};

struct SnapshotConstraint {
  double lower;
  double upper;
  ConstraintFlags flags;
  ConstraintKind kind;
  // For kText: the length of its part of Snapshot::text.
  uint32_t text_size;
};

struct Snapshot {
  struct Objective {
    // A record is scale * (this model's objective) + offset.
    double scale;
    double offset;
    uint64_t integral;
  } objective{1, 0, 0};

  std::vector<SnapshotVariable> variables;
  std::vector<SnapshotConstraint> constraints;
  // One row for each constraint. Here and in `cliques`, the column ~j is the negation of the binary variable j.
  SparseRows rows;
  // Constraints in SCIP's own syntax, in which the variable j is named "j".
  std::vector<char> text;
  SparseRows cliques;
  // Each variable of the original model is its row times this model's variables, plus its constant.
  SparseRows originals;
  std::vector<double> original_constants;

  // The winner prunes all whose objective value in this model reaches this.
  double Cutoff() const;

  std::vector<uint8_t> Encode() const;
  // The bytes may come from another host or a file, so this checks every size and index.
  static Snapshot Decode(const uint8_t* bytes, size_t size);
};

Source SourceOf(Var* transformed, const std::vector<Var*>& originals);

// Call when a node has just branched. Gives nothing for a model with a constraint that a snapshot cannot express.
// The snapshot's variables begin with SCIP's active ones, in their order.
// A record is SCIP's transformed objective times the scale, plus the offset.
std::optional<Snapshot> TakeSnapshot(Instance& instance, double scale, double offset);

// Builds and transforms the snapshot's model in an empty instance, whose variables are then the snapshot's.
void LoadSnapshot(Instance& instance, const Snapshot& snapshot);

}  // namespace dscip
