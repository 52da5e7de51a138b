#!/usr/bin/env bash
# ./dev sanitize
source "$(dirname "$0")/common.sh"

case ${1:-} in
address)
    settings=('-DMBSP_SANITIZE=address,undefined' -DMBSP_CHECKED=ON)
    target=all
    selection=(--label-exclude browser)
    ;;
thread)
    settings=(-DMBSP_SANITIZE=thread)
    target=e2e_tests
    selection=(--tests-regex '^e2e_')
    ;;
*) die "expected \"sanitize address\" or \"sanitize thread\"" ;;
esac

need "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
configure "build-$1" -DBUILD_TESTING=ON -DCMAKE_BUILD_TYPE=Debug \
    '-DCMAKE_C_FLAGS_DEBUG=-O1 -g1' "${settings[@]}"
compile "build-$1" "$target"

# The status sets a report apart from the program's own 1, which some tests expect.
export ASAN_OPTIONS=${ASAN_OPTIONS:-exitcode=66}
export UBSAN_OPTIONS=${UBSAN_OPTIONS:-exitcode=66:print_stacktrace=1}
export TSAN_OPTIONS=${TSAN_OPTIONS:-halt_on_error=1:atexit_sleep_ms=0}
# GCC 12's sanitizers crash at random where the kernel spreads addresses widely.
if setarch --addr-no-randomize true 2>/dev/null; then
    ctest() { setarch --addr-no-randomize ctest "$@"; }
fi
run_tests "build-$1" "${selection[@]}" "${@:2}"
