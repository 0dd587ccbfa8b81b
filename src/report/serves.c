#include "report/serves.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/text.h"
#include "ifc/amount.h"
#include "measure/design.h"
#include "measure/rooms.h"
#include "net/label.h"
#include "net/short_label.h"
#include "report/circuits.h"
#include "report/json.h"
#include "report/table.h"

static const struct {
    enum measure_design_value value;
    enum ifc_dimension dimension;
    const char *key;
} quantities[] = {
    {MEASURE_FLOW_RATE, IFC_DIM_FLOW_RATE, "flow_rate"},
    {MEASURE_POWER, IFC_DIM_POWER, "power"},
};

enum { QUANTITY_COUNT = COUNT_OF(quantities) };

/* A terminal with all that is shown of it. A design value that it lacks is 0. */
struct terminal_row {
    struct flow_served_terminal terminal;
    const char *name;
    struct measure_room room;
    double values[QUANTITY_COUNT];
};

typedef ARRAY(struct terminal_row) terminal_rows;

struct totals {
    net_nodes terminals;
    double values[QUANTITY_COUNT];
    size_t valued[QUANTITY_COUNT]; /* how many terminals have each */
};

static terminal_rows read_terminals(const struct net *net, const struct flow_service *service,
                                    struct arena *arena)
{
    terminal_rows rows = {0};
    struct arena scratch = {0};

    for (size_t i = 0; i < service->terminals.count && !interrupt_pending(); i++) {
        const struct net_node *element = service->terminals.items[i].element;
        struct terminal_row row = {.terminal = service->terminals.items[i],
                                   .name = net_text(net, &element->record, ATTR_Name, arena),
                                   .room = measure_room_of(element, arena)};

        for (size_t j = 0; j < QUANTITY_COUNT; j++) {
            if (!measure_design_value(element, quantities[j].value, &scratch, &row.values[j]))
                row.values[j] = 0;
        }
        ARRAY_PUSH(arena, &rows, row);
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    return rows;
}

/* Of the terminals that lie one way, or of all. */
static struct totals add_up(const terminal_rows *rows, enum flow_way way, struct arena *arena)
{
    struct totals totals = {0};

    for (size_t i = 0; i < rows->count; i++) {
        const struct terminal_row *row = &rows->items[i];

        if (way != FLOW_EITHER && row->terminal.is_drawn_from != (way == FLOW_UP))
            continue;
        ARRAY_PUSH(arena, &totals.terminals, row->terminal.element);
        for (size_t j = 0; j < QUANTITY_COUNT; j++) {
            totals.values[j] += row->values[j];
            totals.valued[j] += row->values[j] != 0;
        }
    }
    return totals;
}

static json_t *json_amount(double amount)
{
    return amount != 0 && isfinite(amount) ? json_real(amount) : json_null();
}

enum terminal_column { ID, NAME, ROOM, ROOM_NAME, DISTANCE, FLOW_RATE, POWER, DRAWN_FROM, COLUMNS };

static struct query_value amount_cell(double amount, enum ifc_dimension dimension)
{
    return (struct query_value){
        .type = amount != 0 ? QUERY_NUMBER : QUERY_NONE, .dimension = dimension, .number = amount};
}

static struct query_value cell_of(const struct terminal_row *row, enum terminal_column column,
                                  enum query_form form, struct arena *arena)
{
    const struct net_node *element = row->terminal.element;
    const bool is_text = form == QUERY_AS_TEXT;

    switch (column) {
    case ID:
        return (struct query_value){.type = QUERY_ID, .id = element->record.id};
    case NAME:
        return query_text(is_text && !text_or(row->name, NULL) ? net_short_label(element, arena)
                                                               : row->name);
    case ROOM:
        return query_text(is_text ? measure_room_label(&row->room, arena) : row->room.name);
    case ROOM_NAME:
        return query_text(row->room.long_name);
    case DISTANCE:
        return amount_cell(row->terminal.distance, IFC_DIM_LENGTH);
    case DRAWN_FROM:
        return (struct query_value){.type = QUERY_BOOLEAN, .number = row->terminal.is_drawn_from};
    default:
        return amount_cell(row->values[column - FLOW_RATE],
                           quantities[column - FLOW_RATE].dimension);
    }
}

/* JSON has every column, CSV all but two, and text only those of the rest that hold anything. */
static query_columns columns_of(const terminal_rows *rows, enum query_form form,
                                struct arena *arena)
{
    static const char *const names[COLUMNS] = {"id",       "name",      "room",  "room_name",
                                               "distance", "flow_rate", "power", "drawn_from"};
    query_columns columns = {0};

