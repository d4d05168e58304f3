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
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # .ci/promises takes the first release from the history
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - run: .ci/run
        env:
          CHROMIUM: /usr/bin/google-chrome # which the runner has already
