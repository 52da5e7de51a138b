/* Writes numbers and texts as bytes that mean the same on every machine, and reads them back. The
 * stored formats (codec.h) are made of these four kinds of value:
 *
 *   natural   a varint: 7 bits in each byte, the lowest first. The top bit says that more follow.
 *   integer   the natural 2n if n >= 0, and else -2n - 1, so that small negative numbers are short
 *   real      the natural 2x if x is a whole number from 0 to 2^53. Any other real is the natural
 *             1, and then its IEEE 754 bits as a natural.
 *   text      its bytes and a NUL
 *
 * The buffer and the reader both remember a failure, so a caller checks once, at the end. */
#ifndef MBSP_SERVER_STORE_CODEC_BYTES_H
#define MBSP_SERVER_STORE_CODEC_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A growing buffer. A zeroed struct is empty, and `at` is released with free(). */
struct mbsp_bytes {
    unsigned char *at;
    size_t length, capacity;
    bool out_of_memory; /* some bytes were lost */
};

/* Each of these appends to the buffer; the first appends raw bytes. */
void mbsp_bytes_put(struct mbsp_bytes *bytes, const void *data, size_t length);
void mbsp_bytes_put_natural(struct mbsp_bytes *bytes, uint64_t number);
void mbsp_bytes_put_integer(struct mbsp_bytes *bytes, int64_t number);
void mbsp_bytes_put_real(struct mbsp_bytes *bytes, double number);
void mbsp_bytes_put_text(struct mbsp_bytes *bytes, const char *text);

/* A position in borrowed bytes. Reading past their end, or a value that is out of range, sets
 * `damaged`. From then on, every read gives zero or an empty text. */
struct mbsp_byte_reader {
    const unsigned char *at;
    size_t left; /* bytes from `at` to the end */
    bool damaged;
};

/* Reads a natural, which must be less than `bound`. */
uint64_t mbsp_bytes_read_below(struct mbsp_byte_reader *reader, uint64_t bound);

/* Reads a natural that counts the items which follow. Each item takes at least one byte, so a count
 * that is too large for the bytes left is damage. */
size_t mbsp_bytes_read_count(struct mbsp_byte_reader *reader);

int64_t mbsp_bytes_read_integer(struct mbsp_byte_reader *reader);
double mbsp_bytes_read_real(struct mbsp_byte_reader *reader);

/* The result points into the reader's bytes. */
const char *mbsp_bytes_read_text(struct mbsp_byte_reader *reader);

#endif
