/* What is known of a case, and how it is shown. */
#ifndef RESULTS_H
#define RESULTS_H

#include "base.h"

/* Those of deqp-runner. A case itself comes to one of those up to TIMEOUT. */
typedef enum {
    PASS, SKIP, WARN, FAIL, CRASH, TIMEOUT, MISSING,
    NOW_PASS, NOW_SKIP, NOW_WARN, NOW_FAIL, EXPECTED_FAIL, FLAKE, STATUS_COUNT
} Status;

extern const char *const STATUS_NAMES[STATUS_COUNT];

typedef struct {
    const char *name;
    uint32_t chunk, index;
    Status status; /* against the baseline */
    float seconds;
} Selected;

/* Wrong texels, in their file. The check's number is zero if there are none. */
typedef struct {
    uint32_t check, place, size, reference_size;
} Evidence;

typedef struct {
    Status status;
    double seconds;
    const char *checks, *rules; /* parted by spaces */
    const char *lines, *path;
    Evidence evidence;
} Result;

static inline bool is_failing(Status status)
{
    return status >= FAIL && status <= NOW_FAIL;
}

/* Its lines, and then each broken rule with its section. */
void describe(Text *text, const Selected *selected, const Result *result);

#endif
