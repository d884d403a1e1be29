#include "game.h"
#include "steps.h"
#include "tables.h"

#define SIGN 0x80000000u
#define UNWRITTEN 0xCDCDCDCDu
#define NO_RESULT 0xFFFFFFFFu /* a call has returned zero, and raised no error */
enum { MOST_FLAGS = 16, SHOWN_MISMATCHES = 3, SMALLEST_TOKEN = 0x200, MOST_SHOWN_COMPONENTS = 16 };

static uint32_t get_error(void)
{
    static Address function;
    if (game.is_dry || game.damage)
        return 0;
    if (!function)
        function = gl_function("glGetError");
    uint32_t error = ((uint32_t(GL_CALL *)(void))function)();
    /* All state is undefined after either (GL 4.6 §2.3.1), but only the case can say whether memory may run out. */
    if (error == GL_OUT_OF_MEMORY || error == GL_CONTEXT_LOST) {
        game.damage_fails_the_case = error == GL_CONTEXT_LOST;
        game.damage = error == GL_CONTEXT_LOST ? "the context was lost: glGetError gave GL_CONTEXT_LOST"
                                               : "the driver ran out of memory";
    }
    return error;
}

void clear_error_flags(void)
{
    for (int flags = 0; flags < MOST_FLAGS && get_error(); flags++)
        continue;
}

/* The step's next words are the rules. */
static Text *fail(Step step, const Call *shown)
{
    Text *lines = decide(FAIL);
    add_text(&game.pending.rules, next(&step));
    game.pending.is_inexcusable = next(&step);
    if (shown->is_made) {
        spell_call(lines, game.api, shown, MOST_ARGUMENTS);
        add(lines, "\n");
    }
    return lines;
}

/* Errors */

static void spell_error(Text *text, uint32_t code, uint32_t success)
{
    if (code == NO_RESULT || !(code || success))
        add(text, "%s", code ? "0" : "GL_NO_ERROR");
    else
        spell_token(text, game.api, code ? code : success);
}

typedef struct {
    Step rules, errors, other_readings;
    uint32_t success;
    bool is_of_the_call;
} Outcomes;

static bool is_among(Step words, uint32_t word)
{
    while (has_more(&words))
        if (next(&words) == word)
            return true;
    return false;
}

static void check_code(Outcomes outcomes, uint32_t code)
{
    if (is_among(outcomes.errors, code))
        return;
    Text *lines = fail(outcomes.rules, outcomes.is_of_the_call ? game.latest : &game.under_test);
    add(lines, "%s", outcomes.is_of_the_call ? "expected " : "a valid call of the case raised ");
    while (outcomes.is_of_the_call && has_more(&outcomes.errors)) {
        spell_error(lines, next(&outcomes.errors), outcomes.success);
        add(lines, "%s", has_more(&outcomes.errors) ? " or " : ", got ");
    }
    spell_error(lines, code, outcomes.success);
    while (has_more(&outcomes.other_readings)) {
        uint32_t other = next(&outcomes.other_readings), rules = next(&outcomes.other_readings);
        if (other == code)
            excuse(rules);
    }
}

void check_error(Step step)
{
    Outcomes outcomes;
    outcomes.is_of_the_call = next(&step);
    outcomes.success = next(&step);
    outcomes.rules = step;
    next(&step), next(&step);
    uint32_t count = next(&step), error = get_error(), code = error;
    outcomes.errors = step;
    while (count--)
        next(&step);
    outcomes.errors.end = step.at, outcomes.other_readings = step;
    if (outcomes.success && !error && game.result != outcomes.success)
        code = game.result ? game.result : NO_RESULT;
    game.is_refused = outcomes.is_of_the_call ? code : game.is_refused;
    check_code(outcomes, code);
    if (game.pending.status == PASS && error == GL_OUT_OF_MEMORY)
        add(decide(SKIP), "the driver has too little memory for a texture near its limits");
    if (game.pending.status == PASS && outcomes.success && error && game.result) {
        Text *lines = fail(outcomes.rules, game.latest);
        add(lines, "expected 0 with the error, got ");
        spell_token(lines, game.api, game.result);
        clear(&game.pending.rules);
        add(&game.pending.rules, "%s", UNCHANGED_RULE);
    }
    /* A driver may have a flag for each error (§2.3.1). */
    for (int flags = 0; error && game.pending.status == PASS && flags < MOST_FLAGS; flags++)
        if ((error = get_error()) && !outcomes.success)
            check_code(outcomes, error);
}

/* Values. A range is its lowest key and its span; the order of keys is that of the values. */

static uint32_t key_of(uint32_t bits, uint32_t kind)
{
    return kind == AS_FLOAT && bits & SIGN ? ~bits : kind == AS_FLOAT || kind == AS_SIGNED ? bits ^ SIGN : bits;
}

static double value_of(uint32_t key, uint32_t kind)
{
    if (kind == AS_FLOAT)
        return (double)float_of(key & SIGN ? key ^ SIGN : ~key);
    return kind == AS_SIGNED ? (double)key - SIGN : key;
}

