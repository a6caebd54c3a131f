name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.15"]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
          cache: pip
      - run: python -m pip install --editable ".[dev]"
      - run: npm install --ignore-scripts --no-package-lock --no-audit --no-fund
      # With the system's own code page, as a user has it.
      - run: bifolium build site_src --output site --strict
      - run: python -m pytest -n auto --dist worksteal
        env:
          # The tests read and write their own files as UTF-8.
          PYTHONUTF8: "1"

  # The linters, the manual, the wheel and the three browser engines, on the system that .ci/run is written for.
  everything:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: bash .ci/run
