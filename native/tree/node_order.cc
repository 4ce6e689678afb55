#include "tree/node_order.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "scip/instance.h"
#include "scip/scip_error.h"

namespace dscip {
namespace {

// A plunge goes on while a node's estimate lies within this share of the gap.
constexpr double kPlungeShare = 0.25;
// Every so many jumps go to the best bound, so that the global bound moves.
constexpr int kBestBoundPeriod = 10;
// A scan costs time for each open node, so one is due only after this share of them was selected.
constexpr int kNodesPerScan = 200;

}  // namespace

void NodeOrder::CreatePlaceholder() {
  Node* child = nullptr;
  ok(api.createChild(scip_, &child, -kScipInfinity, api.getLocalLowerbound(scip_)));
  placeholder_ = api.nodeGetNumber(child);
  base_depth_ = api.getDepth(scip_);
}

OpenNodes NodeOrder::Scan() {
  Node** leaves = nullptr;
  Node** children = nullptr;
  Node** siblings = nullptr;
  int leaf_count = 0;
  int child_count = 0;
  int sibling_count = 0;
  ok(api.getOpenNodesData(scip_, &leaves, &children, &siblings, &leaf_count, &child_count, &sibling_count));

  OpenNodes open{{}, kScipInfinity, 1};
  const auto count_in = [&](Node* node) {
    open.bound = std::min(open.bound, api.nodeGetLowerbound(node));
    open.done -= std::ldexp(1.0, base_depth_ - api.nodeGetDepth(node));
  };
  for (const Span<Node*>& nodes :
       {Span(leaves, leaf_count), Span(children, child_count), Span(siblings, sibling_count)}) {
    for (Node* node : nodes) {
      if (IsPlaceholder(node) || api.nodeGetLowerbound(node) >= kScipInfinity) continue;
      open.nodes.push_back(node);
      count_in(node);
    }
  }
  if (Node* focus = api.getFocusNode(scip_); focus != nullptr && child_count == 0) count_in(focus);
  open.done = std::max(open.done, 0.0);
  bound_ = open.bound;
  selections_since_scan_ = 0;
  return open;
}

Node* NodeOrder::Plunge() const {
  const int plunged = api.getPlungeDepth(scip_);
  if (plunged > deepest_ / 2) return nullptr;
  const double most =
      plunged < deepest_ / 10 ? kScipInfinity : bound_ + kPlungeShare * (api.getCutoffbound(scip_) - bound_);
  for (const auto candidate : {api.getPrioChild, api.getBestChild, api.getPrioSibling, api.getBestSibling}) {
    Node* node = candidate(scip_);
    if (node != nullptr && !IsPlaceholder(node) && api.nodeGetEstimate(node) < most) return node;
  }
  return nullptr;
}

Node* NodeOrder::Select() {
  deepest_ = std::max(deepest_, api.getDepth(scip_) - base_depth_);
  ++selections_since_scan_;
  if (Node* node = Plunge()) return node;
  if (api.getNNodes(scip_) % kBestBoundPeriod == 0 &&
      selections_since_scan_ * kNodesPerScan >= api.getNNodesLeft(scip_)) {
    const OpenNodes open = Scan();
    const auto best = std::min_element(open.nodes.begin(), open.nodes.end(), [](Node* one, Node* other) {
      return api.nodeGetLowerbound(one) < api.nodeGetLowerbound(other);
    });
    if (best != open.nodes.end()) return *best;
  }
  return api.getBestNode(scip_);
}

int NodeOrder::Compare(Node* one, Node* other) const {
  const auto rank = [this](Node* node) {
    return std::tuple(IsPlaceholder(node), api.nodeGetEstimate(node), api.nodeGetLowerbound(node),
                      -api.nodeGetNumber(node));
  };
  if (one == other) return 0;
  return rank(one) < rank(other) ? -1 : 1;
}

}  // namespace dscip
