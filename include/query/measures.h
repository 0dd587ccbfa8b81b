/* The getters of the columns that an engineer designs by: sizes, rooms, loads and properties. */
#ifndef IFCPORTS_QUERY_MEASURES_H
#define IFCPORTS_QUERY_MEASURES_H

#include "query/column.h"

/* The argument is 0 for the room's Name, and 1 for its LongName. */
struct query_value query_get_room(struct query_reader *reader);

/* The argument is 0 for the diameter, 1 for the width and 2 for the height. */
struct query_value query_get_section(struct query_reader *reader);

/* The argument is 1 for measure_size_in_full. */
struct query_value query_get_size(struct query_reader *reader);

struct query_value query_get_length(struct query_reader *reader);
struct query_value query_get_stated_length(struct query_reader *reader);
struct query_value query_get_slope(struct query_reader *reader);
struct query_value query_get_role(struct query_reader *reader);
struct query_value query_get_function(struct query_reader *reader);
struct query_value query_get_carries(struct query_reader *reader);
struct query_value query_get_predefined_type(struct query_reader *reader);

/* The argument is an enum measure_design_value. */
struct query_value query_get_design_value(struct query_reader *reader);

/* The `prepare` of the two after it. */
const void *query_prepare_loads(const struct net *net, struct arena *arena);
struct query_value query_get_served(struct query_reader *reader);
struct query_value query_get_velocity(struct query_reader *reader);

/* The property that the column's `key` names. */
struct query_value query_get_property(struct query_reader *reader);

/* Whether a column has no values while the model's length unit is unknown. */
bool query_needs_lengths(const struct query_column *column);

#endif
