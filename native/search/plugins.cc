#include "search/plugins.h"

#include <climits>

#include "scip/scip_error.h"
#include "search/search.h"

namespace dscip {
namespace {

constexpr const char* kName = "dscip";
constexpr int kFirst = INT_MAX / 4;
constexpr uint64_t kPollingEvents = kNodeFocused | kNodeSolved | kLpEvent | kPresolveRound;

template <typename Data>
Data* AsData(SearchSlot& slot) {
  return reinterpret_cast<Data*>(&slot);
}

template <typename Data>
SearchSlot& SlotOf(Data* data) {
  return *reinterpret_cast<SearchSlot*>(data);
}

template <typename Data, typename Action>
Retcode WithSearch(Scip* scip, Data* data, Action action) {
  Search* search = SlotOf(data).search;
  if (search == nullptr) return Retcode::kOkay;
  try {
    action(*search);
    return Retcode::kOkay;
  } catch (...) {
    search->Fail(std::current_exception());
    return api.interruptSolve(scip);
  }
}

Retcode CopyToSubScip(Scip* sub_scip, SCIP_Eventhdlr* source) {
  const EventExec on_event = [](Scip* scip, SCIP_Eventhdlr* self, SCIP_Event*, SCIP_EventData*) {
    return WithSearch(scip, api.eventhdlrGetData(self), [scip](Search& search) { search.OnSubScipEvent(scip); });
  };
  const EventHook on_init = [](Scip* scip, SCIP_Eventhdlr* self) {
    SearchSlot& slot = SlotOf(api.eventhdlrGetData(self));
    const std::lock_guard lock(slot.mutex);
    slot.sub_scips.insert(scip);
    return api.catchEvent(scip, kPollingEvents, self, nullptr, nullptr);
  };
  const EventHook on_exit = [](Scip* scip, SCIP_Eventhdlr* self) {
    SearchSlot& slot = SlotOf(api.eventhdlrGetData(self));
    const std::lock_guard lock(slot.mutex);
    slot.sub_scips.erase(scip);
    return Retcode::kOkay;
  };
  SCIP_Eventhdlr* handler = nullptr;
  Retcode code = api.includeEventhdlrBasic(sub_scip, &handler, kName, "", on_event, api.eventhdlrGetData(source));
  if (code == Retcode::kOkay) code = api.setEventhdlrInit(sub_scip, handler, on_init);
  if (code == Retcode::kOkay) code = api.setEventhdlrExit(sub_scip, handler, on_exit);
  if (code == Retcode::kOkay) code = api.setEventhdlrCopy(sub_scip, handler, CopyToSubScip);
  return code;
}

Retcode Enforce(Scip* scip, Conshdlr* self, Enum* result) {
  // After a failure nothing that SCIP concludes is used, so any answer that lets it stop will do.
  *result = kCutoff;
  return WithSearch(scip, api.conshdlrGetData(self), [result](Search& search) { *result = search.OnEnforce(); });
}

}  // namespace

void SearchSlot::InterruptSubScips() {
  const std::lock_guard lock(mutex);
  for (Scip* sub_scip : sub_scips) InterruptFromOutside(sub_scip);
}

void IncludeRecordPlugins(Scip* scip, SearchSlot& slot) {
  const EventExec on_event = [](Scip* scip, SCIP_Eventhdlr* self, SCIP_Event* event, SCIP_EventData*) {
    return WithSearch(scip, api.eventhdlrGetData(self), [event](Search& search) { search.OnEvent(event); });
  };
  const EventHook on_init = [](Scip* scip, SCIP_Eventhdlr* self) {
    return api.catchEvent(scip, kPollingEvents | kBestSolFound, self, nullptr, nullptr);
  };
  SCIP_Eventhdlr* handler = nullptr;
  ok(api.includeEventhdlrBasic(scip, &handler, kName, "exchanges records", on_event, AsData<SCIP_EventhdlrData>(slot)));
  ok(api.setEventhdlrInit(scip, handler, on_init));
  ok(api.setEventhdlrCopy(scip, handler, CopyToSubScip));

  const HeurExec on_heuristic = [](Scip* scip, SCIP_Heur* self, unsigned, Bool, Enum* result) {
    *result = kDidNotRun;
    return WithSearch(scip, api.heurGetData(self), [self](Search& search) { search.OnHeuristic(self); });
  };
  SCIP_Heur* heuristic = nullptr;
  ok(api.includeHeurBasic(scip, &heuristic, kName, "adds other workers' incumbents", '@', kFirst, 1, 0, -1,
                          kHeurBeforeNode | kHeurDuringLpLoop | kHeurAfterLpLoop | kHeurAfterNode, false, on_heuristic,
                          AsData<SCIP_HeurData>(slot)));

  const PropExec on_propagate = [](Scip* scip, SCIP_Prop* self, unsigned, Enum* result) {
    *result = kDidNotRun;
    return WithSearch(scip, api.propGetData(self), [](Search& search) { search.OnProbing(); });
  };
  SCIP_Prop* propagator = nullptr;
  ok(api.includePropBasic(scip, &propagator, kName, "polls in dives", kFirst, 1, false, kPropBeforeLp, on_propagate,
                          AsData<SCIP_PropData>(slot)));
  const PropHook on_presolved = [](Scip* scip, SCIP_Prop* self) {
    return WithSearch(scip, api.propGetData(self), [](Search& search) { search.OnPresolved(); });
  };
  ok(api.setPropExitpre(scip, propagator, on_presolved));
}

void IncludeTreePlugins(Scip* scip, SearchSlot& slot) {
  // Unlike a branching rule, the first constraint handler sees every node, whatever its LP solution looks like.
  const EnforceLp enforce_lp = [](Scip* scip, Conshdlr* self, Cons**, int, int, Bool, Enum* result) {
    return Enforce(scip, self, result);
  };
  const EnforcePseudo enforce_pseudo = [](Scip* scip, Conshdlr* self, Cons**, int, int, Bool, Bool, Enum* result) {
    return Enforce(scip, self, result);
  };
  const ConsCheck check = [](Scip*, Conshdlr*, Cons**, int, Sol*, Bool, Bool, Bool, Bool, Enum* result) {
    *result = kFeasible;
    return Retcode::kOkay;
  };
  const ConsLock lock = [](Scip*, Conshdlr*, Cons*, Enum, int, int) { return Retcode::kOkay; };
  // It forbids no solution, so a sub-SCIP without it is still a true copy.
  const ConshdlrCopy copy = [](Scip*, Conshdlr*, Bool* valid) {
    *valid = true;
    return Retcode::kOkay;
  };
  Conshdlr* handler = nullptr;
  ok(api.includeConshdlrBasic(scip, &handler, kName, "branches the placeholder", kFirst, -kFirst, -1, false, enforce_lp,
                              enforce_pseudo, check, lock, AsData<SCIP_ConshdlrData>(slot)));
  ok(api.setConshdlrCopy(scip, handler, copy, nullptr));

  const NodeSelect select = [](Scip* scip, SCIP_Nodesel* self, Node** node) {
    *node = nullptr;
    return WithSearch(scip, api.nodeselGetData(self),
                      [node](Search& search) { *node = search.tree().order().Select(); });
  };
  const NodeCompare compare = [](Scip*, SCIP_Nodesel* self, Node* one, Node* other) {
    Search* search = SlotOf(api.nodeselGetData(self)).search;
    return search == nullptr ? 0 : search->tree().order().Compare(one, other);
  };
  SCIP_Nodesel* selector = nullptr;
  // The highest priority that SCIP allows, also when it saves memory.
  ok(api.includeNodeselBasic(scip, &selector, kName, "takes the placeholder last", INT_MAX / 2, INT_MAX / 4, select,
                             compare, AsData<SCIP_NodeselData>(slot)));
}

}  // namespace dscip
