name: Check

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  DOTNET_NOLOGO: true
  DOTNET_CLI_TELEMETRY_OPTOUT: true

jobs:
  whole-check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      # Ubuntu lets a browser make its sandbox only if it has an AppArmor profile, as Chrome does.
      SMC_CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: .ci/run

  # Only this job compiles against nanoFramework's published libraries, and runs on its published interpreter.
  real-image:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: dotnet build firmware/Image -warnaserror
      - run: dotnet tool install -g nanoclr --allow-roll-forward
      # The tests would be skipped if it were not on the PATH.
      - run: command -v nanoclr
      - run: dotnet test hil-tests/SmcRobot.Tests --filter InterpreterTests

  readme:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    env:
      # The runner sets this, and it makes warnings errors. A user's first build does not have it.
      CI: false
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: dotnet run --project desktop/SmcRobot.Cli -- sim corridor
      - run: dotnet test
