#include "scip/outline.h"

#include <stdexcept>
#include <unordered_map>

#include "scip/scip_error.h"

namespace dscip {
namespace {

// A copy, since dropping a constraint reorders SCIP's own list.
std::vector<Cons*> ConstraintsOf(const Instance& instance) {
  const Span listed(api.getOrigConss(instance.scip()), api.getNOrigConss(instance.scip()));
  return {listed.begin(), listed.end()};
}

}  // namespace

Outline OutlineOf(const Instance& instance) {
  std::unordered_map<Var*, int32_t> columns;
  for (Var* variable : instance.variables()) columns.emplace(variable, columns.size());

  Outline outline;
  for (Cons* constraint : ConstraintsOf(instance)) {
    outline.names.emplace_back(api.consGetName(constraint));
    outline.kinds.emplace_back(HandlerName(constraint));
    for (Var* variable : VariablesOf(instance.scip(), constraint).value_or(instance.variables())) {
      if (api.varGetStatus(variable) == kVarNegated) variable = api.varGetNegationVar(variable);
      outline.variables.Add(columns.at(variable), 1);
    }
    outline.variables.EndRow();
  }
  return outline;
}

std::string PrintConstraint(Instance& instance, size_t at) { return instance.Print(ConstraintsOf(instance).at(at)); }

void Relax(const Instance& instance, const std::vector<uint8_t>& kept, const std::vector<double>& lower,
           const std::vector<double>& upper) {
  const std::vector<Cons*> constraints = ConstraintsOf(instance);
  const std::vector<Var*>& variables = instance.variables();
  if (kept.size() != constraints.size() || lower.size() != variables.size() || upper.size() != variables.size()) {
    throw std::invalid_argument("a relaxation of another model");
  }
  Scip* scip = instance.scip();
  for (size_t at = 0; at < constraints.size(); ++at) {
    if (kept[at] == 0) ok(api.delCons(scip, constraints[at]));
  }
  for (size_t at = 0; at < variables.size(); ++at) {
    Var* variable = variables[at];
    if (api.varGetType(variable) == kBinary && (lower[at] < 0 || upper[at] > 1)) {
      Bool infeasible = false;
      ok(api.chgVarType(scip, variable, kInteger, &infeasible));
    }
    if (lower[at] < api.varGetLbGlobal(variable)) ok(api.chgVarLb(scip, variable, ToScip(lower[at])));
    if (upper[at] > api.varGetUbGlobal(variable)) ok(api.chgVarUb(scip, variable, ToScip(upper[at])));
  }
}

}  // namespace dscip
