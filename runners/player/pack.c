#include "pack.h"

#include "inflate.h"
#include "steps.h"
#include "system.h"

enum { FORMAT = 1, HEADER_BYTES = 28, ROW_BYTES = 20, PAGE_BYTES = 1 << 16, KEPT_PAGES = 512 };
enum { MOST_BLOCK_BYTES = 1 << 25, MOST_BLOCKS = 1 << 20 };

struct Pack pack;
static FILE *file;
static uint8_t *rows;
static uint32_t block_count;

typedef struct {
    const uint8_t *at, *end;
} Reader;

void damaged(const char *how)
{
    die("%s is damaged or cut off (%s); copy it again, or make it anew with `glconform pack`", pack.path, how);
}

static uint8_t *checked_bytes(const uint8_t *place, size_t size, uint32_t crc)
{
    uint8_t *bytes = zeroed(size, 1);
    if (!seek_to(file, word_at(place) | (uint64_t)word_at(place + 4) << 32) || fread(bytes, 1, size, file) != size)
        damaged("it ends too early");
    if (crc_of(bytes, size) != crc)
        damaged("a checksum is wrong");
    return bytes;
}

static uint8_t *block(uint32_t number, size_t *size)
{
    if (number >= block_count)
        damaged("it lacks a block");
    const uint8_t *row = rows + (size_t)number * ROW_BYTES;
    size_t stored_size = word_at(row + 8);
    if ((*size = word_at(row + 12)) > MOST_BLOCK_BYTES || stored_size > MOST_BLOCK_BYTES)
        damaged("a block is too large");
    uint8_t *stored = checked_bytes(row, stored_size, word_at(row + 16)), *bytes = zeroed(*size + 1, 1);
    if (!inflated(stored, stored_size, bytes, *size))
        damaged("a block cannot be unpacked");
    free(stored);
    return bytes;
}

static uint32_t number(Reader *reader)
{
    uint32_t value = 0;
    for (unsigned shift = 0; shift < 32 && reader->at < reader->end; shift += 7) {
        value |= (uint32_t)(*reader->at & 127) << shift;
        if (*reader->at++ < 128)
            return value;
    }
    damaged("a number has no end");
}

/* Of things that each take at least a byte. */
static uint32_t count(Reader *reader)
{
    uint32_t value = number(reader);
    if (value > (size_t)(reader->end - reader->at))
        damaged("a count is too large");
    return value;
}

static char *text(Reader *reader)
{
    uint32_t length = count(reader);
    reader->at += length;
    return copy_of((const char *)reader->at - length, length);
}

/* `columns` has a letter for each: the name, the number or the text. */
static Table table(Reader *reader, const char *columns)
{
    Table read = {NULL, count(reader)};
    read.entries = zeroed(read.count, sizeof(Entry));
    for (Entry *entry = read.entries; entry < read.entries + read.count; entry++)
        for (const char *column = columns; *column; column++)
            if (*column == '#')
                entry->number = number(reader);
            else
                *(*column == 'n' ? &entry->name : &entry->text) = text(reader);
    return read;
}

static void read_function(Reader *reader, Function *function)
{
    function->name = text(reader);
    function->signature = text(reader);
    function->parameters = text(reader);
    if (!*function->signature)
        damaged("a function has no signature");
    function->count = (uint32_t)strlen(function->signature) - 1;
}

static void read_fact(Reader *reader, const Api *api, Fact *fact)
{
    fact->label = text(reader);
    fact->function = number(reader);
    fact->count = number(reader);
    if (fact->function >= api->function_count || api->functions[fact->function].count - 1 >= MOST_ARGUMENTS)
        damaged("a fact has no query");
    for (uint32_t at = 0; at + 1 < api->functions[fact->function].count; at++)
        fact->arguments[at] = number(reader);
    fact->values = text(reader);
}

static void read_api(Reader *reader, Api *api)
{
    api->name = text(reader);
    api->version = text(reader);
    api->functions = zeroed(api->function_count = count(reader), sizeof(Function));
    for (uint32_t at = 0; at < api->function_count; at++)
        read_function(reader, &api->functions[at]);
    api->tokens = table(reader, "#n");
    api->rules = table(reader, "nt");
    api->extensions = table(reader, "n#");
    api->facts = zeroed(api->fact_count = count(reader), sizeof(Fact));
    for (uint32_t at = 0; at < api->fact_count; at++)
        read_fact(reader, api, &api->facts[at]);
}

static void read_directory(Reader reader)
{
    pack.about = text(&reader);
    pack.apis = zeroed(pack.api_count = count(&reader), sizeof(Api));
    for (uint32_t at = 0; at < pack.api_count; at++)
        read_api(&reader, &pack.apis[at]);
    pack.chunks = zeroed(pack.chunk_count = count(&reader), sizeof(Chunk));
    if (pack.chunk_count < pack.api_count)
        damaged("it has too few chunks");
    for (uint32_t at = 0; at < pack.chunk_count; at++) {
        Chunk *chunk = &pack.chunks[at];
        if ((chunk->api = number(&reader)) >= pack.api_count || (at < pack.api_count && chunk->api != at))
            damaged("a chunk has no API");
        chunk->beginning = text(&reader);
        uint32_t *fields[] = {&chunk->count, &chunk->names, &chunk->steps, &chunk->first_page, &chunk->page_count};
        for (size_t field = 0; field < COUNT(fields); field++)
            *fields[field] = number(&reader);
    }
}

