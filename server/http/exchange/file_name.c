#include "server/http/exchange/file_name.h"

#include <microhttpd.h>
#include <stdio.h>
#include <string.h>

static const char ENCODED[] = "filename*=UTF-8''";
static const char PLAIN[] = "filename=";

/* Copies the parameter's value, which ends at a quote if it begins with one. */
static void copy_value(const char *value, char name[MBSP_FILE_NAME_SIZE])
{
    size_t length = *value == '"' ? strcspn(++value, "\"") : strcspn(value, "; ");
    if (length < MBSP_FILE_NAME_SIZE)
        snprintf(name, MBSP_FILE_NAME_SIZE, "%.*s", (int)length, value);
}

void mbsp_file_name_from_header(const char *header, char name[MBSP_FILE_NAME_SIZE])
{
    const char *encoded = header ? strcasestr(header, ENCODED) : NULL;
    const char *plain = header ? strcasestr(header, PLAIN) : NULL;
    name[0] = '\0';
    if (encoded) {
        copy_value(encoded + strlen(ENCODED), name);
        MHD_http_unescape(name);
    } else if (plain) {
        copy_value(plain + strlen(PLAIN), name);
    }
}
