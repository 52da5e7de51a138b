#!/usr/bin/env bash
# Installs Debian packages, as root, and starts none of their services. The tests start servers of
# their own.
set -euo pipefail

made=()
trap 'rm -f "${made[@]}"' EXIT

# while_installing FILE TEXT: the machine's own file wins.
while_installing() {
    [[ -e $1 || -L $1 ]] && return 0
    made+=("$1")
    mkdir -p "$(dirname "$1")"
    printf '%s\n' "$2" >"$1"
    chmod 755 "$1"
}

while_installing /usr/sbin/policy-rc.d $'#!/bin/sh\nexit 101'
# Without a cluster, PostgreSQL has nothing to start at the next boot either.
if [[ " $* " == *" postgresql-"* ]]; then
    while_installing /etc/postgresql-common/createcluster.d/mbsp-dev.conf \
        'create_main_cluster = false'
fi

export DEBIAN_FRONTEND=noninteractive
apt=(apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0)
log=$(mktemp)
made+=("$log")

# A source that has nothing to do with us may be broken; the install shows whether it matters.
"${apt[@]}" update || true
"${apt[@]}" install --yes --no-install-recommends "$@" >"$log" 2>&1 </dev/null || {
    tail -n 40 "$log"
    exit 1
}

# The tests want only its promtool, and no server at the next boot.
if [[ " $* " == *" prometheus "* ]] && command -v systemctl >/dev/null; then
    systemctl --quiet disable prometheus.service
fi
