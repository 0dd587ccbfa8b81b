/* Reading one unit record: an SI unit, or one that is converted or derived from others. */
#ifndef IFCPORTS_IFC_UNITS_H
#define IFCPORTS_IFC_UNITS_H

#include "ifc/dimension.h"
#include "ifc/model.h"

struct ifc_unit {
    double factor; /* x of it are x * factor + offset in SI units; 1 while there is a doubt */
    double offset;
    const char *doubt; /* why it cannot be used, in words for the user; else NULL */
};

/* What the record claims to measure; IFC_DIM_NONE where it does not say. */
enum ifc_dimension ifc_unit_dimension(const struct ifc_model *model, step_id unit,
                                      struct arena *arena);

/*
 * Reads the record as a unit of `*dimension`. Where that is IFC_DIM_NONE, as for an IfcReal, the
 * unit decides it.
 */
struct ifc_unit ifc_unit_read(const struct ifc_model *model, step_id unit,
                              enum ifc_dimension *dimension, struct arena *arena);

#endif
