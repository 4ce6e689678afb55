#!/bin/bash
# Runs the inbox's test under ThreadSanitizer, and test/engines/addon under the address, leak and undefined-behaviour sanitizers.
set -euo pipefail
cd "$(dirname "$0")/.."

reports=$(mktemp -d)
trap 'rm -rf "$reports"' EXIT

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

# Usage: build FOLDER SANITIZERS TARGET...
build() {
  npx cmake-js configure --out "$1" --config RelWithDebInfo --CDDSCIP_SANITIZE="$2" --log-level error >/dev/null
  cmake --build "$1" --parallel "$(nproc)" --target "${@:3}"
}

# Node is not built with the sanitizer, so its run-time library has to be loaded first. Reports go to files, where
# a test that expects a child process to fail cannot swallow them. SCIP has no frame pointers, which the
# fast unwinder would need.
under_asan() {
  LD_PRELOAD="$("${CXX:-g++}" -print-file-name=libasan.so) $("${CXX:-g++}" -print-file-name=libstdc++.so)" \
    ASAN_OPTIONS="log_path=$reports/report:fast_unwind_on_malloc=0:malloc_context_size=12:stack_trace_format='    #%n %f %S %M'" \
    UBSAN_OPTIONS="log_path=$reports/report:print_stacktrace=1" \
    LSAN_OPTIONS="exitcode=0:suppressions=$PWD/native/test/known-leaks.txt" \
    DSCIP_ADDON_DIR=build-asan/RelWithDebInfo "$@"
}

# Prints every error, and every leak whose stack passes through an addon or SCIP. Node's own leaks are not ours.
findings() {
  find "$reports" -type f -exec awk -v RS= -v ORS='\n\n' \
    'FNR == 1 { error = 0 }
     /ERROR: AddressSanitizer|runtime error:/ { error = 1 }
     error || (/^(Direct|Indirect) leak/ && /\.node\+|libscip/)' {} +
}

echo "ThreadSanitizer"
build build-tsan thread inbox_test
# With the address randomisation of recent kernels, the sanitizer's run-time library cannot map its shadow memory.
fixed_addresses=(setarch "$(uname -m)" --addr-no-randomize)
"${fixed_addresses[@]}" true 2>/dev/null || fixed_addresses=()
inbox_test=("${fixed_addresses[@]}" timeout 300 build-tsan/inbox_test)
[[ $("${inbox_test[@]}" --race 2>&1) == *'data race'* ]] || fail "a deliberate data race went unreported"
"${inbox_test[@]}" || fail "the inbox did not pass under ThreadSanitizer"

echo "AddressSanitizer"
build build-asan address,undefined dscip leaky
under_asan node --eval "require('./build-asan/RelWithDebInfo/leaky.node')"
[[ $(findings) == *leaky* ]] || fail "a deliberate leak went unreported"
rm "$reports"/*

# In threads, because vitest kills its child processes, and a process looks for leaks only when it exits.
passed=true
under_asan node node_modules/vitest/vitest.mjs run --pool threads test/engines/addon/ || passed=false
if [[ -n $(findings) ]]; then
  findings >&2
  fail "the sanitizers found the above"
fi
$passed || fail "test/engines/addon did not pass under the sanitizers"
echo "The sanitizers found nothing, and did report a deliberate race and leak"
