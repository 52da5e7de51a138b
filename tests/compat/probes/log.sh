#!/usr/bin/env bash
# The events of the log with their levels and fields, and how a server shows that its database is
# away. These run on PostgreSQL, which they name through MBSP_DATABASE.
source "$(dirname "$0")/../support/probe.sh"
source "$COMPAT/support/postgres.sh"

# Prints the events of the log that has just ended, which is in JSON.
print_events() {
    run_jq '"event \(.event) at level \(.level) has \(keys_unsorted[])",
            (select(.event == "job") | "event job has state=\(.state) reason=\(.reason)")' log
}

has_logged() {
    grep -q "$1" log
}

probe_jobs() {
    submit "$INPUTS/job.json" "solver=baseline&wait=$PATIENCE"
    submit "$INPUTS/job.json" solver=baseline
    request GET /v1/nothing
    "$MBSP" generate spmv --solver search --time-limit 600 --output long.json
    submit long.json ''
    wait_until has_logged "$JOB.*claimed"
    request POST "/v1/jobs/$JOB/cancel"
    wait_until has_logged "$JOB.*cancelled"
}

probe_outage() {
    stop_postgres
    request GET /v1/jobs
    echo "without its database: code $(jq -r .code body)"
    print_reply 'without its database'
    request GET /readyz
    echo "without its database: /readyz has the status $STATUS"
    request GET /healthz
    echo "without its database: /healthz has the status $STATUS"
    wait_until has_logged store_failed
    start_postgres
    wait_until has_logged store_recovered
}

probe_server() {
    start_server --workers 1 --log-format json --first-token
    TOKEN=$(<server.out)
    [[ ! -d mbsp-data ]] || fail "the server ignores MBSP_DATABASE"
    probe_jobs
    probe_outage
    stop_server
    print_events
}

# The worker is stopped while it runs a job, and so gives the job back.
probe_worker() {
    start_server --workers 0
    submit long.json ''
    stop_server
    sed -nE 's/^[0-9-]+T[0-9:.]+Z (info job) id=[0-9a-f]+ /as text: TIME \1 id=ID /p' log
    start_mbsp worker --workers 1 --log-format json
    wait_until has_logged claimed
    stop_server
    print_events
}

probe_few_files() {
    ulimit -n 512
    start_server --workers 0 --log-format json
    stop_server
    print_events
}

start_postgres
export MBSP_DATABASE=$DATABASE
probe_server
probe_worker
probe_few_files
