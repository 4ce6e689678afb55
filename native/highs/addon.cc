// The JavaScript face of the HiGHS addon. src/engines/highs/addon.ts has its types.
//
// A search's thread may outlive its JavaScript object, its worker thread and even main(). So the addon is never
// unloaded and its static objects are never destroyed (see binding.gyp), and the thread touches Node only through the
// thread-safe function, which Search::close() takes away from it before Node frees it.
#include <napi.h>

#include <memory>
#include <utility>

#include "binding/convert.h"
#include "highs/search.h"

// NOLINTNEXTLINE(bugprone-reserved-identifier): the linker chooses the name.
extern "C" int __wrap___cxa_atexit(void (*)(void*), void*, void*) { return 0; }

namespace dscip::highs {
namespace {

Problem problemOf(const Napi::Object& object) {
  const auto numbers = [&](const char* key) { return ToVector<double>(object.Get(key)); };
  return {numbers("objective"),
          ToNumber(object.Get("offset")),
          numbers("lower"),
          numbers("upper"),
          ToVector<uint8_t>(object.Get("integrality")),
          numbers("rowLower"),
          numbers("rowUpper"),
          ToVector<int32_t>(object.Get("starts")),
          ToVector<int32_t>(object.Get("columns")),
          numbers("coefficients"),
          object.Get("start").IsUndefined() ? std::nullopt : std::optional(numbers("start"))};
}

Solver solverWith(const Napi::Object& options) {
  Solver solver;
  const Napi::Array names = options.GetPropertyNames();
  for (uint32_t at = 0; at < names.Length(); ++at) {
    const std::string name = ToText(names.Get(at));
    const Napi::Value value = options.Get(name);
    if (value.IsBoolean()) {
      solver.setOption(name, value.As<Napi::Boolean>().Value());
    } else if (value.IsNumber()) {
      solver.setOption(name, ToNumber(value));
    } else {
      solver.setOption(name, value.ToString().Utf8Value());
    }
  }
  return solver;
}

Napi::Object objectOf(Napi::Env env, const Standing& standing) {
  auto object = Napi::Object::New(env);
  object["bound"] = standing.bound;
  object["nodes"] = static_cast<double>(standing.nodes);
  return object;
}

// The listener's method for an event, and its argument.
std::pair<const char*, Napi::Value> callFor(Napi::Env env, const Event& event) {
  if (const auto* values = std::get_if<Values>(&event)) return {"solution", ToJs(env, *values)};
  if (const auto* standing = std::get_if<Standing>(&event)) return {"standing", objectOf(env, *standing)};
  const auto& ending = std::get<Ending>(event);
  auto object = objectOf(env, ending.standing);
  object["status"] = ending.status;
  object["values"] = ending.values ? ToJs(env, *ending.values) : env.Null();
  if (!ending.message.empty()) object["message"] = ending.message;
  return {"ended", object};
}

// Brings a search's events to its listener. It lives until the ending is told or the JavaScript thread ends.
class Channel {
 public:
  static std::shared_ptr<Channel> open(std::shared_ptr<Search> search, const Napi::Object& listener) {
    auto channel = std::make_shared<Channel>();
    channel->search_ = std::move(search);
    channel->listener_ = Napi::Persistent(listener);
    channel->bell_ = Bell::New(listener.Env(), "highs", 0, 1, channel.get(), [channel](Napi::Env, void*, Channel*) {
      channel->search_->close();
      channel->listener_.Reset();
      channel->open_ = false;
    });
    try {
      channel->search_->start([bell = channel->bell_] { bell.NonBlockingCall(); });
    } catch (...) {
      channel->close();
      throw;
    }
    return channel;
  }

  Search& search() { return *search_; }

  void keepEventLoopAlive(Napi::Env env, bool alive) {
    if (open_) alive ? bell_.Ref(env) : bell_.Unref(env);
  }

 private:
  static void deliver(Napi::Env env, Napi::Function, Channel* channel, void*) {
    if (env == nullptr) return;
    // One at a time, since the listener may stop the search.
    while (const std::optional<Event> event = channel->search_->nextEvent()) {
      if (std::holds_alternative<Ending>(*event)) channel->close();
      try {
        const auto [method, argument] = callFor(env, *event);
        const Napi::Object listener = channel->listener_.Value();
        listener.Get(method).As<Napi::Function>().Call(listener, {argument});
      } catch (const Napi::Error& error) {
        // Node would only warn of it.
        if (!error.IsEmpty()) napi_fatal_exception(env, error.Value());
      }
    }
  }

  void close() {
    search_->close();
    open_ = false;
    bell_.Release();
  }

  using Bell = Napi::TypedThreadSafeFunction<Channel, void, deliver>;

  std::shared_ptr<Search> search_;
  Napi::ObjectReference listener_;
  Bell bell_;
  bool open_ = true;
};

class SearchBinding : public Napi::ObjectWrap<SearchBinding> {
 public:
  static Napi::Function define(Napi::Env env) {
    return DefineClass(env, "Search",
                       {InstanceMethod<&SearchBinding::offer>("offer"), InstanceMethod<&SearchBinding::pause>("pause"),
                        InstanceMethod<&SearchBinding::resume>("resume"), InstanceMethod<&SearchBinding::stop>("stop"),
                        InstanceMethod<&SearchBinding::cpuSeconds>("cpuSeconds")});
  }

  explicit SearchBinding(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    Guarded(info.Env(), [&] {
      const Napi::Object listener = info[2].ToObject();
      for (const char* method : {"solution", "standing", "ended"}) {
        if (!listener.Get(method).IsFunction())
          throw std::invalid_argument(std::string("the listener lacks ") + method);
      }
      auto search = std::make_shared<Search>(solverWith(info[1].ToObject()), problemOf(info[0].ToObject()));
      channel_ = Channel::open(std::move(search), listener);
    });
  }

 private:
  Napi::Value offer(const Napi::CallbackInfo& info) {
    return Guarded(info.Env(), [&] { channel_->search().offer(ToVector<double>(info[0])); });
  }

  void pause(const Napi::CallbackInfo& info) {
    if (stopped_) return;
    channel_->search().clock().pause();
    channel_->keepEventLoopAlive(info.Env(), false);
  }

  void resume(const Napi::CallbackInfo& info) {
    channel_->search().clock().resume();
    channel_->keepEventLoopAlive(info.Env(), true);
  }

  void stop(const Napi::CallbackInfo& info) {
    stopped_ = true;
    channel_->search().stop();
    channel_->keepEventLoopAlive(info.Env(), true);
  }

  Napi::Value cpuSeconds(const Napi::CallbackInfo& info) {
    return Napi::Number::New(info.Env(), channel_->search().clock().cpuSeconds());
  }

  std::shared_ptr<Channel> channel_;
  bool stopped_ = false;
};

}  // namespace
}  // namespace dscip::highs

static Napi::Object init(Napi::Env env, Napi::Object exports) {
  exports["Search"] = dscip::highs::SearchBinding::define(env);
  exports["version"] = Highs_version();
  return exports;
}

NODE_API_MODULE(dscip_highs, init)
