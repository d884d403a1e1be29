#include "selection.h"

#include "pack.h"

struct Selection selection;

/* Sorted, with the plain names first. */
typedef struct {
    Words words;
    size_t name_count;
    bool *is_found;
} Patterns;

static const char WILDCARDS[] = "*?[";

/* What follows the glob's first element, if that matches the letter. */
static const char *after_match(const char *glob, char letter)
{
    const char *start = *glob == '[' ? glob + 1 + (glob[1] == '!') : "", *end = *start ? strchr(start + 1, ']') : NULL;
    if (!end)
        return *glob == '?' || *glob == letter ? glob + 1 : NULL;
    bool is_member = false;
    for (const char *at = start, *last; at < end; at = last + 1) {
        last = at[1] == '-' && at + 2 < end ? at + 2 : at;
        is_member |= *at <= letter && letter <= *last;
    }
    return is_member != (glob[1] == '!') ? end + 1 : NULL;
}

static bool matches(const char *glob, const char *name)
{
    const char *after_star = NULL, *from = NULL, *rest;
    while (*name)
        if (*glob == '*')
            after_star = ++glob, from = name;
        else if ((rest = after_match(glob, *name)))
            glob = rest, name++;
        else if (after_star)
            glob = after_star, name = ++from;
        else
            return false;
    return !glob[strspn(glob, "*")];
}

static int by_text(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

static int names_first(const void *first, const void *second)
{
    int order = !!strpbrk(*(const char *const *)first, WILDCARDS) - !!strpbrk(*(const char *const *)second, WILDCARDS);
    return order ? order : by_text(first, second);
}

static Patterns patterns_of(Words words)
{
    Patterns patterns = {{zeroed(words.count, sizeof *words.items), 0}, 0, zeroed(words.count, sizeof(bool))};
    if (words.count)
        qsort(memcpy(patterns.words.items, words.items, words.count * sizeof *words.items), words.count,
              sizeof *words.items, names_first);
    const char **items = patterns.words.items;
    for (size_t at = 0; at < words.count; at++)
        if (!at || !equal(items[at], items[patterns.words.count - 1])) {
            patterns.name_count += !strpbrk(items[at], WILDCARDS);
            items[patterns.words.count++] = items[at];
        }
    return patterns;
}

static bool has_match(Patterns *patterns, const char *name)
{
    const char **items = patterns->words.items,
               **same = bsearch(&name, items, patterns->name_count, sizeof name, by_text);
    bool is_found = same;
    if (same)
        patterns->is_found[same - items] = true;
    for (size_t at = patterns->name_count; at < patterns->words.count; at++)
        if (!(is_found && patterns->is_found[at]) && matches(items[at], name))
            is_found = patterns->is_found[at] = true;
    return is_found;
}

/* So that a few names do not unpack those of the whole suite. */
static bool may_match(const Patterns *patterns, const char *beginning)
{
    for (size_t at = 0, length = strlen(beginning); at < patterns->words.count; at++) {
        size_t literal = strcspn(patterns->words.items[at], WILDCARDS);
        if (!strncmp(patterns->words.items[at], beginning, literal < length ? literal : length))
            return true;
    }
    return false;
}

static void finish_with(Patterns *patterns, bool must_match)
{
    for (size_t at = 0; must_match && at < patterns->words.count; at++)
        if (!patterns->is_found[at])
            add_word(&selection.unmatched, patterns->words.items[at]);
    free(patterns->words.items);
    free(patterns->is_found);
}

void select_cases(const Words *listed)
{
    Patterns included = patterns_of(options.include), excluded = patterns_of(options.exclude);
    Patterns named = patterns_of(listed ? *listed : (Words){0});
    size_t number = 0;
    for (uint32_t at = pack.api_count; at < pack.chunk_count; at++) {
        const Chunk *chunk = &pack.chunks[at];
        if ((options.api && !equal(options.api, pack.apis[chunk->api].name)) ||
            (!(listed && may_match(&named, chunk->beginning)) && !may_match(&included, chunk->beginning) &&
             (listed || options.include.count)))
            continue;
        char *names = names_of(chunk), *name = names;
        for (uint32_t index = 0; index < chunk->count; index++, name += strlen(name) + 1) {
            bool is_listed = !listed || has_match(&named, name);
            bool is_included = !options.include.count || has_match(&included, name);
            if (!is_listed || !is_included || has_match(&excluded, name) ||
                number++ % (size_t)options.fraction != (size_t)options.fraction_start - 1)
                continue;
            selection.cases = grown(selection.cases, selection.count, sizeof(Selected));
            selection.cases[selection.count++] = (Selected){copy_of(name, strlen(name)), at, index, MISSING, 0};
        }
        free(names);
    }
    finish_with(&included, true);
    finish_with(&named, true);
    finish_with(&excluded, false);
}
