name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
      - name: Lint and test
        if: runner.os == 'Linux'
        run: scripts/test --all
      - name: Install
        if: runner.os != 'Linux'
        run: |
          ${{ runner.os == 'Windows' && 'choco' || 'brew' }} install ffmpeg
          python -m pip install --editable ".[dev]"
      - name: Test
        if: runner.os != 'Linux'
        run: python -m pytest --numprocesses auto --ignore tests/speechd
        env:
          PYTHONUTF8: "1" # the tests write Chinese files without naming an encoding
          QT_QPA_FONTDIR: ${{ runner.os == 'Windows' && 'C:\Windows\Fonts' || '' }}

  application:
    strategy:
      fail-fast: false
      matrix:
        # A Linux build runs only where glibc is as new as its builder's, so it takes the oldest.
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
      - name: Install the system's libraries and a screen
        if: runner.os == 'Linux'
        run: |
          source scripts/setup.sh
          install_system_packages "${app_packages[@]}" xvfb xauth
      - name: Build
        run: python scripts/build_application.py
      - name: Use it with no Python on the path
        run: ${{ runner.os == 'Linux' && 'xvfb-run' || '' }} python scripts/check_application.py
      - uses: actions/upload-artifact@v6
        with:
          name: yiyang-${{ runner.os }}
          path: dist/yiyang-*
          if-no-files-found: error
          compression-level: 0
