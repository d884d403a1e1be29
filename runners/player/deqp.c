/* Runs named cases the way a dEQP executable does, for deqp-runner. */
#include "lists.h"
#include "modes.h"
#include "selection.h"
#include "supervisor.h"

enum { CRASHED = 3 }; /* any exit status but 0 and 1 tells deqp-runner that the case in progress crashed */
static const char *const CODES[] = {"Pass", "NotSupported", "QualityWarning", "Fail", "Crash", "Timeout"};

static FILE *log_file;
static bool has_failed;

static void announce(const char *name)
{
    fputs("Test case '", stdout);
    put_printable(stdout, name, " ");
    puts("'..");
    fflush(stdout);
}

static void write_log(const char *name, Status status, const char *lines)
{
    fputs("#beginTestCaseResult ", log_file);
    put_printable(log_file, name, " ");
    fputs("\n<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<TestCaseResult Version=\"0.3.4\" CasePath=\"", log_file);
    put_xml(log_file, name, strlen(name));
    fputs("\" CaseType=\"SelfValidate\">\n", log_file);
    for (size_t length; *lines; lines += length + !!lines[length]) {
        fputs(" <Text>", log_file);
        put_xml(log_file, lines, length = strcspn(lines, "\n"));
        fputs("</Text>\n", log_file);
    }
    fprintf(log_file, " <Result StatusCode=\"%s\">%s</Result>\n</TestCaseResult>\n\n#endTestCaseResult\n\n",
            CODES[status], CODES[status]);
}

static void conclude(const char *name, Status status, const char *lines, const char *reason)
{
    if (log_file)
        write_log(name, status, lines);
    if (status == CRASH) {
        put_printable(stderr, lines, "\n");
        fputc('\n', stderr);
        exit(CRASHED);
    }
    printf("  %s (", CODES[status]);
    put_printable(stdout, *reason ? reason : "as expected", "; ");
    puts(")");
    fflush(NULL);
    has_failed |= is_failing(status);
}

static void take(Selected *selected, const Result *result)
{
    Text lines = {0};
    describe(&lines, selected, result);
    conclude(selected->name, status_of(selected->name, result->status), chars(&lines), chars(&lines));
    free(lines.bytes);
}

static bool is_info_case(const char *name)
{
    const char *dot = strchr(name, '.'), *what = dot && starts_with(dot, ".info.") ? dot + strlen(".info.") : "";
    for (uint32_t api = 0; has_word("vendor renderer version extensions", what) && api < pack.api_count; api++) {
        if (!starts_with(name, pack.apis[api].name) || name + strlen(pack.apis[api].name) != dot)
            continue;
        const Identity *driver = driver_of(api);
        char *names = copy_of(driver->extensions, strlen(driver->extensions));
        for (char *space = names; (space = strchr(space, ' '));)
            *space = '\n';
        announce(name);
        conclude(name, PASS,
                 equal(what, "vendor")     ? driver->vendor
                 : equal(what, "renderer") ? driver->renderer
                 : equal(what, "version")  ? driver->version_text
                                           : names,
                 "");
        free(names);
        return true;
    }
    return false;
}

int run_for_deqp(void)
{
    static Words asked, listed;
    for (size_t at = 0; at < options.caselists.count; at++)
        read_caselist(options.caselists.items[at], &asked);
    for (size_t at = 0; at < options.deqp_cases.count; at++)
        for (const char *names = options.deqp_cases.items[at]; *(names += strspn(names, ", "));) {
            add_word(&asked, copy_of(names, strcspn(names, ", ")));
            names += strcspn(names, ", ");
        }
    if (!asked.count)
        die("no case is named; give --deqp-case or --deqp-caselist-file");
    if (options.deqp_log)
        fputs("#beginSession\n", log_file = opened(options.deqp_log, "wb"));
    for (size_t at = 0; at < asked.count; at++)
        if (!is_info_case(asked.items[at]))
            add_word(&listed, asked.items[at]);
    select_cases(&listed);
    for (Selected *one = selection.cases; selection.count && one < selection.cases + selection.count; one++) {
        driver_of(pack.chunks[one->chunk].api); /* no context is an error of the run, not a crash of its case */
        announce(one->name);
        play_cases(&one, 1, false, take);
    }
    dismiss_worker();
    for (size_t at = 0; at < selection.unmatched.count; at++) {
        announce(selection.unmatched.items[at]);
        conclude(selection.unmatched.items[at], FAIL, "the pack has no such case", "the pack has no such case");
    }
    if (log_file) {
        fputs("#endSession\n", log_file);
        close_written(log_file, options.deqp_log);
    }
    puts("DONE!");
    return has_failed;
}
