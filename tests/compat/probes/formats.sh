#!/usr/bin/env bash
# The input formats, with what is read from a sample of each, and the output formats.
source "$(dirname "$0")/../support/probe.sh"

# probe_input FILE [NAME=VALUE...]: prints what `mbsp convert` reads from the file with these
# settings, and whether the server reads the same.
probe_input() {
    local settings=("${@:2}" processors=2) flags
    flags=("${settings[@]/#/--}")
    run_mbsp convert "$1" "${flags[@]//_key/-key}"
    request POST "/v1/jobs?$(IFS='&' && echo "${settings[*]}")" --data-binary "@$1"
    [[ $STATUS != 202 ]] || request GET "$(reply_header Location)/input"
    run_jq --slurp --arg title "read ${1##*/}${2:+ ${*:2}}" '
        map({nodes: [.dag.nodes[]? | [.id, .compute, .memory]], edges: .dag.edges,
             sources: .dag.sources, g: .architecture.g} + (.options | {cost_model, recompute}))
        | "\($title): \(.[0])", "\($title): the server agrees: \(.[0] == .[1])"' out body
}

probe_inputs() {
    local format file
    while read -r format file; do
        probe_input "$INPUTS/$file"
        run_mbsp convert "$INPUTS/$file" --processors 2 --format "$format"
        echo "read $file with --format $format: exit $EXIT"
    done <<'END'
native job.json
dot plain.dot
dot bazel.dot
dot cmake.dot
dot ninja.dot
dot onestopparallel.dot
dot snakemake.dot
dot terraform.dot
wfformat wfformat-1.0.json
wfformat wfformat-1.5.json
networkx networkx.json
hyperdag hyperdag-db.txt
hyperdag hyperdag-spaa.txt
matrix_market matrix.mtx
END
    probe_input "$INPUTS/plain.dot" format=dot compute_key=seconds memory_key=bytes
    probe_input "$INPUTS/plain.dot" format=auto direction=reverse
    probe_input "$INPUTS/bazel.dot" direction=forward

    cat "$INPUTS/ninja.dot" "$INPUTS/ninja-log.txt" >ninja-with-log.dot
    gzip <"$INPUTS/plain.dot" >plain.dot.gz
    iconv --from-code UTF-8 --to-code UTF-16 "$INPUTS/plain.dot" >utf-16.dot
    printf 'digraph { "caf\xe9" -> b }\n' >windows-1252.dot
    probe_input ninja-with-log.dot
    probe_input plain.dot.gz
    probe_input utf-16.dot
    probe_input windows-1252.dot encoding=windows-1252
}

# print_signature LABEL FORMAT FILE: what shows that the file is in the format.
print_signature() {
    case $2 in
    json) echo "$1: has supersteps: $(jq 'has("supersteps")' "$3")" ;;
    trace) echo "$1: has traceEvents: $(jq 'has("traceEvents")' "$3")" ;;
    csv) head -n 1 "$3" | tr -d '\r' | tr , '\n' | grep -n '' | sed "s/^/$1: column /" ;;
    *) echo "$1: starts with $(grep -m 1 -oE '^digraph|<svg' "$3")" ;;
    esac
}

probe_outputs() {
    local format file
    submit "$INPUTS/job.json" "solver=baseline&wait=$PATIENCE"
    for format in json csv dot svg trace; do
        request GET "/v1/jobs/$JOB/schedule?format=$format"
        print_reply "write ?format=$format"
        print_signature "write ?format=$format" "$format" body
        run_mbsp solve "$INPUTS/job.json" --solver baseline --output-format "$format"
        print_signature "write --output-format $format" "$format" out
        file=schedule.${format/trace/trace.json}
        run_mbsp solve "$INPUTS/job.json" --solver baseline --output "$file"
        print_signature "write --output $file" "$format" "$file"
    done
    for file in model.lp model.mps; do
        run_mbsp solve "$INPUTS/job.json" --solver baseline --write-model "$file"
        echo "write --write-model $file: ends with $(tail -n 1 "$file")"
    done
}

start_server --data data --workers 0
probe_inputs
stop_server
start_server --data other-data --workers 1
probe_outputs
stop_server
