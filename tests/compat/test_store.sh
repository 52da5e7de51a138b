#!/usr/bin/env bash
# test_store.sh FIXTURE: a store that a release wrote opens whole in today's mbsp, and its work goes
# on. FIXTURE is releases/VERSION/sqlite or releases/VERSION/postgres; record/store.sh says what it
# holds. The checks run in order on one copy, and those that change it come last.
FIXTURE=$(realpath "$1")
source "$(dirname "$0")/support/harness.sh"
source "$COMPAT/support/server.sh"
source "$COMPAT/support/postgres.sh"
source "$COMPAT/support/fixture.sh"
source "$COMPAT/support/rows.sh"

ENGINE=$(basename "$FIXTURE")
RELEASE=$(basename "$(dirname "$FIXTURE")")

# recorded PATH JQ_FILTER: applies the filter to what the release answered.
recorded() {
    jq -cr --arg path "$1" "select(.path == \$path).body | $2" "$FIXTURE/answers.jsonl"
}

# Prints the values in the file $1, except those that a server has to change when it opens the
# store: it puts running jobs back in the queue, charges their owner alice for the time, and
# replaces the processes that died. A migration that rewrites values on purpose adds them here, and
# leaves it to the recorded answers to show that they mean the same.
without_expected_changes() {
    local running
    running=$(sed -n "s/^jobs|\([0-9]*\)|state|'running'$/\1/p" "$1" | paste -s -d '|')
    [[ -n $running ]] || fail "the fixture has no running job"
    grep -vE -e "^jobs\|($running)\|(state|stage|queued_at)\|" \
        -e "^owners\|'?alice'?\|(service|served_at|waiting_since)\|" \
        -e '^processes\|' "$1"
}

check_that_opening_keeps_every_value() {
    "list_${ENGINE}_values" >before.txt
    serve_store_unchanging
    expect_recorded_answers "$FIXTURE"
    stop_server
    "list_${ENGINE}_values" >after.txt
    without_expected_changes before.txt >lasting.txt
    expect_lines_kept "opening the store lost or changed these values" lasting.txt after.txt
}

check_tokens() {
    local user='.user | "\(.name) admin=\(.admin)"'
    expect "the user of alice's token" "$(get /v1/server "$user")" 'alice admin=false'
    expect "the user of the admin's token" \
        "$(TOKEN=${NOTED[admin_token]} get /v1/server "$user")" 'ops admin=true'
    TOKEN=${NOTED[revoked_token]} request GET /v1/jobs
    expect "the status with the revoked token" "$STATUS" 401
    TOKEN='' request GET /v1/jobs
    expect "the status without a token" "$STATUS" 401
}

check_idempotency_key() {
    local key="Idempotency-Key: ${NOTED[key]}"
    submit "$FIXTURE/keyed-job.json" "${NOTED[keyed_query]}" --header "$key"
    expect "the job that the idempotency key replays" "$JOB" "${NOTED[keyed_job]}"
    request POST "/v1/jobs?${NOTED[keyed_query]}&g=9" --header "$key" \
        --data-binary "@$FIXTURE/keyed-job.json"
    expect "the answer to the key with another request" "$(jq -r .code body)" idempotency_key_reused
}

# A warm start takes over the bound only if the stored hash says that the instance is the same.
check_warm_start_from_stored_job() {
    submit "$FIXTURE/keyed-job.json" "${NOTED[keyed_query]}&warm_start=${NOTED[keyed_job]}"
    expect "the bound of a job that starts from a stored one" "$(jq .lower_bound body)" \
        "$(recorded "/v1/jobs/${NOTED[keyed_job]}" .lower_bound)"
    request DELETE "/v1/jobs/$JOB"
}

# The job must succeed, and keep all that it had: its start time, its running time, its baseline
# and its incumbents. Its final schedule must be valid, and cost no more than the stored one. A
# clock that started again at 0 shows as a running time below the sum of the stages' times.
check_that_job_finishes() {
    local path=/v1/jobs/$1 complaints
    get "$path?wait=$PATIENCE" >status.json
    get "$path/incumbents" .incumbents >incumbents.json
    get "$path/input" >input.json
    get "$path/schedule" >schedule.json
    "$MBSP" check input.json schedule.json --json >verdict.json || fail "$1: $(cat verdict.json)"
    complaints=$(jq -r --slurp --argjson old "$(recorded "$path" .)" \
        --argjson old_incumbents "$(recorded "$path/incumbents" .incumbents)" '
        def values_of: map([.index, .cost, .lower_bound, .elapsed, .found_by]);
        def kept($name): $old[$name] == null or $old[$name] == .[$name];
        . as [$new, $incumbents, $verdict] | $new
        | {"did not succeed": (.state == "succeeded"),
           "got worse": (.cost <= ($old.cost // infinite)),
           "lost its bound": (.lower_bound >= ($old.lower_bound // 0)),
           "lost its running time":
               (.elapsed >= $old.elapsed and .elapsed + 0.001 >= ([.stages[].seconds] | add)),
           "lost the totals of its stages": ([$old.stages[] as $stage | any(.stages[];
               .name == $stage.name and .improvements >= $stage.improvements)] | all),
           "lost its start time": kept("started_at"),
           "lost its baseline": kept("baseline_cost"),
           "lost warnings": ($old.warnings - .warnings == []),
           "lost incumbents":
               (($incumbents[:$old.incumbents] | values_of) == ($old_incumbents | values_of)),
           "has a schedule of another cost": ($verdict.cost == .cost)}
        | to_entries[] | select(.value | not).key' status.json incumbents.json verdict.json)
    [[ -z $complaints ]] || fail "the resumed job $1 $complaints: $(cat status.json)"
}

check_that_unfinished_jobs_finish() {
    local ids id
    ids=$(recorded '/v1/jobs?state=queued' '.jobs[].id')
    [[ -n $ids ]] || fail "the fixture has no unfinished job"
    for id in $ids; do
        check_that_job_finishes "$id"
    done
    # This job runs only the baseline, so it can reach the keyed job's cost only from its start.
    expect "the cost of the job with a stored start" "$(get "/v1/jobs/${NOTED[warm_job]}" .cost)" \
        "$(recorded "/v1/jobs/${NOTED[keyed_job]}" .cost)"
}

# The release answered this very request from its cache. Another version must solve it anew.
check_that_cache_keys_on_version() {
    local same_version=false
    [[ $(program_version) != "$RELEASE" ]] || same_version=true
    submit "$FIXTURE/keyed-job.json" "${NOTED[keyed_query]}&wait=$PATIENCE"
    expect "the state of a job that $RELEASE has solved" "$(jq -r .state body)" succeeded
    expect "cached of a job that $RELEASE has solved" "$(jq .cached body)" "$same_version"
    submit "$FIXTURE/keyed-job.json" "${NOTED[keyed_query]}"
    expect "cached of a job that today's version has solved" "$(jq .cached body)" true
}

[[ $ENGINE == sqlite ]] || start_postgres
restore_fixture "$FIXTURE"
check_that_opening_keeps_every_value

serve_store_unchanging
check_tokens
check_idempotency_key
check_warm_start_from_stored_job
stop_server

serve_store 4
check_that_unfinished_jobs_finish
check_that_cache_keys_on_version
stop_server
