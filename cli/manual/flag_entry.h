/* How one flag is presented. --help and the man page use the same words. */
#ifndef MBSP_CLI_MANUAL_FLAG_ENTRY_H
#define MBSP_CLI_MANUAL_FLAG_ENTRY_H

#include "cli/flag.h"

struct mbsp_flag_entry {
    char synopsis[256];    /* how it is typed: "-o, --output FILE" or "--[no-]recompute" */
    char description[512]; /* "its help (default: 10) [MBSP_ITS_VARIABLE]" */
};

struct mbsp_flag_entry mbsp_describe_flag(const struct mbsp_flag *flag);

#endif
