/* Walks a file's sections from the top, and says what is wrong where they do not hold together. */
#include "step/index.h"

#include "base/ascii.h"
#include "base/interrupt.h"
#include "step/scan_vectors.h"
#include "step/shares.h"

#include <errno.h>

struct load {
    const struct step_source *source;
    const struct step_load_options *options;
    struct step_scanner run; /* what was scanned while the file was read */
    size_t run_start;
    struct step_scanner all;
    struct step_index *index;
};

static size_t line_of(const struct load *load, size_t offset)
{
    return step_line_at(load->source->bytes, load->source->bytes + offset);
}

static size_t offset_of(const struct load *load, const struct step_cursor *cursor)
{
    return (size_t)(cursor->at - load->source->bytes);
}

static bool refuse(const struct load *load, struct step_cursor cursor, const char *wanted,
                   struct error *error)
{
    if (step_peek_token(&cursor) == STEP_END || cursor.starved) {
        const size_t offset =
            cursor.at == cursor.end ? load->source->size - 1 : offset_of(load, &cursor);

        return FAIL_AT(error, line_of(load, offset), "the file is cut short: %s is missing",
                       wanted);
    }
    const size_t shown = strcspn(cursor.at, "\r\n");
    return FAIL_AT(error, line_of(load, offset_of(load, &cursor)), "expected %s, but found '%.*s'",
                   wanted, shown < 40 ? (int)shown : 40, cursor.at);
}

static bool refuse_record(const struct load *load, struct step_cursor cursor, struct error *error)
{
    const struct step_cursor start = cursor;
    const size_t line = line_of(load, offset_of(load, &cursor));
    step_id id = 0;

    if (step_read_id(&cursor, &id))
        return FAIL_AT(error, line, "the file is cut short: record " STEP_ID " does not end", id);
    if (id >= INT64_MAX / 10)
        return FAIL_AT(error, line, "the instance number is over the limit of %" PRId64, INT64_MAX);
    cursor.at = start.at;
    return refuse(load, cursor, "a record or ENDSEC;", error);
}

/* The run has room for the whole index, so the few records before it go there. */
static void adopt_run(struct load *load)
{
    struct step_scanner before = load->all;

    load->all = load->run;
    load->run = (struct step_scanner){0};
    step_scan_settle(&before);
    step_scan_put_off(&load->all, before.in_order.items, before.in_order.count);
    arena_finish(&before.arena, &load->all.arena);
}

static bool walk_records(struct load *load, struct step_cursor *cursor, struct error *error)
{
    struct step_scanner *all = &load->all;

    all->at = offset_of(load, cursor);
    if (load->run_start >= all->at &&
        step_scan(all, load->run_start, load->source->size, true) == STEP_SCAN_ARRIVED &&
        all->at == load->run_start)
        adopt_run(load);
    (void)step_scan(all, SIZE_MAX, load->source->size, true);
    if (all->arena.failed)
        return FAIL_MEMORY(error);
    cursor->at = all->bytes + all->at;
    load->index->data_end = all->at;
    return (step_accept(cursor, "ENDSEC") && step_accept(cursor, ";")) ||
           refuse_record(load, *cursor, error);
}

static bool walk_header(struct load *load, struct step_cursor *cursor, struct error *error)
{
    if (step_peek_token(cursor) == STEP_END)
        return FAIL(error, "the file is empty, but for blank space");
    if (!step_accept(cursor, "ISO-10303-21") || !step_accept(cursor, ";"))
        return refuse(load, *cursor, "ISO-10303-21; (the start of every IFC model)", error);
    if (!step_accept(cursor, "HEADER") || !step_accept(cursor, ";"))
        return refuse(load, *cursor, "HEADER;", error);
    while (!step_accept(cursor, "ENDSEC")) {
        struct step_cursor name = *cursor;
        const size_t start = offset_of(load, cursor);
        step_keyword keyword = STEP_UNKNOWN_KEYWORD;

        if (step_accept(&name, "FILE_NAME"))
            load->index->file_name = start;
        else if (step_accept(&name, "FILE_SCHEMA"))
            load->index->file_schema = start;
        else if (step_peek(&name) == '#')
            return refuse(load, name, "the header's ENDSEC;", error);
        if (!step_skip_statement(cursor, load->all.keywords, &keyword))
            return FAIL_AT(error, line_of(load, start), "the file is cut short in its header");
        cursor->starved = false;
    }
    return step_accept(cursor, ";") || refuse(load, *cursor, "';'", error);
}

/* Passes a section whose contents we do not need. Its strings and <addresses> may hold anything. */
static bool skip_section(const struct load *load, struct step_cursor *cursor, struct error *error)
{
    for (int byte = step_peek_token(cursor); byte != STEP_END; byte = step_peek_token(cursor)) {
        struct step_cursor after = *cursor;

        if (step_accept(&after, "ENDSEC") && step_accept(&after, ";")) {
            *cursor = after;
            return true;
        }
        if (byte == '<')
            cursor->at += strcspn(cursor->at, ">");
        else if (byte != '\'')
            cursor->at++;
        else if (!step_skip_string(cursor))
            break;
    }
    return refuse(load, *cursor, "ENDSEC;", error);
}

