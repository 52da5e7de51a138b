# shellcheck shell=bash
# What the scripts share. Sourcing it leaves the working directory alone.
set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
JOBS=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
source "$ROOT/scripts/packages.sh"

say() {
    printf '== %s\n' "$*" >&2
}

die() {
    printf 'dev: %s\n' "$*" >&2
    exit 1
}

have() {
    command -v "$1" >/dev/null
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif have sudo; then
        sudo "$@"
    else
        die "there is no sudo; as root, run: $*"
    fi
}

# Installs those of the packages that are missing. Without dpkg, they are the user's to bring.
need() {
    have dpkg-query || return 0
    local package missing=()
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    say "Installing ${missing[*]}"
    as_root bash "$ROOT/scripts/install-packages.sh" "${missing[@]}" >&2
}

# Only the browser tests and the JavaScript linters use Node.js. One from elsewhere will do.
need_node_modules() {
    have node || need nodejs
    have npm || need npm
    [[ $ROOT/node_modules/.package-lock.json -nt $ROOT/package-lock.json ]] && return 0
    say "Installing the JavaScript tools"
    (cd "$ROOT" && npm ci --no-audit --no-fund --ignore-scripts >&2)
}

# Sets RUFF to a ruff of the pinned version, because others format differently. One on the path will
# do. Otherwise micromamba installs it, without the Python that its package asks for.
need_ruff() {
    local folder=$ROOT/build-tools/ruff-$RUFF_VERSION
    for RUFF in ruff "$folder/bin/ruff"; do
        [[ $("$RUFF" --version 2>/dev/null) != "ruff $RUFF_VERSION" ]] || return 0
    done
    have micromamba ||
        die "Debian 12 has no ruff; put ruff $RUFF_VERSION on the path, or micromamba to install it"
    say "Installing ruff $RUFF_VERSION"
    rm -rf "$folder"
    micromamba create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge \
        --no-deps "ruff=$RUFF_VERSION" >&2
}

# configure FOLDER [CMAKE FLAGS]. A folder that exists keeps its generator and its settings.
configure() {
    local folder=$ROOT/$1 first=()
    [[ -f $folder/CMakeCache.txt ]] || first=(-G Ninja -DBUILD_TESTING=OFF)
    cmake -S "$ROOT" -B "$folder" --log-level=WARNING "${first[@]}" \
        ${CI:+-DMBSP_WERROR=ON} "${@:2}" >&2
}

# compile FOLDER [TARGET...]
compile() {
    cmake --build "$ROOT/$1" --parallel "$JOBS" ${2:+--target} "${@:2}" >&2
}

# The tests have a folder of their own, so that build/ is always a release without assertions.
configure_tests() {
    configure build-test -DBUILD_TESTING=ON -DMBSP_ASSERTIONS=ON
}

build_program() {
    need "${BUILD_PACKAGES[@]}"
    configure build
    compile build mbsp
}

# run_tests FOLDER [CTEST FLAGS]
run_tests() {
    ctest --test-dir "$ROOT/$1" --parallel "$JOBS" --output-on-failure --no-tests=error "${@:2}"
}

# The project's files that match the patterns, relative to the root and ended by NULs.
project_files() {
    local file
    git -C "$ROOT" ls-files -z --cached --others --exclude-standard -- "$@" |
        while IFS= read -r -d '' file; do
            [[ ! -f $ROOT/$file ]] || printf '%s\0' "$file"
        done
}
