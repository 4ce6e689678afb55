#include "scip/lp.h"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "scip/scip_error.h"

namespace dscip {
namespace {

// The LP solver takes each column at most once in a row, and no zero.
SparseRows Merged(const SparseRows& rows, size_t columns) {
  SparseRows merged;
  for (size_t row = 0; row < rows.size(); ++row) {
    std::map<int32_t, double> sums;
    for (int32_t at = rows.starts[row]; at < rows.starts[row + 1]; ++at)
      sums[rows.columns.at(at)] += rows.values.at(at);
    for (const auto& [column, value] : sums) {
      if (column < 0 || static_cast<size_t>(column) >= columns) throw std::invalid_argument("a row of another LP");
      if (value != 0) merged.Add(column, value);
    }
    merged.EndRow();
  }
  return merged;
}

}  // namespace

void Lp::Free::operator()(SCIP_LPi* solver) const {
  if (api.lpiFree(&solver) != Retcode::kOkay) TakeScipErrors();
}

Lp::Lp(LpColumns columns, LinearConstraints constraints)
    : columns_(columns.objective.size()), rows_(constraints.lower.size()) {
  if (columns.lower.size() != columns_ || columns.upper.size() != columns_ || constraints.upper.size() != rows_ ||
      constraints.rows.starts.size() != rows_ + 1) {
    throw std::invalid_argument("the parts of an LP differ in length");
  }
  SCIP_LPi* created = nullptr;
  ok(api.lpiCreate(&created, nullptr, "dscip", kLpMinimize));
  solver_.reset(created);

  const double infinity = api.lpiInfinity(created);
  for (auto* bounds : {&columns.lower, &columns.upper, &constraints.lower, &constraints.upper}) {
    for (double& bound : *bounds) bound = std::clamp(bound, -infinity, infinity);
  }
  const SparseRows rows = Merged(constraints.rows, columns_);
  ok(api.lpiAddCols(created, static_cast<int>(columns_), columns.objective.data(), columns.lower.data(),
                    columns.upper.data(), nullptr, 0, nullptr, nullptr, nullptr));
  ok(api.lpiAddRows(created, static_cast<int>(rows_), constraints.lower.data(), constraints.upper.data(), nullptr,
                    static_cast<int>(rows.values.size()), rows.starts.data(), rows.columns.data(), rows.values.data()));
}

LpAnswer Lp::Solve() {
  SCIP_LPi* solver = solver_.get();
  LpAnswer answer{LpAnswer::Status::kUnknown, 0, std::vector<double>(rows_), std::vector<double>(columns_)};
  // Numerical trouble is an error to the LP solver, and here only means that there is no answer.
  if (api.lpiSolveDual(solver) != Retcode::kOkay) {
    TakeScipErrors();
  } else if (api.lpiIsOptimal(solver)) {
    answer.status = LpAnswer::Status::kOptimal;
    ok(api.lpiGetSol(solver, &answer.objective, nullptr, answer.multipliers.data(), nullptr,
                     answer.reduced_costs.data()));
  } else if (api.lpiIsPrimalInfeasible(solver) && api.lpiHasDualRay(solver)) {
    answer.status = LpAnswer::Status::kInfeasible;
    ok(api.lpiGetDualfarkas(solver, answer.multipliers.data()));
  }
  return answer;
}

void Lp::Interrupt() {
  // If this fails, the solve only runs to its end.
  static_cast<void>(api.lpiInterrupt(solver_.get(), true) == Retcode::kOkay);
}

}  // namespace dscip
