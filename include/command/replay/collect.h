/*
 * Puts together what `export script` writes. The undo history alone would not do: it lacks the
 * lines of a replayed script that were already so or did not fit, and all from before a `reload`.
 * So the document keeps those scripts whole, and each stands in for the step that it made.
 */
#ifndef IFCPORTS_COMMAND_REPLAY_COLLECT_H
#define IFCPORTS_COMMAND_REPLAY_COLLECT_H

#include "command/replay/script.h"

/* Adds to lines of a document's own log what only its model can tell: --force, and the tags. */
string_array script_as_meant(const struct document *document, const string_array *texts,
                             struct arena *arena);

/* The script for these steps of the document's, which are in the order that they were made in. */
string_array script_collect(const struct document *document, const edit_steps *steps,
                            struct arena *arena);

/* The same for all steps that are not undone. */
string_array script_so_far(const struct document *document, struct arena *arena);

/* Parses a script once its tags are matched to the call's model, and reports such matches. */
bool script_parse_for_model(struct command_call *call, const string_array *texts,
                            script_lines *lines);

/*
 * Keeps a copy of a script whose edits were made since `mark`. One that `is_whole` holds all that
 * went before it, too. False where memory runs out.
 */
bool script_keep(struct document *document, const string_array *texts, struct edit_mark mark,
                 bool is_whole, struct arena *scratch);

/* The same after a replay. `lines` are the `texts` as they were parsed and run. */
bool script_keep_replayed(struct command_call *call, const string_array *texts,
                          const script_lines *lines, struct edit_mark mark);

/* How many edits of one script the other lacks. */
size_t script_count_missing(const string_array *texts, const string_array *from,
                            struct arena *arena);

#endif
