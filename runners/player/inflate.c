#include "inflate.h"

enum { LONGEST_CODE = 15, END_OF_BLOCK = 256, MOST_LITERALS = 288, MOST_DISTANCES = 32 };

typedef struct {
    const uint8_t *at, *end;
    uint64_t bits;
    int count; /* below zero once more has been taken than there is */
} Stream;

/* For each way that the stream can go on: the symbol times 16, plus the length of its code. */
typedef struct {
    uint16_t entries[1 << LONGEST_CODE];
    unsigned mask;
} Code;

static Code literals, distances;

static unsigned peek(Stream *stream)
{
    if (stream->count < 16)
        for (; stream->count <= 56 && stream->at < stream->end; stream->count += 8)
            stream->bits |= (uint64_t)*stream->at++ << stream->count;
    return (unsigned)stream->bits & 0xFFFF;
}

static unsigned take(Stream *stream, unsigned count)
{
    unsigned value = peek(stream) & ((1u << count) - 1);
    stream->bits >>= count;
    stream->count -= (int)count;
    return value;
}

static int next_symbol(Stream *stream, const Code *code)
{
    unsigned entry = code->entries[peek(stream) & code->mask];
    take(stream, entry & 15);
    return entry && stream->count >= 0 ? (int)(entry >> 4) : -1;
}

static bool built(Code *code, const uint8_t *lengths, unsigned count)
{
    unsigned longest = 0, word = 0;
    for (unsigned symbol = 0; symbol < count; symbol++)
        longest = lengths[symbol] > longest ? lengths[symbol] : longest;
    code->mask = (1u << longest) - 1;
    memset(code->entries, 0, sizeof *code->entries << longest);
    for (unsigned length = 1; length <= longest; length++, word <<= 1)
        for (unsigned symbol = 0; symbol < count; symbol++) {
            if (lengths[symbol] != length)
                continue;
            if (word >> length)
                return false;
            unsigned reversed = 0;
            for (unsigned bit = 0; bit < length; bit++)
                reversed = reversed << 1 | (word >> bit & 1);
            for (; reversed <= code->mask; reversed += 1u << length)
                code->entries[reversed] = (uint16_t)(symbol << 4 | length);
            word++;
        }
    return true;
}

static bool fixed_codes(void)
{
    uint8_t lengths[MOST_LITERALS], fives[MOST_DISTANCES];
    for (unsigned symbol = 0; symbol < MOST_LITERALS; symbol++)
        lengths[symbol] = symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8;
    memset(fives, 5, sizeof fives);
    return built(&literals, lengths, MOST_LITERALS) && built(&distances, fives, MOST_DISTANCES);
}

static bool own_codes(Stream *stream)
{
    static const uint8_t order[] = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
    uint8_t lengths[MOST_LITERALS + MOST_DISTANCES] = {0};
    unsigned literal_count = 257 + take(stream, 5);
    unsigned all = literal_count + 1 + take(stream, 5);
    for (unsigned at = 0, count = 4 + take(stream, 4); at < count; at++)
        lengths[order[at]] = (uint8_t)take(stream, 3);
    if (!built(&literals, lengths, COUNT(order)))
        return false;
    for (unsigned at = 0, times; at < all; at += times) {
        int symbol = next_symbol(stream, &literals);
        times = symbol < 16 ? 1 : symbol == 18 ? 11 + take(stream, 7) : 3 + take(stream, (unsigned)symbol - 14);
        if (symbol < 0 || (symbol == 16 && !at) || times > all - at)
            return false;
        memset(lengths + at, symbol < 16 ? symbol : symbol == 16 ? lengths[at - 1] : 0, times);
    }
    return built(&literals, lengths, literal_count) &&
           built(&distances, lengths + literal_count, all - literal_count);
}

/* Lengths and distances alike: after each 1 << `group_bits` symbols, one more bit follows the symbol. */
static size_t scaled(Stream *stream, unsigned symbol, unsigned group_bits)
{
    unsigned group = 1u << group_bits;
    if (symbol < group)
        return symbol;
    unsigned extra = (symbol >> group_bits) - 1;
    return ((group + symbol % group) << extra) + take(stream, extra);
}

static bool coded_block(Stream *stream, uint8_t *out, size_t *at, size_t size)
{
    for (int symbol; (symbol = next_symbol(stream, &literals)) != END_OF_BLOCK;) {
        if (symbol < 0 || symbol > 285 || *at == size)
            return false;
        if (symbol < END_OF_BLOCK) {
            out[(*at)++] = (uint8_t)symbol;
            continue;
        }
        size_t length = symbol == 285 ? 258 : 3 + scaled(stream, (unsigned)symbol - 257, 2);
        if ((symbol = next_symbol(stream, &distances)) < 0 || symbol > 29)
            return false;
        size_t distance = 1 + scaled(stream, (unsigned)symbol, 1);
        if (distance > *at || length > size - *at)
            return false;
        for (uint8_t *to = out + *at, *end = to + length; to < end; to++)
            *to = *(to - distance);
        *at += length;
    }
    return true;
}

static bool stored_block(Stream *stream, uint8_t *out, size_t *at, size_t size)
{
    take(stream, (unsigned)stream->count % 8);
    unsigned length = take(stream, 16);
    if ((take(stream, 16) ^ length) != 0xFFFF || length > size - *at)
        return false;
    while (length--)
        out[(*at)++] = (uint8_t)take(stream, 8);
    return true;
}

bool inflated(const uint8_t *bytes, size_t stream_size, uint8_t *out, size_t size)
{
    Stream stream = {bytes, bytes + stream_size, 0, 0};
    size_t at = 0;
    for (bool is_last = false; !is_last;) {
        is_last = take(&stream, 1);
        unsigned kind = take(&stream, 2);
        bool has_codes = (kind == 1 && fixed_codes()) || (kind == 2 && own_codes(&stream));
        if (kind ? !has_codes || !coded_block(&stream, out, &at, size) : !stored_block(&stream, out, &at, size))
            return false;
        if (stream.count < 0)
            return false;
    }
    return at == size;
}

uint32_t crc_of(const uint8_t *bytes, size_t size)
{
    static uint32_t table[256];
    if (!table[255])
        for (uint32_t byte = 0; byte < 256; byte++) {
            table[byte] = byte;
            for (int bit = 0; bit < 8; bit++)
                table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? 0xEDB88320u : 0);
        }
    uint32_t crc = 0xFFFFFFFFu;
    while (size--)
        crc = table[(crc ^ *bytes++) & 255] ^ crc >> 8;
    return ~crc;
}
