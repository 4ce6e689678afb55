#include "search/space.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "scip/scip_error.h"

namespace dscip {

Space::Space(const Instance& instance)
    : instance_(instance),
      scale_(api.getObjsense(instance.scip()) * instance.cost_unit()),
      offset_(api.getObjsense(instance.scip()) * instance.kept_offset()) {}

Space::Space(const Instance& instance, const Snapshot& snapshot)
    : instance_(instance), snapshot_(&snapshot), scale_(snapshot.objective.scale), offset_(snapshot.objective.offset) {}

double Space::InternalToRecord(double value) const { return ToRecord(api.retransformObj(instance_.scip(), value)); }

double Space::ToInternal(double record) const { return api.transformObj(instance_.scip(), ToObjective(record)); }

double Space::InternalUnit() const { return std::abs(scale_) * api.getTransObjscale(instance_.scip()); }

std::vector<double> Space::OriginalValues(Sol* solution) const {
  std::vector<double> values;
  for (Var* variable : instance_.variables()) values.push_back(api.getSolVal(instance_.scip(), solution, variable));
  if (snapshot_ == nullptr) return values;

  std::vector<double> originals = snapshot_->original_constants;
  for (size_t at = 0; at < originals.size(); ++at) {
    originals[at] = ToScip(originals[at] + snapshot_->originals.Dot(at, values));
  }
  return originals;
}

std::vector<double> Space::OriginalReducedCosts() const {
  constexpr double kFixed = std::numeric_limits<double>::infinity();
  std::vector<double> costs;
  for (Var* variable : instance_.variables()) {
    Var* transformed = api.varGetTransVar(variable);
    const bool fixed = api.varGetLbGlobal(transformed) >= api.varGetUbGlobal(transformed);
    costs.push_back(fixed ? kFixed : std::abs(api.getVarRedcost(instance_.scip(), transformed)));
  }
  if (snapshot_ == nullptr) return costs;

  const SparseRows& parts = snapshot_->originals;
  std::vector<double> originals(parts.size(), kFixed);
  for (size_t at = 0; at < originals.size(); ++at) {
    for (int32_t part = parts.starts[at]; part < parts.starts[at + 1]; ++part) {
      originals[at] = std::min(originals[at], costs[parts.columns[part]]);
    }
  }
  return originals;
}

LinearRow Space::Express(const LinearConstraints& constraints, size_t row) const {
  LinearRow expressed{{}, {}, ToScip(constraints.lower.at(row)), ToScip(constraints.upper.at(row))};
  const auto add = [&](int32_t column, double coefficient) {
    expressed.variables.push_back(api.varGetTransVar(instance_.variables().at(column)));
    expressed.coefficients.push_back(coefficient);
  };
  const SparseRows& rows = constraints.rows;
  for (int32_t at = rows.starts.at(row); at < rows.starts.at(row + 1); ++at) {
    const int32_t column = rows.columns.at(at);
    const double coefficient = rows.values.at(at);
    if (snapshot_ == nullptr) {
      add(column, coefficient);
      continue;
    }
    expressed.Shift(coefficient * snapshot_->original_constants.at(column));
    const SparseRows& originals = snapshot_->originals;
    for (int32_t part = originals.starts[column]; part < originals.starts[column + 1]; ++part) {
      add(originals.columns[part], coefficient * originals.values[part]);
    }
  }
  // This also adds up the terms of each variable.
  expressed.Shift(ToActiveVariables(instance_.scip(), expressed.variables, expressed.coefficients));
  return expressed;
}

void Space::Try(const std::vector<double>& original_values, SCIP_Heur* finder) const {
  Scip* scip = instance_.scip();
  const size_t expected = snapshot_ == nullptr ? instance_.variables().size() : snapshot_->originals.size();
  if (original_values.size() != expected) return;

  const auto value_from = [](const Source& source, const std::vector<double>& values) {
    return source.variable < 0 ? 0 : source.scalar * values[source.variable] + source.constant;
  };
  std::vector<double> snapshot_values;
  if (snapshot_ != nullptr) {
    for (const SnapshotVariable& variable : snapshot_->variables) {
      snapshot_values.push_back(value_from(variable.source, original_values));
    }
  }
  const std::vector<double>& values = snapshot_ == nullptr ? original_values : snapshot_values;

  OwnedSolution solution(scip, api.createSol, finder);
  for (Var* variable : Span(api.getVars(scip), api.getNVars(scip))) {
    const double value = value_from(SourceOf(variable, instance_.variables()), values);
    if (!(std::abs(value) < kScipInfinity)) return;
    ok(api.setSolVal(scip, solution.get(), variable, value));
  }
  Bool stored = false;
  ok(api.trySolFree(scip, solution.address(), false, false, true, true, true, &stored));
}

}  // namespace dscip