static void spell_value(Text *text, double value, bool is_token)
{
    if (is_token && value >= SMALLEST_TOKEN && value <= INT32_MAX)
        spell_token(text, game.api, (uint32_t)value);
    else
        add(text, "%.10g", value ? value : 0);
}

static void spell_range(Text *text, uint32_t low, uint32_t span, uint32_t kind, bool is_token)
{
    bool is_one = value_of(low, kind) == value_of(low + span, kind);
    if (span == UINT32_MAX) {
        add(text, "any");
        return;
    }
    spell_value(text, value_of(low, kind), is_token && is_one);
    if (!is_one) {
        add(text, " to ");
        spell_value(text, value_of(low + span, kind), false);
    }
}

/* State */

typedef struct {
    uint32_t flags, pname, kind, key;
} Answer;

/* Makes the next query. False if there is a verdict instead. */
static bool is_asked(Step *queries, Asking *asking, Answer *answer)
{
    Step call = step_at(game.steps, next(queries), OP_CALL);
    answer->flags = next(queries), answer->pname = next(queries);
    answer->kind = answer->flags & QUERY_FLOAT ? AS_FLOAT : AS_SIGNED;
    asking->answer[0] = UNWRITTEN;
    if (!make_call(call, asking))
        return false;
    if (answer->flags & QUERY_RETURNED)
        asking->answer[0] = game.result;
    answer->key = key_of(asking->answer[0], answer->kind);
    return true;
}

void read_state(Step step)
{
    Asking asking;
    Answer answer;
    Step queries = step_at(game.steps, next(&step), OP_QUERIES);
    asking.subject = subject_of(&step);
    for (uint32_t number = next(&step); has_more(&queries) && is_asked(&queries, &asking, &answer); number++)
        *variable_at(number) = (Variable){(intptr_t)asking.answer[0], answer.kind == AS_FLOAT};
}

static double variable_value(const Variable *variable)
{
    uint32_t bits = (uint32_t)variable->value;
    return variable->is_float ? (double)float_of(bits) : (int32_t)bits;
}

static bool is_wanted(Step *wanted, const Answer *answer)
{
    uint32_t count = next(wanted);
    if (!count) { /* a name that is too large for a GLint wraps, or is clamped (§2.2.2) */
        const Variable *variable = variable_at(next(wanted));
        double got = value_of(answer->key, answer->kind), value = variable_value(variable);
        return got == value || (!variable->is_float && value < 0 && (got == INT32_MAX || got == value + 2.0 * SIGN));
    }
    bool is_right = false;
    while (count--) {
        uint32_t low = next(wanted);
        is_right |= answer->key - low <= next(wanted);
    }
    return is_right;
}

static void spell_mismatch(Text *lines, Step wanted, const Answer *answer)
{
    bool is_token = answer->flags & QUERY_TOKEN;
    uint32_t count = next(&wanted), parameters = game.api->functions[game.latest->function].count;
    spell_call(lines, game.api, game.latest, parameters - !(answer->flags & QUERY_RETURNED));
    add(lines, ": expected ");
    if (!count)
        spell_value(lines, variable_value(variable_at(next(&wanted))), is_token);
    while (count--) {
        uint32_t low = next(&wanted);
        spell_range(lines, low, next(&wanted), answer->kind, is_token);
        add(lines, "%s", count ? " or " : "");
    }
    add(lines, ", got ");
    if (answer->key == key_of(UNWRITTEN, answer->kind))
        add(lines, "no answer");
    else
        spell_value(lines, value_of(answer->key, answer->kind), is_token);
}

void check_state(Step step)
{
    static Text mismatches;
    Asking asking;
    Answer answer;
    uint32_t shown[SHOWN_MISMATCHES], shown_count = 0, error;
    Step queries = step_at(game.steps, next(&step), OP_QUERIES);
    asking.subject = subject_of(&step);
    Step wanted = step_at(game.steps, next(&step), OP_WANTED), rules = step;
    for (clear(&mismatches); has_more(&queries);) {
        Step own = wanted;
        if (!is_asked(&queries, &asking, &answer))
            return;
        if (is_wanted(&wanted, &answer) || shown_count == SHOWN_MISMATCHES ||
            is_among((Step){.at = shown, .end = shown + shown_count}, answer.pname))
            continue;
        add(&mismatches, "%s", shown_count ? "\n" : "");
        spell_mismatch(&mismatches, own, &answer);
        shown[shown_count++] = answer.pname;
    }
    if (!shown_count)
        return;
    next(&step), next(&step);
    for (uint32_t excuses = next(&step); excuses; excuses--)
        if (next(&step) == asking.answer[0]) {
            add(decide(SKIP), "the driver does not support a framebuffer with this format, and need not");
            return;
        }
    if ((error = get_error())) {
        add(&mismatches, "\nthe queries raised ");
        spell_error(&mismatches, error, 0);
    }
    bool has_logs = has_more(&step);
    while (has_more(&step)) {
        memset(asking.text, 0, sizeof asking.text);
        if (make_call(step_at(game.steps, next(&step), OP_CALL), &asking) && *asking.text)
            add(&mismatches, "\n%.*s", LOG_BYTES, asking.text);
    }
    add(fail(rules, has_logs ? &(Call){0} : &game.under_test), "%s", chars(&mismatches));
}

