/* Writes and reads the basic values of the stored formats: varints, zigzag integers, reals and
 * NUL-terminated texts. bytes.h defines each encoding. */
#include "server/store/codec/bytes.h"

#include "core/array.h"

#include <math.h>
#include <string.h>

enum {
    DIGIT_BITS = 7, /* of a natural number, in each of its bytes */
    DIGIT_MASK = 0x7F,
    MORE_DIGITS = 0x80, /* set in every byte of a natural number but the last */
    MAX_DIGITS = 10,    /* of a 64-bit number */
};

/* A whole real up to this one is stored as the natural number 2 * real, which is even. */
static const double MAX_WHOLE_REAL = 0x1p53;

/* Any other real is stored as this odd marker, and then its 64 bits as a natural number. */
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

void mbsp_bytes_put_natural(struct mbsp_bytes *bytes, uint64_t number)
{
    unsigned char digits[MAX_DIGITS];
    size_t count = 0;
    for (; number >= MORE_DIGITS; number >>= DIGIT_BITS)
        digits[count++] = (unsigned char)(number | MORE_DIGITS);
    digits[count++] = (unsigned char)number;
    mbsp_bytes_put(bytes, digits, count);
}

/* Zigzag encoding: 0, -1, 1, -2, ... become 0, 1, 2, 3, ... */
void mbsp_bytes_put_integer(struct mbsp_bytes *bytes, int64_t number)
{
    uint64_t doubled = (uint64_t)number << 1;
    mbsp_bytes_put_natural(bytes, number < 0 ? ~doubled : doubled);
}

void mbsp_bytes_put_real(struct mbsp_bytes *bytes, double number)
{
    if (number >= 0 && number <= MAX_WHOLE_REAL && number == floor(number)) {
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

static uint64_t read_natural(struct mbsp_byte_reader *reader)
{
    uint64_t number = 0;
    for (int shift = 0; shift < 64 && reader->left > 0 && !reader->damaged; shift += DIGIT_BITS) {
        unsigned char digit = *reader->at++;
        reader->left--;
        number |= (uint64_t)(digit & DIGIT_MASK) << shift;
        if (!(digit & MORE_DIGITS))
            return number;
    }
    reader->damaged = true;
    return 0;
}

uint64_t mbsp_bytes_read_below(struct mbsp_byte_reader *reader, uint64_t bound)
{
    uint64_t number = read_natural(reader);
    reader->damaged |= number >= bound;
    return reader->damaged ? 0 : number;
}

size_t mbsp_bytes_read_count(struct mbsp_byte_reader *reader)
{
    return (size_t)mbsp_bytes_read_below(reader, reader->left);
}

int64_t mbsp_bytes_read_integer(struct mbsp_byte_reader *reader)
{
    uint64_t number = read_natural(reader);
    return (int64_t)(number & 1 ? ~(number >> 1) : number >> 1);
}

double mbsp_bytes_read_real(struct mbsp_byte_reader *reader)
{
    uint64_t first = read_natural(reader);
    if (first != BITS_FOLLOW)
        return (double)(first >> 1);
    uint64_t bits = read_natural(reader);
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

const char *mbsp_bytes_read_text(struct mbsp_byte_reader *reader)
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
