#!/bin/sh
# Usage: tests/fuzz/run.sh [SECONDS [TARGET...]]
# Builds the libFuzzer targets with clang and runs each for SECONDS (600), two at a time. Logs,
# corpora and the inputs that broke something are left in build/fuzz/.
set -eu

seeds=$(cd "$(dirname "$0")/seeds" && pwd)
root=$(cd "$seeds/../../.." && pwd)
build=$root/build/fuzz

if [ "${1-}" = --one ]; then
    mkdir -p "$build/corpus/$3"
    if FUZZ_TARGET=$3 "$build/mbsp_fuzz" -max_total_time="$2" -max_len=4096 -timeout=60 \
        -print_final_stats=1 -artifact_prefix="$build/$3-" "$build/corpus/$3" "$seeds/$3" \
        2>"$build/$3.log"; then
        echo "$3: $(sed -n 's/^stat::number_of_executed_units: *//p' "$build/$3.log") executions"
        exit
    fi
    echo "$3: FAILED, see build/fuzz/$3.log"
    exit 1
fi

seconds=${1-600}
[ $# -eq 0 ] || shift
if [ $# -eq 0 ]; then
    for folder in "$seeds"/*; do
        set -- "$@" "${folder##*/}"
    done
fi

cmake -S "$root" -B "$build" -G Ninja -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=RelWithDebInfo \
    -DBUILD_TESTING=OFF -DMBSP_FUZZ=ON -DMBSP_SANITIZE=fuzzer-no-link,address,undefined >/dev/null
cmake --build "$build" -j 2 --target mbsp_fuzz -- --quiet
printf '%s\n' "$@" | xargs -n 1 -P 2 nice -n 10 "$0" --one "$seconds"
