// A linear program in SCIP's LP solver alone. No presolving of SCIP's comes between, so every row keeps its dual.
#pragma once

#include <memory>
#include <vector>

#include "scip/original.h"

namespace dscip {

struct LpColumns {
  std::vector<double> lower;
  std::vector<double> upper;
  // Minimised.
  std::vector<double> objective;
};

struct LpAnswer {
  enum class Status { kOptimal, kInfeasible, kUnknown };
  Status status = Status::kUnknown;
  double objective = 0;
  // For each row, its dual, or its weight in a proof of infeasibility.
  std::vector<double> multipliers;
  std::vector<double> reduced_costs;
};

class Lp {
 public:
  // A row may name a column twice.
  Lp(LpColumns columns, LinearConstraints constraints);

  LpAnswer Solve();
  // For any thread. Solve then gives kUnknown.
  void Interrupt();

 private:
  struct Free {
    void operator()(SCIP_LPi* solver) const;
  };

  std::unique_ptr<SCIP_LPi, Free> solver_;
  const size_t columns_;
  const size_t rows_;
};

}  // namespace dscip
