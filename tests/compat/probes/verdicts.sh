#!/usr/bin/env bash
# The verdicts on schedules: the costs of a valid one, and the name of each rule that one can break.
source "$(dirname "$0")/../support/probe.sh"

# judge QUERY SUPERSTEP...: each superstep is the object of the sample job's only processor.
judge() {
    local IFS=,
    jq ".schedule.supersteps = ([${*:2}] | map({processors: [.]}))" "$INPUTS/job.json" >both.json
    request POST "/v1/evaluate?$1" --data-binary @both.json
    echo "${1:+$1 }${*:2}: $(jq -c '.violation | {rule, superstep, processor, node}' body)"
}

LOAD='{load: ["a", 7]}'
start_server --data data --workers 0

judge '' '{load: ["unknown"]}'
judge '' '{compute: [{node: "a"}]}'
judge '' '{compute: [{node: "sum"}]}'
judge '' '{save: ["sum"]}'
judge '' '{delete: ["sum"]}'
judge '' '{load: ["sum"]}'
judge '' "$LOAD"
judge recompute=false "$LOAD" '{compute: [{node: "sum"}], delete: ["sum"]}' \
    '{compute: [{node: "sum"}]}'
judge memory=4 "$LOAD" '{compute: [{node: "sum"}, {node: "out"}]}'
print_members 'an invalid schedule' body

print_job_with_schedule >both.json
request POST '/v1/evaluate?memory=4&g=2&L=10' --data-binary @both.json
run_jq 'include "describe"; "inputs/schedule.json with memory=4&g=2&L=10: \(values_by_path)"' body
stop_server
