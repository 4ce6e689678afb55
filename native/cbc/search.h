#pragma once

#include <atomic>
#include <functional>
#include <limits>
#include <string>
#include <vector>

namespace dscip::cbc {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

// A model to minimise, with no offset. Row i holds the entries from starts[i] up to starts[i + 1].
struct Problem {
  std::vector<double> objective, lower, upper;
  std::vector<int> integers;
  std::vector<double> rowLower, rowUpper;
  std::vector<int> starts, columns;
  std::vector<double> coefficients;
};

// What a running search shares with the thread that talks to the worker.
struct Exchange {
  // In: nothing above this value is wanted.
  std::atomic<double> cutoff{kInfinity};
  // Out.
  std::atomic<double> bound{-kInfinity};
  std::atomic<int> nodes{0};
  std::atomic<int> open{0};
};

enum class Ending { kExhausted, kRelaxationUnbounded, kAbandoned };

struct Answer {
  Ending ending = Ending::kAbandoned;
  bool found = false;
  std::vector<double> best;
};

// Gets each improving solution, and some guesses of CBC's heuristics that are not feasible.
using OnCandidate = std::function<void(const double* values, size_t count)>;

// Runs CBC's own driver with these command-line options. That driver keeps its state in globals, so a process must
// run one search at a time.
Answer search(const Problem& problem, const std::vector<std::string>& options, Exchange& exchange,
              const OnCandidate& onCandidate);

}  // namespace dscip::cbc
