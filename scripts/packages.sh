# shellcheck shell=bash disable=SC2034
# The Debian 12 packages that each step needs.

BUILD_PACKAGES=(
    gcc libc6-dev cmake ninja-build pkgconf
    coinor-libcbc-dev libcurl4-openssl-dev libexpat1-dev libgnutls28-dev libgraphviz-dev
    libjansson-dev libmicrohttpd-dev libpq-dev libsodium-dev libsqlite3-dev libuv1-dev zlib1g-dev
)
RUN_PACKAGES=(graphviz)
TEST_PACKAGES=(
    check curl graphviz jq make makefile2graph openssl postgresql-15 prometheus
    python3 python3-networkx python3-numpy python3-pip sqlite3
)
BROWSER_PACKAGES=(chromium)
LINT_PACKAGES=(clang-format clang-tidy git mypy shellcheck)
BENCH_PACKAGES=(jq)
DEB_PACKAGES=(dpkg-dev file)

# Debian 12 has no ruff, so this version comes from conda-forge.
RUFF_VERSION=0.16.9
