#pragma once

#include <atomic>
#include <exception>
#include <optional>
#include <vector>

#include "scip/instance.h"
#include "search/inbox.h"
#include "search/space.h"
#include "tree/node_order.h"
#include "tree/shared_tree.h"

namespace dscip {

// Values are in the job's minimisation form.
struct Standing {
  double bound;
  double limit;
  int64_t nodes;
  int64_t open;
  double done;
};

// What a search tells its worker, on the worker's own thread and from inside SCIP's callbacks.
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
  virtual void OnHungry() = 0;
  // The nodes that the search received are all closed or given away.
  virtual void OnDry(const Standing& standing) = 0;
};

enum class Outcome { kClosed, kUnbounded, kInfeasibleOrUnbounded, kMemoryLimit, kStopped };

struct SearchOptions {
  JobId job;
  TaskId task;
  // Only better solutions count.
  double limit;
  // Whether records go to and come from other workers.
  bool share;
  bool trace;
  // False polls at node and LP events alone.
  bool poll_everywhere;
};

// One call of SCIPsolve, tied to the other workers of its job.
//
// With a snapshot it joins a shared tree. It then always keeps one open node without bound changes, the placeholder,
// which it solves last and branches into the nodes that it receives and a new placeholder.
class Search {
 public:
  Search(Instance& instance, const Snapshot* snapshot, Inbox& inbox, Hooks& hooks, const SearchOptions& options);

  Outcome Run();
  Standing CurrentStanding();

  // For the hooks.
  void Stop();
  void Offer(std::vector<double> original_values) { offered_ = std::move(original_values); }
  void Receive(std::vector<TreeNode> nodes, std::vector<double> pseudocosts);
  void WatchTree(bool watch) { watch_tree_ = watch; }
  // For OnBranched. Nothing if this model's tree cannot be shared.
  std::optional<Snapshot> Share();
  std::vector<TreeNode> Cover();
  // For OnFocused.
  std::vector<TreeNode> Give(size_t count);
  std::vector<double> Pseudocosts();

  // For the plugins.
  void OnEvent(SCIP_Event* event);
  void OnHeuristic(SCIP_Heur* heuristic);
  void OnProbing();
  void OnSubScipEvent(Scip* sub_scip);
  Enum OnEnforce();
  NodeOrder& order() { return order_; }
  // An exception must not unwind through SCIP. This stops the solve, and Run throws it afterwards.
  void Fail(std::exception_ptr error);

 private:
  enum class Moment { kOther, kBranched, kFocused };

  void Poll() {
    if (inbox_.HasMail()) ReadMail(true);
  }
  void ReadMail(bool searching);
  void Publish(Sol* solution);
  void OnNodeSolved(bool branched);
  void ReportProgress();
  bool AtPlaceholder() const;
  void VisitTree(Moment moment);
  SharedTree& Tree(Moment needed);
  Outcome Conclude();

  Instance& instance_;
  Scip* scip_;
  const bool joined_;
  Inbox& inbox_;
  Hooks& hooks_;
  const SearchOptions options_;
  const Space space_;
  NodeOrder order_;
  std::optional<SharedTree> tree_;
  // The run of SCIP that tree_ belongs to. A restart makes a new one.
  int tree_run_ = 0;

  double limit_;
  // Written by the interrupting thread too. Nothing that SCIP says afterwards is trusted.
  std::atomic<bool> stopped_{false};
  std::exception_ptr failure_;
  std::vector<double> offered_;
  std::optional<std::vector<TreeNode>> received_;
  std::vector<double> received_pseudocosts_;
  bool watch_tree_ = false;
  Moment moment_ = Moment::kOther;
  bool has_branched_ = false;
  bool well_fed_ = false;
  const double started_at_ = Now();
  double next_progress_at_ = started_at_;
};

}  // namespace dscip
