/*
 * An edit as a value. Commands parse their words into one, and repair plans fill one in directly.
 * edit_apply (edit/edit.h) alone carries it out.
 */
#ifndef IFCPORTS_EDIT_VALUE_H
#define IFCPORTS_EDIT_VALUE_H

#include "net/graph.h"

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
    EDIT_ELEMENT_SET,     /* element */
    EDIT_MEND_ORDER,      /* the port that is to be the relating one, its partner */
    EDIT_MEND_DUPLICATES, /* port, port */
    EDIT_MEND_HISTORY,    /* record */
    EDIT_MEND_GUID,       /* record */
    EDIT_MEND_GEOMETRY,   /* link */
    EDIT_MEND_RELATION,   /* a broken relation, or one that joins a port to itself */
    EDIT_VERB_COUNT,
};

/* The values that an edit can give, in the order in which its line lists them. */
enum edit_key {
    EDIT_KEY_FLOW,
    EDIT_KEY_NAME,
    EDIT_KEY_DESCRIPTION,
    EDIT_KEY_AT,
    EDIT_KEY_AXIS,
    EDIT_KEY_REF,
    EDIT_KEY_DIAMETER,
    EDIT_KEY_WIDTH,
    EDIT_KEY_HEIGHT,
    EDIT_KEY_KIND,
    EDIT_KEY_SYSTEM_TYPE,
    EDIT_KEY_NUMBER,
    EDIT_KEY_CONNECTION_TYPE,
    EDIT_KEY_TYPE,
    EDIT_KEY_VIA,
    EDIT_KEY_GUID,
    EDIT_KEY_COUNT,
};

#define EDIT_GIVES(key) (1U << EDIT_KEY_##key)

struct edit {
    enum edit_verb verb;
    step_id subject;
    step_id object;
    step_id_array others;

    /* Texts: NULL where not given, and "" to clear. */
    const char *name;
    const char *description;
    const char *system_type;
    const char *connection_type;
    const char *type;
    const char *via;  /* besides `others`: "" for no element, or "new[:KIND[:NAME]]" */
    const char *guid; /* for the object that the edit makes; a random one if not given */

    /* The others count only where `given` has their bit. In the log it has those of texts too. */
    unsigned given;
    enum net_flow flow;      /* NET_UNSET clears it */
    enum ifc_port_kind kind; /* IFC_KIND_UNKNOWN clears it */
    int32_t number;          /* EDIT_NO_NUMBER clears it */
    double diameter;         /* in metres, as are the next three; 0 clears it */
    double width;
    double height;
    struct vector at; /* within the port's element; NAN in `x` takes the placement away */
    struct vector axis;
    struct vector ref; /* the direction of the port's X axis */

    /* For `element set`. The value is text, since only the model can tell its type. */
    const char *column;
    const char *value;
    bool is_text; /* a new property is a label, even if the value looks like an amount */

    bool force;
    bool point;

    /*
     * In a plan's row, a record that does not exist yet is named by the edit that will make it:
     * its place in the row, from 1. These are 0 where `subject` and `object` are given.
     */
    unsigned subject_made;
    unsigned object_made;
};

enum { EDIT_NO_NUMBER = -1 };

enum edit_type {
    EDIT_TEXT,
    EDIT_FLOW_WORD,
    EDIT_KIND_WORD,
    EDIT_WHOLE,
    EDIT_SIZE,
    EDIT_POINT,
    EDIT_DIRECTION
};

struct edit_key_form {
    const char *name; /* "flow", "system-type" */
    enum edit_type type;
    size_t offset; /* of its member in `struct edit` */
};

extern const struct edit_key_form edit_keys[EDIT_KEY_COUNT];

/* The member that holds a key's value, of the type that `edit_keys` gives. */
static inline void *edit_member(struct edit *edit, enum edit_key key)
{
    return (char *)edit + edit_keys[key].offset;
}

/* Gives the edit copies of its texts. */
void edit_copy_texts(struct edit *edit, struct arena *arena);

/* The value as a command would give it, or NULL where it is not given. */
const char *edit_value_text(const struct edit *edit, enum edit_key key, struct arena *arena);

/* Appends " key=value" for each value that is given, other than `except`. */
void edit_add_values(struct buffer *text, const struct edit *edit, enum edit_key except);

/* The edit that sets a port's flow. */
struct edit edit_flow(const struct net_node *port, enum net_flow flow);

/* Gives a port's flow and kind. An unset flow becomes NOTDEFINED; an unknown kind is left out. */
void edit_give_medium(struct edit *edit, enum net_flow flow, enum ifc_port_kind kind);

#endif
