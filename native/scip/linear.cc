#include "scip/linear.h"

#include <set>
#include <stdexcept>
#include <string_view>

#include "scip/instance.h"
#include "scip/scip_error.h"

namespace dscip {

double SparseRows::Dot(size_t row, const std::vector<double>& vector) const {
  double sum = 0;
  for (int32_t at = starts[row]; at < starts[row + 1]; ++at) sum += values[at] * vector[columns[at]];
  return sum;
}

void LinearRow::Shift(double constant) {
  if (lower > -kScipInfinity) lower = ToScip(lower - constant);
  if (upper < kScipInfinity) upper = ToScip(upper - constant);
}

const char* HandlerName(Cons* constraint) { return api.conshdlrGetName(api.consGetHdlr(constraint)); }

std::optional<std::vector<Var*>> VariablesOf(Scip* scip, Cons* constraint) {
  int count = 0;
  Bool success = false;
  ok(api.getConsNVars(scip, constraint, &count, &success));
  if (!success) return std::nullopt;
  std::vector<Var*> variables(count);
  if (count > 0) ok(api.getConsVars(scip, constraint, variables.data(), count, &success));
  if (!success) return std::nullopt;
  return variables;
}

std::optional<LinearRow> AsLinearRow(Scip* scip, Cons* constraint) {
  static const std::set<std::string_view> kinds{"linear", "setppc", "logicor", "knapsack", "varbound"};
  if (kinds.count(HandlerName(constraint)) == 0) return std::nullopt;
  auto variables = VariablesOf(scip, constraint);
  if (!variables) return std::nullopt;

  const int count = static_cast<int>(variables->size());
  LinearRow row{std::move(*variables), std::vector<double>(count)};
  Bool has_values = true;
  Bool has_lower = false;
  Bool has_upper = false;
  if (count > 0) ok(api.getConsVals(scip, constraint, row.coefficients.data(), count, &has_values));
  row.lower = api.consGetLhs(scip, constraint, &has_lower);
  row.upper = api.consGetRhs(scip, constraint, &has_upper);
  if (!has_values || !has_lower || !has_upper) return std::nullopt;
  return row;
}

double ToActiveVariables(Scip* scip, std::vector<Var*>& variables, std::vector<double>& coefficients) {
  int count = static_cast<int>(variables.size());
  double constant = 0;
  // SCIP changes nothing when the arrays are too short, and says how long they must be.
  while (count > 0) {
    const int room = static_cast<int>(variables.size());
    int needed = 0;
    ok(api.getProbvarLinearSum(scip, variables.data(), coefficients.data(), &count, room, &constant, &needed));
    if (needed <= room) break;
    variables.resize(needed);
    coefficients.resize(needed);
  }
  variables.resize(count);
  coefficients.resize(count);
  return constant;
}

}  // namespace dscip
