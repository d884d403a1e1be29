/* Finds a display and makes a context as runners/egl.py does, so that both meet the same driver. */
#include "context.h"
#include "options.h"
#include "tables.h"

enum {
    EGL_NONE = 0x3038, EGL_VERSION = 0x3054, EGL_EXTENSIONS = 0x3055, EGL_ES_API = 0x30A0, EGL_GL_API = 0x30A2,
    RENDERABLE_TYPE = 0x3040, ES2_BIT = 4, GL_BIT = 8, ES3_BIT = 0x40, SURFACE_TYPE = 0x3033, PBUFFER_BIT = 1,
    MAJOR_VERSION = 0x3098, MINOR_VERSION = 0x30FB, PROFILE_MASK = 0x30FD, CORE_BIT = 1, HEIGHT = 0x3056,
    WIDTH = 0x3057, RESET_STRATEGY = 0x31BD, RESET_STRATEGY_EXT = 0x3138, LOSE_CONTEXT_ON_RESET = 0x31BF,
    DEFAULT_DISPLAY = 0, SURFACELESS = 0x31DD, DEVICE = 0x313F, ANGLE = 0x3202, NATIVE_PLATFORM = 0x348F,
    MOST_DEVICES = 32, MOST_ATTRIBUTES = 64
};

#ifdef _WIN32
static const char *const EGL_FILES[] = {"libEGL.dll", NULL}, *const ES_FILES[] = {"libGLESv2.dll", NULL};
static const char *const GL_FILES[] = {"opengl32.dll", NULL};
#else
static const char *const EGL_FILES[] = {"libEGL.so.1", "libEGL.so", NULL};
static const char *const ES_FILES[] = {"libGLESv2.so.2", "libGLESv2.so", NULL};
static const char *const GL_FILES[] = {"libOpenGL.so.0", "libOpenGL.so", "libGL.so.1", "libGL.so", NULL};
#endif

typedef struct {
    int32_t values[MOST_ATTRIBUTES + 1];
    size_t count;
} Attributes;

static void *library, *gl_library, *display, *config, *surface, *contexts[2];
static const char *client_extensions, *extensions;
static Attributes context_attributes;
static bool is_1_5, prefers_library;

static Address egl_function(const char *name)
{
    Address(GL_CALL *get)(const char *) = (Address(GL_CALL *)(const char *))symbol(library, "eglGetProcAddress");
    Address found = starts_with(name, "egl") ? symbol(library, name) : NULL;
    return found || !get ? found : get(name);
}

static Address needed(const char *name)
{
    Address found = egl_function(name);
    if (!found)
        die("the EGL library has no %s", name);
    return found;
}

#define EGL(name, result, ...) ((result(GL_CALL *)(__VA_ARGS__))needed("egl" #name))

static unsigned last_error(void)
{
    return EGL(GetError, unsigned, void)();
}

static const char *query(void *of, int name)
{
    const char *text = EGL(QueryString, const char *, void *, int)(of, name);
    return text ? text : "";
}

static bool has(const char *extension)
{
    return has_word(extensions, extension) || has_word(client_extensions, extension);
}

static void put(Attributes *list, long key, long value)
{
    if (list->count == MOST_ATTRIBUTES)
        die("--runner-option attributes= has too many pairs");
    list->values[list->count++] = (int32_t)key;
    list->values[list->count++] = (int32_t)value;
    list->values[list->count] = EGL_NONE;
}

static bool is_configured(bool is_es)
{
    for (int at = is_es ? 0 : 4; at < (is_es ? 4 : 6); at++) {
        int32_t api_bit = at < 2 ? ES3_BIT : at < 4 ? ES2_BIT : GL_BIT, count = 0;
        int32_t wanted[] = {RENDERABLE_TYPE, api_bit, SURFACE_TYPE, at % 2 ? 0 : PBUFFER_BIT, EGL_NONE};
        if (EGL(ChooseConfig, unsigned, void *, int32_t *, void **, int, int32_t *)(display, wanted, &config, 1, &count)
            && count)
            return true;
    }
    config = NULL;
    return has("EGL_KHR_no_config_context") || has("EGL_MESA_configless_context");
}

static void *new_context(void *shared)
{
    return EGL(CreateContext, void *, void *, void *, void *, int32_t *)(display, config, shared,
                                                                         context_attributes.values);
}

static bool is_created(bool is_es, const char *versions)
{
    bool takes_minor = is_1_5 || has("EGL_KHR_create_context");
    /* A driver tells of a reset only if it was asked to. */
    long strategy = is_es && has("EGL_EXT_create_context_robustness") ? RESET_STRATEGY_EXT
                    : is_1_5 || (takes_minor && !is_es)               ? RESET_STRATEGY
                                                                      : 0;
    for (const char *version = versions; *version && (takes_minor || is_es); version += version[3] ? 4 : 3)
        for (int with_strategy = !!strategy; with_strategy >= 0; with_strategy--) {
            context_attributes.count = 0;
            put(&context_attributes, MAJOR_VERSION, version[0] - '0');
            if (takes_minor)
                put(&context_attributes, MINOR_VERSION, version[2] - '0');
            if (!is_es)
                put(&context_attributes, PROFILE_MASK, CORE_BIT);
            if (with_strategy)
                put(&context_attributes, strategy, LOSE_CONTEXT_ON_RESET);
            if ((contexts[0] = new_context(NULL)))
                return true;
        }
    return false;
}

