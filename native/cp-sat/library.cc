#include "cp-sat/library.h"

#include <dlfcn.h>

#include <cstdlib>
#include <memory>
#include <stdexcept>

namespace dscip::cpsat {
namespace {

template <typename Function>
void bind(void* library, const char* name, Function*& function) {
  function = reinterpret_cast<Function*>(dlsym(library, name));
  if (function == nullptr) throw std::runtime_error(std::string("OR-Tools has no function ") + name);
}

}  // namespace

Library::Library(const char* path) {
  void* library = dlopen(path, RTLD_LAZY);
  // NOLINTNEXTLINE(concurrency-mt-unsafe): glibc keeps this message for each thread.
  if (library == nullptr) throw std::runtime_error(dlerror());
  bind(library, "SolveCpNewEnv", newEnvironment_);
  bind(library, "SolveCpInterruptible", solve_);
  bind(library, "_ZN19operations_research3sat27NewFeasibleSolutionObserverERKSt8functionIFvRKNS0_16CpSolverResponseEEE",
       solutionObserver_);
  bind(library, "_ZN19operations_research3sat20NewBestBoundCallbackERKSt8functionIFvdEE", boundObserver_);
  bind(library, "_ZNK6google8protobuf11MessageLite17SerializeAsStringB5cxx11Ev", serialise_);
}

std::string Library::solve(const std::string& model, const std::string& parameters, const Listener& listener) const {
  // The process ends with the solve, and freeing the environment would only delay the answer.
  Model* environment = newEnvironment_();
  solutionObserver_([&](const Response& response) { listener.solution(serialise_(&response)); })(environment);
  boundObserver_(listener.bound)(environment);

  void* bytes = nullptr;
  int size = 0;
  solve_(environment, model.data(), static_cast<int>(model.size()), parameters.data(),
         static_cast<int>(parameters.size()), &bytes, &size);
  const std::unique_ptr<void, decltype(&std::free)> owner(bytes, std::free);
  return {static_cast<const char*>(bytes), static_cast<size_t>(size)};
}

}  // namespace dscip::cpsat
