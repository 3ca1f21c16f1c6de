#!/usr/bin/env bash
# Writes the fixtures of version 0.1.0. The PATH must have that version's `mh`, and
# compat/src/main.rs built against that version as `users-program`. A fixture never changes, so this
# is their record, and the model for the next release's.
set -euo pipefail
fixtures=$(realpath "$(dirname "$0")/../0.1.0")
# The folders keep this path, which will be gone when the tests resume them.
project=/tmp/mh-0.1.0
mkdir "$project"
trap 'rm -rf "$project"' EXIT
cd "$project"
cp "$fixtures/project/photovoltaic.toml" .
mkdir expected

study=(run -a jade,de:population=5 -p photovoltaic.toml,cec2017:1 -d 10 -r 2 -e 60 --no-report)
users-program "${study[@]}" --shard 1/2 -o half
users-program "${study[@]}" --shard 2/2 -o other-half
users-program "${study[@]}" -o whole
mh report whole
cp whole/runs.csv expected/runs.csv

mh reproduce cgwo -a gwo -p cec2017:3 -r 2 -o paper --no-report
cp -r paper reported
mh report reported
cp reported/verdicts.csv expected/verdicts.csv

search=(minimize photovoltaic.toml -e 200 --json)
ANSWERS=90 mh "${search[@]}" -o journal || true
mh "${search[@]}" >expected/minimum.json

for example in fit_model map_statistics one_plus_one origin rank_algorithms; do
    EXAMPLE=$example users-program >"expected/$example.txt"
done
cp -r half other-half paper journal "$fixtures/project"
cp -r expected "$fixtures"
