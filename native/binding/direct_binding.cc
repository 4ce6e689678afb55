// SCIP on its own, with none of dscip's plugins: the yardstick of the benchmarks.
#include "binding/bindings.h"
#include "binding/convert.h"
#include "scip/instance.h"
#include "scip/parameters.h"
#include "scip/scip_error.h"

namespace dscip {
namespace {

const char* StatusName(Enum status) {
  switch (status) {
    case kStatusOptimal:
      return "optimal";
    case kStatusInfeasible:
      return "infeasible";
    case kStatusUnbounded:
      return "unbounded";
    case kStatusInfeasibleOrUnbounded:
      return "infeasible-or-unbounded";
    case kStatusTimeLimit:
      return "time-limit";
    case kStatusMemoryLimit:
      return "memory-limit";
    default:
      return "interrupted";
  }
}

}  // namespace

Napi::Value SolveDirectly(const Napi::CallbackInfo& info) {
  return Guarded(info.Env(), [&info] {
    Instance instance;
    Scip* scip = instance.scip();
    const double started_at = Now();
    const auto bytes = ExpectArray<uint8_t>(info[0]);
    instance.Read(bytes.Data(), bytes.ElementLength(), ToText(info[1]));
    const auto parameters = info[2].As<Napi::Object>();
    const Napi::Array names = parameters.GetPropertyNames();
    for (uint32_t at = 0; at < names.Length(); ++at) {
      SetParameter(scip, ToText(names.Get(at)), ToText(parameters.Get(names.Get(at))));
    }
    ok(info[3].ToBoolean() ? api.solveConcurrent(scip) : api.solve(scip));

    auto result = Napi::Object::New(info.Env());
    result["seconds"] = (Now() - started_at) / 1000;
    result["status"] = StatusName(api.getStatus(scip));
    result["objective"] = FromScip(api.getPrimalbound(scip));
    result["bound"] = FromScip(api.getDualbound(scip));
    result["nodes"] = api.getNTotalNodes(scip);
    // Best first.
    std::vector<double> times;
    for (Sol* solution : Span(api.getSols(scip), api.getNSols(scip))) times.push_back(api.solGetTime(solution));
    result["solutionSeconds"] = ToJs(info.Env(), times);
    return result;
  });
}

}  // namespace dscip
