/* Raw deflate (RFC 1951), and the CRC of RFC 1952. A device need not have zlib. */
#ifndef INFLATE_H
#define INFLATE_H

#include "base.h"

/* False unless the stream is sound and gives exactly `size` bytes. */
bool inflated(const uint8_t *stream, size_t stream_size, uint8_t *out, size_t size);
uint32_t crc_of(const uint8_t *bytes, size_t size);

#endif
