/* Numbers with their units, as engineers type and read them. Every double is in SI units. */
#ifndef IFCPORTS_IFC_AMOUNT_H
#define IFCPORTS_IFC_AMOUNT_H

#include "base/vector.h"
#include "ifc/project_units.h"

/*
 * Reads "20mm", "20 mm", "0,02m", "DN20", "1 1/2in", "110 m³/h", "50cfm", "70°C", "1%" or "1:100".
 * It fails, and names the cause, for what is no number, for an unknown unit, for a unit of another
 * dimension, and for a number other than 0 that lacks the unit it needs.
 */
bool ifc_parse_amount(const char *text, enum ifc_dimension dimension, double *amount,
                      struct error *error);

/* The same, where a bare number counts in a unit of this size; or is refused, if that is 0. */
bool ifc_parse_amount_in(const char *text, enum ifc_dimension dimension, double bare,
                         double *amount, struct error *error);

/* The same for a length, where a bare number counts in `unit` metres. */
bool ifc_parse_length(const char *text, double unit, double *metres);

/* Three such lengths, with commas between them. */
bool ifc_parse_point(const char *text, double unit, struct vector *point);

/*
 * Whether free text is plainly a number with a unit, and if so what that measures. "2 kW" and "80%"
 * are; "12", "DN20", "3a" and the floor "1F" are not.
 */
bool ifc_states_unit(const char *text, enum ifc_dimension *dimension);

/* Whether the word is a unit: a filter such as `diameter>20 mm` arrives as two words. */
bool ifc_is_unit(const char *word);

/* Whether two amounts are the same but for the rounding of files and of unit conversions. */
bool ifc_amounts_equal(double a, double b);

/* "110 m³/h", "1.2 kW", "850 mm", "12.4 m", "70 °C"; in the model's units where not metric. */
const char *ifc_amount_text(const struct ifc_units *units, double amount,
                            enum ifc_dimension dimension, struct arena *arena);

/* The symbol of the unit in which that text gives the amount. `size` is that unit in SI units. */
const char *ifc_unit_to_show(const struct ifc_units *units, double amount,
                             enum ifc_dimension dimension, double *size);

/* A diameter, width or height, which stays in the small unit: "1200 mm", "48 in". */
const char *ifc_size_text(const struct ifc_units *units, double metres, struct arena *arena);

/* A slope: "1.25%". */
const char *ifc_percent_text(double ratio, struct arena *arena);

/* A gap or a scale bar, which is metric in any model and needs few digits: "3.5 mm", "18.4 m". */
const char *ifc_length_text(struct arena *arena, double metres);

/* A point as text that means the same in any model: "1m,0m,0.25m". */
const char *ifc_point_text(struct arena *arena, struct vector point);

/* "0,0,-1". */
const char *ifc_direction_text(struct arena *arena, struct vector direction);

/* Whether sizes are shown in inches, and lengths in feet. */
bool ifc_shows_inches(const struct ifc_units *units);

/* For --ascii: the same text with "m3/h", "400x200", "D200" and "degC". */
const char *ifc_units_in_ascii(const char *text, struct arena *arena);

#endif
