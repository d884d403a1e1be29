/* An EGL library over Mesa's that lacks what the macros say. Each one is enforced, not just unlisted. */
#define EGL_EGL_PROTOTYPES 0
#include <EGL/egl.h>
#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    EGL_1_5, SURFACELESS, PBUFFER, CORE_ADDRESSES, SAFE_ADDRESSES, EXT_GETTER,
    CORE_GETTER, PLATFORMS, DEFAULT_DISPLAY, CONFIGS, NO_CONFIG, CREATE_CONTEXT,
    ROBUSTNESS, DESKTOP, VERSIONS, STEADY_GPU, CDECL, NOTHING,
};

static int lacks(int thing)
{
    static const int lacking[] = {LACKS};
    for (size_t i = 0; i < sizeof lacking / sizeof *lacking; i++)
        if (lacking[i] == thing)
            return 1;
    return 0;
}

/* Every function that is passed on takes integers and pointers only. */
typedef intptr_t Word;
typedef Word (*Any)(Word, Word, Word, Word, Word, Word, Word, Word);

static Word pass_on(void *function, const Word *a)
{
    return ((Any)function)(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7]);
}

static void *mesa(const char *name)
{
    return dlsym(dlopen("libEGL.so.1", RTLD_NOW), name);
}
#define MESA(name, ...) pass_on(mesa(#name), (Word[8]){__VA_ARGS__})
#define W (Word)

static EGLint own_error;
static int wants_resets, was_reset;

static int refuse(EGLint code)
{
    own_error = code;
    return 0;
}

static const EGLint *find(const EGLint *attributes, EGLint key)
{
    for (; attributes && *attributes != EGL_NONE; attributes += 2)
        if (*attributes == key)
            return attributes + 1;
    return NULL;
}

EGLint EGLAPIENTRY eglGetError(void)
{
    EGLint theirs = MESA(eglGetError, 0), ours = own_error;
    own_error = 0;
    return ours ? ours : theirs;
}

static int is_hidden(const char *name)
{
    return (lacks(SURFACELESS) && lacks(EGL_1_5) && strstr(name, "surfaceless_context"))
        || (lacks(EGL_1_5) && strstr(name, "all_proc_addresses"))
        || (lacks(NO_CONFIG) && (strstr(name, "no_config") || strstr(name, "configless")))
        || (lacks(CREATE_CONTEXT) && strstr(name, "create_context"));
}

const char *EGLAPIENTRY eglQueryString(EGLDisplay display, EGLint name)
{
    static char lists[2][8192];
    if (!display && lacks(PLATFORMS))
        return refuse(EGL_BAD_DISPLAY), NULL;
    if (name == EGL_VERSION && lacks(EGL_1_5))
        return "1.4 lesser";
    if (name == EGL_CLIENT_APIS && lacks(DESKTOP))
        return "OpenGL_ES";
    const char *text = (const char *)MESA(eglQueryString, W display, name);
    if (!text || name != EGL_EXTENSIONS)
        return text;
    char *list = lists[!display], word[200];
    *list = 0;
    for (int length; sscanf(text, "%199s%n", word, &length) == 1; text += length)
        if (!is_hidden(word))
            strcat(strcat(list, word), " ");
    return list;
}

static EGLDisplay EGLAPIENTRY ext_getter(EGLenum platform, void *native, const EGLint *attributes)
{
    (void)attributes;
    return (EGLDisplay)MESA(eglGetPlatformDisplay, platform, W native);
}

#ifndef NO_CORE_GETTER
EGLDisplay EGLAPIENTRY eglGetPlatformDisplay(EGLenum platform, void *native, const EGLAttrib *attributes)
{
    return (EGLDisplay)MESA(eglGetPlatformDisplay, platform, W native, W attributes);
}
#endif

EGLDisplay EGLAPIENTRY eglGetDisplay(EGLNativeDisplayType native)
{
    return lacks(DEFAULT_DISPLAY) || native ? EGL_NO_DISPLAY : ext_getter(0x31DD, NULL, NULL);
}

EGLBoolean EGLAPIENTRY eglInitialize(EGLDisplay display, EGLint *major, EGLint *minor)
{
    EGLBoolean result = MESA(eglInitialize, W display, W major, W minor);
    if (minor && lacks(EGL_1_5))
        *minor = 4;
    return result;
}

EGLBoolean EGLAPIENTRY eglBindAPI(EGLenum api)
{
    return lacks(DESKTOP) && api == EGL_OPENGL_API ? refuse(EGL_BAD_PARAMETER) : MESA(eglBindAPI, api);
}

EGLBoolean EGLAPIENTRY eglChooseConfig(EGLDisplay display, const EGLint *wanted, EGLConfig *configs, EGLint size,
                                       EGLint *count)
{
    if (lacks(CREATE_CONTEXT) && *find(wanted, EGL_RENDERABLE_TYPE) == EGL_OPENGL_ES3_BIT)
        return refuse(EGL_BAD_ATTRIBUTE);
    if (lacks(CONFIGS) || (lacks(PBUFFER) && *find(wanted, EGL_SURFACE_TYPE))) {
        *configs = (EGLConfig)1; /* what lies past the count is not to be used */
        *count = 0;
        return EGL_TRUE;
    }
    return MESA(eglChooseConfig, W display, W wanted, W configs, size, W count);
}

