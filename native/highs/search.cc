#include "highs/search.h"

#include <pthread.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <system_error>
#include <utility>

namespace dscip::highs {
namespace {

// Only the pages that HiGHS's recursions touch take memory.
constexpr size_t kStackBytes = size_t{64} << 20;
constexpr std::chrono::milliseconds kShortestInterval{10};
constexpr std::chrono::milliseconds kLongestInterval{50};

// std::thread cannot choose the size of its stack.
void startThread(std::function<void()> body) {
  auto owned = std::make_unique<std::function<void()>>(std::move(body));
  const auto enter = [](void* argument) -> void* {
    (*std::unique_ptr<std::function<void()>>(static_cast<std::function<void()>*>(argument)))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, enter, owned.get());
  pthread_attr_destroy(&attributes);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start a thread for HiGHS");
  owned.release();  // NOLINT(bugprone-unused-return-value): the thread owns it now.
}

}  // namespace

Search::Search(Solver solver, Problem problem)
    : variables_(problem.objective.size()), solver_(std::move(solver)), problem_(std::move(problem)) {
  checkShape(problem_);
}

void Search::start(std::function<void()> wake) {
  wake_ = std::move(wake);
  startThread([self = shared_from_this()] { self->run(); });
}

std::optional<Event> Search::nextEvent() {
  const std::lock_guard lock(mutex_);
  if (events_.empty()) return std::nullopt;
  Event event = std::move(events_.front());
  events_.pop_front();
  return event;
}

void Search::offer(Values values) {
  if (values.size() != variables_ ||
      !std::all_of(values.begin(), values.end(), [](double x) { return std::isfinite(x); })) {
    throw std::invalid_argument("a solution needs one finite value for each variable");
  }
  const std::lock_guard lock(mutex_);
  offered_ = std::move(values);
}

void Search::stop() {
  {
    const std::lock_guard lock(mutex_);
    const bool endingWasTaken = ended_ && events_.empty();
    ended_ = true;
    if (!endingWasTaken && wake_) {
      events_.assign(1, Ending{"stopped"});
      wake_();
    }
  }
  clock_->expire();
}

void Search::close() {
  {
    const std::lock_guard lock(mutex_);
    wake_ = nullptr;
    events_.clear();
  }
  stop();
}

void Search::run() {
  // The memory of a finished search goes with its thread, however long its owner keeps the handle.
  Solver solver = std::move(solver_);
  try {
    clock_->adoptThread([self = shared_from_this()](Time now) { self->reportStanding(now); });
    reportedAt_ = clock_->read();
    solver.setCallback([](int type, const char*, const HighsCallbackDataOut* out, HighsCallbackDataIn* in,
                          void* self) { static_cast<Search*>(self)->onCallback(type, *out, *in); },
                       this);
    post(solver.solve(std::move(problem_)));
  } catch (const std::exception& error) {
    post(Ending{"error", {}, {}, error.what()});
  }
}

void Search::onCallback(int type, const HighsCallbackDataOut& out, HighsCallbackDataIn& in) {
  if (type == kHighsCallbackMipImprovingSolution) {
    if (static_cast<size_t>(out.mip_solution_size) == variables_)
      post(Values(out.mip_solution, out.mip_solution + variables_));
  } else if (type == kHighsCallbackMipInterrupt) {
    standing_ = {out.mip_dual_bound, out.mip_node_count};
  } else if (type == kHighsCallbackCallbackMipUserSolution) {
    std::unique_lock lock(mutex_);
    const std::optional<Values> offered = std::exchange(offered_, std::nullopt);
    lock.unlock();
    // A solution that HiGHS does not take is no failure of the search.
    if (offered) Highs_setCallbackSolution(&in, static_cast<HighsInt>(variables_), offered->data());
  }
}

void Search::reportStanding(Time now) {
  const bool changed = standing_.bound != reportedBound_;
  if (now - reportedAt_ < (changed ? kShortestInterval : kLongestInterval)) return;
  reportedAt_ = now;
  reportedBound_ = standing_.bound;
  post(standing_);
}

void Search::post(Event event) {
  const std::lock_guard lock(mutex_);
  if (ended_) return;
  ended_ = std::holds_alternative<Ending>(event);
  // An owner that is busy needs only the latest standing.
  if (!events_.empty() && std::holds_alternative<Standing>(events_.back()) && std::holds_alternative<Standing>(event)) {
    events_.pop_back();
  }
  events_.push_back(std::move(event));
  if (wake_) wake_();
}

}  // namespace dscip::highs
