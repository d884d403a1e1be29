#include "game.h"
#include "steps.h"
#include "tables.h"

enum { MOST_VARIABLES = 1 << 20, MOST_BUFFERS = 1 << 20, MOST_DEPTH = 64, BUFFER_SLACK = 64 };

typedef struct {
    uint32_t key[2], count;
    Variable *values;
} Kept;

Game game;
static Variable *variables;
static Bytes *buffers;
static Kept *kept;
static uint32_t variable_count, buffer_count, kept_count, open_count, list_depth;
static uint32_t open_interpretations[MOST_DEPTH]; /* one more than their rules, or zero if they excuse nothing */
static bool has_second, is_in_second;

static void play_list(uint32_t number);

static bool is_going(void)
{
    return game.pending.status == PASS || game.is_dry;
}

Variable *variable_at(uint32_t number)
{
    if (number >= variable_count)
        damaged("a case lacks a variable");
    return &variables[number];
}

uint8_t *buffer_at(Step *step, size_t needed)
{
    uint32_t number = next(step), offset = next(step);
    if (number >= buffer_count || !buffers[number].bytes || offset > buffers[number].size ||
        needed > buffers[number].size - offset)
        damaged("a step reaches outside its buffer");
    return buffers[number].bytes + offset;
}

void add_text(Text *text, uint32_t data)
{
    size_t size;
    uint8_t *bytes = data_at(game.steps, data, &size);
    add(text, "%s", (char *)bytes);
    free(bytes);
}

Text *decide(Status status)
{
    Verdict *verdict = &game.pending;
    *verdict = (Verdict){status, verdict->rules, verdict->lines, verdict->path, false, 0, {0}, {0}};
    clear(&verdict->rules);
    clear(&verdict->lines);
    clear(&verdict->path);
    return &verdict->lines;
}

void excuse(uint32_t rules)
{
    if (game.warning.status == PASS) {
        Verdict unused = game.warning;
        game.warning = game.pending, game.pending = unused;
        game.warning.status = WARN;
        clear(&game.warning.rules);
        add_text(&game.warning.rules, rules);
    }
    game.pending.status = PASS;
}

static void make_buffer(Step step)
{
    uint32_t number = next(&step), size = next(&step), filling = next(&step);
    if (number >= MOST_BUFFERS || size > MOST_DATA_BYTES)
        damaged("a buffer is too large");
    for (; buffer_count <= number; buffer_count++)
        (buffers = grown(buffers, buffer_count, sizeof *buffers))[buffer_count] = (Bytes){0};
    Bytes *buffer = &buffers[number];
    free(buffer->bytes);
    *buffer = (Bytes){zeroed(size + BUFFER_SLACK, 1), size};
    if (filling) {
        size_t length;
        uint8_t *data = data_at(game.steps, filling - 1, &length);
        memcpy(buffer->bytes, data, length < size ? length : size);
        free(data);
    }
}

intptr_t subject_of(Step *step)
{
    uint32_t kind = next(step), word = next(step);
    return kind == OPERAND_VARIABLE ? variable_at(word)->value : (intptr_t)word;
}

static bool can_call(uint32_t function)
{
    bool is_drivers_fault;
    const char *why_not = obstacle(function, &is_drivers_fault);
    if (why_not && is_going()) {
        add(decide(is_drivers_fault ? FAIL : SKIP), "%s %s", game.api->functions[function].name, why_not);
        add(&game.pending.rules, "%s", is_drivers_fault ? SETUP_RULE : "");
        game.pending.is_inexcusable = true;
    }
    return !why_not;
}

