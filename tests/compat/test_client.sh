#!/usr/bin/env bash
# test_client.sh RELEASE_FOLDER CLIENT: CLIENT is the folder's client.c, compiled against the
# release's mbsp.h and linked with today's shared library. It must take every function that the
# release offered from that library, and it must pass its own checks.
RELEASE_FOLDER=$(realpath "$1")
CLIENT=$(realpath "$2")
source "$(dirname "$0")/support/harness.sh"

sed -n 's/^symbol //p' "$RELEASE_FOLDER/offered/library.txt" >offered.txt
nm --dynamic --undefined-only --just-symbols "$CLIENT" >called.txt
expect_lines_kept "$RELEASE_FOLDER/client.c does not call these functions" offered.txt called.txt

"$CLIENT" "$MBSP"