static bool make_current(bool second)
{
    return EGL(MakeCurrent, unsigned, void *, void *, void *, void *)(display, surface, surface, contexts[second]);
}

static bool is_made_current(void)
{
    const char *chosen = runner_option("surface");
    if (chosen && !has_word("none pbuffer", chosen))
        die("--runner-option surface=%s: give none or pbuffer", chosen);
    bool with_pbuffer = chosen ? equal(chosen, "pbuffer") : !(is_1_5 || has("EGL_KHR_surfaceless_context"));
    for (int tries = chosen ? 1 : 2; tries--; with_pbuffer = !with_pbuffer) {
        int32_t size[] = {WIDTH, 16, HEIGHT, 16, EGL_NONE};
        surface = with_pbuffer ? EGL(CreatePbufferSurface, void *, void *, void *, int32_t *)(display, config, size)
                               : NULL;
        if ((surface || !with_pbuffer) && make_current(false))
            return true;
    }
    return false;
}

static void *platform_display(long platform, void *native, const Attributes *attributes)
{
    intptr_t wide[MOST_ATTRIBUTES + 1];
    void *found = NULL;
    if (platform == DEFAULT_DISPLAY)
        return EGL(GetDisplay, void *, void *)(NULL);
    if (has_word(client_extensions, "EGL_EXT_platform_base"))
        found = EGL(GetPlatformDisplayEXT, void *, unsigned, void *, const int32_t *)((unsigned)platform, native,
                                                                                      attributes->values);
    for (size_t at = 0; at <= attributes->count; at++)
        wide[at] = attributes->values[at];
    if (!found && symbol(library, "eglGetPlatformDisplay"))
        found = EGL(GetPlatformDisplay, void *, unsigned, void *, intptr_t *)((unsigned)platform, native, wide);
    return found;
}

static bool is_open_on(void *candidate, long platform, bool is_es, const char *versions, Text *why)
{
    const char *problem = "there is no such display";
    if ((display = candidate)) {
        bool is_ready = EGL(Initialize, unsigned, void *, void *, void *)(display, NULL, NULL);
        extensions = is_ready ? query(display, EGL_EXTENSIONS) : "";
        is_1_5 = is_ready && strcmp(query(display, EGL_VERSION), "1.5") >= 0;
        problem = !is_ready                                                          ? "it cannot be initialized"
                  : !EGL(BindAPI, unsigned, unsigned)(is_es ? EGL_ES_API : EGL_GL_API) ? "it does not have the API"
                  : !is_configured(is_es)                                            ? "it has no config for the API"
                  : !is_created(is_es, versions)                                     ? "it refuses every version"
                  : !is_made_current()                                               ? "it cannot be made current"
                                                                                     : NULL;
    }
    if (problem)
        add(why, "\n  platform 0x%04lX: %s (EGL error 0x%04X)", platform, problem, last_error());
    return !problem;
}

static bool is_open_at(long platform, const Attributes *attributes, bool is_es, const char *versions, Text *why)
{
    void *devices[MOST_DEVICES] = {NULL};
    int32_t count = 1;
    long index = -1;
    const char *chosen = runner_option("device");
    if (chosen && !is_number(chosen, 0, INT32_MAX, &index))
        die("--runner-option device=%s: give an index, from 0", chosen);
    if (platform == DEVICE) {
        count = 0;
        if (has("EGL_EXT_platform_device"))
            EGL(QueryDevicesEXT, unsigned, int, void **, int32_t *)(MOST_DEVICES, devices, &count);
        if (index >= count || !count)
            add(why, "\n  EGL lists %d device(s), numbered from 0", (int)count);
    }
    for (int at = 0; at < count; at++)
        if ((index < 0 || index == at) &&
            is_open_on(platform_display(platform, devices[at], attributes), platform, is_es, versions, why))
            return true;
    return false;
}

static const Choice *choice_of(const Choice *choices, const char *name)
{
    while (choices->name && !equal(choices->name, name))
        choices++;
    return choices->name ? choices : NULL;
}

