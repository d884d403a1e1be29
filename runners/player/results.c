#include "results.h"

#include "pack.h"

const char *const STATUS_NAMES[STATUS_COUNT] = {
    "Pass", "Skip", "Warn", "Fail", "Crash", "Timeout", "Missing",
    "UnexpectedImprovement(Pass)", "UnexpectedImprovement(Skip)", "UnexpectedImprovement(Warn)",
    "UnexpectedImprovement(Fail)", "ExpectedFail", "Flake",
};

void describe(Text *text, const Selected *selected, const Result *result)
{
    const Table *rules = &pack.apis[pack.chunks[selected->chunk].api].rules;
    add(text, "%s", result->lines);
    for (const Entry *rule = rules->entries; rule < rules->entries + rules->count; rule++)
        if (has_word(result->rules, rule->name))
            add(text, "\nrule %s %s", rule->name, rule->text);
}
