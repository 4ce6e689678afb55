#include "cbc/search.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <CbcTree.hpp>
#include <CoinError.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <stdexcept>

namespace dscip::cbc {
namespace {

// CBC spells "no value" as 1e50 or more.
constexpr double kNoValue = 1e50;

// Connects the main search to the exchange. CBC also copies it into the small searches of its heuristics, whose
// variables and objective are not the problem's.
class Courier : public CbcEventHandler {
 public:
  Courier(Exchange& exchange, const OnCandidate& onCandidate) : exchange_(&exchange), onCandidate_(&onCandidate) {}

  CbcEventHandler* clone() const override { return new Courier(*this); }

  void attach(CbcModel& main) {
    main_ = &main;
    tighten(-kInfinity);
  }

  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    if (main_ == nullptr || model_ != main_) return noAction;
    switch (which) {
      case solution:
      case heuristicSolution:
        publishSolution();
        break;
      case node:
        // Right after this event CBC asserts that the new node is within the cutoff. The next event does the rest.
        tighten(main_->currentNode() == nullptr ? -kInfinity : main_->currentNode()->objectiveValue());
        publishStanding();
        break;
      case generatedCuts:
      case treeStatus:
        tighten(-kInfinity);
        publishStanding();
        break;
      default:
        break;
    }
    return noAction;
  }

 private:
  void tighten(double floor) {
    const double cutoff = std::max(exchange_->cutoff.load(), floor);
    if (cutoff < main_->getCutoff()) main_->setCutoff(cutoff);
  }

  void publishSolution() {
    const double value = main_->getMinimizationObjValue();
    if (main_->bestSolution() == nullptr || value == published_) return;
    published_ = value;
    (*onCandidate_)(main_->bestSolution(), main_->getNumCols());
  }

  void publishStanding() {
    const double bound = main_->getBestPossibleObjValue();
    if (bound < kNoValue) exchange_->bound = bound;
    exchange_->nodes = main_->getNodeCount();
    exchange_->open = main_->tree()->size();
  }

  Exchange* exchange_;
  const OnCandidate* onCandidate_;
  CbcModel* main_ = nullptr;
  double published_ = kInfinity;
};

// The driver calls this between its stages, with the model that it really searches.
int betweenStages(CbcModel* model, int stage) {
  constexpr int kBeforeBranchAndBound = 3;
  // With these, CBC may move the whole search into a preprocessed copy, where no record could reach it.
  constexpr int kRestartOptions = 512 | 32768;
  if (stage != kBeforeBranchAndBound) return 0;
  model->setSpecialOptions(model->specialOptions() & ~kRestartOptions);
  if (auto* courier = dynamic_cast<Courier*>(model->getEventHandler())) courier->attach(*model);
  return 0;
}

std::vector<double> finite(std::vector<double> bounds) {
  for (double& bound : bounds) bound = std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
  return bounds;
}

void load(OsiClpSolverInterface& solver, const Problem& problem) {
  const CoinPackedMatrix matrix(false, static_cast<int>(problem.objective.size()),
                                static_cast<int>(problem.rowLower.size()), problem.starts.back(),
                                problem.coefficients.data(), problem.columns.data(), problem.starts.data(), nullptr);
  solver.loadProblem(matrix, finite(problem.lower).data(), finite(problem.upper).data(), problem.objective.data(),
                     finite(problem.rowLower).data(), finite(problem.rowUpper).data());
  solver.setInteger(problem.integers.data(), static_cast<int>(problem.integers.size()));
}

Ending endingOf(const CbcModel& model) {
  if (model.isContinuousUnbounded()) return Ending::kRelaxationUnbounded;
  return model.isProvenOptimal() || model.isProvenInfeasible() ? Ending::kExhausted : Ending::kAbandoned;
}

}  // namespace

Answer search(const Problem& problem, const std::vector<std::string>& options, Exchange& exchange,
              const OnCandidate& onCandidate) try {
  OsiClpSolverInterface solver;
  load(solver, problem);
  CbcModel model(solver);
  CbcSolverUsefulData driver;
  CbcMain0(model, driver);
  driver.noPrinting_ = true;
  driver.useSignalHandler_ = false;
  const Courier courier(exchange, onCandidate);
  model.passInEventHandler(&courier);

  // Preprocessing would give the search other variables and another offset, and CBC can undo it only at the end.
  std::vector<const char*> arguments{"dscip", "-log", "0", "-preprocess", "off"};
  for (const std::string& option : options) arguments.push_back(option.c_str());
  arguments.insert(arguments.end(), {"-solve", "-quit"});
  if (CbcMain1(static_cast<int>(arguments.size()), arguments.data(), model, betweenStages, driver) != 0) return {};

  exchange.nodes = model.getNodeCount();
  Answer answer{endingOf(model), model.bestSolution() != nullptr, {}};
  if (answer.found) answer.best.assign(model.bestSolution(), model.bestSolution() + problem.objective.size());
  return answer;
} catch (const CoinError& error) {
  throw std::runtime_error(error.className() + "::" + error.methodName() + ": " + error.message());
}

}  // namespace dscip::cbc
