#include "query/columns.h"

#include "base/ascii.h"
#include "base/text.h"
#include "base/words.h"
#include "measure/design.h"
#include "query/answers.h"
#include "query/getters.h"
#include "query/measures.h"

enum {
    ELEMENTS = 1 << QUERY_ELEMENTS,
    PORTS = 1 << QUERY_PORTS,
    CONNECTIONS = 1 << QUERY_CONNECTIONS,
    LINKS = 1 << QUERY_LINKS,
    SYSTEMS = 1 << QUERY_SYSTEMS,
    ISSUES = 1 << QUERY_ISSUES,
    RECORDS = ELEMENTS | PORTS | CONNECTIONS | LINKS | SYSTEMS,
};

const struct query_column query_builtin_columns[] = {
    {"id", RECORDS, QUERY_ID, .get = query_get_id},
    {"guid", RECORDS, QUERY_TEXT, query_get_attribute, .argument = ATTR_GlobalId},
    {"class", RECORDS, QUERY_TEXT, .get = query_get_class},
    {"name", RECORDS, QUERY_TEXT, query_get_attribute, .argument = ATTR_Name},
    {"description", RECORDS, QUERY_TEXT, query_get_attribute, .argument = ATTR_Description},
    {"file", RECORDS | ISSUES, QUERY_TEXT, .get = query_get_file},
    {"label", ELEMENTS | PORTS | SYSTEMS, QUERY_TEXT, query_get_label, .argument = QUERY_OF_SELF},
    {"what", ELEMENTS, QUERY_TEXT, .get = query_get_what},
    {"tag", ELEMENTS, QUERY_TEXT, query_get_attribute, .argument = ATTR_Tag},
    {"type", ELEMENTS, QUERY_TEXT, query_get_label, .argument = QUERY_OF_TYPE},
    {"ports", ELEMENTS, QUERY_INTEGER, .get = query_get_port_count},
    {"system", ELEMENTS | PORTS, QUERY_TEXT, .get = query_get_system_names},
    {"systems", ELEMENTS | PORTS, QUERY_LIST, .get = query_get_system_ids},
    {"storey", ELEMENTS | PORTS, QUERY_TEXT, query_get_label, .argument = QUERY_OF_STOREY},
    {"room", ELEMENTS | PORTS, QUERY_TEXT, query_get_room, .argument = 0},
    {"room_name", ELEMENTS | PORTS, QUERY_TEXT, query_get_room, .argument = 1},
    {"size", ELEMENTS | PORTS, QUERY_TEXT, .get = query_get_size},
    {"diameter", ELEMENTS | PORTS, QUERY_NUMBER, query_get_section, 0, .dimension = IFC_DIM_LENGTH},
    {"width", ELEMENTS | PORTS, QUERY_NUMBER, query_get_section, 1, .dimension = IFC_DIM_LENGTH},
    {"height", ELEMENTS | PORTS, QUERY_NUMBER, query_get_section, 2, .dimension = IFC_DIM_LENGTH},
    {"length", ELEMENTS, QUERY_NUMBER, query_get_length, .dimension = IFC_DIM_LENGTH},
    {"stated_length", ELEMENTS, QUERY_NUMBER, query_get_stated_length, .dimension = IFC_DIM_LENGTH},
    {"slope", ELEMENTS, QUERY_NUMBER, .get = query_get_slope},
    {"flow_rate", ELEMENTS, QUERY_NUMBER, query_get_design_value, MEASURE_FLOW_RATE,
     .dimension = IFC_DIM_FLOW_RATE},
    {"power", ELEMENTS, QUERY_NUMBER, query_get_design_value, MEASURE_POWER,
     .dimension = IFC_DIM_POWER},
    {"role", ELEMENTS, QUERY_TEXT, .get = query_get_role},
    {"function", ELEMENTS, QUERY_TEXT, .get = query_get_function},
    {"carries", ELEMENTS, QUERY_TEXT, .get = query_get_carries},
    {"predefined_type", ELEMENTS, QUERY_TEXT, .get = query_get_predefined_type},
    {"served_flow", ELEMENTS, QUERY_NUMBER, query_get_served, .dimension = IFC_DIM_FLOW_RATE,
     .prepare = query_prepare_loads},
    {"served_power", ELEMENTS, QUERY_NUMBER, query_get_served, .dimension = IFC_DIM_POWER,
     .prepare = query_prepare_loads},
    {"velocity", ELEMENTS, QUERY_NUMBER, query_get_velocity, .dimension = IFC_DIM_VELOCITY,
     .prepare = query_prepare_loads},
    {"fed_by", ELEMENTS, QUERY_LIST, query_get_fed_by, .prepare = query_prepare_dependence},
    {"isolated_by", ELEMENTS, QUERY_LIST, query_get_isolated_by, .prepare = query_prepare_zones},
    {"serves_count", ELEMENTS, QUERY_INTEGER, query_get_serves_count,
     .prepare = query_prepare_dependence},
    {"serves_rooms", ELEMENTS, QUERY_LIST, query_get_serves_rooms, .prepare = query_prepare_rooms},
    {"port", PORTS, QUERY_TEXT, query_get_label, .argument = QUERY_OF_SELF},
    {"element", PORTS, QUERY_ID, query_get_node, .argument = QUERY_OF_ELEMENT},
    {"nested_in", PORTS, QUERY_ID, query_get_node, .argument = QUERY_OF_OUTER_PORT},
    {"flow", PORTS, QUERY_TEXT, query_get_flow, .argument = QUERY_OF_SELF},
    {"kind", PORTS, QUERY_TEXT, .get = query_get_kind},
    {"partner", PORTS, QUERY_TEXT, query_get_label, .argument = QUERY_OF_PARTNER},
    {"system_type", PORTS, QUERY_TEXT, query_get_attribute, .argument = ATTR_SystemType},
    {"number", PORTS, QUERY_INTEGER, .get = query_get_port_number},
    {"connection_type", PORTS, QUERY_TEXT, .get = query_get_connection_type},
    {"position", PORTS, QUERY_LIST, .get = query_get_position},
    {"x", PORTS, QUERY_NUMBER, query_get_coordinate, 0, .dimension = IFC_DIM_LENGTH},
    {"y", PORTS, QUERY_NUMBER, query_get_coordinate, 1, .dimension = IFC_DIM_LENGTH},
    {"z", PORTS, QUERY_NUMBER, query_get_coordinate, 2, .dimension = IFC_DIM_LENGTH},
    {"from", CONNECTIONS | LINKS, QUERY_TEXT, query_get_label, .argument = QUERY_OF_FROM},
    {"to", CONNECTIONS | LINKS, QUERY_TEXT, query_get_label, .argument = QUERY_OF_TO},
    {"from_port", CONNECTIONS, QUERY_ID, query_get_node, .argument = QUERY_OF_FROM},
    {"to_port", CONNECTIONS, QUERY_ID, query_get_node, .argument = QUERY_OF_TO},
    {"from_flow", CONNECTIONS, QUERY_TEXT, query_get_flow, .argument = QUERY_OF_FROM},
    {"to_flow", CONNECTIONS, QUERY_TEXT, query_get_flow, .argument = QUERY_OF_TO},
    {"ports", CONNECTIONS, QUERY_LIST, .get = query_get_ends},
    {"records", CONNECTIONS, QUERY_LIST, .get = query_get_records},
    {"via", CONNECTIONS, QUERY_ID, query_get_via, .argument = QUERY_OF_REALIZER},
    {"elements", LINKS, QUERY_LIST, .get = query_get_ends},
    {"via", LINKS, QUERY_LIST, .get = query_get_via},
    {"type", LINKS, QUERY_TEXT, query_get_attribute, .argument = ATTR_ConnectionType},
    {"type", SYSTEMS, QUERY_TEXT, .get = query_get_system_type},
    {"members", SYSTEMS, QUERY_LIST, .get = query_get_members},
    {"member_count", SYSTEMS, QUERY_INTEGER, .get = query_get_member_count},
    {"parents", SYSTEMS, QUERY_LIST, .get = query_get_parents},
    {"subsystems", SYSTEMS, QUERY_LIST, .get = query_get_subsystems},
    {"severity", ISSUES, QUERY_TEXT, .get = query_get_severity},
    {"code", ISSUES, QUERY_TEXT, .get = query_get_code},
    {"subjects", ISSUES, QUERY_LIST, .get = query_get_subjects},
    {"message", ISSUES, QUERY_TEXT, .get = query_get_message},
};

