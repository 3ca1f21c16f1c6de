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
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      # The script installs packages and starts a Slurm cluster, which needs root.
      - run: sudo --preserve-env env "PATH=$PATH" "HOME=$HOME" bash .ci/run
