# Copy to .github/workflows/replay.yml, in a repository that has OnboardFtl as the submodule onboard-ftl.
name: Replay
on: [push, pull_request]
jobs:
  replay:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: onboard-ftl/examples/ci/check.sh onboard-ftl passes.csv config.json expected.csv
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: ftl-results
          path: ftl-results
