#include <limits>

#include "binding/bindings.h"
#include "binding/convert.h"

namespace dscip {
namespace {

constexpr napi_type_tag kInboxTag{0x9f3c52d1a7e84b06, 0xb41d77c20e5a93f8};

class InboxHandle : public Napi::ObjectWrap<InboxHandle> {
 public:
  explicit InboxHandle(const Napi::CallbackInfo& info)
      : ObjectWrap(info), inbox_(info[0].IsUndefined() ? Inbox::Create() : Inbox::Find(ToInteger(info[0]))) {
    if (!inbox_) throw Napi::Error::New(info.Env(), "there is no such inbox");
    info.This().As<Napi::Object>().TypeTag(&kInboxTag);
  }

  static Napi::Function Define(Napi::Env env) {
    return DefineClass(
        env, "Inbox",
        {InstanceMethod<&InboxHandle::Id>("id"), InstanceMethod<&InboxHandle::Open>("open"),
         InstanceMethod<&InboxHandle::Push>("push"), InstanceMethod<&InboxHandle::Publish>("publish"),
         InstanceMethod<&InboxHandle::Ring>("ring"), InstanceMethod<&InboxHandle::Interrupt>("interrupt"),
         InstanceMethod<&InboxHandle::TakeRecord>("takeRecord")});
  }

  const std::shared_ptr<Inbox>& inbox() const { return inbox_; }

 private:
  using Call = Napi::CallbackInfo;

  Napi::Value Id(const Call& info) { return Napi::Value::From(info.Env(), inbox_->id()); }
  void Open(const Call& info) { inbox_->Open(ToInteger(info[0])); }
  void Push(const Call& info) { inbox_->Push(ToInteger(info[0]), ToNumber(info[1]), ToNumber(info[2])); }
  void Publish(const Call& info) { inbox_->Publish(ToInteger(info[0]), ToNumber(info[1]), ToNumber(info[2])); }
  void Ring(const Call& /*info*/) { inbox_->Ring(); }
  void Interrupt(const Call& info) {
    inbox_->Interrupt(ToInteger(info[0]), info[1].IsUndefined() ? Inbox::kAnyTask : ToInteger(info[1]));
  }
  Napi::Value TakeRecord(const Call& info) {
    const Mail mail = inbox_->Take(ToInteger(info[0]));
    if (mail.rung) inbox_->Ring();
    return Napi::Value::From(
        info.Env(), mail.records.empty() ? std::numeric_limits<double>::infinity() : mail.records.back().value);
  }

  std::shared_ptr<Inbox> inbox_;
};

}  // namespace

Napi::Function DefineInbox(Napi::Env env) { return InboxHandle::Define(env); }

std::shared_ptr<Inbox> UnwrapInbox(const Napi::Value& value) {
  if (!value.IsObject() || !value.As<Napi::Object>().CheckTypeTag(&kInboxTag)) {
    throw Napi::TypeError::New(value.Env(), "expected an Inbox");
  }
  return InboxHandle::Unwrap(value.As<Napi::Object>())->inbox();
}

}  // namespace dscip
