/* Lengths: the model's unit, and lengths as people type and read them. All doubles are metres. */
#ifndef IFCPORTS_IFC_UNITS_H
#define IFCPORTS_IFC_UNITS_H

#include "base/vector.h"
#include "ifc/fault.h"

struct ifc_unit {
    double metres;     /* the length of one unit; a placeholder of 1 while there is a doubt */
    const char *name;  /* "millimetre" */
    const char *doubt; /* why the unit is unknown, or NULL */
};

/*
 * The length unit of an IfcProject, or of an IfcUnitAssignment by itself. A model that gives none
 * is taken to be in metres, but one whose unit may have been lost to damage is not: that gives a
 * doubt. Damage to any of the units is appended to `faults`.
 */
struct ifc_unit ifc_project_unit(const struct ifc_model *model, step_id project, ifc_faults *faults,
                                 struct arena *arena);

/* 0.001 for .MILLI. and so on; 1 for no prefix, and 0 for one that IFC does not know. */
double ifc_prefix_factor(struct step_value prefix);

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
