#!/usr/bin/env bash
# ./dev test
source "$(dirname "$0")/common.sh"

need "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" "${BROWSER_PACKAGES[@]}"
need_node_modules
configure build -DBUILD_TESTING=ON
compile build
run_tests build "$@"
