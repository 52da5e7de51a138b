#!/usr/bin/env bash
# Usage: installed.sh PREFIX
# Uses an installed mbsp as a newcomer would, from an empty folder and with nothing of the sources.
set -euo pipefail
prefix=$1
source "$(dirname "$0")/../../scripts/server.sh"
examples=$prefix/share/doc/mbsp/examples
mbsp=$prefix/bin/mbsp

check() {
    "${@:2}" >output 2>&1 || { cat output && echo "FAILED: $1" && exit 1; }
    echo "ok: $1"
}

# With solver=ilp, only CBC can get below the baseline.
solves_with_cbc() {
    "$mbsp" submit "$examples/pipeline.json" --url "$SERVER_URL" --solver ilp --time-limit 5 \
        --json -o schedule.json >status.json &&
        jq --exit-status '.cost < .baseline_cost and .warnings == []' status.json &&
        "$mbsp" check "$examples/pipeline.json" schedule.json
}

serves_dashboard() {
    local script
    script=$(curl -fsS --noproxy '*' "$SERVER_URL/" | grep -oP -m 1 '<script[^>]* src="[./]*\K[^"]+') &&
        curl -fsS --noproxy '*' "$SERVER_URL/$script" -o script.js && test -s script.js
}

improves_on_baseline() {
    "$@" | awk '{ print } $1 == "cost" && $2 + 0 < $4 { better = 1 } END { exit !better }'
}

links_with_pkg_config() {
    local flags libraries
    PKG_CONFIG_PATH=$(dirname "$(find "$prefix/lib" -name mbsp.pc)")
    export PKG_CONFIG_PATH
    read -r -a flags < <(pkg-config --cflags --libs mbsp)
    libraries=$(pkg-config --variable libdir mbsp)
    cc -Wall -Wextra -Werror "$examples/library/sum.c" "${flags[@]}" -Wl,-rpath,"$libraries" -o sum &&
        improves_on_baseline ./sum
}

links_with_cmake() {
    cmake -S "$examples/library" -B library -G Ninja -DCMAKE_PREFIX_PATH="$prefix" &&
        cmake --build library && improves_on_baseline library/sum
}

work=$(mktemp -d)
cd "$work"
start_server serve.log "$mbsp" serve --listen 127.0.0.1:0 --data data || { cat serve.log && exit 1; }
trap 'stop_server; rm -rf "$work"' EXIT

check "the server solves a job with CBC" solves_with_cbc
check "the server serves the dashboard" serves_dashboard
check "the man page is there" zgrep -q 'mbsp submit' "$prefix/share/man/man1/mbsp.1.gz"
check "the completion loads" bash -c "source '$prefix/share/bash-completion/completions/mbsp' && complete -p mbsp"
check "a program links through pkg-config, and runs CBC" links_with_pkg_config
check "a program links through CMake, and runs CBC" links_with_cmake
