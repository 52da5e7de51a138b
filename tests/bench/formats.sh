#!/usr/bin/env bash
# Times reading and writing a million nodes and three million edges. Needs GNU time.
# Usage: formats.sh [PATH-TO-MBSP]
set -euo pipefail

mbsp=$(realpath "${1:-$(dirname "$0")/../../build/mbsp}")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

# measure TASK INPUT ARGUMENT...: runs mbsp with the arguments, and prints a row of the table.
measure() {
    local task=$1 input=$2
    shift 2
    env time --format '%e %M' --output usage "$mbsp" "$@" >/dev/null
    awk -v task="$task" -v bytes="$(wc -c <"$input")" \
        '{ printf "%s\t%.0f\t%.1f\t%.0f\n", task, bytes / 1e6, $1, $2 * 1024 / 1e6 }' usage
}

"$mbsp" generate layered --layers 1000 --width 1000 --fan-in 5 --output job.json
"$mbsp" solve job.json --solver baseline --quiet --output schedule.json
"$mbsp" solve job.json --solver baseline --quiet --output graph.dot

printf 'task\tinput MB\tseconds\tpeak MB\n'
measure "convert a native job" job.json convert job.json
measure "check a schedule" schedule.json check job.json schedule.json
measure "convert DOT" graph.dot convert graph.dot
