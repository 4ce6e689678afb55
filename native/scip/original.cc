#include "scip/original.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>

#include "scip/scip_error.h"

namespace dscip {

Span<Cons*> Constraints(Scip* scip) { return {api.getOrigConss(scip), api.getNOrigConss(scip)}; }

void Fill(const Instance& instance, Sol* solution, const std::vector<double>& values) {
  if (values.size() != instance.variables().size()) throw std::invalid_argument("a solution of another model");
  for (size_t at = 0; at < values.size(); ++at) {
    if (!std::isnan(values[at])) ok(api.setSolVal(instance.scip(), solution, instance.variables()[at], values[at]));
  }
}

bool Restrict(const Instance& instance, const Box& box) {
  box.Validate(instance.variables().size());
  for (size_t at = 0; at < box.sides.size(); ++at) {
    Var* variable = instance.variables()[Box::VariableOf(box.sides[at])];
    const double value = box.values[at];
    const double lower = api.varGetLbGlobal(variable);
    const double upper = api.varGetUbGlobal(variable);
    if (Box::IsUpper(box.sides[at])) {
      if (value < lower) return false;
      if (value < upper) ok(api.chgVarUb(instance.scip(), variable, value));
    } else {
      if (value > upper) return false;
      if (value > lower) ok(api.chgVarLb(instance.scip(), variable, value));
    }
  }
  return true;
}

void SuggestSolution(const Instance& instance, const std::vector<double>& values) {
  OwnedSolution solution(instance.scip(), api.createPartialSol);
  Fill(instance, solution.get(), values);
  Bool stored = false;
  ok(api.addSolFree(instance.scip(), solution.address(), &stored));
}

void DropObjective(const Instance& instance) {
  for (Var* variable : instance.variables()) ok(api.chgVarObj(instance.scip(), variable, 0));
}

void AddObjectiveRow(const Instance& instance, double lower, double upper) {
  std::vector<Var*> variables;
  std::vector<double> costs;
  for (Var* variable : instance.variables()) {
    if (api.varGetObj(variable) == 0) continue;
    variables.push_back(variable);
    costs.push_back(instance.Cost(variable));
  }
  Cons* row = nullptr;
  ok(api.createConsLinear(instance.scip(), &row, "objective", static_cast<int>(variables.size()), variables.data(),
                          costs.data(), ToScip(lower), ToScip(upper), true, true, true, true, true, false, false, false,
                          false, false));
  const Retcode added = api.addCons(instance.scip(), row);
  ok(api.releaseCons(instance.scip(), &row));
  ok(added);
}

bool IsLinear(const Instance& instance) {
  const Span<Cons*> constraints = Constraints(instance.scip());
  return std::all_of(constraints.begin(), constraints.end(),
                     [](Cons* constraint) { return std::string_view(HandlerName(constraint)) == "linear"; });
}

bool IsNonlinear(const Instance& instance) {
  for (Cons* constraint : Constraints(instance.scip())) {
    const std::string_view handler = HandlerName(constraint);
    // The last three hold other constraints, of any kind.
    if (handler == "nonlinear" || handler == "superindicator" || handler == "conjunction" || handler == "disjunction") {
      return true;
    }
  }
  return false;
}

LinearConstraints ListLinearConstraints(const Instance& instance) {
  std::unordered_map<Var*, int32_t> columns;
  for (Var* variable : instance.variables()) columns.emplace(variable, columns.size());

  LinearConstraints listed;
  for (Cons* constraint : Constraints(instance.scip())) {
    auto row = AsLinearRow(instance.scip(), constraint);
    if (!row) throw std::invalid_argument(std::string("it has a constraint of the kind ") + HandlerName(constraint));
    for (size_t at = 0; at < row->variables.size(); ++at) {
      // This undoes negations.
      double constant = 0;
      ok(api.varGetOrigvarSum(&row->variables[at], &row->coefficients[at], &constant));
      row->Shift(constant);
      listed.rows.Add(columns.at(row->variables[at]), row->coefficients[at]);
    }
    listed.rows.EndRow();
    listed.lower.push_back(FromScip(row->lower));
    listed.upper.push_back(FromScip(row->upper));
  }
  return listed;
}

}  // namespace dscip
