// The JavaScript face of the CBC addon. src/engines/cbc/addon.ts has its types.
#include <napi.h>

#include <algorithm>
#include <utility>

#include "cbc/search.h"

namespace dscip::cbc {
namespace {

// One per process, like the search that it belongs to.
Exchange exchange;
std::atomic<bool> searching{false};

template <typename Item>
std::vector<Item> listOf(const Napi::Object& object, const char* key) {
  constexpr auto kType = std::is_same_v<Item, double> ? napi_float64_array : napi_int32_array;
  const Napi::Value value = object.Get(key);
  if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != kType) {
    throw Napi::TypeError::New(object.Env(), std::string(key) + " is not the right kind of typed array");
  }
  const auto array = value.As<Napi::TypedArrayOf<Item>>();
  return {array.Data(), array.Data() + array.ElementLength()};
}

bool consistent(const Problem& problem) {
  const size_t variables = problem.objective.size();
  const size_t rows = problem.rowLower.size();
  const auto isVariable = [&](int index) { return index >= 0 && static_cast<size_t>(index) < variables; };
  return problem.lower.size() == variables && problem.upper.size() == variables && problem.rowUpper.size() == rows &&
         problem.starts.size() == rows + 1 && problem.starts.front() == 0 &&
         std::is_sorted(problem.starts.begin(), problem.starts.end()) &&
         static_cast<size_t>(problem.starts.back()) == problem.columns.size() &&
         problem.coefficients.size() == problem.columns.size() &&
         std::all_of(problem.columns.begin(), problem.columns.end(), isVariable) &&
         std::all_of(problem.integers.begin(), problem.integers.end(), isVariable);
}

Problem problemOf(const Napi::Object& object) {
  Problem problem{
      listOf<double>(object, "objective"), listOf<double>(object, "lower"),    listOf<double>(object, "upper"),
      listOf<int>(object, "integers"),     listOf<double>(object, "rowLower"), listOf<double>(object, "rowUpper"),
      listOf<int>(object, "starts"),       listOf<int>(object, "columns"),     listOf<double>(object, "coefficients")};
  if (!consistent(problem)) throw Napi::RangeError::New(object.Env(), "the arrays of the problem do not fit together");
  return problem;
}

Napi::Float64Array arrayOf(Napi::Env env, const double* values, size_t count) {
  auto array = Napi::Float64Array::New(env, count);
  std::copy_n(values, count, array.Data());
  return array;
}

const char* nameOf(Ending ending) {
  if (ending == Ending::kExhausted) return "exhausted";
  return ending == Ending::kRelaxationUnbounded ? "relaxation-unbounded" : "abandoned";
}

// Searches on a thread of its own, so that the event loop stays free to bring records in and solutions out.
class SearchWorker : public Napi::AsyncProgressQueueWorker<double> {
 public:
  SearchWorker(Problem problem, std::vector<std::string> options, const Napi::Function& onCandidate)
      : AsyncProgressQueueWorker(onCandidate.Env()),
        problem_(std::move(problem)),
        options_(std::move(options)),
        onCandidate_(Napi::Persistent(onCandidate)),
        deferred_(onCandidate.Env()) {}

  Napi::Promise promise() const { return deferred_.Promise(); }

 private:
  void Execute(const ExecutionProgress& progress) override {
    answer_ = search(problem_, options_, exchange, [&](const double* values, size_t n) { progress.Send(values, n); });
  }

  void OnProgress(const double* values, size_t count) override { onCandidate_.Call({arrayOf(Env(), values, count)}); }

  void OnOK() override {
    searching = false;
    auto result = Napi::Object::New(Env());
    result["ending"] = nameOf(answer_.ending);
    result["best"] = answer_.found ? arrayOf(Env(), answer_.best.data(), answer_.best.size()) : Env().Null();
    deferred_.Resolve(result);
  }

  void OnError(const Napi::Error& error) override {
    searching = false;
    deferred_.Reject(error.Value());
  }

  Problem problem_;
  std::vector<std::string> options_;
  Napi::FunctionReference onCandidate_;
  Napi::Promise::Deferred deferred_;
  Answer answer_;
};

Napi::Value start(const Napi::CallbackInfo& info) {
  Problem problem = problemOf(info[0].As<Napi::Object>());
  const auto words = info[1].As<Napi::Array>();
  std::vector<std::string> options;
  for (uint32_t i = 0; i < words.Length(); i++) options.push_back(words.Get(i).As<Napi::String>());
  const double cutoff = info[2].As<Napi::Number>();
  if (!info[3].IsFunction()) throw Napi::TypeError::New(info.Env(), "onCandidate is not a function");
  if (searching.exchange(true)) throw Napi::Error::New(info.Env(), "CBC can run only one search in a process");

  exchange.cutoff = cutoff;
  exchange.bound = -kInfinity;
  exchange.nodes = 0;
  exchange.open = 0;
  // A queued worker deletes itself when it is done.
  auto* worker = new SearchWorker(std::move(problem), std::move(options), info[3].As<Napi::Function>());
  worker->Queue();
  return worker->promise();
}

void setCutoff(const Napi::CallbackInfo& info) { exchange.cutoff = info[0].As<Napi::Number>().DoubleValue(); }

Napi::Value standing(const Napi::CallbackInfo& info) {
  auto result = Napi::Object::New(info.Env());
  result["bound"] = exchange.bound.load();
  result["nodes"] = exchange.nodes.load();
  result["open"] = exchange.open.load();
  return result;
}

}  // namespace
}  // namespace dscip::cbc

static Napi::Object init(Napi::Env env, Napi::Object exports) {
  exports["search"] = Napi::Function::New<dscip::cbc::start>(env);
  exports["setCutoff"] = Napi::Function::New<dscip::cbc::setCutoff>(env);
  exports["standing"] = Napi::Function::New<dscip::cbc::standing>(env);
  return exports;
}

NODE_API_MODULE(dscip_cbc, init)
