#pragma once

#include <vector>

#include "scip/scip_api.h"

namespace dscip {

struct OpenNodes {
  // Without the placeholder and the node being solved.
  std::vector<Node*> nodes;
  // The best bound in SCIP's transformed objective, the node being solved included.
  double bound;
  // The finished share of the tree, if each branching halved the work.
  double done;
};

// Knows a search's placeholder, and in a joined search chooses the next node: it plunges while that looks promising,
// then takes the best estimate, and the placeholder last. SCIP's own selectors would pick the placeholder for its
// bound.
class NodeOrder {
 public:
  explicit NodeOrder(Scip* scip) : scip_(scip) {}

  // Until the first one is made, the root is the placeholder.
  bool IsPlaceholder(Node* node) const { return node != nullptr && api.nodeGetNumber(node) == placeholder_; }
  void CreatePlaceholder();

  OpenNodes Scan();
  Node* Select();
  int Compare(Node* one, Node* other) const;

 private:
  Node* Plunge() const;

  Scip* scip_;
  Longint placeholder_ = 1;
  // The depth of the placeholder's parent.
  int base_depth_ = 0;
  int deepest_ = 0;
  // From the last scan.
  double bound_ = 0;
  Longint selections_since_scan_ = 0;
};

}  // namespace dscip
