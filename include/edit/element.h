/* `element set`: one column of one element, be it an attribute or a property. */
#ifndef IFCPORTS_EDIT_ELEMENT_H
#define IFCPORTS_EDIT_ELEMENT_H

#include "edit/property_place.h"
#include "edit/records.h"

/* The columns that can be set, besides SET.NAME. */
enum edit_column {
    EDIT_COLUMN_NAME,
    EDIT_COLUMN_DESCRIPTION,
    EDIT_COLUMN_PREDEFINED_TYPE,
    EDIT_COLUMN_FLOW_RATE,
    EDIT_COLUMN_POWER,
    EDIT_COLUMN_PROPERTY,
    EDIT_COLUMN_FIXED, /* any other */
};

extern const char *const edit_column_names[EDIT_COLUMN_PROPERTY];

enum edit_column edit_column_named(const char *column);

/* What a column of this element takes. IFC_VALUE_NONE is for a property whose type is open. */
struct edit_column_form {
    enum ifc_value_type type;
    enum ifc_dimension dimension;
};

struct edit_column_form edit_column_form_of(const struct net_node *element, const char *column,
                                            struct arena *arena);

bool edit_element_set(struct edit_work *work);
const char *edit_tell_element_set(const struct net *net, const struct edit_entry *entry,
                                  struct arena *arena);

/*
 * To be called before many such edits. Thousands of elements may have one set by one relation, and
 * taking them out of its list one at a time is quadratic. This takes out all that are to change.
 */
bool edit_prepare_elements(struct editor *editor, const struct edit *edits, size_t count,
                           struct error *error);

#endif
