/* The limits that a server puts on requests, jobs and connections. Each is declared once, in the
 * table below. The struct, the flags of `mbsp serve`, their MBSP_* environment variables and their
 * lines in --help are all generated from it. */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_LIMITS_H
#define MBSP_SERVER_HTTP_EXCHANGE_LIMITS_H

#include <stddef.h>

/* X(type, field, flag, default value, help text). A SIZE is in bytes. */
#define MBSP_SERVER_LIMITS(X)                                                                      \
    X(SIZE, body, "max-body", "512M", "largest request body, before and after gzip")               \
    X(COUNT, nodes, "max-nodes", "5000000", "most nodes in a job")                                 \
    X(COUNT, edges, "max-edges", "20000000", "most edges in a job")                                \
    X(COUNT, processors, "max-processors", "65536", "most processors in a job")                    \
    X(SECONDS, time_limit, "max-time-limit", "86400", "longest time limit of a job")               \
    X(COUNT, queued, "max-queued", "20000", "most jobs that one owner may have waiting")           \
    X(COUNT, waiting, "max-waiting", "4096", "most long polls and event streams at once")          \
    X(COUNT, connections, "max-connections", "8192", "most open connections")                      \
    X(SECONDS, idle_timeout, "idle-timeout", "60", "longest silence, and time to send headers")    \
    X(SECONDS, upload_timeout, "upload-timeout", "600", "longest time to send a body")             \
    X(SIZE, buffer_memory, "buffer-memory", "2G", "memory for large bodies and replies in flight") \
    X(SIZE, parse_memory, "parse-memory", "16G", "memory for parsing large bodies")

/* The C type of a field, for each type in the table. */
#define MBSP_LIMIT_CTYPE_SIZE size_t
#define MBSP_LIMIT_CTYPE_COUNT int
#define MBSP_LIMIT_CTYPE_SECONDS double

struct mbsp_server_limits {
#define X(type, field, ...) MBSP_LIMIT_CTYPE_##type field;
    MBSP_SERVER_LIMITS(X)
#undef X
};

#endif
