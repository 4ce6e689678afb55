#include "tree/shared_tree.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "scip/scip_error.h"

namespace dscip {
namespace {

constexpr size_t kMostCoverNodes = 10'000;
// SCIP's reliability branching stops strong branching on a variable after about this many observations.
constexpr double kReliableCount = 5;
// Bounds that cross by less than this may be rounding errors, so they do not make a node empty.
constexpr double kCrossingTolerance = 1e-6;

template <typename Sides>
void Tighten(Sides& sides, int32_t side, double value) {
  const auto [entry, added] = sides.emplace(side, value);
  if (!added) entry->second = Box::IsUpper(side) ? std::min(entry->second, value) : std::max(entry->second, value);
}

int CountBoundChanges(Node* node) { return api.domchgGetNBoundchgs(api.nodeGetDomchg(node)); }

}  // namespace

SharedTree::SharedTree(Scip* scip, const Space& space, const Snapshot& snapshot, std::vector<Var*> variables)
    : scip_(scip), space_(space), variables_(std::move(variables)) {
  for (Var* variable : variables_) columns_.emplace(variable, columns_.size());
  for (const SnapshotVariable& variable : snapshot.variables) {
    initial_.insert(initial_.end(), {variable.lower, variable.upper});
  }
}

SharedTree::Sides SharedTree::GlobalChanges() const {
  Sides sides;
  for (const auto& [variable, column] : columns_) {
    if (api.varGetType(variable) == kContinuous) continue;
    for (const bool upper : {false, true}) {
      const double bound = upper ? api.varGetUbGlobal(variable) : api.varGetLbGlobal(variable);
      if (bound != initial_[Box::Side(column, upper)]) sides[Box::Side(column, upper)] = bound;
    }
  }
  return sides;
}

// Leaving a bound out makes the box larger than the node, which costs time and never a solution.
TreeNode SharedTree::Describe(Node* node, Sides sides, Detail detail) const {
  for (Node* step = node; step != nullptr && api.nodeGetDepth(step) >= first_depth_; step = api.nodeGetParent(step)) {
    for (int at = 0; at < CountBoundChanges(step); ++at) {
      SCIP_BoundChg* change = api.domchgGetBoundchg(api.nodeGetDomchg(step), at);
      Var* variable = api.boundchgGetVar(change);
      const bool wanted = api.boundchgGetBoundchgtype(change) == kChangeByBranching ||
                          (detail == Detail::kEverything && api.varGetType(variable) != kContinuous);
      const auto column = columns_.find(variable);
      if (!wanted || column == columns_.end()) continue;
      Tighten(sides, Box::Side(column->second, api.boundchgGetBoundtype(change) == kUpperBound),
              api.boundchgGetNewbound(change));
    }
  }
  TreeNode described{
      {}, space_.InternalToRecord(api.nodeGetLowerbound(node)), space_.InternalToRecord(api.nodeGetEstimate(node))};
  for (const auto& [side, value] : sides) {
    described.box.sides.push_back(side);
    described.box.values.push_back(value);
  }
  return described;
}

std::vector<TreeNode> SharedTree::Give(std::vector<Node*> open, size_t count) {
  count = std::min(count, (open.size() + 1) / 2);
  // A node that differs from its parent only by a constraint would be its parent again as a box.
  open.erase(std::remove_if(open.begin(), open.end(), [](Node* node) { return CountBoundChanges(node) == 0; }),
             open.end());
  const size_t candidates = std::min(2 * count, open.size());
  std::partial_sort(open.begin(), open.begin() + static_cast<ptrdiff_t>(candidates), open.end(),
                    [](Node* one, Node* other) {
                      return std::pair(api.nodeGetLowerbound(one), api.nodeGetDepth(one)) <
                             std::pair(api.nodeGetLowerbound(other), api.nodeGetDepth(other));
                    });

  // Every second one of the best, so that both workers keep large subtrees.
  const Sides global = GlobalChanges();
  std::vector<TreeNode> given;
  for (size_t at = 0; at < candidates; at += 2) given.push_back(Describe(open[at], global, Detail::kEverything));
  for (size_t at = 0; at < candidates; at += 2) {
    // Cutting off a leaf changes its key inside SCIP's heaps. Unless it is removed at once, SCIP may take that infinite
    // key for the bound of the whole tree and stop.
    ok(api.cutoffNode(scip_, open[at]));
    ok(api.pruneTree(scip_));
  }
  return given;
}

std::vector<TreeNode> SharedTree::Cover(const std::vector<Node*>& open) const {
  // An ancestor covers its descendants. Each entry holds the best bound among the open nodes that it stands for.
  std::map<int, std::unordered_map<Node*, double>> by_depth;
  for (Node* node : open) by_depth[api.nodeGetDepth(node)][node] = api.nodeGetLowerbound(node);
  for (size_t count = open.size(); count > kMostCoverNodes;) {
    const auto deepest = by_depth.extract(std::prev(by_depth.end()));
    auto& parents = by_depth[deepest.key() - 1];
    for (const auto& [node, bound] : deepest.mapped()) {
      const auto [entry, added] = parents.emplace(api.nodeGetParent(node), bound);
      entry->second = std::min(entry->second, bound);
      if (!added) --count;
    }
  }
  std::vector<TreeNode> cover;
  for (const auto& [depth, nodes] : by_depth) {
    for (const auto& [node, bound] : nodes) {
      cover.push_back(Describe(node, {}, Detail::kBranchings));
      cover.back().bound = space_.InternalToRecord(bound);
    }
  }
  return cover;
}

void SharedTree::Adopt(const std::vector<TreeNode>& nodes) {
  first_depth_ = api.getDepth(scip_) + 1;
  for (const TreeNode& node : nodes) AdoptOne(node);
}

void SharedTree::AdoptOne(const TreeNode& node) {
  node.box.Validate(variables_.size());
  const double bound = space_.ToInternal(node.bound);
  if (bound >= api.getCutoffbound(scip_)) return;

  std::map<int32_t, double> sides;
  for (size_t at = 0; at < node.box.sides.size(); ++at) {
    const int32_t column = Box::VariableOf(node.box.sides[at]);
    Tighten(sides, Box::Side(column, false), api.varGetLbLocal(variables_[column]));
    Tighten(sides, Box::Side(column, true), api.varGetUbLocal(variables_[column]));
    Tighten(sides, node.box.sides[at], node.box.values[at]);
  }
  for (const auto& [side, upper] : sides) {
    if (!Box::IsUpper(side)) continue;
    const double lower = sides.at(side - 1);
    if (lower - upper > kCrossingTolerance * std::max(1.0, std::abs(upper))) return;
  }

  Node* child = nullptr;
  ok(api.createChild(scip_, &child, -bound, std::max(bound, space_.ToInternal(node.estimate))));
  for (const auto& [side, upper] : sides) {
    const double lower = Box::IsUpper(side) ? sides.at(side - 1) : 0;
    if (!Box::IsUpper(side) || lower > upper) continue;
    Var* variable = variables_[Box::VariableOf(side)];
    if (api.isGT(scip_, lower, api.varGetLbLocal(variable))) ok(api.chgVarLbNode(scip_, child, variable, lower));
    if (api.isLT(scip_, upper, api.varGetUbLocal(variable))) ok(api.chgVarUbNode(scip_, child, variable, upper));
  }
  ok(api.updateNodeLowerbound(scip_, child, bound));
}

std::vector<double> SharedTree::Pseudocosts() const {
  std::vector<double> pseudocosts;
  for (Var* variable : variables_) {
    for (const Enum direction : {kDownwards, kUpwards}) {
      pseudocosts.push_back(api.getVarPseudocost(scip_, variable, direction));
      pseudocosts.push_back(api.getVarPseudocostCount(scip_, variable, direction));
    }
  }
  return pseudocosts;
}

void SharedTree::Learn(const std::vector<double>& pseudocosts) const {
  for (size_t at = 0; at + 1 < std::min(pseudocosts.size(), 4 * variables_.size()); at += 2) {
    Var* variable = variables_[at / 4];
    const Enum direction = at % 4 == 0 ? kDownwards : kUpwards;
    const double cost = pseudocosts[at];
    if (!(cost >= 0 && cost < kScipInfinity)) continue;
    const double missing =
        std::min(pseudocosts[at + 1], kReliableCount) - api.getVarPseudocostCount(scip_, variable, direction);
    for (int seen = 1; seen <= missing; ++seen) {
      ok(api.updateVarPseudocost(scip_, variable, direction == kDownwards ? -1 : 1, cost, 1));
    }
  }
}

}  // namespace dscip
