/* The tools that each edit is written with: making and changing records by attribute name. */
#ifndef IFCPORTS_EDIT_RECORDS_H
#define IFCPORTS_EDIT_RECORDS_H

#include "edit/editor.h"

/*
 * One edit under way. A verb refuses it with an error, or writes its records and a summary.
 * A write that fails sets `has_failed` and the error, and later writes then do
 * nothing. So an edit need not check each write, only edit_settle before it reads the graph again.
 */
struct edit_work {
    struct editor *editor;
    const struct net_file *file;   /* the one that it reads and writes: see edit_turn_to */
    const struct ifc_model *model; /* of that file */
    const struct net *net;
    const struct edit *edit;
    struct arena *arena;
    struct error *error;
    struct buffer summary;
    struct buffer record; /* room for the text of a new record */
    step_id created;
    bool has_failed;
};

/* It has no edit yet, and works in the editor's scratch arena, which the caller recycles. */
struct edit_work edit_begin_work(struct editor *editor, struct error *error);

/* From now on the edit works in the file that holds this record. */
static inline void edit_turn_to(struct edit_work *work, step_id id)
{
    work->file = net_file_with(work->net, id);
    work->model = work->file->model;
}

/* An attribute's value as STEP text, or NULL to say nothing of it. A list of fields ends with a
 * zeroed one. */
struct edit_field {
    enum ifc_attribute_name name;
    const char *text;
};

#define EDIT_FIELDS(...) ((const struct edit_field[]){__VA_ARGS__, {ATTR_NONE, NULL}})

/* Whether the record is in the file that the edit works in. */
static inline bool edit_is_here(const struct edit_work *work, step_id id)
{
    return step_prefix_of(id) == work->model->file->prefix;
}

/* The id that a record has in the edit's file: its own, or that of its copy there; else 0. */
step_id edit_id_here(const struct edit_work *work, step_id id);

/*
 * Values as STEP text; each gives "$" for 0, NULL or "". Every reference that an edit writes is
 * made here or by edit_append, through edit_id_here. One to a record of another file fails the
 * edit.
 */
const char *edit_reference(struct edit_work *work, step_id id);
const char *edit_string(const struct edit_work *work, const char *text);
const char *edit_enum(const struct edit_work *work, const char *name);

/* "(#1,#2)" and "(#1)". */
const char *edit_list(struct edit_work *work, const step_id_array *ids);
const char *edit_list_of(struct edit_work *work, step_id id);

const char *edit_new_guid(struct edit_work *work);

/*
 * Writes a new record, with a number from editor_new_id. What is not given is unset, and a field
 * that the class lacks in this schema is left out. For a record with a GlobalId, see edit/root.h.
 */
void edit_write(struct edit_work *work, step_id id, ifc_class class,
                const struct edit_field *fields);

/* The same, with the next number, which it gives. */
step_id edit_add(struct edit_work *work, ifc_class class, const struct edit_field *fields);

/* The same, unless an earlier call wrote an equal record that is still there. */
step_id edit_add_shared(struct edit_work *work, ifc_class class, const struct edit_field *fields);

/* Changes some attributes, given in the schema's order, and keeps the text of all others. */
void edit_change(struct edit_work *work, step_id id, const struct edit_field *fields);
void edit_set(struct edit_work *work, step_id id, enum ifc_attribute_name name, const char *text);

/* The field that gives a record this text. It says nothing for NULL, or for the text that is there.
 */
struct edit_field edit_text_field(const struct edit_work *work, step_id id,
                                  enum ifc_attribute_name name, const char *text);

/* Adds references to the end of a list attribute. */
void edit_append(struct edit_work *work, step_id id, enum ifc_attribute_name name,
                 const step_id_array *items);

/* Whether a relation names just one object, even counting the copies that the graph hides. */
bool edit_relates_one(const struct edit_work *work, const struct net_relation *relation);

/* Whether several records name this one, so that changing it in place would change them all. */
bool edit_is_shared(const struct edit_work *work, step_id id);

/* Brings the graph up to date with the writes so far. False if any of them has failed. */
bool edit_settle(struct edit_work *work);

/* The node with this number and category; else NULL, and an error that says what it is instead. */
const struct net_node *edit_need(struct edit_work *work, step_id id, enum net_category category);

/* Finds the edit's value for `key` in `allowed`, in any letter case. The error lists them all. */
bool edit_choose(struct edit_work *work, enum edit_key key, const string_array *allowed,
                 const char **chosen);

/* "Tee 3:2 (#415)". */
const char *edit_name(const struct edit_work *work, const struct net_node *node);

/* The node that has the edit's guid= already, from an earlier replay; or NULL. */
const struct net_node *edit_made_before(const struct edit_work *work);

/* Writes the whole text of one record; NULL deletes it. */
void edit_put(struct edit_work *work, step_id id, const struct buffer *text);

struct step_splice;

/* Decodes a record so that parts of its text can be replaced. It fails for a damaged one. */
bool edit_open(struct edit_work *work, step_id id, struct step_splice *splice);

#endif
