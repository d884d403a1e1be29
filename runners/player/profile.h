/* What the driver says about itself. */
#ifndef PROFILE_H
#define PROFILE_H

#include "pack.h"

typedef struct {
    char vendor[256], renderer[256], version_text[256], version[24];
    char extensions[1 << 16]; /* parted by spaces */
} Identity;

/* Of the context that is open. */
void identify(Identity *identity, const char *api);
void put_identity(FILE *file, const Identity *identity);
/* Ends the process if the driver differs from the profile of the pack, in any part that was read to make it. */
void check_facts(const Identity *identity, const Api *api);
void write_profile(const char *path);

#endif
