#include "search/search.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "scip/scip_error.h"

namespace dscip {
namespace {

using Moment = TreeMember::Moment;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Progress comes often while a solve is young, since the race is judged on it. Milliseconds.
constexpr double kLeastProgressGap = 10;
constexpr double kMostProgressGap = 200;
constexpr double kProgressGapShare = 0.05;

// A waiting worker looks at its port this often, and so notices when Node ends its thread. Milliseconds.
constexpr double kLongestWait = 100;

}  // namespace

Search::Search(Instance& instance, const Snapshot* snapshot, Inbox& inbox, Hooks& hooks, const SearchOptions& options)
    : scip_(instance.scip()),
      inbox_(inbox),
      hooks_(hooks),
      options_(options),
      space_(snapshot != nullptr ? Space(instance, *snapshot) : Space(instance)),
      records_(scip_, space_, inbox, hooks, options_),
      tree_(instance, space_, snapshot, options.rounding) {}

void Search::Prepare() {
  TakeScipErrors();
  records_.BeforeTransforming();
  // Transforming scales the objective, so the limit comes after it.
  ok(api.transformProb(scip_));
  records_.Begin();
}

Outcome Search::Run() {
  next_progress_at_ = Now() + kLeastProgressGap;
  // Solutions that came with the model are in SCIP's store already.
  if (Sol* best = api.getBestSol(scip_)) records_.Publish(best);
  Poll();
  const Retcode solved = stopped_ ? Retcode::kOkay : api.solve(scip_);
  if (failure_) std::rethrow_exception(failure_);
  if (stopped_) return met_ray_ ? Outcome::kRay : Outcome::kStopped;
  ok(solved);
  return Conclude();
}

Outcome Search::Conclude() {
  const Enum status = api.getStatus(scip_);
  if (status == kStatusUnbounded) return Outcome::kUnbounded;
  if (status == kStatusInfeasibleOrUnbounded) return Outcome::kInfeasibleOrUnbounded;
  if (Sol* best = api.getBestSol(scip_)) {
    if (space_.ToRecord(api.getSolOrigObj(scip_, best)) == -kInfinity) return Outcome::kUnbounded;
    records_.Publish(best);
  }
  // Under an objective limit, "infeasible" means "nothing better".
  if (status == kStatusOptimal || status == kStatusInfeasible) return Outcome::kClosed;
  if (status == kStatusTimeLimit) return Outcome::kTimeLimit;
  if (status == kStatusMemoryLimit) return Outcome::kMemoryLimit;
  throw std::runtime_error("SCIP stopped with status " + std::to_string(status));
}

Standing Search::CurrentStanding() {
  Standing standing{-kInfinity, records_.limit(), api.getNTotalNodes(scip_), 0, 0};
  if (stopped_ || api.getStage(scip_) != kStageSolving) return standing;
  const OpenNodes open = tree_.order().Scan();
  if (!tree_.joined()) {
    standing.bound = space_.ToRecord(api.getDualbound(scip_));
  } else if (!tree_.AtPlaceholder()) {
    standing.bound = space_.InternalToRecord(open.bound);
  }
  standing.bound = std::min(standing.bound, standing.limit);
  standing.open = static_cast<int64_t>(open.nodes.size());
  standing.done = open.done;
  return standing;
}

void Search::Interrupt() {
  stopped_ = true;
  InterruptFromOutside(scip_);
}

void Search::Stop() {
  stopped_ = true;
  ok(api.interruptSolve(scip_));
}

void Search::Fail(std::exception_ptr error) {
  if (!failure_) failure_ = std::move(error);
  stopped_ = true;
}

void Search::ReadMail(bool searching) {
  const Mail mail = inbox_.Take(options_.job);
  records_.Take(mail.records, searching);
  if (mail.rung) CallMailHook();
}

void Search::CallMailHook() {
  hooks_.OnMail();
  records_.Tighten(given_limit_);
}

void Search::OnEvent(SCIP_Event* event) {
  const uint64_t type = api.eventGetType(event);
  // Before this stage SCIP is still filling its store, and Run looks there afterwards. A heuristic that is interrupted
  // may still hand in a solution, which is worth having.
  if (type == kBestSolFound && !failure_ && api.getStage(scip_) > kStageTransformed) {
    records_.Publish(api.eventGetSol(event));
  }
  if (type == kBestSolFound) return;
  if (options_.stop_at_ray && !stopped_ && (type & kLpEvent) != 0 && api.getLPSolstat(scip_) == kLpUnboundedRay) {
    met_ray_ = stopped_ = true;
  }
  // SCIP clears its interrupt flag when it starts to presolve or solve.
  if (stopped_) return Stop();
  // SCIP's other handlers, such as its tree size estimate, crash if a node is pruned before they have seen it branch.
  const bool may_prune = (type & kNodeSolved) == 0;
  if (may_prune && (type != kPresolveRound || options_.poll_everywhere)) Poll();
  if (stopped_) return;
  if (type == kNodeFocused && api.getDepth(scip_) == 0) records_.OnRoot();
  if (type == kNodeFocused && tree_.AtPlaceholder() && api.getDepth(scip_) > 0) {
    if (!tree_.order().Scan().nodes.empty()) throw std::logic_error("SCIP chose the placeholder before an open node");
    hooks_.OnDry(CurrentStanding());
  }
  if (type == kNodeFocused) VisitTree(Moment::kFocused);
  if ((type & kNodeSolved) != 0) OnNodeSolved(type == kNodeBranched);
  const bool enough_nodes = options_.progress_nodes > 0 && type == kNodeFocused &&
                            api.getNTotalNodes(scip_) >= nodes_reported_ + options_.progress_nodes;
  if (enough_nodes || Now() >= next_progress_at_) ReportProgress();
}

void Search::OnNodeSolved(bool branched) {
  if (tree_.TurnsHungry()) hooks_.OnHungry();
  if (!branched) return;
  if (!std::exchange(has_branched_, true)) ReportProgress();
  VisitTree(Moment::kBranched);
}

void Search::VisitTree(Moment moment) {
  if (!watch_tree_ || tree_.AtPlaceholder() || tree_.HasRestarted() || api.isStopped(scip_) || stopped_) return;
  tree_.SetMoment(moment);
  if (moment == Moment::kBranched) {
    hooks_.OnBranched(CurrentStanding());
  } else {
    hooks_.OnFocused(records_.limit());
    records_.Tighten(given_limit_);
  }
  tree_.SetMoment(Moment::kOther);
}

void Search::ReportProgress() {
  // A report scans the open nodes, which a joiner's choice of the next node feeds on.
  if (options_.steady && tree_.joined()) return;
  const double now = Now();
  next_progress_at_ = now + std::clamp(kProgressGapShare * (now - started_at_), kLeastProgressGap, kMostProgressGap);
  const Standing standing = CurrentStanding();
  nodes_reported_ = standing.nodes;
  if (!stopped_) hooks_.OnProgress(standing);
}

void Search::ReportRelaxation() {
  if (tree_.AtPlaceholder() || !api.hasCurrentNodeLP(scip_) || api.getLPSolstat(scip_) != kLpOptimal) return;
  wants_relaxation_ = false;
  hooks_.OnRelaxation(space_.OriginalValues(nullptr), space_.OriginalReducedCosts());
}

void Search::OnHeuristic(SCIP_Heur* heuristic) {
  if (stopped_) return;
  if (wants_relaxation_) ReportRelaxation();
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

Enum Search::OnEnforce() {
  if (!tree_.AtPlaceholder()) return kFeasible;
  while (!tree_.HasReceived() && !stopped_) {
    if (inbox_.Wait(kLongestWait)) {
      ReadMail(false);
    } else {
      CallMailHook();
    }
  }
  if (stopped_) return kCutoff;
  tree_.AdoptReceived();
  has_branched_ = false;
  return kBranched;
}

}  // namespace dscip
