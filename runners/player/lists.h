/* Baselines and case lists, as editors and spreadsheets save them. */
#ifndef LISTS_H
#define LISTS_H

#include "options.h"
#include "results.h"

void read_baseline(const char *path);
/* What the case has earned by the baseline and --strict. */
Status status_of(const char *name, Status actual);
/* Adds the first cell of each line. */
void read_caselist(const char *path, Words *names);

#endif
