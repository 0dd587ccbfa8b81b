/* Changes to a file's records. Every version lives as long as the file, so undo is a swap back. */
#ifndef IFCPORTS_STEP_PATCH_H
#define IFCPORTS_STEP_PATCH_H

#include "step/file.h"

/*
 * A version that holds a copy of `text`; or, for no text, one that removes the record. NULL where
 * memory runs out.
 */
const struct step_version *step_version_new(struct step_file *file, const char *text,
                                            size_t length);

/* Makes `version` the current one. Only the first patch of a number can fail, so undo cannot. */
bool step_patch(struct step_file *file, step_id id, const struct step_version *version);

/* A record decoded so that parts of it can be replaced while all other bytes stay. */
struct step_splice {
    struct step_record record;
    struct step_version raw;
    const char *clean; /* the text that the record's values point into */
    step_origins
        origins;        /* where each byte of it stands in the raw text; empty if they are alike */
    const char *copied; /* how far the raw text has gone into the result */
    struct buffer result;
};

bool step_splice_open(const struct step_file *file, step_id id, struct arena *arena,
                      struct step_splice *splice);

/* Where a byte of the record's values stands in the raw text. */
const char *step_splice_origin(const struct step_splice *splice, const char *at);

/* Replaces from `start` to `end`, both within the record's values. Go from left to right. */
void step_splice_replace(struct step_splice *splice, const char *start, const char *end,
                         const char *text);

/* The record's new text. */
const struct buffer *step_splice_finish(struct step_splice *splice);

#endif
