#!/usr/bin/env bash
# Drives the example Python script through `$MH minimize`, to the spring's known optimum.
set -euo pipefail
cd "$(dirname "$0")/.."

env -u PYTHONUNBUFFERED "${MH:?set MH to the built mh command}" \
    minimize examples/spring/spring.toml --workers 2 --json |
    python3 -c '
import json, sys
best = json.load(sys.stdin)
print(best["value"], "at", best["x"])
assert best["feasible"] and abs(best["value"] - 0.012665232788) < 1e-9'
