#include "options.h"

#include "tables.h"

struct Options options = {.output = "glconform-results", .fraction = 1, .fraction_start = 1, .timeout = 60};

static const char USAGE[] =
    "Usage: glconform-player --write-profile FILE\n"
    "       glconform-player --pack FILE [OPTIONS]\n"
    "\n"
    "Describe this device for `glconform pack`, or run the cases of a pack on it.\n"
    "\n"
    "  --runner NAME              egl, or on Windows wgl, which is the default there.\n"
    "  --runner-option KEY=VALUE  For egl: " EGL_OPTIONS ".\n"
    "  --api gl|gles              Only this API.\n"
    "  --include GLOB             Only cases that match. Repeatable.\n"
    "  --exclude GLOB             No cases that match. Repeatable.\n"
    "  --caselist FILE            Only these names, one a line; a failures.csv will do. Repeatable.\n"
    "  --fraction N               Take every Nth case,\n"
    "  --fraction-start K         from case number K, counted from 1.\n"
    "  --baseline FILE            The failures that are expected.\n"
    "  --strict                   A Warn counts as a Fail.\n"
    "  --timeout SECONDS          For one case.  [default: 60]\n"
    "  --output DIR               For the results.  [default: glconform-results]\n"
    "  --list                     Print the names of the selected cases.\n"
    "  --verify                   Read the whole pack, without a driver.\n"
    "  --deqp-caselist-file=FILE, --deqp-case=A,B, --deqp-log-filename=FILE\n"
    "                             Behave as a dEQP executable does.\n"
    "\n"
    "Exit status: 0 if the run passes, 1 if it fails, 2 if there is no verdict.\n";

void add_word(Words *words, const char *word)
{
    words->items = grown(words->items, words->count, sizeof word);
    words->items[words->count++] = word;
}

const char *runner_option(const char *key)
{
    for (size_t at = options.runner_options.count; at--;) {
        const char *option = options.runner_options.items[at];
        if (starts_with(option, key) && option[strlen(key)] == '=')
            return option + strlen(key) + 1;
    }
    return NULL;
}

char *output_file(const char *name)
{
    Text path = {0};
    add(&path, "%s/%s", options.output, name);
    return path.bytes;
}

/* deqp-runner starts the player in the player's folder, but the shell has left the user's in PWD. */
static const char *as_typed(const char *path)
{
    const char *folder = getenv("PWD");
    Text joined = {0};
    add(&joined, "%s/%s", folder ? folder : ".", path);
    FILE *file = *path == '/' ? NULL : fopen(joined.bytes, "rb");
    if (!file) {
        free(joined.bytes);
        return path;
    }
    fclose(file);
    return joined.bytes;
}

static void settle_paths(void)
{
    options.pack = as_typed(options.pack);
    for (size_t at = 0; at < options.caselists.count; at++)
        options.caselists.items[at] = as_typed(options.caselists.items[at]);
    for (size_t at = 0; at < 2; at++) {
        const char *key = at ? "gl_library" : "library", *path = runner_option(key);
        if (path && strchr(path, '/')) {
            Text option = {0};
            add(&option, "%s=%s", key, as_typed(path));
            add_word(&options.runner_options, option.bytes);
        }
    }
}

static void check_options(void)
{
    if (!options.pack == !options.write_profile)
        die("give either --pack FILE or --write-profile FILE; --help tells more");
    if (options.api && !equal(options.api, "gl") && !equal(options.api, "gles"))
        die("--api %s: give gl or gles", options.api);
    if (options.fraction_start > options.fraction)
        die("--fraction-start %ld is more than --fraction %ld", options.fraction_start, options.fraction);
#ifdef _WIN32
    options.runner = options.runner ? options.runner : options.runner_options.count ? "egl" : "wgl";
    bool is_wgl = equal(options.runner, "wgl");
#else
    options.runner = options.runner ? options.runner : "egl";
    bool is_wgl = false;
#endif
    if (!is_wgl && !equal(options.runner, "egl"))
        die("--runner %s: the player has egl, and on Windows wgl", options.runner);
    for (size_t at = 0; at < options.runner_options.count; at++) {
        const char *option = options.runner_options.items[at];
        char *key = copy_of(option, strcspn(option, "="));
        if (is_wgl || !has_word(EGL_OPTIONS, key) || !strchr(option, '='))
            die("--runner-option %s: give KEY=VALUE; egl has the keys %s, and wgl none", option, EGL_OPTIONS);
        free(key);
    }
    if (options.is_deqp && options.baseline)
        die("deqp-runner applies the baseline itself; give --baseline to that");
    if (options.is_deqp && !options.caselists.count && !options.deqp_cases.count)
        die("no case is named; give --deqp-case or --deqp-caselist-file");
}

void read_options(int count, char **arguments)
{
    static const struct {
        const char *name, **text;
        Words *words;
        long *number;
        bool *flag;
    } known[] = {
        {"--pack", .text = &options.pack},
        {"--write-profile", .text = &options.write_profile},
        {"--output", .text = &options.output},
        {"--baseline", .text = &options.baseline},
        {"--api", .text = &options.api},
        {"--runner", .text = &options.runner},
        {"--deqp-log-filename", .text = &options.deqp_log},
        {"--include", .words = &options.include},
        {"--exclude", .words = &options.exclude},
        {"--caselist", .words = &options.caselists},
        {"--deqp-caselist-file", .words = &options.caselists},
        {"--deqp-case", .words = &options.deqp_cases},
        {"--runner-option", .words = &options.runner_options},
        {"--fraction", .number = &options.fraction},
        {"--fraction-start", .number = &options.fraction_start},
        {"--timeout", .number = &options.timeout},
        {"--strict", .flag = &options.strict},
        {"--list", .flag = &options.list},
        {"--verify", .flag = &options.verify},
    };
    bool is_given[COUNT(known)] = {false};
    for (int at = 1; at < count; at++) {
        const char *word = arguments[at], *value = strchr(word, '=');
        size_t length = strcspn(word, "="), row = 0;
        if (equal(word, "--help") || equal(word, "-h") || equal(word, "--version")) {
            fputs(word[2] == 'v' ? "glconform-player " RELEASE "\n" : USAGE, stdout);
            exit(0);
        }
        options.is_deqp |= starts_with(word, "--deqp-");
        while (row < COUNT(known) && (strlen(known[row].name) != length || !starts_with(word, known[row].name)))
            row++;
        if (row == COUNT(known) && starts_with(word, "--deqp-"))
            continue;
        if (row == COUNT(known) || (known[row].flag && value))
            die("no such option: %s; --help lists them", word);
        if (is_given[row] && !known[row].words)
            die("%s is given twice", known[row].name);
        is_given[row] = true;
        if (known[row].flag) {
            *known[row].flag = true;
            continue;
        }
        if (!(value = value ? value + 1 : arguments[++at]) || !*value)
            die("%s needs a value", known[row].name);
        if (known[row].text)
            *known[row].text = value;
        else if (known[row].words)
            add_word(known[row].words, value);
        else if (!is_number(value, 1, INT32_MAX, known[row].number))
            die("%s %s: give a whole number from 1", known[row].name, value);
    }
    check_options();
    if (options.is_deqp && options.pack)
        settle_paths();
}
