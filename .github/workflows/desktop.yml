name: Desktop
on: [push, pull_request]
permissions:
  contents: read
jobs:
  checks:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: .ci/run
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    env:
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      # Without the runtime the journeys would be skipped, so a failed download fails the job here.
      - run: npx install-electron
      - run: npx playwright install chromium
      - if: runner.os == 'Linux'
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --auto-servernum npx playwright test --project electron
      - if: runner.os != 'Linux'
        run: npx playwright test --project electron
      - run: npm run package
      - name: Start the packaged application, and save a file from it
        shell: bash
        run: |
          case "$RUNNER_OS" in
            Linux) ballast=(xvfb-run --auto-servernum release/linux-unpacked/ballast) ;;
            Windows) ballast=(release/win-unpacked/Ballast.exe) ;;
            *) ballast=(release/mac*/Ballast.app/Contents/MacOS/Ballast) ;;
          esac
          "${ballast[@]}" run examples/close.json --workspace packaged.ballast
          "${ballast[@]}" report 1 --preset board --out packaged.pdf --workspace packaged.ballast
          test -s packaged.pdf
      - uses: actions/upload-artifact@v4
        with:
          name: ballast-${{ matrix.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.tar.gz
