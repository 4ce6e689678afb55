// The constraints of a model as it was read, whatever their kinds, and the model without some of them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "scip/instance.h"
#include "scip/linear.h"

namespace dscip {

// In the order of ListLinearConstraints.
struct Outline {
  std::vector<std::string> names;
  // The name of each one's handler.
  std::vector<std::string> kinds;
  // The variables of each, without coefficients. A constraint that cannot list them has all.
  SparseRows variables;
};

Outline OutlineOf(const Instance& instance);

// SCIP's own text for the constraint at this place of the outline.
std::string PrintConstraint(Instance& instance, size_t at);

// Drops the constraints that are not kept, and widens the bounds of the variables to the given ones.
void Relax(const Instance& instance, const std::vector<uint8_t>& kept, const std::vector<double>& lower,
           const std::vector<double>& upper);

}  // namespace dscip
