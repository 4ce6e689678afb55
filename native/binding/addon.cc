#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <system_error>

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
    const LoadedScip loaded = LoadScip(ToTexts(info[0]));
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

Napi::Value ReplaceProcess(const Napi::CallbackInfo& info) {
  return Guarded(info.Env(), [&info] {
    std::vector<std::string> words = ToTexts(info[0]);
    std::vector<std::string> variables = ToTexts(info[1]);
    const auto pointers_to = [](std::vector<std::string>& texts) {
      std::vector<char*> pointers(texts.size() + 1, nullptr);
      std::transform(texts.begin(), texts.end(), pointers.begin(), [](std::string& text) { return text.data(); });
      return pointers;
    };
    // Node has marked the standard streams to be closed.
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) fcntl(stream, F_SETFD, 0);
    execve(words.at(0).c_str(), pointers_to(words).data(), pointers_to(variables).data());
    throw std::system_error(errno, std::generic_category(), "cannot start " + words[0]);
  });
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports["Inbox"] = DefineInbox(env);
  exports["Solver"] = DefineSolver(env);
  exports["loadScip"] = Napi::Function::New<Load>(env);
  exports["claimNonlinear"] = Napi::Function::New<ClaimNonlinear>(env);
  exports["solveDirectly"] = Napi::Function::New<SolveDirectly>(env);
  exports["solveLp"] = Napi::Function::New<SolveLp>(env);
  exports["replaceProcess"] = Napi::Function::New<ReplaceProcess>(env);
  exports["exitNow"] = Napi::Function::New<ExitNow>(env);
  return exports;
}

}  // namespace
}  // namespace dscip

Napi::Object InitAddon(Napi::Env env, Napi::Object exports) { return dscip::Init(env, exports); }

NODE_API_MODULE(dscip, InitAddon)
