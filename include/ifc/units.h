/* Lengths: the model's unit, and lengths as people type and read them. All doubles are metres. */
#ifndef IFCPORTS_IFC_UNITS_H
#define IFCPORTS_IFC_UNITS_H

#include "base/vector.h"
#include "ifc/model.h"

struct ifc_unit {
    double metres;    /* the length of one unit */
    const char *name; /* "millimetre" */
};

/* The length unit of an IfcProject; metres where it has none. */
struct ifc_unit ifc_project_unit(const struct ifc_model *model, step_id project,
                                 struct arena *arena);

/* The metres in an IfcSIUnit or IfcConversionBasedUnit; 0 where the record does not tell. */
double ifc_unit_metres(const struct ifc_model *model, step_id unit, struct arena *arena);

/* "10mm", "2.5 m", "3in". A bare number counts in `unit` metres. */
bool ifc_parse_length(const char *text, double unit, double *metres);

/* Three such lengths, with commas between them. */
bool ifc_parse_point(const char *text, double unit, struct vector *point);

/* The same point as text that means the same in any model: "1m,0m,0.25m". */
const char *ifc_point_text(struct arena *arena, struct vector point);

/* "0,0,-1". */
const char *ifc_direction_text(struct arena *arena, struct vector direction);

/* "3.5 mm", "18.4 m". */
const char *ifc_length_text(struct arena *arena, double metres);

#endif