bool make_call(Step step, Asking *asking)
{
    uint32_t flags = next(&step), function = next(&step), result = next(&step);
    if (!(is_going() || (flags & CALL_ALWAYS && !game.damage)) || !can_call(function))
        return false;
    struct {
        Variable *variable;
        uint32_t words[4];
    } names[MOST_ARGUMENTS];
    uint8_t *data[MOST_ARGUMENTS];
    size_t name_count = 0, data_count = 0, size;
    Call *call = game.latest;
    call->is_made = true, call->function = function, call->is_pointer = 0;
    const char *types = game.api->functions[function].signature + 1;
    for (uint32_t at = 0; types[at]; at++) {
        uint32_t kind = next(&step), word = kind == OPERAND_BUFFER ? 0 : next(&step);
        void *pointer = NULL;
        intptr_t value = (intptr_t)word;
        if (kind == OPERAND_VARIABLE) {
            value = variable_at(word)->value;
        } else if (kind == OPERAND_ADDRESS) {
            memset(pointer = names[name_count].words, 0, sizeof names->words);
            names[name_count].variable = variable_at(word);
            names[name_count++].words[0] = (uint32_t)variable_at(word)->value;
        } else if (kind == OPERAND_BUFFER) {
            pointer = buffer_at(&step, 0);
        } else if (kind == OPERAND_DATA || kind == OPERAND_SOURCE) {
            data[data_count] = data_at(game.steps, word, &size);
            pointer = kind == OPERAND_DATA ? (void *)data[data_count] : &data[data_count];
            data_count++;
        } else if (asking && kind == OPERAND_SUBJECT) {
            value = asking->subject;
        } else if (asking && (kind == OPERAND_ANSWER || kind == OPERAND_TEXT)) {
            pointer = kind == OPERAND_TEXT ? (void *)asking->text : asking->answer;
        } else if (kind != OPERAND_VALUE) {
            damaged("an operand is of no known kind");
        }
        call->is_pointer |= (uint32_t)!!pointer << at;
        call->arguments[at] = pointer ? (intptr_t)pointer : types[at] == 'p' ? value : (int32_t)value;
    }
    if (flags & CALL_UNDER_TEST)
        game.under_test = *call;
    game.result = invoke(call);
    if (result)
        *variable_at(result - 1) = (Variable){(intptr_t)game.result, false};
    while (name_count--)
        *names[name_count].variable = (Variable){(intptr_t)names[name_count].words[0], false};
    while (data_count--)
        free(data[data_count]);
    return true;
}

static void stop(Status status, uint32_t why)
{
    add_text(decide(status), why);
    add(&game.pending.rules, "%s", status == FAIL ? SETUP_RULE : "");
    game.pending.is_inexcusable = true;
}

static bool holds(uint32_t condition)
{
    return condition == IF_WARNED ? game.warning.status == WARN : game.is_refused == (condition == IF_REFUSED);
}

static bool has_only(Step step)
{
    Step place = step;
    next(&step), next(&step);
    uint32_t size = next(&step), word;
    const uint8_t *bytes = buffer_at(&place, size);
    for (uint32_t at = 0; at + 4 <= size; at += 4) {
        const uint32_t *allowed = step.at;
        for (memcpy(&word, bytes + at, 4); allowed < step.end && *allowed != word;)
            allowed++;
        if (allowed == step.end)
            return false;
    }
    return true;
}

static void interpret(Step step)
{
    if (open_count == MOST_DEPTH)
        damaged("its steps are nested too deeply");
    uint32_t rules = next(&step);
    open_interpretations[open_count++] = is_going() && (!has_more(&step) || has_only(step)) ? rules + 1 : 0;
}

static void excuse_if_possible(uint32_t rules)
{
    if (game.pending.status == FAIL && !game.pending.is_inexcusable && !game.damage) {
        excuse(rules);
        clear_error_flags();
    }
}

static void end_interpretation(void)
{
    if (!open_count)
        damaged("an interpretation ends that has not begun");
    if (open_interpretations[--open_count])
        excuse_if_possible(open_interpretations[open_count] - 1);
}

static void check_usual(Step step)
{
    uint32_t rule = next(&step), checks = next(&step), control = next(&step);
    bool was_going = is_going();
    play_list(checks);
    Verdict first = game.pending;
    bool has_failed = was_going && first.status == FAIL;
    /* A control that is not needed is still passed through, as its checks have their numbers. */
    game.pending = (Verdict){.status = has_failed ? PASS : SKIP};
    play_list(control);
    Verdict second = game.pending, unused = has_failed && second.status == SKIP ? first : second;
    game.pending = has_failed && second.status == SKIP ? second : first;
    free(unused.rules.bytes);
    free(unused.lines.bytes);
    free(unused.path.bytes);
    if (has_failed && second.status == FAIL)
        excuse_if_possible(rule);
}

static void make_once(Step step)
{
    uint32_t low = next(&step), high = next(&step), first = next(&step), count = next(&step), list = next(&step);
    if (first > variable_count || count > variable_count - first)
        damaged("a case lacks a variable");
    for (uint32_t at = 0; at < kept_count && !game.is_dry; at++)
        if (kept[at].key[0] == low && kept[at].key[1] == high && kept[at].count == count) {
            memcpy(variables + first, kept[at].values, count * sizeof *variables);
            return;
        }
    if (is_going())
        play_list(list);
    if (is_going() && !game.is_dry) {
        Variable *values = memcpy(zeroed(count, sizeof *values), variables + first, count * sizeof *values);
        (kept = grown(kept, kept_count, sizeof *kept))[kept_count] = (Kept){{low, high}, count, values};
        kept_count++;
    }
}

static void use_context(bool second)
{
    if (has_second && second != is_in_second && !platform->make_current(is_in_second = second))
        game.damage = "a context cannot be made current", game.damage_fails_the_case = true;
}

