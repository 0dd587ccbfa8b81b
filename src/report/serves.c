#include "report/serves.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/text.h"
#include "flow/totals.h"
#include "ifc/amount.h"
#include "measure/rooms.h"
#include "net/label.h"
#include "net/short_label.h"
#include "report/doubts.h"
#include "report/json.h"
#include "report/offers.h"
#include "report/table.h"
#include "report/wording.h"

static const enum ifc_dimension dimensions[FLOW_QUANTITY_COUNT] = {IFC_DIM_FLOW_RATE,
                                                                   IFC_DIM_POWER};

/* A terminal with all that is shown of it. */
struct terminal_row {
    struct flow_served_terminal terminal;
    const char *name;
    struct measure_room room;
};

typedef ARRAY(struct terminal_row) terminal_rows;

static terminal_rows read_terminals(const struct net *net, const struct flow_service *service,
                                    struct arena *arena)
{
    terminal_rows rows = {0};

    for (size_t i = 0; i < service->terminals.count && !interrupt_pending(); i++) {
        const struct net_node *element = service->terminals.items[i].element;

        ARRAY_PUSH(arena, &rows,
                   (struct terminal_row){service->terminals.items[i],
                                         net_text(net, &element->record, ATTR_Name, arena),
                                         measure_room_of(element, arena)});
    }
    return rows;
}

static json_t *json_amount(double amount)
{
    return amount != 0 && isfinite(amount) ? json_real(amount) : json_null();
}

enum terminal_column { ID, NAME, ROOM, ROOM_NAME, DISTANCE, RATE, POWER, DRAWN_FROM, COLUMNS };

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
        return (struct query_value){.type = row->terminal.is_idle ? QUERY_NONE : QUERY_BOOLEAN,
                                    .number = row->terminal.is_drawn_from};
    default:
        return amount_cell(row->terminal.demand.values[column - RATE], dimensions[column - RATE]);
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
    const struct flow_totals supplied = flow_add_up(service, false, report->arena);
    const struct flow_totals drawn = flow_add_up(service, true, report->arena);
    const struct flow_totals *totals = supplied.terminals.count > 0 ? &supplied : &drawn;
    const net_nodes *doubted = service->doubts.subjects;
    const query_columns columns = columns_of(rows, QUERY_AS_JSON, report->arena);
    struct query_value cells[COLUMNS];
    json_t *terminals = json_array();

    for (size_t i = 0; i < rows->count; i++) {
        read_cells(&rows->items[i], &columns, QUERY_AS_JSON, cells, report->arena);
        terminals = report_push(terminals, report_json_cells(rows->items[i].terminal.element->net,
                                                             &columns, cells, report->arena));
    }
    json_t *object = report_put(json_object(), "terminals", terminals);
    object = report_put(object, "unreached", report_json_nodes(&doubted[FLOW_WRONG_FLOW]));
    object = report_put(object, "flow_rate", json_amount(totals->values[FLOW_RATE]));
    object = report_put(object, "drawn_flow_rate", json_amount(drawn.values[FLOW_RATE]));
    object = report_put(object, "power", json_amount(totals->values[FLOW_POWER]));
    object = report_put(object, "open_ends", report_json_nodes(&doubted[FLOW_OPEN_END]));
    object = report_put(object, "unjoined", report_json_nodes(&doubted[FLOW_UNJOINED]));
    object = report_put(object, "plant", report_json_nodes(&service->plant));
    object = report_put(object, "lacks_flows", json_boolean(doubted[FLOW_NO_DIRECTION].count > 0));
    report_json(report, report_put_doubts(object, &service->doubts));
}

/* "5 air terminals (550 m³/h)". A sum that lacks some terminals says so. */
static const char *totals_text(const struct net *net, const struct flow_totals *totals,
                               struct arena *arena)
{
    string_array sums = {0};

    for (size_t i = 0; i < FLOW_QUANTITY_COUNT; i++) {
        const char *sum =
            ifc_amount_text(net_user_units(net), totals->values[i], dimensions[i], arena);

        if (totals->values[i] != 0)
            ARRAY_PUSH(arena, &sums,
                       totals->lacking[i] == 0
                           ? sum
                           : arena_format(arena, "%s from the %zu with a value", sum,
                                          totals->terminals.count - totals->lacking[i]));
    }
    const char *count = report_count_alike(&totals->terminals, "terminal", arena);
    return sums.count > 0 ? arena_format(arena, "%s (%s)", count, buffer_join(arena, &sums, ", "))
                          : count;
}

