#include "server/support/log.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>
#include <time.h>

enum {
    LINE_SIZE = 4096,  /* a pipe delivers this much in one piece */
    VALUE_LIMIT = 700, /* a longer value is cut */
    FIELD_LIMIT = VALUE_LIMIT + 100,
};

struct line {
    char text[LINE_SIZE];
    size_t length;
};

struct mbsp_log_field mbsp_log_text(const char *key, const char *text)
{
    return (struct mbsp_log_field){key, text, NAN};
}

struct mbsp_log_field mbsp_log_number(const char *key, double number)
{
    return (struct mbsp_log_field){key, NULL, number};
}

static void put_bytes(struct line *line, const char *bytes, size_t count)
{
    memcpy(line->text + line->length, bytes, count);
    line->length += count;
}

static void put(struct line *line, const char *text)
{
    put_bytes(line, text, strlen(text));
}

/* The length of the UTF-8 character that starts `text`, or 0 if it is ill-formed. */
static size_t decode(const char *text, unsigned *code)
{
    static const unsigned least[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned first = (unsigned char)text[0];
    size_t length = first < 0x80 ? 1 : first < 0xC0 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    *code = length == 1 ? first : first & (0xFFU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (text[i] & 0x3F);
    }
    bool surrogate = *code >= 0xD800 && *code < 0xE000;
    return *code < least[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

/* Control characters, line separators, and the marks that reorder text. */
static bool is_unsafe(unsigned code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

/* As a JSON string. */
static void put_quoted(struct line *line, const char *text)
{
    size_t end = line->length + VALUE_LIMIT;
    put(line, "\"");
    while (*text && line->length < end) {
        unsigned code;
        size_t length = decode(text, &code);
        if (length == 0 || is_unsafe(code)) {
            char escape[16];
            snprintf(escape, sizeof escape, "\\u%04x", length ? code : 0xFFFD);
            put(line, escape);
        } else {
            put(line, code == '"' || code == '\\' ? "\\" : "");
            put_bytes(line, text, length);
        }
        text += length ? length : 1;
    }
    put(line, *text ? "...\"" : "\"");
}

static bool is_plain_word(const char *text)
{
    size_t length = 0;
    while (text[length] > ' ' && text[length] < 0x7F && !strchr("\"\\=", text[length]))
        length++;
    return length > 0 && length < VALUE_LIMIT && !text[length];
}

static void put_field(struct line *line, bool json, struct mbsp_log_field field)
{
    if ((!field.text && !isfinite(field.number)) || line->length + FIELD_LIMIT > LINE_SIZE)
        return;
    put(line, json ? ",\"" : " ");
    put(line, field.key);
    put(line, json ? "\":" : "=");
    if (!field.text) {
        char number[32];
        snprintf(number, sizeof number, "%.15g", field.number);
        put(line, number);
    } else if (!json && is_plain_word(field.text)) {
        put(line, field.text);
    } else {
        put_quoted(line, field.text);
    }
}

static void put_time(struct line *line)
{
    struct timespec now;
    struct tm parts;
    char text[32];
    clock_gettime(CLOCK_REALTIME, &now);
    strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%S", gmtime_r(&now.tv_sec, &parts));
    put(line, text);
    snprintf(text, sizeof text, ".%03ldZ", now.tv_nsec / 1000000);
    put(line, text);
}

void mbsp_log_fields(const struct mbsp_log *log, enum mbsp_log_level level, const char *event,
                     const struct mbsp_log_field *fields)
{
    static const char *const levels[] = {"info", "warning", "error"};
    if (!log || !log->stream || level < log->least_level)
        return;
    bool json = log->format == MBSP_LOG_FORMAT_JSON;
    struct line line;
    line.length = 0;
    put(&line, json ? "{\"time\":\"" : "");
    put_time(&line);
    put(&line, json ? "\",\"level\":\"" : " ");
    put(&line, levels[level]);
    put(&line, json ? "\",\"event\":\"" : " ");
    put(&line, event);
    put(&line, json ? "\"" : "");
    for (; fields->key; fields++)
        put_field(&line, json, *fields);
    put(&line, json ? "}\n" : "\n");
    fwrite(line.text, 1, line.length, log->stream);
    fflush(log->stream);
}
