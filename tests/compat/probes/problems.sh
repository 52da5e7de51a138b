#!/usr/bin/env bash
# Each problem code that a client can provoke, with its status, headers and members.
source "$(dirname "$0")/../support/probe.sh"

JOB_FILE=$INPUTS/job.json

# provoke CAUSE METHOD PATH [CURL FLAG...]
provoke() {
    request "${@:2}"
    echo "$1: code $(jq -r .code body)"
    print_reply "$1"
}

# provoke_with_job CAUSE JQ_FILTER: submits the sample job as the filter changes it.
provoke_with_job() {
    jq "$2" "$JOB_FILE" >changed.json
    provoke "$1" POST /v1/jobs --data-binary @changed.json
}

probe_bad_input() {
    provoke 'cut-off body' POST /v1/jobs --data-binary '{"dag": {"nodes": ['
    provoke 'unknown parameter' GET '/v1/jobs?colour=red'
    provoke_with_job 'negative weight' '.dag.nodes[2].compute = -1'
    provoke_with_job 'cycle' '.dag.edges += [["out", "sum"]]'
    provoke_with_job 'memory below r0' '.architecture.memory = 1'
    provoke_with_job 'bad initial_schedule' \
        '.initial_schedule = {supersteps: [{processors: [{save: ["sum"]}]}]}'
    provoke_with_job 'unknown warm_start' '.warm_start = "0123456789abcdef0123"'
    provoke_with_job 'too many processors' '.architecture.processors = 999999'
}

probe_bad_requests() {
    provoke 'unknown job' GET /v1/jobs/0123456789abcdef0123
    provoke 'unknown path' GET /v1/nothing
    provoke 'wrong method' PUT /v1/jobs
    provoke 'other Host' GET /v1/jobs --header 'Host: other.example'
    provoke 'other Origin' GET /v1/jobs --header 'Origin: http://other.example'
}

probe_queue() {
    submit "$JOB_FILE" '' --header 'Idempotency-Key: once'
    provoke 'no schedule yet' GET "/v1/jobs/$JOB/schedule"
    provoke 'key with another request' POST '/v1/jobs?seed=2' --data-binary "@$JOB_FILE" \
        --header 'Idempotency-Key: once'
    provoke 'past --max-queued' POST /v1/jobs --data-binary "@$JOB_FILE"

    : >stream
    call_curl --no-buffer --output stream "$URL/v1/jobs/$JOB/events" &
    STREAM_PID=$!
    wait_until grep -q '^event:' stream
    provoke 'past --max-waiting' GET "/v1/jobs/$JOB?wait=1"
}

probe_tokens() {
    local token
    token=$("$MBSP" token add bob --data data)
    provoke 'no token' GET /v1/jobs
    TOKEN=$token provoke "another's job" DELETE "/v1/jobs/$JOB"
}

start_server --data data --workers 0 --max-queued 1 --max-waiting 1
probe_bad_input
probe_bad_requests
probe_queue
probe_tokens
stop_server
wait "$STREAM_PID" || true

# The request announces a longer body than it sends.
start_server --data other-data --workers 0 --upload-timeout 1
provoke 'stalled upload' POST /v1/jobs --header 'Content-Length: 100' --data-binary '{'
stop_server
