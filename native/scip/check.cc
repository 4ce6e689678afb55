#include "scip/check.h"

#include <algorithm>
#include <cmath>
#include <string_view>

#include "scip/linear.h"
#include "scip/original.h"
#include "scip/scip_error.h"

namespace dscip {
namespace {

bool IsFreeAndCostly(Var* variable) {
  return api.varGetType(variable) == kContinuous && api.varGetObj(variable) != 0 &&
         api.varGetLbGlobal(variable) <= -kScipInfinity && api.varGetUbGlobal(variable) >= kScipInfinity;
}

// The value of the variable that makes a one-sided constraint tight, if it enters that with the coefficient 1 or -1.
std::optional<double> TightValue(Scip* scip, Cons* constraint, Sol* solution, Var* variable) {
  const double lower = api.getLhsNonlinear(constraint);
  const double upper = api.getRhsNonlinear(constraint);
  if ((lower > -kScipInfinity) == (upper < kScipInfinity)) return std::nullopt;
  const double before = api.getSolVal(scip, solution, variable);
  const auto activity = [&](double value) {
    ok(api.setSolVal(scip, solution, variable, value));
    ok(api.evalExpr(scip, api.getExprNonlinear(constraint), solution, 0));
    return api.exprGetEvalValue(api.getExprNonlinear(constraint));
  };
  const double rest = activity(0);
  // Far enough to show the slope beside a large rest.
  const double stride = std::max(2.0, std::abs(rest));
  const double slope = (activity(stride) - rest) / stride;
  ok(api.setSolVal(scip, solution, variable, before));
  if (!(std::abs(rest) < kScipInfinity && std::abs(std::abs(slope) - 1) < api.feastol(scip))) return std::nullopt;
  return ((upper < kScipInfinity ? upper : lower) - rest) * std::round(slope);
}

}  // namespace

std::optional<Feasible> CheckSolution(const Instance& instance, const std::vector<double>& values) {
  for (const double value : values) {
    if (!(std::abs(value) < kScipInfinity)) return std::nullopt;
  }
  const OwnedSolution solution(instance.scip(), api.createOrigSol);
  Fill(instance, solution.get(), values);
  Bool feasible = false;
  ok(api.checkSolOrig(instance.scip(), solution.get(), &feasible, false, false));
  if (!feasible) return std::nullopt;
  // SCIP's own sum begins with the offset, and a large one would round every term.
  long double objective = 0;
  for (size_t at = 0; at < values.size(); ++at)
    objective += static_cast<long double>(instance.Cost(instance.variables()[at])) * values[at];
  return Feasible{static_cast<double>(objective + instance.Offset()),
                  std::max(api.solGetAbsConsViolation(solution.get()), api.solGetAbsBoundViolation(solution.get()))};
}

std::vector<double> SettleObjectiveVariables(const Instance& instance, std::vector<double> values) {
  const std::vector<Var*>& variables = instance.variables();
  const auto last = std::find_if(variables.rbegin(), variables.rend(), IsFreeAndCostly);
  if (last == variables.rend()) return values;
  Scip* scip = instance.scip();
  const OwnedSolution solution(scip, api.createOrigSol);
  Fill(instance, solution.get(), values);
  std::vector<double> tight;
  for (Cons* constraint : Constraints(scip)) {
    if (std::string_view(HandlerName(constraint)) != "nonlinear") continue;
    if (const auto value = TightValue(scip, constraint, solution.get(), *last)) tight.push_back(*value);
  }
  // A variable in several constraints is the user's own.
  if (tight.size() == 1) values[variables.rend() - last - 1] = tight[0];
  return values;
}

std::optional<std::vector<double>> SolveAlone(const Instance& instance) {
  ok(api.solve(instance.scip()));
  Sol* best = api.getBestSol(instance.scip());
  if (best == nullptr) return std::nullopt;
  std::vector<double> values;
  for (Var* variable : instance.variables()) values.push_back(api.getSolVal(instance.scip(), best, variable));
  return values;
}

}  // namespace dscip
