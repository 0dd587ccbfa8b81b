/*
 * Transactions on the patch, and their history. The graph follows each change, and undo is only
 * the patch run backwards.
 */
#ifndef IFCPORTS_EDIT_EDITOR_H
#define IFCPORTS_EDIT_EDITOR_H

#include "base/error.h"
#include "check/waivers.h"
#include "net/graph.h"

struct edit_change {
    step_id id;
    const struct step_version *before;
    const struct step_version *after;
};

typedef ARRAY(struct edit_change) edit_changes;

/* A point in the editor's logs, to roll back to. */
struct edit_mark {
    size_t changes;
    size_t lines;
    step_id next_id;
    const struct check_waiver *waivers;
};

/* One undo step: all that happened between two marks. */
struct edit_step {
    struct edit_mark begin;
    struct edit_mark end;
    const char *title;
    bool is_reversed; /* among the unsaved steps: it was saved, and then undone */
};

struct editor {
    struct arena arena;
    struct ifc_model *model;
    struct net *net;
    const char *author;

    /* Undo restores the waivers with the records, so the list is replaced and never changed. */
    const struct check_waiver *waivers;

    edit_changes changes; /* every change that was committed, and those under way */
    string_array lines;   /* the same as commands */
    size_t refreshed;     /* how many of the changes the graph has seen */
    ARRAY(struct edit_step) history;
    size_t position;                 /* the steps before it are done, the rest undone */
    ARRAY(struct edit_step) unsaved; /* the way from the file on disk to the model in memory */

    step_id next_id;   /* 0 until the first new record */
    struct map wanted; /* numbers that broken records name, which a new record must not take */
    step_id owner_history;
};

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

void editor_note_saved(struct editor *editor);

/* Each record that differs from the last save, by rising number. */
edit_changes editor_unsaved_changes(const struct editor *editor, struct arena *arena);

/* The same since a mark. */
edit_changes editor_changes_since(const struct editor *editor, struct edit_mark mark,
                                  struct arena *arena);

/* Appends the commands that do a step. A reversed one has none but `mend records`. */
void editor_add_lines(const struct editor *editor, const struct edit_step *step,
                      struct arena *arena, string_array *lines);

/* For the edits themselves. NULL text removes the record. These two fail only for lack of memory.
 */
bool editor_put(struct editor *editor, step_id id, const char *text, size_t length);
bool editor_refresh(struct editor *editor);

void editor_log(struct editor *editor, const char *line);
step_id editor_new_id(struct editor *editor);

#endif
