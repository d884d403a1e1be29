/* Runs the selection against a baseline, and each surprise once more in a fresh process. */
#include "folder.h"
#include "lists.h"
#include "modes.h"
#include "selection.h"
#include "supervisor.h"
#include "system.h"

enum { SHOWN_FAILURES = 50, SHOWN_NAMES = 10 };

typedef struct {
    Selected *selected;
    Result result;
} Surprise;

static Surprise *surprises;
static size_t surprise_count, rerun_count;
static char *first_skip;

static const char *kept(const char *text)
{
    return copy_of(text, strlen(text));
}

static void show(const Selected *selected, const Result *result)
{
    Text text = {0};
    if (selected->status > MISSING)
        add(&text, "the result is now %s, which is not what the baseline says%s", STATUS_NAMES[result->status],
            *result->lines ? "\n" : "");
    describe(&text, selected, result);
    printf("%s %s\n  ", STATUS_NAMES[selected->status], selected->name);
    put_printable(stdout, chars(&text), "\n  ");
    putchar('\n');
    free(text.bytes);
}

static void take_first(Selected *selected, const Result *result)
{
    selected->status = status_of(selected->name, result->status);
    selected->seconds = (float)result->seconds;
    add_result(selected, result);
    if (result->status == SKIP && !first_skip)
        first_skip = copy_of(result->lines, strlen(result->lines));
    if (!is_failing(selected->status))
        return;
    if (surprise_count < SHOWN_FAILURES)
        show(selected, result);
    surprises = grown(surprises, surprise_count, sizeof *surprises);
    surprises[surprise_count++] = (Surprise){selected, {result->status, 0, kept(result->checks), kept(result->rules),
                                                        kept(result->lines), kept(result->path), result->evidence}};
}

static void take_second(Selected *selected, const Result *again)
{
    const Result *first = &surprises[rerun_count++].result;
    if (again->status == first->status)
        return;
    Result shown = first->status >= WARN ? *first : *again;
    Text lines = {0};
    add(&lines, "%s\n%s at first, %s in a fresh process", shown.lines, STATUS_NAMES[first->status],
        STATUS_NAMES[again->status]);
    shown.lines = chars(&lines) + !*shown.lines;
    selected->status = FLAKE;
    add_result(selected, &shown);
    printf("Flake %s: %s\n", selected->name, strrchr(chars(&lines), '\n') + 1);
    free(lines.bytes);
}

/* The last first, so that the context of the first case stays open. */
static Identity *open_drivers(void)
{
    Identity *drivers = zeroed(pack.api_count, sizeof *drivers);
    for (size_t at = selection.count; at--;) {
        uint32_t api = pack.chunks[selection.cases[at].chunk].api;
        if (*pack.apis[api].version && !*drivers[api].version)
            drivers[api] = *driver_of(api);
    }
    for (uint32_t api = 0; api < pack.api_count; api++)
        if (*drivers[api].version) {
            printf("%s: ", pack.apis[api].name);
            put_printable(stdout, drivers[api].renderer, " ");
            fputs(", ", stdout);
            put_printable(stdout, drivers[api].version_text, " ");
            putchar('\n');
        }
    return drivers;
}

static void choose_cases(void)
{
    static Words listed;
    for (size_t at = 0; at < options.caselists.count; at++)
        read_caselist(options.caselists.items[at], &listed);
    select_cases(options.caselists.count ? &listed : NULL);
    for (size_t at = 0; at < selection.unmatched.count && at < SHOWN_NAMES; at++) {
        fputs("warning: no case of the pack matches ", stderr);
        put_printable(stderr, selection.unmatched.items[at], " ");
        fputc('\n', stderr);
    }
    if (selection.unmatched.count > SHOWN_NAMES)
        fprintf(stderr, "warning: nor do %lu more names\n", (unsigned long)(selection.unmatched.count - SHOWN_NAMES));
    if (!selection.count)
        die("no case of %s is selected", pack.path);
}

static int conclude(double seconds)
{
    size_t counts[STATUS_COUNT] = {0}, failing = 0;
    for (size_t at = 0; at < selection.count; at++)
        counts[selection.cases[at].status]++, failing += is_failing(selection.cases[at].status);
    if (surprise_count > SHOWN_FAILURES)
        printf("Only the first %d failures are shown.\n", SHOWN_FAILURES);
    printf("%lu case%s in %.1f s", (unsigned long)selection.count, selection.count == 1 ? "" : "s", seconds);
    const char *before = ": ";
    for (Status status = PASS; status < STATUS_COUNT; status++)
        if (counts[status])
            printf("%s%lu %s", before, (unsigned long)counts[status], STATUS_NAMES[status]), before = ", ";
    fputs("\nFor the report, copy the folder to a host and run: glconform report ", stdout);
    put_printable(stdout, options.output, " ");
    putchar('\n');
    if (counts[SKIP] == selection.count) /* a gate must never be green because nothing ran */
        die("every case was skipped; the first: %s", first_skip);
    return failing > 0;
}

int run_gate(void)
{
    double started = seconds_now();
    if (options.baseline)
        read_baseline(options.baseline);
    choose_cases();
    for (size_t at = 0; options.list && at < selection.count; at++)
        puts(selection.cases[at].name);
    if (options.list)
        return 0;
    prepare_folder();
    Identity *drivers = open_drivers();
    catch_stop_requests();
    begin_results(drivers);
    Selected **cases = zeroed(selection.count, sizeof *cases);
    for (size_t at = 0; at < selection.count; at++)
        cases[at] = &selection.cases[at];
    play_cases(cases, selection.count, true, take_first);
    dismiss_worker();
    for (size_t at = 0; at < surprise_count; at++)
        cases[at] = surprises[at].selected;
    play_cases(cases, surprise_count, false, take_second);
    dismiss_worker();
    end_results(seconds_now() - started);
    free(drivers), free(cases);
    return conclude(seconds_now() - started);
}
