#include "scip/scip_api.h"

#include <dlfcn.h>

#include <mutex>
#include <optional>
#include <stdexcept>

#include "scip/scip_error.h"

namespace dscip {
namespace {

Api functions;
std::mutex loading;
std::optional<LoadedScip> loaded;

template <typename Function>
void Bind(void* library, const char* name, Function& function) {
  function = reinterpret_cast<Function>(dlsym(library, name));
  if (function == nullptr) throw std::runtime_error(std::string("this is no usable SCIP library: it lacks ") + name);
}

int VersionPart(void* library, const char* name) {
  int (*part)() = nullptr;
  Bind(library, name, part);
  return part();
}

}  // namespace

const Api& api = functions;

LoadedScip LoadScip(const std::vector<std::string>& libraries) {
  const std::lock_guard lock(loading);
  if (loaded) return *loaded;
  if (libraries.empty()) throw std::invalid_argument("no library to load");

  // Libraries are never closed: threads keep SCIP's thread-local state until they end.
  void* library = nullptr;
  for (const std::string& path : libraries) {
    library = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
    if (library == nullptr) throw std::runtime_error(dlerror());  // NOLINT(concurrency-mt-unsafe): per thread in glibc
  }

  const int major = VersionPart(library, "SCIPmajorVersion");
  if (major != kScipMajorVersion) {
    throw std::runtime_error("it is SCIP " + std::to_string(major) + ", and dscip needs SCIP " +
                             std::to_string(kScipMajorVersion));
  }
  const std::string version = std::to_string(major) + "." + std::to_string(VersionPart(library, "SCIPminorVersion")) +
                              "." + std::to_string(VersionPart(library, "SCIPtechVersion"));

#define DSCIP_BIND(result, name, parameters) Bind(library, "SCIP" #name, functions.name);
  DSCIP_SCIP_FUNCTIONS(DSCIP_BIND)
#undef DSCIP_BIND

  CaptureScipErrors();
  loaded = LoadedScip{version, libraries.back()};
  return *loaded;
}

bool IsScipLoaded() {
  const std::lock_guard lock(loading);
  return loaded.has_value();
}

}  // namespace dscip
