// One instance of HiGHS, through its C API.
#pragma once

#include <interfaces/highs_c_api.h>

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace dscip::highs {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

using Values = std::vector<double>;
using OptionValue = std::variant<bool, double, std::string>;

// src/engines/highs/addon.ts describes the fields.
struct Problem {
  Values objective;
  double offset;
  Values lower;
  Values upper;
  std::vector<uint8_t> integrality;
  Values rowLower;
  Values rowUpper;
  std::vector<int32_t> starts;
  std::vector<int32_t> columns;
  Values coefficients;
  std::optional<Values> start;
};

// Throws std::invalid_argument unless HiGHS can safely read the arrays.
void checkShape(const Problem& problem);

struct Standing {
  double bound = -kInfinity;
  int64_t nodes = 0;
};

struct Ending {
  const char* status;
  Standing standing{};
  std::optional<Values> values{};
  std::string message{};
};

// Its methods throw when HiGHS refuses.
class Solver {
 public:
  // Silent, and with one thread.
  Solver();

  void setOption(const std::string& name, const OptionValue& value);
  // For improving solutions, interrupts and user solutions.
  void setCallback(HighsCCallbackType callback, void* data);
  // HiGHS ties a scheduler to the calling thread, so each call needs a new thread.
  Ending solve(Problem problem);

 private:
  void load(const Problem& problem);
  Ending ending(bool hasIntegers) const;
  double number(const char* name) const;

  std::unique_ptr<void, void (*)(void*)> highs_;
};

}  // namespace dscip::highs
