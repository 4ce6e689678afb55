#include "search/record_exchange.h"

#include <algorithm>
#include <cmath>

namespace dscip {

RecordExchange::RecordExchange(Scip* scip, const Space& space, Inbox& inbox, Hooks& hooks, const SearchOptions& options)
    : scip_(scip),
      space_(space),
      inbox_(inbox),
      hooks_(hooks),
      options_(options),
      objective_limit_(scip, space, options),
      limit_(options.limit) {}

void RecordExchange::Begin() const {
  objective_limit_.ForbidScaling();
  objective_limit_.SpareEmptyLp();
  if (std::isfinite(limit_)) objective_limit_.Apply(limit_);
}

void RecordExchange::Tighten(double limit) {
  if (!(limit < limit_)) return;
  limit_ = limit;
  objective_limit_.Apply(limit);
}

void RecordExchange::Take(const std::vector<Record>& records, bool searching) {
  if (!options_.share || records.empty()) return;
  const double before = limit_;
  Tighten(records.back().value);
  if (!searching || !options_.trace) return;
  const double applied_at = Now();
  for (const Record& record : records) {
    if (record.value < before) hooks_.OnApplied(record, applied_at);
  }
}

void RecordExchange::Publish(Sol* solution) {
  const double found_at = Now();
  const double value = space_.ToRecord(api.getSolOrigObj(scip_, solution));
  // The same solution, mapped into another worker's model and back, may differ in its last digits.
  if (std::isinf(value) || !(limit_ - value > options_.rounding * std::max(1.0, std::abs(value)))) return;
  limit_ = value;
  if (options_.share) inbox_.Publish(options_.job, value, found_at);
  hooks_.OnRecord(value, found_at);
  hooks_.OnSolution(value, space_.OriginalValues(solution));
}

}  // namespace dscip
