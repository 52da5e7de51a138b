#!/usr/bin/env bash
# The MBSP_* variables: which commands name each in their help, and that each has its effect.
source "$(dirname "$0")/../support/probe.sh"

# The variable must be read for its bad value to be refused as wrong usage. Otherwise the server
# fails later, at its impossible data folder, with another exit status.
probe_bad_value() {
    local status=0
    env "$1=nonsense" "$MBSP" serve --data /dev/null/data >/dev/null 2>&1 || status=$?
    ((status != 2)) || echo "$1: serve refuses a bad value"
}

probe_help() {
    local command forms help
    for command in $(list_commands); do
        list_flags "$command" | while IFS=$'\t' read -r forms _ help; do
            [[ ! $help =~ \[(MBSP_[A-Z_]+)\] ]] || echo "${BASH_REMATCH[1]}: is $command $forms"
        done
    done
}

# probe_client LABEL FLAG...: `mbsp list` succeeds only if it finds the server, trusts it, and has
# the token.
probe_client() {
    run_mbsp list --retry-for 0 "${@:2}"
    echo "$1: list exits with $EXIT"
}

probe_server_with_tls() {
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test \
        -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem 2>/dev/null
    local secret=a-secret-that-is-long-enough-for-a-token
    echo "$secret" >token.txt
    MBSP_TLS_CERT=cert.pem MBSP_TLS_KEY=key.pem MBSP_FIRST_TOKEN_FILE=token.txt MBSP_DATA=named \
        start_server --workers 0
    echo "MBSP_TLS_CERT and MBSP_TLS_KEY: the server speaks ${URL%%:*}"
    [[ ! -d named ]] || echo "MBSP_DATA: names the data folder"

    probe_client 'MBSP_FIRST_TOKEN_FILE, with --token' --url "$URL" --insecure --token "$secret"
    probe_client 'no token' --url "$URL" --insecure
    probe_client 'no trust' --url "$URL" --token-file token.txt
    # A program without this variable would call whichever server has the default address.
    if grep -q '^MBSP_URL: is list ' help.txt; then
        MBSP_URL=$URL probe_client MBSP_URL --ca-cert cert.pem --token-file token.txt
    fi
    MBSP_TOKEN=$secret probe_client MBSP_TOKEN --url "$URL" --insecure
    MBSP_TOKEN_FILE=token.txt probe_client MBSP_TOKEN_FILE --url "$URL" --insecure
    MBSP_CA_CERT=cert.pem probe_client MBSP_CA_CERT --url "$URL" --token "$secret"
    MBSP_RETRY_FOR=nonsense run_mbsp list --url "$URL"
    echo "MBSP_RETRY_FOR: with a bad value, list exits with $EXIT"
    stop_server
}

probe_server_without_tokens() {
    MBSP_ALLOWED_HOSTS=other.example MBSP_WORKERS=3 MBSP_MAX_BODY=5K MBSP_MAX_NODES=11 \
        MBSP_MAX_EDGES=12 MBSP_MAX_PROCESSORS=13 MBSP_MAX_TIME_LIMIT=14 MBSP_MAX_QUEUED=15 \
        start_server --data data
    request GET /v1/server --header 'Host: other.example'
    echo "MBSP_ALLOWED_HOSTS: a request for that host has the status $STATUS"
    run_jq 'include "describe"; .limits | "MBSP_MAX_*: the server has \(values_by_path)"' body
    echo "MBSP_WORKERS: the log has $(grep -m 1 -oE 'workers=[0-9]+' log)"
    stop_server
}

probe_help | tee help.txt
# MBSP_DATABASE is left to log.sh, which has a database for it to name.
sed -n '/^MBSP_DATABASE:/d; s/: is serve .*//p' help.txt | while read -r variable; do
    probe_bad_value "$variable"
done
probe_server_with_tls
probe_server_without_tokens
