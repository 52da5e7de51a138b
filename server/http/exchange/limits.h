/* What the server refuses, each declared once. The struct, the flags, their MBSP_* variables and
 * --help all come from the table. */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_LIMITS_H
#define MBSP_SERVER_HTTP_EXCHANGE_LIMITS_H

#include <stddef.h>

/* Type, field, flag, default, help. */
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

#define MBSP_LIMIT_CTYPE_SIZE size_t
#define MBSP_LIMIT_CTYPE_COUNT int
#define MBSP_LIMIT_CTYPE_SECONDS double

struct mbsp_server_limits {
#define X(type, field, ...) MBSP_LIMIT_CTYPE_##type field;
    MBSP_SERVER_LIMITS(X)
#undef X
};

#endif