/* The 2016 edition of STEP allows these sections beside DATA. */
static bool skip_other_sections(struct load *load, struct step_cursor *cursor, struct error *error)
{
    for (;;) {
        if (step_accept(cursor, "REFERENCE")) {
            const size_t start = offset_of(load, cursor);

            if (!step_accept(cursor, ";") || !step_accept(cursor, "ENDSEC") ||
                !step_accept(cursor, ";"))
                return FAIL_AT(error, line_of(load, start),
                               "the REFERENCE section takes records from other files, which "
                               "ifcports does not read; export the model as one file");
            continue;
        }
        if (step_accept(cursor, "SIGNATURE"))
            load->index->is_signed = true;
        else if (!step_accept(cursor, "ANCHOR"))
            return true;
        if (!skip_section(load, cursor, error))
            return false;
    }
}

/* A signature follows the end of the file, as a section or, for older readers, in a comment. */
static bool has_signature(const char *trailer)
{
    while (*trailer && !ascii_starts_with(trailer, "SIGNATURE"))
        trailer++;
    while (*trailer && !ascii_starts_with(trailer, "ENDSEC"))
        trailer++;
    return *trailer != '\0';
}

static bool walk_sections(struct load *load, struct error *error)
{
    const char *bytes = load->source->bytes;
    struct step_cursor cursor = {bytes, bytes + load->source->size, false};
    step_keyword keyword = STEP_UNKNOWN_KEYWORD;

    /* Tools that add a byte order mark do not always look whether there is one. */
    while (strncmp(cursor.at, "\xEF\xBB\xBF", 3) == 0)
        cursor.at += 3;
    if (!walk_header(load, &cursor, error) || !skip_other_sections(load, &cursor, error))
        return false;
    do {
        if (!step_accept(&cursor, "DATA") ||
            !step_skip_statement(&cursor, load->all.keywords, &keyword))
            return refuse(load, cursor, load->index->data_end ? "END-ISO-10303-21;" : "DATA;",
                          error);
        if (!walk_records(load, &cursor, error) || !skip_other_sections(load, &cursor, error))
            return false;
    } while (!step_accept(&cursor, "END-ISO-10303-21"));
    load->index->is_signed |= has_signature(cursor.at);
    return true;
}

/* Of all repeated numbers, names the one that a reader from the top meets first. */
static bool refuse_repeats(const struct load *load, struct error *error)
{
    const pair_array *records = &load->all.in_order;
    struct {
        step_id id;
        size_t first;
        size_t second;
    } worst = {0, 0, SIZE_MAX};

    for (size_t i = 1; i < records->count; i++) {
        const step_id id = records->items[i].key;

        if (records->items[i - 1].key != id)
            continue;
        size_t first = step_offset_of(&records->items[i - 1]);
        for (; i < records->count && records->items[i].key == id; i++) {
            const size_t offset = step_offset_of(&records->items[i]);
            const size_t second = offset > first ? offset : first;

            first = offset < first ? offset : first;
            if (second < worst.second) {
                worst.id = id;
                worst.first = first;
                worst.second = second;
            }
        }
    }
    return worst.second == SIZE_MAX ||
           FAIL_AT(error, line_of(load, worst.second),
                   "instance number " STEP_ID " is used twice; the first is on line %zu", worst.id,
                   line_of(load, worst.first));
}

static bool build(struct load *load, struct error *error)
{
    const int failure = step_scan_shares(load->source, load->options, &load->run, &load->run_start);

    if (interrupt_pending())
        return FAIL(error, "interrupted");
    if (failure)
        return failure == ENOMEM ? FAIL_MEMORY(error) : FAIL(error, "%s", strerror(failure));
    if (!walk_sections(load, error))
        return false;
    step_scan_settle(&load->all);
    load->index->records = load->all.in_order;
    if (load->all.arena.failed || !pairs_index(&load->all.arena, &load->index->records,
                                               load->options->threads, &load->index->directory))
        return FAIL_MEMORY(error);
    return !load->index->directory.has_repeats || refuse_repeats(load, error);
}

bool step_index_build(struct arena *arena, const struct step_source *source,
                      const struct step_keywords *keywords, const struct step_load_options *options,
                      struct step_index *index, struct error *error)
{
    struct load load = {
        .source = source,
        .options = options,
        .all = {.bytes = source->bytes,
                .keywords = keywords,
                .use_vectors = !options->portable && step_scan_has_vectors()},
        .index = index,
    };

    *index = (struct step_index){0};
    load.run = load.all;
    const bool built = build(&load, error);
    arena_free(&load.run.arena);
    arena_adopt(arena, &load.all.arena);
    return built;
}
