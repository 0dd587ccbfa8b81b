/* For edits that take many records: their last arguments are references, or else a filter. */
#ifndef IFCPORTS_COMMAND_TARGETS_H
#define IFCPORTS_COMMAND_TARGETS_H

#include "command/select.h"

/* The arguments from `first` on. */
string_array command_rest(const struct command_call *call, size_t first);

/* Whether the word has the form of a filter's term: it has an operator, and is no tag=TAG. */
bool command_looks_like_term(const char *word);

/* Whether the words are a filter. A name such as "=H1.P2" looks like one, but stays a reference. */
bool command_means_filter(struct command_call *call, const string_array *words);

/* Appends the records that the words name, or the ports or elements that they let through. */
bool command_targets(struct command_call *call, const string_array *words, enum query_table table,
                     step_id_array *ids);

#endif
