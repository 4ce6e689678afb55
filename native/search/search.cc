#include "search/search.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

#include "scip/scip_error.h"

namespace dscip {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Progress comes often while a solve is young, since the race is judged on it. Milliseconds.
constexpr double kLeastProgressGap = 10;
constexpr double kMostProgressGap = 200;
constexpr double kProgressGapShare = 0.05;

// A worker asks ahead when its open nodes have fallen from the first number to the second.
constexpr int kWellFedNodes = 6;
constexpr int kHungryNodes = 2;

// A waiting worker looks at its port this often, and so notices when Node ends its thread. Milliseconds.
constexpr double kLongestWait = 100;

}  // namespace

Search::Search(Instance& instance, const Snapshot* snapshot, Inbox& inbox, Hooks& hooks, const SearchOptions& options)
    : instance_(instance),
      scip_(instance.scip()),
      joined_(snapshot != nullptr),
      inbox_(inbox),
      hooks_(hooks),
      options_(options),
      space_(joined_ ? Space(instance, *snapshot) : Space(instance)),
      order_(scip_),
      limit_(options.limit) {
  if (snapshot == nullptr) return;
  std::vector<Var*> variables;
  for (Var* variable : instance.variables()) variables.push_back(api.varGetTransVar(variable));
  tree_.emplace(scip_, space_, *snapshot, std::move(variables));
  tree_run_ = 1;
}

Outcome Search::Run() {
  TakeScipErrors();
  if (limit_ < kInfinity) ok(api.setObjlimit(scip_, space_.ToObjective(limit_)));
  // SCIPinterruptLP reaches for the LP, which exists from here until the problem is freed.
  ok(api.transformProb(scip_));
  next_progress_at_ = Now() + kLeastProgressGap;
  Retcode solved = Retcode::kOkay;
  {
    const Inbox::Interruptible interruptible(inbox_, options_.job, options_.task, [this] {
      stopped_ = true;
      // If this fails, the worker still finds the command at its next callback.
      static_cast<void>(api.interruptLP(scip_, true) == Retcode::kOkay);
    });
    // Solutions that came with the model are in SCIP's store already.
    if (Sol* best = api.getBestSol(scip_)) Publish(best);
    Poll();
    if (!stopped_) solved = api.solve(scip_);
  }
  if (failure_) std::rethrow_exception(failure_);
  if (stopped_) return Outcome::kStopped;
  ok(solved);
  return Conclude();
}

Outcome Search::Conclude() {
  const Enum status = api.getStatus(scip_);
  if (status == kStatusUnbounded) return Outcome::kUnbounded;
  if (status == kStatusInfeasibleOrUnbounded) return Outcome::kInfeasibleOrUnbounded;
  if (Sol* best = api.getBestSol(scip_)) {
    if (space_.ToRecord(api.getSolOrigObj(scip_, best)) == -kInfinity) return Outcome::kUnbounded;
    Publish(best);
  }
  // Under an objective limit, "infeasible" means "nothing better".
  if (status == kStatusOptimal || status == kStatusInfeasible) return Outcome::kClosed;
  if (status == kStatusMemoryLimit) return Outcome::kMemoryLimit;
  throw std::runtime_error("SCIP stopped with status " + std::to_string(status));
}

Standing Search::CurrentStanding() {
  Standing standing{-kInfinity, limit_, api.getNTotalNodes(scip_), 0, 0};
  if (stopped_ || api.getStage(scip_) != kStageSolving) return standing;
  const OpenNodes open = order_.Scan();
  if (!joined_) {
    standing.bound = space_.ToRecord(api.getDualbound(scip_));
  } else if (!AtPlaceholder()) {
    standing.bound = space_.InternalToRecord(open.bound);
  }
  standing.bound = std::min(standing.bound, limit_);
  standing.open = static_cast<int64_t>(open.nodes.size());
  standing.done = open.done;
  return standing;
}

