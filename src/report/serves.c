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
#include "report/csv.h"
#include "report/json.h"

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

static json_t *json_terminal(const struct terminal_row *row)
{
    json_t *object = report_put(json_object(), "id", report_json_node(row->terminal.element));

    object = report_put(object, "name", report_json_text(row->name));
    object = report_put(object, "room", report_json_text(row->room.name));
    object = report_put(object, "room_name", report_json_text(row->room.long_name));
    object = report_put(object, "distance", json_amount(row->terminal.distance));
    for (size_t i = 0; i < QUANTITY_COUNT; i++)
        object = report_put(object, quantities[i].key, json_amount(row->values[i]));
    return report_put(object, "drawn_from", json_boolean(row->terminal.is_drawn_from));
}

static void write_json(struct report *report, const struct flow_service *service,
                       const terminal_rows *rows)
{
    const struct totals totals = add_up(rows, FLOW_EITHER, report->arena);
    json_t *terminals = json_array();

    for (size_t i = 0; i < rows->count; i++)
        terminals = report_push(terminals, json_terminal(&rows->items[i]));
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

static const char *const headings[] = {"id", "name", "room", "distance", "flow_rate", "power"};

enum { COLUMNS = COUNT_OF(headings) };

static struct query_value csv_amount(double amount, enum ifc_dimension dimension)
{
    return (struct query_value){
        .type = amount != 0 ? QUERY_NUMBER : QUERY_NONE, .dimension = dimension, .number = amount};
}

static void write_csv(struct report *report, const terminal_rows *rows)
{
    report_csv_begin(report, headings, COLUMNS);
    for (size_t i = 0; i < rows->count; i++) {
        const struct terminal_row *row = &rows->items[i];
        const struct query_value cells[COLUMNS] = {
            {.type = QUERY_ID, .id = row->terminal.element->record.id},
            {.type = QUERY_TEXT, .text = row->name},
            {.type = QUERY_TEXT, .text = row->room.name},
            csv_amount(row->terminal.distance, IFC_DIM_LENGTH),
            csv_amount(row->values[0], quantities[0].dimension),
            csv_amount(row->values[1], quantities[1].dimension)};

        report_csv_row(report, cells, COLUMNS);
    }
}

static const char *amount_cell(const struct report *report, const struct net *net, double amount,
                               enum ifc_dimension dimension)
{
    if (amount == 0)
        return "";
    const char *text = ifc_amount_text(&net->units, amount, dimension, report->arena);
    return report->is_ascii ? ifc_units_in_ascii(text, report->arena) : text;
}

/* A column that is empty throughout is left out. */
static void write_table(struct report *report, const struct net *net, const terminal_rows *rows)
{
    struct arena *arena = report->arena;
    string_array cells = {0};
    bool is_used[COLUMNS] = {0};
    size_t columns = 0;
    size_t kept = 0;

    for (size_t i = 0; i < COLUMNS; i++)
        ARRAY_PUSH(arena, &cells, headings[i]);
    for (size_t i = 0; i < rows->count; i++) {
        const struct terminal_row *row = &rows->items[i];
        const char *own[COLUMNS] = {
            arena_format(arena, STEP_ID, row->terminal.element->record.id),
            row->name && *row->name ? row->name : net_short_label(row->terminal.element, arena),
            text_or(measure_room_label(&row->room, arena), ""),
            amount_cell(report, net, row->terminal.distance, IFC_DIM_LENGTH),
            amount_cell(report, net, row->values[0], quantities[0].dimension),
            amount_cell(report, net, row->values[1], quantities[1].dimension)};

        for (size_t j = 0; j < COLUMNS; j++) {
            ARRAY_PUSH(arena, &cells, own[j]);
            is_used[j] |= *own[j] != '\0';
        }
    }
    for (size_t i = 0; i < cells.count; i++) {
        if (is_used[i % COLUMNS]) {
            cells.items[kept++] = cells.items[i];
            columns += i < COLUMNS;
        }
    }
    cells.count = kept;
    if (columns > 0)
        report_grid(report, &cells, columns);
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
    if (report->as_csv)
        write_csv(report, &rows);
    else
        write_table(report, net, &rows);
}