/* Below zero if the options leave it open. */
static long chosen_platform(Attributes *attributes)
{
    const char *name = runner_option("platform"), *angle = runner_option("angle");
    const char *pairs = runner_option("attributes");
    long implied = angle ? ANGLE : runner_option("device") ? DEVICE : -1, platform = implied;
    if (name && choice_of(PLATFORMS, name))
        platform = choice_of(PLATFORMS, name)->values[0];
    else if (name && !is_number(name, 0, INT32_MAX, &platform))
        die("--runner-option platform=%s: give the name or the number of a platform", name);
    if ((implied >= 0 && platform != implied) || (angle && runner_option("device")))
        die("the runner options ask for different platforms");
    if (angle && !choice_of(ANGLE_BACK_ENDS, angle))
        die("--runner-option angle=%s: ANGLE has no such back end", angle);
    for (const long *pair = angle ? choice_of(ANGLE_BACK_ENDS, angle)->values : NULL; pair && *pair; pair += 2)
        put(attributes, pair[0], pair[1]);
    for (const char *at = pairs; at && *at;) {
        long key, value;
        int length = 0;
        if (platform <= 0 || sscanf(at, "%li:%li%n", &key, &value, &length) != 2)
            die("--runner-option attributes=%s: give a platform, and pairs such as 0x3203:0x3450", pairs);
        put(attributes, key, value);
        at += length + (at[length] == ',');
    }
    return platform;
}

/* Another vendor's library knows nothing of this context, and gives no version. */
static void *answering(void *candidate)
{
    Address get_string = symbol(candidate, "glGetString");
    return get_string && ((void *(GL_CALL *)(unsigned))get_string)(GL_VERSION) ? candidate : NULL;
}

static void find_gl_library(bool is_es)
{
    const char *named = runner_option("gl_library"), *egl_path = runner_option("library");
    Text why = {0}, path = {0};
    prefers_library = named || !(is_1_5 || has("EGL_KHR_get_all_proc_addresses") ||
                                 has("EGL_KHR_client_get_all_proc_addresses"));
    gl_library = answering(named ? load_library(named, &why) : library);
    if (named && !gl_library)
        die("gl_library=%s does not answer for the context that EGL made%s", named, chars(&why));
    int folder = egl_path ? (int)strlen(egl_path) : 0;
    while (folder && !strchr("/\\", egl_path[folder - 1]))
        folder--;
    for (const char *const *name = is_es ? ES_FILES : GL_FILES; prefers_library && !gl_library && *name; name++) {
        clear(&path);
        add(&path, "%.*s%s", folder, folder ? egl_path : "", *name);
        gl_library = answering(load_library(path.bytes, &why));
    }
    free(why.bytes);
    free(path.bytes);
}

static bool open_context(bool is_es, const char *versions, Text *why)
{
    Attributes attributes = {{EGL_NONE}, 0};
    long platform = chosen_platform(&attributes);
    const char *named = runner_option("library");
    for (const char *const *name = EGL_FILES; !library && *name && (!named || name == EGL_FILES); name++)
        library = load_library(named ? named : *name, why);
    if (!library)
        die("cannot load EGL:%s", chars(why));
    clear(why);
    if (display)
        EGL(MakeCurrent, unsigned, void *, void *, void *, void *)(display, NULL, NULL, NULL);
    client_extensions = query(NULL, EGL_EXTENSIONS), extensions = "";
    last_error(); /* EGL 1.4 need not answer without a display */
    bool is_open;
    if (platform < 0)
        is_open =
            (has("EGL_MESA_platform_surfaceless") && is_open_at(SURFACELESS, &attributes, is_es, versions, why)) ||
            (has("EGL_EXT_platform_device") && is_open_at(DEVICE, &attributes, is_es, versions, why)) ||
            is_open_at(DEFAULT_DISPLAY, &attributes, is_es, versions, why);
    else
        is_open = is_open_at(platform, &attributes, is_es, versions, why);
    if (!is_open && platform == ANGLE) { /* on Linux it looks for X */
        put(&attributes, NATIVE_PLATFORM, SURFACELESS);
        is_open = is_open_at(platform, &attributes, is_es, versions, why);
    }
    if (is_open)
        find_gl_library(is_es);
    return is_open;
}

static Address lookup(const char *name)
{
    /* Before EGL 1.5, what eglGetProcAddress gives for a core function need not be callable. */
    Address found = prefers_library ? symbol(gl_library, name) : egl_function(name);
    return found ? found : prefers_library ? egl_function(name) : symbol(gl_library, name);
}

static bool create_second(void)
{
    return (contexts[1] = new_context(contexts[0]));
}

static void destroy_second(void)
{
    EGL(DestroyContext, unsigned, void *, void *)(display, contexts[1]);
}

static void *create_image(const char *extension, uint32_t source, uintptr_t name, const uint32_t *pairs, size_t count)
{
    Attributes attributes = {{EGL_NONE}, 0};
    for (size_t at = 0; at + 1 < count; at += 2)
        put(&attributes, (long)pairs[at], (long)pairs[at + 1]);
    if (!has(extension) || !has("EGL_KHR_image_base"))
        return NULL;
    return EGL(CreateImageKHR, void *, void *, void *, unsigned, uintptr_t, int32_t *)(
        display, EGL(GetCurrentContext, void *, void)(), source, name, attributes.values);
}

static void destroy_image(void *image)
{
    EGL(DestroyImageKHR, unsigned, void *, void *)(display, image);
}

const Platform EGL_PLATFORM = {open_context,   lookup,       create_second, make_current,
                               destroy_second, create_image, destroy_image};
