name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    # The script wants Debian and root, and its Slurm a host name on loopback.
    container:
      image: rust:1-bookworm
      options: --hostname localhost --init
    steps:
      - uses: actions/checkout@v4
      - run: |
          git config --global --add safe.directory "$PWD"
          rustup component add clippy rustfmt
          apt-get update && apt-get install -y python3-venv procps
      - run: bash .ci/run
