#pragma once

#include <vector>

#include "search/hooks.h"
#include "search/objective_limit.h"

namespace dscip {

// The best value that one search knows. It publishes SCIP's own records, and makes those of others SCIP's limit.
class RecordExchange {
 public:
  RecordExchange(Scip* scip, const Space& space, Inbox& inbox, Hooks& hooks, const SearchOptions& options);

  double limit() const { return limit_; }

  // These three need a transformed problem, and a moment at which SCIP may prune.
  void Begin() const;
  void Tighten(double limit);
  void Take(const std::vector<Record>& records, bool searching);

  void Publish(Sol* solution);
  void BeforeTransforming() const { objective_limit_.GuardFirstScaling(); }
  void OnPresolved() const { objective_limit_.GuardScaling(); }
  void OnRoot() const { objective_limit_.ForbidScaling(); }

 private:
  Scip* scip_;
  const Space& space_;
  Inbox& inbox_;
  Hooks& hooks_;
  const SearchOptions& options_;
  const ObjectiveLimit objective_limit_;
  double limit_;
};

}  // namespace dscip
