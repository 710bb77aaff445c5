name: CI

on:
  push:
    branches: [main]
  pull_request:
  # A new Playwright release can break what this package relies on, with no change here.
  schedule:
    - cron: '0 4 * * 1'

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
        with:
          # The package is also installed from this clone by its git URL, which a shallow one does not allow.
          fetch-depth: 0
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - run: bash .ci/run
