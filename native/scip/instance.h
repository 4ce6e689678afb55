#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "scip/scip_api.h"

namespace dscip {

// SCIP's default for numerics/infinity, which dscip does not let users change.
constexpr double kScipInfinity = 1e20;

// SCIP's infinite values as IEEE ones, and back.
double FromScip(double value);
double ToScip(double value);

// Makes a SCIP with a transformed problem stop soon, also inside an LP or an NLP. For any thread.
void InterruptFromOutside(Scip* scip);

// A view of an array that SCIP owns.
template <typename T>
class Span {
 public:
  Span(T* first, int count) : first_(first), count_(count) {}
  T* begin() const { return first_; }
  T* end() const { return first_ + count_; }

 private:
  T* first_;
  int count_;
};

// The one owner of a SCIP with its default plugins. It prints nothing, and is used by one thread.
class Instance {
 public:
  Instance();
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;
  ~Instance() = default;

  Scip* scip() const { return scip_.get(); }

  // Drops the problem and restores all parameters.
  void Clear();
  // Reads a problem, and returns the reader's warnings.
  std::vector<std::string> Read(const uint8_t* bytes, size_t size, const std::string& format);

  // The problem's own variables, in the order of their creation.
  const std::vector<Var*>& variables() const { return variables_; }
  // Lists them again, after the problem was built through the API.
  void ListVariables();

  // Multiplies SCIP's objective by a power of two, and keeps its offset here. Call it once, before transforming.
  void LiftCosts(double factor);
  // The model's own objective is SCIP's times the unit, plus the offset that is kept here.
  double cost_unit() const { return cost_unit_; }
  double kept_offset() const { return kept_offset_; }
  // As they are in the model, lifted or not.
  double Cost(Var* variable) const { return cost_unit_ * api.varGetObj(variable); }
  double Offset() const { return kept_offset_ + api.getOrigObjoffset(scip()); }

  // SCIP's own text form of a constraint.
  std::string Print(Cons* constraint);

 private:
  struct Free {
    void operator()(Scip* scip) const;
  };
  struct Messages {
    bool listening = false;
    std::string warnings;
    std::string info;
  };
  static Messages& MessagesOf(SCIP_Messagehdlr* handler);
  Messages Listen(const std::function<void()>& action);

  // SCIP writes here until it is freed, so this comes first.
  Messages messages_;
  std::unique_ptr<Scip, Free> scip_;
  std::vector<Var*> variables_;
  double cost_unit_ = 1;
  double kept_offset_ = 0;
};

// A solution that is freed unless SCIP has taken it.
class OwnedSolution {
 public:
  OwnedSolution(Scip* scip, Retcode (*create)(Scip*, Sol**, SCIP_Heur*), SCIP_Heur* finder = nullptr);
  ~OwnedSolution();
  OwnedSolution(const OwnedSolution&) = delete;
  OwnedSolution& operator=(const OwnedSolution&) = delete;

  Sol* get() const { return solution_; }
  Sol** address() { return &solution_; }

 private:
  Scip* scip_;
  Sol* solution_ = nullptr;
};

}  // namespace dscip
