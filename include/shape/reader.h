/*
 * Reads representation items into a body. This header has the state, and the small records that
 * all items are made of. A function that fails gives false, and leaves the reason in `body.fault`.
 */
#ifndef IFCPORTS_SHAPE_READER_H
#define IFCPORTS_SHAPE_READER_H

#include "ifc/model.h"
#include "shape/body.h"
#include "shape/line.h"

/* The sizes of the model's units. */
struct shape_units {
    double metres;
    double radians;
};

struct shape_cache;

struct shape_reader {
    struct shape_cache *cache;
    const struct ifc_model *model;
    struct shape_units units;
    struct arena *arena;
    struct shape_body body;

    /*
     * From the item in hand to the body. Points go through it before mouths are looked for, since
     * what counts as a mouth depends on its true size.
     */
    struct frame frame;

    /* Records can refer to each other in rings, or many times over. These two end such a read. */
    size_t budget; /* how many more records, points and corners it may take */
    unsigned depth;

    bool has_read_curve; /* an arc or a spline, since this was last cleared */
};

/* Notes that a record "is not supported", or whatever `cause` says. Gives false. */
bool shape_fail(struct shape_reader *reader, step_id id, const char *cause);

/* Takes from the budget. */
bool shape_spend(struct shape_reader *reader, size_t amount);

/* Goes one level deeper into nested records. On success the caller must lower `depth` again. */
bool shape_descend(struct shape_reader *reader, step_id id);

/* Reads a record of this class or a subtype. IFC_UNKNOWN allows any class. */
bool shape_read(struct shape_reader *reader, step_id id, ifc_class class,
                struct step_record *record);

static inline bool shape_is_a(const struct shape_reader *reader, const struct step_record *record,
                              ifc_class class)
{
    return ifc_is_a(reader->model->schema, record->keyword, class);
}

/* The record that an attribute names, or 0. */
static inline step_id shape_link(const struct shape_reader *reader,
                                 const struct step_record *record, enum ifc_attribute_name name)
{
    return ifc_get_reference(reader->model, record, name);
}

static inline struct step_items shape_list(const struct shape_reader *reader,
                                           const struct step_record *record,
                                           enum ifc_attribute_name name)
{
    return step_items_of(ifc_get(reader->model, record, name));
}

/* Whether a BOOLEAN attribute is .F. */
bool shape_is_false(const struct shape_reader *reader, const struct step_record *record,
                    enum ifc_attribute_name name);

/* An attribute that must be a length above zero. */
bool shape_read_length(struct shape_reader *reader, const struct step_record *record,
                       enum ifc_attribute_name name, double *metres);

/* A length that may be unset, or of either sign; 0 where it is unset. */
double shape_optional_length(const struct shape_reader *reader, const struct step_record *record,
                             enum ifc_attribute_name name);

/* Makes one solid of all that was added to the body since the last one. */
void shape_end_solid(struct shape_reader *reader);

bool shape_read_point(struct shape_reader *reader, step_id id, struct vector *point);

/* Appends the points of an IfcCartesianPointList. */
bool shape_read_point_list(struct shape_reader *reader, step_id id, shape_points *points);

/* A value that is an index from 1 to `count`, in the record `id`. The result counts from 0. */
bool shape_read_index(struct shape_reader *reader, step_id id, struct step_value value,
                      size_t count, size_t *index);

/* The result has length 1. An `id` of 0 leaves `direction` as it is. */
bool shape_read_direction(struct shape_reader *reader, step_id id, struct vector *direction);

/* An IfcPlacement in two or three dimensions. An `id` of 0 gives FRAME_WORLD. */
bool shape_read_placement(struct shape_reader *reader, step_id id, struct frame *frame);

/* An IfcCartesianTransformationOperator, as a frame that may scale and mirror. */
bool shape_read_operator(struct shape_reader *reader, step_id id, struct frame *frame);

#endif
