#!/usr/bin/env bash
# ./dev lint: runs every linter, also after one has failed.
source "$(dirname "$0")/common.sh"
cd "$ROOT"

check_format() {
    project_files '*.c' '*.h' | xargs -0 clang-format --dry-run --Werror
}

check_shell() {
    project_files '*.sh' dev .ci/run 'packaging/debian/p*' | xargs -0 shellcheck &&
        build/mbsp help --completion | shellcheck --shell bash -
}

check_javascript() {
    npm run --silent lint
}

check_python() {
    local status=0
    project_files '*.py' | xargs -0 "$RUFF" check --quiet || status=1
    project_files '*.py' | xargs -0 "$RUFF" format --quiet --diff || status=1
    mypy --strict --cache-dir build-tools/mypy-cache python/mbsp python/build_backend.py || status=1
    return "$status"
}

check_c() {
    # What is not in the build, such as the examples, borrows the flags of a neighbour.
    # One file a process: given several, clang-tidy 14 misjudges va_list.
    project_files '*.c' |
        xargs -0 -n 1 -P "$JOBS" clang-tidy --quiet -p build-test --extra-arg="-I$ROOT/library" \
            --extra-arg=-fno-caret-diagnostics
}

need check "${LINT_PACKAGES[@]}"
need_node_modules
need_ruff
build_program
configure_tests

failed=()
say "clang-format" && check_format || failed+=(clang-format)
say "shellcheck" && check_shell || failed+=(shellcheck)
say "tsc, eslint and prettier" && check_javascript || failed+=(JavaScript)
say "ruff and mypy" && check_python || failed+=(Python)
say "clang-tidy" && check_c || failed+=(clang-tidy)
((${#failed[@]} == 0)) || die "not clean: ${failed[*]}"
say "All linters are clean"
