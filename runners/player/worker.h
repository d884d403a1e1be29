/* The process that holds a context, and the memory that it shares with the supervisor. */
#ifndef WORKER_H
#define WORKER_H

#include "calls.h"
#include "profile.h"
#include "results.h"

enum { MOST_IN_BATCH = 1024, TEXT_BYTES = 1 << 20, MOST_TEXT_OF_A_CASE = 1 << 15 };

typedef enum { OPENING, REHEARSING, PLAYING } Phase;

typedef struct {
    Status status;
    double seconds;
    uint32_t checks, rules, lines, path; /* places in `texts` */
    Evidence evidence;
} Outcome;

typedef struct {
    /* From the supervisor. */
    uint32_t api, chunk, count, cases[MOST_IN_BATCH];
    uint32_t suspects; /* so many cases are each followed by the check that waits for the GPU */
    bool never_reads_back, keeps_texels;
    /* From the worker. It may finish fewer cases than it was given. */
    volatile Phase phase;
    volatile uint32_t finished;
    bool is_spent;
    Call latest;
    Identity identity;
    char fatal[8000];
    Outcome outcomes[MOST_IN_BATCH];
    char texts[TEXT_BYTES];
} Shared;

extern Shared *shared;

void work(void);
/* Takes each step of each case, in this process and without a driver. Gives the number of cases. */
unsigned long verify_pack(void);

#endif
