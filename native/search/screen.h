// For a job whose solutions its caller decides on: lazy constraints, and the K best. docs/soundness.md has the
// argument.
#pragma once

#include <vector>

#include "scip/original.h"
#include "search/hooks.h"
#include "search/space.h"

namespace dscip {

struct SearchSlot;

// The last constraint handler. It does nothing unless the slot is `screening`.
void IncludeScreenPlugin(Scip* scip, SearchSlot& slot);

// Shows the hooks every solution that the model's own constraints allow, and adds the rows that they give.
class Screen {
 public:
  Screen(Scip* scip, const Space& space, Hooks& hooks) : scip_(scip), space_(space), hooks_(hooks) {}

  // Rows on the original model's variables. They reach SCIP at the next moment that it allows.
  void Queue(LinearConstraints rows) { queued_.push_back(std::move(rows)); }

  // For the plugin. Each gives SCIP's result code.
  Enum Check(Sol* solution);
  Enum Enforce(bool has_lp);
  Enum Separate() { return AddQueued() ? kConsAdded : kDidNotRun; }

 private:
  bool AddQueued();

  Scip* scip_;
  const Space& space_;
  Hooks& hooks_;
  std::vector<LinearConstraints> queued_;
};

}  // namespace dscip
