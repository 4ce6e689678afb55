#pragma once

#include <unordered_map>
#include <vector>

#include "scip/box.h"
#include "search/space.h"
#include "tree/snapshot.h"

namespace dscip {

// One worker's part of the shared tree: it turns SCIP's nodes into boxes on the snapshot's variables, and back.
class SharedTree {
 public:
  // `variables` are SCIP's transformed counterparts of the snapshot's first variables.
  SharedTree(Scip* scip, const Space& space, const Snapshot& snapshot, std::vector<Var*> variables);

  // Removes up to `count` of the nodes from SCIP's tree, but at most every second one, and returns them.
  std::vector<TreeNode> Give(std::vector<Node*> open, size_t count);
  // Boxes that together cover the nodes. There are few enough to send and store.
  std::vector<TreeNode> Cover(const std::vector<Node*>& open) const;
  // Makes each node a child of SCIP's current one, unless it is empty or cannot beat the record.
  void Adopt(const std::vector<TreeNode>& nodes);

  // Four numbers for each variable: its pseudocost downwards and how often that was seen, then the same upwards.
  std::vector<double> Pseudocosts() const;
  // Fills in what this worker has seen too seldom to rely on.
  void Learn(const std::vector<double>& pseudocosts) const;

 private:
  using Sides = std::unordered_map<int32_t, double>;
  enum class Detail { kBranchings, kEverything };

  Sides GlobalChanges() const;
  TreeNode Describe(Node* node, Sides sides, Detail detail) const;
  void AdoptOne(const TreeNode& node);

  Scip* scip_;
  const Space& space_;
  std::vector<Var*> variables_;
  std::unordered_map<Var*, int32_t> columns_;
  // The snapshot's bounds, by side.
  std::vector<double> initial_;
  // Nodes above this depth are placeholders, which restrict nothing.
  int first_depth_ = 1;
};

}  // namespace dscip
