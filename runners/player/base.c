#include "base.h"

#include <errno.h>
#include <stdarg.h>

void (*on_death)(const char *message);

void die(const char *format, ...)
{
    static char message[8000];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (on_death)
        on_death(message);
    fflush(stdout);
    fputs("error: ", stderr);
    put_printable(stderr, message, "\n");
    fputc('\n', stderr);
    exit(2);
}

void *zeroed(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    if (!memory)
        die("out of memory");
    return memory;
}

void *grown(void *items, size_t count, size_t size)
{
    bool is_full = (count & (count - 1)) == 0;
    if (is_full && !(items = realloc(items, (count ? 2 * count : 1) * size)))
        die("out of memory");
    return items;
}

char *copy_of(const char *text, size_t length)
{
    return memcpy(zeroed(length + 1, 1), text, length);
}

void add(Text *text, const char *format, ...)
{
    for (;;) {
        size_t left = text->room - text->length;
        va_list arguments;
        va_start(arguments, format);
        int length = vsnprintf(left ? text->bytes + text->length : NULL, left, format, arguments);
        va_end(arguments);
        if (length >= 0 && (size_t)length < left) {
            text->length += (size_t)length;
            return;
        }
        text->room = 2 * (text->length + (size_t)length + 64);
        if (length < 0 || !(text->bytes = realloc(text->bytes, text->room)))
            die("out of memory");
    }
}

void clear(Text *text)
{
    text->length = 0;
}

const char *chars(const Text *text)
{
    return text->length ? text->bytes : "";
}

bool equal(const char *first, const char *second)
{
    return strcmp(first, second) == 0;
}

bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool has_word(const char *list, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = list; length && at && (at = strstr(at, word)); at += length)
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

bool is_number(const char *text, long least, long most, long *number)
{
    char *end;
    errno = 0;
    *number = strtol(text, &end, strpbrk(text, "xX") ? 16 : 10);
    return *text && !*end && !errno && least <= *number && *number <= most;
}

FILE *opened(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    if (!file)
        die("cannot %s %s: %s", *mode == 'r' ? "read" : "write", path, strerror(errno));
    return file;
}

void close_written(FILE *file, const char *path)
{
    bool has_failed = ferror(file);
    if (fclose(file) || has_failed)
        die("cannot write %s: %s", path, strerror(errno));
}

static bool is_plain(char letter)
{
    return letter >= ' ' && letter <= '~';
}

void put_printable(FILE *file, const char *text, const char *for_newline)
{
    for (; *text; text++)
        if (*text == '\n')
            fputs(for_newline, file);
        else if (starts_with(text, "\xC2\xA7")) /* the section sign of a citation */
            fwrite(text++, 1, 2, file);
        else if (is_plain(*text))
            fputc(*text, file);
        else
            fprintf(file, "\\x%02x", (unsigned char)*text);
}

void put_json(FILE *file, const char *text)
{
    fputc('"', file);
    while (*text) {
        size_t run = 0;
        while ((unsigned char)text[run] >= ' ' && text[run] != '"' && text[run] != '\\')
            run++;
        fwrite(text, 1, run, file);
        text += run;
        if (*text)
            fprintf(file, "\\u%04x", (unsigned char)*text++);
    }
    fputc('"', file);
}

void put_xml(FILE *file, const char *text, size_t length)
{
    for (const char *end = text + length; text < end; text++)
        if (strchr("<>&\"#", *text)) /* a line that begins with # would end the case's log */
            fprintf(file, "&#%d;", *text);
        else if (starts_with(text, "\xC2\xA7"))
            fwrite(text++, 1, 2, file);
        else
            fputc(is_plain(*text) ? *text : '?', file);
}
