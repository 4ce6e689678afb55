#pragma once

#include <optional>
#include <vector>

#include "scip/instance.h"
#include "search/space.h"
#include "tree/node_order.h"
#include "tree/shared_tree.h"

namespace dscip {

// One search's part in a shared tree: as the winner whose snapshot began it, or as a joiner.
//
// A joiner always keeps one open node without bound changes, the placeholder, which it solves last and branches into
// the nodes that it receives and a new placeholder.
class TreeMember {
 public:
  enum class Moment { kOther, kBranched, kFocused };

  // With a snapshot, which must outlive it, it is a joiner.
  TreeMember(Instance& instance, const Space& space, const Snapshot* snapshot, double rounding);

  bool joined() const { return snapshot_ != nullptr; }
  NodeOrder& order() { return order_; }
  bool AtPlaceholder() const;
  // After a restart the snapshot's variables are gone, and the search finishes its part alone.
  bool HasRestarted() const;
  // True once each time that the open nodes have fallen from plenty to few.
  bool TurnsHungry();

  // Says what the methods below may do, until it is set back to kOther.
  void SetMoment(Moment moment) { moment_ = moment; }
  // When a node has branched. Nothing if this model's tree cannot be shared.
  std::optional<Snapshot> Share();
  std::vector<TreeNode> Cover();
  // When a node is focused.
  std::vector<TreeNode> Give(size_t count);
  // At either moment.
  std::vector<double> Pseudocosts();

  void Receive(std::vector<TreeNode> nodes, std::vector<double> pseudocosts);
  bool HasReceived() const { return received_.has_value(); }
  // Branches the placeholder into the received nodes.
  void AdoptReceived();

 private:
  SharedTree& Tree(Moment needed);

  Instance& instance_;
  Scip* scip_;
  const Space& space_;
  const Snapshot* snapshot_;
  const double rounding_;
  NodeOrder order_;
  std::optional<SharedTree> tree_;
  // The run of SCIP that tree_ belongs to.
  int tree_run_ = 1;
  std::optional<std::vector<TreeNode>> received_;
  std::vector<double> received_pseudocosts_;
  Moment moment_ = Moment::kOther;
  bool well_fed_ = false;
};

}  // namespace dscip
