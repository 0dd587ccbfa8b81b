/* The columns of each table, as aligned text and as CSV. */
#include "report/table.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/text.h"
#include "net/flow.h"
#include "net/label.h"
#include "net/systems.h"

enum { MOST_COLUMNS = 16 };

enum column_use {
    EVERYWHERE,
    CSV_TEXT,   /* too long for a screen */
    CSV_NUMBER, /* a minus in it is no formula */
};

struct cell {
    const char *heading;
    enum column_use use;
    const char *text;
};

/* One row's cells. They carry their headings, so that each column is defined in one place. */
struct cells {
    const struct net *net;
    struct arena *arena;
    struct cell items[MOST_COLUMNS];
    size_t count;
};

static void add(struct cells *cells, const char *heading, enum column_use use, const char *text)
{
    cells->items[cells->count++] = (struct cell){heading, use, text_or(text, "")};
}

static void add_id(struct cells *cells, const char *heading, enum column_use use,
                   const struct net_record *record)
{
    add(cells, heading, use, record ? arena_format(cells->arena, STEP_ID, record->id) : NULL);
}

static void add_attribute(struct cells *cells, const char *heading, enum column_use use,
                          const struct net_record *record, enum ifc_attribute_name name)
{
    add(cells, heading, use, record ? net_text(cells->net, record, name, cells->arena) : NULL);
}

static void add_label(struct cells *cells, const char *heading, enum column_use use,
                      const struct net_node *node)
{
    add(cells, heading, use, net_label(cells->net, node, cells->arena));
}

/* With no row, each of these gives just the headings. */
static void fill_element(struct cells *cells, const struct report_row *row)
{
    const struct net_node *node = row->node;
    const struct net_record *record = node ? &node->record : NULL;

    add_id(cells, "id", EVERYWHERE, record);
    add_attribute(cells, "guid", CSV_TEXT, record, ATTR_GlobalId);
    add(cells, "class", EVERYWHERE, node ? net_what(cells->net, node, cells->arena) : NULL);
    add_attribute(cells, "name", EVERYWHERE, record, ATTR_Name);
    add_attribute(cells, "description", CSV_TEXT, record, ATTR_Description);
    add_attribute(cells, "tag", CSV_TEXT, record, ATTR_Tag);
    add_label(cells, "type", CSV_TEXT, node ? net_head_of(node, NET_TYPES) : NULL);
    add(cells, "ports", EVERYWHERE,
        node ? arena_format(cells->arena, "%zu", node->ports.count) : NULL);
    add(cells, "system", EVERYWHERE,
        node ? report_systems_text(cells->net, node, cells->arena) : NULL);
    add_label(cells, "storey", EVERYWHERE, node ? net_storey_of(node) : NULL);
}

static void fill_port(struct cells *cells, const struct report_row *row)
{
    enum { MICROMETRES = 6 };
    const struct net_node *port = row->node;
    const struct net_record *record = port ? &port->record : NULL;
    const bool is_placed = port && port->has_position;

    add_id(cells, "id", EVERYWHERE, record);
    add_attribute(cells, "guid", CSV_TEXT, record, ATTR_GlobalId);
    add_label(cells, "port", EVERYWHERE, port);
    add_id(cells, "element", CSV_TEXT, port && port->element ? &port->element->record : NULL);
    add(cells, "flow", EVERYWHERE, port ? net_flow_names[port->flow] : NULL);
    add(cells, "kind", EVERYWHERE, port ? net_kind_word(net_kind_of(port)) : NULL);
    add_label(cells, "partner", EVERYWHERE, port ? port->partner : NULL);
    add_attribute(cells, "name", EVERYWHERE, record, ATTR_Name);
    add_attribute(cells, "description", CSV_TEXT, record, ATTR_Description);
    add_attribute(cells, "system_type", CSV_TEXT, record, ATTR_SystemType);
    add(cells, "number", CSV_NUMBER,
        port && port->has_number ? arena_format(cells->arena, "%d", port->number) : NULL);
    add(cells, "connection_type", CSV_TEXT,
        port ? net_connection_type(cells->net, port, cells->arena) : NULL);
    add(cells, "x", CSV_NUMBER,
        is_placed ? number_text(cells->arena, port->position.x, MICROMETRES) : NULL);
    add(cells, "y", CSV_NUMBER,
        is_placed ? number_text(cells->arena, port->position.y, MICROMETRES) : NULL);
    add(cells, "z", CSV_NUMBER,
        is_placed ? number_text(cells->arena, port->position.z, MICROMETRES) : NULL);
}

