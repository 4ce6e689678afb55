// What a search is told, and what it tells. Values are in the job's minimisation form.
#pragma once

#include <cstdint>
#include <vector>

#include "search/inbox.h"

namespace dscip {

struct Standing {
  double bound;
  double limit;
  int64_t nodes;
  int64_t open;
  double done;
};

// Where a candidate comes from: a heuristic, or the relaxation of a node. At a leaf every integer variable is fixed,
// and at a ray the LP is unbounded.
enum class Origin { kHeuristic, kNode, kLeaf, kRay };

// SCIP is to store the candidate, to go on without it, or to drop its whole node.
enum class Verdict { kKeep, kRefuse, kPrune };

// Called from inside SCIP's callbacks.
class Hooks {
 public:
  virtual ~Hooks() = default;
  virtual void OnRecord(double value, double found_at) = 0;
  virtual void OnSolution(double value, const std::vector<double>& original_values) = 0;
  virtual void OnApplied(const Record& record, double applied_at) = 0;
  virtual void OnMail() = 0;
  virtual void OnProgress(const Standing& standing) = 0;
  // These two are called only after WatchTree(true). When a node has branched, the open nodes are all that is left to
  // do. When the next one is about to be solved, others may be removed.
  virtual void OnBranched(const Standing& standing) = 0;
  virtual void OnFocused(double limit) = 0;
  // Called once after each WantRelaxation, with an LP solution and its reduced costs in the original model's variables.
  virtual void OnRelaxation(const std::vector<double>& values, const std::vector<double>& costs) = 0;
  virtual void OnHungry() = 0;
  // The nodes that the search received are all closed or given away.
  virtual void OnDry(const Standing& standing) = 0;
  // Called only in a search that screens its solutions.
  virtual Verdict OnCandidate(const std::vector<double>& original_values, Origin origin) = 0;
};

struct SearchOptions {
  JobId job;
  TaskId task;
  // Only better solutions count.
  double limit;
  // Values that differ by no more than this share of their size are equal: see src/core/tolerance.ts.
  double rounding;
  // What a cost of 1 in SCIP is worth. SCIP's absolute tolerances count in this unit.
  double cost_unit;
  // Whether records go to and come from other workers.
  bool share;
  bool trace;
  // False polls at node and LP events alone.
  bool poll_everywhere;
  // Ends the search at its first unbounded LP.
  bool stop_at_ray;
  // Progress is reported at least once in this many nodes. 0 leaves it to the clock.
  int64_t progress_nodes;
  // Nothing that steers the search may depend on the clock.
  bool steady;
};

}  // namespace dscip
