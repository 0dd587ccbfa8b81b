/* The getters of the columns that an engineer designs by: sizes, rooms, loads and properties. */
#ifndef IFCPORTS_REPORT_MEASURES_H
#define IFCPORTS_REPORT_MEASURES_H

#include "report/column.h"

/* The argument is 0 for the room's Name, and 1 for its LongName. */
struct report_value report_get_room(struct report_reader *reader);

/* The argument is 0 for the diameter, 1 for the width and 2 for the height. */
struct report_value report_get_section(struct report_reader *reader);

struct report_value report_get_size(struct report_reader *reader);
struct report_value report_get_length(struct report_reader *reader);
struct report_value report_get_role(struct report_reader *reader);

/* The argument is an enum net_design_value. */
struct report_value report_get_design_value(struct report_reader *reader);

/* The `prepare` of the two after it. */
const void *report_prepare_loads(const struct net *net, struct arena *arena);
struct report_value report_get_served(struct report_reader *reader);
struct report_value report_get_velocity(struct report_reader *reader);

/* The property that the column's `key` names. */
struct report_value report_get_property(struct report_reader *reader);

/* Whether a column has no values while the model's length unit is unknown. */
bool report_needs_lengths(const struct report_column *column);

#endif