static void fill_connection(struct cells *cells, const struct report_row *row)
{
    const struct report_row ends = report_along_flow(*row);
    const struct net_connection joint =
        ends.other ? net_connection_between(ends.node, ends.other) : (struct net_connection){0};

    add_id(cells, "id", EVERYWHERE,
           joint.relations.count > 0 ? &joint.relations.items[0]->record : NULL);
    add_label(cells, "from", EVERYWHERE, joint.near);
    add_id(cells, "from_port", CSV_TEXT, joint.near ? &joint.near->record : NULL);
    add(cells, "from_flow", EVERYWHERE, joint.near ? net_flow_names[joint.near->flow] : NULL);
    add_label(cells, "to", EVERYWHERE, joint.far);
    add_id(cells, "to_port", CSV_TEXT, joint.far ? &joint.far->record : NULL);
    add(cells, "to_flow", EVERYWHERE, joint.far ? net_flow_names[joint.far->flow] : NULL);
    add_label(cells, "via", EVERYWHERE, net_realizer_of(&joint));
    add(cells, "name", EVERYWHERE,
        net_connection_text(cells->net, &joint, ATTR_Name, cells->arena));
    add(cells, "description", CSV_TEXT,
        net_connection_text(cells->net, &joint, ATTR_Description, cells->arena));
}

static void fill_link(struct cells *cells, const struct report_row *row)
{
    const struct net_relation *link = row->link;
    const struct net_record *record = link ? &link->record : NULL;
    const net_nodes via = link ? report_realizers_of(link) : (net_nodes){0};

    add_id(cells, "id", EVERYWHERE, record);
    add_label(cells, "from", EVERYWHERE, link ? link->head : NULL);
    add_label(cells, "to", EVERYWHERE, link ? link->members[0] : NULL);
    add(cells, "via", EVERYWHERE, net_labels(cells->net, &via, cells->arena));
    add_attribute(cells, "type", EVERYWHERE, record, ATTR_ConnectionType);
    add_attribute(cells, "name", EVERYWHERE, record, ATTR_Name);
    add_attribute(cells, "description", CSV_TEXT, record, ATTR_Description);
}

static void fill_system(struct cells *cells, const struct report_row *row)
{
    const struct net_record *record = row->node ? &row->node->record : NULL;

    add_id(cells, "id", EVERYWHERE, record);
    add_attribute(cells, "guid", CSV_TEXT, record, ATTR_GlobalId);
    add_attribute(cells, "name", EVERYWHERE, record, ATTR_Name);
    add_attribute(cells, "type", EVERYWHERE, record,
                  record && record->class == IFC_System ? ATTR_ObjectType : ATTR_PredefinedType);
    add(cells, "members", EVERYWHERE,
        record ? arena_format(cells->arena, "%zu", net_members_of(row->node, cells->arena).count)
               : NULL);
}

