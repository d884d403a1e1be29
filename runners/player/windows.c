#include "system.h"

#ifdef _WIN32
#define PSAPI_VERSION 2
#include <signal.h>
#include <windows.h>

#include <io.h>
#include <psapi.h>

/* A worker inherits the handles, and finds their numbers in its environment. */
static const char VARIABLE[] = "GLCONFORM_PLAYER_WORKER";
static HANDLE mapping, question, answer, worker;
static volatile sig_atomic_t stop_requested;
static SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};

void *load_library(const char *name, Text *why)
{
    HMODULE library = LoadLibraryExA(name, NULL, strpbrk(name, "/\\") ? LOAD_WITH_ALTERED_SEARCH_PATH : 0);
    if (!library)
        add(why, "\n  %s: error %lu", name, GetLastError());
    return library;
}

Address symbol(void *library, const char *name)
{
    return library ? (Address)GetProcAddress(library, name) : NULL;
}

double seconds_now(void)
{
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return (double)ticks.QuadPart / (double)rate.QuadPart;
}

double resident_megabytes(void)
{
    PROCESS_MEMORY_COUNTERS counters = {.cb = sizeof counters};
    GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    return (double)counters.WorkingSetSize / (1 << 20);
}

bool seek_to(FILE *file, uint64_t place)
{
    return place >> 62 == 0 && _fseeki64(file, (int64_t)place, SEEK_SET) == 0;
}

void make_folder(const char *path)
{
    CreateDirectoryA(path, NULL); /* if it fails, so does the first file */
}

bool is_same_file(const char *first, const char *second)
{
    char one[MAX_PATH], other[MAX_PATH];
    return _fullpath(one, first, sizeof one) && _fullpath(other, second, sizeof other) && !_stricmp(one, other);
}

bool replace_file(const char *from, const char *to)
{
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING);
}

static void note_stop_request(int number)
{
    stop_requested = 1;
    signal(number, note_stop_request);
}

void catch_stop_requests(void)
{
    signal(SIGINT, note_stop_request);
    signal(SIGBREAK, note_stop_request);
}

bool is_stop_requested(void)
{
    return stop_requested;
}

void *shared_memory(size_t size)
{
    if (!mapping)
        mapping = CreateFileMappingA(INVALID_HANDLE_VALUE, &inherited, PAGE_READWRITE, 0, (DWORD)size, NULL);
    void *memory = MapViewOfFile(mapping, FILE_MAP_ALL_ACCESS, 0, 0, size);
    if (!memory)
        die("cannot get shared memory: error %lu", GetLastError());
    return memory;
}

/* Its processes end when this one does. */
static HANDLE job(void)
{
    static HANDLE made;
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
    if (!made && (made = CreateJobObjectA(NULL, NULL)))
        SetInformationJobObject(made, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    return made;
}

void start_worker(void (*work)(void))
{
    (void)work;
    static wchar_t program[32768];
    char handles[64];
    STARTUPINFOW startup = {.cb = sizeof startup};
    PROCESS_INFORMATION process;
    question = CreateEventA(&inherited, FALSE, FALSE, NULL);
    answer = CreateEventA(&inherited, FALSE, FALSE, NULL);
    snprintf(handles, sizeof handles, "%lu %lu %lu", HandleToULong(mapping), HandleToULong(question),
             HandleToULong(answer));
    SetEnvironmentVariableA(VARIABLE, handles);
    GetModuleFileNameW(NULL, program, COUNT(program));
    fflush(NULL);
    if (!CreateProcessW(program, GetCommandLineW(), NULL, NULL, TRUE, 0, NULL, NULL, &startup, &process))
        die("cannot start a process: error %lu", GetLastError());
    CloseHandle(process.hThread);
    AssignProcessToJobObject(job(), worker = process.hProcess);
}

void wake_worker(void)
{
    SetEvent(question);
}

WorkerState wait_for_worker(double seconds)
{
    DWORD first = WaitForMultipleObjects(2, (HANDLE[]){answer, worker}, FALSE, (DWORD)(1000 * seconds));
    return first == WAIT_TIMEOUT ? WORKER_BUSY : first == WAIT_OBJECT_0 ? WORKER_ANSWERED : WORKER_GONE;
}

void end_worker(Text *how)
{
    DWORD status = 0;
    GetExitCodeProcess(worker, &status);
    add(how, "ended with exit status 0x%08lX", status);
    TerminateProcess(worker, 1);
    WaitForSingleObject(worker, 5000);
    CloseHandle(worker);
    CloseHandle(question);
    CloseHandle(answer);
}

bool is_started_as_worker(void)
{
    const char *handles = getenv(VARIABLE);
    unsigned long numbers[3];
    if (!handles || sscanf(handles, "%lu %lu %lu", &numbers[0], &numbers[1], &numbers[2]) != 3)
        return false;
    mapping = ULongToHandle(numbers[0]), question = ULongToHandle(numbers[1]), answer = ULongToHandle(numbers[2]);
    return true;
}

/* Or a dialog box or a debugger would wait for a person. */
static LONG WINAPI end_after_fault(EXCEPTION_POINTERS *fault)
{
    TerminateProcess(GetCurrentProcess(), fault->ExceptionRecord->ExceptionCode);
    return EXCEPTION_EXECUTE_HANDLER;
}

void prepare_worker(const char *log)
{
    SetConsoleCtrlHandler(NULL, TRUE);
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    SetUnhandledExceptionFilter(end_after_fault);
    FILE *file = log ? fopen(log, "ab") : NULL;
    if (file)
        _dup2(_fileno(file), 2);
    _dup2(2, 1);
}

void answer_and_wait(void)
{
    fflush(stdout);
    if (SignalObjectAndWait(answer, question, INFINITE, FALSE) != WAIT_OBJECT_0)
        leave_at_once();
}

void leave_at_once(void)
{
    TerminateProcess(GetCurrentProcess(), 0); /* a driver's exit handlers are no safer than its functions */
    _exit(0);
}
#endif
