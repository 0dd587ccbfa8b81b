/* Values that `read COLUMN from PROPERTY` takes from an exporter's own properties. */
#ifndef IFCPORTS_MEASURE_READING_H
#define IFCPORTS_MEASURE_READING_H

#include "base/error.h"
#include "measure/properties.h"

/* The columns that can be read. */
enum measure_readable {
    MEASURE_READ_FLOW_RATE,
    MEASURE_READ_POWER,
    MEASURE_READ_LENGTH,
    MEASURE_READ_DIAMETER,
    MEASURE_READ_WIDTH,
    MEASURE_READ_HEIGHT,
    MEASURE_READABLE_COUNT,
};

extern const char *const measure_readable_names[MEASURE_READABLE_COUNT];

enum ifc_dimension measure_readable_dimension(enum measure_readable column);

/* One `read` line. */
struct measure_reading {
    enum measure_readable column;
    const char *property; /* NAME or SET.NAME */
    const char *folded;   /* the same, after text_fold */
    double unit;          /* the size of its unit= in SI units; 0 where it has none */
    const char *line;
};

/*
 * A property's value as a line reads it, in SI units. Exporters write 0 for "not set", and so does
 * this. It fails, and says why, for a value that is no amount of the column's dimension.
 */
bool measure_reading_take(const struct measure_reading *reading,
                          const struct ifc_property *property, double *value, struct error *error);

struct measure_read_value {
    double value;                          /* 0 where no line gives one */
    const struct measure_reading *reading; /* NULL likewise */
};

/* By the last line whose property has a value for the element. Threads may ask at once. */
struct measure_read_value measure_read(const struct net_node *element, enum measure_readable column,
                                       struct arena *arena);

#endif
