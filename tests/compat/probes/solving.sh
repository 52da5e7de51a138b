#!/usr/bin/env bash
# The choices of method with the stages that they run, and the reasons for which a run stops.
source "$(dirname "$0")/../support/probe.sh"

# probe_run JOB_FILE JQ_FILTER FLAG...: prints what the filter makes of the status, provided that
# the schedule passes `mbsp check`.
probe_run() {
    local results
    run_mbsp solve "$1" --json --output schedule.json --time-limit "$PATIENCE" "${@:3}"
    results=$(run_jq --arg title "solve $1 ${*:3}" "$2"' | "\($title): \(.)"' out)
    run_mbsp check "$1" schedule.json
    ((EXIT != 0)) || echo "$results"
}

STAGES='"runs the stage \(.stages[].name)"'
STOP_REASON='"stops with \(.stop_reason)"'

# The baseline of easy.json meets the lower bound at once. That of small.json does not, so each
# solver has to run, but soon has nothing left to try. Only a limit ends the search on hard.json.
cp "$INPUTS/job.json" easy.json
"$MBSP" convert "$INPUTS/matrix.mtx" --processors 2 --output small.json 2>/dev/null
"$MBSP" generate spmv --output hard.json

for solver in baseline search ilp divide; do
    probe_run small.json "$STAGES" --solver "$solver" --work-limit 100
done
for scheduler in bspg cilk dfs bsp_ilp; do
    probe_run small.json "$STAGES" --solver baseline --scheduler "$scheduler"
done
probe_run hard.json "$STAGES" --solver baseline --eviction lru

probe_run small.json "$STOP_REASON" --solver auto
probe_run easy.json "$STOP_REASON" --solver ilp --ilp-model steps
probe_run hard.json "$STOP_REASON" --solver baseline
for limit in --time-limit=0.01 --stall-limit=0.01 --gap-limit=1 --work-limit=10; do
    probe_run hard.json "$STOP_REASON" --solver search "$limit"
done
