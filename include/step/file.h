/*
 * A STEP file: its bytes, the index of its records, and a patch of edits over them. The bytes never
 * change. Reading a record looks in the patch first, and decodes only that record.
 * Any number of threads may read at once, each with its own arena.
 */
#ifndef IFCPORTS_STEP_FILE_H
#define IFCPORTS_STEP_FILE_H

#include "base/paged_map.h"
#include "step/index.h"
#include "step/value.h"

/* What the patch holds for one record. NULL in its place means "as in the file". */
struct step_version {
    const char *text; /* from '#' to ';', or NULL where the record is removed */
    size_t length;
    step_keyword keyword;
};

struct step_file {
    struct arena arena;
    struct step_source source;
    struct step_index index;
    struct step_keywords keywords;
    const char *encoding;
    unsigned threads;
    step_prefix prefix;
    struct paged_map patch; /* id -> struct step_version */
    step_id_array patched;  /* every id that was ever in the patch */
    struct step_uses *uses;
};

/* The caller owns the file. NULL on failure; the error has the line, but not the file's name. */
struct step_file *step_open(const char *path, const struct step_load_options *options,
                            struct error *error);
struct step_file *step_open_memory(const char *bytes, size_t size,
                                   const struct step_load_options *options, struct error *error);

/* Accepts NULL. */
void step_close(struct step_file *file);

/* A record's entry in the index; NULL where the loaded bytes have none. */
static inline const struct pair *step_entry_of(const struct step_file *file, step_id id)
{
    return pairs_find(&file->index.directory, id ^ (step_id)file->prefix << STEP_PREFIX_SHIFT);
}

/* Whether there is such a record; `keyword` may be NULL. */
bool step_find(const struct step_file *file, step_id id, step_keyword *keyword);

/* False where the record is missing, and also, with `fault` set, where it cannot be decoded. */
bool step_read(const struct step_file *file, step_id id, struct arena *arena,
               struct step_record *record);

/*
 * For a loop through a file far larger than the cache. It starts fetching the index entry of the
 * record `later`, and the text of the record `soon`. With `surroundings` it also fetches their
 * neighbours, since exporters write a record beside those that it refers to.
 */
void step_prefetch(const struct step_file *file, step_id soon, step_id later, bool surroundings);

/* Reads FILE_NAME or FILE_SCHEMA, given the offset that the index holds for it. */
bool step_read_header(const struct step_file *file, size_t offset, struct arena *arena,
                      struct step_record *record);

/* A string as UTF-8, or an enumeration's name in upper case, typed or not; else NULL. */
const char *step_text(const struct step_file *file, struct step_value value, struct arena *arena);

/*
 * The bytes of one version of a record (NULL for the file's own), with their line breaks and
 * comments. `text` is NULL where there is no such record.
 */
struct step_version step_raw(const struct step_file *file, step_id id,
                             const struct step_version *version);

/* The same on one line, or NULL. */
const char *step_line(const struct step_file *file, step_id id, const struct step_version *version,
                      struct arena *arena);

/* The records whose keyword is marked in `wanted`, by rising id, which is the key. */
pair_array step_select(const struct step_file *file, const bool wanted[STEP_MOST_KEYWORDS],
                       struct arena *arena);

/* The line of the file that a record starts on, or 0 for a new record. */
size_t step_line_number(const struct step_file *file, step_id id);

static inline const struct step_version *step_version_of(const struct step_file *file, step_id id)
{
    return paged_map_get(&file->patch, id).pointer;
}

#endif
