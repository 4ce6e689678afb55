#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scip/scip_api.h"

namespace dscip {

// A matrix by rows.
struct SparseRows {
  std::vector<int32_t> starts{0};
  std::vector<int32_t> columns;
  std::vector<double> values;

  size_t size() const { return starts.size() - 1; }
  void Add(int32_t column, double value) {
    columns.push_back(column);
    values.push_back(value);
  }
  void EndRow() { starts.push_back(static_cast<int32_t>(columns.size())); }
  // The product of one row with a vector.
  double Dot(size_t row, const std::vector<double>& vector) const;
};

// lower <= sum of coefficients times variables <= upper, with SCIP's infinity.
struct LinearRow {
  std::vector<Var*> variables;
  std::vector<double> coefficients;
  double lower = 0;
  double upper = 0;

  // Moves a constant from the sum into the sides.
  void Shift(double constant);
};

const char* HandlerName(Cons* constraint);

// Nothing if the constraint's handler cannot list them.
std::optional<std::vector<Var*>> VariablesOf(Scip* scip, Cons* constraint);

// Nothing if the constraint is not of one of SCIP's linear kinds.
std::optional<LinearRow> AsLinearRow(Scip* scip, Cons* constraint);

// Rewrites a sum of transformed variables in active ones, and returns the constant that this splits off.
double ToActiveVariables(Scip* scip, std::vector<Var*>& variables, std::vector<double>& coefficients);

}  // namespace dscip
