#!/usr/bin/env bash
# ./dev test
source "$(dirname "$0")/common.sh"

need "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" "${BROWSER_PACKAGES[@]}"
need_node_modules
configure_tests
compile build-test
run_tests build-test "$@"
