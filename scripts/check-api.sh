#!/bin/bash
# Compiles native/scip/scip_api.h against SCIP's real headers, then shows that a wrong declaration would not have compiled.
# Exits with 0 when they agree, 1 when they do not, and 77 when no headers can be had.
set -euo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
kept=$PWD/.cache/scip-headers

has_scip_10() {
  grep -qs '^#define SCIP_VERSION_MAJOR 10$' "$1/scip/config.h"
}

find_headers() {
  local prefix
  for prefix in "${SCIPOPTDIR-}" /usr/local /usr "${CONDA_PREFIX-}" "$kept/usr"; do
    if [[ -n $prefix ]] && has_scip_10 "$prefix/include"; then
      echo "$prefix/include"
      return
    fi
  done
  return 1
}

# Asks this host's own Debian mirror through a private source list, so it needs no root and installs nothing.
download_headers() (
  command -v apt-get >/dev/null || exit 1
  # shellcheck disable=SC2016
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
  [[ -n $mirror ]] || exit 1
  cd "$scratch" && mkdir -p lists/partial cache || exit 1
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror unstable main" >sources.list
  apt=(apt-get -qq -o "Dir::Etc::SourceList=$scratch/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$scratch/lists" -o "Dir::Cache=$scratch/cache" -o "APT::Sandbox::User=$(id -un)")
  "${apt[@]}" update && "${apt[@]}" download libscip-dev && mkdir -p "$kept" && dpkg-deb -x libscip-dev_*.deb "$kept"
)

compile() {
  "${CXX:-g++}" -std=c++17 -fsyntax-only -DDSCIP_CHECK_API -isystem "$headers" -Inative -x c++ - <<<"#include \"$1\""
}

# Spoils a copy of our declarations with a sed expression; a static_assert has to notice.
must_notice() {
  sed -E "$2" native/scip/scip_api.h >"$scratch/spoilt.h"
  if compile "$scratch/spoilt.h" 2>"$scratch/errors" || ! grep -qE 'static.assert' "$scratch/errors"; then
    echo "FAILED: the check did not notice $1" >&2
    exit 1
  fi
}

if ! headers=$(find_headers || { download_headers >&2 && find_headers; }); then
  echo "NOT CHECKED: no headers of SCIP 10 are installed, and none could be had from Debian unstable's libscip-dev." >&2
  echo "Set SCIPOPTDIR to the folder above include/scip." >&2
  exit 77
fi

if ! compile scip/scip_api.h; then
  echo "FAILED: native/scip/scip_api.h disagrees with the headers in $headers" >&2
  exit 1
fi
must_notice 'a wrong signature' '/ setObjlimit,/ s/double/float/'
must_notice 'a wrong constant' '/BESTSOLFOUND/ s/0x1/0x2/'

version=$(sed -nE 's/^#define SCIP_VERSION_(MAJOR|MINOR|PATCH) //p' "$headers/scip/config.h" | paste -sd .)
echo "native/scip/scip_api.h agrees with the headers of SCIP $version, and spoilt copies of it do not"
