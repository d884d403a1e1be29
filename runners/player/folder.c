#include "folder.h"

#include <time.h>

#include "selection.h"
#include "system.h"
#include "tables.h"

static const char RESULTS[] = "results.csv", FAILURES[] = "failures.csv", NEW_FAILURES[] = "failures.new.csv";
static const char PARTIAL[] = "results.part";
static const char *failures_name = FAILURES;
static FILE *journal, *results;

static FILE *created(const char *name)
{
    char *path = output_file(name);
    FILE *file = opened(path, "wb");
    free(path);
    return file;
}

static bool is_input(const char *path)
{
    bool is_read = is_same_file(path, options.pack) || (options.baseline && is_same_file(path, options.baseline));
    for (size_t at = 0; at < options.caselists.count; at++)
        is_read |= is_same_file(path, options.caselists.items[at]);
    return is_read;
}

void prepare_folder(void)
{
    char *folder = copy_of(options.output, strlen(options.output));
    for (char *at = folder; (at = strchr(at + 1, '/')); *at = '/') {
        *at = '\0';
        make_folder(folder);
    }
    make_folder(folder);
    free(folder);
    const char *names[] = {PLAYER_FILE, CASES_FILE, JOURNAL_FILE, TEXELS_FILE,
                           DRIVER_LOG,  RESULTS,    NEW_FAILURES, PARTIAL};
    for (size_t at = 0; at <= COUNT(names); at++) {
        char *path = output_file(at < COUNT(names) ? names[at] : FAILURES);
        if (is_input(path) && at < COUNT(names))
            die("the run would overwrite %s, which it reads; copy that elsewhere", path);
        if (is_input(path))
            failures_name = NEW_FAILURES;
        free(path);
    }
    fclose(created(DRIVER_LOG));
}

static void remove_file(const char *name)
{
    char *path = output_file(name);
    remove(path);
    free(path);
}

static void put_words(FILE *file, const char *key, Words words)
{
    fprintf(file, ",\n  \"%s\": [", key);
    for (size_t at = 0; at < words.count; at++) {
        fputs(at ? ", " : "", file);
        put_json(file, words.items[at]);
    }
    fputc(']', file);
}

static void describe_run(FILE *file, const Identity *drivers)
{
    fprintf(file, "{\n  \"format\": %d,\n  \"started\": %.0f,\n  \"strict\": %s,\n  \"shard\": [%ld, %ld]",
            FOLDER_FORMAT, (double)time(NULL), options.strict ? "true" : "false", options.fraction,
            options.fraction_start);
    fprintf(file, ",\n  \"runner\": \"%s\",\n  \"api\": \"%s\",\n  \"pack\": ", options.runner,
            options.api ? options.api : "");
    put_json(file, options.pack);
    put_words(file, "runner_options", options.runner_options);
    put_words(file, "include", options.include);
    put_words(file, "exclude", options.exclude);
    put_words(file, "caselists", options.caselists);
    for (uint32_t api = 0; api < pack.api_count; api++)
        if (*drivers[api].version) {
            fprintf(file, ",\n  \"%s\": {\n", pack.apis[api].name);
            put_identity(file, &drivers[api]);
            fputs("\n  }", file);
        }
    fprintf(file, ",\n  \"about\": %s\n}\n", pack.about);
}

void begin_results(const Identity *drivers)
{
    /* What `glconform report` has made of an earlier run goes too. */
    const char *earlier[] = {PLAYER_FILE, TEXELS_FILE,    failures_name, NEW_FAILURES,
                             "run.json",  "details.json", "junit.xml",   "report.html"};
    for (size_t at = 0; at < COUNT(earlier); at++)
        remove_file(earlier[at]);
    journal = created(JOURNAL_FILE), results = created(RESULTS);
    FILE *file = created(CASES_FILE);
    for (size_t at = 0; at < selection.count; at++)
        fprintf(file, "%s\n", selection.cases[at].name);
    close_written(file, CASES_FILE);
    describe_run(file = created(PLAYER_FILE), drivers);
    close_written(file, PLAYER_FILE);
}

static void put_row(FILE *file, const Selected *selected)
{
    unsigned long microseconds = (unsigned long)(selected->seconds < 4000 ? selected->seconds * 1e6 : 4e9);
    fprintf(file, "%s,%s,%lu.%06lu\n", selected->name, STATUS_NAMES[selected->status], microseconds / 1000000,
            microseconds % 1000000);
}

void add_result(const Selected *selected, const Result *result)
{
    const char *texts[] = {result->checks, result->rules, result->lines, result->path};
    const Evidence *evidence = &result->evidence;
    if (selected->status != FLAKE)
        put_row(results, selected);
    fprintf(journal, "[%lu,\"%s\",\"%s\",%.0f", (unsigned long)(selected - selection.cases),
            STATUS_NAMES[selected->status], STATUS_NAMES[result->status], selected->seconds * 1e6);
    for (size_t at = 0; at < COUNT(texts); at++) {
        fputc(',', journal);
        put_json(journal, texts[at]);
    }
    if (evidence->check)
        fprintf(journal, ",%lu,%lu,%lu,%lu", (unsigned long)evidence->check, (unsigned long)evidence->place,
                (unsigned long)evidence->size, (unsigned long)evidence->reference_size);
    if (fputs("]\n", journal) == EOF || ferror(journal))
        die("cannot write the results to %s", options.output);
}

static int by_name(const void *first, const void *second)
{
    return strcmp(((const Selected *)first)->name, ((const Selected *)second)->name);
}

void end_results(double seconds)
{
    fprintf(journal, "{\"seconds\":%.3f,\"is_interrupted\":%s}\n", seconds, is_stop_requested() ? "true" : "false");
    close_written(journal, JOURNAL_FILE);
    close_written(results, RESULTS);
    Selected *failing = zeroed(selection.count, sizeof *failing);
    size_t count = 0;
    FILE *file = created(PARTIAL);
    for (size_t at = 0; at < selection.count; at++) {
        put_row(file, &selection.cases[at]);
        if (is_failing(selection.cases[at].status))
            failing[count++] = selection.cases[at];
    }
    close_written(file, RESULTS);
    char *partial = output_file(PARTIAL), *whole = output_file(RESULTS), *log = output_file(DRIVER_LOG);
    if (!replace_file(partial, whole))
        die("cannot write %s", whole);
    qsort(failing, count, sizeof *failing, by_name);
    file = created(failures_name);
    for (size_t at = 0; at < count; at++)
        fprintf(file, "%s,%s\n", failing[at].name, STATUS_NAMES[failing[at].status]);
    close_written(file, failures_name);
    if (failures_name != FAILURES)
        printf("%s is an input, so this run's failures are in %s.\n", FAILURES, NEW_FAILURES);
    bool is_silent = getc(file = opened(log, "rb")) == EOF;
    fclose(file);
    if (is_silent)
        remove(log);
    free(failing), free(partial), free(whole), free(log);
}
