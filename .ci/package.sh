#!/usr/bin/env bash
# Packages the crates, and uses each package as a stranger would: as a new project's only dependency.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}

# The projects below compile every package, so cargo need not do so too.
cargo package --quiet --workspace --no-verify --allow-dirty
if find "$CARGO_TARGET_DIR/package" -maxdepth 1 -name '*.crate' -size +9M | grep .; then
    echo "a registry takes packages of up to 10 MB" >&2
    exit 1
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
crates=(mh-simd mh-stats mh-core mh-io mh-import mh-chaos mh-problems mh-algos mh-external mh-lab mh-report mh-cli)
mkdir .cargo
printf '[profile.dev]\ndebug = false\n\n[patch.crates-io]\n' > .cargo/config.toml
for crate in "${crates[@]}"; do
    mkdir "$crate"
    tar --extract --strip-components=1 -C "$crate" -f "$CARGO_TARGET_DIR"/package/"$crate"-[0-9]*.crate
    echo "$crate = { path = \"$crate\" }" >> .cargo/config.toml
done

for crate in "${crates[@]}"; do
    echo "$crate as the only dependency"
    test -s "$crate/README.md"
    # It serves only our own crates, whose projects compile it.
    [[ $crate != mh-io ]] || continue
    mkdir -p "uses-$crate/src"
    cp -r "$crate/examples" "uses-$crate/src/bin"
    cp "$checkout/Cargo.lock" "uses-$crate"
    printf '[package]\nname = "user"\nedition = "2024"\n\n[dependencies]\n%s = "*"\n' "$crate" > "uses-$crate/Cargo.toml"
    (cd "uses-$crate" && cargo check --quiet)
done

for crate in mh-stats mh-chaos; do
    tree=$(cd "uses-$crate" && cargo tree --quiet --prefix none)
    if grep -E '^(mh-problems|mh-report|mh-cli|clap|plotters) ' <<< "$tree"; then
        echo "$crate must not pull in suite data, the command line or plotting" >&2
        exit 1
    fi
done

if (cd uses-mh-algos && cargo tree --quiet --prefix none; cd ../uses-mh-report && cargo tree --quiet --prefix none) |
    grep -E '^(resvg|svg2pdf|rust_xlsxwriter) '; then
    echo "only the features of mh-report may pull in the writers of PDF, PNG and xlsx" >&2
    exit 1
fi

# `cargo test` has built the examples, with the optimisation that they need.
for example in kernel rank_algorithms one_plus_one map_statistics origin compare_with_paper; do
    TMPDIR=$scratch "$CARGO_TARGET_DIR/debug/examples/$example" > /dev/null
done
"$CARGO_TARGET_DIR/debug/examples/own_algorithm" run -a shrink,random -p cec2017:1,5 -d 10 -r 3 -o shrink
"$CARGO_TARGET_DIR/debug/examples/compare_files" compared shrink/runs.csv
