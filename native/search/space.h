#pragma once

#include <vector>

#include "scip/instance.h"
#include "scip/original.h"
#include "tree/snapshot.h"

namespace dscip {

// Translates between the model that one SCIP solves and the job's terms: records, and solutions of the original model.
class Space {
 public:
  // For an instance that holds the original model.
  explicit Space(const Instance& instance);
  // For one that holds a snapshot, which must outlive this.
  Space(const Instance& instance, const Snapshot& snapshot);

  double ToRecord(double objective) const { return scale_ * FromScip(objective) + offset_; }
  double ToObjective(double record) const { return ToScip((record - offset_) / scale_); }
  // The same for values of SCIP's transformed objective, such as the bounds of nodes.
  double InternalToRecord(double value) const;
  double ToInternal(double record) const;
  // What one unit of the transformed objective is worth.
  double InternalUnit() const;

  std::vector<double> OriginalValues(Sol* solution) const;
  // Their sizes in the current LP, on any scale. A variable that is fixed for good has an infinite one.
  std::vector<double> OriginalReducedCosts() const;
  // One of some rows on the original model's variables, in the active variables of this instance.
  LinearRow Express(const LinearConstraints& constraints, size_t row) const;
  // Offers a solution of the original model to SCIP, which checks it. It is stored in SCIP's transformed variables,
  // since the improvement heuristics pass over any other kind. Presolving may have cut it off; then it is dropped.
  void Try(const std::vector<double>& original_values, SCIP_Heur* finder) const;

 private:
  const Instance& instance_;
  const Snapshot* snapshot_ = nullptr;
  double scale_;
  double offset_;
};

}  // namespace dscip
