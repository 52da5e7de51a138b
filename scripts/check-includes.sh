#!/usr/bin/env bash
# check-includes.sh FOLDER...: fails if modules include each other, directly or through others. A
# module is a header together with the C file of the same name. The build runs this from the
# project's root; the order between folders is enforced by cmake/Layer.cmake.
set -euo pipefail

includes=$(grep -rHE --include='*.[ch]' '^#include "' "$@")

# A relative path would reach past the include paths that keep the layers apart.
if grep -F '../' <<<"$includes" >&2; then
    echo "These includes must name their path from the project's root." >&2
    exit 1
fi

# tsort takes the pairs "MODULE INCLUDED_MODULE", and prints the members of each loop that it finds.
if ! sed -E 's/^(.*)\.[ch]:#include "(.*)\.h".*/\1 \2/' <<<"$includes" | tsort >/dev/null; then
    echo "These modules include each other. Move what they share into a module below them." >&2
    exit 1
fi
