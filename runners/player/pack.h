/* Reads a pack, one chunk at a time. Whatever is wrong with it ends the process with a message. */
#ifndef PACK_H
#define PACK_H

#include "base.h"

enum { MOST_ARGUMENTS = 15 };

typedef struct {
    char *name, *signature, *parameters; /* the signature has a letter for the result, then for each parameter */
    uint32_t count;                      /* of parameters */
} Function;

typedef struct {
    char *name, *text;
    uint32_t number;
} Entry;

typedef struct {
    Entry *entries;
    uint32_t count;
} Table;

typedef struct {
    char *label, *values;
    uint32_t function, count, arguments[MOST_ARGUMENTS];
} Fact;

typedef struct {
    char *name, *version; /* the version is empty if the device has no such context */
    Function *functions;
    Fact *facts;
    uint32_t function_count, fact_count;
    Table tokens, rules, extensions;
} Api;

typedef struct {
    char *beginning; /* of all its names */
    uint32_t api, count, names, steps, first_page, page_count;
} Chunk;

/* The first `api_count` chunks have the health cases of each API. */
extern struct Pack {
    const char *path;
    char *about;
    Api *apis;
    Chunk *chunks;
    uint32_t api_count, chunk_count;
} pack;

/* The words of a step that are still to be read. */
typedef struct {
    const uint32_t *at, *end;
    uint32_t op, number;
} Step;

typedef struct {
    uint32_t list, variable_count, checks;
} Case;

typedef struct {
    const Chunk *chunk;
    uint32_t *words, *starts, step_count, first_case;
} Steps;

void open_pack(const char *path);
/* A process that was forked must not share its place in the file. */
void reopen_pack(void);
NO_RETURN void damaged(const char *how);

/* Each ends with a NUL. The caller frees them, in one piece. */
char *names_of(const Chunk *chunk);
void load_steps(Steps *steps, const Chunk *chunk);
Case case_at(const Steps *steps, uint32_t index);
/* `op` may be zero for any. */
Step step_at(const Steps *steps, uint32_t number, uint32_t op);
/* With a NUL after its end. The caller frees it. */
uint8_t *data_at(const Steps *steps, uint32_t number, size_t *size);

static inline bool has_more(const Step *step)
{
    return step->at < step->end;
}

static inline uint32_t next(Step *step)
{
    if (!has_more(step))
        damaged("a step is too short");
    return *step->at++;
}

static inline uint32_t word_at(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

#endif