void Search::Stop() {
  stopped_ = true;
  ok(api.interruptSolve(scip_));
}

void Search::Fail(std::exception_ptr error) {
  if (!failure_) failure_ = std::move(error);
  stopped_ = true;
}

void Search::Receive(std::vector<TreeNode> nodes, std::vector<double> pseudocosts) {
  if (!joined_ || received_) throw std::logic_error("this search has no room for more nodes");
  received_ = std::move(nodes);
  received_pseudocosts_ = std::move(pseudocosts);
}

std::optional<Snapshot> Search::Share() {
  if (moment_ != Moment::kBranched || tree_) throw std::logic_error("this is no moment to take a snapshot");
  // A tree without a finite bound may yet turn out unbounded, which a joiner could not tell from its own relaxation.
  if (api.getLowerbound(scip_) <= -kScipInfinity) return std::nullopt;
  auto snapshot = TakeSnapshot(instance_, api.getObjsense(scip_));
  if (!snapshot) return std::nullopt;
  const Span active(api.getVars(scip_), api.getNVars(scip_));
  tree_.emplace(scip_, space_, *snapshot, std::vector<Var*>(active.begin(), active.end()));
  tree_run_ = api.getNRuns(scip_);
  ok(api.setIntParam(scip_, "presolving/maxrestarts", 0));
  ok(api.setCharParam(scip_, "estimation/restarts/restartpolicy", 'n'));
  return snapshot;
}

SharedTree& Search::Tree(Moment needed) {
  if (moment_ != needed || !tree_) throw std::logic_error("this is no moment to touch the shared tree");
  return *tree_;
}

std::vector<TreeNode> Search::Give(size_t count) {
  SharedTree& tree = Tree(Moment::kFocused);
  // Pruning frees nodes that were cut off earlier, so that comes before any are listed.
  ok(api.pruneTree(scip_));
  return tree.Give(order_.Scan().nodes, count);
}

std::vector<TreeNode> Search::Cover() { return Tree(Moment::kBranched).Cover(order_.Scan().nodes); }

std::vector<double> Search::Pseudocosts() { return Tree(Moment::kFocused).Pseudocosts(); }

void Search::ReadMail(bool searching) {
  const Mail mail = inbox_.Take(options_.job);
  if (options_.share && !mail.records.empty() && mail.records.back().value < limit_) {
    const double before = std::exchange(limit_, mail.records.back().value);
    ok(api.setObjlimit(scip_, space_.ToObjective(limit_)));
    const double applied_at = Now();
    for (const Record& record : mail.records) {
      if (searching && options_.trace && record.value < before) hooks_.OnApplied(record, applied_at);
    }
  }
  if (mail.rung) hooks_.OnMail();
}

void Search::Publish(Sol* solution) {
  const double found_at = Now();
  const double value = space_.ToRecord(api.getSolOrigObj(scip_, solution));
  if (!(value < limit_) || std::isinf(value)) return;
  // The same solution, mapped into another worker's model and back, may differ in its last digits.
  if (limit_ < kInfinity && limit_ - value < 1e-12 * std::max(1.0, std::abs(value))) return;
  limit_ = value;
  if (options_.share) inbox_.Publish(options_.job, value, found_at);
  hooks_.OnRecord(value, found_at);
  hooks_.OnSolution(value, space_.OriginalValues(solution));
}

