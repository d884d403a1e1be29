/* The files of the output folder. Each result is written as it comes, so a run that is killed keeps them. */
#ifndef FOLDER_H
#define FOLDER_H

#include "profile.h"
#include "results.h"

/* Proves that results can be written, and that none would overwrite an input. */
void prepare_folder(void);
/* With the drivers of the pack's APIs; one that was not opened has no version. */
void begin_results(const Identity *drivers);
/* A later result of a case stands in place of an earlier one. */
void add_result(const Selected *selected, const Result *result);
void end_results(double seconds);

#endif
