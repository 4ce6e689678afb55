#pragma once

#include <napi.h>

#include <memory>
#include <optional>

#include "binding/coroutine.h"
#include "binding/js_hooks.h"
#include "search/plugins.h"
#include "search/search.h"

namespace dscip {

// A search that JavaScript drives, and can pause between two calls. It occupies the slot for as long as it lives.
class SearchRun {
 public:
  SearchRun(Instance& instance, const Snapshot* snapshot, SearchSlot& slot, std::shared_ptr<Inbox> inbox,
            Napi::Object hooks, const SearchOptions& options);
  // Stops a paused search, and lets SCIP return.
  ~SearchRun();
  SearchRun(const SearchRun&) = delete;
  SearchRun& operator=(const SearchRun&) = delete;

  Search& search() { return search_; }
  bool driven() const { return driven_; }
  // Searches until the end, or, giving nothing, until a hook has called Pause.
  std::optional<Outcome> Drive();
  void Pause() { pausing_ = true; }

 private:
  SearchSlot& slot_;
  const std::shared_ptr<Inbox> inbox_;
  const SearchOptions options_;
  Coroutine coroutine_;
  JsHooks hooks_;
  Search search_;
  std::optional<Outcome> outcome_;
  bool driven_ = false;
  bool pausing_ = false;
};

}  // namespace dscip
