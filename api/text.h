/* A growing string buffer, into which all output is written. A zeroed struct is an empty buffer.
 *
 * Appending returns no error. If an allocation fails, the buffer remembers that and ignores further
 * appends. So a caller writes everything, and then asks once with mbsp_text_check. */
#ifndef MBSP_API_TEXT_H
#define MBSP_API_TEXT_H

#include "core/error.h"

#include <stdint.h>
#include <stdio.h>

struct mbsp_text {
    /* NULL until the first append, even of nothing, and terminated by a NUL from then on. A caller
     * may take this pointer instead of releasing the text, and must then free() it. */
    char *data;
    size_t length, capacity;
    bool out_of_memory;
};

void mbsp_text_append(struct mbsp_text *text, const char *bytes, size_t length);
void mbsp_text_put(struct mbsp_text *text, const char *string);
__attribute__((format(printf, 2, 3))) void mbsp_text_printf(struct mbsp_text *text,
                                                            const char *format, ...);

/* Appends a JSON string with its quotes, or null for NULL. Bytes that are not UTF-8 become
 * U+FFFD. */
void mbsp_text_json_string(struct mbsp_text *text, const char *string);

void mbsp_text_integer(struct mbsp_text *text, int64_t number);

/* Appends the shortest decimal that reads back as `number`, or null if it is not finite. */
void mbsp_text_number(struct mbsp_text *text, double number);

/* Appends a prefix, such as a JSON key, and then the number as mbsp_text_number does. */
void mbsp_text_put_number(struct mbsp_text *text, const char *prefix, double number);

/* Fails with MBSP_ENOMEM if anything that was appended has been lost. */
bool mbsp_text_check(const struct mbsp_text *text, struct mbsp_error *error);

/* Empties the text and forgets a failed allocation, but keeps the memory. */
void mbsp_text_clear(struct mbsp_text *text);

/* Empties the text and frees its memory. */
void mbsp_text_release(struct mbsp_text *text);

#endif
