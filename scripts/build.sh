#!/usr/bin/env bash
# ./dev build
source "$(dirname "$0")/common.sh"

build_program
say "Built $ROOT/build/mbsp"
