// The time that HiGHS sees. HiGHS polls its interrupt callback in few places, but it reads the clock wherever it could
// run into a time limit. The linker sends those readings here (--wrap in binding.gyp), so a search pauses inside a
// reading, and stops because its time has run out.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <ctime>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

namespace dscip::highs {

using Time = std::chrono::nanoseconds;

// HiGHS reads the clock only under a finite time limit. This one is 31 years.
constexpr std::chrono::seconds kLongestTimeLimit{1'000'000'000};

// One search's clock. Any thread may call any method.
class Clock : public std::enable_shared_from_this<Clock> {
 public:
  // Makes this the clock of the calling thread, and of the threads that HiGHS starts from it. `onReading` sees the
  // calling thread's readings.
  void adoptThread(std::function<void(Time)> onReading);

  // Waits while the clock is paused. Paused time does not count.
  Time read();

  void pause();
  void resume();
  // From now on every time limit has passed.
  void expire();

  // Of all the search's threads.
  double cpuSeconds();

 private:
  friend class ThreadClock;
  enum class State { kRunning, kPaused, kExpired };

  void join();
  void leave();

  std::mutex mutex_;
  std::condition_variable changed_;
  // Written under the mutex, and read without it on the way that every simplex iteration takes.
  std::atomic<State> state_{State::kRunning};
  std::atomic<Time> shift_{Time::zero()};
  Time pausedAt_{};
  std::vector<clockid_t> liveThreads_;
  Time usedByPastThreads_{};
};

}  // namespace dscip::highs
