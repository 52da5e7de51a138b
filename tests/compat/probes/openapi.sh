#!/usr/bin/env bash
# What the served openapi.json describes, from which users generate their clients: routes,
# parameters, statuses, and the members of each schema with their types, choices and defaults.
source "$(dirname "$0")/../support/probe.sh"

start_server --data data --workers 0
request GET /openapi.json
run_jq --from-file "$COMPAT/probes/openapi.jq" body
stop_server
