/* The case that is being played. play.c takes its steps, and checks.c judges what the driver answers. */
#ifndef GAME_H
#define GAME_H

#include "calls.h"
#include "results.h"

typedef struct {
    uint8_t *bytes;
    size_t size;
} Bytes;

typedef struct {
    intptr_t value;
    bool is_float;
} Variable;

typedef struct {
    Status status;
    Text rules, lines, path;
    bool is_inexcusable;  /* no interpretation makes it a warning */
    uint32_t texel_check; /* which of the case's it is, from 1; zero if it is about no texels */
    Bytes texels, reference;
} Verdict;

/* What a call gets for the operands that only a query has. */
typedef struct {
    intptr_t subject;
    uint32_t answer[16]; /* a driver may write more than one */
    char text[2048];
} Asking;

typedef struct {
    const Steps *steps;
    const Api *api;
    bool is_dry; /* there is no driver: every step is read, and nothing fails */
    Call *latest; /* it outlives a crash */
    Call under_test;
    uint32_t result; /* of the latest call */
    bool is_refused;
    uint32_t texel_checks;
    Text path; /* of the branch that was taken last */
    /* While it is no Pass, only the steps that put the state back are taken. */
    Verdict pending;
    Verdict warning;
    const char *damage; /* why the context must not be called again */
    bool damage_fails_the_case;
} Game;

extern Game game;

/* `checks` are set before any call, so that a crash has them too. The verdict holds until the next case. */
const Verdict *play(const Steps *steps, Case played);

/* For checks.c. */
Variable *variable_at(uint32_t number);
uint8_t *buffer_at(Step *step, size_t needed);
/* False if it could not be made; there is a verdict then. */
bool make_call(Step step, Asking *asking);
intptr_t subject_of(Step *step);
void add_text(Text *text, uint32_t data);
/* Starts a verdict, and gives its lines. */
Text *decide(Status status);
/* Makes a warning of the pending failure, and lets the case go on. */
void excuse(uint32_t rules);

/* For play.c. */
void clear_error_flags(void);
void check_error(Step step);
void read_state(Step step);
void check_state(Step step);
void check_texels(Step step);

#endif
