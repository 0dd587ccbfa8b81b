#include "report/columns.h"

#include "base/ascii.h"
#include "base/words.h"
#include "net/design.h"
#include "report/getters.h"
#include "report/measures.h"

enum {
    ELEMENTS = 1 << REPORT_ELEMENTS,
    PORTS = 1 << REPORT_PORTS,
    CONNECTIONS = 1 << REPORT_CONNECTIONS,
    LINKS = 1 << REPORT_LINKS,
    SYSTEMS = 1 << REPORT_SYSTEMS,
    ISSUES = 1 << REPORT_ISSUES,
    RECORDS = ELEMENTS | PORTS | CONNECTIONS | LINKS | SYSTEMS,
};

const struct report_column report_builtin_columns[] = {
    {"id", RECORDS, REPORT_ID, .get = report_get_id},
    {"guid", RECORDS, REPORT_TEXT, report_get_attribute, .argument = ATTR_GlobalId},
    {"class", RECORDS, REPORT_TEXT, .get = report_get_class},
    {"name", RECORDS, REPORT_TEXT, report_get_attribute, .argument = ATTR_Name},
    {"description", RECORDS, REPORT_TEXT, report_get_attribute, .argument = ATTR_Description},
    {"label", ELEMENTS | PORTS | SYSTEMS, REPORT_TEXT, report_get_label,
     .argument = REPORT_OF_SELF},
    {"what", ELEMENTS, REPORT_TEXT, .get = report_get_what},
    {"tag", ELEMENTS, REPORT_TEXT, report_get_attribute, .argument = ATTR_Tag},
    {"type", ELEMENTS, REPORT_TEXT, report_get_label, .argument = REPORT_OF_TYPE},
    {"ports", ELEMENTS, REPORT_INTEGER, .get = report_get_port_count},
    {"system", ELEMENTS | PORTS, REPORT_TEXT, .get = report_get_system_names},
    {"systems", ELEMENTS | PORTS, REPORT_LIST, .get = report_get_system_ids},
    {"storey", ELEMENTS | PORTS, REPORT_TEXT, report_get_label, .argument = REPORT_OF_STOREY},
    {"room", ELEMENTS | PORTS, REPORT_TEXT, report_get_room, .argument = 0},
    {"room_name", ELEMENTS | PORTS, REPORT_TEXT, report_get_room, .argument = 1},
    {"size", ELEMENTS | PORTS, REPORT_TEXT, .get = report_get_size},
    {"diameter", ELEMENTS | PORTS, REPORT_NUMBER, report_get_section, 0,
     .dimension = IFC_DIM_LENGTH},
    {"width", ELEMENTS | PORTS, REPORT_NUMBER, report_get_section, 1, .dimension = IFC_DIM_LENGTH},
    {"height", ELEMENTS | PORTS, REPORT_NUMBER, report_get_section, 2, .dimension = IFC_DIM_LENGTH},
    {"length", ELEMENTS, REPORT_NUMBER, report_get_length, .dimension = IFC_DIM_LENGTH},
    {"flow_rate", ELEMENTS, REPORT_NUMBER, report_get_design_value, NET_FLOW_RATE,
     .dimension = IFC_DIM_FLOW_RATE},
    {"power", ELEMENTS, REPORT_NUMBER, report_get_design_value, NET_POWER,
     .dimension = IFC_DIM_POWER},
    {"role", ELEMENTS, REPORT_TEXT, .get = report_get_role},
    {"served_flow", ELEMENTS, REPORT_NUMBER, report_get_served, .dimension = IFC_DIM_FLOW_RATE,
     .prepare = report_prepare_loads},
    {"served_power", ELEMENTS, REPORT_NUMBER, report_get_served, .dimension = IFC_DIM_POWER,
     .prepare = report_prepare_loads},
    {"velocity", ELEMENTS, REPORT_NUMBER, report_get_velocity, .dimension = IFC_DIM_VELOCITY,
     .prepare = report_prepare_loads},
    {"port", PORTS, REPORT_TEXT, report_get_label, .argument = REPORT_OF_SELF},
    {"element", PORTS, REPORT_ID, report_get_node, .argument = REPORT_OF_ELEMENT},
    {"nested_in", PORTS, REPORT_ID, report_get_node, .argument = REPORT_OF_OUTER_PORT},
    {"flow", PORTS, REPORT_TEXT, report_get_flow, .argument = REPORT_OF_SELF},
    {"kind", PORTS, REPORT_TEXT, .get = report_get_kind},
    {"partner", PORTS, REPORT_TEXT, report_get_label, .argument = REPORT_OF_PARTNER},
    {"system_type", PORTS, REPORT_TEXT, report_get_attribute, .argument = ATTR_SystemType},
    {"number", PORTS, REPORT_INTEGER, .get = report_get_port_number},
    {"connection_type", PORTS, REPORT_TEXT, .get = report_get_connection_type},
    {"position", PORTS, REPORT_LIST, .get = report_get_position},
    {"x", PORTS, REPORT_NUMBER, report_get_coordinate, 0, .dimension = IFC_DIM_LENGTH},
    {"y", PORTS, REPORT_NUMBER, report_get_coordinate, 1, .dimension = IFC_DIM_LENGTH},
    {"z", PORTS, REPORT_NUMBER, report_get_coordinate, 2, .dimension = IFC_DIM_LENGTH},
    {"from", CONNECTIONS | LINKS, REPORT_TEXT, report_get_label, .argument = REPORT_OF_FROM},
    {"to", CONNECTIONS | LINKS, REPORT_TEXT, report_get_label, .argument = REPORT_OF_TO},
    {"from_port", CONNECTIONS, REPORT_ID, report_get_node, .argument = REPORT_OF_FROM},
    {"to_port", CONNECTIONS, REPORT_ID, report_get_node, .argument = REPORT_OF_TO},
    {"from_flow", CONNECTIONS, REPORT_TEXT, report_get_flow, .argument = REPORT_OF_FROM},
    {"to_flow", CONNECTIONS, REPORT_TEXT, report_get_flow, .argument = REPORT_OF_TO},
    {"ports", CONNECTIONS, REPORT_LIST, .get = report_get_ends},
    {"records", CONNECTIONS, REPORT_LIST, .get = report_get_records},
    {"via", CONNECTIONS, REPORT_ID, report_get_via, .argument = REPORT_OF_REALIZER},
    {"elements", LINKS, REPORT_LIST, .get = report_get_ends},
    {"via", LINKS, REPORT_LIST, .get = report_get_via},
    {"type", LINKS, REPORT_TEXT, report_get_attribute, .argument = ATTR_ConnectionType},
    {"type", SYSTEMS, REPORT_TEXT, .get = report_get_system_type},
    {"members", SYSTEMS, REPORT_LIST, .get = report_get_members},
    {"member_count", SYSTEMS, REPORT_INTEGER, .get = report_get_member_count},
    {"parents", SYSTEMS, REPORT_LIST, .get = report_get_parents},
    {"subsystems", SYSTEMS, REPORT_LIST, .get = report_get_subsystems},
    {"severity", ISSUES, REPORT_TEXT, .get = report_get_severity},
    {"code", ISSUES, REPORT_TEXT, .get = report_get_code},
    {"subjects", ISSUES, REPORT_LIST, .get = report_get_subjects},
    {"message", ISSUES, REPORT_TEXT, .get = report_get_message},
};

