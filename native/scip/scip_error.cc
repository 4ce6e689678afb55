#include "scip/scip_error.h"

#include <sstream>
#include <utility>

namespace dscip {
namespace {

// Heuristics survive errors in their sub-solvers, so the buffer keeps only recent text.
constexpr size_t kMostErrorBytes = 8192;

thread_local std::string errors;

void OnError(void* /*data*/, FILE* /*file*/, const char* message) {
  if (message == nullptr) return;
  if (errors.size() > kMostErrorBytes) errors.erase(0, errors.find('\n', kMostErrorBytes / 2));
  errors += message;
}

std::string Describe(Retcode code) {
  std::string text = TakeScipErrors();
  if (!text.empty()) return text;
  if (code == Retcode::kNoMemory) return "SCIP ran out of memory";
  return "SCIP failed with code " + std::to_string(static_cast<int>(code));
}

}  // namespace

ScipError::ScipError(Retcode code) : std::runtime_error(Describe(code)) {}

void CaptureScipErrors() { api.messageSetErrorPrinting(OnError, nullptr); }

std::string TakeScipErrors() {
  // Each line starts with "[file.c:12] ERROR: ", and each caller up the stack adds one that says nothing.
  const std::string marker = "] ERROR: ";
  std::istringstream lines(std::exchange(errors, {}));
  std::string text;
  for (std::string line; std::getline(lines, line);) {
    if (const size_t at = line.find(marker); at != std::string::npos) line.erase(0, at + marker.size());
    if (line.empty() || line.find("> in function call") != std::string::npos) continue;
    if (!text.empty()) text += ' ';
    text += line;
  }
  return text;
}

}  // namespace dscip
