/* Numbers with their units, as engineers type and read them. Every double is in SI units. */
#ifndef IFCPORTS_IFC_AMOUNT_H
#define IFCPORTS_IFC_AMOUNT_H

#include "ifc/project_units.h"

/*
 * Reads "20mm", "20 mm", "0,02m", "DN20", "1 1/2in", "110 m³/h", "50cfm" or "70°C". It fails, and
 * names the cause, for what is no number, for an unknown unit, for a unit of another dimension,
 * and for a number other than 0 that lacks the unit it needs.
 */
bool ifc_parse_amount(const char *text, enum ifc_dimension dimension, double *amount,
                      struct error *error);

/* Whether the word is a unit: a filter such as `diameter>20 mm` arrives as two words. */
bool ifc_is_unit(const char *word);

/* Whether two amounts are the same but for the rounding of files and of unit conversions. */
bool ifc_amounts_equal(double a, double b);

/* "110 m³/h", "1.2 kW", "850 mm", "12.4 m", "70 °C"; in the model's units where not metric. */
const char *ifc_amount_text(const struct ifc_units *units, double amount,
                            enum ifc_dimension dimension, struct arena *arena);

/* A diameter, width or height, which stays in the small unit: "1200 mm", "48 in". */
const char *ifc_size_text(const struct ifc_units *units, double metres, struct arena *arena);

/* Whether sizes are shown in inches, and lengths in feet. */
bool ifc_shows_inches(const struct ifc_units *units);

/* For --ascii: the same text with "m3/h", "400x200", "D200" and "degC". */
const char *ifc_units_in_ascii(const char *text, struct arena *arena);

#endif
