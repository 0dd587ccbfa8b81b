/* A unit of measurement as a multiple of the SI base units, and the symbols that people write. */
#ifndef IFCPORTS_IFC_SCALE_H
#define IFCPORTS_IFC_SCALE_H

#include <stdbool.h>
#include <stddef.h>

/* Angles and decibels count as base units here, so that neither is taken for a plain number. */
enum ifc_base_unit {
    IFC_METRE,
    IFC_KILOGRAM,
    IFC_SECOND,
    IFC_AMPERE,
    IFC_KELVIN,
    IFC_MOLE,
    IFC_CANDELA,
    IFC_DECIBEL,
    IFC_RADIAN,
    IFC_BASE_UNIT_COUNT,
};

/* x of this unit are x * factor + offset in SI units. Only temperatures have an offset. */
struct ifc_scale {
    double factor;
    double offset;
    int powers[IFC_BASE_UNIT_COUNT];
};

/* Multiplies `scale` by a power of `other`. The product has no offset. */
void ifc_scale_multiply(struct ifc_scale *scale, const struct ifc_scale *other, int power);

/* Whether the two measure the same thing. */
bool ifc_scales_agree(const struct ifc_scale *a, const struct ifc_scale *b);

/* Reads a unit such as "mm", "m3/h", "m³/h" or "W/(m² K)". "" is the unit of a plain number. */
bool ifc_parse_unit(const char *text, struct ifc_scale *scale);

#endif
