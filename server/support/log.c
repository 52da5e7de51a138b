/* Formats the server's log lines. Each line is built in a buffer on the stack and written with one
 * call, so lines of different threads do not mix. */
#include "server/support/log.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>
#include <time.h>

enum {
    /* The most bytes in a line. A pipe delivers this many in one piece. */
    LINE_SIZE = 4096,
    /* A value is cut once it has taken this many bytes of the line. */
    VALUE_LIMIT = 700,
    /* The most bytes that a field can add: its value, its key and the punctuation. A field is left
     * out if the line has less room than this. */
    FIELD_LIMIT = VALUE_LIMIT + 100,
    /* The code point that is written in place of a byte that is not valid UTF-8. */
    REPLACEMENT_CHARACTER = 0xFFFD,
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

/* The limits above ensure that the bytes fit. */
static void put_bytes(struct line *line, const char *bytes, size_t count)
{
    memcpy(line->text + line->length, bytes, count);
    line->length += count;
}

static void put(struct line *line, const char *text)
{
    put_bytes(line, text, strlen(text));
}

/* Sets `code` to the code point of the UTF-8 character that starts `text`, and returns its length
 * in bytes. Returns 0 if the character is ill-formed. */
static size_t decode_utf8(const char *text, unsigned *code)
{
    /* The least code point of each length. A smaller one is an overlong encoding. */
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

/* Whether this is a control character, a line or paragraph separator, or one of Unicode's
 * bidirectional controls, which change the order in which text is shown. */
static bool is_unsafe(unsigned code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

/* Appends the text as a JSON string. A text that has to be cut ends in "...". */
static void put_quoted(struct line *line, const char *text)
{
    size_t end = line->length + VALUE_LIMIT;
    put(line, "\"");
    while (*text && line->length < end) {
        unsigned code;
        size_t length = decode_utf8(text, &code);
        if (length == 0 || is_unsafe(code)) {
            char escape[16];
            snprintf(escape, sizeof escape, "\\u%04x", length ? code : REPLACEMENT_CHARACTER);
            put(line, escape);
        } else {
            put(line, code == '"' || code == '\\' ? "\\" : "");
            put_bytes(line, text, length);
        }
        text += length ? length : 1;
    }
    put(line, *text ? "...\"" : "\"");
}

/* Whether the text format can show this value without quotes: it is printable ASCII, is neither
 * empty nor too long, and has no space, quote, backslash or equals sign. */
static bool can_go_unquoted(const char *text)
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
    } else if (!json && can_go_unquoted(field.text)) {
        put(line, field.text);
    } else {
        put_quoted(line, field.text);
    }
}

/* Appends the time in UTC, to the millisecond, in the format of RFC 3339. */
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
