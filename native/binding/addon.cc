#include <unistd.h>

#include <atomic>

#include "binding/bindings.h"
#include "binding/convert.h"
#include "scip/scip_api.h"

namespace dscip {
namespace {

// SCIP's CppAD numbers each thread that ever differentiates an expression, never reuses a number, and crashes past 63.
// Loading SCIP takes one.
constexpr int kMostNonlinearThreads = 62;

Napi::Value Load(const Napi::CallbackInfo& info) {
  return Guarded(info.Env(), [&info] {
    const auto paths = info[0].As<Napi::Array>();
    std::vector<std::string> libraries;
    for (uint32_t at = 0; at < paths.Length(); ++at) libraries.push_back(ToText(paths.Get(at)));
    const LoadedScip loaded = LoadScip(libraries);
    auto result = Napi::Object::New(info.Env());
    result["version"] = loaded.version;
    result["path"] = loaded.path;
    return result;
  });
}

Napi::Value ClaimNonlinear(const Napi::CallbackInfo& info) {
  static std::atomic<int> claims{0};
  static thread_local const bool granted = claims.fetch_add(1) < kMostNonlinearThreads;
  return Napi::Boolean::New(info.Env(), granted);
}

void ExitNow(const Napi::CallbackInfo& info) { _exit(static_cast<int>(ToInteger(info[0]))); }

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports["Inbox"] = DefineInbox(env);
  exports["Solver"] = DefineSolver(env);
  exports["loadScip"] = Napi::Function::New<Load>(env);
  exports["claimNonlinear"] = Napi::Function::New<ClaimNonlinear>(env);
  exports["solveDirectly"] = Napi::Function::New<SolveDirectly>(env);
  exports["exitNow"] = Napi::Function::New<ExitNow>(env);
  return exports;
}

}  // namespace
}  // namespace dscip

Napi::Object InitAddon(Napi::Env env, Napi::Object exports) { return dscip::Init(env, exports); }

NODE_API_MODULE(dscip, InitAddon)
