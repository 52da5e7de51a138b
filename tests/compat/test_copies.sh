#!/usr/bin/env bash
# test_copies.sh FIXTURE: today's `mbsp backup` and `mbsp migrate` make whole copies of a data
# folder that a release wrote. FIXTURE is releases/VERSION/sqlite.
FIXTURE=$(realpath "$1")
source "$(dirname "$0")/support/harness.sh"
source "$COMPAT/support/server.sh"
source "$COMPAT/support/postgres.sh"
source "$COMPAT/support/fixture.sh"

# check_copy FLAG...: the store that the flags name must answer as the fixture did.
check_copy() {
    STORE=("$@")
    serve_store_unchanging
    expect_recorded_answers "$FIXTURE"
    stop_server
}

restore_fixture "$FIXTURE"
"$MBSP" backup --data data backup
check_copy --data backup

start_postgres
restore_fixture "$FIXTURE"
"$MBSP" migrate --data data --database "$DATABASE"
check_copy --database "$DATABASE"
