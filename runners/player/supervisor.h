/* Has a worker play cases, and replaces it when it crashes, hangs or has lost its context. */
#ifndef SUPERVISOR_H
#define SUPERVISOR_H

#include "profile.h"
#include "results.h"

/* Opens a context of the API unless one is open. What it gives holds until another is opened. */
const Identity *driver_of(uint32_t api);
void dismiss_worker(void);
/* In their order. It ends early only if the user asks for that. */
void play_cases(Selected **cases, size_t count, bool keeps_texels, void (*take)(Selected *, const Result *));

#endif
