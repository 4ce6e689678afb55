#pragma once

#include <cstdint>
#include <stdexcept>
#include <vector>

namespace dscip {

// Tighter bounds on some variables. A side is 2 * variable for a lower bound and 2 * variable + 1 for an upper one.
struct Box {
  std::vector<int32_t> sides;
  std::vector<double> values;

  static int32_t Side(int32_t variable, bool upper) { return 2 * variable + (upper ? 1 : 0); }
  static int32_t VariableOf(int32_t side) { return side / 2; }
  static bool IsUpper(int32_t side) { return side % 2 == 1; }

  void Validate(size_t variables) const {
    if (sides.size() != values.size()) throw std::invalid_argument("a box needs one value for each side");
    for (const int32_t side : sides) {
      if (side < 0 || static_cast<size_t>(VariableOf(side)) >= variables) {
        throw std::invalid_argument("a box names a variable that the model lacks");
      }
    }
  }
};

struct TreeNode {
  Box box;
  double bound = 0;
  double estimate = 0;
};

}  // namespace dscip
