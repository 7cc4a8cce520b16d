name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: |
            artifacts/packages
            artifacts/standalone
            artifacts/bgcr-functions.zip
