/* A GL context, through EGL or WGL. */
#ifndef CONTEXT_H
#define CONTEXT_H

#include "system.h"

typedef struct {
    /* Tries `versions` in turn, such as "4.6 4.5". If none is to be had, `why` gets lines. */
    bool (*open)(bool is_es, const char *versions, Text *why);
    Address (*lookup)(const char *name);
    bool (*create_second)(void);
    bool (*make_current)(bool second);
    void (*destroy_second)(void);
    /* These two are NULL where there are no EGL images. The attributes are pairs. */
    void *(*create_image)(const char *extension, uint32_t source, uintptr_t name, const uint32_t *attributes,
                          size_t count);
    void (*destroy_image)(void *image);
} Platform;

extern const Platform EGL_PLATFORM, WGL_PLATFORM;

#endif
