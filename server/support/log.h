/* The server's log. Each event is one line, as text or as JSON:
 *
 *     2025-01-31T12:00:00.000Z info job id=3f2a state=queued
 *     {"time":"2025-01-31T12:00:00.000Z","level":"info","event":"job","id":"3f2a","state":"queued"}
 *
 * Values are escaped, so that no user's text can forge a line or control a terminal. Long values
 * are cut. Event names and keys are written as they are, so they must be short constants. Any
 * thread may log. */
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

/* Where and how to log. The struct owns nothing, and may be copied. */
struct mbsp_log {
    FILE *stream; /* NULL to log nothing */
    enum mbsp_log_format format;
    enum mbsp_log_level least_level; /* events below this level are dropped */
};

struct mbsp_log_field {
    const char *key, *text;
    double number; /* the value if `text` is NULL */
};

/* A field with a NULL text, or with a number that is not finite, is left out of the line. */
struct mbsp_log_field mbsp_log_text(const char *key, const char *text);
struct mbsp_log_field mbsp_log_number(const char *key, double number);

/* Writes and flushes one line. A field with a NULL key ends `fields`. `log` may be NULL. */
void mbsp_log_fields(const struct mbsp_log *log, enum mbsp_log_level level, const char *event,
                     const struct mbsp_log_field *fields);

/* The same, with one or more fields as further arguments:
 * mbsp_log(log, MBSP_LOG_INFO, "job", mbsp_log_text("id", id), mbsp_log_number("cost", 28)); */
#define mbsp_log(log, level, event, ...) \
    mbsp_log_fields(log, level, event, (const struct mbsp_log_field[]){__VA_ARGS__, {0}})

#endif
