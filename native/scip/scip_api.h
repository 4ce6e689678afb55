// The slice of SCIP 10's C API that dscip uses. The library is bound at run time, so building needs no SCIP headers.
// scripts/check-api.sh compares every line here with the real headers.
#pragma once

#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

struct Scip;
struct SCIP_BoundChg;
struct SCIP_Clique;
struct SCIP_Col;
struct SCIP_Cons;
struct SCIP_Conshdlr;
struct SCIP_ConshdlrData;
union SCIP_DomChg;
struct SCIP_Event;
struct SCIP_EventData;
struct SCIP_Eventhdlr;
struct SCIP_EventhdlrData;
struct SCIP_Expr;
struct SCIP_Heur;
struct SCIP_HeurData;
struct SCIP_LPi;
struct SCIP_Messagehdlr;
struct SCIP_MessagehdlrData;
struct SCIP_Node;
struct SCIP_Nodesel;
struct SCIP_NodeselData;
struct SCIP_Param;
struct SCIP_Prop;
struct SCIP_PropData;
struct SCIP_Row;
struct SCIP_Sol;
struct SCIP_Var;

namespace dscip {

constexpr int kScipMajorVersion = 10;

using Cons = SCIP_Cons;
using Conshdlr = SCIP_Conshdlr;
using Node = SCIP_Node;
using Row = SCIP_Row;
using Sol = SCIP_Sol;
using Var = SCIP_Var;
using Bool = unsigned int;
using Longint = long long;  // NOLINT(google-runtime-int): SCIP's own choice
using Enum = int;

// The compiler refuses to let one go unchecked: pass it to ok().
enum class [[nodiscard]] Retcode : int{kError = 0, kOkay = 1, kNoMemory = -1};

// clang-format off
#define DSCIP_SCIP_CONSTANTS(X) \
  X(Enum, kStageProblem, SCIP_STAGE_PROBLEM, 1) \
  X(Enum, kStageTransformed, SCIP_STAGE_TRANSFORMED, 3) \
  X(Enum, kStagePresolving, SCIP_STAGE_PRESOLVING, 5) \
  X(Enum, kStageSolving, SCIP_STAGE_SOLVING, 9) \
  X(Enum, kStatusOptimal, SCIP_STATUS_OPTIMAL, 1) \
  X(Enum, kStatusInfeasible, SCIP_STATUS_INFEASIBLE, 2) \
  X(Enum, kStatusUnbounded, SCIP_STATUS_UNBOUNDED, 3) \
  X(Enum, kStatusInfeasibleOrUnbounded, SCIP_STATUS_INFORUNBD, 4) \
  X(Enum, kStatusTimeLimit, SCIP_STATUS_TIMELIMIT, 23) \
  X(Enum, kStatusMemoryLimit, SCIP_STATUS_MEMLIMIT, 24) \
  X(Enum, kLpOptimal, SCIP_LPSOLSTAT_OPTIMAL, 1) \
  X(Enum, kLpUnboundedRay, SCIP_LPSOLSTAT_UNBOUNDEDRAY, 3) \
  X(Enum, kDidNotRun, SCIP_DIDNOTRUN, 1) \
  X(Enum, kFeasible, SCIP_FEASIBLE, 4) \
  X(Enum, kInfeasible, SCIP_INFEASIBLE, 5) \
  X(Enum, kCutoff, SCIP_CUTOFF, 7) \
  X(Enum, kConsAdded, SCIP_CONSADDED, 11) \
  X(Enum, kBranched, SCIP_BRANCHED, 13) \
  X(Enum, kSolveLp, SCIP_SOLVELP, 14) \
  X(Enum, kParamBool, SCIP_PARAMTYPE_BOOL, 0) \
  X(Enum, kParamInt, SCIP_PARAMTYPE_INT, 1) \
  X(Enum, kParamLongint, SCIP_PARAMTYPE_LONGINT, 2) \
  X(Enum, kParamReal, SCIP_PARAMTYPE_REAL, 3) \
  X(Enum, kParamChar, SCIP_PARAMTYPE_CHAR, 4) \
  X(Enum, kSettingDefault, SCIP_PARAMSETTING_DEFAULT, 0) \
  X(Enum, kSettingAggressive, SCIP_PARAMSETTING_AGGRESSIVE, 1) \
  X(Enum, kSettingFast, SCIP_PARAMSETTING_FAST, 2) \
  X(Enum, kSettingOff, SCIP_PARAMSETTING_OFF, 3) \
  X(Enum, kEmphasisDefault, SCIP_PARAMEMPHASIS_DEFAULT, 0) \
  X(Enum, kEmphasisCpSolver, SCIP_PARAMEMPHASIS_CPSOLVER, 1) \
  X(Enum, kEmphasisEasyCip, SCIP_PARAMEMPHASIS_EASYCIP, 2) \
  X(Enum, kEmphasisFeasibility, SCIP_PARAMEMPHASIS_FEASIBILITY, 3) \
  X(Enum, kEmphasisHardLp, SCIP_PARAMEMPHASIS_HARDLP, 4) \
  X(Enum, kEmphasisOptimality, SCIP_PARAMEMPHASIS_OPTIMALITY, 5) \
  X(Enum, kEmphasisNumerics, SCIP_PARAMEMPHASIS_NUMERICS, 10) \
  X(Enum, kEmphasisBenchmark, SCIP_PARAMEMPHASIS_BENCHMARK, 11) \
  X(Enum, kVarLoose, SCIP_VARSTATUS_LOOSE, 1) \
  X(Enum, kVarColumn, SCIP_VARSTATUS_COLUMN, 2) \
  X(Enum, kVarNegated, SCIP_VARSTATUS_NEGATED, 6) \
  X(Enum, kBinary, SCIP_VARTYPE_BINARY, 0) \
  X(Enum, kInteger, SCIP_VARTYPE_INTEGER, 1) \
  X(Enum, kContinuous, SCIP_VARTYPE_CONTINUOUS, 3) \
  X(Enum, kNotImplied, SCIP_IMPLINTTYPE_NONE, 0) \
  X(Enum, kWeaklyImplied, SCIP_IMPLINTTYPE_WEAK, 1) \
  X(Enum, kStronglyImplied, SCIP_IMPLINTTYPE_STRONG, 2) \
  X(Enum, kChangeByBranching, SCIP_BOUNDCHGTYPE_BRANCHING, 0) \
  X(Enum, kUpperBound, SCIP_BOUNDTYPE_UPPER, 1) \
  X(Enum, kDownwards, SCIP_BRANCHDIR_DOWNWARDS, 0) \
  X(Enum, kUpwards, SCIP_BRANCHDIR_UPWARDS, 1) \
  X(Enum, kLpMinimize, SCIP_OBJSEN_MINIMIZE, 1) \
  X(uint64_t, kPresolveRound, SCIP_EVENTTYPE_PRESOLVEROUND, 0x40000) \
  X(uint64_t, kNodeFocused, SCIP_EVENTTYPE_NODEFOCUSED, 0x80000) \
  X(uint64_t, kNodeBranched, SCIP_EVENTTYPE_NODEBRANCHED, 0x400000) \
  X(uint64_t, kNodeSolved, SCIP_EVENTTYPE_NODESOLVED, 0x700000) \
  X(uint64_t, kLpEvent, SCIP_EVENTTYPE_LPEVENT, 0x6000000) \
  X(uint64_t, kBestSolFound, SCIP_EVENTTYPE_BESTSOLFOUND, 0x10000000) \
  X(unsigned, kPropBeforeLp, SCIP_PROPTIMING_BEFORELP, 0x1) \
  X(unsigned, kHeurBeforeNode, SCIP_HEURTIMING_BEFORENODE, 0x1) \
  X(unsigned, kHeurDuringLpLoop, SCIP_HEURTIMING_DURINGLPLOOP, 0x2) \
  X(unsigned, kHeurAfterLpLoop, SCIP_HEURTIMING_AFTERLPLOOP, 0x4) \
  X(unsigned, kHeurAfterNode, SCIP_HEURTIMING_AFTERNODE, 0x18)

// The ten flags that end most of SCIP's constraint constructors.
#define DSCIP_FLAGS Bool, Bool, Bool, Bool, Bool, Bool, Bool, Bool, Bool, Bool

#define DSCIP_SCIP_FUNCTIONS(X) \
  X(Retcode, addClique, (Scip*, Var**, Bool*, int, Bool, Bool*, int*)) \
  X(Retcode, addCons, (Scip*, Cons*)) \
  X(Retcode, addOrigObjoffset, (Scip*, double)) \
  X(Retcode, addSolFree, (Scip*, Sol**, Bool*)) \
  X(Retcode, addVar, (Scip*, Var*)) \
  X(Retcode, addVarLocksType, (Scip*, Var*, Enum, int, int)) \
  X(Enum, boundchgGetBoundchgtype, (SCIP_BoundChg*)) \
  X(Enum, boundchgGetBoundtype, (SCIP_BoundChg*)) \
  X(double, boundchgGetNewbound, (SCIP_BoundChg*)) \
  X(Var*, boundchgGetVar, (SCIP_BoundChg*)) \
  X(Retcode, calcIntegralScalar, (double*, int, double, double, Longint, double, double*, Bool*)) \
  X(Retcode, catchEvent, (Scip*, uint64_t, SCIP_Eventhdlr*, SCIP_EventData*, int*)) \
  X(Retcode, checkSolOrig, (Scip*, Sol*, Bool*, Bool, Bool)) \
  X(Retcode, chgVarLb, (Scip*, Var*, double)) \
  X(Retcode, chgVarLbNode, (Scip*, Node*, Var*, double)) \
  X(Retcode, chgVarObj, (Scip*, Var*, double)) \
  X(Retcode, chgVarType, (Scip*, Var*, Enum, Bool*)) \
  X(Retcode, chgVarUb, (Scip*, Var*, double)) \
  X(Retcode, chgVarUbNode, (Scip*, Node*, Var*, double)) \
  X(int, cliqueGetNVars, (SCIP_Clique*)) \
  X(Bool*, cliqueGetValues, (SCIP_Clique*)) \
  X(Var**, cliqueGetVars, (SCIP_Clique*)) \
  X(Var*, colGetVar, (SCIP_Col*)) \
  X(Conshdlr*, consGetHdlr, (Cons*)) \
  X(double, consGetLhs, (Scip*, Cons*, Bool*)) \
  X(const char*, consGetName, (Cons*)) \
  X(double, consGetRhs, (Scip*, Cons*, Bool*)) \
  X(SCIP_ConshdlrData*, conshdlrGetData, (Conshdlr*)) \
  X(const char*, conshdlrGetName, (Conshdlr*)) \
  X(Bool, consIsChecked, (Cons*)) \
  X(Bool, consIsConflict, (Cons*)) \
  X(Bool, consIsDynamic, (Cons*)) \
  X(Bool, consIsEnforced, (Cons*)) \
  X(Bool, consIsInitial, (Cons*)) \
  X(Bool, consIsLocal, (Cons*)) \
  X(Bool, consIsModifiable, (Cons*)) \
  X(Bool, consIsPropagated, (Cons*)) \
  X(Bool, consIsRemovable, (Cons*)) \
  X(Bool, consIsSeparated, (Cons*)) \
  X(Retcode, create, (Scip**)) \
  X(Retcode, createChild, (Scip*, Node**, double, double)) \
  X(Retcode, createConsIndicator, (Scip*, Cons**, const char*, Var*, int, Var**, double*, double, Bool, Bool, \
      Bool, Bool, Bool, Bool, Bool, Bool, Bool)) \
  X(Retcode, createConsKnapsack, (Scip*, Cons**, const char*, int, Var**, Longint*, Longint, DSCIP_FLAGS)) \
  X(Retcode, createConsLinear, (Scip*, Cons**, const char*, int, Var**, double*, double, double, DSCIP_FLAGS)) \
  X(Retcode, createConsLogicor, (Scip*, Cons**, const char*, int, Var**, DSCIP_FLAGS)) \
  X(Retcode, createConsSetcover, (Scip*, Cons**, const char*, int, Var**, DSCIP_FLAGS)) \
  X(Retcode, createConsSetpack, (Scip*, Cons**, const char*, int, Var**, DSCIP_FLAGS)) \
  X(Retcode, createConsSetpart, (Scip*, Cons**, const char*, int, Var**, DSCIP_FLAGS)) \
  X(Retcode, createConsVarbound, (Scip*, Cons**, const char*, Var*, Var*, double, double, double, DSCIP_FLAGS)) \
  X(Retcode, createOrigSol, (Scip*, Sol**, SCIP_Heur*)) \
  X(Retcode, createPartialSol, (Scip*, Sol**, SCIP_Heur*)) \
  X(Retcode, createProbBasic, (Scip*, const char*)) \
  X(Retcode, createSol, (Scip*, Sol**, SCIP_Heur*)) \
  X(Retcode, createVarImpl, (Scip*, Var**, const char*, double, double, double, Enum, Enum, Bool, Bool, Unused, \
      Unused, Unused, Unused, Unused)) \
  X(Retcode, cutoffNode, (Scip*, Node*)) \
  X(Retcode, delCons, (Scip*, Cons*)) \
  X(SCIP_BoundChg*, domchgGetBoundchg, (SCIP_DomChg*, int)) \
  X(int, domchgGetNBoundchgs, (SCIP_DomChg*)) \
  X(Retcode, evalExpr, (Scip*, SCIP_Expr*, Sol*, Longint)) \
  X(Sol*, eventGetSol, (SCIP_Event*)) \
  X(uint64_t, eventGetType, (SCIP_Event*)) \
  X(SCIP_EventhdlrData*, eventhdlrGetData, (SCIP_Eventhdlr*)) \
  X(double, exprGetEvalValue, (SCIP_Expr*)) \
  X(double, feastol, (Scip*)) \
  X(Retcode, free, (Scip**)) \
  X(Retcode, freeProb, (Scip*)) \
  X(Retcode, freeSol, (Scip*, Sol**)) \
  X(Retcode, freeTransform, (Scip*)) \
  X(Node*, getBestChild, (Scip*)) \
  X(Node*, getBestNode, (Scip*)) \
  X(Node*, getBestSibling, (Scip*)) \
  X(Sol*, getBestSol, (Scip*)) \
  X(Var*, getBinaryVarIndicator, (Cons*)) \
  X(Retcode, getBoolParam, (Scip*, const char*, Bool*)) \
  X(SCIP_Clique**, getCliques, (Scip*)) \
  X(Retcode, getConsNVars, (Scip*, Cons*, int*, Bool*)) \
  X(Cons**, getConss, (Scip*)) \
  X(Retcode, getConsVals, (Scip*, Cons*, double*, int, Bool*)) \
  X(Retcode, getConsVars, (Scip*, Cons*, Var**, int, Bool*)) \
  X(double, getCutoffbound, (Scip*)) \
  X(int, getDepth, (Scip*)) \
  X(double, getDualbound, (Scip*)) \
  X(SCIP_Expr*, getExprNonlinear, (Cons*)) \
  X(Node*, getFocusNode, (Scip*)) \
  X(Retcode, getIntParam, (Scip*, const char*, int*)) \
  X(double, getLhsNonlinear, (Cons*)) \
  X(double, getLocalLowerbound, (Scip*)) \
  X(double, getLowerbound, (Scip*)) \
  X(Row**, getLPRows, (Scip*)) \
  X(Enum, getLPSolstat, (Scip*)) \
  X(int, getNBinVars, (Scip*)) \
  X(int, getNCliques, (Scip*)) \
  X(int, getNConss, (Scip*)) \
  X(Retcode, getNegatedVar, (Scip*, Var*, Var**)) \
  X(int, getNIntVars, (Scip*)) \
  X(Longint, getNLPIterations, (Scip*)) \
  X(int, getNLPRows, (Scip*)) \
  X(Longint, getNNodes, (Scip*)) \
  X(int, getNNodesLeft, (Scip*)) \
  X(int, getNOrigConss, (Scip*)) \
  X(int, getNOrigVars, (Scip*)) \
  X(int, getNPseudoBranchCands, (Scip*)) \
  X(int, getNRuns, (Scip*)) \
  X(int, getNSols, (Scip*)) \
  X(Longint, getNTotalNodes, (Scip*)) \
  X(int, getNVars, (Scip*)) \
  X(double, getObjlimit, (Scip*)) \
  X(Enum, getObjsense, (Scip*)) \
  X(Retcode, getOpenNodesData, (Scip*, Node***, Node***, Node***, int*, int*, int*)) \
  X(Cons**, getOrigConss, (Scip*)) \
  X(double, getOrigObjoffset, (Scip*)) \
  X(Var**, getOrigVars, (Scip*)) \
  X(SCIP_Param*, getParam, (Scip*, const char*)) \
  X(int, getPlungeDepth, (Scip*)) \
  X(double, getPrimalbound, (Scip*)) \
  X(Node*, getPrioChild, (Scip*)) \
  X(Node*, getPrioSibling, (Scip*)) \
  X(Retcode, getProbvarLinearSum, (Scip*, Var**, double*, int*, int, double*, int*)) \
  X(double, getRhsNonlinear, (Cons*)) \
  X(Var*, getSlackVarIndicator, (Cons*)) \
  X(double, getSolOrigObj, (Scip*, Sol*)) \
  X(Sol**, getSols, (Scip*)) \
  X(double, getSolVal, (Scip*, Sol*, Var*)) \
  X(Enum, getStage, (Scip*)) \
  X(Enum, getStatus, (Scip*)) \
  X(int, getSymmetryNGenerators, (Scip*)) \
  X(double, getTransObjscale, (Scip*)) \
  X(double, getUpperbound, (Scip*)) \
  X(double, getVarPseudocost, (Scip*, Var*, Enum)) \
  X(double, getVarPseudocostCount, (Scip*, Var*, Enum)) \
  X(double, getVarRedcost, (Scip*, Var*)) \
  X(Var**, getVars, (Scip*)) \
  X(Bool, hasCurrentNodeLP, (Scip*)) \
  X(SCIP_HeurData*, heurGetData, (SCIP_Heur*)) \
  X(Retcode, includeConshdlrBasic, (Scip*, Conshdlr**, const char*, const char*, int, int, int, Bool, EnforceLp, \
      EnforcePseudo, ConsCheck, ConsLock, SCIP_ConshdlrData*)) \
  X(Retcode, includeDefaultPlugins, (Scip*)) \
  X(Retcode, includeEventhdlrBasic, (Scip*, SCIP_Eventhdlr**, const char*, const char*, EventExec, \
      SCIP_EventhdlrData*)) \
  X(Retcode, includeHeurBasic, (Scip*, SCIP_Heur**, const char*, const char*, char, int, int, int, int, unsigned, \
      Bool, HeurExec, SCIP_HeurData*)) \
  X(Retcode, includeNodeselBasic, (Scip*, SCIP_Nodesel**, const char*, const char*, int, int, NodeSelect, \
      NodeCompare, SCIP_NodeselData*)) \
  X(Retcode, includePropBasic, (Scip*, SCIP_Prop**, const char*, const char*, int, int, Bool, unsigned, PropExec, \
      SCIP_PropData*)) \
  X(Bool, inProbing, (Scip*)) \
  X(Bool, inRepropagation, (Scip*)) \
  X(Retcode, interruptLP, (Scip*, Bool)) \
  X(Retcode, interruptSolve, (Scip*)) \
  X(Bool, isGT, (Scip*, double, double)) \
  X(Bool, isLT, (Scip*, double, double)) \
  X(Bool, isObjChangedProbing, (Scip*)) \
  X(Bool, isObjIntegral, (Scip*)) \
  X(Bool, isStopped, (Scip*)) \
  X(Retcode, lpiAddCols, (SCIP_LPi*, int, const double*, const double*, const double*, char**, int, const int*, \
      const int*, const double*)) \
  X(Retcode, lpiAddRows, (SCIP_LPi*, int, const double*, const double*, char**, int, const int*, const int*, \
      const double*)) \
  X(Retcode, lpiCreate, (SCIP_LPi**, SCIP_Messagehdlr*, const char*, Enum)) \
  X(Retcode, lpiFree, (SCIP_LPi**)) \
  X(Retcode, lpiGetDualfarkas, (SCIP_LPi*, double*)) \
  X(Retcode, lpiGetSol, (SCIP_LPi*, double*, double*, double*, double*, double*)) \
  X(Bool, lpiHasDualRay, (SCIP_LPi*)) \
  X(double, lpiInfinity, (SCIP_LPi*)) \
  X(Retcode, lpiInterrupt, (SCIP_LPi*, Bool)) \
  X(Bool, lpiIsOptimal, (SCIP_LPi*)) \
  X(Bool, lpiIsPrimalInfeasible, (SCIP_LPi*)) \
  X(Retcode, lpiSolveDual, (SCIP_LPi*)) \
  X(Retcode, messagehdlrCreate, (SCIP_Messagehdlr**, Bool, const char*, Bool, MessagePrinter, MessagePrinter, \
      MessagePrinter, MessageFree, SCIP_MessagehdlrData*)) \
  X(SCIP_MessagehdlrData*, messagehdlrGetData, (SCIP_Messagehdlr*)) \
  X(Retcode, messagehdlrRelease, (SCIP_Messagehdlr**)) \
  X(void, messageSetErrorPrinting, (ErrorPrinter, void*)) \
  X(int, nodeGetDepth, (Node*)) \
  X(SCIP_DomChg*, nodeGetDomchg, (Node*)) \
  X(double, nodeGetEstimate, (Node*)) \
  X(double, nodeGetLowerbound, (Node*)) \
  X(Longint, nodeGetNumber, (Node*)) \
  X(Node*, nodeGetParent, (Node*)) \
  X(SCIP_NodeselData*, nodeselGetData, (SCIP_Nodesel*)) \
  X(char*, paramGetString, (SCIP_Param*)) \
  X(Enum, paramGetType, (SCIP_Param*)) \
  X(Retcode, parseCons, (Scip*, Cons**, const char*, DSCIP_FLAGS, Bool*)) \
  X(Retcode, printCons, (Scip*, Cons*, FILE*)) \
  X(SCIP_PropData*, propGetData, (SCIP_Prop*)) \
  X(Retcode, pruneTree, (Scip*)) \
  X(Retcode, readProb, (Scip*, const char*, const char*)) \
  X(Retcode, releaseCons, (Scip*, Cons**)) \
  X(Retcode, releaseVar, (Scip*, Var**)) \
  X(Retcode, resetParams, (Scip*)) \
  X(double, retransformObj, (Scip*, double)) \
  X(SCIP_Col**, rowGetCols, (Row*)) \
  X(double, rowGetConstant, (Row*)) \
  X(double, rowGetLhs, (Row*)) \
  X(const char*, rowGetName, (Row*)) \
  X(int, rowGetNNonz, (Row*)) \
  X(Cons*, rowGetOriginCons, (Row*)) \
  X(double, rowGetRhs, (Row*)) \
  X(double*, rowGetVals, (Row*)) \
  X(Bool, rowIsLocal, (Row*)) \
  X(Bool, rowIsModifiable, (Row*)) \
  X(Retcode, setBoolParam, (Scip*, const char*, Bool)) \
  X(Retcode, setCharParam, (Scip*, const char*, char)) \
  X(Retcode, setConshdlrCopy, (Scip*, Conshdlr*, ConshdlrCopy, Unused)) \
  X(Retcode, setConshdlrExitsol, (Scip*, Conshdlr*, ConsExitsol)) \
  X(Retcode, setConshdlrInitsol, (Scip*, Conshdlr*, ConsInitsol)) \
  X(Retcode, setConshdlrSepa, (Scip*, Conshdlr*, ConsSeparateLp, Unused, int, int, Bool)) \
  X(Retcode, setEmphasis, (Scip*, Enum, Bool)) \
  X(Retcode, setEventhdlrCopy, (Scip*, SCIP_Eventhdlr*, EventHook)) \
  X(Retcode, setEventhdlrExit, (Scip*, SCIP_Eventhdlr*, EventHook)) \
  X(Retcode, setEventhdlrInit, (Scip*, SCIP_Eventhdlr*, EventHook)) \
  X(Retcode, setHeuristics, (Scip*, Enum, Bool)) \
  X(Retcode, setIntParam, (Scip*, const char*, int)) \
  X(Retcode, setLongintParam, (Scip*, const char*, Longint)) \
  X(Retcode, setMessagehdlr, (Scip*, SCIP_Messagehdlr*)) \
  X(Retcode, setObjIntegral, (Scip*)) \
  X(Retcode, setObjlimit, (Scip*, double)) \
  X(Retcode, setPresolving, (Scip*, Enum, Bool)) \
  X(Retcode, setPropExitpre, (Scip*, SCIP_Prop*, PropHook)) \
  X(Retcode, setRealParam, (Scip*, const char*, double)) \
  X(Retcode, setSeparating, (Scip*, Enum, Bool)) \
  X(Retcode, setSolVal, (Scip*, Sol*, Var*, double)) \
  X(double, solGetAbsBoundViolation, (Sol*)) \
  X(double, solGetAbsConsViolation, (Sol*)) \
  X(double, solGetTime, (Sol*)) \
  X(Retcode, solve, (Scip*)) \
  X(Retcode, solveConcurrent, (Scip*)) \
  X(double, transformObj, (Scip*, double)) \
  X(Retcode, transformProb, (Scip*)) \
  X(Retcode, trySolFree, (Scip*, Sol**, Bool, Bool, Bool, Bool, Bool, Bool*)) \
  X(Retcode, updateCutoffbound, (Scip*, double)) \
  X(Retcode, updateNodeLowerbound, (Scip*, Node*, double)) \
  X(Retcode, updateVarPseudocost, (Scip*, Var*, double, double, double)) \
  X(Enum, varGetImplType, (Var*)) \
  X(int, varGetIndex, (Var*)) \
  X(double, varGetLbGlobal, (Var*)) \
  X(double, varGetLbLocal, (Var*)) \
  X(const char*, varGetName, (Var*)) \
  X(Var*, varGetNegationVar, (Var*)) \
  X(double, varGetObj, (Var*)) \
  X(Retcode, varGetOrigvarSum, (Var**, double*, double*)) \
  X(int, varGetProbindex, (Var*)) \
  X(Enum, varGetStatus, (Var*)) \
  X(Var*, varGetTransVar, (Var*)) \
  X(Enum, varGetType, (Var*)) \
  X(double, varGetUbGlobal, (Var*)) \
  X(double, varGetUbLocal, (Var*)) \
  X(Bool, varIsBinary, (Var*))
// clang-format on

using ErrorPrinter = void (*)(void*, FILE*, const char*);
using MessagePrinter = void (*)(SCIP_Messagehdlr*, FILE*, const char*);
using MessageFree = Retcode (*)(SCIP_Messagehdlr*);
using EventExec = Retcode (*)(Scip*, SCIP_Eventhdlr*, SCIP_Event*, SCIP_EventData*);
using EventHook = Retcode (*)(Scip*, SCIP_Eventhdlr*);
using HeurExec = Retcode (*)(Scip*, SCIP_Heur*, unsigned, Bool, Enum*);
using PropExec = Retcode (*)(Scip*, SCIP_Prop*, unsigned, Enum*);
using PropHook = Retcode (*)(Scip*, SCIP_Prop*);
using NodeSelect = Retcode (*)(Scip*, SCIP_Nodesel*, Node**);
using NodeCompare = int (*)(Scip*, SCIP_Nodesel*, Node*, Node*);
using EnforceLp = Retcode (*)(Scip*, Conshdlr*, Cons**, int, int, Bool, Enum*);
using EnforcePseudo = Retcode (*)(Scip*, Conshdlr*, Cons**, int, int, Bool, Bool, Enum*);
using ConsCheck = Retcode (*)(Scip*, Conshdlr*, Cons**, int, Sol*, Bool, Bool, Bool, Bool, Enum*);
using ConsLock = Retcode (*)(Scip*, Conshdlr*, Cons*, Enum, int, int);
using ConsSeparateLp = Retcode (*)(Scip*, Conshdlr*, Cons**, int, int, Enum*);
using ConsInitsol = Retcode (*)(Scip*, Conshdlr*, Cons**, int);
using ConsExitsol = Retcode (*)(Scip*, Conshdlr*, Cons**, int, Bool);
using ConshdlrCopy = Retcode (*)(Scip*, Conshdlr*, Bool*);
// A callback or its data that dscip always leaves null.
using Unused = struct UnusedTag*;

#define DSCIP_DECLARE_CONSTANT(type, name, original, value) constexpr type name = value;
DSCIP_SCIP_CONSTANTS(DSCIP_DECLARE_CONSTANT)
#undef DSCIP_DECLARE_CONSTANT

// SCIP's functions, named without their "SCIP" prefix.
struct Api {
#define DSCIP_DECLARE_FUNCTION(result, name, parameters) result(*name) parameters = nullptr;  // NOLINT
  DSCIP_SCIP_FUNCTIONS(DSCIP_DECLARE_FUNCTION)
#undef DSCIP_DECLARE_FUNCTION
};

// Valid once LoadScip has returned.
extern const Api& api;

struct LoadedScip {
  std::string version;
  std::string path;
};

// Opens the files in order, libscip last. The first success holds for the whole process, and later calls return it.
LoadedScip LoadScip(const std::vector<std::string>& libraries);
bool IsScipLoaded();

}  // namespace dscip

#ifdef DSCIP_CHECK_API
#include "scip/scip_api_check.h"
#endif
