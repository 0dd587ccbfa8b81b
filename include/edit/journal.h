/*
 * The unsaved edits of a browser, kept on disk as they are made, so that a crash loses none.
 * Each browser has a file of its own for each model under $XDG_STATE_HOME/ifcports, and holds a
 * lock on it.
 */
#ifndef IFCPORTS_EDIT_JOURNAL_H
#define IFCPORTS_EDIT_JOURNAL_H

#include "base/file.h"
#include "edit/editor.h"

struct journal;

/* What the journals of one model hold, as a browser finds them on opening it. */
struct journal_survey {
    bool is_open_elsewhere;
    const char *path;        /* of the latest journal that was left with edits in it, or NULL */
    size_t steps;            /* how many it holds */
    string_array lines;      /* their commands */
    struct file_stamp stamp; /* of the model, when they were made */
    const char *model_path;  /* where the model was then, or NULL */
    struct file_stamp saved; /* see journal_expect; its device is not kept */
    bool has_moved;          /* that is not where it is now */
};

/*
 * For each path, finds the journals made for it, and those whose model has been moved or renamed to
 * it. A path may be NULL. `surveys` has room for as many. A journal made for one of the paths that
 * cannot be read is an error, and is left alone.
 */
bool journal_survey(const string_array *model_paths, struct arena *arena,
                    struct journal_survey *surveys, struct error *error);

typedef ARRAY(struct journal_survey) journal_surveys;

/* The journals of all models that were left with edits in them, and can be read. */
journal_surveys journal_survey_all(struct arena *arena);

/* NULL where none can be made. */
struct journal *journal_start(const char *model_path, struct error *error);

/* Writes the editor's unsaved steps in one file of the building, which has this `stamp`. */
bool journal_follow(struct journal *journal, const struct editor *editor, size_t file,
                    struct file_stamp stamp, struct error *error);

/*
 * Notes that a file with this stamp, which has all the edits, is about to replace the model. Once
 * it has, the journal counts as empty, even if the program is killed at that moment.
 */
void journal_expect(struct journal *journal, struct file_stamp saved);

/* For a new editor: the next journal_follow writes the file anew. */
void journal_restart(struct journal *journal);

/* Keeps the file only if it holds edits and `keep` is set. Accepts NULL. */
void journal_end(struct journal *journal, bool keep);

#endif
