#!/usr/bin/env bash
# The shared library $COMPAT_LIBRARY: its soname, its symbols, and the fields of a job that it
# takes. $COMPAT_SET_FIELDS is set_fields.c, linked with that library.
source "$(dirname "$0")/../support/probe.sh"

objdump --private-headers "$COMPAT_LIBRARY" | awk '$1 == "SONAME" { print "soname", $2 }'
nm --dynamic --defined-only "$COMPAT_LIBRARY" | awk '$3 ~ /^mbsp_/ { print "symbol", $3 }'

start_server --data data --workers 0
list_settings >settings.txt
stop_server
echo 'program /usr/bin/mbsp' >>settings.txt
sed 's/ true$/ 1/; s/ false$/ 0/' settings.txt | "$COMPAT_SET_FIELDS"
