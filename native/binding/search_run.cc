#include "binding/search_run.h"

#include <utility>

#include "scip/scip_error.h"

namespace dscip {

SearchRun::SearchRun(Instance& instance, const Snapshot* snapshot, SearchSlot& slot, std::shared_ptr<Inbox> inbox,
                     Napi::Object hooks, const SearchOptions& options)
    : slot_(slot),
      inbox_(std::move(inbox)),
      options_(options),
      coroutine_([this] { outcome_ = search_.Run(); }),
      hooks_(hooks, coroutine_),
      search_(instance, snapshot, *inbox_, hooks_, options) {
  search_.Prepare();
  slot_.search = &search_;
}

SearchRun::~SearchRun() {
  try {
    hooks_.Mute();
    if (!coroutine_.finished()) search_.Interrupt();
    while (!coroutine_.finished()) coroutine_.Step();
  } catch (...) {
    // Nobody wants the search any more, so its error must not stay for the next one.
    TakeScipErrors();
  }
  slot_.search = nullptr;
}

std::optional<Outcome> SearchRun::Drive() {
  const Inbox::Interruptible interruptible(*inbox_, options_.job, options_.task, [this] {
    search_.Interrupt();
    slot_.InterruptSubScips();
  });
  // The hooks hear of commands that came before.
  inbox_->Ring();
  pausing_ = false;
  driven_ = true;
  while (!coroutine_.finished() && !pausing_) coroutine_.Step();
  driven_ = false;
  return outcome_;
}

}  // namespace dscip
