#pragma once

#include <stdexcept>
#include <string>

#include "scip/scip_api.h"

namespace dscip {

// A failed call, with what SCIP said about it on this thread.
class ScipError : public std::runtime_error {
 public:
  explicit ScipError(Retcode code);
};

// Every return code of SCIP goes through here.
inline void ok(Retcode code) {  // NOLINT(readability-identifier-naming)
  if (code != Retcode::kOkay) throw ScipError(code);
}

// SCIP has one error printer for the whole process. This routes it to a buffer of the thread that failed.
void CaptureScipErrors();

// Returns and forgets this thread's error text.
std::string TakeScipErrors();

}  // namespace dscip
