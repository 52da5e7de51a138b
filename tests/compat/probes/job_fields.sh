#!/usr/bin/env bash
# The fields of a job: their defaults, and what each changes when it comes in the body, as a query
# parameter and as a flag.
source "$(dirname "$0")/../support/probe.sh"

JOB_FILE=$INPUTS/job.json

# Each of the next three prints the job as mbsp read it and then a label, first for the plain job
# and then for each setting. That is the input of changes_against_first in describe.jq.

inspect_with_queries() {
    local name value
    call_curl --data-binary "@$JOB_FILE" --write-out '""' "$URL/v1/inspect"
    while read -r name value; do
        call_curl --data-binary "@$JOB_FILE" --write-out "\"query $name=$value\"" \
            "$URL/v1/inspect?$name=$value"
    done <settings.txt
}

inspect_with_bodies() {
    local label body
    call_curl --data-binary "@$JOB_FILE" --write-out '""' "$URL/v1/inspect"
    jq --raw-input --raw-output --slurpfile job "$JOB_FILE" --slurpfile read plain.json '
        split(" ") as [$name, $value]
        | [if $name == "name" then empty elif $name == "sources" then "dag"
           elif $name == "memory_factor" or ($read[0].architecture | has($name)) then "architecture"
           else "options" end, $name] as $path
        | "\($path | join("."))=\($value) \($job[0] | setpath($path; $value | fromjson? // $value))"
    ' settings.txt | while read -r label body; do
        call_curl --data-binary "$body" --write-out "\"body $label\"" "$URL/v1/inspect"
    done
}

convert_with_flags() {
    local name value
    "$MBSP" convert "$JOB_FILE" 2>/dev/null && echo '""'
    while read -r name value; do
        run_mbsp convert "$JOB_FILE" "--${name//_/-}=$value"
        ((EXIT != 0)) || echo "$(<out) \"flag --${name//_/-}=$value\""
    done <settings.txt
}

# probe_queries_of_route PATH BODY_FILE: posts the body with each setting on standard input. A route
# refuses a parameter that it does not know, so a good status shows that it knows this one.
probe_queries_of_route() {
    local name value
    while read -r name value; do
        echo "url = \"$URL$1?$name=$value\""
        echo 'output = /dev/null'
    done | call_curl --config - --data-binary "@$2" \
        --write-out 'POST %{url}: status %{http_code}\n' | sed "s|$URL||"
}

start_server --data data --workers 0
{ list_settings && echo name other; } >settings.txt

request POST /v1/inspect --data-binary "@$JOB_FILE"
cp body plain.json
run_jq 'include "describe"; {architecture, options, sources} | "default: \(values_by_path)"' body
request POST '/v1/inspect?processors=2' --data-binary "@$JOB_FILE"
echo "default with two processors: options.scheduler=$(jq .options.scheduler body)"

for source in inspect_with_queries inspect_with_bodies convert_with_flags; do
    "$source" | run_jq --null-input 'include "describe"; changes_against_first' |
        grep -vE ': (warnings|problem)\b'
done

print_job_with_schedule >both.json
probe_queries_of_route /v1/evaluate both.json <settings.txt
probe_queries_of_route /v1/jobs "$JOB_FILE" <settings.txt
stop_server