/* Not knowing which way the air goes, or where it is outdoors, leaves no terminal out. */
static bool may_be_short(const struct flow_service *service)
{
    struct flow_doubts doubts = service->doubts;

    if (service->lacks_sides)
        doubts.subjects[FLOW_NO_DIRECTION].count = 0;
    doubts.subjects[FLOW_UNKNOWN_OUTDOORS].count = 0;
    return !flow_is_complete(&doubts);
}

const char *report_service_phrase(const struct net *net, const struct flow_service *service,
                                  struct arena *arena)
{
    const char *const verbs[] = {service->lacks_sides ? "serves" : "supplies", "draws from"};
    const char *bound = may_be_short(service)                                       ? "at least "
                        : service->doubts.subjects[FLOW_UNKNOWN_OUTDOORS].count > 0 ? "at most "
                                                                                    : "";
    string_array phrases = {0};
    size_t idle = service->terminals.count;

    for (size_t i = 0; i < COUNT_OF(verbs); i++) {
        const struct flow_totals totals = flow_add_up(service, i == 1, arena);

        idle -= totals.terminals.count;
        if (totals.terminals.count > 0)
            ARRAY_PUSH(
                arena, &phrases,
                arena_format(arena, "%s %s%s", verbs[i], bound, totals_text(net, &totals, arena)));
    }
    if (idle > 0)
        ARRAY_PUSH(arena, &phrases,
                   arena_format(arena, "includes %s that nothing reaches",
                                number_counted(arena, idle, "terminal")));
    if (phrases.count > 0)
        return buffer_join(arena, &phrases, " and ");
    if (service->circulates)
        return "takes hot water back to be heated, and no tap draws through it";
    return flow_is_complete(&service->doubts) ? "serves no terminal"
                                              : "may serve terminals, but which is not known";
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

static void write_summary(struct report *report, const struct net *net, const char *name,
                          const struct flow_service *service, const terminal_rows *rows)
{
    struct arena *arena = report->arena;
    const size_t rooms = count_rooms(rows, arena);
    const struct flow_served_terminal *farthest = &rows->items[0].terminal;
    struct buffer text = {.arena = arena};

    buffer_format(&text, "%s %s", name, report_service_phrase(net, service, arena));
    if (rooms > 0)
        buffer_format(&text, " in %s", number_counted(arena, rooms, "room"));
    if (service->passed.count > 0)
        buffer_format(&text, ", through %s", report_mentions(net, &service->passed, arena));
    report_sentence(report, "%s.", buffer_text(&text));
    report_doubts(report, &service->doubts);

    for (size_t i = 1; i < rows->count; i++) {
        if (rows->items[i].terminal.distance > farthest->distance)
            farthest = &rows->items[i].terminal;
    }
    if (farthest->distance > 0)
        report_sentence(
            report, "The longest run is %s, to %s.",
            ifc_amount_text(net_user_units(net), farthest->distance, IFC_DIM_LENGTH, arena),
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

static void offer_readings(struct report *report, const terminal_rows *rows)
{
    static const enum measure_design_value values[] = {MEASURE_FLOW_RATE, MEASURE_POWER};
    net_nodes terminals = {0};

    for (size_t i = 0; i < rows->count; i++)
        ARRAY_PUSH(report->arena, &terminals, rows->items[i].terminal.element);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        const char *offer = report_offer_to_read(&terminals, values[i], report->arena);

        if (offer && report->as_json)
            report_note(report, "%s", offer);
        else if (offer)
            report_caveat(report, "%s", offer);
    }
}

void report_service(struct report *report, const struct net *net, const net_nodes *subjects,
                    const struct flow_service *service)
{
    struct arena *arena = report->arena;
    const terminal_rows rows = read_terminals(net, service, arena);
    const char *name = report_subjects(subjects, arena);

    if (report->as_json) {
        write_json(report, service, &rows);
        offer_readings(report, &rows);
        return;
    }
    if (rows.count == 1 && subjects->count == 1 &&
        rows.items[0].terminal.element == net_element_of(subjects->items[0])) {
        report_sentence(report, "%s is a terminal%s, and %s.", name,
                        rows.items[0].terminal.is_idle ? " that nothing reaches" : "",
                        flow_is_complete(&service->doubts)
                            ? "no other depends on it"
                            : "whether others depend on it is not known");
        report_doubts(report, &service->doubts);
    } else if (rows.count > 0) {
        write_summary(report, net, name, service, &rows);
    } else {
        report_caveat(report, "%s %s.", name, report_service_phrase(net, service, arena));
        report_doubts(report, &service->doubts);
    }
    if (service->plant.count > 0)
        report_caveat(report,
                      "Its flow goes to other plant, whose terminals are on other circuits and not "
                      "counted: %s.",
                      report_mentions(net, &service->plant, arena));
    offer_readings(report, &rows);
    write_table(report, net, &rows);
}
