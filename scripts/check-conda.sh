#!/bin/bash
# Checks dscip against conda-forge's SCIP: the header check, the ways to start, and the solving tests.
# Exits with 77 where micromamba is missing.
set -euo pipefail
cd "$(dirname "$0")/.."

if ! command -v micromamba >/dev/null; then
  echo "NOT CHECKED: micromamba is not installed." >&2
  exit 77
fi

prefix=$PWD/.cache/conda-scip
[[ -e $prefix/lib/libscip.so ]] || micromamba create --quiet --yes --prefix "$prefix" --channel conda-forge scip=10.1.0
unset SCIP_LIBRARY

SCIPOPTDIR=$prefix bash scripts/check-api.sh
CONDA_PREFIX=$prefix npx vitest run --config test/install/vitest.config.js conda
# The tests load SCIP in their own processes, as users' programs do. The three longest are left to the usual SCIP.
SCIP_LIBRARY=$prefix/lib/libscip.so LD_PRELOAD=$prefix/lib/libstdc++.so.6:$prefix/lib/libgcc_s.so.1 \
  npx vitest run test/solving/ --exclude '**/{known-models,differential,brute-force}.test.ts'
