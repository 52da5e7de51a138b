/* The one place where bytes, as people save them, become clean text. */
#ifndef MBSP_API_DECODE_H
#define MBSP_API_DECODE_H

#include "api/text.h"

/* Fills the empty `text` with UTF-8 that has no byte-order mark and no NUL, and whose lines end in
 * LF. Takes gzip, UTF-16 and UTF-32, and other encodings if `encoding` names one. `limit`, unless
 * 0, bounds the bytes before and after gzip. Release the text in any case. */
bool mbsp_decode(const char *bytes, size_t length, const char *encoding, size_t limit,
                 struct mbsp_text *text, struct mbsp_error *error);

#endif
