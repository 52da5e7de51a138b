#!/usr/bin/env bash
# ./dev format
source "$(dirname "$0")/common.sh"
cd "$ROOT"

need clang-format git
need_node_modules
project_files '*.c' '*.h' | xargs -0 clang-format -i
npm run --silent format
