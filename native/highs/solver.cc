#include "highs/solver.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "highs/clock.h"

namespace dscip::highs {
namespace {

// HiGHS lowers a greater upper bound of a semi-continuous variable to this (kMaxSemiVariableUpper).
constexpr double kGreatestSemiBound = 1e5;
constexpr auto kLongestSeconds = static_cast<double>(kLongestTimeLimit.count());

void check(HighsInt status, const std::string& what) {
  if (status == kHighsStatusError) throw std::runtime_error("HiGHS refused " + what);
}

bool hasNan(const Values& values) {
  return std::any_of(values.begin(), values.end(), [](double value) { return std::isnan(value); });
}

// HiGHS does not look at the rows of a model that has no variables.
Ending solveWithoutVariables(const Problem& problem) {
  for (size_t row = 0; row < problem.rowLower.size(); ++row) {
    if (problem.rowLower[row] > 0 || problem.rowUpper[row] < 0) return {"infeasible", {kInfinity}};
  }
  return {"optimal", {problem.offset}, Values{}};
}

const char* nameOf(HighsInt status) {
  switch (status) {
    case kHighsModelStatusOptimal:
      return "optimal";
    case kHighsModelStatusInfeasible:
      return "infeasible";
    case kHighsModelStatusUnbounded:
      return "unbounded";
    case kHighsModelStatusUnboundedOrInfeasible:
      return "infeasible-or-unbounded";
    case kHighsModelStatusObjectiveBound:
    case kHighsModelStatusObjectiveTarget:
    case kHighsModelStatusTimeLimit:
    case kHighsModelStatusIterationLimit:
    case kHighsModelStatusSolutionLimit:
      return "limit";
    default:
      throw std::runtime_error("HiGHS ended with model status " + std::to_string(status));
  }
}

}  // namespace

void checkShape(const Problem& problem) {
  const size_t variables = problem.objective.size();
  const size_t rows = problem.rowLower.size();
  const auto isVariable = [&](int32_t index) { return index >= 0 && static_cast<size_t>(index) < variables; };
  const auto isKind = [](uint8_t kind) { return kind <= kHighsVarTypeSemiInteger; };
  const bool fits = problem.lower.size() == variables && problem.upper.size() == variables &&
                    problem.integrality.size() == variables && (!problem.start || problem.start->size() == variables) &&
                    problem.rowUpper.size() == rows && problem.starts.size() == rows + 1 &&
                    problem.starts.front() == 0 && std::is_sorted(problem.starts.begin(), problem.starts.end()) &&
                    static_cast<size_t>(problem.starts.back()) == problem.columns.size() &&
                    problem.coefficients.size() == problem.columns.size() &&
                    std::all_of(problem.columns.begin(), problem.columns.end(), isVariable) &&
                    std::all_of(problem.integrality.begin(), problem.integrality.end(), isKind);
  if (!fits) throw std::invalid_argument("the arrays of the problem do not fit together");
  if (!std::isfinite(problem.offset) || hasNan(problem.objective) || hasNan(problem.lower) || hasNan(problem.upper) ||
      hasNan(problem.rowLower) || hasNan(problem.rowUpper) || hasNan(problem.coefficients) ||
      (problem.start && hasNan(*problem.start))) {
    throw std::invalid_argument("the problem holds a value that is not a number");
  }
}

Solver::Solver() : highs_(Highs_create(), Highs_destroy) {
  setOption("output_flag", false);
  setOption("threads", 1.0);
  setOption("time_limit", kLongestSeconds);
}

void Solver::setOption(const std::string& name, const OptionValue& value) {
  HighsInt type = 0;
  if (Highs_getOptionType(highs_.get(), name.c_str(), &type) != kHighsStatusOk) {
    throw std::invalid_argument("HiGHS has no option " + name);
  }
  const auto* flag = std::get_if<bool>(&value);
  const auto* number = std::get_if<double>(&value);
  const auto* text = std::get_if<std::string>(&value);
  HighsInt status = kHighsStatusError;
  if (type == kHighsOptionTypeBool && flag) {
    status = Highs_setBoolOptionValue(highs_.get(), name.c_str(), *flag);
  } else if (type == kHighsOptionTypeInt && number && std::trunc(*number) == *number &&
             std::abs(*number) <= std::numeric_limits<HighsInt>::max()) {
    status = Highs_setIntOptionValue(highs_.get(), name.c_str(), static_cast<HighsInt>(*number));
  } else if (type == kHighsOptionTypeDouble && number && !std::isnan(*number)) {
    const double capped = name == "time_limit" ? std::min(*number, kLongestSeconds) : *number;
    status = Highs_setDoubleOptionValue(highs_.get(), name.c_str(), capped);
  } else if (type == kHighsOptionTypeString && text) {
    status = Highs_setStringOptionValue(highs_.get(), name.c_str(), text->c_str());
  }
  check(status, "the value of the option " + name);
}

void Solver::setCallback(HighsCCallbackType callback, void* data) {
  check(Highs_setCallback(highs_.get(), callback, data), "the callback");
  for (const HighsInt type :
       {kHighsCallbackMipImprovingSolution, kHighsCallbackMipInterrupt, kHighsCallbackCallbackMipUserSolution}) {
    check(Highs_startCallback(highs_.get(), type), "the callback");
  }
}

Ending Solver::solve(Problem problem) {
  if (problem.objective.empty()) return solveWithoutVariables(problem);
  load(problem);
  const bool hasIntegers = std::any_of(problem.integrality.begin(), problem.integrality.end(),
                                       [](uint8_t kind) { return kind != kHighsVarTypeContinuous; });
  // HiGHS has its own copy.
  problem = {};
  const HighsInt status = Highs_run(highs_.get());
  if (status == kHighsStatusError) {
    throw std::runtime_error("HiGHS failed with model status " + std::to_string(Highs_getModelStatus(highs_.get())));
  }
  return ending(hasIntegers);
}

// HiGHS quietly changes some models. Its proof would then be about another model, so those are refused.
void Solver::load(const Problem& problem) {
  for (size_t at = 0; at < problem.upper.size(); ++at) {
    if (problem.integrality[at] >= kHighsVarTypeSemiContinuous && problem.upper[at] > kGreatestSemiBound) {
      throw std::runtime_error("HiGHS takes no semi-continuous variable with an upper bound above 1e5");
    }
  }
  const std::vector<HighsInt> integrality(problem.integrality.begin(), problem.integrality.end());
  const auto count = [](const auto& list) { return static_cast<HighsInt>(list.size()); };
  check(Highs_passMip(highs_.get(), count(problem.objective), count(problem.rowLower), count(problem.columns),
                      kHighsMatrixFormatRowwise, kHighsObjSenseMinimize, problem.offset, problem.objective.data(),
                      problem.lower.data(), problem.upper.data(), problem.rowLower.data(), problem.rowUpper.data(),
                      problem.starts.data(), problem.columns.data(), problem.coefficients.data(), integrality.data()),
        "the model");
  const auto zeros = std::count(problem.coefficients.begin(), problem.coefficients.end(), 0.0);
  if (Highs_getNumNz(highs_.get()) != count(problem.coefficients) - zeros) {
    throw std::runtime_error("HiGHS would drop coefficients of the model that are tiny or repeated");
  }
  if (problem.start) {
    check(Highs_setSolution(highs_.get(), problem.start->data(), nullptr, nullptr, nullptr), "the start");
  }
}

Ending Solver::ending(bool hasIntegers) const {
  const HighsInt status = Highs_getModelStatus(highs_.get());
  Ending result{nameOf(status)};

  HighsInt solutionStatus = kHighsSolutionStatusNone;
  Highs_getIntInfoValue(highs_.get(), "primal_solution_status", &solutionStatus);
  if (solutionStatus == kHighsSolutionStatusFeasible) {
    Values values(Highs_getNumCol(highs_.get()));
    check(Highs_getSolution(highs_.get(), values.data(), nullptr, nullptr, nullptr), "to give its solution");
    result.values = std::move(values);
  } else if (status == kHighsModelStatusOptimal) {
    throw std::runtime_error("HiGHS claims an optimum, but has no feasible solution");
  }

  int64_t nodes = 0;
  const bool searched =
      hasIntegers && Highs_getInt64InfoValue(highs_.get(), "mip_node_count", &nodes) == kHighsStatusOk && nodes >= 0;
  if (searched) result.standing.nodes = nodes;
  if (status == kHighsModelStatusInfeasible) {
    result.standing.bound = kInfinity;
  } else if (searched && status != kHighsModelStatusUnbounded && status != kHighsModelStatusUnboundedOrInfeasible) {
    result.standing.bound = number("mip_dual_bound");
  } else if (status == kHighsModelStatusOptimal) {
    result.standing.bound = number("objective_function_value");
  }
  return result;
}

double Solver::number(const char* name) const {
  double value = 0;
  if (Highs_getDoubleInfoValue(highs_.get(), name, &value) != kHighsStatusOk) {
    throw std::runtime_error(std::string("HiGHS does not know its ") + name);
  }
  return value;
}

}  // namespace dscip::highs
