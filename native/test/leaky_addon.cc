// Leaks on purpose. scripts/check-sanitizers.sh loads it to prove that a leak in an addon would be reported.
#include <node_api.h>

namespace {

// Volatile, so that the compiler keeps the allocations.
char* volatile last_block = nullptr;

}  // namespace

NAPI_MODULE_INIT() {
  for (int i = 0; i < 16; ++i) last_block = new char[1024];
  return exports;
}
