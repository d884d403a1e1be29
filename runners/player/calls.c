#include "calls.h"

#include "options.h"
#include "tables.h"

enum { SMALLEST_TOKEN = 0x200 };

const Platform *platform;
static const Api *current;
static struct Bound {
    Address address;
    uint32_t floats; /* a bit for each such parameter */
    bool is_callable;
} *bound;

bool open_context(const char *api, Text *why)
{
    const Inquiry *inquiry = inquiry_of(api);
    Text reasons = {0};
#ifdef _WIN32
    platform = equal(options.runner, "wgl") ? &WGL_PLATFORM : &EGL_PLATFORM;
#else
    platform = &EGL_PLATFORM;
#endif
    bool is_open = platform->open(equal(api, "gles"), inquiry->versions, &reasons);
    if (!is_open)
        add(why, "%s gives no %s %s context%s", options.runner, api, inquiry->oldest, chars(&reasons));
    free(reasons.bytes);
    return is_open;
}

Address gl_function(const char *name)
{
    Address found = platform->lookup(name);
    if (!found)
        die("the context has no %s; --runner-option gl_library=PATH says where the GL functions are", name);
    return found;
}

/* An integer or a pointer takes one register or one word of the stack, so one prototype serves for each count.
   Floats go in registers of their own, so each way to mix them in has its own. */
#define I intptr_t
#define A(at) call->arguments[at]
#define F(at) float_of((uint32_t)A(at))
#define I4 I, I, I, I
#define A4(at) A(at), A(at + 1), A(at + 2), A(at + 3)
#define SHAPE(count, floats) ((count) | (floats) << 4)
#define SHAPES(X)                                                                                      \
    X(0, 0, (void), ())                                                                                \
    X(1, 0, (I), (A(0)))                                                                               \
    X(2, 0, (I, I), (A(0), A(1)))                                                                      \
    X(3, 0, (I, I, I), (A(0), A(1), A(2)))                                                             \
    X(4, 0, (I4), (A4(0)))                                                                             \
    X(5, 0, (I4, I), (A4(0), A(4)))                                                                    \
    X(6, 0, (I4, I, I), (A4(0), A(4), A(5)))                                                           \
    X(7, 0, (I4, I, I, I), (A4(0), A(4), A(5), A(6)))                                                  \
    X(8, 0, (I4, I4), (A4(0), A4(4)))                                                                  \
    X(9, 0, (I4, I4, I), (A4(0), A4(4), A(8)))                                                         \
    X(10, 0, (I4, I4, I, I), (A4(0), A4(4), A(8), A(9)))                                               \
    X(11, 0, (I4, I4, I, I, I), (A4(0), A4(4), A(8), A(9), A(10)))                                     \
    X(12, 0, (I4, I4, I4), (A4(0), A4(4), A4(8)))                                                      \
    X(13, 0, (I4, I4, I4, I), (A4(0), A4(4), A4(8), A(12)))                                            \
    X(14, 0, (I4, I4, I4, I, I), (A4(0), A4(4), A4(8), A(12), A(13)))                                  \
    X(15, 0, (I4, I4, I4, I, I, I), (A4(0), A4(4), A4(8), A(12), A(13), A(14)))                        \
    X(1, 1, (float), (F(0)))                                                                           \
    X(2, 2, (I, float), (A(0), F(1)))                                                                  \
    X(3, 4, (I, I, float), (A(0), A(1), F(2)))                                                         \
    X(4, 4, (I, I, float, I), (A(0), A(1), F(2), A(3)))                                                \
    X(5, 8, (I, I, I, float, I), (A(0), A(1), A(2), F(3), A(4)))                                       \
    X(4, 15, (float, float, float, float), (F(0), F(1), F(2), F(3)))

#define IS_SHAPE(count, floats, types, values) shape == SHAPE(count, floats) ||
#define CALL_AS(count, floats, types, values) \
    case SHAPE(count, floats):                \
        result = ((uint32_t(GL_CALL *) types)entry->address)values; \
        break;

void use_api(const Api *api)
{
    current = api;
    free(bound);
    bound = zeroed(api->function_count, sizeof *bound);
    for (uint32_t at = 0; at < api->function_count; at++) {
        const Function *function = &api->functions[at];
        if (function->count > MOST_ARGUMENTS || strchr(function->signature, '?'))
            continue;
        for (uint32_t place = 0; place < function->count; place++)
            bound[at].floats |= (uint32_t)(function->signature[place + 1] == 'f') << place;
        uint32_t shape = SHAPE(function->count, bound[at].floats);
        bound[at].is_callable = SHAPES(IS_SHAPE) false;
        bound[at].address = platform ? platform->lookup(function->name) : NULL;
    }
}

const char *obstacle(uint32_t function, bool *is_drivers_fault)
{
    if (function >= current->function_count)
        damaged("a call has no function");
    *is_drivers_fault = bound[function].is_callable;
    if (!bound[function].is_callable)
        return "has parameters that the player cannot pass";
    return platform && !bound[function].address ? "is claimed by the driver, which has no such function" : NULL;
}

uint32_t invoke(const Call *call)
{
    const struct Bound *entry = &bound[call->function];
    const Function *function = &current->functions[call->function];
    uint32_t result = 0;
    if (entry->address)
        switch (SHAPE(function->count, entry->floats)) {
            SHAPES(CALL_AS)
        }
    return *function->signature == 'v' ? 0 : *function->signature == 'b' ? result & 0xFF : result;
}

static const char *token_name(const Api *api, uint32_t token)
{
    for (uint32_t at = 0; at < api->tokens.count; at++)
        if (api->tokens.entries[at].number == token)
            return api->tokens.entries[at].name;
    return NULL;
}

void spell_token(Text *text, const Api *api, uint32_t token)
{
    if (token_name(api, token))
        add(text, "%s", token_name(api, token));
    else
        add(text, "0x%04lX", (unsigned long)token);
}

void spell_call(Text *text, const Api *api, const Call *call, uint32_t argument_count)
{
    const Function *function = &api->functions[call->function];
    const char *name = function->parameters;
    add(text, "%s(", function->name);
    for (uint32_t at = 0; at < argument_count && at < function->count && at < MOST_ARGUMENTS; at++) {
        uint32_t value = (uint32_t)call->arguments[at];
        int length = (int)strcspn(name, " "), type = function->signature[at + 1];
        add(text, "%s", at ? ", " : "");
        if (call->is_pointer >> at & 1)
            add(text, "%.*s", length, name);
        else if (type == 'e' || (type == 'n' && value >= SMALLEST_TOKEN && token_name(api, value)))
            spell_token(text, api, value);
        else if (type == 'f')
            add(text, "%g", (double)float_of(value));
        else if (type == 'b' || (type == 'p' && !value))
            add(text, "%s", type == 'p' ? "NULL" : value ? "GL_TRUE" : "GL_FALSE");
        else if (type == 'i' || type == 'n')
            add(text, "%ld", (long)(int32_t)value);
        else
            add(text, type == 'm' ? "0x%04lX" : "%lu", (unsigned long)value);
        name += length + !!name[length];
    }
    add(text, ")");
}