void open_pack(const char *path)
{
    uint8_t header[HEADER_BYTES] = {0};
    size_t size = fread(header, 1, sizeof header, file = opened(pack.path = path, "rb"));
    if (memcmp(header, "GLCPACK\n", 8))
        die("%s is no pack; `glconform pack` makes one", path);
    if (size < sizeof header)
        damaged("it ends too early");
    if (word_at(header + 8) != FORMAT)
        die("%s has format %lu, and this player reads format %d; build the player of the release that made it",
            path, (unsigned long)word_at(header + 8), FORMAT);
    if ((block_count = word_at(header + 12)) > MOST_BLOCKS)
        damaged("it has too many blocks");
    rows = checked_bytes(header + 16, (size_t)block_count * ROW_BYTES, word_at(header + 24));
    uint8_t *directory = block(block_count - 1, &size);
    read_directory((Reader){directory, directory + size});
    free(directory);
}

void reopen_pack(void)
{
    file = opened(pack.path, "rb"); /* closing the old one could move the parent's place */
}

char *names_of(const Chunk *chunk)
{
    size_t size, found = 0;
    char *names = (char *)block(chunk->names, &size);
    for (size_t at = 0; at < size; at++)
        if (names[at] == '\n') {
            names[at] = '\0';
            found++;
        } else if (names[at] <= ' ' || names[at] > '~' || names[at] == ',') {
            damaged("a name has a wrong character");
        }
    if (found != chunk->count)
        damaged("a chunk has too few or too many names");
    return names;
}

void load_steps(Steps *steps, const Chunk *chunk)
{
    if (steps->chunk == chunk)
        return;
    free(steps->words);
    free(steps->starts);
    size_t size;
    uint8_t *bytes = block(chunk->steps, &size);
    Reader reader = {bytes, bytes + size};
    *steps = (Steps){chunk, zeroed(size, sizeof(uint32_t)), NULL, count(&reader), 0};
    steps->starts = zeroed(steps->step_count + 1, sizeof(uint32_t));
    uint32_t used = 0;
    for (uint32_t at = 0; at < steps->step_count; steps->starts[++at] = used)
        for (uint32_t left = count(&reader); left; left--)
            steps->words[used++] = number(&reader);
    for (steps->first_case = used; reader.at < reader.end;)
        steps->words[used++] = number(&reader);
    if (used - steps->first_case != 3 * (uint64_t)chunk->count)
        damaged("a chunk has too few or too many cases");
    free(bytes);
}

Case case_at(const Steps *steps, uint32_t index)
{
    if (index >= steps->chunk->count)
        damaged("a chunk lacks a case");
    const uint32_t *words = steps->words + steps->first_case + 3 * index;
    return (Case){words[0], words[1], words[2]};
}

Step step_at(const Steps *steps, uint32_t at, uint32_t op)
{
    if (at >= steps->step_count)
        damaged("a chunk lacks a step");
    Step step = {steps->words + steps->starts[at], steps->words + steps->starts[at + 1], 0, at};
    if ((step.op = next(&step)) != op && op)
        damaged("a step is of the wrong kind");
    return step;
}

static void copy_from_pool(const Chunk *chunk, uint8_t *to, size_t place, size_t length)
{
    static struct {
        uint8_t *bytes;
        size_t size;
        uint32_t number;
    } kept[KEPT_PAGES];
    while (length) {
        uint32_t number = chunk->first_page + (uint32_t)(place / PAGE_BYTES), slot = number % KEPT_PAGES;
        size_t within = place % PAGE_BYTES, part = length < PAGE_BYTES - within ? length : PAGE_BYTES - within;
        if (!kept[slot].bytes || kept[slot].number != number) {
            free(kept[slot].bytes);
            kept[slot].bytes = block(kept[slot].number = number, &kept[slot].size);
        }
        if (place / PAGE_BYTES >= chunk->page_count || within + part > kept[slot].size || kept[slot].size > PAGE_BYTES)
            damaged("data lies outside its pool");
        memcpy(to, kept[slot].bytes + within, part);
        to += part, place += part, length -= part;
    }
}

uint8_t *data_at(const Steps *steps, uint32_t number, size_t *size)
{
    Step step = step_at(steps, number, OP_DATA);
    if ((*size = next(&step)) > MOST_DATA_BYTES)
        damaged("data is too large");
    size_t at = 0;
    uint8_t *data = zeroed(*size + 1, 1);
    while (has_more(&step)) {
        size_t length = next(&step), source = next(&step), back = source / 2;
        if (length > *size - at || (source % 2 && (!back || back > at)))
            damaged("a piece lies outside its data");
        if (source % 2) /* what has been repeated is repeated too, so the strides double */
            for (size_t done = 0, part; done < length; done += part) {
                part = length - done < back + done ? length - done : back + done;
                memcpy(data + at + done, data + at - back, part);
            }
        else
            copy_from_pool(steps->chunk, data + at, source / 2, length);
        at += length;
    }
    if (at != *size)
        damaged("data is too short");
    return data;
}
