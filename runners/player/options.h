/* The command line. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "base.h"

typedef struct {
    const char **items;
    size_t count;
} Words;

extern struct Options {
    const char *pack, *write_profile, *output, *baseline, *api, *runner, *deqp_log;
    Words include, exclude, caselists, runner_options, deqp_cases;
    long fraction, fraction_start, timeout;
    bool strict, list, verify, is_deqp;
} options;

void read_options(int count, char **arguments);
void add_word(Words *words, const char *word);
/* The value of --runner-option KEY=VALUE, or NULL. */
const char *runner_option(const char *key);
/* The path of a file in the output folder. */
char *output_file(const char *name);

#endif
