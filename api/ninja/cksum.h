/* The checksum that the POSIX command cksum prints, so that a manifest can test it wherever Ninja
 * runs. A zeroed struct is the state before any bytes. */
#ifndef MBSP_API_NINJA_CKSUM_H
#define MBSP_API_NINJA_CKSUM_H

#include <stddef.h>
#include <stdint.h>

struct mbsp_cksum {
    uint32_t remainder;
    size_t length; /* of all bytes so far; cksum prints it second */
};

void mbsp_cksum_add(struct mbsp_cksum *cksum, const char *bytes, size_t length);

/* What cksum prints first. */
uint32_t mbsp_cksum_value(struct mbsp_cksum cksum);

#endif
