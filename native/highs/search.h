// A run of HiGHS on a thread of its own, and what passes between that thread and its owner.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <variant>

#include "highs/clock.h"
#include "highs/solver.h"

namespace dscip::highs {

// An improving solution, a standing, or the ending, which comes once and last.
using Event = std::variant<Values, Standing, Ending>;

// The thread shares the ownership of its search, so nobody ever waits for it.
class Search : public std::enable_shared_from_this<Search> {
 public:
  Search(Solver solver, Problem problem);

  // `wake` is called on any thread when there is an event, and never after close() has returned.
  void start(std::function<void()> wake);
  std::optional<Event> nextEvent();

  void offer(Values values);
  // The next event is the ending "stopped". HiGHS winds down unheard: with its clock run out, it may conclude anything.
  void stop();
  // Stops without an event.
  void close();

  Clock& clock() { return *clock_; }

 private:
  void run();
  void onCallback(int type, const HighsCallbackDataOut& out, HighsCallbackDataIn& in);
  void reportStanding(Time now);
  void post(Event event);

  const size_t variables_;
  const std::shared_ptr<Clock> clock_ = std::make_shared<Clock>();

  // The search's thread alone uses these.
  Solver solver_;
  Problem problem_;
  Standing standing_;
  double reportedBound_ = -kInfinity;
  Time reportedAt_{};

  std::mutex mutex_;
  std::function<void()> wake_;
  std::deque<Event> events_;
  std::optional<Values> offered_;
  bool ended_ = false;
};

}  // namespace dscip::highs