const size_t report_builtin_column_count = COUNT_OF(report_builtin_columns);

/* By table: as text, as CSV and as JSON. "class=what" is the column `what`, headed "class". */
static const char *const defaults[REPORT_TABLE_COUNT][REPORT_FORM_COUNT] = {
    {"id class=what name ports system storey",
     "id guid class=what name description tag type ports system storey",
     "id guid class name description what tag type storey systems"},
    {"id port flow kind partner name",
     "id guid port element flow kind partner name description system_type number connection_type "
     "x y z",
     "id guid class name description element flow position number connection_type kind "
     "system_type nested_in systems"},
    {"id from from_flow to to_flow via name",
     "id from from_port from_flow to to_port to_flow via name description",
     "ports records via name description"},
    {"id from to via type name", "id from to via type name description",
     "id guid class name description elements via type"},
    {"id name type members=member_count", "id guid name type members=member_count",
     "id guid class name description type members parents subsystems"},
    {"severity code message", "severity code subjects message", "code severity subjects message"},
};

const struct report_column *report_column_named(enum report_table table, const char *name)
{
    for (size_t i = 0; i < report_builtin_column_count; i++) {
        const struct report_column *column = &report_builtin_columns[i];

        if (column->tables & 1U << table && ascii_equal(column->name, name))
            return column;
    }
    return NULL;
}

report_columns report_default_columns(enum report_table table, enum report_form form,
                                      struct arena *arena)
{
    const string_array names = words_split_at(arena, defaults[table][form], ' ');
    report_columns chosen = {0};

    for (size_t i = 0; i < names.count && !arena->failed; i++) {
        const char *name = names.items[i];
        const size_t length = strcspn(name, "=");
        struct report_column column =
            *report_column_named(table, name[length] ? name + length + 1 : name);

        column.key = column.name;
        column.name = arena_copy(arena, name, length);
        ARRAY_PUSH(arena, &chosen, column);
    }
    return chosen;
}
