/* The units that a model declares, for every dimension. */
#ifndef IFCPORTS_IFC_PROJECT_UNITS_H
#define IFCPORTS_IFC_PROJECT_UNITS_H

#include "ifc/dimension.h"
#include "ifc/model.h"

/* Which units text is written in. */
enum ifc_unit_choice {
    IFC_UNITS_OF_MODEL, /* metric, but the model's own where those are not */
    IFC_UNITS_METRIC,
    IFC_UNITS_IMPERIAL,
};

/* A unit record, as read for one dimension. */
struct ifc_declared_unit {
    double factor; /* x of it are x * factor + offset in SI units */
    double offset;
    const char *doubt; /* why it cannot be used, as a sentence for the user; else NULL */
};

struct ifc_units {
    struct ifc_declared_unit of[IFC_MOST_DIMENSIONS]; /* SI for those that are not declared */
    enum ifc_unit_choice choice;                      /* may be set at any time */
};

/* Reads the UnitsInContext of an IfcProject, which may be 0. It leaves `choice` as it is. */
void ifc_units_read(struct ifc_units *units, const struct ifc_model *model, step_id project,
                    struct arena *arena);

/*
 * Reads a property's own unit. Where `*dimension` is IFC_DIM_NONE, as for an IfcReal, the unit
 * decides it.
 */
struct ifc_declared_unit ifc_unit_read(const struct ifc_model *model, step_id unit,
                                       enum ifc_dimension *dimension, struct arena *arena);

#endif
