/* What a number measures: a length, a flow rate, a power. */
#ifndef IFCPORTS_IFC_DIMENSION_H
#define IFCPORTS_IFC_DIMENSION_H

#include "ifc/scale.h"

/* One for each type of unit in IFC. Those that no code names follow IFC_DIM_FIRST_UNNAMED. */
enum ifc_dimension {
    IFC_DIM_NONE, /* a count, a ratio, or a number whose unit is not known */
    IFC_DIM_LENGTH,
    IFC_DIM_AREA,
    IFC_DIM_VOLUME,
    IFC_DIM_MASS,
    IFC_DIM_TIME,
    IFC_DIM_ANGLE,
    IFC_DIM_TEMPERATURE, /* in kelvin */
    IFC_DIM_FLOW_RATE,
    IFC_DIM_VELOCITY,
    IFC_DIM_PRESSURE,
    IFC_DIM_POWER,
    IFC_DIM_ENERGY,
    IFC_DIM_CURRENT,
    IFC_DIM_SOUND_POWER,
    IFC_DIM_SOUND_PRESSURE,
    IFC_DIM_SOUND_POWER_LEVEL, /* in decibels */
    IFC_DIM_SOUND_PRESSURE_LEVEL,
    IFC_DIM_FIRST_UNNAMED,
    IFC_MOST_DIMENSIONS = 96,
};

/* For messages: "length", "flow rate", "plain number". */
const char *ifc_dimension_noun(enum ifc_dimension dimension);

/* The SI unit: "m", "m³/s"; "" for IFC_DIM_NONE. */
const char *ifc_dimension_symbol(enum ifc_dimension dimension);

/* By a measure such as IFCPOWERMEASURE or a unit type such as POWERUNIT; else IFC_DIM_NONE. */
enum ifc_dimension ifc_dimension_named(const char *name, size_t length);

/* "POWER", of IFCPOWERMEASURE. */
const char *ifc_dimension_measure(enum ifc_dimension dimension);

/* The first dimension that this unit can measure; else IFC_DIM_NONE. */
enum ifc_dimension ifc_dimension_of(const struct ifc_scale *scale);

bool ifc_scale_measures(const struct ifc_scale *scale, enum ifc_dimension dimension);

#endif