void Search::OnEvent(SCIP_Event* event) {
  // SCIP clears its interrupt flag when it starts to presolve or solve.
  if (stopped_) return Stop();
  const uint64_t type = api.eventGetType(event);
  if (type == kBestSolFound) {
    // Before this stage SCIP is still filling its store, and Run looks there afterwards.
    if (api.getStage(scip_) > kStageTransformed) Publish(api.eventGetSol(event));
    return;
  }
  // SCIP's other handlers, such as its tree size estimate, crash if a node is pruned before they have seen it branch.
  const bool may_prune = (type & kNodeSolved) == 0;
  if (may_prune && (type != kPresolveRound || options_.poll_everywhere)) Poll();
  if (stopped_) return;
  if (type == kNodeFocused && AtPlaceholder() && api.getDepth(scip_) > 0) {
    if (!order_.Scan().nodes.empty()) throw std::logic_error("SCIP chose the placeholder before an open node");
    hooks_.OnDry(CurrentStanding());
  }
  if (type == kNodeFocused) VisitTree(Moment::kFocused);
  if ((type & kNodeSolved) != 0) OnNodeSolved(type == kNodeBranched);
  if (Now() >= next_progress_at_) ReportProgress();
}

void Search::OnNodeSolved(bool branched) {
  if (tree_ && api.getNRuns(scip_) == tree_run_) {
    const int open = api.getNNodesLeft(scip_) - (joined_ ? 1 : 0);
    if (open >= kWellFedNodes) well_fed_ = true;
    if (open <= kHungryNodes && std::exchange(well_fed_, false)) hooks_.OnHungry();
  }
  if (!branched) return;
  if (!std::exchange(has_branched_, true)) ReportProgress();
  VisitTree(Moment::kBranched);
}

void Search::VisitTree(Moment moment) {
  // After a restart the snapshot's variables are gone, and the search finishes its part alone.
  if (!watch_tree_ || AtPlaceholder() || (tree_ && api.getNRuns(scip_) != tree_run_)) return;
  if (api.isStopped(scip_) || stopped_) return;
  moment_ = moment;
  if (moment == Moment::kBranched) {
    hooks_.OnBranched(CurrentStanding());
  } else {
    hooks_.OnFocused(limit_);
  }
  moment_ = Moment::kOther;
}

void Search::ReportProgress() {
  const double now = Now();
  next_progress_at_ = now + std::clamp(kProgressGapShare * (now - started_at_), kLeastProgressGap, kMostProgressGap);
  const Standing standing = CurrentStanding();
  if (!stopped_) hooks_.OnProgress(standing);
}

void Search::OnHeuristic(SCIP_Heur* heuristic) {
  if (stopped_) return;
  if (options_.poll_everywhere) Poll();
  if (!offered_.empty()) space_.Try(std::exchange(offered_, {}), heuristic);
  if (api.getDepth(scip_) == 0 && Now() >= next_progress_at_) ReportProgress();
}

// Dives and strong branching find solutions of their own here, so they already cope with a falling limit.
void Search::OnProbing() {
  if (!inbox_.HasMail() || stopped_ || !options_.poll_everywhere) return;
  if (api.inProbing(scip_) && !api.inRepropagation(scip_) && !api.isObjChangedProbing(scip_)) ReadMail(true);
}

void Search::OnSubScipEvent(Scip* sub_scip) {
  const Enum stage = api.getStage(scip_);
  const bool may_set_limit = stage == kStagePresolving || (stage == kStageSolving && !api.isObjChangedProbing(scip_));
  if (!stopped_ && options_.poll_everywhere && may_set_limit) Poll();
  if (stopped_) ok(api.interruptSolve(sub_scip));
}

bool Search::AtPlaceholder() const { return joined_ && order_.IsPlaceholder(api.getFocusNode(scip_)); }

Enum Search::OnEnforce() {
  if (!AtPlaceholder()) return kFeasible;
  while (!received_ && !stopped_) {
    if (inbox_.Wait(kLongestWait)) {
      ReadMail(false);
    } else {
      hooks_.OnMail();
    }
  }
  if (stopped_) return kCutoff;
  tree_->Learn(std::exchange(received_pseudocosts_, {}));
  order_.CreatePlaceholder();
  tree_->Adopt(*std::exchange(received_, std::nullopt));
  order_.Scan();
  well_fed_ = false;
  has_branched_ = false;
  return kBranched;
}

}  // namespace dscip
