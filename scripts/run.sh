#!/usr/bin/env bash
# ./dev run: its flags go to "mbsp serve".
source "$(dirname "$0")/common.sh"
source "$ROOT/scripts/server.sh"

mbsp=$ROOT/build/mbsp
log=$ROOT/build/serve.log
export MBSP_DATA=${MBSP_DATA:-$ROOT/mbsp-data}

# The address comes from a line of the log, which a higher level would leave out.
start() {
    start_server "$log" "$mbsp" serve "$@" --log-level info && return 0
    if [[ -z ${MBSP_LISTEN:-} && $* != *--listen* ]] && grep -qi 'address already in use' "$log"; then
        say "The usual port is taken; using a free one"
        start_server "$log" "$mbsp" serve --listen 127.0.0.1:0 "$@" --log-level info &&
            return 0
    fi
    cat "$log" >&2
    exit 1
}

need "${RUN_PACKAGES[@]}" # the dashboard draws small DAGs with dot
build_program
[[ " $* " != *" --help "* ]] || exec "$mbsp" serve --help
start "$@"

say "Solving examples/pipeline.json over HTTP"
if timeout 60 "$mbsp" submit "$ROOT/examples/pipeline.json" --url "$SERVER_URL" --no-cache \
    -o "$ROOT/build/pipeline.schedule.json" 2>&1; then
    echo "schedule build/pipeline.schedule.json"
else
    say "The example was not solved"
fi

cat <<END

mbsp is serving at $SERVER_URL; open that for the dashboard.
Its log is build/serve.log. Ctrl-C stops it. From another terminal, try:

  build/mbsp submit examples/pipeline.json --url $SERVER_URL --processors 3 -o timeline.svg
END
wait "$SERVER_PID"
