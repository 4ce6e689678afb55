// OR-Tools' shared library, bound at run time. Its wheel has no headers.
#pragma once

#include <functional>
#include <string>

namespace dscip::cpsat {

struct Listener {
  // Takes a serialised CpSolverResponse.
  std::function<void(const std::string&)> solution;
  std::function<void(double)> bound;
};

class Library {
 public:
  // Throws if the file does not load, or lacks a function. It stays loaded until the process ends.
  explicit Library(const char* path);

  // Takes a serialised CpModelProto and SatParameters, and returns a serialised CpSolverResponse.
  std::string solve(const std::string& model, const std::string& parameters, const Listener& listener) const;

 private:
  struct Model;
  struct Response;
  using Extension = std::function<void(Model*)>;

  // The C API. Its environment begins with the solver's Model, and so stands for it here.
  Model* (*newEnvironment_)() = nullptr;
  void (*solve_)(Model*, const void*, int, const void*, int, void**, int*) = nullptr;
  // The C API tells nothing before the end, so these come from the C++ API. Set-up pins the version that they fit.
  Extension (*solutionObserver_)(const std::function<void(const Response&)>&) = nullptr;
  Extension (*boundObserver_)(const std::function<void(double)>&) = nullptr;
  std::string (*serialise_)(const Response*) = nullptr;
};

}  // namespace dscip::cpsat
