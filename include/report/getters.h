/* The getters of the columns that tell of records and of the graph, for report/columns.c. */
#ifndef IFCPORTS_REPORT_GETTERS_H
#define IFCPORTS_REPORT_GETTERS_H

#include "report/column.h"

/* The argument of a column that tells of a node: which one, seen from the row. */
enum report_relative {
    REPORT_OF_SELF,
    REPORT_OF_ELEMENT,
    REPORT_OF_OUTER_PORT,
    REPORT_OF_PARTNER,
    REPORT_OF_TYPE,
    REPORT_OF_STOREY,
    REPORT_OF_FROM,
    REPORT_OF_TO,
    REPORT_OF_REALIZER,
};

/* The argument of these is an enum report_relative. */
struct report_value report_get_label(struct report_reader *reader);
struct report_value report_get_node(struct report_reader *reader);
struct report_value report_get_flow(struct report_reader *reader);
struct report_value report_get_via(struct report_reader *reader);

/* The argument is an enum ifc_attribute_name. */
struct report_value report_get_attribute(struct report_reader *reader);

/* The argument is the axis, from 0. */
struct report_value report_get_coordinate(struct report_reader *reader);

struct report_value report_get_id(struct report_reader *reader);
struct report_value report_get_class(struct report_reader *reader);
struct report_value report_get_what(struct report_reader *reader);
struct report_value report_get_port_count(struct report_reader *reader);
struct report_value report_get_system_ids(struct report_reader *reader);
struct report_value report_get_system_names(struct report_reader *reader);
struct report_value report_get_kind(struct report_reader *reader);
struct report_value report_get_port_number(struct report_reader *reader);
struct report_value report_get_connection_type(struct report_reader *reader);
struct report_value report_get_position(struct report_reader *reader);
struct report_value report_get_ends(struct report_reader *reader);
struct report_value report_get_records(struct report_reader *reader);
struct report_value report_get_system_type(struct report_reader *reader);
struct report_value report_get_members(struct report_reader *reader);
struct report_value report_get_member_count(struct report_reader *reader);
struct report_value report_get_parents(struct report_reader *reader);
struct report_value report_get_subsystems(struct report_reader *reader);
struct report_value report_get_code(struct report_reader *reader);
struct report_value report_get_severity(struct report_reader *reader);
struct report_value report_get_subjects(struct report_reader *reader);
struct report_value report_get_message(struct report_reader *reader);

#endif
