#!/usr/bin/env bash
# Each kind of generated DAG, with the defaults of its parameters, and the size of the DAG with the
# defaults and with each parameter raised by one.
source "$(dirname "$0")/../support/probe.sh"

# generate_labelled ARGUMENT...: prints the job, and then the arguments as a JSON string.
generate_labelled() {
    run_mbsp generate "$@"
    ((EXIT != 0)) || echo "$(<out) \"generate $*\""
}

# The help has a line for each kind, and below it lines such as "--size: rows of the matrix (8)".
"$MBSP" generate --help | sed -n '/^Kinds:/,/^$/p' | while IFS= read -r line; do
    if [[ $line =~ ^\ \ ([a-z_]+)\  ]]; then
        kind=${BASH_REMATCH[1]}
        generate_labelled "$kind"
    elif [[ $line =~ ^\ +(--[a-z-]+):.*\(([0-9]+)\)$ ]]; then
        generate_labelled "$kind" "${BASH_REMATCH[1]}" $((BASH_REMATCH[2] + 1))
    fi
done | jq --raw-output --slurp '
    range(0; length; 2) as $i
    | "\(.[$i + 1]): \(.[$i] | [(.dag.nodes, .dag.edges | length), .architecture.processors]
                     | "\(.[0]) nodes, \(.[1]) edges, \(.[2]) processors")"'
