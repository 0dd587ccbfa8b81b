/* What commands work on: a document, where the user is in it, and a way to ask the user things. */
#ifndef IFCPORTS_SESSION_SESSION_H
#define IFCPORTS_SESSION_SESSION_H

#include "query/filter.h"
#include "repair/plan.h"
#include "session/journals.h"

struct session_options {
    struct document_options document;
    bool as_json;
    bool as_csv;
    bool is_ascii;
    bool is_read_only;
    bool has_author_option; /* --author was given, and wins over the config file */
    bool is_strict; /* --strict: warnings fail a check, and a line that does not fit a replay */
};

/* How a command asks the user. The browser supplies it; a batch run has none, and never asks. */
struct session_host {
    void *context;

    /* Gives the one of `keys` that was pressed, or 0. */
    int (*ask)(void *context, const char *question, const char *keys);

    /* Gives the index of the choice, or -1. */
    int (*choose)(void *context, const char *title, const string_array *choices);

    /* Lets the user strike rows out; false where they call the whole plan off. */
    bool (*review)(void *context, struct repair_plan *plan);

    /* Gives the path that the user types, or NULL. A host may lack this. */
    const char *(*ask_for_path)(void *context, const char *question, struct arena *arena);
};

/* Where the user is. `back` returns to an earlier one. */
struct session_place {
    step_id selection;
    string_array filter;
    step_id_array walk;     /* the elements of a walk's result, which narrow the browser */
    const char *walk_title; /* NULL where there is none */
};

struct session {
    struct arena arena;
    struct session_options options;
    struct document *document;
    const struct session_host *host; /* may be NULL */
    size_t width;                    /* of the output, or 0 */
    size_t height;

    struct session_place place;
    ARRAY(struct session_place) trail;
    uint64_t openings; /* counts how often the document was replaced */

    struct journals
        journals; /* the browser's. A batch run has them only for a save of several files */
    bool has_model_in_output; /* `save -` has run, so output that is lost means lost edits */
    bool has_quit;
    bool discards_edits;
};

/* The session owns the document from now on. */
void session_init(struct session *session, const struct session_options *options,
                  struct document *document);

/* Closes the document. The journal stays if it holds edits that were not discarded on purpose. */
void session_end(struct session *session);

/* Closes the old document, and forgets where the user was in it. */
void session_replace_document(struct session *session, struct document *document);

/* Remembers the present place for `back`. */
void session_remember(struct session *session);
bool session_go_back(struct session *session);

/* Whether a filter or a walk is in force. */
static inline bool session_is_narrowed(const struct session *session)
{
    return session->place.filter.count > 0 || session->place.walk_title;
}

/*
 * The model as those narrow it, and `terms` besides, which may be NULL. The columns that these name
 * are looked for in `table` first.
 */
bool session_view(struct session *session, const string_array *terms, enum query_table table,
                  struct arena *arena, struct query_view *view, struct error *error);

/* In the browser, writes the unsaved edits to the journal. Elsewhere it does nothing. */
bool session_keep_journal(struct session *session, struct error *error);

/* Keeps the journal after a command that succeeded. Gives a warning for the user, or NULL. */
const char *session_after_command(struct session *session, bool has_changed_records,
                                  struct arena *arena);

/* These change an option from now on, for this document and for one that replaces it. */
bool session_set_tolerance(struct session *session, const char *length, struct error *error);
bool session_set_author(struct session *session, const char *name, struct error *error);

/* A warning that the model is open in another browser, or has edits to recover; or NULL. */
const char *session_greeting(const struct session *session, struct arena *arena);

#endif
