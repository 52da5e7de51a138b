# shellcheck shell=bash disable=SC2034
# What every script under tests/compat starts with. $COMPAT_PROGRAM names the mbsp to drive, which
# is today's in a test and the release's in a recording. Sourcing this file moves into a temporary
# folder. When the script ends, the folder is removed and the processes that it started are killed.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

COMPAT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
INPUTS=$COMPAT/inputs
MBSP=${COMPAT_PROGRAM:?must be the absolute path of mbsp}

# The longest wait for anything, in seconds. Only a test that fails waits this long.
PATIENCE=120

# The user's own settings must not reach the program.
for variable in "${!MBSP_@}"; do
    [[ $variable == MBSP_POSTGRES_BIN ]] || unset "$variable"
done

SCRATCH=$(mktemp -d)
cd "$SCRATCH"

clean_up() {
    local process
    for process in $(jobs -pr); do
        # PostgreSQL ends its children on SIGQUIT. A background job of bash ignores that signal.
        if [[ $process == "${POSTGRES_PID:-}" ]]; then
            kill -QUIT "$process"
        else
            kill -KILL "$process"
        fi || true
    done
    wait
    rm -rf "$SCRATCH"
} 2>/dev/null
trap clean_up EXIT

fail() {
    printf 'FAILED: %s\n' "$*" >&2
    exit 1
}

# expect WHAT ACTUAL EXPECTED
expect() {
    [[ $2 == "$3" ]] || fail "$1 is \"$2\", but should be \"$3\""
}

# expect_lines_kept COMPLAINT OLD_FILE NEW_FILE: fails, and prints the lines that are missing,
# unless every line of the old file is in the new one.
expect_lines_kept() {
    local missing
    [[ -s $2 ]] || fail "$2 is missing or empty"
    missing=$(comm -23 <(sort -u "$2") <(sort -u "$3"))
    [[ -z $missing ]] || fail "$1:"$'\n'"$missing"
}

# wait_until COMMAND...: repeats the command until it succeeds.
wait_until() {
    local deadline=$((SECONDS + PATIENCE))
    until "$@"; do
        ((SECONDS < deadline)) || fail "waited in vain for: $*"
        sleep 0.02
    done
}

program_version() {
    "$MBSP" --version | cut -d ' ' -f 2
}
