/*
 * Transactions on the model, and undo. An edit only ever replaces the text of records in the file's
 * patch, and the editor logs each replacement with the text before and after. Undo and roll-back
 * put the earlier texts back, and the graph is then derived again for those records.
 */
#ifndef IFCPORTS_EDIT_EDITOR_H
#define IFCPORTS_EDIT_EDITOR_H

#include "base/error.h"
#include "check/waivers.h"
#include "edit/before.h"
#include "edit/revision.h"
#include "ifc/guid.h"

/* One record, before and after. A NULL version means "as in the file". */
struct edit_change {
    step_id id;
    const struct step_version *before;
    const struct step_version *after;

    /* Where a version is a working text, which is changed in place: the revision that is meant. */
    const struct edit_revision *before_revision;
    const struct edit_revision *after_revision;
};

typedef ARRAY(struct edit_change) edit_changes;

/* A point in the editor's logs, to roll back to. */
struct edit_mark {
    size_t changes;
    size_t lines;
    uint64_t next_number;
    const struct check_waiver *waivers;
};

/* One undo step: all that happened between two marks. Or its part in one file of a building. */
struct edit_step {
    struct edit_mark begin;
    struct edit_mark end;
    const char *title;
    bool is_reversed; /* among the unsaved steps: it was saved, and then undone */
    bool is_part;
    size_t file; /* of a part */
};

typedef ARRAY(struct edit_step) edit_steps;

/* One edit in the log. edit/lines.h makes command lines of these. */
struct edit_entry {
    const char *line;   /* of a waiver or of restored records, which are no edits; else NULL */
    size_t file;        /* that such a line is about */
    size_t changes_end; /* how long the log of changes was after it */
    struct edit edit;
    const char *records; /* the keys that its records had before it, as words of its line */
    const char *summary; /* what the verb said at the time: see edit_summary */
    step_id created;     /* the port, connection, link or system */
    struct edit_before before;
    bool continues; /* it is one decision with the entry before it: both apply, or neither */

    /* For an edit from before a `reload`, which the present model may or may not have. */
    bool is_inherited;
    bool stood; /* it made a difference to the model that it was made on */
};

struct editor {
    struct arena arena;
    struct arena scratch;    /* for one edit at a time */
    struct arena refreshing; /* for one refresh of the graph at a time */
    struct net *net;
    const char *author;

    /* Undo restores the waivers with the records, so the list is replaced and never changed. */
    const struct check_waiver *waivers;

    edit_changes changes;          /* every change that was committed, and those under way */
    ARRAY(struct edit_entry) done; /* the edits that made those changes */
    size_t refreshed;              /* how many of the changes the graph has seen */
    edit_steps inherited; /* saved before a `reload`: they have entries, but cannot be undone */
    edit_steps history;
    size_t position;    /* the steps before it are done, the rest undone */
    edit_steps unsaved; /* what leads from the saved files to this model: each is a step's part */

    /* If set, what summaries call some records: id -> the name that it had as the command began. */
    const struct map *held_names;

    struct map working_texts; /* the address of a version -> the edit_working_text that holds it */

    uint64_t next_number; /* above that of every new record, in whichever file */
    struct map wanted;    /* numbers that broken records name, which a new record must not take */
    struct map owner_histories; /* a file's prefix -> the one that its new records name */
    struct map shared;          /* the hash of a new direction's or property's text -> its number */
    struct ifc_guid_source guids;
};

static inline struct step_file *editor_file_with(const struct editor *editor, step_id id)
{
    return net_model_with(editor->net, id)->file;
}

void editor_free(struct editor *editor);

struct edit_mark editor_mark(const struct editor *editor);
bool editor_changed_since(const struct editor *editor, struct edit_mark mark);

/* Takes back all since the mark. It cannot fail, but the graph may then need loading again. */
void editor_roll_back(struct editor *editor, struct edit_mark mark);

/* Makes all since the mark one undo step, if anything changed. On failure it is rolled back. */
bool editor_commit(struct editor *editor, struct edit_mark mark, const char *title,
                   struct error *error);

/* These set `title` to that of the step. */
bool editor_undo(struct editor *editor, const char **title, struct error *error);
bool editor_redo(struct editor *editor, const char **title, struct error *error);

static inline bool editor_is_modified(const struct editor *editor)
{
    return editor->unsaved.count > 0;
}

/* The same for one file, by its place in the building. */
bool editor_has_modified(const struct editor *editor, size_t file);

void editor_note_saved(struct editor *editor, size_t file);

/* How long the log of changes was before the entry at this place, which is among the step's. */
static inline size_t editor_changes_before(const struct editor *editor,
                                           const struct edit_step *step, size_t entry)
{
    return entry > step->begin.lines ? editor->done.items[entry - 1].changes_end
                                     : step->begin.changes;
}

/* Whether the entry at this place in the log, which is among the step's, bears on its part. */
bool editor_step_has_entry(const struct editor *editor, const struct edit_step *step, size_t entry);

/* The parts of the steps that are done and saved. */
edit_steps editor_steps_saved(const struct editor *editor, struct arena *arena);

/* The inherited steps, and then those of the history that are not undone. */
edit_steps editor_steps_done(const struct editor *editor, struct arena *arena);

/* Each record that differs from the last save, by rising number. */
edit_changes editor_unsaved_changes(const struct editor *editor, struct arena *arena);

/* Each record that differs from what it was at the mark, by rising number. */
edit_changes editor_changes_since(const struct editor *editor, struct edit_mark mark,
                                  struct arena *arena);

/* Each record that a step changes, by rising number. */
edit_changes editor_changes_in(const struct editor *editor, const struct edit_step *step,
                               struct arena *arena);

/* Replaces or adds a record; NULL text removes it. False if memory runs out. */
bool editor_put(struct editor *editor, step_id id, const char *text, size_t length);

/*
 * The same for a long list of members. The revision's parent must be the present one of its text.
 */
bool editor_put_revision(struct editor *editor, const struct edit_revision *revision);

/* The present revision of a record that is a working text; else NULL. */
const struct edit_revision *editor_revision_of(const struct editor *editor, step_id id);

/* Brings the graph up to date with the records that were put. False if memory runs out. */
bool editor_refresh(struct editor *editor);

/* Logs a command that is no edit of the verb table. */
void editor_log(struct editor *editor, size_t file, const char *line);

/* Marks the edits since `mark` as one decision, which a replay applies whole or not at all. */
void editor_group(struct editor *editor, struct edit_mark mark);

/* An id in this file that no record has, and that no broken reference names. */
step_id editor_new_id(struct editor *editor, const struct step_file *file);

#endif
