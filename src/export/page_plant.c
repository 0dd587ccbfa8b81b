#include "export/page_plant.h"

#include "base/interrupt.h"
#include "export/service.h"
#include "export/text.h"
#include "ifc/amount.h"
#include "net/short_label.h"
#include "report/doubts.h"
#include "report/serves.h"

static const struct {
    enum ifc_dimension dimension;
    const char *heading;
} loads[FLOW_QUANTITY_COUNT] = {{IFC_DIM_FLOW_RATE, ">Flow"}, {IFC_DIM_POWER, ">Power"}};

static const char *link_to(struct export_page *page, const struct net_node *element)
{
    const char *name = net_short_label(element, &page->scratch);

    return export_link_to_plan(page, &(net_nodes){&element, 1, 0},
                               export_xml_name(&page->scratch, name));
}

static void add_heading(struct export_page *page, struct buffer *html, const struct net_node *plant,
                        const struct flow_service *service, struct report_remedies *remedies)
{
    struct arena *arena = &page->scratch;
    const string_array doubts = report_doubt_lines(&service->doubts, remedies, arena);

    buffer_format(html, "<summary><b>%s</b> %s</summary>\n", link_to(page, plant),
                  export_xml(arena, report_service_phrase(page->view->net, service, arena)));
    for (size_t i = 0; i < doubts.count; i++)
        buffer_format(html, "<p class=\"notice\">%s</p>\n", export_xml(arena, doubts.items[i]));
}

/* A negative distance stands for a terminal that is not reached. */
static void add_terminal(struct export_page *page, struct buffer *html,
                         struct flow_served_terminal terminal, const bool *has_column)
{
    const struct net *net = page->view->net;
    struct arena *arena = &page->scratch;

    buffer_format(html, "<tr><td>%s%s</td>", link_to(page, terminal.element),
                  terminal.distance < 0 ? " <span class=\"warning\">not reached</span>" : "");
    export_add_place_cells(page, html, &(net_nodes){&terminal.element, 1, 0});
    for (size_t i = 0; i < COUNT_OF(loads); i++) {
        const double value = terminal.demand.values[i];

        if (has_column[i])
            export_add_number_cell(
                html,
                value != 0 ? ifc_amount_text(net_user_units(net), value, loads[i].dimension, arena)
                           : NULL,
                value, arena);
    }
    export_add_number_cell(
        html,
        terminal.distance > 0
            ? ifc_amount_text(net_user_units(net), terminal.distance, IFC_DIM_LENGTH, arena)
            : NULL,
        terminal.distance, arena);
    buffer_add_text(html, "</tr>\n");
    arena_recycle(arena, page->arena);
}

/* Gives how many rows it took; at most `most`. */
static size_t add_service(struct export_page *page, struct buffer *html,
                          const struct net_node *plant, const struct flow_service *service,
                          struct report_remedies *remedies, size_t most)
{
    enum { MOST_SHOWN_AT_FIRST = 40, PLACE_COLUMNS = 4 };
    const net_nodes *unreached = &service->doubts.subjects[FLOW_WRONG_FLOW];
    const size_t count = unreached->count + service->terminals.count;
    const size_t shown = count < most ? count : most;
    const char *headings[PLACE_COLUMNS + COUNT_OF(loads) + 2] = {"Terminal", "Storey", "Room",
                                                                 "Id"};
    bool has_column[COUNT_OF(loads)] = {false};
    size_t columns = PLACE_COLUMNS;

    for (size_t i = 0; i < COUNT_OF(loads); i++) {
        for (size_t j = 0; j < service->terminals.count; j++)
            has_column[i] |= service->terminals.items[j].demand.values[i] != 0;
        if (has_column[i])
            headings[columns++] = loads[i].heading;
    }
    headings[columns] = ">Run";
    buffer_format(html, "<details%s>", count <= MOST_SHOWN_AT_FIRST ? " open" : "");
    add_heading(page, html, plant, service, remedies);
    if (count > 0) {
        export_begin_table(html, headings);
        for (size_t i = 0; i < shown; i++)
            add_terminal(
                page, html,
                i < unreached->count
                    ? (struct flow_served_terminal){.element = unreached->items[i], .distance = -1}
                    : service->terminals.items[i - unreached->count],
                has_column);
        export_end_table(html, shown, count, "terminals");
    }
    buffer_add_text(html, "</details>\n");
    return shown;
}

void export_add_plant(struct export_page *page, struct buffer *html)
{
    const struct net *net = page->view->net;
    const net_nodes elements = net_all(net, NET_ELEMENT, page->arena);
    struct flow_circuits *circuits = flow_circuits_of(net, page->arena);
    struct report_remedies remedies = {.tolerance = page->view->issues->tolerance,
                                       .arena = page->arena};
    struct arena walk = {0};
    size_t rows_left = EXPORT_MOST_ROWS_IN_SECTION;
    size_t count = 0;
    size_t shown = 0;

    for (size_t i = 0; circuits && i < elements.count && !interrupt_pending(); i++) {
        const struct net_node *plant = elements.items[i];

        if (!query_shows(page->view, plant) || measure_role_of(plant) != MEASURE_PLANT)
            continue;
        count++;
        if (shown == EXPORT_MOST_PLANT || rows_left == 0)
            continue;
        const struct flow_service service = export_service_of(page->view, circuits, plant, &walk);
        rows_left -= add_service(page, html, plant, &service, &remedies,
                                 rows_left < EXPORT_MOST_ROWS_IN_TABLE ? rows_left
                                                                       : EXPORT_MOST_ROWS_IN_TABLE);
        shown++;
        arena_recycle(&walk, page->arena);
    }
    arena_finish(&walk, page->arena);
    if (count == 0)
        buffer_add_text(html, "<p>There is no plant here, such as a boiler, an air handler or a "
                              "distribution board.</p>\n");
    if (shown < count)
        buffer_format(html, "<p class=\"notice\">Left out: %zu of the %zu pieces of plant.</p>\n",
                      count - shown, count);
}