    for (enum terminal_column column = 0; column < COLUMNS; column++) {
        bool is_used = form != QUERY_AS_TEXT;

        for (size_t i = 0; i < rows->count && !is_used; i++)
            is_used = !query_value_is_empty(
                (struct query_value[]){cell_of(&rows->items[i], column, form, arena)});
        if (is_used && (form == QUERY_AS_JSON || (column != ROOM_NAME && column != DRAWN_FROM)))
            ARRAY_PUSH(arena, &columns,
                       (struct query_column){
                           .name = names[column], .key = names[column], .argument = (int)column});
    }
    return columns;
}

static void read_cells(const struct terminal_row *row, const query_columns *columns,
                       enum query_form form, struct query_value cells[COLUMNS], struct arena *arena)
{
    for (size_t i = 0; i < columns->count; i++)
        cells[i] = cell_of(row, (enum terminal_column)columns->items[i].argument, form, arena);
}

static void write_json(struct report *report, const struct flow_service *service,
                       const terminal_rows *rows)
{
    const struct totals totals = add_up(rows, FLOW_EITHER, report->arena);
    const query_columns columns = columns_of(rows, QUERY_AS_JSON, report->arena);
    struct query_value cells[COLUMNS];
    json_t *terminals = json_array();

    for (size_t i = 0; i < rows->count; i++) {
        read_cells(&rows->items[i], &columns, QUERY_AS_JSON, cells, report->arena);
        terminals = report_push(terminals, report_json_cells(&columns, cells, report->arena));
    }
    json_t *object = report_put(json_object(), "terminals", terminals);
    object = report_put(object, "unreached", report_json_nodes(&service->unreached));
    for (size_t i = 0; i < QUANTITY_COUNT; i++)
        object = report_put(object, quantities[i].key, json_amount(totals.values[i]));
    object = report_put(object, "open_ends", report_json_nodes(&service->open_ends));
    object = report_put(object, "unjoined", report_json_nodes(&service->unjoined));
    object = report_put(object, "plant", report_json_nodes(&service->plant));
    report_json(report, report_put(object, "lacks_flows", json_boolean(service->lacks_flows)));
}

/* Names would push the answer off the screen. The panes and the JSON hold them all. */
static const char *first_numbers(const net_nodes *nodes, struct arena *arena)
{
    enum { MOST_LISTED = 6 };
    struct buffer text = {.arena = arena};

    for (size_t i = 0; i < nodes->count && i < MOST_LISTED; i++)
        buffer_add_item(&text, ", ", arena_format(arena, STEP_ID, nodes->items[i]->record.id));
    buffer_add_rest(&text, " ", nodes->count, MOST_LISTED);
    return buffer_text(&text);
}

static void write_caveats(struct report *report, const struct net *net,
                          const struct net_node *element, const struct flow_service *service)
{
    const net_nodes *unreached = &service->unreached;

    if (unreached->count > 0)
        report_caveat(report,
                      "Incomplete: wrong flows or a missing return cut off %s (%s). "
                      "'orient " STEP_ID " --from-plant' mends the flows.",
                      number_counted(report->arena, unreached->count, "more terminal"),
                      first_numbers(unreached, report->arena), element->record.id);
    if (service->lacks_flows)
        report_caveat(report,
                      "Perhaps too many: its joints have no direction, so these are all that are "
                      "joined to it. 'orient " STEP_ID "' sets the flows.",
                      element->record.id);
    report_open_ends(report, net, &service->open_ends);
    if (service->unjoined.count > 0)
        report_caveat(report,
                      "Perhaps incomplete: no plant is joined to %s (%s). 'infer' and 'suggest' "
                      "find missing joints.",
                      report_count_alike(&service->unjoined, "terminal", report->arena),
                      first_numbers(&service->unjoined, report->arena));
}

/* "5 air terminals (550 m³/h)". A sum that lacks some terminals says so. */
static const char *totals_text(const struct net *net, const struct totals *totals,
                               struct arena *arena)
{
    string_array sums = {0};

