#include "supervisor.h"

#include "options.h"
#include "worker.h"

static const double SECONDS_BETWEEN_LOOKS = 0.1, LEAST_SECONDS_TO_OPEN = 60;

static bool has_worker;
static Text ending;

void dismiss_worker(void)
{
    clear(&ending);
    if (has_worker)
        end_worker(&ending);
    has_worker = false;
}

/* WORKER_BUSY if it has been too long with one case, or if the user wants to stop. */
static WorkerState wait_for_answer(double allowed)
{
    uint32_t finished = shared->finished;
    WorkerState state;
    for (double since = seconds_now(); (state = wait_for_worker(SECONDS_BETWEEN_LOOKS)) == WORKER_BUSY;)
        if (finished != shared->finished)
            finished = shared->finished, since = seconds_now();
        else if (seconds_now() - since > allowed)
            break;
        else if (is_stop_requested() && shared->phase == PLAYING)
            break;
    if (state != WORKER_ANSWERED)
        dismiss_worker();
    if (*shared->fatal)
        die("%.*s", (int)sizeof shared->fatal - 1, shared->fatal);
    return state;
}

const Identity *driver_of(uint32_t api)
{
    if (!shared)
        shared = shared_memory(sizeof *shared);
    if (shared->api != api)
        dismiss_worker();
    while (!has_worker) {
        shared->api = api, shared->phase = OPENING, shared->is_spent = false;
        memset(&shared->identity, 0, sizeof shared->identity);
        start_worker(work);
        has_worker = true;
        double allowed = options.timeout > LEAST_SECONDS_TO_OPEN ? (double)options.timeout : LEAST_SECONDS_TO_OPEN;
        WorkerState state = wait_for_answer(allowed);
        if (state != WORKER_ANSWERED && shared->phase != REHEARSING)
            die("the process that opens a %s context %s", pack.apis[api].name,
                state == WORKER_BUSY ? "gave no answer in time" : chars(&ending));
        shared->never_reads_back |= state != WORKER_ANSWERED; /* that has brought down a new context */
    }
    return &shared->identity;
}

/* A driver can write anywhere in the worker's memory, so nothing there is taken on trust. */
static const char *text_at(uint32_t place)
{
    shared->texts[TEXT_BYTES - 1] = '\0';
    return place < TEXT_BYTES ? shared->texts + place : "";
}

static Result result_of(const Outcome *outcome)
{
    return (Result){outcome->status <= FAIL ? outcome->status : FAIL, outcome->seconds, text_at(outcome->checks),
                    text_at(outcome->rules), text_at(outcome->lines), text_at(outcome->path), outcome->evidence};
}

static Result lost_case(const Api *api, uint32_t slot, WorkerState state, double seconds)
{
    static Text lines;
    clear(&lines);
    if (state == WORKER_GONE)
        add(&lines, "the process %s", chars(&ending));
    else
        add(&lines, "no result after %ld s", options.timeout);
    if (shared->latest.is_made && shared->latest.function < api->function_count) {
        add(&lines, "\nthe last call was ");
        spell_call(&lines, api, &shared->latest, MOST_ARGUMENTS);
    }
    const char *checks = text_at(shared->outcomes[slot].checks);
    return (Result){state == WORKER_GONE ? CRASH : TIMEOUT, seconds, checks, checks, chars(&lines), "", {0}};
}

void play_cases(Selected **cases, size_t count, bool keeps_texels, void (*take)(Selected *, const Result *))
{
    for (size_t done = 0; done < count && !is_stop_requested();) {
        uint32_t chunk = cases[done]->chunk, given = 0;
        driver_of(pack.chunks[chunk].api);
        for (; given < MOST_IN_BATCH && done + given < count && cases[done + given]->chunk == chunk; given++) {
            shared->cases[given] = cases[done + given]->index;
            shared->outcomes[given].checks = TEXT_BYTES;
        }
        shared->chunk = chunk, shared->count = given, shared->finished = 0, shared->keeps_texels = keeps_texels;
        double started = seconds_now();
        wake_worker();
        WorkerState state = wait_for_answer((double)options.timeout);
        uint32_t slot = 0;
        for (; slot < shared->finished && slot < given; slot++) {
            Result result = result_of(&shared->outcomes[slot]);
            started += result.seconds;
            take(cases[done++], &result);
        }
        if (state != WORKER_ANSWERED && slot < given && !is_stop_requested()) {
            Result result = lost_case(&pack.apis[pack.chunks[chunk].api], slot, state, seconds_now() - started);
            take(cases[done++], &result);
        }
        if (shared->is_spent)
            dismiss_worker();
        fflush(NULL);
    }
}
