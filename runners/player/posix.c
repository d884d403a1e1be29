#ifndef _WIN32
#define _POSIX_C_SOURCE 200809L
#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE
#define _FILE_OFFSET_BITS 64
#endif
#include "system.h"

#ifndef _WIN32
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

static pid_t worker;
static int channel;
static volatile sig_atomic_t stop_requested;

void *load_library(const char *name, Text *why)
{
    void *library = dlopen(name, RTLD_NOW | RTLD_GLOBAL);
    if (!library)
        add(why, "\n  %s", dlerror());
    return library;
}

Address symbol(void *library, const char *name)
{
    void *found = library ? dlsym(library, name) : NULL;
    Address address;
    memcpy(&address, &found, sizeof address);
    return address;
}

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double resident_megabytes(void)
{
    double pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    if (file && fscanf(file, "%*s %lf", &pages) != 1)
        pages = 0;
    if (file)
        fclose(file);
    return pages * (double)sysconf(_SC_PAGESIZE) / (1 << 20);
}

bool seek_to(FILE *file, uint64_t place)
{
    return place >> 62 == 0 && fseeko(file, (off_t)place, SEEK_SET) == 0;
}

void make_folder(const char *path)
{
    mkdir(path, 0777); /* if it fails, so does the first file */
}

bool is_same_file(const char *first, const char *second)
{
    struct stat one, other;
    return !stat(first, &one) && !stat(second, &other) && one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

bool replace_file(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

static void note_stop_request(int number)
{
    stop_requested = number;
}

void catch_stop_requests(void)
{
    struct sigaction action = {.sa_handler = note_stop_request, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool is_stop_requested(void)
{
    return stop_requested;
}

void *shared_memory(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
        die("cannot get shared memory: %s", strerror(errno));
    return memory;
}

void start_worker(void (*work)(void))
{
    int ends[2];
    fflush(NULL);
    signal(SIGPIPE, SIG_IGN); /* a dropped connection to the device must not lose the results */
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) || (worker = fork()) < 0)
        die("cannot start a process: %s", strerror(errno));
    channel = ends[!worker];
    close(ends[!!worker]);
    fcntl(channel, F_SETFD, FD_CLOEXEC);
    if (!worker)
        work();
}

static bool has_sent(void)
{
    return write(channel, "", 1) == 1;
}

static bool has_received(void)
{
    char byte;
    ssize_t count;
    while ((count = read(channel, &byte, 1)) < 0 && errno == EINTR)
        continue;
    return count == 1;
}

void wake_worker(void)
{
    has_sent(); /* if it is gone, the wait shows that */
}

WorkerState wait_for_worker(double seconds)
{
    struct pollfd wanted = {channel, POLLIN, 0};
    if (poll(&wanted, 1, (int)(1000 * seconds)) <= 0)
        return WORKER_BUSY;
    return has_received() ? WORKER_ANSWERED : WORKER_GONE;
}

void end_worker(Text *how)
{
    static const struct {
        int number;
        const char *name;
    } signals[] = {{SIGSEGV, "SIGSEGV"}, {SIGABRT, "SIGABRT"}, {SIGBUS, "SIGBUS"},  {SIGFPE, "SIGFPE"},
                   {SIGILL, "SIGILL"},   {SIGKILL, "SIGKILL"}, {SIGTRAP, "SIGTRAP"}};
    int status = 0;
    kill(worker, SIGKILL);
    /* One that is stuck in the kernel's part of the driver cannot be waited for. */
    for (double end = seconds_now() + 5; !waitpid(worker, &status, WNOHANG) && seconds_now() < end;)
        poll(NULL, 0, 1);
    close(channel);
    size_t at = 0;
    while (WIFSIGNALED(status) && at < COUNT(signals) && signals[at].number != WTERMSIG(status))
        at++;
    if (!WIFSIGNALED(status))
        add(how, "ended with exit status %d", WEXITSTATUS(status));
    else if (at < COUNT(signals))
        add(how, "was killed by %s", signals[at].name);
    else
        add(how, "was killed by signal %d", WTERMSIG(status));
}

bool is_started_as_worker(void)
{
    return false;
}

void prepare_worker(const char *log)
{
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    int file = log ? open(log, O_WRONLY | O_APPEND | O_CREAT, 0666) : -1;
    if (file >= 0)
        dup2(file, STDERR_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
}

void answer_and_wait(void)
{
    fflush(stdout);
    if (!has_sent() || !has_received())
        leave_at_once();
}

void leave_at_once(void)
{
    _exit(0); /* a driver's exit handlers are no safer to call than its functions */
}
#endif
