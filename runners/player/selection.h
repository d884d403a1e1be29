/* The cases of the pack that the command line chooses, in the pack's order. */
#ifndef SELECTION_H
#define SELECTION_H

#include "options.h"
#include "results.h"

extern struct Selection {
    Selected *cases;
    size_t count;
    Words unmatched; /* names and globs that were asked for, and match no case */
} selection;

/* If `listed` is not NULL, a case must match one of these too. */
void select_cases(const Words *listed);

#endif
