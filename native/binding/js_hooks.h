#pragma once

#include <napi.h>

#include <array>
#include <string>

#include "binding/convert.h"
#include "binding/coroutine.h"
#include "search/hooks.h"

namespace dscip {

inline Napi::Object ToJs(Napi::Env env, const Standing& standing) {
  auto object = Napi::Object::New(env);
  object["bound"] = standing.bound;
  object["limit"] = standing.limit;
  object["nodes"] = standing.nodes;
  object["open"] = standing.open;
  object["done"] = standing.done;
  return object;
}

// Calls the methods of a JavaScript object, from a search that runs in a coroutine.
// Each hook has its own handle scope, since the call that drives the search may last for days.
class JsHooks : public Hooks {
 public:
  JsHooks(Napi::Object target, Coroutine& coroutine)
      : env_(target.Env()), target_(Napi::Persistent(target)), coroutine_(coroutine) {}

  // From here on no hook reaches JavaScript.
  void Mute() { target_.Reset(); }

  void OnRecord(double value, double found_at) override { Call("record", value, found_at); }
  void OnSolution(double value, const std::vector<double>& values) override { Call("solution", value, values); }
  void OnApplied(const Record& record, double applied_at) override {
    Call("applied", record.value, record.found_at, record.queued_at, applied_at);
  }
  void OnMail() override { Call("mail"); }
  void OnProgress(const Standing& standing) override { Call("progress", standing); }
  void OnBranched(const Standing& standing) override { Call("branched", standing); }
  void OnFocused(double limit) override { Call("focused", limit); }
  void OnRelaxation(const std::vector<double>& values, const std::vector<double>& costs) override {
    Call("relaxation", values, costs);
  }
  void OnHungry() override { Call("hungry"); }
  void OnDry(const Standing& standing) override { Call("dry", standing); }
  Verdict OnCandidate(const std::vector<double>& values, Origin origin) override {
    constexpr std::array kOriginNames{"heuristic", "node", "leaf", "ray"};
    const std::string verdict = Call("candidate", values, kOriginNames.at(static_cast<size_t>(origin)));
    if (verdict == "keep") return Verdict::kKeep;
    return verdict == "prune" ? Verdict::kPrune : Verdict::kRefuse;
  }

 private:
  napi_value Argument(double number) const { return Napi::Number::New(env_, number); }
  napi_value Argument(const char* text) const { return Napi::String::New(env_, text); }
  template <typename Value>
  napi_value Argument(const Value& value) const {
    return ToJs(env_, value);
  }

  // Gives what the method returned, if that is text.
  template <typename... Values>
  std::string Call(const char* method, const Values&... values) {
    std::string answer;
    if (target_.IsEmpty()) return answer;
    coroutine_.Outside([&] {
      const Napi::HandleScope scope(env_);
      const Napi::Object target = target_.Value();
      const Napi::Value returned =
          target.Get(method).As<Napi::Function>().Call(target, std::initializer_list<napi_value>{Argument(values)...});
      if (returned.IsString()) answer = ToText(returned);
    });
    return answer;
  }

  Napi::Env env_;
  Napi::ObjectReference target_;
  Coroutine& coroutine_;
};

}  // namespace dscip
