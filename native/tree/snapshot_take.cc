#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>
#include <set>
#include <string_view>
#include <unordered_set>

#include "scip/scip_error.h"
#include "tree/snapshot.h"

namespace dscip {
namespace {

// Cliques only speed up propagation, so a huge table is cut short.
constexpr size_t kMostCliqueEntries = 2'000'000;

constexpr ConstraintFlags kModelFlags{1, 1, 1, 1, 1, 0, 0, 0};
constexpr ConstraintFlags kCutFlags{1, 1, 0, 0, 0, 0, 1, 0};
constexpr ConstraintFlags kCutoffFlags{0, 0, 0, 0, 0, 0, 0, 1};

bool IsActive(Var* variable) {
  const Enum status = api.varGetStatus(variable);
  return status == kVarLoose || status == kVarColumn;
}

bool IsLiteral(Var* variable) {
  return api.varIsBinary(variable) && (IsActive(variable) || (api.varGetStatus(variable) == kVarNegated &&
                                                              IsActive(api.varGetNegationVar(variable))));
}

int32_t LiteralColumn(Var* literal) {
  return IsActive(literal) ? api.varGetProbindex(literal) : ~api.varGetProbindex(api.varGetNegationVar(literal));
}

ConstraintFlags FlagsOf(Cons* constraint) {
  const auto flag = [constraint](Bool (*get)(Cons*)) { return static_cast<uint8_t>(get(constraint) != 0); };
  return {flag(api.consIsInitial),    flag(api.consIsSeparated), flag(api.consIsEnforced),  flag(api.consIsChecked),
          flag(api.consIsPropagated), flag(api.consIsDynamic),   flag(api.consIsRemovable), 0};
}

// SCIP propagates its special kinds of linear constraint much faster than the general one.
ConstraintKind KindOf(std::string_view handler, const LinearRow& row) {
  const auto all = [&row](bool (*test)(Var*)) { return std::all_of(row.variables.begin(), row.variables.end(), test); };
  if (handler == "varbound") return all(IsActive) ? ConstraintKind::kVariableBound : ConstraintKind::kLinear;
  if (handler == "linear" || !all(IsLiteral)) return ConstraintKind::kLinear;
  if (handler == "knapsack") return ConstraintKind::kKnapsack;
  if (handler == "logicor") return ConstraintKind::kClause;
  if (row.lower == row.upper) return ConstraintKind::kPartition;
  return row.upper < kScipInfinity ? ConstraintKind::kPacking : ConstraintKind::kCovering;
}

class SnapshotTaker {
 public:
  explicit SnapshotTaker(Instance& instance) : instance_(instance), scip_(instance.scip()) {}

  std::optional<Snapshot> Take(double scale, double offset) {
    snapshot_.objective = {scale, offset, api.isObjIntegral(scip_)};
    for (Var* variable : Span(api.getVars(scip_), api.getNVars(scip_))) AddVariable(variable, api.varGetObj(variable));
    AddCuts();
    for (Cons* constraint : Span(api.getConss(scip_), api.getNConss(scip_))) {
      const bool needed = api.consIsChecked(constraint);
      if (api.consIsLocal(constraint) || (!needed && api.consIsConflict(constraint))) continue;
      if (!AddConstraint(constraint) && needed) return std::nullopt;
    }
    // SCIP turns a row that caps the objective into its cutoff bound, and then keeps that row out of the LP.
    EndConstraint(ConstraintKind::kLinear, kCutoffFlags, -kScipInfinity, api.getCutoffbound(scip_));
    AddCliques();
    AddOriginals();
    return std::move(snapshot_);
  }

 private:
  int32_t AddVariable(Var* variable, double objective) {
    const Enum type = api.varGetType(variable);
    const Enum implied = api.varGetImplType(variable);
    snapshot_.variables.push_back({
        api.varGetLbGlobal(variable),
        api.varGetUbGlobal(variable),
        objective,
        type == kBinary ? VariableKind::kBinary
                        : (type == kInteger ? VariableKind::kInteger : VariableKind::kContinuous),
        implied == kNotImplied ? Implied::kNo : (implied == kWeaklyImplied ? Implied::kWeakly : Implied::kStrongly),
        SourceOf(variable, instance_.variables()),
    });
    return static_cast<int32_t>(snapshot_.variables.size()) - 1;
  }

