/* Numbers and texts as bytes that read the same on every machine. Small numbers take one byte. A
 * failure sticks, so that a caller checks once, at the end. */
#ifndef MBSP_SERVER_STORE_CODEC_BYTES_H
#define MBSP_SERVER_STORE_CODEC_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A zeroed struct is empty. `at` is released with free(). */
struct mbsp_bytes {
    unsigned char *at;
    size_t length, capacity;
    bool out_of_memory;
};

void mbsp_bytes_put(struct mbsp_bytes *bytes, const void *data, size_t length);
void mbsp_bytes_put_natural(struct mbsp_bytes *bytes, uint64_t number);
void mbsp_bytes_put_integer(struct mbsp_bytes *bytes, int64_t number);
void mbsp_bytes_put_real(struct mbsp_bytes *bytes, double number);
void mbsp_bytes_put_text(struct mbsp_bytes *bytes, const char *text);

/* Once it is damaged, a reader yields zeros and empty texts. */
struct mbsp_reader {
    const unsigned char *at;
    size_t left;
    bool damaged;
};

/* A number of `bound` or more is damage. */
uint64_t mbsp_read_below(struct mbsp_reader *reader, uint64_t bound);

/* A number of items, each of which takes a byte at least. */
size_t mbsp_read_count(struct mbsp_reader *reader);

int64_t mbsp_read_integer(struct mbsp_reader *reader);
double mbsp_read_real(struct mbsp_reader *reader);

/* Points into the bytes. */
const char *mbsp_read_text(struct mbsp_reader *reader);

#endif