    for (size_t i = 0; i < QUANTITY_COUNT; i++) {
        const char *sum =
            ifc_amount_text(&net->units, totals->values[i], quantities[i].dimension, arena);

        if (totals->valued[i] == totals->terminals.count)
            ARRAY_PUSH(arena, &sums, sum);
        else if (totals->valued[i] > 0)
            ARRAY_PUSH(arena, &sums,
                       arena_format(arena, "%s from the %zu with a value", sum, totals->valued[i]));
    }
    const char *count = report_count_alike(&totals->terminals, "terminal", arena);
    return sums.count > 0 ? arena_format(arena, "%s (%s)", count, buffer_join(arena, &sums, ", "))
                          : count;
}

static size_t count_rooms(const terminal_rows *rows, struct arena *arena)
{
    struct map seen = {0};
    size_t count = 0;

    for (size_t i = 0; i < rows->count; i++) {
        const struct measure_room *room = &rows->items[i].room;
        const uint64_t key[] = {(uintptr_t)room->net, room->id};

        count += room->id != 0 && map_add(arena, &seen, map_hash((const char *)key, sizeof key));
    }
    return count;
}

static void write_summary(struct report *report, const struct net *net,
                          const struct net_node *element, const struct flow_service *service,
                          const terminal_rows *rows)
{
    struct arena *arena = report->arena;
    const struct totals supplied = add_up(rows, FLOW_DOWN, arena);
    const struct totals drawn = add_up(rows, FLOW_UP, arena);
    const size_t rooms = count_rooms(rows, arena);
    const struct flow_served_terminal *farthest = &rows->items[0].terminal;
    struct buffer text = {.arena = arena};

    buffer_add_text(&text, net_mention(net, element->record.id, arena));
    if (supplied.terminals.count > 0)
        buffer_format(&text, " supplies %s", totals_text(net, &supplied, arena));
    if (drawn.terminals.count > 0)
        buffer_format(&text, "%s draws from %s", supplied.terminals.count > 0 ? " and" : "",
                      totals_text(net, &drawn, arena));
    if (rooms > 0)
        buffer_format(&text, " in %s", number_counted(arena, rooms, "room"));
    if (service->passed.count > 0)
        buffer_format(&text, ", through %s", report_mentions(net, &service->passed, arena));
    report_sentence(report, "%s.", buffer_text(&text));

    for (size_t i = 1; i < rows->count; i++) {
        if (rows->items[i].terminal.distance > farthest->distance)
            farthest = &rows->items[i].terminal;
    }
    if (farthest->distance > 0)
        report_sentence(report, "The longest run is %s, to %s.",
                        ifc_amount_text(&net->units, farthest->distance, IFC_DIM_LENGTH, arena),
                        net_mention(net, farthest->element->record.id, arena));
}

static void write_table(struct report *report, const struct net *net, const terminal_rows *rows)
{
    const enum query_form form = report_form_of(report);
    const query_columns columns = columns_of(rows, form, report->arena);
    struct report_writer writer = report_writer_begin(report, net, form, &columns);
    struct query_value cells[COLUMNS];

    for (size_t i = 0; i < rows->count; i++) {
        read_cells(&rows->items[i], &columns, form, cells, report->arena);
        report_writer_add(&writer, cells, report->arena);
    }
    if (columns.count > 0)
        report_writer_end(&writer);
}

void report_service(struct report *report, const struct net *net, const struct net_node *element,
                    const struct flow_service *service)
{
    struct arena *arena = report->arena;
    const terminal_rows rows = read_terminals(net, service, arena);
    const char *name = net_mention(net, element->record.id, arena);

    if (report->as_json) {
        write_json(report, service, &rows);
        return;
    }
    write_caveats(report, net, element, service);
    if (rows.count > 0)
        write_summary(report, net, element, service, &rows);
    else if (service->is_joined)
        report_sentence(report, "No flow leads between %s and a terminal.", name);
    else
        report_caveat(report,
                      "%s is joined to nothing, so what it serves is not known. 'infer' makes "
                      "joints from shapes, and 'autoconnect' from ports that touch.",
                      name);
    if (service->plant.count > 0)
        report_caveat(report,
                      "Its flow also goes to other plant, whose terminals are not counted: %s.",
                      report_mentions(net, &service->plant, arena));
    write_table(report, net, &rows);
}
