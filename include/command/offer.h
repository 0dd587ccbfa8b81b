/* The candidates for the word that is being completed, and the places that they come from. */
#ifndef IFCPORTS_COMMAND_OFFER_H
#define IFCPORTS_COMMAND_OFFER_H

#include "session/session.h"

enum { OFFER_MOST = 500 };

#define OFFER_MODELS ".ifc .ifczip"

struct offer {
    struct session *session;
    const struct net *net;
    struct arena *arena;
    const char *key;   /* "flow=" where a value is being completed, else "" */
    const char *typed; /* what follows it */
    const char *folded;
    enum query_table table;        /* whose columns are offered */
    const struct command *command; /* NULL until the line names one */
    const bool *takes; /* by node index, the only references that would do; NULL for any */
    string_array candidates;
    struct map offered;
};

/* Takes `length` bytes of what is typed as given, so that only the rest is completed. */
void offer_pass(struct offer *offer, size_t length);

/* The same for all of a list with commas but its last item. */
void offer_pass_list(struct offer *offer);

/* Adds the word if it starts with what is typed, and is not there yet. It may be NULL. */
void offer_word(struct offer *offer, const char *word);
void offer_words(struct offer *offer, const char *const *words, size_t count, bool in_lower_case);
void offer_list(struct offer *offer, const char *list, char separator);

/* Folders, and the files with one of these endings; with NULL, any file that is no model. */
void offer_paths(struct offer *offer, const char *endings);

/* Names or numbers of nodes. `roles` has a bit for each role that would do. */
void offer_references(struct offer *offer, unsigned roles);

/* Each with `ending` after it. A model has hundreds of properties, so those wait for a letter. */
void offer_columns(struct offer *offer, enum query_table table, const char *ending);

/* "class=", "diameter=" and all else that a term of a filter can start with. */
void offer_filter_keys(struct offer *offer);

/* The values that a column has in this model. */
void offer_cells(struct offer *offer, const char *name);

#endif
