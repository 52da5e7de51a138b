#!/usr/bin/env bash
# test_offered.sh TOPIC: what the releases offered under one topic still works.
#
# The script probes/TOPIC.sh tries a program out, and prints a line for each thing that it finds.
# The file releases/VERSION/offered/TOPIC.txt holds what it printed for that release. Today's
# program must give each of those lines too, and may give more.
TOPIC=$1
source "$(dirname "$0")/support/harness.sh"

bash "$COMPAT/probes/$TOPIC.sh" >today.txt ||
    fail "probes/$TOPIC.sh broke off after: $(tail -n 1 today.txt)"

for list in "$COMPAT"/releases/*/offered/"$TOPIC.txt"; do
    expect_lines_kept "today's mbsp no longer gives these lines of $list" "$list" today.txt
done
