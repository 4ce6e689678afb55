#!/bin/bash
# Runs clang-tidy, with the checks in .clang-tidy, on all C++ that this host can compile.
set -euo pipefail
cd "$(dirname "$0")/.."

npx cmake-js configure --out build-tidy --log-level error >/dev/null
# clang-tidy counts aloud the warnings that it hides in system headers.
sed -nE 's/^ *"file": "(.*)",?$/\1/p' build-tidy/compile_commands.json | sort -u |
  xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy -p build-tidy --quiet 2>&1 | sed '/warnings\? generated\.$/d'
echo "clang-tidy found nothing"
