#include "tree/tree_member.h"

#include <cmath>
#include <stdexcept>
#include <utility>

#include "scip/scip_error.h"

namespace dscip {
namespace {

// A worker asks ahead when its open nodes have fallen from the first number to the second.
constexpr int kWellFedNodes = 6;
constexpr int kHungryNodes = 2;

}  // namespace

TreeMember::TreeMember(Instance& instance, const Space& space, const Snapshot* snapshot, double rounding)
    : instance_(instance),
      scip_(instance.scip()),
      space_(space),
      snapshot_(snapshot),
      rounding_(rounding),
      order_(scip_) {
  if (snapshot == nullptr) return;
  std::vector<Var*> variables;
  for (Var* variable : instance.variables()) variables.push_back(api.varGetTransVar(variable));
  tree_.emplace(scip_, space_, *snapshot, std::move(variables));
}

bool TreeMember::AtPlaceholder() const { return joined() && order_.IsPlaceholder(api.getFocusNode(scip_)); }

bool TreeMember::HasRestarted() const { return tree_ && api.getNRuns(scip_) != tree_run_; }

bool TreeMember::TurnsHungry() {
  if (!tree_ || HasRestarted()) return false;
  const int open = api.getNNodesLeft(scip_) - (joined() ? 1 : 0);
  if (open >= kWellFedNodes) well_fed_ = true;
  return open <= kHungryNodes && std::exchange(well_fed_, false);
}

std::optional<Snapshot> TreeMember::Share() {
  if (moment_ != Moment::kBranched || tree_) throw std::logic_error("this is no moment to take a snapshot");
  // A tree without a finite bound may yet turn out unbounded, which a joiner could not tell from its own relaxation.
  if (api.getLowerbound(scip_) <= -kScipInfinity) return std::nullopt;
  auto snapshot = TakeSnapshot(instance_, space_.InternalUnit(), space_.InternalToRecord(0));
  if (!snapshot) return std::nullopt;
  const Span active(api.getVars(scip_), api.getNVars(scip_));
  tree_.emplace(scip_, space_, *snapshot, std::vector<Var*>(active.begin(), active.end()));
  tree_run_ = api.getNRuns(scip_);
  ok(api.setIntParam(scip_, "presolving/maxrestarts", 0));
  ok(api.setCharParam(scip_, "estimation/restarts/restartpolicy", 'n'));
  return snapshot;
}

SharedTree& TreeMember::Tree(Moment needed) {
  if (moment_ != needed || !tree_) throw std::logic_error("this is no moment to touch the shared tree");
  return *tree_;
}

std::vector<TreeNode> TreeMember::Give(size_t count) {
  SharedTree& tree = Tree(Moment::kFocused);
  // Pruning frees nodes that were cut off earlier, so that comes before any are listed.
  ok(api.pruneTree(scip_));
  return tree.Give(order_.Scan().nodes, count);
}

std::vector<TreeNode> TreeMember::Cover() { return Tree(Moment::kBranched).Cover(order_.Scan().nodes); }

std::vector<double> TreeMember::Pseudocosts() {
  return Tree(moment_ == Moment::kBranched ? moment_ : Moment::kFocused).Pseudocosts();
}

void TreeMember::Receive(std::vector<TreeNode> nodes, std::vector<double> pseudocosts) {
  if (!joined() || received_) throw std::logic_error("this search has no room for more nodes");
  // On its way through the job's terms, a bound may have been rounded up past a solution, as beside a large offset.
  for (TreeNode& node : nodes) {
    if (std::isfinite(node.bound)) node.bound -= rounding_ * std::abs(node.bound);
  }
  received_ = std::move(nodes);
  received_pseudocosts_ = std::move(pseudocosts);
}

void TreeMember::AdoptReceived() {
  const double cutoff = api.transformObj(scip_, snapshot_->Cutoff());
  if (cutoff < api.getCutoffbound(scip_)) ok(api.updateCutoffbound(scip_, cutoff));
  tree_->Learn(std::exchange(received_pseudocosts_, {}));
  order_.CreatePlaceholder();
  tree_->Adopt(*std::exchange(received_, std::nullopt));
  order_.Scan();
  well_fed_ = false;
}

}  // namespace dscip
