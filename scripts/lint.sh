#!/bin/bash
# The quick checks of all code: layout, types, lint and the API reference. `npm run format` mends the layout.
set -uo pipefail
cd "$(dirname "$0")/.." || exit 1
shopt -s globstar

status=0
npx prettier --check --log-level warn . || status=1
clang-format --dry-run --Werror native/**/*.cc native/**/*.h || status=1
npx tsc --noEmit --emitDeclarationOnly false || status=1
npx eslint --max-warnings 0 . || status=1
npx tsc --project stress/differential || status=1
node scripts/api-reference.js --check || status=1
exit $status
