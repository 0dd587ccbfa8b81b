/* The units that a model declares, for every dimension. */
#ifndef IFCPORTS_IFC_PROJECT_UNITS_H
#define IFCPORTS_IFC_PROJECT_UNITS_H

#include "ifc/fault.h"
#include "ifc/units.h"

/* Which units text is written in. */
enum ifc_unit_choice {
    IFC_UNITS_OF_MODEL, /* metric, but the model's own where those are not */
    IFC_UNITS_METRIC,
    IFC_UNITS_IMPERIAL,
};

struct ifc_units {
    struct ifc_unit of[IFC_MOST_DIMENSIONS]; /* SI for those that are not declared */
    const char *length_name;                 /* "millimetre" */
    const char *length_caveat;   /* where metres are only assumed, a note that says so; else NULL */
    ifc_faults faults;           /* damage to the project and to any of its units */
    enum ifc_unit_choice choice; /* may be set at any time */
};

/*
 * Reads the units of an IfcProject, or of an IfcUnitAssignment by itself; `project` may be 0. A
 * model that gives no length unit is taken to be in metres, but one whose unit may have been lost
 * to damage is not: that gives a doubt. It leaves `choice` as it is.
 */
void ifc_units_read(struct ifc_units *units, const struct ifc_model *model, step_id project,
                    struct arena *arena);

/* Makes the length unit unknown, for the reason given. */
void ifc_units_doubt_length(struct ifc_units *units, const char *doubt);

#endif
