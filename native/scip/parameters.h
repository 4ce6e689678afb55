#pragma once

#include <string>

#include "scip/scip_api.h"

namespace dscip {

// Sets a parameter from text, as a settings file spells it. Besides SCIP's parameters it knows "emphasis" and
// "heuristics/emphasis", "presolving/emphasis" and "separating/emphasis". Throws an error that names a bad name or
// value.
void SetParameter(Scip* scip, const std::string& name, const std::string& value);

}  // namespace dscip
