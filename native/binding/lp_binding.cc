#include <array>

#include "binding/bindings.h"
#include "binding/convert.h"
#include "scip/lp.h"

namespace dscip {

Napi::Value SolveLp(const Napi::CallbackInfo& info) {
  return Guarded(info.Env(), [&info] {
    constexpr std::array kStatusNames{"optimal", "infeasible", "unknown"};
    const auto columns = info[0].As<Napi::Object>();
    Lp lp({ToVector<double>(columns.Get("lower")), ToVector<double>(columns.Get("upper")),
           ToVector<double>(columns.Get("objective"))},
          ToConstraints(info[1]));

    const auto task = info[2].As<Napi::Object>();
    const std::shared_ptr<Inbox> inbox = UnwrapInbox(task.Get("inbox"));
    const Inbox::Interruptible interruptible(*inbox, ToInteger(task.Get("job")), ToInteger(task.Get("task")),
                                             [&lp] { lp.Interrupt(); });
    const bool stopped = task.Get("mustStop").As<Napi::Function>().Call({}).ToBoolean();
    const LpAnswer answer = stopped ? LpAnswer{} : lp.Solve();

    auto result = Napi::Object::New(info.Env());
    result["status"] = kStatusNames.at(static_cast<size_t>(answer.status));
    result["objective"] = answer.objective;
    result["multipliers"] = ToJs(info.Env(), answer.multipliers);
    result["reducedCosts"] = ToJs(info.Env(), answer.reduced_costs);
    return result;
  });
}

}  // namespace dscip
