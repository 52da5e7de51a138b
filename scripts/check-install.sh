#!/usr/bin/env bash
# ./dev check-install [BASE]: builds the last commit from a clone, removes the clone, and tries what
# it installed: under a prefix, and from the .deb in a new Debian root. BASE is a debootstrap root
# to copy, which saves making one.
source "$(dirname "$0")/common.sh"

# Runs a command in the root. Its mounts and processes end with it.
in_root() {
    # shellcheck disable=SC2016
    as_root unshare --mount --pid --fork --kill-child sh -c \
        'mount -t proc proc "$0/proc" && exec chroot "$0" env -i PATH=/usr/sbin:/usr/bin "$@"' \
        "$work/root" "$@"
}

build_clone() {
    git clone --quiet "file://$ROOT" "$work/clone"
    "$work/clone/dev" package
    cmake --install "$work/clone/build-deb" --prefix "$work/prefix" >/dev/null
    cp "$work"/clone/build-deb/mbsp_*.deb "$work/mbsp.deb"
    rm -rf "$work/clone"
}

make_root() {
    if [[ -n ${1:-} ]]; then
        as_root cp -a "$1" "$work/root"
    else
        need debootstrap
        as_root debootstrap --variant=minbase bookworm "$work/root" >/dev/null
    fi
    tar -C "$ROOT" -c scripts tests/install -C "$work" mbsp.deb | as_root tar -C "$work/root/opt" -x
}

need git curl jq
work=$(mktemp -d)
trap 'as_root rm -rf --one-file-system "$work"' EXIT

say "Building a clone"
build_clone
say "Trying it under a prefix"
bash "$ROOT/tests/install/installed.sh" "$work/prefix"

say "Installing the .deb in a new root"
make_root "$@"
in_root bash /opt/scripts/install-packages.sh /opt/mbsp.deb
# Before anything else is installed, so that a missing dependency shows.
in_root mbsp solve /usr/share/doc/mbsp/examples/dot-product.json --time-limit 1 -o /dev/null
in_root bash /opt/scripts/install-packages.sh cmake curl gcc jq libc6-dev man-db ninja-build pkgconf systemd
in_root runuser -u mbsp -- bash /opt/tests/install/installed.sh /usr

say "Checking the systemd unit"
complaints=$(in_root systemd-analyze verify mbsp.service 2>&1 || echo "verify failed")
[[ -z $complaints ]] || die "$complaints"
in_root systemd-analyze security --offline=true --threshold=20 mbsp.service | tail -n 1

in_root apt-get purge --yes -qq -o Dpkg::Use-Pty=0 mbsp >/dev/null
[[ ! -e $work/root/usr/bin/mbsp && -d $work/root/var/lib/mbsp ]] ||
    die "a purge must remove the program and keep the data"
say "The installation is sound"
