#include "step/file.h"

#include "base/ascii.h"
#include "base/parallel.h"
#include "step/escape.h"

#include <stdlib.h>

static bool fits_prefix(const struct step_file *file, struct error *error)
{
    const pair_array *records = &file->index.records;
    const struct pair *last = records->count > 0 ? &records->items[records->count - 1] : NULL;

    return !last || step_id_in(file->prefix, last->key) ||
           FAIL_AT(error,
                   step_line_at(file->source.bytes, file->source.bytes + step_offset_of(last)),
                   "instance number " STEP_ID " is too high for a file that is opened with others; "
                   "the limit is %" PRIu64,
                   last->key, STEP_HIGHEST_SHARED_NUMBER);
}

/* Ends the load that `is_open` tells about; the file is freed on failure. */
static struct step_file *load(struct step_file *file, bool is_open,
                              const struct step_load_options *options, struct error *error)
{
    if (is_open) {
        step_keywords_init(&file->keywords, options->vocabulary);
        /* UTF-16 has been turned into UTF-8 by now. */
        file->encoding = file->source.utf16 ? NULL : options->encoding;
        file->threads = options->threads > 0 ? options->threads : 1;
        file->prefix = options->prefix;
        is_open = step_index_build(&file->arena, &file->source, &file->keywords, options,
                                   &file->index, error) &&
                  fits_prefix(file, error);
        if (!step_source_close(&file->source))
            is_open = FAIL(error,
                           "the file changed while it was read; try again when the export is done");
    }
    if (is_open)
        return file;
    if (!file)
        (void)FAIL_MEMORY(error);
    step_close(file);
    return NULL;
}

struct step_file *step_open(const char *path, const struct step_load_options *options,
                            struct error *error)
{
    struct step_file *file = calloc(1, sizeof *file);

    return load(file, file && step_source_open(&file->arena, path, &file->source, error), options,
                error);
}

struct step_file *step_open_memory(const char *bytes, size_t size,
                                   const struct step_load_options *options, struct error *error)
{
    struct step_file *file = calloc(1, sizeof *file);

    return load(file, file && step_source_copy(&file->arena, bytes, size, &file->source, error),
                options, error);
}

void step_close(struct step_file *file)
{
    if (file)
        arena_free(&file->arena);
    free(file);
}

/* Where a record starts. One from the file runs on to the file's end. */
static struct step_version locate(const struct step_file *file, step_id id,
                                  const struct step_version *version)
{
    if (version)
        return *version;
    const struct pair *record = id ? step_entry_of(file, id) : NULL;
    if (!record)
        return (struct step_version){0};
    const size_t offset = step_offset_of(record);
    return (struct step_version){file->source.bytes + offset, file->source.size - offset,
                                 step_keyword_of(record)};
}

bool step_find(const struct step_file *file, step_id id, step_keyword *keyword)
{
    const struct step_version found = locate(file, id, step_version_of(file, id));

    if (keyword)
        *keyword = found.keyword;
    return found.text != NULL;
}

static const char *statement_end(const struct step_file *file, struct step_version statement)
{
    struct step_cursor cursor = {statement.text, statement.text + statement.length, false};
    step_keyword keyword = STEP_UNKNOWN_KEYWORD;
    step_id id = 0;

    (void)step_read_id(&cursor, &id);
    (void)step_skip_statement(&cursor, &file->keywords, &keyword);
    while (cursor.at > statement.text && ascii_is_space(cursor.at[-1]))
        cursor.at--;
    return cursor.at;
}

/*
 * Nearly every record can be decoded in place. One that fails may only hold line breaks or
 * comments, so it is tried again without them.
 */
static bool decode(const struct step_file *file, struct step_version statement, struct arena *arena,
                   struct step_record *record)
{
    record->keyword = statement.keyword;
    if (step_parse(statement.text, statement.text + statement.length, &file->keywords, record))
        return true;
    const struct buffer clean =
        step_clean(arena, statement.text, statement_end(file, statement), NULL);
    const char *text = buffer_text(&clean);
    return step_parse(text, text + clean.length, &file->keywords, record);
}

bool step_read(const struct step_file *file, step_id id, struct arena *arena,
               struct step_record *record)
{
    const struct step_version found = locate(file, id, step_version_of(file, id));

    record->id = id;
    if (found.text)
        return decode(file, found, arena, record);
    *record = (struct step_record){.id = id, .name = ""};
    return false;
}

PREFETCHER void prefetch_around(const void *items, size_t size, size_t offset, size_t reach)
{
    enum { CACHE_LINE = 64 };
    const size_t end = offset + reach + CACHE_LINE < size ? offset + reach + CACHE_LINE : size;

    for (size_t at = offset > reach ? offset - reach : 0; at < end; at += CACHE_LINE)
        __builtin_prefetch((const char *)items + at);
}

