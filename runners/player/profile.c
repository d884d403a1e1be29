#include "profile.h"

#include "calls.h"
#include "options.h"
#include "tables.h"

enum { MOST_FLAGS = 16, SHOWN_DIFFERENCES = 20 }; /* a lost context has an error flag for ever */

static bool is_refused(void)
{
    unsigned(GL_CALL *get_error)(void) = (unsigned(GL_CALL *)(void))gl_function("glGetError");
    int flags = 0;
    while (flags < MOST_FLAGS && get_error())
        flags++;
    return flags;
}

/* A limit that the API lacks stays zero. */
static int32_t integer(unsigned token)
{
    int32_t values[4] = {0};
    ((void(GL_CALL *)(unsigned, int32_t *))gl_function("glGetIntegerv"))(token, values);
    is_refused();
    return values[0];
}

static void get_string(char *text, size_t size, unsigned token)
{
    const char *found = ((const char *(GL_CALL *)(unsigned))gl_function("glGetString"))(token);
    snprintf(text, size, "%s", found ? found : "");
}

void identify(Identity *identity, const char *api)
{
    get_string(identity->vendor, sizeof identity->vendor, GL_VENDOR);
    get_string(identity->renderer, sizeof identity->renderer, GL_RENDERER);
    get_string(identity->version_text, sizeof identity->version_text, GL_VERSION);
    snprintf(identity->version, sizeof identity->version, "%d.%d", (int)integer(GL_MAJOR_VERSION),
             (int)integer(GL_MINOR_VERSION));
    if (strcmp(identity->version, inquiry_of(api)->oldest) < 0 ||
        starts_with(identity->version_text, "OpenGL ES") != equal(api, "gles"))
        die("asked for a context of %s %s or later, but got '%s'", api, inquiry_of(api)->oldest,
            identity->version_text);
    Text names = {0};
    Address get_indexed = gl_function("glGetStringi");
    for (int32_t at = 0, count = integer(GL_NUM_EXTENSIONS); at < count; at++) {
        const char *name = ((const char *(GL_CALL *)(unsigned, int32_t))get_indexed)(GL_EXTENSIONS, at);
        if (name && *name)
            add(&names, "%s%s%s", names.length ? " " : "", starts_with(name, "GL_") ? "" : "GL_", name);
    }
    if (names.length >= sizeof identity->extensions)
        die("the names of the driver's extensions have more than %u bytes", (unsigned)sizeof identity->extensions);
    strcpy(identity->extensions, chars(&names));
    free(names.bytes);
}

void put_identity(FILE *file, const Identity *identity)
{
    const char *members[][2] = {{"vendor", identity->vendor}, {"renderer", identity->renderer},
                                {"version_text", identity->version_text}, {"version", identity->version}};
    for (size_t at = 0; at < COUNT(members); at++) {
        fprintf(file, "    \"%s\": ", members[at][0]);
        put_json(file, members[at][1]);
        fputs(",\n", file);
    }
    fputs("    \"extensions\": [", file);
    for (const char *at = identity->extensions; *at; at += *at == ' ') {
        char *name = copy_of(at, strcspn(at, " "));
        fputs(at == identity->extensions ? "\n      " : ",\n      ", file);
        put_json(file, name);
        at += strlen(name);
        free(name);
    }
    fputs("\n    ]", file);
}

static int greatest_first(const void *first, const void *second)
{
    int32_t one = *(const int32_t *)first, other = *(const int32_t *)second;
    return (one < other) - (one > other);
}

/* The answers above zero. What the driver leaves unwritten stays zero. */
static void spell_answers(Text *text, int32_t *answers, size_t count, const char *between)
{
    qsort(answers, count, sizeof *answers, greatest_first);
    clear(text);
    for (size_t at = 0; at < count && answers[at] > 0; at++)
        add(text, "%s%ld", at ? between : "", (long)answers[at]);
}

