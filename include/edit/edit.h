/* The verb table, and the one function that carries out an edit and logs it. */
#ifndef IFCPORTS_EDIT_EDIT_H
#define IFCPORTS_EDIT_EDIT_H

#include "edit/editor.h"

enum edit_trait {
    EDIT_MAKES_OBJECT = 1 << 0,  /* takes guid=, so that a replay makes the very same object */
    EDIT_TAKES_VIA = 1 << 1,     /* `others` are realizing elements */
    EDIT_LISTS_MEMBERS = 1 << 2, /* `others` are members of the subject */
    EDIT_MOVES_PORT = 1 << 3,    /* takes a port away from where it stands */
    EDIT_PARTS = 1 << 4,         /* takes away all that joins its subject and object */
    EDIT_NEEDS_PORTS = 1 << 5,   /* its command also takes elements, but the edit does not */
    EDIT_SETS_VALUES = 1 << 6,   /* each value that it gives replaces one of its subject's */
    EDIT_REMOVES = 1 << 7,       /* its records may be gone once it is made */
};

struct edit_work;

/* A row of the verb table: how an edit is written as a command, and what it does. */
struct edit_verb_form {
    const char *command;
    bool (*run)(struct edit_work *work);
    size_t records;          /* 0; 1 for a subject; 2 for a subject and an object */
    enum edit_key bare;      /* the value that is written with no key, or EDIT_KEY_COUNT */
    enum edit_verb opposite; /* the verb that takes it back; itself where there is none */
    unsigned traits;

    /*
     * Plans make some edits by the thousand, and nobody reads their summaries. Such a verb leaves
     * the summary out, and this function words it when it is asked for.
     */
    const char *(*tell)(const struct net *net, const struct edit_entry *entry, struct arena *arena);
};

extern const struct edit_verb_form edit_verbs[EDIT_VERB_COUNT];

/*
 * The verb of a command, or EDIT_VERB_COUNT. For `mend` it takes the first argument off the list.
 */
enum edit_verb edit_verb_named(const char *command, string_array *arguments);

struct edit_outcome {
    bool is_change; /* else it was already so */
    struct edit_entry entry;
};

/* Adds to the transaction under way. An edit that is refused changes nothing. */
bool edit_apply(struct editor *editor, const struct edit *edit, struct arena *arena,
                struct edit_outcome *outcome, struct error *error);

/* What an edit did, in words. */
const char *edit_summary(const struct net *net, const struct edit_entry *entry,
                         struct arena *arena);

/*
 * Whether the edit takes a port away from where it stands: to another place, or out of the model.
 */
bool edit_moves_port(const struct edit *edit);

#endif
