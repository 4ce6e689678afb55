#include <array>
#include <optional>
#include <utility>

#include "binding/bindings.h"
#include "binding/convert.h"
#include "binding/search_run.h"
#include "scip/check.h"
#include "scip/original.h"
#include "scip/outline.h"
#include "scip/parameters.h"
#include "scip/ranges.h"
#include "scip/scip_error.h"
#include "search/plugins.h"

namespace dscip {
namespace {

constexpr std::array kOutcomeNames{"closed", "unbounded", "infeasible-or-unbounded", "memory-limit", "stopped",
                                   "ray",    "time-limit"};

// Holds a flag up for as long as it lives.
class Raised {
 public:
  explicit Raised(bool& flag) : flag_(flag) { flag_ = true; }
  ~Raised() { flag_ = false; }
  Raised(const Raised&) = delete;
  Raised& operator=(const Raised&) = delete;

 private:
  bool& flag_;
};

class Solver : public Napi::ObjectWrap<Solver> {
 public:
  explicit Solver(const Napi::CallbackInfo& info) : ObjectWrap(info), joins_(ToText(info[0]) == "tree") {
    Guarded(info.Env(), [this] {
      instance_.emplace();
      IncludeRecordPlugins(instance_->scip(), slot_);
      if (joins_) IncludeTreePlugins(instance_->scip(), slot_);
    });
  }

  static Napi::Function Define(Napi::Env env) {
    return DefineClass(env, "Solver",
                       {Method<&Solver::Free>("free"),
                        Method<&Solver::Resume>("resume"),
                        Method<&Solver::Pause>("pause"),
                        Method<&Solver::HasSymmetry>("hasSymmetry"),
                        Method<&Solver::Tighten>("tighten"),
                        Method<&Solver::Iterations>("iterations"),
                        Method<&Solver::Settle>("settle"),
                        Method<&Solver::Complete>("complete"),
                        Method<&Solver::Transform>("transform"),
                        Method<&Solver::LimitObjective>("addObjectiveRow"),
                        Method<&Solver::Ranges>("widestRow"),
                        Method<&Solver::Clear>("clear"),
                        Method<&Solver::Set>("set"),
                        Method<&Solver::Read>("read"),
                        Method<&Solver::Load>("load"),
                        Method<&Solver::Names>("names"),
                        Method<&Solver::Columns>("columns"),
                        Method<&Solver::Rows>("rows"),
                        Method<&Solver::Check<&Feasible::objective>>("check"),
                        Method<&Solver::Check<&Feasible::violation>>("violation"),
                        Method<&Solver::RestrictTo>("restrict"),
                        Method<&Solver::Suggest>("suggest"),
                        Method<&Solver::ZeroObjective>("dropObjective"),
                        Method<&Solver::LiftCosts>("liftCosts"),
                        Method<&Solver::Solve>("solve"),
                        Method<&Solver::Rewind>("rewind"),
                        Method<&Solver::Stop>("stop"),
                        Method<&Solver::Offer>("offer"),
                        Method<&Solver::Receive>("receive"),
                        Method<&Solver::WatchTree>("watchTree"),
                        Method<&Solver::WantRelaxation>("wantRelaxation"),
                        Method<&Solver::Share>("snapshot"),
                        Method<&Solver::Give>("give"),
                        Method<&Solver::Frontier>("frontier"),
                        Method<&Solver::Pseudocosts>("pseudocosts"),
                        Method<&Solver::ListConstraints>("outline"),
                        Method<&Solver::Print>("print"),
                        Method<&Solver::ScreenSolutions>("screen"),
                        Method<&Solver::AddRows>("addRows"),
                        Method<&Solver::Size>("size"),
                        Method<&Solver::RelaxTo>("relax")});
  }

 private:
  using Call = Napi::CallbackInfo;

  template <auto kBody>
  Napi::Value Invoke(const Call& info) {
    return Guarded(info.Env(), [&] { return (this->*kBody)(info); });
  }
  template <auto kBody>
  static PropertyDescriptor Method(const char* name) {
    return InstanceMethod<&Solver::Invoke<kBody>>(name);
  }

  Instance& Any() {
    if (!instance_) throw std::logic_error("this solver was freed");
    return *instance_;
  }
  Instance& Idle() {
    if (slot_.search != nullptr) throw std::logic_error("this solver is solving");
    return Any();
  }
  Instance& WithModel() {
    if (api.getStage(Any().scip()) < kStageProblem) throw std::logic_error("this solver has no model");
    return Any();
  }
  Instance& Unsolved() {
    if (api.getStage(Idle().scip()) != kStageProblem) throw std::logic_error("this solver has no unsolved model");
    return Any();
  }
  Search& Running() const {
    if (slot_.search == nullptr) throw std::logic_error("this solver is not solving");
    return *slot_.search;
  }

