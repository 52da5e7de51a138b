#!/bin/sh
# Usage: schedule-with-curl.sh BUILD_DIR QUERY
# Posts a Ninja build's graph and log, waits, and saves BUILD_DIR/schedule.json.
set -eu
cd "$1"
jobs=${MBSP_URL:-http://127.0.0.1:8080}/v1/jobs

# call URL [CURL FLAGS]: leaves the answer in reply.json. The token stays off the command line.
call() {
    echo "${MBSP_TOKEN:+Authorization: Bearer $MBSP_TOKEN}" |
        curl --silent --show-error --fail-with-body --retry 5 --retry-connrefused \
            --header @- --output reply.json "$@" && return
    [ ! -f reply.json ] || cat reply.json >&2
    exit 1
}

rm -f reply.json
ninja -t graph >graph.txt
cat .ninja_log >>graph.txt
call "$jobs?$2" --data-binary @graph.txt --header "Idempotency-Key: $(uname -n)-$$-$(date +%s)"
id=$(grep -o '"id": *"[^"]*"' reply.json | head -n 1 | cut -d '"' -f 4)

while grep -qE '"state": *"(queued|running)"' reply.json; do
    call "$jobs/$id?wait=60"
done
call "$jobs/$id/schedule"
mv reply.json schedule.json
echo "Saved $PWD/schedule.json"
