// Judging and mending solutions of the model as it was read.
#pragma once

#include <optional>
#include <vector>

#include "scip/instance.h"

namespace dscip {

struct Feasible {
  // In the model's own sense.
  double objective;
  // The most by which it misses a bound or a constraint.
  double violation;
};

// Nothing for a solution that SCIP finds infeasible.
// Unless the model is linear, the instance must be transformed and not solving: the check of an SOS fails before that,
// and that of an indicator hands solutions to a running search.
std::optional<Feasible> CheckSolution(const Instance& instance, const std::vector<double>& values);

// SCIP's readers replace a nonlinear objective by a variable that a constraint bounds from one side, and a solution may
// leave a gap there. This closes it, so that the objective value is that of the other variables.
std::vector<double> SettleObjectiveVariables(const Instance& instance, std::vector<double> values);

// The best solution that SCIP finds within its limits, with no tie to the job.
std::optional<std::vector<double>> SolveAlone(const Instance& instance);

}  // namespace dscip
