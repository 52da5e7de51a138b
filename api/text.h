/* A growing buffer, into which all documents are written directly. A zeroed struct is empty. A
 * failed allocation is remembered, so write everything and ask once, with mbsp_text_check. */
#ifndef MBSP_API_TEXT_H
#define MBSP_API_TEXT_H

#include "core/error.h"

#include <stdint.h>
#include <stdio.h>

struct mbsp_text {
    char *data; /* NULL until written to, then followed by a NUL; its taker calls free() */
    size_t length, capacity;
    bool out_of_memory;
};

void mbsp_text_append(struct mbsp_text *text, const char *bytes, size_t length);
void mbsp_text_put(struct mbsp_text *text, const char *string);
__attribute__((format(printf, 2, 3))) void mbsp_text_printf(struct mbsp_text *text,
                                                            const char *format, ...);

/* A JSON string with its quotes, or null for NULL. Bytes that are not UTF-8 become U+FFFD. */
void mbsp_text_json_string(struct mbsp_text *text, const char *string);

void mbsp_text_integer(struct mbsp_text *text, int64_t number);

/* The shortest decimal that reads back as `number`, or null if it is not finite. */
void mbsp_text_number(struct mbsp_text *text, double number);

/* The same after a prefix, such as a key. */
void mbsp_text_put_number(struct mbsp_text *text, const char *prefix, double number);

/* False if anything written so far was lost. */
bool mbsp_text_check(const struct mbsp_text *text, struct mbsp_error *error);

/* Empties the text and keeps its memory. */
void mbsp_text_clear(struct mbsp_text *text);

/* Empties the text and frees its memory. */
void mbsp_text_release(struct mbsp_text *text);

#endif
