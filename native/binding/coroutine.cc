#include "binding/coroutine.h"

#include <sys/mman.h>

#include <cerrno>
#include <system_error>
#include <utility>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/common_interface_defs.h>
#endif

namespace dscip {
namespace {

// SCIP recurses. Only the pages that it touches take memory.
constexpr size_t kStackBytes = size_t{64} << 20;
constexpr size_t kGuardBytes = size_t{1} << 20;

// makecontext cannot pass a pointer.
thread_local Coroutine* stepping = nullptr;

#ifdef __SANITIZE_ADDRESS__
void BeforeSwitch(void** saved, const void* stack, size_t size) { __sanitizer_start_switch_fiber(saved, stack, size); }
void AfterSwitch(void* saved, const void** stack, size_t* size) { __sanitizer_finish_switch_fiber(saved, stack, size); }
#else
void BeforeSwitch(void** /*saved*/, const void* /*stack*/, size_t /*size*/) {}
void AfterSwitch(void* /*saved*/, const void** /*stack*/, size_t* /*size*/) {}
#endif

}  // namespace

Coroutine::Coroutine(std::function<void()> body)
    : body_(std::move(body)),
      stack_(mmap(nullptr, kStackBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK,
                  -1, 0)) {
  if (stack_ == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "cannot make a stack for SCIP");
  if (mprotect(stack_, kGuardBytes, PROT_NONE) != 0 || getcontext(&inside_) != 0) {
    const int cause = errno;
    munmap(stack_, kStackBytes);
    throw std::system_error(cause, std::generic_category(), "cannot prepare a stack for SCIP");
  }
  inside_.uc_stack.ss_sp = stack_;
  inside_.uc_stack.ss_size = kStackBytes;
  makecontext(&inside_, Enter, 0);
}

Coroutine::~Coroutine() { munmap(stack_, kStackBytes); }

void Coroutine::Enter() {
  Coroutine& self = *stepping;
  AfterSwitch(nullptr, &self.outer_stack_, &self.outer_size_);
  try {
    self.body_();
  } catch (...) {
    self.error_ = std::current_exception();
  }
  self.finished_ = true;
  self.Leave();
}

void Coroutine::Leave() {
  void* saved = nullptr;
  BeforeSwitch(finished_ ? nullptr : &saved, outer_stack_, outer_size_);
  swapcontext(&inside_, &outside_);
  AfterSwitch(saved, &outer_stack_, &outer_size_);
}

void Coroutine::Step() {
  stepping = this;
  void* saved = nullptr;
  BeforeSwitch(&saved, stack_, kStackBytes);
  swapcontext(&outside_, &inside_);
  AfterSwitch(saved, nullptr, nullptr);
  if (finished_) {
    if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
    return;
  }
  try {
    (*action_)();
  } catch (...) {
    error_ = std::current_exception();
  }
}

void Coroutine::Outside(const std::function<void()>& action) {
  action_ = &action;
  Leave();
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

}  // namespace dscip
