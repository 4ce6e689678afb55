#pragma once

#include "scip/instance.h"
#include "search/hooks.h"
#include "search/space.h"

namespace dscip {

// Hands records to SCIP so that it prunes only what is no better.
//
// SCIP divides an integral objective by its common factor, and takes a limit within its tolerance above a whole number
// for that number. With a factor of a million, that prunes a solution that is a whole unit better than the limit.
class ObjectiveLimit {
 public:
  ObjectiveLimit(Scip* scip, const Space& space, const SearchOptions& options);

  // For a transformed problem. It never loosens SCIP's limit.
  void Apply(double record) const;
  // For a problem that is about to be transformed, which divides the objective. Forbids that if it would change a cost.
  void GuardFirstScaling() const;
  // For the end of presolving, when SCIP is about to divide the objective again. Allows that if it is safe.
  void GuardScaling() const;
  // For all other times. Sub-SCIPs that prove things inherit the limit and the parameter, but not this guard.
  void ForbidScaling() const;
  // Before any limit. In a search that builds no LP, a limit that prunes the current node would mark the empty LP as
  // beyond the limit for good, and SCIP would then drop other nodes on the strength of that.
  void SpareEmptyLp() const;

 private:
  // Whether SCIP would round `internal` down by more than noise, if it counted in steps of `step` internal units.
  bool RoundsAway(double internal, double step) const;

  Scip* scip_;
  const Space& space_;
  const double rounding_;
  const double cost_unit_;
  Bool user_allows_scaling_ = false;
};

}  // namespace dscip
