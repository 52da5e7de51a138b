#!/usr/bin/env bash
# Builds each Ninja folder from clean twice, as it is and in mbsp's order, with the ninja in the
# PATH. Prints the real times beside the predicted one, and their ratios' geometric means.
# Usage: ninja_order.sh JOBS BUILD_DIR...    (MBSP_PROGRAM names another mbsp)
set -euo pipefail

mbsp=${MBSP_PROGRAM:-$(dirname "$0")/../../build/mbsp}
jobs=$1

# time_build FOLDER [NINJA FLAGS]: prints the milliseconds of a build from clean.
time_build() {
    ninja -C "$1" -t clean >/dev/null
    local start=${EPOCHREALTIME//[.,]/}
    ninja -C "$1" -j "$jobs" "${@:2}" >/dev/null
    echo $(((${EPOCHREALTIME//[.,]/} - start) / 1000))
}

for folder in "${@:2}"; do
    stock=$(time_build "$folder")
    predicted=$("$mbsp" solve --ninja "$folder" --processors "$jobs" --quiet --json \
        --output "$folder/mbsp.ninja" | jq '.cost | round')
    ordered=$(time_build "$folder" -f mbsp.ninja)
    printf '%s\t%s\t%s\t%s\n' "$stock" "$predicted" "$ordered" "$folder"
done | awk -F '\t' '
    BEGIN { print "stock\tpredicted\tordered\tfolder (ms)" }
    { print; predicted += log($2 / $1); ordered += log($3 / $1) }
    END { printf "1\t%.3f\t%.3f\tgeometric mean\n", exp(predicted / NR), exp(ordered / NR) }'