static void destroy_second_context(void)
{
    use_context(false);
    if (has_second)
        platform->destroy_second();
    has_second = false;
}

static void create_image(Step step)
{
    Variable *image = variable_at(next(&step)), *object = variable_at(next(&step));
    uint32_t source = next(&step);
    Text extension = {0};
    add_text(&extension, next(&step));
    if (!game.is_dry && !platform->create_image)
        add(decide(SKIP), "the runner gives no EGL images");
    else if (!game.is_dry &&
             !(image->value = (intptr_t)platform->create_image(chars(&extension), source, (uint32_t)object->value,
                                                               step.at, (size_t)(step.end - step.at))))
        add(decide(SKIP), "EGL gives no image of this object, and need not");
    free(extension.bytes);
}

static void act_on_platform(Step step)
{
    uint32_t action = next(&step);
    if (game.damage)
        return;
    game.latest->is_made = false;
    if (action == CREATE_SECOND_CONTEXT && is_going() && !game.is_dry && !(has_second = platform->create_second()))
        add(decide(SKIP), "the runner gives no second context");
    else if (action == USE_CONTEXT)
        use_context(next(&step) == 2);
    else if (action == DESTROY_SECOND_CONTEXT)
        destroy_second_context();
    else if (action == CREATE_IMAGE && is_going())
        create_image(step);
    else if (action == DESTROY_IMAGE) {
        Variable *image = variable_at(next(&step));
        if (image->value && !game.is_dry)
            platform->destroy_image((void *)image->value);
        image->value = 0;
    }
}

/* True if the case has gone on to its end by the branch. */
static bool is_taken(Step step)
{
    uint32_t condition = next(&step), path = next(&step), list = next(&step), open_before = open_count;
    if (!game.is_dry && !holds(condition))
        return false;
    clear(&game.path);
    add_text(&game.path, path);
    play_list(list);
    open_count = open_before;
    return !game.is_dry;
}

static void skip_unless(Step step)
{
    uint32_t key = (uint32_t)variable_at(next(&step))->value ^ 1u << 31, low = next(&step), span = next(&step);
    if (key - low > span)
        stop(SKIP, next(&step));
}

/* The steps that only a case without a verdict takes. */
static void judge(Step step)
{
    uint32_t first;
    switch (step.op) {
    case OP_ERROR: check_error(step); break;
    case OP_READ: read_state(step); break;
    case OP_EXPECT: check_state(step); break;
    case OP_TEXELS: check_texels(step); break;
    case OP_OTHER_CALL: game.under_test.is_made = false; break;
    case OP_SKIP_UNLESS: skip_unless(step); break;
    case OP_SKIP_IF:
        if (holds(next(&step)))
            stop(SKIP, next(&step));
        break;
    case OP_STOP:
        first = next(&step);
        stop(first ? FAIL : SKIP, next(&step));
        break;
    default: damaged("a step is of no known kind");
    }
}

static void play_list(uint32_t number)
{
    if (++list_depth > MOST_DEPTH)
        damaged("its steps are nested too deeply");
    for (Step list = step_at(game.steps, number, OP_LIST); has_more(&list);) {
        Step step = step_at(game.steps, next(&list), 0);
        if (step.number >= number)
            damaged("a list holds a later step");
        game.texel_checks += step.op == OP_TEXELS;
        switch (step.op) {
        case OP_CALL: make_call(step, NULL); break;
        case OP_BUFFER: make_buffer(step); break;
        case OP_INTERPRET: interpret(step); break;
        case OP_END: end_interpretation(); break;
        case OP_USUAL: check_usual(step); break;
        case OP_ONCE: make_once(step); break;
        case OP_PLATFORM: act_on_platform(step); break;
        case OP_BRANCH:
            if (is_going() && is_taken(step))
                list.at = list.end;
            break;
        default:
            if (is_going())
                judge(step);
        }
    }
    list_depth--;
}

const Verdict *play(const Steps *steps, Case played)
{
    if ((variable_count = played.variable_count) > MOST_VARIABLES)
        damaged("a case has too many variables");
    free(variables);
    variables = zeroed(variable_count, sizeof *variables);
    while (buffer_count)
        free(buffers[--buffer_count].bytes);
    game.steps = steps;
    game.pending.status = game.warning.status = PASS;
    game.under_test.is_made = game.latest->is_made = game.is_refused = false;
    game.texel_checks = open_count = 0;
    clear(&game.path);
    play_list(played.list);
    if (!game.damage) {
        destroy_second_context();
        clear_error_flags();
    }
    if (game.pending.status == PASS)
        decide(PASS);
    return game.pending.status != FAIL && game.warning.status == WARN ? &game.warning : &game.pending;
}
