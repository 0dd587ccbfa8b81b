/* Running with no screen: results go to standard output, and messages to standard error. */
#ifndef IFCPORTS_CLI_BATCH_H
#define IFCPORTS_CLI_BATCH_H

#include "session/session.h"

enum batch_status { BATCH_DONE = 0, BATCH_FOUND_FAULTS = 1, BATCH_FAILED = 2 };

/* A -c or a -f. */
struct batch_step {
    const char *text;
    bool is_file;
};

/*
 * Opens the models of the project in `options` together with `models`, among which NULL is the
 * demo. It shows progress. On failure it says why, and gives NULL.
 */
struct document *batch_open_building(const string_array *models,
                                     const struct document_options *options);

/*
 * The same for the earlier revision of `document`: see session/revision.h. If that is one file, and
 * the document is `model` among a project's files, it takes the place of `model`. That may be NULL.
 */
struct document *batch_open_baseline(const char *path, const struct document *document,
                                     const char *model, const struct document_options *options);

/* Stops at the first command that fails. */
enum batch_status batch_run(struct session *session, const struct batch_step *steps, size_t count);

/* Prints a document's issues, but for those that `baseline` has too; that may be NULL. The CSV of a
 * model that follows another has no headings of its own. */
enum batch_status batch_check(struct document *document, struct document *baseline,
                              const struct session_options *options, bool show_all,
                              bool follows_another);

/* Prints "ifcports: message" to standard error, with unsafe characters replaced. */
void batch_complain(const char *message);

#endif
