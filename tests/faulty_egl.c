/* The system's EGL, with a fault in TextureView for views of the format R32F. FAULT in the environment names it. */
#include <dlfcn.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { R32F = 0x822E, CONTEXT_LOST = 0x0507, OUT_OF_MEMORY = 0x0505, MAX_TEXTURE_SIZE = 0x0D33 };

static unsigned lasting_error;
static int is_deaf;

static int is(const char *fault)
{
    return getenv("FAULT") && !strcmp(getenv("FAULT"), fault);
}

static void *real(const char *name)
{
    void *(*get)(const char *) = dlsym(dlopen("libEGL.so.1", RTLD_NOW), "eglGetProcAddress");
    return get(name);
}

static void texture_view(unsigned view, unsigned target, unsigned original, unsigned format, unsigned level,
                         unsigned levels, unsigned layer, unsigned layers)
{
    void (*call)(unsigned, unsigned, unsigned, unsigned, unsigned, unsigned, unsigned, unsigned) = real("glTextureView");
    if (format == R32F) {
        if (is("crash") || (is("crash_once") && open("crashed", O_CREAT | O_EXCL, 0600) >= 0))
            raise(SIGKILL);
        while (is("hang"))
            close(open("hanging", O_CREAT, 0600)), sleep(1);
        lasting_error = is("lose") ? CONTEXT_LOST : is("exhaust") ? OUT_OF_MEMORY : 0;
        is_deaf = is("deafen");
    }
    call(view, target, original, format, is("drop_level") ? 0 : level, levels, is("drop_layer") ? 0 : layer, layers);
}

static unsigned get_error(void)
{
    static unsigned (*call)(void);
    if (!call)
        call = real("glGetError");
    return lasting_error ? lasting_error : call();
}

static void get_integer(unsigned name, int *values)
{
    ((void (*)(unsigned, int *))real("glGetIntegerv"))(name, values);
    if (is("halve_limit") && name == MAX_TEXTURE_SIZE)
        values[0] /= 2;
}

static void clear_buffer(unsigned buffer, int index, const float *value)
{
    if (!is_deaf)
        ((void (*)(unsigned, int, const float *))real("glClearBufferfv"))(buffer, index, value);
}

static void shader_source(unsigned shader, int count, const char **texts, const int *lengths)
{
    const char *nonsense = "#version 330\n#error <b>& \033[31m\n";
    ((void (*)(unsigned, int, const char **, const int *))real("glShaderSource"))(
        shader, is("no_link") ? 1 : count, is("no_link") ? &nonsense : texts, is("no_link") ? NULL : lengths);
}

void *eglGetProcAddress(const char *name)
{
    return !strcmp(name, "glTextureView")     ? (void *)texture_view
           : !strcmp(name, "glGetError")      ? (void *)get_error
           : !strcmp(name, "glGetIntegerv")   ? (void *)get_integer
           : !strcmp(name, "glClearBufferfv") ? (void *)clear_buffer
           : !strcmp(name, "glShaderSource")  ? (void *)shader_source
                                              : real(name);
}
