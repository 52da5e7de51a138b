/* The server's log: one line an event, as text or JSON. Values are escaped, so that no user's text
 * can forge a line or steer a terminal. Any thread may log. */
#ifndef MBSP_SERVER_SUPPORT_LOG_H
#define MBSP_SERVER_SUPPORT_LOG_H

#include <stddef.h>
#include <stdio.h>

enum mbsp_log_format {
    MBSP_LOG_FORMAT_TEXT,
    MBSP_LOG_FORMAT_JSON,
};

enum mbsp_log_level {
    MBSP_LOG_INFO,
    MBSP_LOG_WARNING,
    MBSP_LOG_ERROR,
};

/* A plain value. Without a stream it logs nothing. */
struct mbsp_log {
    FILE *stream;
    enum mbsp_log_format format;
    enum mbsp_log_level least_level;
};

struct mbsp_log_field {
    const char *key, *text;
    double number; /* counts when there is no text */
};

/* A NULL text, or a number that is not finite, leaves the field out. */
struct mbsp_log_field mbsp_log_text(const char *key, const char *text);
struct mbsp_log_field mbsp_log_number(const char *key, double number);

/* `fields` ends with one that has no key. A NULL log logs nothing. */
void mbsp_log_fields(const struct mbsp_log *log, enum mbsp_log_level level, const char *event,
                     const struct mbsp_log_field *fields);

/* mbsp_log(log, MBSP_LOG_INFO, "job", mbsp_log_text("id", id), mbsp_log_number("cost", 28)); */
#define mbsp_log(log, level, event, ...) \
    mbsp_log_fields(log, level, event, (const struct mbsp_log_field[]){__VA_ARGS__, {0}})

#endif
