#!/usr/bin/env bash
# Replays a pass log as a CI job. Exit 1 means a failed check and 2 bad input; the results are in ftl-results/ either way.
# usage: check.sh ONBOARD_FTL_CLONE LOG CONFIG EXPECTED
set -euo pipefail
source=${1:?the folder of an OnboardFtl clone} log=${2:?a pass log} config=${3:?a configuration} expected=${4:?a decisions file}
tool=$(mktemp -d)
trap 'rm -rf "$tool"' EXIT
mkdir -p ftl-results

dotnet publish "$source/hostsim/OnboardFtl.Cli" --output "$tool" --verbosity quiet

# Add --max-lost N or --min-saved PERCENT for limits of your own. To accept changed decisions, copy decisions.csv over EXPECTED.
known=$([ ! -f "$expected" ] || echo yes)
"$tool/onboard-ftl" replay "$log" --config "$config" ${known:+--expect "$expected"} \
  --decisions ftl-results/decisions.csv --report ftl-results/report.html --format json > ftl-results/summary.json
[ -n "$known" ] || { echo "error: there is no $expected yet; review ftl-results/decisions.csv, and commit it under that name" >&2; exit 2; }

# The same passes as packets, through the whole module on a virtual board.
"$tool/onboard-ftl" hil "$log" --config "$config" --junit ftl-results/hil.xml