const size_t query_builtin_column_count = COUNT_OF(query_builtin_columns);

/*
 * By table: as text, as CSV and as JSON. "class=what" is the column `what`, headed "class". Only a
 * building shows `file`.
 */
static const char *const defaults[QUERY_TABLE_COUNT][QUERY_FORM_COUNT] = {
    {"id class=what name ports system storey file",
     "id guid class=what name description tag type ports system storey file",
     "id guid class name description what tag type storey systems file"},
    {"id port flow kind partner name file",
     "id guid port element flow kind partner name description system_type number connection_type "
     "x y z file",
     "id guid class name description element flow position number connection_type kind "
     "system_type nested_in systems file"},
    {"id from from_flow to to_flow via name file",
     "id from from_port from_flow to to_port to_flow via name description file",
     "ports records via name description file"},
    {"id from to via type name file", "id from to via type name description file",
     "id guid class name description elements via type file"},
    {"id name type members=member_count file", "id guid name type members=member_count file",
     "id guid class name description type members parents subsystems file"},
    {"severity code file message", "severity code subjects message file",
     "code severity subjects message file"},
};

const struct query_column *query_column_named(enum query_table table, const char *name)
{
    for (size_t i = 0; i < query_builtin_column_count; i++) {
        const struct query_column *column = &query_builtin_columns[i];

        if (column->tables & 1U << table && ascii_equal(column->name, name))
            return column;
    }
    return NULL;
}

query_columns query_default_columns(const struct net *net, enum query_table table,
                                    enum query_form form, struct arena *arena)
{
    const string_array names = words_split_at(arena, defaults[table][form], ' ');
    query_columns chosen = {0};

    for (size_t i = 0; i < names.count && !arena->failed; i++) {
        const char *name = names.items[i];
        const size_t length = strcspn(name, "=");
        struct query_column column =
            *query_column_named(table, name[length] ? name + length + 1 : name);

        column.key = column.name;
        column.name = arena_copy(arena, name, length);
        if (column.get != query_get_file || net->file_count > 1)
            ARRAY_PUSH(arena, &chosen, column);
    }
    return chosen;
}

const char *query_cell(struct query_reader *reader, const char *name)
{
    const struct query_column *column = query_column_named(query_table_of(&reader->row), name);

    return column && !column->prepare ? text_or(query_cell_text(reader, column), NULL) : NULL;
}
