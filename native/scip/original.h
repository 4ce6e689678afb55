// Questions about, and changes to, the model as it was read.
#pragma once

#include <optional>
#include <vector>

#include "scip/box.h"
#include "scip/instance.h"
#include "scip/linear.h"

namespace dscip {

Span<Cons*> Constraints(Scip* scip);

// Sets the values of a solution, but for those that are NaN.
void Fill(const Instance& instance, Sol* solution, const std::vector<double>& values);

// Returns false if nothing lies inside both the box and the model's bounds.
bool Restrict(const Instance& instance, const Box& box);

// Gives SCIP a solution to complete. NaN stands for an unknown value.
void SuggestSolution(const Instance& instance, const std::vector<double>& values);

// Leaves only the question whether any solution exists.
void DropObjective(const Instance& instance);

// Keeps the objective, in the model's own sense and without its offset, between two values.
void AddObjectiveRow(const Instance& instance, double lower, double upper);

// Whether the model has only plain linear rows.
bool IsLinear(const Instance& instance);

// Whether solving may evaluate nonlinear expressions.
bool IsNonlinear(const Instance& instance);

struct LinearConstraints {
  SparseRows rows;
  std::vector<double> lower;
  std::vector<double> upper;
};

// Throws for a model with a constraint that is not linear.
LinearConstraints ListLinearConstraints(const Instance& instance);

}  // namespace dscip
