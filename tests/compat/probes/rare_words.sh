#!/usr/bin/env bash
# Problem codes and words of the log that no other probe provokes, because they take a fault, a race
# or an address beyond loopback. This probe shows only that the program still holds each word.
source "$(dirname "$0")/../support/probe.sh"

while read -r word meaning; do
    ! grep --quiet --text --perl-regexp "$word\\x00" "$MBSP" || echo "$meaning $word"
done <<'END'
internal problem code
out_of_memory problem code
io problem code
stopping problem code
crashed error code
open log event
stopped log event
yielded log reason
rescued log reason
END
