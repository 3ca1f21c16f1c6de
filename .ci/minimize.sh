#!/usr/bin/env bash
# Runs the examples through `$MH minimize`, to their known optima.
set -euo pipefail
cd "$(dirname "$0")/.."

env -u PYTHONUNBUFFERED "${MH:?set MH to the built mh command}" \
    minimize examples/spring/spring.toml --workers 2 --json |
    python3 -c '
import json, sys
best = json.load(sys.stdin)
print(best["value"], "at", best["x"])
assert best["feasible"] and abs(best["value"] - 0.012665232788) < 1e-9'

# The simulator that works on files. By hand: aluminium, 11 mm wide, and as high as its deflection needs.
# Python starts 600 times, so leave out any version manager in front of it.
PATH=$(python3 -c "import os, sys; print(os.path.dirname(sys.executable))"):$PATH
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT
"$MH" minimize examples/beam/beam.toml --evaluations 300 --workers 4 --out "$out" --json |
    python3 -c '
import json, sys
best = json.load(sys.stdin)
print(best["value"], "at", best["x"], "with", best["failures"], "failures")
width, height, material = best["x"]
assert material == "aluminium" and abs(best["value"] - 2700 * width * height) < 1e-6
lightest = 2700 * 0.011 * (1.6e6 / 70e9 / 0.011) ** (1 / 3)
assert best["feasible"] and best["failures"] > 0 and 1 <= best["value"] / lightest < 1.1'
test ! -e examples/beam/beam.in