  void Free(const Call& /*info*/) {
    if (run_ && !run_->driven()) run_.reset();
    if (instance_) Idle();
    instance_.reset();
    snapshot_.reset();
  }
  void Clear(const Call& /*info*/) {
    Idle().Clear();
    slot_.screening = false;
    snapshot_.reset();
  }
  void Set(const Call& info) { SetParameter(Idle().scip(), ToText(info[0]), ToText(info[1])); }

  Napi::Value Read(const Call& info) {
    if (joins_) throw std::logic_error("this solver takes a snapshot");
    const auto bytes = ExpectArray<uint8_t>(info[0]);
    auto model = Napi::Object::New(info.Env());
    model["warnings"] = ToJs(info.Env(), Idle().Read(bytes.Data(), bytes.ElementLength(), ToText(info[1])));
    model["sense"] = api.getObjsense(Any().scip());
    model["offset"] = Any().Offset();
    model["linear"] = IsLinear(Any());
    model["nonlinear"] = IsNonlinear(Any());
    return model;
  }
  void Load(const Call& info) {
    if (!joins_) throw std::logic_error("this solver takes a model");
    Instance& instance = Idle();
    const auto bytes = ExpectArray<uint8_t>(info[0]);
    snapshot_ = Snapshot::Decode(bytes.Data(), bytes.ElementLength());
    LoadSnapshot(instance, *snapshot_);
  }

  Napi::Value Names(const Call& info) {
    std::vector<std::string> names;
    for (Var* variable : Any().variables()) names.emplace_back(api.varGetName(variable));
    return ToJs(info.Env(), names);
  }
  Napi::Value Columns(const Call& info) {
    std::vector<uint8_t> integer;
    std::vector<double> lower;
    std::vector<double> upper;
    std::vector<double> objective;
    for (Var* variable : Any().variables()) {
      integer.push_back(api.varGetType(variable) == kBinary || api.varGetType(variable) == kInteger ? 1 : 0);
      lower.push_back(FromScip(api.varGetLbGlobal(variable)));
      upper.push_back(FromScip(api.varGetUbGlobal(variable)));
      objective.push_back(Any().Cost(variable));
    }
    auto columns = Napi::Object::New(info.Env());
    columns["integer"] = ToJs(info.Env(), integer);
    columns["lower"] = ToJs(info.Env(), lower);
    columns["upper"] = ToJs(info.Env(), upper);
    columns["objective"] = ToJs(info.Env(), objective);
    return columns;
  }
  Napi::Value Rows(const Call& info) {
    const LinearConstraints listed = ListLinearConstraints(Unsolved());
    auto rows = Napi::Object::New(info.Env());
    rows["starts"] = ToJs(info.Env(), listed.rows.starts);
    rows["columns"] = ToJs(info.Env(), listed.rows.columns);
    rows["values"] = ToJs(info.Env(), listed.rows.values);
    rows["lower"] = ToJs(info.Env(), listed.lower);
    rows["upper"] = ToJs(info.Env(), listed.upper);
    return rows;
  }
  Napi::Value ListConstraints(const Call& info) {
    const Outline listed = OutlineOf(Unsolved());
    auto outline = Napi::Object::New(info.Env());
    outline["names"] = ToJs(info.Env(), listed.names);
    outline["kinds"] = ToJs(info.Env(), listed.kinds);
    outline["starts"] = ToJs(info.Env(), listed.variables.starts);
    outline["columns"] = ToJs(info.Env(), listed.variables.columns);
    return outline;
  }
  std::string Print(const Call& info) { return PrintConstraint(Unsolved(), ToInteger(info[0])); }
  void RelaxTo(const Call& info) {
    Relax(Unsolved(), ToVector<uint8_t>(info[0]), ToVector<double>(info[1]), ToVector<double>(info[2]));
  }
  template <double Feasible::*kFigure>
  Napi::Value Check(const Call& info) {
    const Raised own_check(slot_.checking);
    const auto feasible = CheckSolution(WithModel(), ToVector<double>(info[0]));
    return feasible ? Napi::Value::From(info.Env(), *feasible.*kFigure) : info.Env().Null();
  }
  Napi::Value Settle(const Call& info) {
    return ToJs(info.Env(), SettleObjectiveVariables(WithModel(), ToVector<double>(info[0])));
  }
  Napi::Value Complete(const Call& info) {
    const auto values = SolveAlone(Unsolved());
    return values ? ToJs(info.Env(), *values) : info.Env().Null();
  }
  void Transform(const Call& /*info*/) { ok(api.transformProb(Unsolved().scip())); }
  void LimitObjective(const Call& info) { AddObjectiveRow(Unsolved(), ToNumber(info[0]), ToNumber(info[1])); }
  Napi::Value Ranges(const Call& info) {
    const Spread widest = WidestRow(Unsolved());
    auto range = Napi::Object::New(info.Env());
    range["row"] = widest.row;
    range["least"] = widest.least;
    range["most"] = widest.most;
    range["variable"] = widest.variable;
    range["largest"] = widest.largest;
    return range;
  }
  Napi::Value Size(const Call& info) {
    Scip* scip = WithModel().scip();
    auto size = Napi::Object::New(info.Env());
    size["variables"] = api.getNVars(scip);
    size["integers"] = api.getNBinVars(scip) + api.getNIntVars(scip);
    size["constraints"] = api.getNConss(scip);
    return size;
  }
  void ScreenSolutions(const Call& /*info*/) {
    if (slot_.screening) return;
    if (api.getStage(Idle().scip()) > kStageProblem) throw std::logic_error("it is too late to screen this solver");
    if (!std::exchange(has_screen_, true)) IncludeScreenPlugin(Any().scip(), slot_);
    slot_.screening = true;
  }
  void AddRows(const Call& info) { Running().screen().Queue(ToConstraints(info[0])); }
  bool RestrictTo(const Call& info) { return Restrict(Unsolved(), ToBox(info[0])); }
  void Suggest(const Call& info) { SuggestSolution(Unsolved(), ToVector<double>(info[0])); }
  void ZeroObjective(const Call& /*info*/) { DropObjective(Unsolved()); }
  void LiftCosts(const Call& info) { Unsolved().LiftCosts(ToNumber(info[0])); }

