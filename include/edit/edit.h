/*
 * An edit as a value. Commands and repair plans make these, and edit_apply alone carries them out.
 * It logs each as a command line keyed by GlobalId, which is what scripts and the journal hold.
 */
#ifndef IFCPORTS_EDIT_EDIT_H
#define IFCPORTS_EDIT_EDIT_H

#include "edit/editor.h"

/* The comments say what `subject`, `object` and `others` are for each verb. */
enum edit_verb {
    EDIT_CONNECT,         /* port, port, the realizing element */
    EDIT_DISCONNECT,      /* port, port */
    EDIT_FLOW,            /* port */
    EDIT_PORT_ADD,        /* element */
    EDIT_PORT_SET,        /* port */
    EDIT_PORT_REMOVE,     /* port */
    EDIT_PORT_ATTACH,     /* port, element */
    EDIT_LINK,            /* element, element, the realizing elements */
    EDIT_UNLINK,          /* element, element */
    EDIT_SYSTEM_ADD,      /* nothing */
    EDIT_SYSTEM_ASSIGN,   /* system, nothing, members */
    EDIT_SYSTEM_UNASSIGN, /* system, nothing, members */
    EDIT_MEND_ORDER,      /* the port that is to be the relating one, its partner */
    EDIT_MEND_DUPLICATES, /* port, port */
    EDIT_MEND_HISTORY,    /* record */
    EDIT_MEND_GUID,       /* record */
    EDIT_MEND_GEOMETRY,   /* link */
    EDIT_MEND_RELATION,   /* a broken relation, or one that joins a port to itself */
    EDIT_VERB_COUNT,
};

enum edit_key {
    EDIT_KEY_FLOW,
    EDIT_KEY_NAME,
    EDIT_KEY_DESCRIPTION,
    EDIT_KEY_AT,
    EDIT_KEY_AXIS,
    EDIT_KEY_REF, /* the direction of the port's X axis */
    EDIT_KEY_DIAMETER,
    EDIT_KEY_WIDTH,
    EDIT_KEY_HEIGHT,
    EDIT_KEY_KIND,
    EDIT_KEY_SYSTEM_TYPE,
    EDIT_KEY_NUMBER,
    EDIT_KEY_CONNECTION_TYPE,
    EDIT_KEY_TYPE,
    EDIT_KEY_VIA,  /* besides `others`: "" for no element, or "new[:KIND[:NAME]]" */
    EDIT_KEY_GUID, /* for the object that the edit makes; a random one if not given */
    EDIT_KEY_COUNT,
};

/* "flow", "system-type" and so on. */
extern const char *const edit_key_names[EDIT_KEY_COUNT];

enum edit_trait {
    EDIT_MAKES_OBJECT = 1 << 0,  /* takes guid=, so that a replay makes the very same object */
    EDIT_TAKES_VIA = 1 << 1,     /* `others` are realizing elements */
    EDIT_LISTS_MEMBERS = 1 << 2, /* `others` are members of the subject */
    EDIT_MOVES_PORT = 1 << 3,    /* takes a port away from where it stands */
    EDIT_PARTS = 1 << 4,         /* takes away all that joins its subject and object */
    EDIT_NEEDS_PORTS = 1 << 5,   /* its command also takes elements, but the edit does not */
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
};

extern const struct edit_verb_form edit_verbs[EDIT_VERB_COUNT];

/*
 * The verb of a command, or EDIT_VERB_COUNT. For `mend` it takes the first argument off the list.
 */
enum edit_verb edit_verb_named(const char *command, string_array *arguments);

struct edit {
    enum edit_verb verb;
    step_id subject;
    step_id object;
    step_id_array others;
    const char *values[EDIT_KEY_COUNT]; /* as typed; NULL where not given, and "" to clear */
    bool force;
    bool point;

    /*
     * In a plan's row, a record that does not exist yet is named by the edit that will make it:
     * its place in the row, from 1. These are 0 where `subject` and `object` are given.
     */
    unsigned subject_made;
    unsigned object_made;
};

struct edit_outcome {
    bool is_change;      /* else it was already so */
    step_id created;     /* the port, connection, link or system */
    const char *summary; /* in words */
};

/* Adds to the transaction under way. An edit that is refused changes nothing. */
bool edit_apply(struct editor *editor, const struct edit *edit, struct arena *arena,
                struct edit_outcome *outcome, struct error *error);

/*
 * Whether the edit takes a port away from where it stands: to another place, or out of the model.
 */
bool edit_moves_port(const struct edit *edit);

/* The edit that sets a port's flow. */
struct edit edit_flow(const struct net_node *port, enum net_flow flow);

#endif