static void differs(Text *lines, unsigned *count, const char *what, const char *here, const char *there)
{
    if (!equal(here, there) && ++*count <= SHOWN_DIFFERENCES)
        add(lines, "\n  %s: %s on this device, %s in the profile", what, *here ? here : "none",
            *there ? there : "none");
}

void check_facts(const Identity *identity, const Api *api)
{
    Text lines = {0}, found = {0};
    unsigned count = 0;
    differs(&lines, &count, "the version", identity->version, api->version);
    for (const Entry *row = api->extensions.entries; row < api->extensions.entries + api->extensions.count; row++)
        differs(&lines, &count, row->name, has_word(identity->extensions, row->name) ? "present" : "absent",
                row->number ? "present" : "absent");
    bool has_the_queries = !count, is_drivers_fault;
    for (const Fact *fact = api->facts; has_the_queries && fact < api->facts + api->fact_count; fact++) {
        int32_t answers[MOST_COUNTS] = {0};
        uint32_t last = api->functions[fact->function].count - 1;
        Call call = {.function = fact->function};
        for (uint32_t at = 0; at < last; at++)
            call.arguments[at] = (intptr_t)fact->arguments[at];
        call.arguments[last] = (intptr_t)answers;
        if (!obstacle(fact->function, &is_drivers_fault))
            invoke(&call);
        spell_answers(&found, answers, is_refused() || fact->count > MOST_COUNTS ? 0 : fact->count, " ");
        differs(&lines, &count, fact->label, chars(&found), fact->values);
    }
    if (count > SHOWN_DIFFERENCES)
        add(&lines, "\n  and %u more", count - SHOWN_DIFFERENCES);
    if (count)
        die("%s was made for another %s driver than %s:%s\nWrite the profile again, and make a new pack from it.",
            pack.path, api->name, identity->renderer, chars(&lines));
    free(found.bytes);
}

/* The rest asks what glconform/harness/capabilities.py asks. */

static Identity identity;
static const Inquiry *inquiry;

/* As in "4.3|3.2 GL_EXT_a": one of the groups must hold whole. */
static bool meets(const char *needs)
{
    for (bool holds = true; needs; needs++) {
        char *atom = copy_of(needs, strcspn(needs, " |"));
        holds &= starts_with(atom, "GL_") ? has_word(identity.extensions, atom) : strcmp(atom, identity.version) <= 0;
        needs += strlen(atom);
        free(atom);
        if (*needs != ' ' && (holds || !*needs))
            return holds;
        holds |= *needs == '|';
    }
    return false;
}

static Address offered(const Named *entry_points)
{
    while (entry_points->name && !meets(entry_points->needs))
        entry_points++;
    return entry_points->name ? platform->lookup(entry_points->name) : NULL;
}

/* False if the driver refuses. */
static bool is_answered(const Question *question, unsigned pname, int count, int32_t *answers)
{
    ((void(GL_CALL *)(unsigned, unsigned, unsigned, int, int32_t *))offered(inquiry->format_query))(
        question->target, question->format.token, pname, count, answers);
    return !is_refused();
}

static bool has_counts(const Question *question, int32_t *counts)
{
    if (offered(inquiry->format_query))
        return is_answered(question, GL_SAMPLES, MOST_COUNTS, counts);
    counts[0] = INT32_MAX;
    for (const unsigned *limit = question->limits; *limit; limit++)
        counts[0] = integer(*limit) < counts[0] ? integer(*limit) : counts[0];
    return true;
}

static void keep_nonconformant(const Question *question, int32_t *counts)
{
    Address query = offered(inquiry->sample_query);
    for (int32_t *count = counts; count < counts + MOST_COUNTS; count++) {
        int32_t answers[MOST_COUNTS] = {!query || *count <= 0};
        if (!answers[0])
            ((void(GL_CALL *)(unsigned, unsigned, int, unsigned, int, int32_t *))query)(
                question->target, question->format.token, *count, GL_CONFORMANT_NV, 1, answers);
        if (answers[0] || is_refused())
            *count = 0;
    }
}