void step_prefetch(const struct step_file *file, step_id soon, step_id later, bool surroundings)
{
    enum { INDEX_REACH = 192, TEXT_REACH = 512 };
    const pair_array *records = &file->index.records;
    const struct pair *record = step_entry_of(file, later);

    if (record)
        prefetch_around(records->items, records->count * sizeof *record,
                        (size_t)(record - records->items) * sizeof *record,
                        surroundings ? INDEX_REACH : 0);
    record = step_entry_of(file, soon);
    if (record)
        prefetch_around(file->source.bytes, file->source.size, step_offset_of(record) + 64,
                        surroundings ? TEXT_REACH : 64);
}

bool step_read_header(const struct step_file *file, size_t offset, struct arena *arena,
                      struct step_record *record)
{
    const struct step_version statement = {file->source.bytes + offset, file->source.size - offset,
                                           STEP_UNKNOWN_KEYWORD};

    *record = (struct step_record){0};
    return offset > 0 && decode(file, statement, arena, record);
}

const char *step_text(const struct step_file *file, struct step_value value, struct arena *arena)
{
    value = step_untyped(value);
    if (value.kind == STEP_STRING)
        return step_unescape(arena, value.text + 1, value.length - 2, file->encoding);
    if (value.kind != STEP_ENUM)
        return NULL;
    struct buffer name = {.arena = arena};
    for (size_t i = 1; i + 1 < value.length; i++)
        buffer_add_char(&name, ascii_upper(value.text[i]));
    return buffer_text(&name);
}

struct step_version step_raw(const struct step_file *file, step_id id,
                             const struct step_version *version)
{
    struct step_version found = locate(file, id, version);

    if (found.text && !version)
        found.length = (size_t)(statement_end(file, found) - found.text);
    return found;
}

const char *step_line(const struct step_file *file, step_id id, const struct step_version *version,
                      struct arena *arena)
{
    const struct step_version raw = step_raw(file, id, version);
    struct buffer line = {.arena = arena};

    for (size_t i = 0; raw.text && i < raw.length; i++) {
        if (raw.text[i] != '\n' && raw.text[i] != '\r')
            buffer_add_char(&line, raw.text[i]);
    }
    return raw.text ? buffer_text(&line) : NULL;
}

struct selection {
    const struct step_file *file;
    const bool *wanted;
    size_t share_count;
    struct arena arenas[PARALLEL_MOST_THREADS];
    pair_array found[PARALLEL_MOST_THREADS];
};

static void select_share(void *context, size_t share)
{
    enum { FEW = 256, USUAL_RARITY = 8 };
    struct selection *selection = context;
    const pair_array records = selection->file->index.records;
    const bool *wanted = selection->wanted;
    const size_t end = records.count * (share + 1) / selection->share_count;
    struct arena arena = {0};
    pair_array found = {0};

    for (size_t i = records.count * share / selection->share_count; i < end; i++) {
        const struct pair *record = &records.items[i];

        pairs_prefetch_ahead(records.items, i, end);
        if (!wanted[step_keyword_of(record)])
            continue;
        /* A search finds either a few records or very many, and a large list is slow to grow. */
        if (found.count == FEW)
            (void)ARRAY_RESERVE(&arena, &found, records.count / USUAL_RARITY);
        const step_id id = step_id_in(selection->file->prefix, record->key);
        if (!step_version_of(selection->file, id))
            ARRAY_PUSH(&arena, &found, (struct pair){id, record->value});
    }
    selection->arenas[share] = arena;
    selection->found[share] = found;
}

pair_array step_select(const struct step_file *file, const bool wanted[STEP_MOST_KEYWORDS],
                       struct arena *arena)
{
    enum { WORTH_THREADS = 100000 };
    const bool is_large = file->index.records.count > WORTH_THREADS && file->threads > 1 &&
                          file->threads <= PARALLEL_MOST_THREADS;
    struct selection selection = {
        .file = file, .wanted = wanted, .share_count = is_large ? file->threads : 1};
    pair_array added = {0};

    parallel_run(file->threads, selection.share_count, select_share, &selection);
    arena_adopt(arena, &selection.arenas[0]);
    for (size_t i = 1; i < selection.share_count; i++) {
        pairs_merge(arena, &selection.found[0], &selection.found[i]);
        arena_finish(&selection.arenas[i], arena);
    }
    for (size_t i = 0; i < file->patched.count; i++) {
        const struct step_version *version = step_version_of(file, file->patched.items[i]);

        if (version && version->text && wanted[version->keyword])
            ARRAY_PUSH(arena, &added,
                       (struct pair){file->patched.items[i], step_pack(0, version->keyword)});
    }
    pairs_sort(arena, &added);
    pairs_merge(arena, &selection.found[0], &added);
    return selection.found[0];
}

size_t step_line_number(const struct step_file *file, step_id id)
{
    const struct step_version original = locate(file, id, NULL);

    return original.text ? step_line_at(file->source.bytes, original.text) : 0;
}
