# shellcheck shell=bash
# What every probe starts with. A probe tries the program out and prints one line for each thing
# that it finds; test_offered.sh says how the lines are used. A line must not depend on timing, on
# the machine, on the wording of a message or on how good a solver is.
source "$(dirname "${BASH_SOURCE[0]}")/harness.sh"
source "$COMPAT/support/server.sh"

# run_jq [JQ FLAG...] FILTER [FILE...]: the filter may use the functions of describe.jq.
run_jq() {
    jq --raw-output -L "$COMPAT/support" "$@"
}

# print_members LABEL FILE: a line for each member of the JSON document, with its type.
print_members() {
    run_jq --arg title "$1" 'include "describe"; "\($title): member \(members)"' "$2"
}

# print_reply LABEL: the status and the headers of the last reply, and its members if it is JSON.
print_reply() {
    local name value type=
    echo "$1: status $STATUS"
    while IFS=': ' read -r name value; do
        value=${value%$'\r'}
        case ${name,,} in
        content-type) type=$value && echo "$1: type $value" ;;
        allow | www-authenticate) echo "$1: header $name: $value" ;;
        location | retry-after | etag | content-disposition) echo "$1: header $name" ;;
        esac
    done <headers
    [[ $type != application/*json* ]] || print_members "$1" body
}

# run_mbsp ARGUMENT...: writes the files "out" and "err", and sets EXIT. An exit status that mbsp
# never gives, such as that of a crash or a sanitizer's report, ends the probe.
run_mbsp() {
    EXIT=0
    "$MBSP" "$@" >out 2>err || EXIT=$?
    ((EXIT <= 2)) || fail "mbsp $* ended with status $EXIT: $(cat err)"
}

# Prints the sample job with its valid schedule, as POST /v1/evaluate takes them.
print_job_with_schedule() {
    jq --slurp '.[0] + {schedule: .[1]}' "$INPUTS/job.json" "$INPUTS/schedule.json"
}

# Prints "NAME VALUE" for each field of a job that a query can set, with each of its choices or
# else one value that is not its default. The running server's openapi.json names the fields.
list_settings() {
    request GET /openapi.json
    run_jq 'include "describe"; settings' body
}

# Prints the flags in the --help of the command $1, one a line, as "FORMS<tab>VALUE<tab>HELP". FORMS
# is like "-o --output". VALUE is what the help calls the value, or "-" for a switch.
list_flags() {
    "$MBSP" "$1" --help | awk '
        function flush() { if (forms) print forms "\t" value "\t" help; forms = "" }
        /^  -/ {
            flush()
            split(substr($0, 3), columns, /  +/)
            count = split(columns[1], words, /,? /)
            value = words[count] ~ /^-/ ? "-" : words[count--]
            for (i = 1; i <= count; i++) forms = forms (i > 1 ? " " : "") words[i]
            help = columns[2]
            next
        }
        /^                            [^ ]/ { sub(/^ +/, ""); help = help " " $0; next }
        { flush() }
        END { flush() }'
}

list_commands() {
    "$MBSP" --help | sed -nE '/^Commands:/,/^$/s/^  ([a-z-]+) .*/\1/p'
}
