// SCIP's callbacks, which hand over to the search that is running.
#pragma once

#include <mutex>
#include <set>

#include "scip/scip_api.h"

namespace dscip {

class Search;

// The plugins' data. It outlives their SCIP, and is empty between searches.
struct SearchSlot {
  // For any thread.
  void InterruptSubScips();

  Search* search = nullptr;
  // Whether solutions pass a Screen, and whether the present check is dscip's own, which must not.
  bool screening = false;
  bool checking = false;
  std::mutex mutex;
  // Those that heuristics have made, while they have an LP. One that solves an NLP makes no callback for long.
  std::set<Scip*> sub_scips;
};

// An event handler, which sub-SCIPs inherit, a heuristic and a propagator. They publish records and poll the inbox.
void IncludeRecordPlugins(Scip* scip, SearchSlot& slot);

// For joining a shared tree: a constraint handler that branches the placeholder, and the node selector.
void IncludeTreePlugins(Scip* scip, SearchSlot& slot);

}  // namespace dscip
