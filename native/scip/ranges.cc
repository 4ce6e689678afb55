#include "scip/ranges.h"

#include <algorithm>
#include <cmath>

#include "scip/linear.h"
#include "scip/original.h"

namespace dscip {

Spread WidestRow(const Instance& instance) {
  Spread widest;
  double overall = 1;
  for (Cons* constraint : Constraints(instance.scip())) {
    const auto row = AsLinearRow(instance.scip(), constraint);
    if (!row) continue;
    double least = kScipInfinity;
    double most = 0;
    Var* largest = nullptr;
    for (size_t at = 0; at < row->variables.size(); ++at) {
      const double size = std::abs(row->coefficients[at]);
      if (size > 0) least = std::min(least, size);
      if (size <= most) continue;
      most = size;
      largest = row->variables[at];
    }
    for (const double size : {most, std::abs(row->lower), std::abs(row->upper)}) {
      if (size < kScipInfinity) overall = std::max(overall, size);
    }
    if (most / least > widest.most / widest.least)
      widest = {api.consGetName(constraint), least, most, api.varGetName(largest)};
  }
  widest.largest = overall;
  return widest;
}

}  // namespace dscip
