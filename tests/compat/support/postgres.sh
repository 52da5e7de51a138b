# shellcheck shell=bash disable=SC2034
# A private PostgreSQL cluster in the temporary folder, reached through a Unix socket there. Under
# root it runs as `nobody`. Its programs come from $MBSP_POSTGRES_BIN, or else from the newest of
# Debian's packages. Source harness.sh first.

POSTGRES_BIN=${MBSP_POSTGRES_BIN:-$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)}
POSTGRES_FOLDER=$SCRATCH/postgres
DATABASE="postgres://mbsp@/postgres?host=$POSTGRES_FOLDER&port=5432&client_encoding=UTF8"

# Options such as PGOPTIONS must not reach the cluster or its clients.
unset "${!PG@}"

# PostgreSQL refuses to run as root.
AS_POSTGRES_USER=()
((EUID != 0)) || AS_POSTGRES_USER=(setpriv --reuid nobody --regid "$(id -g nobody)" --clear-groups)

create_postgres() {
    mkdir "$POSTGRES_FOLDER"
    if ((EUID == 0)); then
        chmod a+x "$SCRATCH"
        chown nobody "$POSTGRES_FOLDER"
    fi
    "${AS_POSTGRES_USER[@]}" "$POSTGRES_BIN/initdb" --no-sync --no-locale --encoding=UTF8 \
        --auth=trust --username=mbsp "$POSTGRES_FOLDER/data" >/dev/null
}

postgres_is_ready() {
    kill -0 "$POSTGRES_PID" 2>/dev/null || fail "PostgreSQL did not start: $(cat postgres.log)"
    "$POSTGRES_BIN/pg_isready" --quiet --dbname "$DATABASE"
}

# Creates the cluster unless it exists, and returns once it takes connections at $DATABASE.
start_postgres() {
    [[ -d $POSTGRES_FOLDER ]] || create_postgres
    "${AS_POSTGRES_USER[@]}" "$POSTGRES_BIN/postgres" -D "$POSTGRES_FOLDER/data" \
        -k "$POSTGRES_FOLDER" -h '' -p 5432 -c fsync=off >postgres.log 2>&1 &
    POSTGRES_PID=$!
    wait_until postgres_is_ready
}

stop_postgres() {
    kill -INT "$POSTGRES_PID"
    wait "$POSTGRES_PID"
}

# run_psql [PSQL FLAG...]: prints bare values, and stops at the first error.
run_psql() {
    "$POSTGRES_BIN/psql" --no-psqlrc --quiet --no-align --tuples-only --set ON_ERROR_STOP=1 \
        --dbname "$DATABASE" "$@"
}

empty_database() {
    run_psql --command 'SET client_min_messages = warning' \
        --command 'DROP SCHEMA public CASCADE; CREATE SCHEMA public'
}
