#include "cli/service/limit_flags.h"

#include "cli/service/service.h"

#include <limits.h>
#include <sys/resource.h>

#define FLAG_SIZE .value = "SIZE"
#define FLAG_COUNT .type = MBSP_FLAG_INTEGER, .value = "N", .least = 1, .greatest = INT_MAX
#define FLAG_SECONDS .type = MBSP_FLAG_REAL, .value = "SECONDS", .least = 0.01, .greatest = 31536000

enum {
    RESERVED_FILES = 256
};

static const struct mbsp_flag FLAGS[] = {
#define X(kind, field, flag, initial, text) \
    {.name = (flag), FLAG_##kind, .fallback = (initial), .environment = true, .help = (text)},
    MBSP_SERVER_LIMITS(X)
#undef X
};

void mbsp_add_limit_flags(struct mbsp_flags *flags)
{
    for (size_t i = 0; i < sizeof FLAGS / sizeof *FLAGS; i++) {
        struct mbsp_flag flag = FLAGS[i];
        flag.heading = i == 0 ? "Limits (a SIZE may end in K, M or G)" : NULL;
        mbsp_flags_add(flags, flag);
    }
}

#define READ_SIZE(flag, target) valid = valid && mbsp_flag_size(arguments, flag, &(target), error)
#define READ_COUNT(flag, target) (target) = (int)mbsp_flag_integer(arguments, flag)
#define READ_SECONDS(flag, target) (target) = mbsp_flag_real(arguments, flag)

bool mbsp_limits_of(const struct mbsp_arguments *arguments, struct mbsp_server_limits *limits,
                    struct mbsp_error *error)
{
    bool valid = true;
#define X(kind, field, flag, ...) READ_##kind(flag, limits->field);
    MBSP_SERVER_LIMITS(X)
#undef X
    return valid;
}

void mbsp_limits_fit_to_files(struct mbsp_server_limits *limits, const struct mbsp_log *log)
{
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) != 0)
        return;
    if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){files.rlim_max, files.rlim_max}) == 0)
        files.rlim_cur = files.rlim_max;
    rlim_t spare = files.rlim_cur / 2 < RESERVED_FILES ? files.rlim_cur / 2 : RESERVED_FILES;
    if ((rlim_t)limits->connections + spare <= files.rlim_cur)
        return;
    limits->connections = (int)(files.rlim_cur - spare);
    if (limits->waiting > limits->connections / 4 * 3)
        limits->waiting = limits->connections / 4 * 3;
    mbsp_log(log, MBSP_LOG_WARNING, "few_files", mbsp_log_number("files", (double)files.rlim_cur),
             mbsp_log_number("max_connections", limits->connections),
             mbsp_log_number("max_waiting", limits->waiting));
}
