// The addon's classes and functions. src/engines/addon/types.ts declares and documents them.
#pragma once

#include <napi.h>

#include <memory>

#include "search/inbox.h"

namespace dscip {

Napi::Function DefineInbox(Napi::Env env);
// Throws for any value but an Inbox.
std::shared_ptr<Inbox> UnwrapInbox(const Napi::Value& value);

Napi::Function DefineSolver(Napi::Env env);

Napi::Value SolveDirectly(const Napi::CallbackInfo& info);
Napi::Value SolveLp(const Napi::CallbackInfo& info);

}  // namespace dscip