static void fill_issue(struct cells *cells, const struct report_row *row)
{
    const struct check_issue *issue = row->issue;
    struct buffer subjects = {.arena = cells->arena};

    for (size_t i = 0; issue && i < issue->subject_count; i++)
        buffer_format(&subjects, "%s" STEP_ID, i > 0 ? " " : "", issue->subjects[i]);
    add(cells, "severity", EVERYWHERE, issue ? check_severity_names[issue->rule->severity] : NULL);
    add(cells, "code", EVERYWHERE, issue ? issue->rule->code : NULL);
    add(cells, "subjects", CSV_TEXT, buffer_text(&subjects));
    add(cells, "message", EVERYWHERE,
        issue ? check_message(cells->net, issue, cells->arena) : NULL);
}

/* Row 0 is the heading. */
static struct cells cells_of(const struct net *net, enum report_table table,
                             const report_rows *rows, size_t row, struct arena *arena)
{
    static void (*const fillers[REPORT_TABLE_COUNT])(struct cells *, const struct report_row *) = {
        fill_element, fill_port, fill_connection, fill_link, fill_system, fill_issue};
    struct cells cells = {.net = net, .arena = arena};

    fillers[table](&cells, row > 0 ? &rows->items[row - 1] : &(struct report_row){0});
    for (size_t i = 0; row == 0 && i < cells.count; i++)
        cells.items[i].text = cells.items[i].heading;
    return cells;
}

static void write_text(struct report *report, const struct net *net, enum report_table table,
                       const report_rows *rows)
{
    struct report unlimited = *report;
    struct arena scratch = {0};
    string_array grid = {0};
    size_t columns = 0;

    for (size_t row = 0; row <= rows->count && !interrupt_pending(); row++) {
        const struct cells cells = cells_of(net, table, rows, row, &scratch);

        for (size_t i = 0; i < cells.count; i++) {
            if (cells.items[i].use == EVERYWHERE)
                ARRAY_PUSH(report->arena, &grid, arena_string(report->arena, cells.items[i].text));
        }
        columns = row == 0 ? grid.count : columns;
        arena_recycle(&scratch, report->arena);
    }
    arena_finish(&scratch, report->arena);

    /* A message ends in the command that mends it, so it is never shortened. */
    unlimited.width = table == REPORT_ISSUES ? 0 : report->width;
    if (columns > 0)
        report_grid(&unlimited, &grid, columns);
    report->text = unlimited.text;
}

void report_table(struct report *report, const struct net *net, enum report_table table,
                  const report_rows *rows)
{
    if (report->as_json) {
        report_json_rows(report, net, rows);
        buffer_add_char(&report->text, '\n');
    } else if (rows->count == 0) {
        report_line(report, "No %s.", report_table_names[table]);
    } else {
        write_text(report, net, table, rows);
    }
}

static void add_csv_cell(struct buffer *out, const struct cell *cell, struct arena *arena)
{
    const char *text = text_printable(arena, cell->text);
    const char first = text[strspn(text, " ")];
    const bool looks_like_formula = cell->use != CSV_NUMBER && first && strchr("=+-@", first);
    const bool needs_quotes = strpbrk(text, "\",;") != NULL;

    buffer_add_text(out, needs_quotes ? "\"" : "");
    buffer_add_text(out, looks_like_formula ? "'" : "");
    for (; *text; text++) {
        if (*text == '"')
            buffer_add_char(out, '"');
        buffer_add_char(out, *text);
    }
    buffer_add_text(out, needs_quotes ? "\"" : "");
}

void report_csv(struct report *report, const struct net *net, enum report_table table,
                const report_rows *rows)
{
    struct arena scratch = {0};

    buffer_add_text(&report->text, "\xEF\xBB\xBF");
    for (size_t row = 0; row <= rows->count && !interrupt_pending(); row++) {
        const struct cells cells = cells_of(net, table, rows, row, &scratch);

        for (size_t i = 0; i < cells.count; i++) {
            buffer_add_text(&report->text, i > 0 ? "," : "");
            add_csv_cell(&report->text, &cells.items[i], &scratch);
        }
        buffer_add_text(&report->text, "\r\n");
        arena_recycle(&scratch, report->arena);
    }
    arena_finish(&scratch, report->arena);
}
