# shellcheck shell=bash disable=SC2034
# Runs one mbsp server at a time on a free port of loopback, and sends it requests. The server's log
# is the file "log" in the working folder. Source harness.sh first.

# The bearer token of the requests that follow. They carry none while it is empty.
TOKEN=

has_started() {
    grep -qE '\b(listening|working)\b' log && return
    kill -0 "$SERVER_PID" 2>/dev/null || fail "the server did not start: $(cat log)"
    return 1
}

# start_mbsp COMMAND FLAG...: starts `serve` or `worker`, and sets SERVER_PID.
start_mbsp() {
    : >log
    "$MBSP" "$@" >server.out 2>>log &
    SERVER_PID=$!
    wait_until has_started
}

# start_server FLAG...: also sets URL.
start_server() {
    start_mbsp serve --listen 127.0.0.1:0 "$@"
    URL=$(grep -m 1 listening log | grep -oE 'https?://[^" ]+')
}

# The server must exit with 0, which it does not after a sanitizer's report.
stop_server() {
    kill -TERM "$SERVER_PID"
    wait "$SERVER_PID" || fail "the server ended with status $?: $(tail -n 60 log)"
}

kill_server() {
    kill -KILL "$SERVER_PID"
    wait "$SERVER_PID" 2>/dev/null || true
}

# Runs curl with the token, and without the user's proxy or .curlrc.
call_curl() {
    curl --disable --noproxy '*' --silent --show-error --globoff --max-time $((2 * PATIENCE)) \
        ${TOKEN:+--oauth2-bearer "$TOKEN"} "$@"
}

# request METHOD PATH [CURL FLAG...]: sets STATUS, and writes the files "body" and "headers".
request() {
    local method=(--request "$1")
    [[ $1 != HEAD ]] || method=(--head)
    : >body
    STATUS=$(call_curl "${method[@]}" --output body --dump-header headers \
        --write-out '%{http_code}' "${@:3}" "$URL$2")
}

# reply_header NAME: prints the value of a header of the last reply.
reply_header() {
    sed -n "s/^$1: \(.*\)\r$/\1/ip" headers
}

# get PATH [JQ FILTER]: prints what the filter makes of the reply, which must have the status 200.
get() {
    request GET "$1"
    [[ $STATUS == 200 ]] || fail "GET $1 gave $STATUS: $(cat body)"
    jq -cr "${2:-.}" body
}

# submit FILE QUERY [CURL FLAG...]: submits a job, which must be accepted, and sets JOB to its id.
submit() {
    request POST "/v1/jobs?$2" --data-binary "@$1" "${@:3}"
    [[ $STATUS == 20[02] ]] || fail "submitting $1 with $2 gave $STATUS: $(cat body)"
    JOB=$(reply_header Location)
    JOB=${JOB##*/}
}

# holds PATH JQ_CONDITION: whether the reply meets the condition.
holds() {
    local verdict
    verdict=$(get "$1" "$2") || exit
    [[ $verdict == true ]]
}
