/* What differs between POSIX and Windows, but for the context. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include "base.h"

#ifdef _WIN32
#define GL_CALL __stdcall
#else
#define GL_CALL
#endif

typedef void (*Address)(void);

/* NULL if it cannot be loaded; `why` then gets a line. */
void *load_library(const char *name, Text *why);
Address symbol(void *library, const char *name);

double seconds_now(void);
double resident_megabytes(void);
bool seek_to(FILE *file, uint64_t place);
void make_folder(const char *path);
bool is_same_file(const char *first, const char *second);
bool replace_file(const char *from, const char *to);

/* From now on, Ctrl-C and SIGTERM only set the flag. */
void catch_stop_requests(void);
bool is_stop_requested(void);

/* The supervisor and its one worker take turns with this memory, which outlives a crash. */
void *shared_memory(size_t size);

/* Supervisor. Where there is no fork, the worker is the same program with the same arguments. */
typedef enum { WORKER_BUSY, WORKER_ANSWERED, WORKER_GONE } WorkerState;
void start_worker(void (*work)(void));
void wake_worker(void);
WorkerState wait_for_worker(double seconds);
/* Adds how it ended, if it has. */
void end_worker(Text *how);

/* Worker. */
bool is_started_as_worker(void);
/* What the driver prints goes to the log, or else to standard error. */
void prepare_worker(const char *log);
/* Ends the process if the supervisor has no more work. */
void answer_and_wait(void);
NO_RETURN void leave_at_once(void);

#endif