  // The column of any variable. One that presolving removed comes back, tied to the active ones by an equation.
  int32_t Column(Var* variable) {
    if (IsActive(variable)) return api.varGetProbindex(variable);
    if (const auto known = restored_.find(variable); known != restored_.end()) return known->second;
    const int32_t column = AddVariable(variable, 0);
    restored_[variable] = column;
    snapshot_.rows.Add(column, -1);
    AddLinear({{variable}, {1}, 0, 0}, kModelFlags);
    return column;
  }

  void EndConstraint(ConstraintKind kind, ConstraintFlags flags, double lower = 0, double upper = 0, size_t text = 0) {
    snapshot_.rows.EndRow();
    snapshot_.constraints.push_back({lower, upper, flags, kind, static_cast<uint32_t>(text)});
  }

  void AddLinear(LinearRow row, ConstraintFlags flags) {
    row.Shift(ToActiveVariables(scip_, row.variables, row.coefficients));
    for (size_t at = 0; at < row.variables.size(); ++at) {
      snapshot_.rows.Add(api.varGetProbindex(row.variables[at]), row.coefficients[at]);
    }
    EndConstraint(ConstraintKind::kLinear, flags, row.lower, row.upper);
  }

  void AddCuts() {
    for (Row* row : Span(api.getLPRows(scip_), api.getNLPRows(scip_))) {
      if (api.rowIsLocal(row) || api.rowIsModifiable(row)) continue;
      if (Cons* origin = api.rowGetOriginCons(row)) {
        // A constraint's own rows come back with the constraint.
        const std::string_view handler = HandlerName(origin);
        const bool own = std::strcmp(api.rowGetName(row), api.consGetName(origin)) == 0;
        if (own) in_lp_.insert(origin);
        if (own || (handler != "linear" && handler != "knapsack")) continue;
      }
      LinearRow cut{{}, {}, api.rowGetLhs(row), api.rowGetRhs(row)};
      const int count = api.rowGetNNonz(row);
      for (SCIP_Col* column : Span(api.rowGetCols(row), count)) cut.variables.push_back(api.colGetVar(column));
      cut.coefficients.assign(api.rowGetVals(row), api.rowGetVals(row) + count);
      cut.Shift(api.rowGetConstant(row));
      AddLinear(std::move(cut), kCutFlags);
    }
  }

  bool AddConstraint(Cons* constraint) {
    if (api.consIsModifiable(constraint)) return false;
    const std::string_view handler = HandlerName(constraint);
    ConstraintFlags flags = FlagsOf(constraint);
    if (in_lp_.count(constraint) > 0) flags.initial = 1;

    if (auto row = AsLinearRow(scip_, constraint)) {
      const ConstraintKind kind = KindOf(handler, *row);
      if (kind == ConstraintKind::kLinear) {
        AddLinear(std::move(*row), flags);
        return true;
      }
      for (size_t at = 0; at < row->variables.size(); ++at) {
        snapshot_.rows.Add(LiteralColumn(row->variables[at]), row->coefficients[at]);
      }
      EndConstraint(kind, flags, row->lower, row->upper);
      return true;
    }
    if (handler == "indicator") {
      // Its linear part is a constraint of its own. What remains: if the binary variable is 1, the slack is 0.
      const int32_t binary = Column(api.getBinaryVarIndicator(constraint));
      const int32_t slack = Column(api.getSlackVarIndicator(constraint));
      snapshot_.rows.Add(binary, 1);
      snapshot_.rows.Add(slack, 1);
      EndConstraint(ConstraintKind::kIndicator, flags);
      return true;
    }
    return AddAsText(constraint, handler, flags);
  }

