#include "highs/clock.h"

#include <pthread.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <utility>

#ifndef __GLIBCXX__
#error "The wrapped clock is that of libstdc++"
#endif

namespace dscip::highs {
namespace {

constexpr int kLowestPriority = 19;

Time timeOf(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return std::chrono::seconds(time.tv_sec) + Time(time.tv_nsec);
}

clockid_t cpuClockOfThisThread() {
  clockid_t clock{};
  pthread_getcpuclockid(pthread_self(), &clock);
  return clock;
}

// A new thread inherits its parent's name, and nothing else by which HiGHS's own threads could find their search.
class ThreadNames {
 public:
  void nameThisThread(const std::shared_ptr<Clock>& clock) {
    const std::lock_guard lock(mutex_);
    for (auto at = clocks_.begin(); at != clocks_.end();) at = at->second.expired() ? clocks_.erase(at) : std::next(at);
    // A name has at most 15 characters.
    const std::string name = "highs-" + std::to_string(count_++ % 1'000'000'000);
    pthread_setname_np(pthread_self(), name.c_str());
    clocks_[name] = clock;
  }

  std::shared_ptr<Clock> clockOfThisThread() {
    std::array<char, 16> name{};
    pthread_getname_np(pthread_self(), name.data(), name.size());
    const std::lock_guard lock(mutex_);
    const auto found = clocks_.find(name.data());
    return found == clocks_.end() ? nullptr : found->second.lock();
  }

 private:
  std::mutex mutex_;
  std::map<std::string, std::weak_ptr<Clock>> clocks_;
  unsigned count_ = 0;
};

ThreadNames threadNames;

}  // namespace

// What one thread reads: its search's clock, or the real time if it belongs to no search.
class ThreadClock {
 public:
  static ThreadClock& current() {
    thread_local ThreadClock instance;
    return instance;
  }

  ~ThreadClock() {
    if (clock_) clock_->leave();
  }

  void observe(std::function<void(Time)> onReading) { onReading_ = std::move(onReading); }

  Time read() {
    if (!clock_) return timeOf(CLOCK_MONOTONIC);
    const Time time = clock_->read();
    if (onReading_) onReading_(time);
    return time;
  }

 private:
  ThreadClock() : clock_(threadNames.clockOfThisThread()) {
    if (clock_) clock_->join();
  }

  std::shared_ptr<Clock> clock_;
  std::function<void(Time)> onReading_;
};

void Clock::adoptThread(std::function<void(Time)> onReading) {
  threadNames.nameThisThread(shared_from_this());
  ThreadClock::current().observe(std::move(onReading));
}

Time Clock::read() {
  const Time shift = shift_;
  const Time now = timeOf(CLOCK_MONOTONIC);
  if (state_ == State::kRunning && shift_.load() == shift) return now + shift;

  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return state_ != State::kPaused; });
  if (state_ == State::kExpired) {
    // HiGHS has steps without a time limit, such as finding the analytic centre. Their rest must not cost others a
    // core.
    setpriority(PRIO_PROCESS, static_cast<id_t>(syscall(SYS_gettid)), kLowestPriority);
    // It also gives some steps a tenth of a second of their own, however late it is.
    shift_ = shift_.load() + std::chrono::seconds(1);
  }
  return timeOf(CLOCK_MONOTONIC) + shift_.load();
}

void Clock::pause() {
  const std::lock_guard lock(mutex_);
  if (state_ != State::kRunning) return;
  state_ = State::kPaused;
  pausedAt_ = timeOf(CLOCK_MONOTONIC);
}

void Clock::resume() {
  const std::lock_guard lock(mutex_);
  if (state_ != State::kPaused) return;
  shift_ = shift_.load() - (timeOf(CLOCK_MONOTONIC) - pausedAt_);
  state_ = State::kRunning;
  changed_.notify_all();
}

void Clock::expire() {
  const std::lock_guard lock(mutex_);
  if (state_ == State::kExpired) return;
  shift_ = shift_.load() + 2 * kLongestTimeLimit;
  state_ = State::kExpired;
  changed_.notify_all();
}

double Clock::cpuSeconds() {
  const std::lock_guard lock(mutex_);
  Time used = usedByPastThreads_;
  for (const clockid_t thread : liveThreads_) used += timeOf(thread);
  return std::chrono::duration<double>(used).count();
}

void Clock::join() {
  const std::lock_guard lock(mutex_);
  liveThreads_.push_back(cpuClockOfThisThread());
}

void Clock::leave() {
  const std::lock_guard lock(mutex_);
  liveThreads_.erase(std::find(liveThreads_.begin(), liveThreads_.end(), cpuClockOfThisThread()));
  usedByPastThreads_ += timeOf(CLOCK_THREAD_CPUTIME_ID);
}

// std::chrono::steady_clock::now()
std::chrono::steady_clock::time_point steadyNow() noexcept asm("__wrap__ZNSt6chrono3_V212steady_clock3nowEv");
std::chrono::steady_clock::time_point steadyNow() noexcept {
  return std::chrono::steady_clock::time_point(ThreadClock::current().read());
}

}  // namespace dscip::highs
