#include <cmath>
#include <stdexcept>
#include <string>

#include "scip/scip_error.h"
#include "tree/snapshot.h"

namespace dscip {
namespace {

void AddVariable(Scip* scip, const SnapshotVariable& spec, const std::string& name) {
  const Enum type =
      spec.kind == VariableKind::kBinary ? kBinary : (spec.kind == VariableKind::kInteger ? kInteger : kContinuous);
  const Enum implied = spec.implied == Implied::kNo
                           ? kNotImplied
                           : (spec.implied == Implied::kWeakly ? kWeaklyImplied : kStronglyImplied);
  Var* variable = nullptr;
  ok(api.createVarImpl(scip, &variable, name.c_str(), spec.lower, spec.upper, spec.objective, type, implied, true,
                       false, nullptr, nullptr, nullptr, nullptr, nullptr));
  const Retcode added = api.addVar(scip, variable);
  ok(api.releaseVar(scip, &variable));
  ok(added);
}

std::vector<Var*> Literals(const Instance& instance, const SparseRows& matrix, size_t row) {
  std::vector<Var*> literals;
  for (int32_t at = matrix.starts[row]; at < matrix.starts[row + 1]; ++at) {
    const int32_t column = matrix.columns[at];
    Var* literal = instance.variables()[column < 0 ? ~column : column];
    if (column < 0) ok(api.getNegatedVar(instance.scip(), literal, &literal));
    literals.push_back(literal);
  }
  return literals;
}

Cons* CreateConstraint(const Instance& instance, const Snapshot& snapshot, size_t row, const std::string& text) {
  Scip* scip = instance.scip();
  const SnapshotConstraint& spec = snapshot.constraints[row];
  const ConstraintFlags& is = spec.flags;
  const std::string name = "c" + std::to_string(row);
  std::vector<Var*> variables = Literals(instance, snapshot.rows, row);
  const int count = static_cast<int>(variables.size());
  const auto first_value = snapshot.rows.values.begin() + snapshot.rows.starts[row];
  std::vector<double> values(first_value, first_value + count);

  Cons* constraint = nullptr;
  const auto create = [&](auto constructor, auto... arguments) {
    ok(constructor(scip, &constraint, name.c_str(), arguments..., is.initial, is.separate, is.enforce, is.check,
                   is.propagate, false, false, is.dynamic, is.removable, false));
  };
  switch (spec.kind) {
    case ConstraintKind::kLinear:
      create(api.createConsLinear, count, variables.data(), values.data(), spec.lower, spec.upper);
      break;
    case ConstraintKind::kPartition:
      create(api.createConsSetpart, count, variables.data());
      break;
    case ConstraintKind::kPacking:
      create(api.createConsSetpack, count, variables.data());
      break;
    case ConstraintKind::kCovering:
      create(api.createConsSetcover, count, variables.data());
      break;
    case ConstraintKind::kClause:
      create(api.createConsLogicor, count, variables.data());
      break;
    case ConstraintKind::kKnapsack: {
      std::vector<Longint> weights(values.begin(), values.end());
      create(api.createConsKnapsack, count, variables.data(), weights.data(), static_cast<Longint>(spec.upper));
      break;
    }
    case ConstraintKind::kVariableBound:
      create(api.createConsVarbound, variables[0], variables[1], values[1], spec.lower, spec.upper);
      break;
    case ConstraintKind::kIndicator:
      ok(api.createConsIndicator(scip, &constraint, name.c_str(), variables[0], 1, &variables[1], &values[1], 0,
                                 is.initial, is.separate, is.enforce, is.check, is.propagate, false, is.dynamic,
                                 is.removable, false));
      break;
    case ConstraintKind::kText: {
      Bool parsed = false;
      ok(api.parseCons(scip, &constraint, text.c_str(), is.initial, is.separate, is.enforce, is.check, is.propagate,
                       false, false, is.dynamic, is.removable, false, &parsed));
      if (!parsed) throw std::runtime_error("SCIP cannot read back its constraint " + text.substr(0, text.find(' ')));
      break;
    }
  }
  return constraint;
}

void AddCliques(const Instance& instance, const SparseRows& cliques) {
  for (size_t row = 0; row < cliques.size(); ++row) {
    std::vector<Var*> variables;
    std::vector<Bool> values;
    for (int32_t at = cliques.starts[row]; at < cliques.starts[row + 1]; ++at) {
      const int32_t column = cliques.columns[at];
      Var* variable = api.varGetTransVar(instance.variables()[column < 0 ? ~column : column]);
      if (!api.varIsBinary(variable)) continue;
      variables.push_back(variable);
      values.push_back(column >= 0);
    }
    // If this proves the model infeasible, the search finds that again by itself.
    Bool infeasible = false;
    int changed = 0;
    ok(api.addClique(instance.scip(), variables.data(), values.data(), static_cast<int>(variables.size()), false,
                     &infeasible, &changed));
  }
}

}  // namespace

double Snapshot::Cutoff() const {
  const bool stated = !constraints.empty() && constraints.back().flags.cutoff != 0;
  return stated ? constraints.back().upper : kScipInfinity;
}

void LoadSnapshot(Instance& instance, const Snapshot& snapshot) {
  Scip* scip = instance.scip();
  ok(api.createProbBasic(scip, "shared tree"));
  for (size_t at = 0; at < snapshot.variables.size(); ++at)
    AddVariable(scip, snapshot.variables[at], std::to_string(at));
  instance.ListVariables();
  // An indicator constraint adds a slack variable of its own, which must stay out of the list above.
  const char* text = snapshot.text.data();
  for (size_t row = 0; row < snapshot.constraints.size(); ++row) {
    if (snapshot.constraints[row].flags.cutoff != 0) continue;
    const size_t text_size = snapshot.constraints[row].text_size;
    Cons* constraint = CreateConstraint(instance, snapshot, row, {text, text + text_size});
    text += text_size;
    const Retcode added = api.addCons(scip, constraint);
    ok(api.releaseCons(scip, &constraint));
    ok(added);
  }
  if (snapshot.objective.integral != 0) ok(api.setObjIntegral(scip));
  ok(api.transformProb(scip));
  AddCliques(instance, snapshot.cliques);
}

}  // namespace dscip
