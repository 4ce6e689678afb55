#include "search/inbox.h"

#include <chrono>
#include <cstdlib>
#include <iterator>
#include <map>
#include <utility>

namespace dscip {
namespace {

// Lock order: the registry, then an inbox.
struct Registry {
  std::mutex mutex;
  int64_t next_id = 0;
  std::map<int64_t, std::weak_ptr<Inbox>> inboxes;
};

// Never destroyed, since solver threads may still publish while the process exits.
Registry& TheRegistry() {
  static auto* const registry = new Registry;
  return *registry;
}

// See src/core/clock.ts.
double ClockRate() {
  const char* text = std::getenv("DSCIP_CLOCK_RATE");  // NOLINT(concurrency-mt-unsafe): read once
  const double rate = text == nullptr ? 0 : std::strtod(text, nullptr);
  return rate > 0 ? rate : 1;
}

}  // namespace

double Now() {
  static const double rate = ClockRate();
  return rate * std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

std::shared_ptr<Inbox> Inbox::Create() {
  Registry& registry = TheRegistry();
  const std::lock_guard lock(registry.mutex);
  for (auto entry = registry.inboxes.begin(); entry != registry.inboxes.end();) {
    entry = entry->second.expired() ? registry.inboxes.erase(entry) : std::next(entry);
  }
  auto inbox = std::make_shared<Inbox>(registry.next_id++);
  registry.inboxes[inbox->id()] = inbox;
  return inbox;
}

std::shared_ptr<Inbox> Inbox::Find(int64_t id) {
  Registry& registry = TheRegistry();
  const std::lock_guard lock(registry.mutex);
  const auto entry = registry.inboxes.find(id);
  return entry == registry.inboxes.end() ? nullptr : entry->second.lock();
}

void Inbox::Open(JobId job) {
  const std::lock_guard lock(mutex_);
  job_ = job;
  best_ = std::numeric_limits<double>::infinity();
  mail_.records.clear();
}

void Inbox::Push(JobId job, double value, double found_at) {
  {
    const std::lock_guard lock(mutex_);
    if (job != job_ || !(value < best_)) return;
    best_ = value;
    mail_.records.push_back({value, found_at, Now()});
    has_mail_.store(true, std::memory_order_release);
  }
  arrived_.notify_one();
}

void Inbox::Publish(JobId job, double value, double found_at) const {
  Registry& registry = TheRegistry();
  const std::lock_guard lock(registry.mutex);
  for (const auto& [id, entry] : registry.inboxes) {
    if (id == id_) continue;
    if (const auto inbox = entry.lock()) inbox->Push(job, value, found_at);
  }
}

void Inbox::Ring() {
  {
    const std::lock_guard lock(mutex_);
    mail_.rung = true;
    has_mail_.store(true, std::memory_order_release);
  }
  arrived_.notify_one();
}

Mail Inbox::Take(JobId job) {
  const std::lock_guard lock(mutex_);
  if (job != job_) {
    // The records are for the worker's next job, and the command that closes this one is waiting.
    has_mail_.store(!mail_.records.empty(), std::memory_order_release);
    mail_.rung = false;
    return {{}, true};
  }
  has_mail_.store(false, std::memory_order_release);
  return std::exchange(mail_, {});
}

bool Inbox::Wait(double milliseconds) {
  std::unique_lock lock(mutex_);
  return arrived_.wait_for(lock, std::chrono::duration<double, std::milli>(milliseconds), [this] { return HasMail(); });
}

void Inbox::Interrupt(JobId job, TaskId task) {
  const std::lock_guard lock(mutex_);
  if (interrupt_ && job == running_job_ && (task == kAnyTask || task == running_task_)) interrupt_();
}

Inbox::Interruptible::Interruptible(Inbox& inbox, JobId job, TaskId task, std::function<void()> action)
    : inbox_(inbox) {
  const std::lock_guard lock(inbox_.mutex_);
  inbox_.running_job_ = job;
  inbox_.running_task_ = task;
  inbox_.interrupt_ = std::move(action);
}

Inbox::Interruptible::~Interruptible() {
  const std::lock_guard lock(inbox_.mutex_);
  inbox_.interrupt_ = nullptr;
}

}  // namespace dscip
