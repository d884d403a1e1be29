#include "lists.h"

#include <ctype.h>

enum { MOST_BYTES = 64 << 20 };
static const char BLANKS[] = " \t\r\"",
                  NAME_LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-";

typedef struct {
    char *name;
    Status expected; /* PASS if no failure is */
    unsigned long line;
} Known;

static Known *baseline;
static size_t known_count;

/* Names are ASCII, so UTF-16 needs no decoder. Each line ends with a newline. */
static char *text_of(const char *path)
{
    FILE *file = opened(path, "rb");
    char *text = NULL;
    size_t length = 0, read = 0;
    bool is_wide = false, is_marked = true;
    for (int byte = 0, previous = 0; byte != EOF; previous = byte ? byte : previous) {
        byte = getc(file);
        is_wide |= !read && byte >= 0xFE;
        is_marked &= read++ < 3 && byte >= 0xBB; /* a byte order mark */
        if (read > MOST_BYTES)
            die("%s: such a file may have at most %d MB", path, MOST_BYTES >> 20);
        if (!byte && !is_wide)
            die("%s: this is no text, or UTF-16 without its byte order mark", path);
        if (byte && !is_marked && !(byte == '\n' && previous == '\r')) {
            (text = grown(text, length, 1))[length] = byte == EOF || byte == '\r' ? '\n' : (char)byte;
            length++;
        }
    }
    if (ferror(file))
        die("cannot read %s", path);
    fclose(file);
    (text = grown(text, length, 1))[length] = '\0';
    return text;
}

/* Cuts the next line into cells, and drops its comment. Gives their number, of which it keeps three. */
static size_t cells_of(char **text, char *cells[3])
{
    char *line = *text;
    size_t count = 0;
    *(*text = strchr(line, '\n')) = '\0';
    ++*text;
    line += strspn(line, " \t\"'");
    for (char *at = line; (at = strchr(at, '#')); at++)
        if (at == line || strchr(" \t", at[-1]))
            *at = '\0';
    const char *delimiters = strpbrk(line, ",;") ? ",;" : "\t";
    for (char *cell = strtok(line, delimiters); cell; cell = strtok(NULL, delimiters)) {
        cell += strspn(cell, BLANKS);
        for (size_t length = strlen(cell); length && strchr(BLANKS, cell[length - 1]);)
            cell[--length] = '\0';
        if (*cell && count < 3)
            cells[count++] = cell;
    }
    return count && !starts_with(cells[0], "sep=") ? count : 0;
}

static bool reads_as(const char *cell, const char *word)
{
    for (; cell += strspn(cell, " "), *word; cell++, word++)
        if (tolower((unsigned char)*cell) != tolower((unsigned char)*word))
            return false;
    return !*cell;
}

static int by_name(const void *first, const void *second)
{
    return strcmp(((const Known *)first)->name, ((const Known *)second)->name);
}

static Status expected_by(const char *cell, const char *path, unsigned long line)
{
    for (Status status = PASS; status < STATUS_COUNT; status++)
        if (reads_as(cell, STATUS_NAMES[status]))
            return status == EXPECTED_FAIL || status == NOW_FAIL ? FAIL
                   : status >= FAIL && status <= TIMEOUT         ? status
                                                                 : PASS;
    if (!reads_as(cell, "KnownFlake"))
        die("%s:%lu: unknown status '%.50s'; a baseline expects Fail, Crash or Timeout", path, line, cell);
    return PASS;
}

void read_baseline(const char *path)
{
    /* The names stay in the text. */
    char *text = text_of(path), *cells[3];
    for (unsigned long line = 1; *text; line++) {
        size_t count = cells_of(&text, cells);
        if (!count || (count > 1 && reads_as(cells[1], "status") && !strchr(cells[0], '.')))
            continue;
        if (count < 2 || cells[0][strspn(cells[0], NAME_LETTERS)] ||
            (count > 2 && cells[2][strspn(cells[2], "0123456789.eE+-")]))
            die("%s:%lu: expected a line such as 'gl.view.x,Fail', found '%.100s'", path, line, cells[0]);
        baseline = grown(baseline, known_count, sizeof *baseline);
        baseline[known_count++] = (Known){cells[0], expected_by(cells[1], path, line), line};
    }
    if (known_count)
        qsort(baseline, known_count, sizeof *baseline, by_name);
    for (size_t at = 1; at < known_count; at++)
        if (!by_name(&baseline[at - 1], &baseline[at]) && baseline[at - 1].expected != baseline[at].expected)
            die("%s:%lu: %s has another status on line %lu", path, baseline[at].line, baseline[at].name,
                baseline[at - 1].line);
}

Status status_of(const char *name, Status actual)
{
    const Known wanted = {.name = (char *)name};
    const Known *known = known_count ? bsearch(&wanted, baseline, known_count, sizeof wanted, by_name) : NULL;
    Status expected = known ? known->expected : PASS;
    if (actual == WARN && (options.strict || expected == FAIL))
        actual = FAIL;
    if (expected == PASS)
        return actual;
    return actual == expected ? EXPECTED_FAIL : actual <= FAIL ? (Status)(NOW_PASS + actual) : actual;
}

void read_caselist(const char *path, Words *names)
{
    char *whole = text_of(path), *cells[3];
    for (char *text = whole; *text;)
        if (cells_of(&text, cells))
            add_word(names, copy_of(cells[0], strlen(cells[0])));
    free(whole);
}
