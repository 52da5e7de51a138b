#!/usr/bin/env bash
# ./dev record-release [PROGRAM LIBRARY HEADER]: records what a release offers and stores, in
# tests/compat/releases/VERSION/. The release is this tree, unless the arguments name the mbsp, the
# libmbsp.so and the mbsp.h of another. What is recorded already stays as it is, so a second run
# only adds the lists of new probes.
source "$(dirname "$0")/common.sh"

COMPAT=$ROOT/tests/compat

# Each part is made in $WORK and then moved, so that a failure leaves no half of it behind.
record_store() {
    mkdir "$WORK/$1"
    bash "$COMPAT/record/store.sh" "$WORK/$1"
    mv "$WORK/$1" "$FOLDER/$1"
}

record_topic() {
    bash "$COMPAT/probes/$1.sh" | awk '!seen[$0]++' >"$WORK/list.txt"
    mv "$WORK/list.txt" "$FOLDER/offered/$1.txt"
}

# The new release's client starts as a copy of the newest one.
copy_client() {
    cp "$(printf '%s\n' "$COMPAT"/releases/*/client.c | sort -V | tail -n 1)" "$FOLDER/client.c"
}

# Adds the checksums of the files that have none yet. People write client.c, so it gets none.
add_checksums() {
    local file
    cd "$FOLDER"
    touch SHA256SUMS
    find mbsp.h offered postgres sqlite -type f | LC_ALL=C sort | while read -r file; do
        grep -qF "  $file" SHA256SUMS || sha256sum "$file" >>SHA256SUMS
    done
}

(($# == 0 || $# == 3)) || die "expected no arguments, or PROGRAM LIBRARY HEADER"
need "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
if (($# == 0)); then
    build_program
    compile build libmbsp
    set -- "$ROOT/build/mbsp" "$ROOT/build/library/libmbsp.so" "$ROOT/library/mbsp.h"
fi

WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT
COMPAT_PROGRAM=$(realpath "$1")
COMPAT_LIBRARY=$(realpath "$2")
COMPAT_SET_FIELDS=$WORK/set_fields
export COMPAT_PROGRAM COMPAT_LIBRARY COMPAT_SET_FIELDS
FOLDER=$COMPAT/releases/$("$COMPAT_PROGRAM" --version | cut -d ' ' -f 2)

mkdir -p "$FOLDER/offered"
[[ -f $FOLDER/mbsp.h ]] || cp "$3" "$FOLDER/mbsp.h"
[[ -f $FOLDER/client.c ]] || copy_client
cc -I "$FOLDER" "$COMPAT/probes/set_fields.c" "$COMPAT_LIBRARY" \
    -Wl,-rpath,"$(dirname "$COMPAT_LIBRARY")" -o "$COMPAT_SET_FIELDS"

for engine in sqlite postgres; do
    [[ -d $FOLDER/$engine ]] || record_store "$engine"
done
for probe in "$COMPAT"/probes/*.sh; do
    topic=$(basename "$probe" .sh)
    [[ -f $FOLDER/offered/$topic.txt ]] || record_topic "$topic"
done
add_checksums
say "Recorded $FOLDER"
