#!/usr/bin/env bash
# Each command, really run: its exit statuses, and the members of what it prints with --json.
source "$(dirname "$0")/../support/probe.sh"

cp "$INPUTS"/{job.json,schedule.json,ninja.dot,ninja-log.txt} .

# The flags that name the test's server. The commands that need one always get them.
SERVER_FLAGS=()

# probe ARGUMENT...: an argument ID stands for $JOB.
probe() {
    run_mbsp "${@/#ID/${JOB:-}}" "${SERVER_FLAGS[@]}"
    echo "$*: exit $EXIT"
    [[ " $* " != *' --json '* ]] || print_members "$*" out
}

# probe_value JQ_FILTER ARGUMENT...: what the filter makes of the command's output.
probe_value() {
    local arguments=("${@:2}")
    run_mbsp "${arguments[@]/#ID/${JOB:-}}" "${SERVER_FLAGS[@]}"
    echo "${arguments[*]}: $1 is $(jq -c "$1" out)"
}

probe_usage() {
    probe --version
    probe --help
    probe help solve
    probe help --man
    probe help --completion
    probe no-such-command
    probe solve
    probe solve job.json --no-such-flag
    probe solve job.json --solver no-such-solver
}

probe_local_commands() {
    probe solve job.json --solver baseline --memory 9 --json
    probe solve - --solver baseline -q -o solved.json <job.json
    echo "solve -q -o: prints $(cat out err | grep -cv 'passed on') lines besides the job's warning"
    probe solve missing.json
    probe solve job.json --memory 1
    probe solve job.json --solver baseline --initial-schedule schedule.json
    probe check job.json solved.json
    probe check job.json schedule.json --json
    echo '{"supersteps": [{"processors": [{"save": ["sum"]}]}]}' >invalid.json
    probe check job.json invalid.json --json
    probe solve job.json --initial-schedule invalid.json
    probe convert job.json -o converted.json
    print_members 'convert job.json' converted.json
}

probe_ninja() {
    probe_value '[.dag.nodes[].compute]' convert ninja.dot --ninja-log ninja-log.txt --processors 1
    mkdir project
    echo text >project/a
    printf 'rule copy\n  command = cp %s %s\nbuild b: copy a\nbuild c: copy b\n' \$in \$out \
        >project/build.ninja
    ninja -C project >/dev/null
    probe_value '[.dag.nodes[].id] | sort' convert --ninja project --processors 1
    probe_value '[.dag.nodes[].id] | sort' convert --ninja project --target b --processors 1
}

probe_store_commands() {
    probe token add alice --admin --data tokens
    probe token add alice --data tokens
    probe token revoke alice --data tokens
    probe token revoke nobody --data tokens
    probe token list --data tokens
    sed -E 's/[0-9-]+T[0-9:]+Z/TIME/g; s/ +/ /g; s/^/token list: prints /' out
    probe backup backup --data tokens
    probe backup backup --data tokens
    probe migrate --data tokens
}

probe_client_commands() {
    probe submit job.json --solver baseline --memory 9 --idempotency-key once
    JOB=$(<out)
    probe status ID -w --json
    probe submit job.json --solver baseline --memory 9 --idempotency-key once
    [[ $(<out) != "$JOB" ]] || echo "submit: the same --idempotency-key gives the same job"
    probe submit job.json --solver baseline --memory 8 --warm-start ID --name warm -w --json
    probe_value .final get ID --wait
    probe_value .final get ID --which baseline --format json
    probe_value .name get ID --which input
    probe list --limit 1 --json
    probe_value '[.jobs[].name]' list --all --state succeeded --search war --json
    probe_value '[.jobs[].name]' list --owner nobody --json
    probe cancel ID --json
    probe delete ID
    probe status ID
}

probe_usage
probe_local_commands
probe_ninja
probe_store_commands
start_server --data data --workers 1
SERVER_FLAGS=(--url "$URL")
probe_client_commands
stop_server
