#!/usr/bin/env bash
# ./dev format
source "$(dirname "$0")/common.sh"
cd "$ROOT"

need clang-format git
need_node_modules
need_ruff
project_files '*.c' '*.h' | xargs -0 clang-format -i
npm run --silent format
project_files '*.py' | xargs -0 "$RUFF" check --quiet --select I --fix
project_files '*.py' | xargs -0 "$RUFF" format --quiet
