#include "search/screen.h"

#include <algorithm>
#include <climits>
#include <cmath>
#include <utility>

#include "scip/scip_error.h"
#include "search/plugins.h"
#include "search/search.h"

namespace dscip {
namespace {

constexpr int kLast = INT_MIN / 4;

SearchSlot& SlotOf(Conshdlr* self) { return *reinterpret_cast<SearchSlot*>(api.conshdlrGetData(self)); }

// `idle` is the result when nothing is screened, and `refusal` when there is no answer. After a failure nothing that
// SCIP concludes is used.
template <typename Action>
Retcode Ask(Scip* scip, Conshdlr* self, Enum idle, Enum refusal, Enum* result, Action action) {
  SearchSlot& slot = SlotOf(self);
  const bool active = slot.screening && !slot.checking;
  *result = active ? refusal : idle;
  if (!active || slot.search == nullptr) return Retcode::kOkay;
  try {
    *result = action(slot.search->screen());
    return Retcode::kOkay;
  } catch (...) {
    slot.search->Fail(std::current_exception());
    return api.getStage(scip) < kStagePresolving ? Retcode::kOkay : api.interruptSolve(scip);
  }
}

// Any variable may turn up in a row later, on either side.
Retcode Lock(Scip* scip, Conshdlr* self, Cons* /*none*/, Enum type, int positive, int negative) {
  if (!SlotOf(self).screening) return Retcode::kOkay;
  for (Var* variable : Span(api.getOrigVars(scip), api.getNOrigVars(scip))) {
    const Retcode code = api.addVarLocksType(scip, variable, type, positive + negative, positive + negative);
    if (code != Retcode::kOkay) return code;
  }
  return Retcode::kOkay;
}

// In presolving, weak dual reductions take the model for complete. Afterwards they only use the objective limit.
Retcode AllowWeakDualReductions(Scip* scip, Conshdlr* self, bool allowed) {
  return SlotOf(self).screening ? api.setBoolParam(scip, "misc/allowweakdualreds", allowed) : Retcode::kOkay;
}

}  // namespace

void IncludeScreenPlugin(Scip* scip, SearchSlot& slot) {
  // A solution that another handler has refused is no candidate, and that handler deals with the node.
  const EnforceLp enforce_lp = [](Scip* scip, Conshdlr* self, Cons**, int, int, Bool refused, Enum* result) {
    return Ask(scip, self, kFeasible, kCutoff, result,
               [refused](Screen& screen) { return refused ? kFeasible : screen.Enforce(true); });
  };
  const EnforcePseudo enforce_pseudo = [](Scip* scip, Conshdlr* self, Cons**, int, int, Bool refused, Bool below_bound,
                                          Enum* result) {
    return Ask(scip, self, kFeasible, kCutoff, result, [refused, below_bound](Screen& screen) {
      if (below_bound) return kDidNotRun;
      return refused ? kFeasible : screen.Enforce(false);
    });
  };
  const ConsCheck check = [](Scip* scip, Conshdlr* self, Cons**, int, Sol* solution, Bool, Bool, Bool, Bool,
                             Enum* result) {
    return Ask(scip, self, kFeasible, kInfeasible, result,
               [solution](Screen& screen) { return screen.Check(solution); });
  };
  const ConsSeparateLp separate = [](Scip* scip, Conshdlr* self, Cons**, int, int, Enum* result) {
    return Ask(scip, self, kDidNotRun, kDidNotRun, result, [](Screen& screen) { return screen.Separate(); });
  };
  // A sub-SCIP has no screen, so it may offer solutions and must prove nothing.
  const ConshdlrCopy copy = [](Scip*, Conshdlr* self, Bool* valid) {
    *valid = !SlotOf(self).screening;
    return Retcode::kOkay;
  };
  const ConsInitsol on_solving = [](Scip* scip, Conshdlr* self, Cons**, int) {
    return AllowWeakDualReductions(scip, self, true);
  };
  const ConsExitsol on_restart = [](Scip* scip, Conshdlr* self, Cons**, int, Bool) {
    return AllowWeakDualReductions(scip, self, false);
  };
  Conshdlr* handler = nullptr;
  ok(api.includeConshdlrBasic(scip, &handler, "dscipscreen", "lets the caller decide on solutions", kLast, kLast, -1,
                              false, enforce_lp, enforce_pseudo, check, Lock,
                              reinterpret_cast<SCIP_ConshdlrData*>(&slot)));
  ok(api.setConshdlrSepa(scip, handler, separate, nullptr, 1, -kLast, false));
  ok(api.setConshdlrCopy(scip, handler, copy, nullptr));
  ok(api.setConshdlrInitsol(scip, handler, on_solving));
  ok(api.setConshdlrExitsol(scip, handler, on_restart));
}

Enum Screen::Check(Sol* solution) {
  // When presolving has fixed every variable, SCIP takes a refusal of the one point that is left for a proof.
  const Origin origin = api.getNVars(scip_) == 0 ? Origin::kLeaf : Origin::kHeuristic;
  const Verdict verdict = hooks_.OnCandidate(space_.OriginalValues(solution), origin);
  return verdict == Verdict::kKeep ? kFeasible : kInfeasible;
}

Enum Screen::Enforce(bool has_lp) {
  if (AddQueued()) return kConsAdded;
  const std::vector<double> values = space_.OriginalValues(nullptr);
  const auto is_infinite = [](double value) { return std::abs(value) >= kScipInfinity; };
  if (!has_lp && std::any_of(values.begin(), values.end(), is_infinite)) return kSolveLp;

  Origin origin = api.getNPseudoBranchCands(scip_) > 0 ? Origin::kNode : Origin::kLeaf;
  if (has_lp && api.getLPSolstat(scip_) == kLpUnboundedRay) origin = Origin::kRay;
  if (hooks_.OnCandidate(values, origin) == Verdict::kPrune) return kCutoff;
  if (AddQueued()) return kConsAdded;
  // SCIP branches on an integer variable that is not fixed yet. The hooks leave a leaf open only to stop the search.
  return origin == Origin::kNode ? kInfeasible : kCutoff;
}

bool Screen::AddQueued() {
  const bool any = !queued_.empty();
  for (const LinearConstraints& batch : std::exchange(queued_, {})) {
    for (size_t at = 0; at < batch.rows.size(); ++at) {
      LinearRow row = space_.Express(batch, at);
      Cons* constraint = nullptr;
      // It stays for good, but may leave the LP while it has slack.
      ok(api.createConsLinear(scip_, &constraint, "lazy", static_cast<int>(row.variables.size()), row.variables.data(),
                              row.coefficients.data(), row.lower, row.upper, true, true, true, true, true, false, false,
                              false, true, false));
      const Retcode added = api.addCons(scip_, constraint);
      ok(api.releaseCons(scip_, &constraint));
      ok(added);
    }
  }
  return any;
}

}  // namespace dscip
