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

/** Solutions with the moment, on the host's clock, at which each was found. */
struct Trail {
  std::vector<double> times;
  std::vector<double> objectives;

  void Add(Scip* scip, Sol* solution, double time) {
    times.push_back(time);
    objectives.push_back(api.getSolOrigObj(scip, solution));
  }
};

// SCIP keeps only its 100 best solutions, so the early ones must be noted as they come.
void Follow(Scip* scip, Trail* trail) {
  const EventExec on_event = [](Scip* scip, SCIP_Eventhdlr* self, SCIP_Event* event, SCIP_EventData*) {
    reinterpret_cast<Trail*>(api.eventhdlrGetData(self))->Add(scip, api.eventGetSol(event), Now());
    return Retcode::kOkay;
  };
  const EventHook on_init = [](Scip* scip, SCIP_Eventhdlr* self) {
    return api.catchEvent(scip, kBestSolFound, self, nullptr, nullptr);
  };
  SCIP_Eventhdlr* handler = nullptr;
  ok(api.includeEventhdlrBasic(scip, &handler, "trail", "", on_event, reinterpret_cast<SCIP_EventhdlrData*>(trail)));
  ok(api.setEventhdlrInit(scip, handler, on_init));
}

}  // namespace

Napi::Value SolveDirectly(const Napi::CallbackInfo& info) {
  return Guarded(info.Env(), [&info] {
    Trail trail;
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
    const bool concurrent = info[3].ToBoolean();
    if (!concurrent) Follow(scip, &trail);
    const double solving_at = Now();
    ok(concurrent ? api.solveConcurrent(scip) : api.solve(scip));

    auto result = Napi::Object::New(info.Env());
    result["seconds"] = (Now() - started_at) / 1000;
    result["status"] = StatusName(api.getStatus(scip));
    result["objective"] = FromScip(api.getPrimalbound(scip));
    result["bound"] = FromScip(api.getDualbound(scip));
    result["nodes"] = api.getNTotalNodes(scip);
    // Best first.
    std::vector<double> times;
    for (Sol* solution : Span(api.getSols(scip), api.getNSols(scip))) {
      times.push_back(api.solGetTime(solution));
      // A concurrent solve hands over its solutions at the end, each with its own time.
      if (concurrent) trail.Add(scip, solution, solving_at + 1000 * times.back());
    }
    result["trailTimes"] = ToJs(info.Env(), trail.times);
    result["trailObjectives"] = ToJs(info.Env(), trail.objectives);
    result["solutionSeconds"] = ToJs(info.Env(), times);
    return result;
  });
}

}  // namespace dscip
