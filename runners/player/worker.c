#include "worker.h"

#include "game.h"
#include "options.h"
#include "tables.h"

enum { IS_NOT_RESET, ANSWERS, READS_BACK, HEALTH_CASES };
enum { MOST_KEPT_TEXELS = 1 << 22, MOST_EVIDENCE_BYTES = 1 << 28 };
static const double BATCH_SECONDS = 0.1;
static const char *const AILMENTS[HEALTH_CASES] = {
    "the context was lost: it has a reset status",
    "the context has stopped working: it no longer answers a query and refuses a wrong call",
    "the context has stopped working: a texture that is cleared no longer reads back",
};

Shared *shared;
static Steps health, steps;
static bool passed_when_new[HEALTH_CASES];
static uint32_t text_used;

static void hand_on(const char *message)
{
    snprintf(shared->fatal, sizeof shared->fatal, "%s", message);
    leave_at_once();
}

static uint32_t put_text(const char *text)
{
    uint32_t place = text_used;
    size_t length = strlen(text) < MOST_TEXT_OF_A_CASE / 8 ? strlen(text) : MOST_TEXT_OF_A_CASE / 8;
    memcpy(shared->texts + place, text, length);
    shared->texts[place + length] = '\0';
    text_used += (uint32_t)length + 1;
    return place;
}

static void check_health(uint32_t first, uint32_t last)
{
    for (uint32_t at = first; at <= last && !game.damage; at++)
        if (passed_when_new[at] && play(&health, case_at(&health, at))->status != PASS && !game.damage)
            game.damage = AILMENTS[at], game.damage_fails_the_case = true;
}

static Evidence kept_texels(const Verdict *verdict)
{
    Evidence evidence = {0};
    if (!shared->keeps_texels || !verdict->texel_check || verdict->texels.size > MOST_KEPT_TEXELS)
        return evidence;
    char *path = output_file(TEXELS_FILE);
    FILE *file = opened(path, "ab");
    long place = fseek(file, 0, SEEK_END) ? -1 : ftell(file);
    if (place >= 0 && place < MOST_EVIDENCE_BYTES) {
        fwrite(verdict->texels.bytes, 1, verdict->texels.size, file);
        if (verdict->reference.size)
            fwrite(verdict->reference.bytes, 1, verdict->reference.size, file);
        evidence = (Evidence){verdict->texel_check, (uint32_t)place, (uint32_t)verdict->texels.size,
                              (uint32_t)verdict->reference.size};
    }
    close_written(file, path);
    free(path);
    return evidence;
}

static void play_case(Outcome *outcome, Case played)
{
    static Text checks;
    game.steps = &steps;
    clear(&checks);
    add_text(&checks, played.checks);
    outcome->checks = put_text(chars(&checks)); /* now, so that a crash has its rules too */
    const Verdict *verdict = play(&steps, played);
    outcome->status = verdict->status;
    outcome->rules = put_text(chars(&verdict->rules));
    outcome->lines = put_text(chars(&verdict->lines));
    outcome->path = put_text(chars(&verdict->path));
    outcome->evidence = kept_texels(verdict);
}

static void blame(Outcome *outcome)
{
    Text lines = {0};
    if (outcome->status == FAIL)
        add(&lines, "%.2000s\n", shared->texts + outcome->lines);
    else
        *outcome = (Outcome){FAIL, 0, outcome->checks, put_text(SETUP_RULE), 0, put_text(""), {0}};
    add(&lines, "%s", game.damage);
    outcome->lines = put_text(chars(&lines));
    free(lines.bytes);
}

/* A driver keeps the code of each shader that it has run. */
static bool has_grown_too_much(void)
{
    static double most;
    double size = resident_megabytes();
    if (!most)
        most = size + LEAST_GROWTH_MEGABYTES > MOST_MEGABYTES ? size + LEAST_GROWTH_MEGABYTES : MOST_MEGABYTES;
    return size > most;
}

static void play_batch(void)
{
    load_steps(&steps, &pack.chunks[shared->chunk]);
    double started = seconds_now(), end = started + BATCH_SECONDS;
    uint32_t proven = 0; /* the context has read back after so many cases */
    text_used = 0;
    for (bool is_last = false; !is_last && !game.damage; shared->finished++) {
        uint32_t slot = shared->finished;
        Outcome *outcome = &shared->outcomes[slot];
        play_case(outcome, case_at(&steps, shared->cases[slot]));
        check_health(IS_NOT_RESET, ANSWERS);
        double now = seconds_now();
        is_last = slot + 1 == shared->count || now > end || text_used > TEXT_BYTES - MOST_TEXT_OF_A_CASE;
        if (!game.damage && (is_last || shared->suspects || outcome->status == FAIL || outcome->status == WARN)) {
            check_health(READS_BACK, READS_BACK);
            if (game.damage && proven < slot) { /* any of these may be to blame, so they are played again */
                shared->suspects = slot + 1 - proven;
                shared->finished = proven;
                break;
            }
            proven = slot + 1;
        }
        if (game.damage && game.damage_fails_the_case)
            blame(outcome);
        shared->suspects -= !!shared->suspects;
        outcome->seconds = now - started;
        started = now;
    }
    shared->is_spent = game.damage || has_grown_too_much();
}

static void open_driver(const Api *api)
{
    Text why = {0};
    if (!open_context(api->name, &why))
        die("%s", chars(&why));
    identify(&shared->identity, api->name);
    use_api(api);
    check_facts(&shared->identity, api);
    load_steps(&health, &pack.chunks[shared->api]);
    for (uint32_t at = 0; at < HEALTH_CASES && !(at == READS_BACK && shared->never_reads_back); at++) {
        shared->phase = at == READS_BACK ? REHEARSING : OPENING;
        passed_when_new[at] = play(&health, case_at(&health, at))->status == PASS;
        if (game.damage && at == READS_BACK)
            leave_at_once();
        if (game.damage)
            die("a new %s context does not work: %s", api->name, game.damage);
    }
}

void work(void)
{
    on_death = hand_on;
    prepare_worker(options.is_deqp ? NULL : output_file(DRIVER_LOG));
    reopen_pack();
    game.latest = &shared->latest;
    game.api = &pack.apis[shared->api];
    if ((game.is_dry = !*game.api->version))
        use_api(game.api); /* its cases have nothing but the reason to skip them */
    else
        open_driver(game.api);
    shared->phase = PLAYING;
    for (;;) {
        answer_and_wait();
        play_batch();
    }
}

unsigned long verify_pack(void)
{
    static Call latest;
    static Text checks;
    unsigned long count = 0;
    game.latest = &latest, game.is_dry = true;
    for (const Chunk *chunk = pack.chunks; chunk < pack.chunks + pack.chunk_count; chunk++) {
        free(names_of(chunk));
        load_steps(&steps, chunk);
        use_api(game.api = &pack.apis[chunk->api]);
        for (uint32_t at = 0; at < chunk->count; at++) {
            play(&steps, case_at(&steps, at));
            clear(&checks);
            add_text(&checks, case_at(&steps, at).checks);
        }
        count += chunk >= pack.chunks + pack.api_count ? chunk->count : 0;
    }
    return count;
}
