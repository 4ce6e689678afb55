#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <mutex>
#include <vector>

namespace dscip {

// Milliseconds on CLOCK_MONOTONIC, the clock behind process.hrtime.
double Now();

using JobId = int64_t;
using TaskId = int64_t;

struct Record {
  double value;
  double found_at;
  double queued_at;
};

struct Mail {
  // Each is better than the one before.
  std::vector<Record> records;
  // Commands wait on the worker's message port.
  bool rung = false;
};

// The thread-safe queue of one worker, whose thread is blocked in the solver and cannot hear its event loop.
// Any thread may write to it. Only the worker reads it.
class Inbox {
 public:
  static constexpr JobId kNoJob = -1;
  static constexpr TaskId kAnyTask = -1;

  static std::shared_ptr<Inbox> Create();
  // Null once every owner has let go.
  static std::shared_ptr<Inbox> Find(int64_t id);

  explicit Inbox(int64_t id) : id_(id) {}
  int64_t id() const { return id_; }

  // From here on only records of this job get in.
  void Open(JobId job);
  // Drops a record that is no better than an earlier one.
  void Push(JobId job, double value, double found_at);
  // Pushes to every other inbox of the job in this process.
  void Publish(JobId job, double value, double found_at) const;
  void Ring();

  bool HasMail() const { return has_mail_.load(std::memory_order_acquire); }
  Mail Take(JobId job);
  // Returns whether there is mail.
  bool Wait(double milliseconds);

  // Reaches a task even while its solver makes no callback, as in a long LP.
  void Interrupt(JobId job, TaskId task);

  // While it lives, Interrupt calls `action` for this task, on the interrupting thread.
  class Interruptible {
   public:
    Interruptible(Inbox& inbox, JobId job, TaskId task, std::function<void()> action);
    ~Interruptible();
    Interruptible(const Interruptible&) = delete;
    Interruptible& operator=(const Interruptible&) = delete;

   private:
    Inbox& inbox_;
  };

 private:
  const int64_t id_;
  std::atomic<bool> has_mail_{false};
  std::mutex mutex_;
  std::condition_variable arrived_;
  JobId job_ = kNoJob;
  double best_ = std::numeric_limits<double>::infinity();
  Mail mail_;
  JobId running_job_ = kNoJob;
  TaskId running_task_ = kAnyTask;
  std::function<void()> interrupt_;
};

}  // namespace dscip
