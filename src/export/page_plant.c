#include "export/page_plant.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "export/text.h"
#include "flow/serves.h"
#include "ifc/amount.h"
#include "measure/design.h"
#include "net/short_label.h"

/* Each takes a walk, which may cover the whole model. */
enum { MOST_PLANT = 200 };

static const struct {
    enum measure_design_value value;
    enum ifc_dimension dimension;
    const char *heading;
} loads[] = {{MEASURE_FLOW_RATE, IFC_DIM_FLOW_RATE, ">Flow"},
             {MEASURE_POWER, IFC_DIM_POWER, ">Power"}};

struct load_sum {
    double sum;
    size_t count; /* of the terminals that have a value */
};

static const char *link_to(struct export_page *page, const struct net_node *element)
{
    const char *name = net_short_label(element, &page->scratch);

    return export_link_to_plan(page, &(net_nodes){&element, 1, 0},
                               export_xml_name(&page->scratch, name));
}

static void sum_loads(struct export_page *page, const struct flow_service *service,
                      struct load_sum sums[COUNT_OF(loads)])
{
    for (size_t i = 0; i < service->terminals.count; i++) {
        for (size_t j = 0; j < COUNT_OF(loads); j++) {
            double value = 0;

            if (measure_design_value(service->terminals.items[i].element, loads[j].value,
                                     &page->scratch, &value)) {
                sums[j].sum += value;
                sums[j].count++;
            }
        }
        arena_recycle(&page->scratch, page->arena);
    }
}

static void add_heading(struct export_page *page, struct buffer *html, const struct net_node *plant,
                        const struct flow_service *service, const struct load_sum *sums)
{
    const struct net *net = page->view->net;
    struct arena *arena = &page->scratch;
    const size_t count = service->terminals.count;

    buffer_format(html, "<summary><b>%s</b> serves %s", link_to(page, plant),
                  count > 0 ? number_counted(arena, count, "terminal") : "no terminal");
    for (size_t i = 0; i < COUNT_OF(loads); i++) {
        if (sums[i].count > 0)
            buffer_format(html, ", %s",
                          ifc_amount_text(&net->units, sums[i].sum, loads[i].dimension, arena));
        if (sums[i].count > 0 && sums[i].count < count)
            buffer_format(html, " (from the %zu that give a value)", sums[i].count);
    }
    if (service->unreached.count > 0)
        buffer_format(html, "; <span class=\"warning\">%zu more cannot be reached</span>",
                      service->unreached.count);
    buffer_add_text(html, "</summary>\n");
    if (service->unreached.count > 0)
        buffer_add_text(html,
                        "<p class=\"notice\">Those marked as not reached are joined to it, but "
                        "a flow on the way points against them. They are in no sum.</p>\n");
    if (service->open_ends.count > 0)
        buffer_format(html, "<p class=\"notice\">Its runs stop at %s, so it may serve more.</p>\n",
                      number_counted(arena, service->open_ends.count, "open end"));
}

/* A negative distance stands for a terminal that is not reached. */
static void add_terminal(struct export_page *page, struct buffer *html,
                         struct flow_served_terminal terminal, const struct load_sum *sums)
{
    const struct net *net = page->view->net;
    struct arena *arena = &page->scratch;

    buffer_format(html, "<tr><td>%s%s</td>", link_to(page, terminal.element),
                  terminal.distance < 0 ? " <span class=\"warning\">not reached</span>" : "");
    export_add_place_cells(page, html, &(net_nodes){&terminal.element, 1, 0});
    for (size_t i = 0; i < COUNT_OF(loads); i++) {
        double value = 0;
        const bool has_value =
            measure_design_value(terminal.element, loads[i].value, arena, &value);

        if (sums[i].count > 0)
            export_add_number_cell(
                html,
                has_value ? ifc_amount_text(&net->units, value, loads[i].dimension, arena) : NULL,
                value, arena);
    }
    export_add_number_cell(html,
                           terminal.distance > 0 ? ifc_amount_text(&net->units, terminal.distance,
                                                                   IFC_DIM_LENGTH, arena)
                                                 : NULL,
                           terminal.distance, arena);
    buffer_add_text(html, "</tr>\n");
    arena_recycle(arena, page->arena);
}

/* Gives how many rows it took; at most `most`. */
static size_t add_service(struct export_page *page, struct buffer *html,
                          const struct net_node *plant, const struct flow_service *service,
                          size_t most)
{
    enum { MOST_SHOWN_AT_FIRST = 40, PLACE_COLUMNS = 4 };
    const net_nodes *unreached = &service->unreached;
    const size_t count = unreached->count + service->terminals.count;
    const size_t shown = count < most ? count : most;
    const char *headings[PLACE_COLUMNS + COUNT_OF(loads) + 2] = {"Terminal", "Storey", "Room",
                                                                 "Id"};
    struct load_sum sums[COUNT_OF(loads)] = {{0}};
    size_t columns = PLACE_COLUMNS;

    sum_loads(page, service, sums);
    for (size_t i = 0; i < COUNT_OF(loads); i++) {
        if (sums[i].count > 0)
            headings[columns++] = loads[i].heading;
    }
    headings[columns] = ">Run";
    buffer_format(html, "<details%s>", count <= MOST_SHOWN_AT_FIRST ? " open" : "");
    add_heading(page, html, plant, service, sums);
    if (count > 0) {
        export_begin_table(html, headings);
        for (size_t i = 0; i < shown; i++)
            add_terminal(
                page, html,
                i < unreached->count
                    ? (struct flow_served_terminal){.element = unreached->items[i], .distance = -1}
                    : service->terminals.items[i - unreached->count],
                sums);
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
    struct arena walk = {0};
    size_t rows_left = EXPORT_MOST_ROWS_IN_SECTION;
    size_t count = 0;
    size_t shown = 0;

    for (size_t i = 0; circuits && i < elements.count && !interrupt_pending(); i++) {
        const struct net_node *plant = elements.items[i];

        if (!query_shows(page->view, plant) || measure_role_of(plant) != MEASURE_PLANT)
            continue;
        count++;
        if (shown == MOST_PLANT || rows_left == 0)
            continue;
        const struct flow_service service = flow_serves(circuits, plant, &walk);
        rows_left -= add_service(page, html, plant, &service,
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
