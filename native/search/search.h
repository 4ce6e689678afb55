#pragma once

#include <atomic>
#include <exception>
#include <limits>
#include <vector>

#include "scip/instance.h"
#include "search/hooks.h"
#include "search/inbox.h"
#include "search/record_exchange.h"
#include "search/screen.h"
#include "search/space.h"
#include "tree/tree_member.h"

namespace dscip {

enum class Outcome { kClosed, kUnbounded, kInfeasibleOrUnbounded, kMemoryLimit, kStopped, kRay, kTimeLimit };

// One call of SCIPsolve, tied to the other workers of its job. With a snapshot it joins a shared tree.
class Search {
 public:
  Search(Instance& instance, const Snapshot* snapshot, Inbox& inbox, Hooks& hooks, const SearchOptions& options);

  // Transforms the problem. From then on SCIP has an LP, which Interrupt reaches for.
  void Prepare();
  Outcome Run();
  Standing CurrentStanding();
  // For any thread.
  void Interrupt();

  // For the hooks.
  void Stop();
  void Offer(std::vector<double> original_values) { offered_ = std::move(original_values); }
  // A limit that did not come through the inbox. It takes effect when OnMail or OnFocused returns.
  void Tighten(double limit) { given_limit_ = limit; }
  void WatchTree(bool watch) { watch_tree_ = watch; }
  void WantRelaxation() { wants_relaxation_ = true; }
  TreeMember& tree() { return tree_; }
  Screen& screen() { return screen_; }

  // For the plugins.
  void OnEvent(SCIP_Event* event);
  void OnHeuristic(SCIP_Heur* heuristic);
  void OnProbing();
  void OnPresolved() const { records_.OnPresolved(); }
  void OnSubScipEvent(Scip* sub_scip);
  Enum OnEnforce();
  // An exception must not unwind through SCIP. This stops the solve, and Run throws it afterwards.
  void Fail(std::exception_ptr error);

 private:
  void Poll() {
    if (inbox_.HasMail()) ReadMail(true);
  }
  void ReadMail(bool searching);
  void CallMailHook();
  void OnNodeSolved(bool branched);
  void ReportProgress();
  void ReportRelaxation();
  void VisitTree(TreeMember::Moment moment);
  Outcome Conclude();

  Scip* scip_;
  Inbox& inbox_;
  Hooks& hooks_;
  const SearchOptions options_;
  const Space space_;
  RecordExchange records_;
  TreeMember tree_;
  Screen screen_{scip_, space_, hooks_};

  // Written by the interrupting thread too. Nothing that SCIP says afterwards is trusted, but for checked solutions.
  std::atomic<bool> stopped_{false};
  bool met_ray_ = false;
  std::exception_ptr failure_;
  std::vector<double> offered_;
  double given_limit_ = std::numeric_limits<double>::infinity();
  bool watch_tree_ = false;
  bool wants_relaxation_ = false;
  bool has_branched_ = false;
  const double started_at_ = Now();
  double next_progress_at_ = started_at_;
  int64_t nodes_reported_ = 0;
};

}  // namespace dscip