static void put_counts(FILE *file, bool only_nonconformant)
{
    Text text = {0};
    const char *before_holder = "";
    fprintf(file, ",\n    \"%s_counts\": {", only_nonconformant ? "nonconformant" : "sample");
    for (const Named *holder = inquiry->holders; holder->name; holder++) {
        if (!meets(holder->needs) || (only_nonconformant && !offered(inquiry->sample_query)))
            continue;
        const char *before = "";
        fprintf(file, "%s\n      \"%s\": {", before_holder, holder->name);
        for (const Question *question = inquiry->sample_questions; question->format.name; question++) {
            int32_t counts[MOST_COUNTS] = {0};
            if (question->target != holder->token || !meets(question->format.needs) || !has_counts(question, counts))
                continue;
            if (only_nonconformant)
                keep_nonconformant(question, counts);
            spell_answers(&text, counts, MOST_COUNTS, ", ");
            if (text.length || !only_nonconformant) {
                fprintf(file, "%s\n        \"%s\": [%s]", before, question->format.name, chars(&text));
                before = ",";
            }
        }
        fputs("\n      }", file);
        before_holder = ",";
    }
    fputs("\n    }", file);
    free(text.bytes);
}

static void put_view_classes(FILE *file)
{
    const char *before = "";
    bool can_ask = offered(inquiry->format_query) && meets(inquiry->class_query_needs);
    fputs(",\n    \"view_classes\": {", file);
    for (const Question *question = inquiry->class_questions; can_ask && question->format.name; question++) {
        int32_t answers[MOST_COUNTS] = {0};
        if (!meets(question->format.needs) || !is_answered(question, GL_VIEW_COMPATIBILITY_CLASS, 1, answers))
            continue;
        const Named *row = inquiry->classes;
        while (row->name && row->token != (unsigned)answers[0])
            row++;
        fprintf(file, "%s\n      \"%s\": ", before, question->format.name);
        if (row->name)
            fprintf(file, "\"%s\"", row->name);
        else
            fprintf(file, "\"0x%04X\"", (unsigned)answers[0]);
        before = ",";
    }
    fputs("\n    }", file);
}

static void put_profile(FILE *file)
{
    fprintf(file, ",\n  \"%s\": {\n", inquiry->api);
    put_identity(file, &identity);
    fputs(",\n    \"limits\": {", file);
    for (const Named *limit = inquiry->limits; limit->name; limit++)
        fprintf(file, "%s\n      \"%s\": %ld", limit == inquiry->limits ? "" : ",", limit->name,
                (long)integer(limit->token));
    fputs("\n    }", file);
    put_counts(file, false);
    put_counts(file, true);
    put_view_classes(file);
    fputs("\n  }", file);
}

void write_profile(const char *path)
{
    FILE *file = NULL;
    Text why = {0}, partial = {0};
    add(&partial, "%s.part", path); /* an earlier profile stays until this one is whole */
    for (inquiry = INQUIRIES; inquiry->api; inquiry++) {
        if (options.api && !equal(options.api, inquiry->api))
            continue;
        add(&why, "%s", why.length ? "\n" : "");
        if (!open_context(inquiry->api, &why))
            continue;
        identify(&identity, inquiry->api);
        if (!file)
            fprintf(file = opened(partial.bytes, "wb"), "{\n  \"format\": %d", PROFILE_FORMAT);
        put_profile(file);
        printf("%s %s: ", inquiry->api, identity.version);
        put_printable(stdout, identity.renderer, " ");
        putchar('\n');
    }
    if (!file)
        die("%s", chars(&why));
    fputs("\n}\n", file);
    close_written(file, partial.bytes);
    if (!replace_file(partial.bytes, path)) {
        remove(partial.bytes);
        die("cannot write %s", path);
    }
    if (why.length) {
        fputs("warning: ", stderr);
        put_printable(stderr, chars(&why), "\n");
        fputc('\n', stderr);
    }
    free(why.bytes);
    free(partial.bytes);
}
