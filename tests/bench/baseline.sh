#!/usr/bin/env bash
# Times the default baseline on two large generated DAGs. Usage: baseline.sh [PATH-TO-MBSP]
set -euo pipefail

mbsp=${1:-$(dirname "$0")/../../build/mbsp}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# measure KIND FLAG...: generates a job, computes its baseline, and prints a row of the table.
measure() {
    "$mbsp" generate "$@" --output "$folder/job.json"
    "$mbsp" solve "$folder/job.json" --solver baseline --json --quiet --output /dev/null |
        jq --raw-output --arg kind "$1" \
            '[$kind, (.problem | .nodes, .edges, .processors), .elapsed] | @tsv'
}

printf 'dag\tnodes\tedges\tprocessors\tseconds\n'
measure cg --size 100 --nonzeros 6 --iterations 45 --processors 8
measure layered --layers 200 --width 5000 --fan-in 5 --processors 1000
