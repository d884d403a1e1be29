/* The context that is open, and calls into it. */
#ifndef CALLS_H
#define CALLS_H

#include "context.h"
#include "pack.h"

typedef struct {
    bool is_made; /* false for no call at all */
    uint32_t function;
    uint32_t is_pointer; /* a bit for each argument that is the address of some memory */
    intptr_t arguments[MOST_ARGUMENTS];
} Call;

extern const Platform *platform;

/* `why` gets the reason if the device has no such context. */
bool open_context(const char *api, Text *why);
/* Ends the process if the context lacks it. */
Address gl_function(const char *name);

/* Looks for the functions of the pack. Without a context, calls do nothing. */
void use_api(const Api *api);
/* NULL if the call can be made, and else what to say after its name. */
const char *obstacle(uint32_t function, bool *is_drivers_fault);
uint32_t invoke(const Call *call);

void spell_token(Text *text, const Api *api, uint32_t token);
void spell_call(Text *text, const Api *api, const Call *call, uint32_t argument_count);

static inline float float_of(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#endif