/* Texels */

typedef struct {
    uint32_t kind, count, width; /* the components of all texels, and of one */
    uint8_t *got, *wanted, *unknown;
} Texels;

static inline uint32_t key_at(const Texels *texels, size_t at)
{
    uint32_t bits;
    if (texels->kind >= AS_BYTE)
        return texels->got[at];
    memcpy(&bits, texels->got + 4 * at, sizeof bits);
    return key_of(bits, texels->kind);
}

/* The first from `at` on, or else their count. */
static size_t next_wrong(const Texels *texels, size_t at)
{
    const uint8_t *got = texels->got, *wanted = texels->wanted, *unknown = texels->unknown;
    size_t count = texels->count;
    if (texels->kind < AS_BITS)
        while (at < count && key_at(texels, at) - word_at(wanted + 8 * at) <= word_at(wanted + 8 * at + 4))
            at++;
    else
        while (at < count && !((got[at] ^ wanted[at]) & ~(unknown ? unknown[at] : 0)))
            at++;
    return at < count ? at : count;
}

static void spell_texel(Text *text, const Texels *texels, size_t start, bool is_wanted_one)
{
    bool is_range = texels->kind < AS_BITS;
    add(text, "%s", is_range ? "(" : "the bytes");
    for (size_t at = start; at < start + texels->width && at < start + MOST_SHOWN_COMPONENTS && at < texels->count;
         at++) {
        add(text, "%s", !is_range ? " " : at > start ? ", " : "");
        if (is_range && is_wanted_one)
            spell_range(text, word_at(texels->wanted + 8 * at), word_at(texels->wanted + 8 * at + 4), texels->kind,
                        false);
        else if (is_range)
            spell_value(text, value_of(key_at(texels, at), texels->kind), false);
        else if (is_wanted_one && texels->unknown && texels->unknown[at])
            add(text, "%02x&%02x", texels->wanted[at], 255 - texels->unknown[at]);
        else
            add(text, "%02x", (is_wanted_one ? texels->wanted : texels->got)[at]);
    }
    add(text, "%s", is_range ? ")" : "");
}

static uint8_t *data_of_size(uint32_t number, uint64_t wanted_size)
{
    size_t size;
    uint8_t *data = data_at(game.steps, number, &size);
    if (size != wanted_size)
        damaged("expected texels have the wrong size");
    return data;
}

void check_texels(Step step)
{
    Step rules = step;
    next(&step), next(&step);
    uint32_t what = next(&step);
    Step place = step;
    next(&step), next(&step);
    Texels texels = {0};
    texels.kind = next(&step), texels.count = next(&step), texels.width = next(&step);
    if (texels.kind > AS_REFERENCE || !texels.width || texels.count > MOST_DATA_BYTES / (texels.kind < AS_BITS ? 8 : 1))
        damaged("expected texels are of no known kind");
    size_t size = (size_t)texels.count * (texels.kind < AS_BYTE ? 4 : 1), wrong = 0;
    texels.got = buffer_at(&place, size);
    if (texels.kind == AS_REFERENCE) {
        texels.wanted = buffer_at(&step, size);
    } else {
        texels.wanted = data_of_size(next(&step), (uint64_t)texels.count * (texels.kind == AS_BITS ? 1 : 8));
        uint32_t unknown = next(&step);
        texels.unknown = unknown ? data_of_size(unknown - 1, texels.count) : NULL;
    }
    size_t first = next_wrong(&texels, 0);
    if (first < texels.count) {
        for (size_t at = first; at < texels.count; at = next_wrong(&texels, (at / texels.width + 1) * texels.width))
            wrong++;
        Text *lines = fail(rules, &game.under_test);
        add_text(lines, what);
        add(lines, " is wrong at texel %lu\nexpected ", (unsigned long)(first / texels.width));
        spell_texel(lines, &texels, first - first % texels.width, true);
        add(lines, ", got ");
        spell_texel(lines, &texels, first - first % texels.width, false);
        add(lines, "; %lu of these %lu texels are wrong", (unsigned long)wrong,
            (unsigned long)(texels.count / texels.width));
        add(&game.pending.path, "%s", chars(&game.path));
        game.pending.texel_check = game.texel_checks;
        game.pending.texels = (Bytes){texels.got, size};
        game.pending.reference = (Bytes){texels.wanted, texels.kind == AS_REFERENCE ? size : 0};
    }
    if (texels.kind != AS_REFERENCE)
        free(texels.wanted);
    free(texels.unknown);
}
