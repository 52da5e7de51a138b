/* What all stored formats share: they begin with a version, and are read to their last byte. */
#ifndef MBSP_SERVER_STORE_CODEC_FRAMING_H
#define MBSP_SERVER_STORE_CODEC_FRAMING_H

#include "core/error.h"
#include "server/store/codec/bytes.h"

enum {
    FORMAT_VERSION = 1
};

static inline void read_version(struct mbsp_byte_reader *reader)
{
    if (mbsp_bytes_read_below(reader, FORMAT_VERSION + 1) != FORMAT_VERSION)
        reader->damaged = true;
}

/* Fails unless the reader has used up all its bytes without damage. */
static inline bool check_end(const struct mbsp_byte_reader *reader, const char *what,
                             struct mbsp_error *error)
{
    if (!reader->damaged && reader->left == 0)
        return true;
    return mbsp_fail(error, MBSP_EINTERNAL,
                     "the stored form of the job's %s is damaged, or from a newer mbsp", what);
}

/* Reads a node that is stored as its difference from the node `nearby`. Such differences are mostly
 * small, and small numbers are short. */
static inline int read_node(struct mbsp_byte_reader *reader, int nearby, int node_count)
{
    int64_t distance = mbsp_bytes_read_integer(reader);
    reader->damaged |= distance < -(int64_t)nearby || distance >= node_count - nearby;
    return reader->damaged ? 0 : nearby + (int)distance;
}

#endif
