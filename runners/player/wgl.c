/* A context on a window that is never shown. */
#include "context.h"

#ifdef _WIN32
#include <windows.h>

enum { MAJOR_VERSION = 0x2091, MINOR_VERSION = 0x2092, PROFILE_MASK = 0x9126, CORE_BIT = 1, ES_BIT = 4 };
enum { RESET_STRATEGY = 0x8256, LOSE_CONTEXT_ON_RESET = 0x8252 };

static void *library;
static HDC device;
static HGLRC contexts[2];
static int attributes[9];
static HGLRC(WINAPI *create_with_attributes)(HDC, HGLRC, const int *);

#define WGL(name, result, ...) ((result(WINAPI *)(__VA_ARGS__))symbol(library, "wgl" #name))

static Address lookup(const char *name)
{
    /* It gives no function of GL 1.1, and some drivers say so with a small number. */
    PROC found = WGL(GetProcAddress, PROC, const char *)(name);
    return (intptr_t)found >= -1 && (intptr_t)found <= 3 ? symbol(library, name) : (Address)found;
}

static bool make_current(bool second)
{
    return WGL(MakeCurrent, BOOL, HDC, HGLRC)(device, contexts[second]);
}

/* Only an old context can be asked for the function that makes a new one. */
static void open_window(Text *why)
{
    PIXELFORMATDESCRIPTOR format = {sizeof format, 1, PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL, .cColorBits = 32};
    WNDCLASSA kind = {CS_OWNDC, DefWindowProcA, .hInstance = GetModuleHandleA(NULL), .lpszClassName = "glconform"};
    if (!(library = load_library("opengl32.dll", why)))
        return;
    RegisterClassA(&kind);
    HWND window = CreateWindowA(kind.lpszClassName, "", WS_POPUP, 0, 0, 16, 16, NULL, NULL, kind.hInstance, NULL);
    if (window && SetPixelFormat(device = GetDC(window), ChoosePixelFormat(GetDC(window), &format), &format) &&
        (contexts[0] = WGL(CreateContext, HGLRC, HDC)(device)) && make_current(false))
        create_with_attributes = (HGLRC(WINAPI *)(HDC, HGLRC, const int *))lookup("wglCreateContextAttribsARB");
}

static bool open_context(bool is_es, const char *versions, Text *why)
{
    if (!library)
        open_window(why);
    for (const char *version = versions; create_with_attributes && *version; version += version[3] ? 4 : 3)
        for (int with_strategy = 1; with_strategy >= 0; with_strategy--) {
            int wanted[] = {MAJOR_VERSION, version[0] - '0', MINOR_VERSION, version[2] - '0', PROFILE_MASK,
                            is_es ? ES_BIT : CORE_BIT, with_strategy * RESET_STRATEGY, LOSE_CONTEXT_ON_RESET, 0};
            memcpy(attributes, wanted, sizeof attributes);
            if ((contexts[0] = create_with_attributes(device, NULL, attributes)) && make_current(false))
                return true;
        }
    add(why, "\n  %s",
        create_with_attributes ? "WGL refuses every version" : "there is no driver with WGL_ARB_create_context");
    return false;
}

static bool create_second(void)
{
    return (contexts[1] = create_with_attributes(device, contexts[0], attributes));
}

static void destroy_second(void)
{
    WGL(DeleteContext, BOOL, HGLRC)(contexts[1]);
}

const Platform WGL_PLATFORM = {open_context, lookup, create_second, make_current, destroy_second, NULL, NULL};
#endif
