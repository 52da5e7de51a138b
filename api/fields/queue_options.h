/* The options of a job that concern only the server's queue. Users write them beside the options of
 * the run (solvers/run/options.h), but no solver sees them, and `mbsp solve` and the library accept
 * them without effect. */
#ifndef MBSP_API_FIELDS_QUEUE_OPTIONS_H
#define MBSP_API_FIELDS_QUEUE_OPTIONS_H

#include "solvers/run/options.h"

/* The columns are those of MBSP_OPTIONS. */
#define MBSP_QUEUE_OPTIONS(X)                                                                   \
    X(INTEGER, priority, 0, -1000000, 1000000, NULL, "rank among the owner's jobs; high first") \
    X(BOOL, cache, true, 0, 1, NULL, "reuse the result of an identical job")

struct mbsp_queue_options {
#define X(type, name, ...) MBSP_OPTION_CTYPE_##type name;
    MBSP_QUEUE_OPTIONS(X)
#undef X
};

static inline struct mbsp_queue_options mbsp_queue_options_default(void)
{
    return (struct mbsp_queue_options){
#define X(type, name, initial, ...) .name = (initial),
        MBSP_QUEUE_OPTIONS(X)
#undef X
    };
}

#endif