  Napi::Value Solve(const Call& info) {
    Instance& instance = joins_ ? Idle() : Unsolved();
    if (joins_ && (!snapshot_ || api.getStage(instance.scip()) != kStageTransformed)) {
      throw std::logic_error("this solver has no unsolved snapshot");
    }
    const std::shared_ptr<Inbox> inbox = UnwrapInbox(info[0]);
    const auto options = info[1].As<Napi::Object>();
    const auto flag = [&options](const char* name) { return options.Get(name).ToBoolean().Value(); };
    const SearchOptions parsed{ToInteger(options.Get("job")),
                               ToInteger(options.Get("task")),
                               ToNumber(options.Get("limit")),
                               ToNumber(options.Get("rounding")),
                               flag("costUnit") ? ToNumber(options.Get("costUnit")) : 1,
                               flag("share"),
                               flag("trace"),
                               flag("pollEverywhere"),
                               flag("stopAtRay"),
                               flag("progressNodes") ? ToInteger(options.Get("progressNodes")) : 0,
                               flag("steady")};
    run_.emplace(instance, snapshot_ ? &*snapshot_ : nullptr, slot_, inbox, info[2].As<Napi::Object>(), parsed);
    return Resume(info);
  }
  Napi::Value Resume(const Call& info) {
    if (!run_ || run_->driven()) throw std::logic_error("this solver is not paused");
    try {
      const std::optional<Outcome> outcome = run_->Drive();
      // Where a search was paused, as in a heuristic's probing, SCIP's tree may not be fit to read.
      if (!outcome) return info.Env().Null();
      Napi::Object result = ToJs(info.Env(), Running().CurrentStanding());
      result["outcome"] = kOutcomeNames.at(static_cast<size_t>(*outcome));
      run_.reset();
      return result;
    } catch (...) {
      run_.reset();
      throw;
    }
  }
  void Pause(const Call& /*info*/) {
    Running();
    run_->Pause();
  }
  bool HasSymmetry(const Call& /*info*/) { return api.getSymmetryNGenerators(Any().scip()) > 0; }
  void Tighten(const Call& info) { Running().Tighten(ToNumber(info[0])); }
  Napi::Value Iterations(const Call& info) {
    Running();
    return Napi::Value::From(info.Env(), static_cast<double>(api.getNLPIterations(Any().scip())));
  }
  void Rewind(const Call& /*info*/) { ok(api.freeTransform(Idle().scip())); }

  void Stop(const Call& /*info*/) { Running().Stop(); }
  void Offer(const Call& info) { Running().Offer(ToVector<double>(info[0])); }
  void Receive(const Call& info) {
    Running().tree().Receive(ToNodes(info[0]), info[1].IsNull() ? std::vector<double>() : ToVector<double>(info[1]));
  }
  void WatchTree(const Call& info) { Running().WatchTree(info[0].ToBoolean()); }
  void WantRelaxation(const Call& /*info*/) { Running().WantRelaxation(); }
  Napi::Value Share(const Call& info) {
    const auto snapshot = Running().tree().Share();
    return snapshot ? ToJs(info.Env(), snapshot->Encode()) : info.Env().Null();
  }
  Napi::Value Give(const Call& info) { return ToJs(info.Env(), Running().tree().Give(ToInteger(info[0]))); }
  Napi::Value Frontier(const Call& info) { return ToJs(info.Env(), Running().tree().Cover()); }
  Napi::Value Pseudocosts(const Call& info) { return ToJs(info.Env(), Running().tree().Pseudocosts()); }

  const bool joins_;
  bool has_screen_ = false;
  // SCIP's plugins point here until it is freed, so this comes first.
  SearchSlot slot_;
  std::optional<Snapshot> snapshot_;
  std::optional<Instance> instance_;
  std::optional<SearchRun> run_;
};

}  // namespace

Napi::Function DefineSolver(Napi::Env env) { return Solver::Define(env); }

}  // namespace dscip
