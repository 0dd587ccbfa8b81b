/* The getters of the columns that tell of records and of the graph, for query/columns.c. */
#ifndef IFCPORTS_QUERY_GETTERS_H
#define IFCPORTS_QUERY_GETTERS_H

#include "query/column.h"

/* The argument of a column that tells of a node: which one, seen from the row. */
enum query_relative {
    QUERY_OF_SELF,
    QUERY_OF_ELEMENT,
    QUERY_OF_OUTER_PORT,
    QUERY_OF_PARTNER,
    QUERY_OF_TYPE,
    QUERY_OF_STOREY,
    QUERY_OF_FROM,
    QUERY_OF_TO,
    QUERY_OF_REALIZER,
};

/* What people read in place of the id of a seam, which has no record. JSON has null. */
#define QUERY_SEAM "seam"

/* A list of which JSON gives the numbers, while people read the labels. */
struct query_value query_labelled_nodes(const struct query_reader *reader, const net_nodes *list);

/* The argument of these is an enum query_relative. */
struct query_value query_get_label(struct query_reader *reader);
struct query_value query_get_node(struct query_reader *reader);
struct query_value query_get_flow(struct query_reader *reader);
struct query_value query_get_via(struct query_reader *reader);

/* The argument is an enum ifc_attribute_name. */
struct query_value query_get_attribute(struct query_reader *reader);

/* The argument is the axis, from 0. */
struct query_value query_get_coordinate(struct query_reader *reader);

struct query_value query_get_id(struct query_reader *reader);
struct query_value query_get_file(struct query_reader *reader);
struct query_value query_get_class(struct query_reader *reader);
struct query_value query_get_what(struct query_reader *reader);
struct query_value query_get_port_count(struct query_reader *reader);
struct query_value query_get_system_ids(struct query_reader *reader);
struct query_value query_get_system_names(struct query_reader *reader);
struct query_value query_get_kind(struct query_reader *reader);
struct query_value query_get_port_number(struct query_reader *reader);
struct query_value query_get_connection_type(struct query_reader *reader);
struct query_value query_get_position(struct query_reader *reader);
struct query_value query_get_ends(struct query_reader *reader);
struct query_value query_get_records(struct query_reader *reader);
struct query_value query_get_system_type(struct query_reader *reader);
struct query_value query_get_members(struct query_reader *reader);
struct query_value query_get_member_count(struct query_reader *reader);
struct query_value query_get_parents(struct query_reader *reader);
struct query_value query_get_subsystems(struct query_reader *reader);
struct query_value query_get_code(struct query_reader *reader);
struct query_value query_get_severity(struct query_reader *reader);
struct query_value query_get_subjects(struct query_reader *reader);
struct query_value query_get_message(struct query_reader *reader);

#endif
