# shellcheck shell=bash disable=SC2034
# Starting a server from a script. It is stopped when the script ends.

# start_server LOG COMMAND...: sets SERVER_PID and SERVER_URL, or fails if the server ends first.
start_server() {
    local log=$1
    : >"$log"
    "${@:2}" 2>>"$log" &
    SERVER_PID=$!
    trap stop_server EXIT
    until SERVER_URL=$(grep -m 1 listening "$log" | grep -oE 'https?://[^" ]+'); do
        kill -0 "$SERVER_PID" 2>/dev/null || return 1
        sleep 0.05
    done
}

stop_server() {
    kill "$SERVER_PID" 2>/dev/null || true
    wait "$SERVER_PID" || true
}
