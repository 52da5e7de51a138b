#!/usr/bin/env bash
# The metrics of a server that has answered each route: types, series, and the values of labels.
source "$(dirname "$0")/../support/probe.sh"

start_server --data data --workers 0
submit "$INPUTS/job.json" ''
for path in /v1/jobs{,/"$JOB"{,/input,/incumbents,/schedule}} /v1/server /healthz /readyz \
    /metrics /openapi.json /; do
    request GET "$path"
done
for path in /v1/{inspect,evaluate,"jobs/$JOB/cancel"}; do
    request POST "$path" --data-binary "@$INPUTS/job.json"
done
request GET "/v1/jobs/$JOB/events"
request DELETE "/v1/jobs/$JOB"

# The server counts a request when it has ended, which may be after its reply has arrived.
counts_deletion() {
    request GET /metrics
    grep -q 'code="204"' body || ((++scrapes == 100))
}
scrapes=0
wait_until counts_deletion

sed -n 's/^# TYPE \(.*\) \(.*\)/\1 is a \2/p' body
# The buckets of one route stand for those of all.
grep -v '^#' body | sed -E 's/ [^ ]+$//; s/version="[^"]*"/version/' |
    awk '!/_bucket/ || /route="\/healthz"/'
stop_server
