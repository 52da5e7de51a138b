#!/usr/bin/env bash
# ./dev build [TARGET...]
source "$(dirname "$0")/common.sh"

build_program
say "Built $ROOT/build/mbsp"

# The other targets are benchmarks, which share code with the tests.
if (($# > 0)); then
    need "${TEST_PACKAGES[@]}"
    configure build -DBUILD_TESTING=ON
    compile build "$@"
fi
