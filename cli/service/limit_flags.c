#include "cli/service/limit_flags.h"

#include <limits.h>
#include <sys/resource.h>

/* For each kind of limit in the table, the part of its flag that depends on the kind. A time may be
 * as long as a year. */
#define FLAG_SIZE .value_name = "SIZE"
#define FLAG_COUNT .type = MBSP_FLAG_INTEGER, .value_name = "N", .least = 1, .greatest = INT_MAX
#define FLAG_SECONDS \
    .type = MBSP_FLAG_REAL, .value_name = "SECONDS", .least = 0.01, .greatest = 31536000

enum {
    /* So many open files, but at most half of all, are reserved for the server's own use. */
    RESERVED_FILES = 256
};

static const struct mbsp_flag FLAGS[] = {
#define X(kind, field, flag, initial, text) \
    {.name = (flag),                        \
     FLAG_##kind,                           \
     .default_value = (initial),            \
     .from_environment = true,              \
     .help = (text)},
    MBSP_SERVER_LIMITS(X)
#undef X
};

void mbsp_add_limit_flags(struct mbsp_flag_set *flags)
{
    for (size_t i = 0; i < sizeof FLAGS / sizeof *FLAGS; i++) {
        struct mbsp_flag flag = FLAGS[i];
        flag.heading = i == 0 ? "Limits (a SIZE may end in K, M or G)" : NULL;
        mbsp_flag_set_add(flags, flag);
    }
}

/* For each kind of limit, the statement that reads its flag. They use the local variables of the
 * function below. */
#define READ_SIZE(flag, limit) valid = valid && mbsp_flag_size(arguments, flag, &(limit), error)
#define READ_COUNT(flag, limit) (limit) = (int)mbsp_flag_integer(arguments, flag)
#define READ_SECONDS(flag, limit) (limit) = mbsp_flag_real(arguments, flag)

bool mbsp_limits_from_flags(const struct mbsp_arguments *arguments,
                            struct mbsp_server_limits *limits, struct mbsp_error *error)
{
    bool valid = true;
#define X(kind, field, flag, ...) READ_##kind(flag, limits->field);
    MBSP_SERVER_LIMITS(X)
#undef X
    return valid;
}

void mbsp_limits_fit_to_open_files(struct mbsp_server_limits *limits, const struct mbsp_log *log)
{
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) != 0)
        return;
    if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){files.rlim_max, files.rlim_max}) == 0)
        files.rlim_cur = files.rlim_max;
    rlim_t reserved = files.rlim_cur / 2 < RESERVED_FILES ? files.rlim_cur / 2 : RESERVED_FILES;
    if ((rlim_t)limits->connections + reserved <= files.rlim_cur)
        return;
    limits->connections = (int)(files.rlim_cur - reserved);
    /* Long polls and event streams must leave a quarter of the connections to other requests. */
    int max_waiting = limits->connections / 4 * 3;
    if (limits->waiting > max_waiting)
        limits->waiting = max_waiting;
    mbsp_log(log, MBSP_LOG_WARNING, "few_files", mbsp_log_number("files", (double)files.rlim_cur),
             mbsp_log_number("max_connections", limits->connections),
             mbsp_log_number("max_waiting", limits->waiting));
}
