# shellcheck shell=bash disable=SC2034
# Opens a fixture, which is a store that a release wrote, and compares what a server answers from it
# with what the release answered. A fixture is the folder releases/VERSION/ENGINE, where ENGINE is
# sqlite or postgres. Source harness.sh, server.sh and postgres.sh first.

# What the recording noted in the fixture's notes.txt: the secrets of tokens, the ids of jobs, and
# the idempotency key with the query that it came with.
declare -A NOTED

# restore_fixture FIXTURE: makes a fresh copy of the store, as the folder "data" or in the running
# PostgreSQL. Sets STORE to the flags that name the copy, fills NOTED, and sets TOKEN to alice's.
restore_fixture() {
    local name value
    if [[ $1 == */sqlite ]]; then
        rm -rf data
        tar --extract --touch --no-same-owner --file "$1/data.tar.gz"
        STORE=(--data data)
    else
        empty_database
        run_psql --file "$1/dump.sql" >/dev/null
        # The leases have run out long ago, unless this machine's clock is behind the recording's.
        run_psql --command 'UPDATE jobs SET lease_until = 0
                            WHERE lease_until > extract(epoch FROM now())'
        STORE=(--database "$DATABASE")
    fi
    NOTED=()
    while read -r name value; do
        NOTED[$name]=$value
    done <"$1/notes.txt"
    TOKEN=${NOTED[alice_token]}
}

# serve_store WORKERS: starts a server on $STORE. It keeps ended jobs however old they are.
serve_store() {
    start_server "${STORE[@]}" --workers "$1" --expire-after 0
}

# Starts a server that solves nothing, and waits until it has put the jobs that were running back
# in the queue. From then on its answers do not change.
serve_store_unchanging() {
    serve_store 0
    wait_until holds /v1/server '.jobs.running == 0'
}

# Gets each path on standard input, and prints a line {"path", "status", "body"} for each.
ask_paths() {
    sed "s|.*|url = \"$URL&\"|" |
        call_curl --config - --write-out '{"url": "%{url}", "status": %{response_code}}\n' |
        jq -c --slurp --arg url "$URL" '
            range(0; length; 2) as $i
            | {path: (.[$i + 1].url | ltrimstr($url)), status: .[$i + 1].status, body: .[$i]}'
}

# expect_recorded_answers FIXTURE: the running server must answer as the release did.
expect_recorded_answers() {
    local differences
    jq -r .path "$1/answers.jsonl" | ask_paths >answers.jsonl
    differences=$(jq -nr --slurpfile recorded "$1/answers.jsonl" --slurpfile today answers.jsonl \
        --from-file "$COMPAT/support/differences.jq")
    [[ -z $differences ]] || fail "the answers from $1 have changed:"$'\n'"$differences"

    "$MBSP" token list "${STORE[@]}" >tokens.txt
    diff "$1/tokens.txt" tokens.txt >&2 || fail "the tokens of $1 have changed"
}
