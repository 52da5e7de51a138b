#!/usr/bin/env bash
# Each route, really called: its status, its headers and the members of its reply, and what its own
# query parameters and request headers do.
source "$(dirname "$0")/../support/probe.sh"

JOB_FILE=$INPUTS/job.json
JOB=

# probe METHOD PATH [CURL FLAG...]: {id} in the path stands for $JOB.
probe() {
    request "$1" "${2/\{id\}/$JOB}" "${@:3}"
    print_reply "$1 $2${WHEN:+ ($WHEN)}"
}

# probe_value PATH JQ_FILTER
probe_value() {
    request GET "${1/\{id\}/$JOB}"
    echo "GET $1: $2 is $(jq -c "$2" body)"
}

# probe_events LABEL QUERY [CURL FLAG...]: the ids and names of the events of the ended $JOB.
probe_events() {
    request GET "/v1/jobs/$JOB/events$2" "${@:3}"
    echo "GET /v1/jobs/{id}/events$2$1: $(grep -E '^(id|event):' body | paste -s -d ' ')"
}

probe_server() {
    local path
    for path in /v1/server /healthz /readyz /metrics /; do
        probe GET "$path"
    done
    request GET /openapi.json
    echo "GET /openapi.json: status $STATUS"
    request GET /openapi.json --header "If-None-Match: $(reply_header ETag)"
    echo "GET /openapi.json with If-None-Match: status $STATUS"
    for path in /healthz /readyz /openapi.json /; do
        TOKEN='' request GET "$path"
        echo "GET $path without a token: status $STATUS"
    done
}

probe_reading_without_storing() {
    probe POST /v1/inspect --data-binary "@$JOB_FILE"
    print_job_with_schedule >both.json
    probe POST /v1/evaluate --data-binary @both.json
    gzip <"$JOB_FILE" >job.gz
    request POST /v1/inspect --header 'Content-Encoding: gzip' --data-binary @job.gz
    echo "POST /v1/inspect with a gzipped body: status $STATUS"
}

probe_queued_jobs() {
    WHEN=queued probe POST /v1/jobs --data-binary "@$JOB_FILE" --header 'Idempotency-Key: once'
    local first
    first=$(jq -r .id body)
    submit "$JOB_FILE" '' --header 'Idempotency-Key: once'
    [[ $JOB != "$first" ]] || echo "POST /v1/jobs: the same Idempotency-Key gives the same job"
    probe_value '/v1/jobs/{id}?wait=0.01&after=0' .state
    request POST "/v1/jobs/$JOB/cancel"
    echo "POST /v1/jobs/{id}/cancel: status $STATUS, $(jq -c '[.state, .stop_reason]' body)"
}

probe_ended_job() {
    local path
    submit "$JOB_FILE" "name=ended&solver=baseline&memory=9&wait=$PATIENCE"
    echo "POST /v1/jobs?wait: status $STATUS, $(jq .state body)"
    for path in '' /input /incumbents /schedule /events; do
        probe GET "/v1/jobs/{id}$path"
        request HEAD "/v1/jobs/$JOB$path"
        echo "HEAD /v1/jobs/{id}$path: status $STATUS"
    done
    WHEN=ended probe POST '/v1/jobs/{id}/cancel'
    probe_value '/v1/jobs/{id}/incumbents?after=1' .incumbents
    probe_value '/v1/jobs/{id}/schedule?which=baseline' .final
    probe_value '/v1/jobs/{id}/schedule?which=best' .final

    probe_events '' ''
    sed -n 's/^data: //p' body | jq --slurp '{incumbent: first, status: last}' >events.json
    print_members 'GET /v1/jobs/{id}/events' events.json
    probe_events '' '?after=1'
    probe_events ' with Last-Event-ID: 1' '' --header 'Last-Event-ID: 1'
}

probe_list() {
    local query
    probe GET '/v1/jobs?limit=1'
    request GET "/v1/jobs?limit=1&cursor=$(jq -r .next body)"
    echo "GET /v1/jobs?cursor: $(jq -c '[.jobs[].name]' body)"
    for query in '' ?state={queued,running,succeeded,cancelled,failed} ?owner={alice,bob} \
        '?search=end' '?limit=1'; do
        probe_value "/v1/jobs$query" '[.jobs[].name]'
    done
}

# A stream sends heartbeats while its job waits, and a problem when the job is deleted.
probe_stream_of_deleted_job() {
    submit "$JOB_FILE" name=deleted
    : >stream
    call_curl --no-buffer --output stream "$URL/v1/jobs/$JOB/events" &
    wait_until grep -q '^:' stream
    probe DELETE '/v1/jobs/{id}'
    wait $!
    grep -E '^(event)?:' stream | sort -u | sed 's|^|GET /v1/jobs/{id}/events (deleted): |'
}

TOKEN=$("$MBSP" token add alice --data data 2>/dev/null)
start_server --data data --workers 0
probe_server
probe_reading_without_storing
probe_queued_jobs
probe_stream_of_deleted_job
stop_server

start_server --data data --workers 1
probe_ended_job
probe_list
stop_server
