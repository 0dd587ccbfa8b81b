/* What the edits are written with: records made and changed by attribute name. */
#ifndef IFCPORTS_EDIT_RECORDS_H
#define IFCPORTS_EDIT_RECORDS_H

#include "edit/edit.h"

/*
 * One edit under way. A step that fails sets `has_failed` and the error, and makes later steps do
 * nothing, so an edit need look only where it goes on to read the graph.
 */
struct edit_work {
    struct editor *editor;
    const struct ifc_model *model;
    const struct net *net;
    const struct edit *edit;
    struct arena *arena;
    struct error *error;
    struct buffer summary;
    step_id created;
    bool has_failed;
};

/* An attribute's value as STEP text. A list of fields ends with a zeroed one. */
struct edit_field {
    enum ifc_attribute_name name;
    const char *text;
};

#define EDIT_FIELDS(...) ((const struct edit_field[]){__VA_ARGS__, {ATTR_NONE, NULL}})

/* Values as STEP text; each gives "$" for 0, NULL or "". */
const char *edit_reference(const struct edit_work *work, step_id id);
const char *edit_string(const struct edit_work *work, const char *text);
const char *edit_enum(const struct edit_work *work, const char *name);

/* "(#1,#2)" and "(#1)". */
const char *edit_list(const struct edit_work *work, const step_id_array *ids);
const char *edit_list_of(const struct edit_work *work, step_id id);

const char *edit_new_guid(struct edit_work *work);

/*
 * Writes a new record. What is not given is unset, but for a fresh GlobalId and the owner history.
 * A field that the class lacks in this schema is left out.
 */
step_id edit_add(struct edit_work *work, ifc_class class, const struct edit_field *fields);

/* Changes one attribute, and keeps the text of all others. */
void edit_set(struct edit_work *work, step_id id, enum ifc_attribute_name name, const char *text);

/* The same with one of the edit's values, if it is given and the record does not yet say so. */
void edit_set_string(struct edit_work *work, step_id id, enum ifc_attribute_name name,
                     enum edit_key key);

void edit_append(struct edit_work *work, step_id id, enum ifc_attribute_name name,
                 const step_id_array *items);

/* Takes records out of `user`'s attributes. One that is left without what it needs is deleted. */
void edit_detach(struct edit_work *work, step_id user, const step_id_array *targets);
void edit_detach_one(struct edit_work *work, step_id user, step_id target);

/* Deletes a record that nothing refers to, and the placements, shapes and properties only it used.
 */
void edit_delete(struct edit_work *work, step_id id);

/* Deletes such a placement, shape or property, if nothing uses it any more. */
void edit_discard(struct edit_work *work, step_id id);

/* Detaches an object from all that refer to it, and deletes it. */
void edit_expunge(struct edit_work *work, const struct net_node *node);

/* Lets the graph catch up. False where any step has failed. */
bool edit_settle(struct edit_work *work);

/* The session's IfcOwnerHistory, which names the author and ifcports. */
step_id edit_owner_history(struct edit_work *work);

/* The node with this number and role; else NULL, and an error that says what it is instead. */
const struct net_node *edit_need(struct edit_work *work, step_id id, enum net_role role);

/* Finds the schema's spelling of a value, or fails with all that are allowed. */
bool edit_choose(struct edit_work *work, enum edit_key key, const string_array *allowed,
                 const char **chosen);

/* "Tee 3:2 (#415)". */
const char *edit_name(const struct edit_work *work, const struct net_node *node);

/* The node that has the edit's guid= already, from an earlier replay; or NULL. */
const struct net_node *edit_made_before(const struct edit_work *work);

/* For records.c and remove.c: writes or, for NULL, deletes one record. */
void edit_put(struct edit_work *work, step_id id, const struct buffer *text);

struct step_splice;
bool edit_open(struct edit_work *work, step_id id, struct step_splice *splice);

#endif
