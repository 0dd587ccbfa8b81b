/* Decodes the text of a record into values. A value points into that text, and copies nothing. */
#ifndef IFCPORTS_STEP_VALUE_H
#define IFCPORTS_STEP_VALUE_H

#include "step/id.h"
#include "step/keywords.h"

enum {
    STEP_MOST_ATTRIBUTES = 32, /* more than any IFC class has; further ones are only counted */
    STEP_DEEPEST_NESTING = 64,
};

enum step_kind {
    STEP_UNSET,     /* $ */
    STEP_DERIVED,   /* * */
    STEP_NUMBER,    /* 1, 2.5 */
    STEP_STRING,    /* 'text' */
    STEP_ENUM,      /* .NAME. */
    STEP_BINARY,    /* "0FF" */
    STEP_REFERENCE, /* #12 */
    STEP_LIST,      /* (...) */
    STEP_TYPED,     /* IFCLABEL('text') */
};

/* A zeroed value is unset. */
struct step_value {
    const char *text;
    size_t length;
    enum step_kind kind;
    step_prefix prefix; /* of its file, for the references in it */
};

struct step_record {
    step_id id;
    step_keyword keyword;
    const char *fault; /* why it cannot be decoded, or NULL */
    const char *name;  /* the class as the file spells it; not terminated */
    size_t name_length;
    size_t count;
    struct step_value values[STEP_MOST_ATTRIBUTES];
};

/*
 * Decodes a statement that holds no line break or comment. The text may run on past the ';', to a
 * zero byte at `end`. A complex instance gives the attributes of its parts, supertypes first.
 * The caller sets `id` and `keyword`. On failure `fault` says why, and there are no values.
 */
bool step_parse(const char *text, const char *end, const struct step_keywords *keywords,
                struct step_record *record);

/* The value at a position from 0; unset where there is none. */
static inline struct step_value step_value_at(const struct step_record *record, size_t position)
{
    return position < record->count && position < STEP_MOST_ATTRIBUTES ? record->values[position]
                                                                       : (struct step_value){0};
}

/* Walks a list. Any other value but an unset one counts as a list of itself. */
struct step_items {
    const char *at;
    const char *end;
    step_prefix prefix;
};

struct step_items step_items_of(struct step_value list);
bool step_next_item(struct step_items *items, struct step_value *item);

/* What a typed value wraps; any other value as it is. */
struct step_value step_untyped(struct step_value value);

/* 0 for what is no reference. */
step_id step_reference(struct step_value value);

bool step_number(struct step_value value, double *number);

/* Reads a list of up to `most` plain numbers, and gives how many; 0 for any other value. */
size_t step_numbers(struct step_value list, double *numbers, size_t most);

/* Whether an enumeration or a plain string spells `name`, in any letter case. */
bool step_spells(struct step_value value, const char *name);

#endif
