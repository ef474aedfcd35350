name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian, whose QGIS and Chromium packages the readers' tests are written for.
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: |
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          apt-get update && apt-get install -y --no-install-recommends npm python3-pip python3-venv
          rustup component add clippy rustfmt
      - uses: actions/cache@v4
        with:
          path: target
          key: target-${{ hashFiles('Cargo.lock') }}
      - run: .ci/run
