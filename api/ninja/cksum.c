/* POSIX defines the checksum as the complement of a CRC over the bytes and then their count. The
 * count is given in as few bytes as it needs, the lowest first. */
#include "api/ninja/cksum.h"

#include <limits.h>

static const uint32_t POLYNOMIAL = 0x04C11DB7;

static uint32_t add_byte(uint32_t remainder, unsigned char byte)
{
    remainder ^= (uint32_t)byte << 24;
    for (int bit = 0; bit < CHAR_BIT; bit++)
        remainder = (remainder << 1) ^ ((remainder >> 31) * POLYNOMIAL);
    return remainder;
}

void mbsp_cksum_add(struct mbsp_cksum *cksum, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        cksum->remainder = add_byte(cksum->remainder, (unsigned char)bytes[i]);
    cksum->length += length;
}

uint32_t mbsp_cksum_value(struct mbsp_cksum cksum)
{
    for (size_t rest = cksum.length; rest > 0; rest >>= CHAR_BIT)
        cksum.remainder = add_byte(cksum.remainder, (unsigned char)rest);
    return ~cksum.remainder;
}
