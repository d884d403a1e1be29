/* The ANGLE that the tests fetch is built without X11. Linked with it, this gives a window a pbuffer. */
#define _GNU_SOURCE
#include <EGL/egl.h>
#include <dlfcn.h>

void *XOpenDisplay(const char *name);
void *XDefaultVisual(void *display, int screen);
unsigned long XVisualIDFromVisual(void *visual);

EGLBoolean eglGetConfigAttrib(EGLDisplay display, EGLConfig config, EGLint name, EGLint *value)
{
    static EGLint visual;
    PFNEGLGETCONFIGATTRIBPROC angle = dlsym(RTLD_NEXT, "eglGetConfigAttrib");
    EGLBoolean result = angle(display, config, name, value);
    if (name == EGL_NATIVE_VISUAL_ID)
        *value = visual = visual ? visual : (EGLint)XVisualIDFromVisual(XDefaultVisual(XOpenDisplay(0), 0));
    if (name == EGL_SURFACE_TYPE)
        *value |= EGL_WINDOW_BIT;
    return result;
}

EGLSurface eglCreateWindowSurface(EGLDisplay display, EGLConfig config, EGLNativeWindowType window, const EGLint *list)
{
    (void)window, (void)list;
    return eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, 16, EGL_HEIGHT, 16, EGL_NONE});
}
