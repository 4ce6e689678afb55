#include "scip/parameters.h"

#include <strings.h>

#include <charconv>
#include <cmath>
#include <map>
#include <stdexcept>

#include "scip/scip_error.h"

namespace dscip {
namespace {

Enum Choose(const std::map<std::string, Enum>& choices, const std::string& value) {
  if (const auto choice = choices.find(value); choice != choices.end()) return choice->second;
  std::string expected;
  for (const auto& choice : choices) expected += (expected.empty() ? "expected one of " : ", ") + choice.first;
  throw std::invalid_argument(expected);
}

template <typename Number>
Number ParseNumber(const std::string& text, const char* expected) {
  Number number{};
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data() + (text.rfind('+', 0) == 0 ? 1 : 0), end, number);
  if (error != std::errc() || stop != end || std::isnan(static_cast<double>(number))) {
    throw std::invalid_argument(expected);
  }
  return number;
}

bool ParseBool(const std::string& text) {
  if (text == "1" || strcasecmp(text.c_str(), "true") == 0) return true;
  if (text == "0" || strcasecmp(text.c_str(), "false") == 0) return false;
  throw std::invalid_argument("expected true or false");
}

bool SetEmphasis(Scip* scip, const std::string& name, const std::string& value) {
  if (name == "emphasis") {
    const Enum emphasis = Choose({{"default", kEmphasisDefault},
                                  {"cpsolver", kEmphasisCpSolver},
                                  {"easycip", kEmphasisEasyCip},
                                  {"feasibility", kEmphasisFeasibility},
                                  {"hardlp", kEmphasisHardLp},
                                  {"optimality", kEmphasisOptimality},
                                  {"numerics", kEmphasisNumerics},
                                  {"benchmark", kEmphasisBenchmark}},
                                 value);
    ok(api.setEmphasis(scip, emphasis, true));
    return true;
  }
  const auto set = name == "heuristics/emphasis"   ? api.setHeuristics
                   : name == "presolving/emphasis" ? api.setPresolving
                   : name == "separating/emphasis" ? api.setSeparating
                                                   : nullptr;
  if (set == nullptr) return false;
  const Enum setting = Choose(
      {{"default", kSettingDefault}, {"aggressive", kSettingAggressive}, {"fast", kSettingFast}, {"off", kSettingOff}},
      value);
  ok(set(scip, setting, true));
  return true;
}

void SetTyped(Scip* scip, const char* name, Enum type, const std::string& value) {
  switch (type) {
    case kParamBool:
      return ok(api.setBoolParam(scip, name, ParseBool(value)));
    case kParamInt:
      return ok(api.setIntParam(scip, name, ParseNumber<int>(value, "expected a whole number")));
    case kParamLongint:
      return ok(api.setLongintParam(scip, name, ParseNumber<Longint>(value, "expected a whole number")));
    case kParamReal:
      return ok(api.setRealParam(scip, name, ParseNumber<double>(value, "expected a number")));
    case kParamChar:
      if (value.size() != 1) throw std::invalid_argument("expected one character");
      return ok(api.setCharParam(scip, name, value[0]));
    default:
      // Text parameters name files and libraries, and parameters may come from another host. A settings file that SCIP
      // wrote lists them all, so their present values pass.
      if (value != api.paramGetString(api.getParam(scip, name))) {
        throw std::invalid_argument("dscip leaves SCIP's text parameters alone, since they can name files");
      }
  }
}

}  // namespace

void SetParameter(Scip* scip, const std::string& name, const std::string& value) {
  try {
    if (SetEmphasis(scip, name, value)) return;
    if (SCIP_Param* parameter = api.getParam(scip, name.c_str())) {
      SetTyped(scip, name.c_str(), api.paramGetType(parameter), value);
      return;
    }
  } catch (const std::exception& error) {
    throw std::invalid_argument("bad value '" + value + "' for the SCIP parameter " + name + ": " + error.what());
  }
  throw std::invalid_argument("unknown SCIP parameter " + name);
}

}  // namespace dscip
