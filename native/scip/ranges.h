#pragma once

#include <string>

#include "scip/instance.h"

namespace dscip {

// The sizes of a row's smallest and largest coefficient, and the variable with the largest.
struct Spread {
  std::string row;
  double least = 1;
  double most = 1;
  std::string variable;
  // The largest finite side or coefficient of any row.
  double largest = 1;
};

// The linear row whose coefficients lie furthest apart.
Spread WidestRow(const Instance& instance);

}  // namespace dscip
