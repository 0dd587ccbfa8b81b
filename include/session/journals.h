/* The journals of an open building: one for each file, so that each can also be recovered alone. */
#ifndef IFCPORTS_SESSION_JOURNALS_H
#define IFCPORTS_SESSION_JOURNALS_H

#include "edit/journal.h"
#include "session/document.h"

struct journals_file {
    struct journal *journal; /* or NULL */
    const char *path;        /* of the model that it was started for */
};

/* A zeroed one has no journals. */
struct journals {
    struct arena arena;
    ARRAY(struct journals_file) files; /* in the document's order */
    string_array
        recovered; /* the paths of recovered journals, to delete once their edits are safe */
};

/*
 * Starts the journal of one file, unless it runs already or the model is from a pipe. After a
 * failure it may be called again, but only the first failure for a path is reported.
 */
bool journals_start(struct journals *journals, const struct document *document, size_t file,
                    struct error *error);

/* The journal of one file, or NULL. */
struct journal *journals_of(const struct journals *journals, size_t file);

/* Writes the unsaved edits to the journals that run. */
bool journals_follow(struct journals *journals, const struct document *document,
                     struct error *error);

/* Whether there are unsaved edits, and all of them have a journal. */
bool journals_hold_edits(const struct journals *journals, const struct document *document);

/* For a new document. That of the tutor's next lesson may have fewer files. */
void journals_restart(struct journals *journals, size_t file_count);

/* Keeps only those that hold edits, and only if `keep` is set. */
void journals_end(struct journals *journals, bool keep);

/* What earlier sessions have left for each of the document's files; NULL on failure. */
const struct journal_survey *journals_survey(const struct document *document, struct arena *arena,
                                             struct error *error);

#endif
