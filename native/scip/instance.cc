#include "scip/instance.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <limits>
#include <sstream>
#include <system_error>
#include <utility>

#include "scip/scip_error.h"

namespace dscip {
namespace {

constexpr int kWarningsOnly = 2;  // display/verblevel: readers give some of their warnings as information

// SCIP's readers take only paths. This one has no neighbours for a reader to open.
class MemoryFile {
 public:
  MemoryFile() : descriptor_(memfd_create("dscip-model", MFD_CLOEXEC)) {
    if (descriptor_ < 0) throw std::system_error(errno, std::generic_category(), "cannot create a file in memory");
  }
  ~MemoryFile() { close(descriptor_); }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;

  void Write(const uint8_t* bytes, size_t size) const {
    for (size_t done = 0; done < size;) {
      const ssize_t written = write(descriptor_, bytes + done, size - done);
      if (written < 0 && errno != EINTR)
        throw std::system_error(errno, std::generic_category(), "cannot hold the model");
      if (written > 0) done += written;
    }
  }
  std::string Path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }

 private:
  int descriptor_;
};

// A destructor has nobody to tell, and must not leave its text for the next error.
void IgnoreFailure(Retcode code) {
  if (code != Retcode::kOkay) TakeScipErrors();
}

std::vector<std::string> Lines(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) {
    if (!line.empty()) lines.push_back(line);
  }
  return lines;
}

}  // namespace

double FromScip(double value) {
  if (value >= kScipInfinity) return std::numeric_limits<double>::infinity();
  if (value <= -kScipInfinity) return -std::numeric_limits<double>::infinity();
  return value;
}

double ToScip(double value) { return std::clamp(value, -kScipInfinity, kScipInfinity); }

// Both only set a flag. They refuse in some short stages, and the worker then finds the command at its next callback.
void InterruptFromOutside(Scip* scip) {
  IgnoreFailure(api.interruptLP(scip, true));
  IgnoreFailure(api.interruptSolve(scip));
}

void Instance::Free::operator()(Scip* scip) const { IgnoreFailure(api.free(&scip)); }

Instance::Messages& Instance::MessagesOf(SCIP_Messagehdlr* handler) {
  return *reinterpret_cast<Messages*>(api.messagehdlrGetData(handler));
}

Instance::Instance() {
  if (!IsScipLoaded()) throw std::logic_error("SCIP is not loaded");
  Scip* created = nullptr;
  ok(api.create(&created));
  scip_.reset(created);

  const MessagePrinter on_warning = [](SCIP_Messagehdlr* handler, FILE*, const char* text) {
    if (Messages& messages = MessagesOf(handler); messages.listening) messages.warnings += text;
  };
  const MessagePrinter on_info = [](SCIP_Messagehdlr* handler, FILE*, const char* text) {
    if (Messages& messages = MessagesOf(handler); messages.listening) messages.info += text;
  };
  SCIP_Messagehdlr* handler = nullptr;
  ok(api.messagehdlrCreate(&handler, false, nullptr, false, on_warning, on_info, on_info, nullptr,
                           reinterpret_cast<SCIP_MessagehdlrData*>(&messages_)));
  const Retcode installed = api.setMessagehdlr(scip(), handler);
  ok(api.messagehdlrRelease(&handler));
  ok(installed);
  ok(api.includeDefaultPlugins(scip()));
  Clear();
}

void Instance::Clear() {
  variables_.clear();
  cost_unit_ = 1;
  kept_offset_ = 0;
  ok(api.freeProb(scip()));
  ok(api.resetParams(scip()));
  ok(api.setIntParam(scip(), "display/verblevel", 0));
  // SCIP's signal handler is global, and exits the process at the fifth signal.
  ok(api.setBoolParam(scip(), "misc/catchctrlc", false));
}

Instance::Messages Instance::Listen(const std::function<void()>& action) {
  messages_ = {true, {}, {}};
  try {
    action();
  } catch (const ScipError& error) {
    // Some readers explain a syntax error in a message and leave the error text empty.
    const Messages heard = std::exchange(messages_, {});
    std::string text = error.what();
    for (const std::string& line : Lines(heard.info + heard.warnings)) text += "; " + line;
    throw std::runtime_error(text);
  }
  return std::exchange(messages_, {});
}

std::vector<std::string> Instance::Read(const uint8_t* bytes, size_t size, const std::string& format) {
  const MemoryFile file;
  file.Write(bytes, size);
  TakeScipErrors();
  ok(api.setIntParam(scip(), "display/verblevel", kWarningsOnly));
  const Messages heard = Listen([&] { ok(api.readProb(scip(), file.Path().c_str(), format.c_str())); });
  ok(api.setIntParam(scip(), "display/verblevel", 0));
  if (api.getStage(scip()) != kStageProblem) throw std::runtime_error("there is no model in it");
  ListVariables();
  return Lines(heard.warnings + heard.info + "\n" + TakeScipErrors());
}

void Instance::ListVariables() {
  const Span listed(api.getOrigVars(scip()), api.getNOrigVars(scip()));
  variables_.assign(listed.begin(), listed.end());
  std::sort(variables_.begin(), variables_.end(),
            [](Var* one, Var* other) { return api.varGetIndex(one) < api.varGetIndex(other); });
}

void Instance::LiftCosts(double factor) {
  if (cost_unit_ != 1) throw std::logic_error("the costs are lifted already");
  if (factor == 1) return;
  cost_unit_ = 1 / factor;
  kept_offset_ = api.getOrigObjoffset(scip());
  ok(api.addOrigObjoffset(scip(), -kept_offset_));
  for (Var* variable : variables_) ok(api.chgVarObj(scip(), variable, factor * api.varGetObj(variable)));
}

std::string Instance::Print(Cons* constraint) {
  return Listen([&] { ok(api.printCons(scip(), constraint, nullptr)); }).info;
}

OwnedSolution::OwnedSolution(Scip* scip, Retcode (*create)(Scip*, Sol**, SCIP_Heur*), SCIP_Heur* finder) : scip_(scip) {
  ok(create(scip, &solution_, finder));
}

OwnedSolution::~OwnedSolution() {
  if (solution_ != nullptr) IgnoreFailure(api.freeSol(scip_, &solution_));
}

}  // namespace dscip
