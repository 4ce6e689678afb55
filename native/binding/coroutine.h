#pragma once

#include <ucontext.h>

#include <cstddef>
#include <exception>
#include <functional>

namespace dscip {

// Runs a function on a stack of its own, on the caller's thread, so that it can be left half done and go on later.
// JavaScript must not run on that stack, so the function hands such calls back to its driver.
class Coroutine {
 public:
  explicit Coroutine(std::function<void()> body);
  ~Coroutine();
  Coroutine(const Coroutine&) = delete;
  Coroutine& operator=(const Coroutine&) = delete;

  bool finished() const { return finished_; }
  // For the driver. Runs the body to its end, or to its next call of Outside, and carries that out. Throws what the
  // body threw.
  void Step();
  // For the body. Runs `action` on the driver's stack, and throws what it threw.
  void Outside(const std::function<void()>& action);

 private:
  static void Enter();
  void Leave();

  const std::function<void()> body_;
  void* stack_;
  ucontext_t inside_{};
  ucontext_t outside_{};
  // The driver's stack, which the address sanitizer must be told of.
  const void* outer_stack_ = nullptr;
  size_t outer_size_ = 0;
  const std::function<void()>* action_ = nullptr;
  std::exception_ptr error_;
  bool finished_ = false;
};

}  // namespace dscip
