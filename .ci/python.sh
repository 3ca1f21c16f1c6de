#!/usr/bin/env bash
# Builds the wheel, tests it in a clean environment outside the checkout, and lints all Python.
#
# PyO3 turns on features of shared dependencies, so the only earlier build that this reuses is
#     cargo build --release -p mh-cli -p mh-py --features mh-py/python --bin mh
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
if [[ -n ${MH:-} ]]; then MH=$(realpath "$MH") && export MH; fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
python3 -m venv "$scratch/venv"
bin=$scratch/venv/bin
install() { "$bin/pip" install --quiet --disable-pip-version-check --no-compile "$@"; }

install maturin
cargo clippy --release -p mh-py --features python --no-deps -- -D warnings
"$bin/maturin" build --release --out "$scratch"
wheel=$(echo "$scratch"/*.whl)

# Only what the wheel itself asks for is installed yet.
install "$wheel"
(cd "$scratch" && "$bin/python" -c 'import mh; assert mh.minimize(sum, [(0, 1)]).success')

install "${wheel}[test]" mypy ruff
# It works with today's NumPy, but asks for an old one.
install --no-deps mealpy==3.0.3
(cd "$scratch" && "$bin/pytest" --quiet -p no:cacheprovider "$checkout/crates/mh-py/tests")

"$bin/ruff" check --no-cache .
"$bin/ruff" format --no-cache --check .
mapfile -t sources < <(find . -name '*.py' -not -path '*/tests/*' -not -path './target/*' \
    -not -path './.*venv/*' -not -path './crates/mh-py/python/*')
"$bin/mypy" --cache-dir "$scratch/mypy" crates/mh-py/python/mh "${sources[@]}"
(cd "$scratch" && "$bin/python" -m mypy.stubtest mh)
