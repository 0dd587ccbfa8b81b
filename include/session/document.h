/* One open building, of one file or several, with all that is derived from it: its graph, its
 * edits, its issues and waivers. */
#ifndef IFCPORTS_SESSION_DOCUMENT_H
#define IFCPORTS_SESSION_DOCUMENT_H

#include "check/check.h"
#include "check/waivers.h"
#include "edit/editor.h"
#include "session/project_effect.h"

struct document_options {
    const char *tolerance; /* a LENGTH; a bare number is in the model's unit */
    const char *author;
    string_array companions; /* the paths given with --with */
    struct project project;
    bool trusts_project; /* its lines have passed on another revision, and are not tested on this */
    struct step_load_options load; /* the vocabulary is filled in */
};

/* A script that was replayed, or the edits from before a `reload`. See command/replay/collect.h. */
struct document_script {
    string_array texts;
    size_t place;  /* how long the editor's log was before it */
    bool is_step;  /* it made the undo step that begins there */
    bool is_whole; /* it holds all that went before it, too */
};

enum { DOCUMENT_MOST_FILES = 1000 };

/* Where one of the building's models is kept. */
struct document_file {
    const char *name; /* for messages */
    const char *path; /* where `save` writes; NULL for a pipe or a built-in model */
    struct file_stamp stamp;
    struct file_stamp waivers_stamp;
    struct file_stamp link_waivers_stamp; /* of waivers beside a symbolic link to the model */
    const struct check_waiver
        *saved_waivers; /* the building's, when this file's were last stored */
    bool is_archive;
    bool has_warned_of_signature;
};

struct document {
    struct arena arena;
    const char *name; /* for messages */
    double tolerance;

    /* These two, and `net.files`, list the files in the same order. */
    struct document_file *files;
    struct ifc_model *models;
    size_t file_count;

    struct net net;
    struct measure_companion *companions; /* a list; the graph only borrows it */
    struct editor editor;
    ARRAY(struct document_script) scripts;

    struct project project; /* its lines are borrowed */
    struct project_effect effect;
    string_array warnings; /* of its files and the project's lines, from when it was opened */

    struct check_result issues;
};

/* The caller owns the document. NULL on failure; the error names the file. */
struct document *document_open(const char *path, const struct document_options *options,
                               struct error *error);

/* The same for several files, which are read at once. A NULL path stands for the demo. */
struct document *document_open_all(const string_array *paths,
                                   const struct document_options *options, struct error *error);
/* The same for models that are in memory. A name is only for messages and stems. */
struct document *document_from_text(const char *name, const char *text,
                                    const struct document_options *options, struct error *error);
struct document *document_from_texts(const string_array *names, const struct buffer *texts,
                                     const struct document_options *options, struct error *error);

/* Accepts NULL. */
void document_close(struct document *document);

/* Takes a LENGTH, in which a bare number is in the model's unit. The rules will then run again. */
bool document_set_tolerance(struct document *document, const char *length, struct error *error);

/* Whether a name fits an IfcLabel, as an author's must. */
bool document_is_author(const char *name);

/* Takes on a project that has the lines of the present one, and more. On failure nothing changes.
 */
bool document_set_project(struct document *document, const struct project *project,
                          struct project_trial *trial);

/*
 * Loads the graph again if memory ran out while it was being brought up to date, or if an edit may
 * have changed what is a copy. After any edit it finds the seams, and applies the project, anew.
 */
bool document_repair_graph(struct document *document, struct error *error);

/* Runs the rules if anything has changed since they last ran. NULL where memory runs out. */
const struct check_result *document_issues(struct document *document);

/* As check_count_faults, for the model as it now is. */
bool document_count_faults(struct document *document, size_t counts[CHECK_SEVERITY_COUNT]);

static inline const struct check_waiver *document_waivers(const struct document *document)
{
    return document->editor.waivers;
}

/* The file that a save to `path` would replace, or NULL. */
const struct document_file *document_file_at(const struct document *document, const char *path);

/* The `path` of each file. */
string_array document_paths(const struct document *document, struct arena *arena);

/* Whether `path` is one of the document's files or companions, or holds waivers. */
bool document_owns(const struct document *document, const char *path);

/* Whether `path` is its project's file, or is named as a project is. */
bool document_is_project(const struct document *document, const char *path);

#endif
