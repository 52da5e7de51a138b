#!/usr/bin/env bash
# Each command's flags, in all their forms and with all their choices, and their defaults. The help
# names them, and a line is printed only if the command really accepts the flag.
source "$(dirname "$0")/../support/probe.sh"

# add_spelling WORD [LABEL]: notes one way to write a flag, in the caller's arrays.
add_spelling() {
    words+=("$1")
    labels+=("${2:-$1}")
}

# add_spellings FORM VALUE: notes each way to write one form of a flag, as list_flags gives them.
add_spellings() {
    local form=$1 value=$2 joiner='' choice
    [[ $form != --* ]] || joiner='='
    if [[ $form == '--[no-]'* ]]; then
        add_spelling "--${form#*]}"
        add_spelling "--no-${form#*]}"
    elif [[ $value == - ]]; then
        add_spelling "$form"
    elif [[ $value == *'|'* ]]; then
        for choice in ${value//|/ }; do
            add_spelling "$form$joiner$choice"
        done
    elif [[ $value == N ]]; then
        add_spelling "$form${joiner}2" "$form VALUE"
    else
        add_spelling "$form${joiner}1" "$form VALUE"
    fi
}

# With --help at the end, a command checks the flags before it and then does nothing.
accepts() {
    run_mbsp "$@" --help
    ((EXIT == 0))
}

probe_command() {
    local command=$1 forms value help form labels=() words=() i
    while IFS=$'\t' read -r forms value help; do
        if [[ $help =~ \(default:\ +([^\)]*)\) ]]; then
            echo "$command ${forms##* } has the default ${BASH_REMATCH[1]}"
        fi
        for form in $forms; do
            add_spellings "$form" "$value"
        done
    done < <(list_flags "$command")

    # One run tries all the flags. Only if it fails is each tried alone.
    local all_accepted=false
    ! accepts "$command" "${words[@]}" || all_accepted=true
    for i in "${!words[@]}"; do
        if $all_accepted || accepts "$command" "${words[i]}"; then
            echo "$command ${labels[i]}"
        fi
    done
}

set -o noglob
for command in $(list_commands); do
    ! accepts "$command" -h || echo "$command -h"
    probe_command "$command"
done