EGLContext EGLAPIENTRY eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext shared, const EGLint *wanted)
{
    if (config == (EGLConfig)1 || (!config && lacks(NO_CONFIG)))
        abort();
    wants_resets = find(wanted, 0x31BD) || find(wanted, 0x3138);
    if ((lacks(ROBUSTNESS) && wants_resets) || (lacks(CREATE_CONTEXT) && find(wanted, EGL_CONTEXT_MINOR_VERSION)))
        return refuse(EGL_BAD_ATTRIBUTE), EGL_NO_CONTEXT;
    if (lacks(VERSIONS))
        return refuse(EGL_BAD_MATCH), EGL_NO_CONTEXT;
    EGLint plain[16], *end = plain; /* Mesa's software drivers need not know of resets */
    for (; *wanted != EGL_NONE; wanted += 2)
        if (*wanted != 0x31BD && *wanted != 0x3138)
            *end++ = wanted[0], *end++ = wanted[1];
    *end = EGL_NONE;
    return (EGLContext)MESA(eglCreateContext, W display, W config, W shared, W plain);
}

EGLSurface EGLAPIENTRY eglCreatePbufferSurface(EGLDisplay display, EGLConfig config, const EGLint *wanted)
{
    if (lacks(PBUFFER))
        return refuse(EGL_BAD_MATCH), EGL_NO_SURFACE;
    return (EGLSurface)MESA(eglCreatePbufferSurface, W display, W config, W wanted);
}

EGLBoolean EGLAPIENTRY eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context)
{
    if (lacks(SURFACELESS) && context && !draw)
        return refuse(EGL_BAD_MATCH);
    return MESA(eglMakeCurrent, W display, W draw, W read, W context);
}

EGLBoolean EGLAPIENTRY eglDestroyContext(EGLDisplay display, EGLContext context)
{
    return MESA(eglDestroyContext, W display, W context);
}

EGLBoolean EGLAPIENTRY eglDestroySurface(EGLDisplay display, EGLSurface surface)
{
    return MESA(eglDestroySurface, W display, W surface);
}

EGLBoolean EGLAPIENTRY eglTerminate(EGLDisplay display)
{
    return MESA(eglTerminate, W display);
}

static void *address_of(const char *name)
{
    return (void *)MESA(eglGetProcAddress, W name);
}

/* Without a steady GPU, a view in RG8 resets it. Only the status tells, and only if that was asked for. */
static void resetting_view(unsigned view, unsigned target, unsigned original, unsigned format, unsigned level,
                           unsigned levels, unsigned layer, unsigned layers)
{
    was_reset |= format == 0x822B;
    pass_on(address_of("glTextureView"), (Word[8]){view, target, original, format, level, levels, layer, layers});
}

static unsigned reset_status(void)
{
    return was_reset && wants_resets ? 0x8253 : 0;
}

/* Without cdecl, EGLAPIENTRY is another calling convention, and each function gets a thunk that has it. */
static void *targets[26];
#define THUNK(n) \
    static Word EGLAPIENTRY thunk##n(Word a, Word b, Word c, Word d, Word e, Word f, Word g, Word h) \
    { return pass_on(targets[n], (Word[8]){a, b, c, d, e, f, g, h}); }
#define EACH(X) X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16) X(17) \
    X(18) X(19) X(20) X(21) X(22) X(23) X(24) X(25)
#define NAME(n) thunk##n,
EACH(THUNK)

static void *thunk_for(void *target)
{
    static void *const thunks[] = {EACH(NAME)};
    static size_t used;
    if (used == sizeof thunks / sizeof *thunks)
        abort();
    targets[used] = target;
    return thunks[used++];
}

void *EGLAPIENTRY eglGetProcAddress(const char *name)
{
    const char *suffix = name + strlen(name) - 3;
    int is_core = !strncmp(name, "gl", 2) && !strstr("EXT OES ARB KHR", suffix);
    if (!strcmp(name, "eglGetPlatformDisplayEXT"))
        return lacks(PLATFORMS) ? (void *)abort : lacks(EXT_GETTER) ? NULL : (void *)ext_getter;
    if (!strcmp(name, "eglGetPlatformDisplay") && lacks(CORE_GETTER))
        return NULL;
    if (is_core && (lacks(CORE_ADDRESSES) || lacks(SAFE_ADDRESSES)))
        return lacks(SAFE_ADDRESSES) ? (void *)abort : NULL;
    if (lacks(STEADY_GPU) && !strncmp(name, "glTextureView", 13))
        return resetting_view;
    if (lacks(STEADY_GPU) && !strncmp(name, "glGetGraphicsResetStatus", 24))
        return reset_status;
    return lacks(CDECL) ? thunk_for(address_of(name)) : address_of(name);
}
