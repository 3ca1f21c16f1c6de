#!/usr/bin/env bash
# Builds the MEX file, and tests it and the algorithms in C and Octave against $MH.
set -euo pipefail
MH=$(realpath "${MH:?set MH to the built mh command}")
export MH PYTHONDONTWRITEBYTECODE=1
cd "$(dirname "$0")/.."

if ! command -v octave-cli >/dev/null; then
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends octave
fi

# The suites are optimised in this profile too, and give the same bits.
octave-cli --quiet --norc --no-history --path crates/mh-mex/m --eval "mh_build('dev')"
python3 crates/mh-mex/tests/test_languages.py
