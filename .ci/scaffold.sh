#!/usr/bin/env bash
# Creates an algorithm in a temporary copy of the workspace, then lints, tests and runs it.
set -euo pipefail
cd "$(dirname "$0")/.."

# The copy keeps its files' times and shares our build folder, so only the new code is compiled.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
tar --create --format=posix --exclude=./target --exclude=./.git --exclude=./results . | tar --extract -C "$copy"
cd "$copy"

# For any other command, `cargo xtask` would optimise the whole workspace again.
xtask() {
    cargo build --quiet --workspace --bins --tests
    "$CARGO_TARGET_DIR/debug/xtask" "$@"
}

cargo xtask new-algorithm fire-fly
cargo fmt --all --check
cargo clippy --quiet --workspace --all-targets -- -D warnings
cargo test --quiet --workspace --lib -- --exact tests::conforms | grep 'ok. 1 passed'
xtask run --algorithm fire-fly,dwse --problem cec2017:1,5 --dim 10 --runs 5 --out results/new
grep --count '^fire-fly,cec2017,' results/new/runs.csv | grep -x 10
grep -q fire-fly results/new/report.html
