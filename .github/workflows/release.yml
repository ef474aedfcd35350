# Builds and tries the program and its wheel on each platform. A tag also drafts a release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  program:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x86_64, runner: ubuntu-24.04 }
          - { platform: linux-aarch64, runner: ubuntu-24.04-arm }
          - { platform: macos-x86_64, runner: macos-15-intel }
          - { platform: macos-aarch64, runner: macos-15 }
          - { platform: windows-x86_64, runner: windows-2022 }
    runs-on: ${{ matrix.runner }}
    env:
      # PROJ is C++17.
      MACOSX_DEPLOYMENT_TARGET: "11.0"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - if: runner.os == 'Windows'
        name: Install the sqlite3 that builds PROJ's database
        run: choco install sqlite --yes --no-progress
      - uses: PyO3/maturin-action@v1
        with:
          rust-toolchain: "1.95.0"
          manylinux: "2_28"
          before-script-linux: dnf install --assumeyes cmake sqlite
          args: --release --out dist
      - name: Plan a route with the wheel, and pack its program
        env:
          PLATFORM: ${{ matrix.platform }}
        run: |
          python -m pip install --no-index dist/*.whl
          seasweep plan data/patrol-utm.shp --base EGHQ --range 600nm -o "première sortie/"
          seasweep score data/patrol.geojson --route "première sortie/route.gpkg" --range 600nm
          python -m zipfile --extract dist/*.whl wheel
          mkdir seasweep
          cp wheel/*.data/scripts/seasweep* LICENSE docs/licences.txt README.md seasweep/
          chmod +x seasweep/seasweep*
          python -m zipfile --create "dist/seasweep-$PLATFORM.zip" seasweep
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: dist

  source:
    strategy:
      matrix:
        from: [archive, git]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: rustup default 1.95.0
      - run: scripts/check-install ${{ matrix.from }}

  plugin:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: scripts/plugin-zip dist --repository "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - uses: actions/upload-artifact@v4
        with:
          name: plugin
          path: dist

  draft:
    if: github.ref_type == 'tag'
    needs: [program, source, plugin]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
