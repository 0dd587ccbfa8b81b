/* A STEP file read as IFC: records whose attributes are found by name. */
#ifndef IFCPORTS_IFC_MODEL_H
#define IFCPORTS_IFC_MODEL_H

#include "base/vector.h"
#include "ifc/schema.h"
#include "step/file.h"

struct ifc_model {
    struct step_file *file;
    const struct ifc_schema *schema;
    const char *label;       /* the schema as the file names it */
    const char *stem;        /* what users call it, as in STEM#12, and in the column `file` */
    const char *quoted_stem; /* the same as a word of a command; NULL for one that is open alone */

    /* Where its world lies in that of the building, in its own unit. Every placement ends here. */
    struct frame world;
};

/*
 * Finds the schema that the header names. The model owns `file` from here on, and closes it on
 * failure. A NULL file, from a step_open that failed, gives false and leaves its error as it is.
 */
bool ifc_model_init(struct ifc_model *model, struct step_file *file, struct error *error);

void ifc_model_close(struct ifc_model *model);

/* Whether the model, with its edits, has a record of this number. */
bool ifc_exists(const struct ifc_model *model, step_id id);

/* The program that wrote the file, or NULL. */
const char *ifc_exporter(const struct ifc_model *model, struct arena *arena);

/* As step_read, but false too for a record that is not of this class or a subtype. */
bool ifc_read(const struct ifc_model *model, step_id id, ifc_class class, struct arena *arena,
              struct step_record *record);

/* An attribute by name. It is unset where the record's class has no such attribute. */
static inline struct step_value ifc_get(const struct ifc_model *model,
                                        const struct step_record *record,
                                        enum ifc_attribute_name name)
{
    return step_value_at(record, ifc_position_of(model->schema, record->keyword, name));
}

static inline step_id ifc_get_reference(const struct ifc_model *model,
                                        const struct step_record *record,
                                        enum ifc_attribute_name name)
{
    return step_reference(ifc_get(model, record, name));
}

const char *ifc_get_text(const struct ifc_model *model, const struct step_record *record,
                         enum ifc_attribute_name name, struct arena *arena);

/* These decode the record and give one attribute. It is unset if the record cannot be read. */
struct step_value ifc_value_of(const struct ifc_model *model, step_id id,
                               enum ifc_attribute_name name, struct arena *arena);
const char *ifc_text_of(const struct ifc_model *model, step_id id, enum ifc_attribute_name name,
                        struct arena *arena);

/* The references in a list, or in a single value. */
step_id_array ifc_references_in(struct step_value value, struct arena *arena);

/* "IfcPump"; for a class that no schema knows, the file's spelling. */
const char *ifc_class_of(const struct ifc_model *model, step_id id, struct arena *arena);

/* Every record of a class and its subtypes. This looks through the whole index. */
step_id_array ifc_all(const struct ifc_model *model, ifc_class class, struct arena *arena);

/* A value as a person would write it: text decoded, types and quotes left out. */
const char *ifc_display(const struct ifc_model *model, struct step_value value,
                        struct arena *arena);

/* The project's context in three dimensions, or 0. Of several, the one whose type is Model. */
step_id ifc_model_context(const struct ifc_model *model, step_id project, struct arena *arena);

#endif
