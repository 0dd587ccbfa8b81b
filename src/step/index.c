/*
 * Each thread reads its share of the file a piece at a time, and scans the piece while it is in
 * cache. It cannot know whether its share starts inside a string or a comment, so it guesses where
 * a record starts. One pass then walks the sections from the top, and takes a share's records over
 * only if it arrives at exactly that guess; otherwise it scans the share again.
 */
#include "step/index.h"

#include "base/interrupt.h"
#include "base/parallel.h"

#include <stdalign.h>

enum {
    USUAL_PIECE = 256 << 10,
    PIECES_PER_THREAD = 4,
    BYTES_PER_RECORD = 40, /* a low guess, so that the index seldom has to move */
    CACHE_LINE = 64,
};

struct share {
    alignas(CACHE_LINE) struct step_scanner scanner;
    size_t begin;
    size_t end;
    size_t guess; /* 0 while there is none */
    int failure;  /* an errno */
};

struct load {
    struct share shares[PARALLEL_MOST_THREADS];
    const struct step_source *source;
    const struct step_load_options *options;
    size_t piece_size;
    size_t share_count;
    size_t next_share; /* the first that the walk has not passed */
    struct step_scanner all;
    struct step_index *index;
};

/* The first '#' in this stretch that follows a ';' and perhaps a line end; or 0. */
static size_t guess_start(const char *bytes, size_t begin, size_t end)
{
    for (size_t at = begin; at < end; at++) {
        if (bytes[at] != ';')
            continue;
        while (at + 1 < end && (bytes[at + 1] == '\r' || bytes[at + 1] == '\n'))
            at++;
        if (at + 1 < end && bytes[at + 1] == '#')
            return at + 1;
    }
    return 0;
}

static void scan_share(void *context, size_t number)
{
    struct load *load = context;
    struct share *share = &load->shares[number];
    struct step_scanner *scanner = &share->scanner;
    const size_t room =
        (number == 0 ? load->source->size : share->end - share->begin) / BYTES_PER_RECORD;
    size_t worth_scanning = 0;

    (void)ARRAY_RESERVE(&scanner->arena, &scanner->in_order, room);
    for (size_t done = share->begin;
         done < share->end && !share->failure && !interrupt_pending();) {
        const size_t length =
            share->end - done < load->piece_size ? share->end - done : load->piece_size;

        share->failure = step_source_fill(load->source, done, length);
        if (!share->guess) {
            share->guess = guess_start(scanner->bytes, done, done + length);
            scanner->at = share->guess;
        }
        done += length;
        if (share->guess && done >= worth_scanning) {
            const bool starved = step_scan(scanner, SIZE_MAX, done, false) == STEP_SCAN_STARVED;

            /* A record of many pieces is tried again only when twice as much of it is there. */
            worth_scanning = starved ? done + (done - scanner->at) : SIZE_MAX;
        }
        if (number == 0 && load->options->progress)
            load->options->progress(load->options->progress_context,
                                    (double)done / (double)share->end);
    }
    step_scan_settle(scanner);
}

static void scan_shares(struct load *load)
{
    const size_t size = load->source->size;
    size_t count = size / (PIECES_PER_THREAD * load->piece_size);

    if (count > load->options->threads)
        count = load->options->threads;
    if (count > PARALLEL_MOST_THREADS)
        count = PARALLEL_MOST_THREADS;
    load->share_count = count > 0 ? count : 1;
    for (size_t i = 0; i < load->share_count; i++) {
        load->shares[i].scanner = load->all;
        load->shares[i].begin = size / load->share_count * i;
        load->shares[i].end = i + 1 < load->share_count ? size / load->share_count * (i + 1) : size;
    }
    parallel_run(load->options->threads, load->share_count, scan_share, load);
}

static void take_over(struct step_scanner *all, struct step_scanner *share)
{
    all->at = share->at;
    if (all->in_order.count < share->in_order.count && all->in_order.count < BYTES_PER_RECORD) {
        /* The first share has room for the whole index, so it is not copied. */
        const pair_array few = all->in_order;

        arena_adopt(&all->arena, &share->arena);
        all->in_order = share->in_order;
        pairs_merge(&all->arena, &all->in_order, &few);
    } else {
        pairs_merge(&all->arena, &all->in_order, &share->in_order);
        arena_finish(&share->arena, &all->arena);
    }
}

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

static bool walk_records(struct load *load, struct step_cursor *cursor, struct error *error)
{
    struct step_scanner *all = &load->all;

    all->at = offset_of(load, cursor);
    for (;;) {
        while (load->next_share < load->share_count &&
               load->shares[load->next_share].guess < all->at)
            load->next_share++;
        struct share *share =
            load->next_share < load->share_count ? &load->shares[load->next_share] : NULL;
        const enum step_scan_stop stop =
            step_scan(all, share ? share->guess : SIZE_MAX, load->source->size, true);

        if (!share || stop != STEP_SCAN_ARRIVED)
            break;
        load->next_share++;
        if (all->at == share->guess)
            take_over(all, &share->scanner);
    }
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

static bool walk_sections(struct load *load, struct error *error)
{
    const char *bytes = load->source->bytes;
    struct step_cursor cursor = {bytes, bytes + load->source->size, false};
    step_keyword keyword = STEP_UNKNOWN_KEYWORD;

    /* Tools that add a byte order mark do not always look whether there is one. */
    while (strncmp(cursor.at, "\xEF\xBB\xBF", 3) == 0)
        cursor.at += 3;
    if (!walk_header(load, &cursor, error))
        return false;
    do {
        if (!step_accept(&cursor, "DATA") ||
            !step_skip_statement(&cursor, load->all.keywords, &keyword))
            return refuse(load, cursor, load->index->data_end ? "END-ISO-10303-21;" : "DATA;",
                          error);
        if (!walk_records(load, &cursor, error))
            return false;
    } while (!step_accept(&cursor, "END-ISO-10303-21"));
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
    scan_shares(load);
    if (interrupt_pending())
        return FAIL(error, "interrupted");
    for (size_t i = 0; i < load->share_count; i++) {
        if (load->shares[i].failure)
            return FAIL(error, "%s", strerror(load->shares[i].failure));
    }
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
        .piece_size = options->piece_size ? options->piece_size : USUAL_PIECE,
        .all = {.bytes = source->bytes,
                .keywords = keywords,
                .use_vectors = !options->portable && step_scan_has_vectors()},
        .index = index,
    };

    *index = (struct step_index){0};
    const bool built = build(&load, error);
    for (size_t i = 0; i < load.share_count; i++)
        arena_free(&load.shares[i].scanner.arena);
    arena_adopt(arena, &load.all.arena);
    return built;
}
