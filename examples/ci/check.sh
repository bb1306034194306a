#!/usr/bin/env bash
# Replays a pass log as a CI job. Exit 1 means a failed check, whose results are in ftl-results/, and 2 bad input.
# usage: check.sh ONBOARD_FTL_CLONE LOG CONFIG EXPECTED
set -euo pipefail
source=${1:?the folder of an OnboardFtl clone} log=${2:?a pass log} config=${3:?a configuration} expected=${4:?a decisions file}
tool=$(mktemp -d)
trap 'rm -rf "$tool"' EXIT
mkdir -p ftl-results
rm -f ftl-results/{decisions.csv,report.html,summary.json,hil.xml}

echo "Building onboard-ftl, which takes a minute or two the first time." >&2
dotnet publish "$source/hostsim/OnboardFtl.Cli" --output "$tool" --verbosity quiet
"$tool/onboard-ftl" replay "$log" --config "$config" --decisions ftl-results/decisions.csv --report ftl-results/report.html \
  --format json > "$tool/summary.json"
mv "$tool/summary.json" ftl-results/

if [ ! -f "$expected" ]; then
  echo "error: there is no $expected yet; review ftl-results/decisions.csv, and commit it under that name" >&2
  exit 2
fi

# The same passes as packets, through the whole module on a virtual board.
# To accept changed decisions, copy ftl-results/decisions.csv over EXPECTED.
"$tool/onboard-ftl" hil "$log" --config "$config" --expect "$expected" --junit ftl-results/hil.xml
