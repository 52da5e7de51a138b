#include "server/store/codec/bytes.h"

#include "core/array.h"

#include <math.h>
#include <string.h>

/* A real is twice a whole number, or this mark and then its bits. */
static const uint64_t BITS_FOLLOW = 1;

void mbsp_bytes_put(struct mbsp_bytes *bytes, const void *data, size_t length)
{
    if (!mbsp_reserve(&bytes->at, &bytes->capacity, bytes->length + length, 1)) {
        bytes->out_of_memory = true;
    } else if (length > 0) {
        memcpy(bytes->at + bytes->length, data, length);
        bytes->length += length;
    }
}

/* Seven bits a byte, lowest first; the eighth says that more follow. */
void mbsp_bytes_put_natural(struct mbsp_bytes *bytes, uint64_t number)
{
    unsigned char digits[10];
    size_t count = 0;
    for (; number >= 0x80; number >>= 7)
        digits[count++] = (unsigned char)(number | 0x80);
    digits[count++] = (unsigned char)number;
    mbsp_bytes_put(bytes, digits, count);
}

/* 0, -1, 1, -2 become 0, 1, 2, 3. */
void mbsp_bytes_put_integer(struct mbsp_bytes *bytes, int64_t number)
{
    uint64_t doubled = (uint64_t)number << 1;
    mbsp_bytes_put_natural(bytes, number < 0 ? ~doubled : doubled);
}

void mbsp_bytes_put_real(struct mbsp_bytes *bytes, double number)
{
    if (number >= 0 && number <= 0x1p53 && number == floor(number)) {
        mbsp_bytes_put_natural(bytes, (uint64_t)number << 1);
        return;
    }
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    mbsp_bytes_put_natural(bytes, BITS_FOLLOW);
    mbsp_bytes_put_natural(bytes, bits);
}

void mbsp_bytes_put_text(struct mbsp_bytes *bytes, const char *text)
{
    mbsp_bytes_put(bytes, text, strlen(text) + 1);
}

static uint64_t read_natural(struct mbsp_reader *reader)
{
    uint64_t number = 0;
    for (int shift = 0; shift < 64 && reader->left > 0 && !reader->damaged; shift += 7) {
        unsigned char digit = *reader->at++;
        reader->left--;
        number |= (uint64_t)(digit & 0x7F) << shift;
        if (digit < 0x80)
            return number;
    }
    reader->damaged = true;
    return 0;
}

uint64_t mbsp_read_below(struct mbsp_reader *reader, uint64_t bound)
{
    uint64_t number = read_natural(reader);
    reader->damaged |= number >= bound;
    return reader->damaged ? 0 : number;
}

size_t mbsp_read_count(struct mbsp_reader *reader)
{
    return (size_t)mbsp_read_below(reader, reader->left);
}

int64_t mbsp_read_integer(struct mbsp_reader *reader)
{
    uint64_t number = read_natural(reader);
    return (int64_t)(number & 1 ? ~(number >> 1) : number >> 1);
}

double mbsp_read_real(struct mbsp_reader *reader)
{
    uint64_t word = read_natural(reader);
    if (word != BITS_FOLLOW)
        return (double)(word >> 1);
    word = read_natural(reader);
    double number;
    memcpy(&number, &word, sizeof number);
    return number;
}

const char *mbsp_read_text(struct mbsp_reader *reader)
{
    const unsigned char *end = reader->left ? memchr(reader->at, '\0', reader->left) : NULL;
    reader->damaged |= !end;
    if (reader->damaged)
        return "";
    const char *text = (const char *)reader->at;
    reader->left -= (size_t)(end + 1 - reader->at);
    reader->at = end + 1;
    return text;
}
