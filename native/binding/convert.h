// Values between JavaScript and C++. Arrays are copied, so nothing here outlives its call.
#pragma once

#include <napi.h>

#include <algorithm>
#include <exception>
#include <string>
#include <vector>

#include "scip/box.h"
#include "scip/original.h"

namespace dscip {

template <typename T>
Napi::TypedArrayOf<T> ExpectArray(const Napi::Value& value) {
  if (!value.IsTypedArray() || value.As<Napi::TypedArray>().ElementSize() != sizeof(T)) {
    throw Napi::TypeError::New(value.Env(),
                               "expected a typed array of " + std::to_string(sizeof(T)) + "-byte elements");
  }
  return value.As<Napi::TypedArrayOf<T>>();
}

template <typename T>
std::vector<T> ToVector(const Napi::Value& value) {
  const auto array = ExpectArray<T>(value);
  return {array.Data(), array.Data() + array.ElementLength()};
}

template <typename T>
Napi::Value ToJs(Napi::Env env, const std::vector<T>& values) {
  auto array = Napi::TypedArrayOf<T>::New(env, values.size());
  std::copy(values.begin(), values.end(), array.Data());
  return array;
}

inline Napi::Value ToJs(Napi::Env env, const std::vector<std::string>& texts) {
  auto array = Napi::Array::New(env, texts.size());
  for (uint32_t at = 0; at < texts.size(); ++at) array[at] = texts[at];
  return array;
}

inline double ToNumber(const Napi::Value& value) { return value.As<Napi::Number>().DoubleValue(); }
inline int64_t ToInteger(const Napi::Value& value) { return value.As<Napi::Number>().Int64Value(); }
inline std::string ToText(const Napi::Value& value) { return value.As<Napi::String>().Utf8Value(); }

inline std::vector<std::string> ToTexts(const Napi::Value& value) {
  const auto array = value.As<Napi::Array>();
  std::vector<std::string> texts;
  for (uint32_t at = 0; at < array.Length(); ++at) texts.push_back(ToText(array.Get(at)));
  return texts;
}

inline Box ToBox(const Napi::Value& value) {
  const auto object = value.As<Napi::Object>();
  return {ToVector<int32_t>(object.Get("sides")), ToVector<double>(object.Get("values"))};
}

inline LinearConstraints ToConstraints(const Napi::Value& value) {
  const auto object = value.As<Napi::Object>();
  return {{ToVector<int32_t>(object.Get("starts")), ToVector<int32_t>(object.Get("columns")),
           ToVector<double>(object.Get("values"))},
          ToVector<double>(object.Get("lower")),
          ToVector<double>(object.Get("upper"))};
}

inline std::vector<TreeNode> ToNodes(const Napi::Value& value) {
  const auto array = value.As<Napi::Array>();
  std::vector<TreeNode> nodes;
  for (uint32_t at = 0; at < array.Length(); ++at) {
    const auto node = array.Get(at).As<Napi::Object>();
    nodes.push_back({ToBox(node), ToNumber(node.Get("bound")), ToNumber(node.Get("estimate"))});
  }
  return nodes;
}

inline Napi::Value ToJs(Napi::Env env, const std::vector<TreeNode>& nodes) {
  auto array = Napi::Array::New(env, nodes.size());
  for (uint32_t at = 0; at < nodes.size(); ++at) {
    auto node = Napi::Object::New(env);
    node["sides"] = ToJs(env, nodes[at].box.sides);
    node["values"] = ToJs(env, nodes[at].box.values);
    node["bound"] = nodes[at].bound;
    node["estimate"] = nodes[at].estimate;
    array[at] = node;
  }
  return array;
}

// Runs the body of a call from JavaScript, where any C++ exception becomes an Error.
template <typename Body>
Napi::Value Guarded(Napi::Env env, Body body) {
  try {
    if constexpr (std::is_void_v<decltype(body())>) {
      body();
      return env.Undefined();
    } else {
      return Napi::Value::From(env, body());
    }
  } catch (const Napi::Error&) {
    throw;
  } catch (const std::exception& error) {
    throw Napi::Error::New(env, error.what());
  }
}

}  // namespace dscip
