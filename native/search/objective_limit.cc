#include "search/objective_limit.h"

#include <cmath>
#include <numeric>
#include <vector>

#include "scip/scip_error.h"

namespace dscip {
namespace {

constexpr const char* kScaling = "misc/scaleobj";

// SCIP itself keeps its cutoff 1e-4 above a whole number. Its propagation is not safe with a much smaller margin.
constexpr double kNarrowMargin = 1e-3;

// As in SCIPprobScaleObj.
constexpr double kEpsilon = 1e-9;
constexpr Longint kMostDenominator = 1'000'000;
constexpr double kMostScalar = 1e6;
constexpr double kLargestWhole = 9e18;
// What the arithmetic of presolving may leave in a cost, as a share of it.
constexpr double kCostNoise = 1e-14;

// The largest number of which all costs are whole multiples. It is 0 if SCIP will find none, or only a near one:
// SCIP takes a cost within a billionth of a multiple for that multiple, and so turns 74999999.996 into 75000000.
double CommonFactor(Scip* scip) {
  std::vector<double> costs;
  for (Var* variable : Span(api.getVars(scip), api.getNVars(scip))) {
    if (const double cost = std::abs(api.varGetObj(variable)); cost > kEpsilon) costs.push_back(cost);
  }
  if (costs.empty()) return 0;
  double scalar = 0;
  Bool found = false;
  ok(api.calcIntegralScalar(costs.data(), static_cast<int>(costs.size()), -kEpsilon, kEpsilon, kMostDenominator,
                            kMostScalar, &scalar, &found));
  if (!found) return 0;
  int64_t divisor = 0;
  for (const double cost : costs) {
    if (cost * scalar > kLargestWhole) return 0;
    const double whole = std::round(cost * scalar);
    if (std::abs(cost - whole / scalar) > kEpsilon + kCostNoise * cost) return 0;
    divisor = std::gcd(divisor, static_cast<int64_t>(whole));
  }
  return static_cast<double>(divisor) / scalar;
}

}  // namespace

ObjectiveLimit::ObjectiveLimit(Scip* scip, const Space& space, const SearchOptions& options)
    : scip_(scip), space_(space), rounding_(options.rounding), cost_unit_(options.cost_unit) {
  ok(api.getBoolParam(scip, kScaling, &user_allows_scaling_));
}

bool ObjectiveLimit::RoundsAway(double internal, double step) const {
  if (!(std::abs(internal) < kScipInfinity)) return false;
  const double excess = internal / step - std::floor(internal / step);
  const double tolerance = api.feastol(scip_);
  const double noise = tolerance * cost_unit_ + rounding_ * std::abs(space_.InternalToRecord(internal));
  const double worth = step * space_.InternalUnit();
  return excess <= (worth > cost_unit_ ? kNarrowMargin : 2 * tolerance) && excess * worth > noise;
}

void ObjectiveLimit::Apply(double record) const {
  const double internal = space_.ToInternal(record);
  // Half a step further up, the same whole numbers lie below the limit, and no tolerance reaches them. A looser limit
  // is safe for any objective, so this need not ask whether it is integral, which SCIP will not say before presolving.
  const double limit =
      RoundsAway(internal, 1) ? api.retransformObj(scip_, std::floor(internal) + 0.5) : space_.ToObjective(record);
  if (api.transformObj(scip_, limit) < api.transformObj(scip_, api.getObjlimit(scip_))) {
    ok(api.setObjlimit(scip_, limit));
  }
}

void ObjectiveLimit::GuardFirstScaling() const {
  if (user_allows_scaling_ && CommonFactor(scip_) == 0) ForbidScaling();
}

void ObjectiveLimit::GuardScaling() const {
  if (!user_allows_scaling_) return;
  const double factor = CommonFactor(scip_);
  ok(api.setBoolParam(scip_, kScaling, factor > 0 && !RoundsAway(api.getUpperbound(scip_), factor)));
}

void ObjectiveLimit::ForbidScaling() const { ok(api.setBoolParam(scip_, kScaling, false)); }

void ObjectiveLimit::SpareEmptyLp() const {
  int frequency = 0;
  int first_depth = 0;
  ok(api.getIntParam(scip_, "lp/solvefreq", &frequency));
  ok(api.getIntParam(scip_, "lp/minsolvedepth", &first_depth));
  if (frequency < 0 || first_depth > 0) ok(api.setIntParam(scip_, "lp/disablecutoff", 1));
}

}  // namespace dscip
