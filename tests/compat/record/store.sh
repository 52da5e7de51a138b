#!/usr/bin/env bash
# store.sh FIXTURE: has the program fill a store, kills it in mid-run, and saves the store in the
# folder FIXTURE, whose name is sqlite or postgres. Then the same program opens a copy, and what it
# answers about everything stored is saved too.
#
# The store holds the tokens of alice, of the admin ops and of the revoked bob, and jobs in every
# state. All unfinished jobs are alice's, because the order between owners changes as time passes.
FIXTURE=$(realpath "$1")
source "$(dirname "$0")/../support/harness.sh"
source "$COMPAT/support/server.sh"
source "$COMPAT/support/postgres.sh"
source "$COMPAT/support/fixture.sh"

# The seconds of silence after which a job on PostgreSQL is taken over.
LEASE=1

# The time limit of the jobs that are interrupted, in seconds. A test waits for the rest of it.
INTERRUPTED_TIME_LIMIT=2

# No option has its default here, except that the cache is left to each job.
UNUSUAL_OPTIONS='cost_model=async&solver=search&scheduler=cilk&eviction=lru&ilp_model=steps'
UNUSUAL_OPTIONS+='&recompute=false&time_limit=45.5&stall_limit=40.25&gap_limit=0.015625'
UNUSUAL_OPTIONS+='&work_limit=3000&seed=9007199254740991&threads=2&priority=-7'

note() {
    echo "$1 $2" >>"$FIXTURE/notes.txt"
}

start_solving() {
    start_server "${STORE[@]}" --workers 2 --lease "$LEASE"
}

# solve FILE QUERY [CURL FLAG...]: submits a job, and waits until it has succeeded.
solve() {
    submit "$1" "$2&wait=$PATIENCE" "${@:3}"
    expect "the state of the job with $2" "$(jq -r .state body)" succeeded
}

add_tokens() {
    ALICE=$("$MBSP" token add alice "${STORE[@]}")
    ADMIN=$("$MBSP" token add ops --admin "${STORE[@]}")
    BOB=$("$MBSP" token add bob "${STORE[@]}")
    note alice_token "$ALICE"
    note admin_token "$ADMIN"
    note revoked_token "$BOB"
    TOKEN=$ALICE
}

add_succeeded_jobs() {
    local key=nightly-build-42 query='name=keyed&solver=search&work_limit=20000&time_limit=100'
    cp kernel.json "$FIXTURE/keyed-job.json"
    solve kernel.json "$query" --header "Idempotency-Key: $key"
    holds "/v1/jobs/$JOB" '.incumbents >= 3' || fail "the keyed job has too few incumbents"
    KEYED_JOB=$JOB
    note key "$key"
    note keyed_query "$query"
    note keyed_job "$JOB"

    solve kernel.json "$query"
    expect "cached of the repeated job" "$(jq .cached body)" true
    solve kernel.json "name=warm&solver=baseline&warm_start=$KEYED_JOB"
    TOKEN=$ADMIN solve "$COMPAT/record/unusual-job.json" "$UNUSUAL_OPTIONS&cache=false"
    TOKEN=$BOB solve "$INPUTS/cmake.dot" 'processors=1&solver=ilp&scheduler=bsp_ilp'
    TOKEN=$BOB solve "$INPUTS/matrix.mtx" 'processors=2&solver=divide&scheduler=dfs&time_limit=0.5'
    "$MBSP" token revoke bob "${STORE[@]}"
}

add_job_cancelled_while_running() {
    submit kernel.json 'name=cancelled+while+running&solver=search&time_limit=600&seed=2'
    wait_until holds "/v1/jobs/$JOB" '.incumbents >= 3'
    request POST "/v1/jobs/$JOB/cancel"
    wait_until holds "/v1/jobs/$JOB" '.state == "cancelled"'
}

# A job fails when the server dies three times without the job having found an incumbent between.
add_failed_job() {
    submit kernel.json 'name=crashed&solver=search&time_limit=600&seed=3'
    wait_until holds "/v1/jobs/$JOB" '.incumbents >= 3 and .elapsed > 1'
    until holds "/v1/jobs/$JOB" '.state == "failed"'; do
        kill_server
        start_solving
        wait_until grep -qE "id=$JOB state=(running|failed)" log
    done
}

# Two jobs take the two workers, so the others stay in the queue. The server is killed.
add_unfinished_jobs() {
    local limits="solver=search&time_limit=$INTERRUPTED_TIME_LIMIT"
    start_server "${STORE[@]}" --workers 0
    submit kernel.json "name=running&$limits&seed=4&priority=9"
    submit kernel.json "name=running+async&$limits&cost_model=async&priority=8"
    submit "$COMPAT/record/unusual-job.json" "$UNUSUAL_OPTIONS&cache=false&name=queued"
    submit kernel.json "name=queued+warm&solver=baseline&warm_start=$KEYED_JOB&priority=3&seed=5"
    note warm_job "$JOB"
    submit "$INPUTS/job.json" 'name=cancelled+while+queued'
    request POST "/v1/jobs/$JOB/cancel"
    stop_server

    start_solving
    wait_until holds '/v1/jobs?state=running' \
        '[.jobs[] | select(.incumbents >= 3 and .elapsed >= 0.7)] | length == 2'
    kill_server
}

# The write-ahead log stays beside the database, as the crash left it.
save_sqlite() {
    tar --create --sort=name --owner=0 --group=0 --numeric-owner --mtime=@0 data |
        gzip -9 --no-name >"$FIXTURE/data.tar.gz"
}

# Comments name the machine's packages, and only some versions of psql know \restrict.
save_postgres() {
    "$POSTGRES_BIN/pg_dump" --no-owner --no-privileges --dbname "$DATABASE" |
        grep -vE '^(--|\\(un)?restrict )' | cat --squeeze-blank >"$FIXTURE/dump.sql"
}

list_paths() {
    printf '%s\n' /v1/jobs /v1/jobs?state={queued,running,succeeded,cancelled,failed} \
        /v1/jobs?owner={alice,bob,ops} '/v1/jobs?search=%E6%97%A5%E6%9C%AC' '/v1/jobs?limit=2'
    get '/v1/jobs?limit=2' '"/v1/jobs?limit=2&cursor=\(.next)"'
    get /v1/jobs '"/v1/jobs/\(.jobs[].id)"
                  + ("", "/input", "/incumbents", "/schedule", "/schedule?which=baseline")' | sort
}

record_answers() {
    restore_fixture "$FIXTURE"
    serve_store_unchanging
    expect "the number of interrupted jobs" "$(grep -c reason=rescued log)" 2
    list_paths | ask_paths >"$FIXTURE/answers.jsonl"
    "$MBSP" token list "${STORE[@]}" >"$FIXTURE/tokens.txt"
    stop_server
}

ENGINE=$(basename "$FIXTURE")
STORE=(--data data)
if [[ $ENGINE == postgres ]]; then
    start_postgres
    STORE=(--database "$DATABASE")
fi
"$MBSP" generate spmv --size 5 --processors 3 --output kernel.json

add_tokens
start_solving
add_succeeded_jobs
add_job_cancelled_while_running
add_failed_job
stop_server
add_unfinished_jobs
"save_$ENGINE"
record_answers