  bool AddAsText(Cons* constraint, std::string_view handler, ConstraintFlags flags) {
    // Their text holds no coefficient that printing could round.
    static const std::set<std::string_view> logical{"and", "or", "xor", "SOS1", "SOS2"};
    static const std::set<std::string_view> symmetry{"orbitope_pp", "orbitope_full", "orbisack", "symresack"};
    // Bound disjunctions have bounds, which 15 digits give far within SCIP's tolerance.
    if (logical.count(handler) + symmetry.count(handler) == 0 && handler != "bounddisjunction") return false;
    const auto variables = VariablesOf(scip_, constraint);
    if (!variables) return false;
    std::map<std::string, Var*> by_name;
    for (Var* variable : *variables) {
      const std::string name = api.varGetName(variable);
      if (name.find_first_of("<>") != std::string::npos) return false;
      if (by_name.emplace(name, variable).first->second != variable) return false;
    }

    const std::string printed = instance_.Print(constraint);
    const size_t body = printed.find(std::string("<") + api.consGetName(constraint) + ">: ");
    if (body == std::string::npos) return false;
    std::string text = "[" + std::string(handler) + "] <c>: ";
    for (size_t at = body + std::strlen(api.consGetName(constraint)) + 4; at < printed.size(); ++at) {
      const size_t end = printed[at] == '<' ? printed.find_first_of("<>", at + 1) : std::string::npos;
      if (end == std::string::npos || printed[end] != '>' || printed[at + 1] == '=') {
        text += printed[at];
        continue;
      }
      const auto named = by_name.find(printed.substr(at + 1, end - at - 1));
      if (named == by_name.end()) return false;
      text += "<" + std::to_string(Column(named->second)) + ">";
      at = end;
    }
    snapshot_.text.insert(snapshot_.text.end(), text.begin(), text.end());
    // SCIP only propagates the symmetry constraints that it adds, but would take parsed ones for part of the model.
    // Enforcing a full orbitope can then go on for ever, with a cut that cuts nothing off.
    if (symmetry.count(handler) > 0 && flags.enforce == 0) flags.check = 0;
    flags.enforce |= flags.check;
    EndConstraint(ConstraintKind::kText, flags, 0, 0, text.size());
    return true;
  }

  void AddCliques() {
    for (SCIP_Clique* clique : Span(api.getCliques(scip_), api.getNCliques(scip_))) {
      if (snapshot_.cliques.columns.size() > kMostCliqueEntries) break;
      for (int at = 0; at < api.cliqueGetNVars(clique); ++at) {
        Var* variable = api.cliqueGetVars(clique)[at];
        if (!IsActive(variable)) continue;
        const int32_t column = api.varGetProbindex(variable);
        snapshot_.cliques.Add(api.cliqueGetValues(clique)[at] ? column : ~column, 1);
      }
      snapshot_.cliques.EndRow();
    }
  }

  void AddOriginals() {
    for (Var* original : instance_.variables()) {
      std::vector<Var*> variables{api.varGetTransVar(original)};
      std::vector<double> coefficients{1};
      snapshot_.original_constants.push_back(ToActiveVariables(scip_, variables, coefficients));
      for (size_t at = 0; at < variables.size(); ++at) {
        snapshot_.originals.Add(api.varGetProbindex(variables[at]), coefficients[at]);
      }
      snapshot_.originals.EndRow();
    }
  }

  Instance& instance_;
  Scip* scip_;
  Snapshot snapshot_;
  std::map<Var*, int32_t> restored_;
  std::unordered_set<Cons*> in_lp_;
};

}  // namespace

Source SourceOf(Var* transformed, const std::vector<Var*>& originals) {
  Source source{-1, 1, 0};
  ok(api.varGetOrigvarSum(&transformed, &source.scalar, &source.constant));
  if (transformed == nullptr) return source;
  const auto found = std::lower_bound(originals.begin(), originals.end(), transformed, [](Var* one, Var* other) {
    return api.varGetIndex(one) < api.varGetIndex(other);
  });
  if (found != originals.end() && *found == transformed) source.variable = found - originals.begin();
  return source;
}

std::optional<Snapshot> TakeSnapshot(Instance& instance, double scale, double offset) {
  return SnapshotTaker(instance).Take(scale, offset);
}

}  // namespace dscip
