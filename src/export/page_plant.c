#include "export/page_plant.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/text.h"
#include "export/names.h"
#include "export/page_table.h"
#include "export/service.h"
#include "export/text.h"
#include "measure/rooms.h"

/* Each once and in order, up to a limit. */
static const char *listed(string_array labels, struct arena *arena)
{
    enum { MOST_LISTED = 100 };
    struct buffer text = {.arena = arena};
    size_t count = 0;

    ARRAY_SORT(&labels, text_compare_naturally);
    for (size_t i = 0; i < labels.count; i++) {
        if ((i == 0 || strcmp(labels.items[i], labels.items[i - 1]) != 0) && count++ < MOST_LISTED)
            buffer_add_item(&text, ", ", labels.items[i]);
    }
    buffer_add_rest(&text, " ", count, MOST_LISTED);
    return buffer_text(&text);
}

/* Where no room is known, the storeys are the next best. */
static void add_rooms(struct export_page *page, struct buffer *html,
                      const struct flow_service *service)
{
    struct arena *arena = &page->scratch;
    string_array rooms = {0};
    string_array storeys = {0};
    struct buffer text = {.arena = arena};

    for (size_t i = 0; i < service->terminals.count && !interrupt_pending(); i++) {
        const struct export_facts facts =
            export_page_facts(page, service->terminals.items[i].element);

        if (*facts.room)
            ARRAY_PUSH(arena, &rooms, facts.room);
        if (*facts.storey)
            ARRAY_PUSH(arena, &storeys, facts.storey);
    }
    const size_t roomless = service->terminals.count - rooms.count;
    buffer_format(&text, "%s.", rooms.count > 0 ? listed(rooms, arena) : "not in the model");
    if (rooms.count > 0 && roomless > 0)
        buffer_format(&text, " The room of %s is not known.",
                      number_counted(arena, roomless, "terminal"));
    if (rooms.count == 0 && storeys.count > 0)
        buffer_format(&text, " Storeys: %s.", listed(storeys, arena));
    buffer_format(html, "<p class=\"rooms\"><b>Rooms served:</b> %s</p>\n",
                  export_xml(arena, buffer_text(&text)));
}

static void add_heading(struct export_page *page, struct buffer *html, const struct net_node *plant)
{
    struct arena *arena = &page->scratch;
    const struct export_facts facts = export_page_facts(page, plant);
    struct buffer place = {.arena = arena};

    buffer_add_text(&place, export_capitalized(arena, export_noun(plant, arena)));
    if (*facts.storey)
        buffer_format(&place, " on %s", facts.storey);
    if (*facts.room)
        buffer_format(&place, " in room %s", facts.room);
    buffer_format(html, "<h3>%s</h3>\n<p class=\"about\">%s, id %s</p>\n",
                  export_linked_name(page, plant), export_xml(arena, buffer_text(&place)),
                  export_id_of(page, plant));
}

/* A negative distance stands for a terminal that is not reached. */
static void add_terminal(struct export_table *table, struct flow_served_terminal terminal,
                         const double *largest)
{
    struct export_page *page = table->page;

    export_add_html_cell(
        table, arena_format(&page->scratch, "%s%s", export_linked_name(page, terminal.element),
                            terminal.distance < 0    ? " <span class=\"warning\">not reached</span>"
                            : terminal.is_drawn_from ? " <span class=\"note\">drawn from</span>"
                                                     : ""));
    export_add_place_cells(table, &(net_nodes){&terminal.element, 1, 0});
    for (size_t i = 0; i < FLOW_QUANTITY_COUNT; i++) {
        if (largest[i] > 0)
            export_add_amount_cell(table, terminal.demand.values[i]);
    }
    export_add_amount_cell(table, fmax(terminal.distance, 0));
}

/* Gives how many rows it took; at most `most`. */
static size_t add_terminals(struct export_page *page, struct buffer *html,
                            const struct flow_service *service, bool is_folded, size_t most)
{
    enum { MOST_SHOWN_AT_FIRST = 12 };
    static const char *const headings[FLOW_QUANTITY_COUNT] = {"Flow", "Power"};
    static const enum ifc_dimension dimensions[] = {IFC_DIM_FLOW_RATE, IFC_DIM_POWER};
    const net_nodes *unreached = &service->doubts.subjects[FLOW_WRONG_FLOW];
    const size_t reached = service->terminals.count;
    const size_t count = reached + unreached->count;
    const size_t shown = count < most ? count : most;
    struct export_table table = {.page = page, .html = html};
    double largest[FLOW_QUANTITY_COUNT] = {0};

    if (count == 0)
        return 0;
    export_add_column(&table, "Terminal", "main");
    export_add_place_columns(&table);
    for (size_t i = 0; i < FLOW_QUANTITY_COUNT; i++) {
        for (size_t j = 0; j < reached; j++)
            largest[i] = fmax(largest[i], fabs(service->terminals.items[j].demand.values[i]));
        if (largest[i] > 0)
            export_add_amount_column(&table, headings[i], dimensions[i], largest[i]);
    }
    export_add_amount_column(&table, "Run", IFC_DIM_LENGTH, 0);
    buffer_format(html, "<details%s><summary>%s</summary>\n",
                  is_folded                      ? " class=\"folded\""
                  : count <= MOST_SHOWN_AT_FIRST ? " open"
                                                 : "",
                  number_counted(&page->scratch, count, "terminal"));
    export_begin_table(&table, "wide");
    for (size_t i = 0; i < shown; i++)
        add_terminal(&table,
                     i < reached
                         ? service->terminals.items[i]
                         : (struct flow_served_terminal){.element = unreached->items[i - reached],
                                                         .distance = -1},
                     largest);
    export_end_table(&table, shown, count, "terminals");
    buffer_add_text(html, "</details>\n");
    return shown;
}

/* A pump's terminals are mostly its plant's once more, so their table is folded. */
static size_t add_plant(struct export_page *page, struct buffer *html, const struct net_node *plant,
                        const struct flow_service *service, size_t most)
{
    const string_array doubts = export_doubt_lines(plant, &service->doubts, &page->scratch);

    buffer_add_text(html, "<article>\n<div class=\"lead\">\n");
    add_heading(page, html, plant);
    buffer_format(
        html, "<p>%s</p>\n",
        export_xml(&page->scratch, export_service_text(plant->net, service, &page->scratch)));
    if (service->terminals.count > 0)
        add_rooms(page, html, service);
    if (doubts.count > 0)
        export_add_notice(html, buffer_join(&page->scratch, &doubts, " "));
    buffer_add_text(html, "</div>\n");
    arena_recycle(&page->scratch, page->arena);
    const size_t rows =
        add_terminals(page, html, service, measure_role_of(plant) == MEASURE_MOVER,
                      most < EXPORT_MOST_ROWS_IN_TABLE ? most : EXPORT_MOST_ROWS_IN_TABLE);
    buffer_add_text(html, "</article>\n");
    return rows;
}

void export_add_plant(struct export_page *page, struct buffer *html)
{
    static const enum measure_role roles[] = {MEASURE_PLANT, MEASURE_MOVER};
    const struct net *net = page->view->net;
    const net_nodes elements = net_all(net, NET_ELEMENT, page->arena);
    struct flow_circuits *circuits = flow_circuits_of(net, page->arena);
    struct arena walk = {0};
    size_t rows_left = EXPORT_MOST_ROWS_IN_SECTION;
    net_nodes plant = {0};
    size_t shown = 0;

    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        for (size_t j = 0; j < elements.count; j++) {
            if (query_shows(page->view, elements.items[j]) &&
                measure_role_of(elements.items[j]) == roles[i])
                ARRAY_PUSH(page->arena, &plant, elements.items[j]);
        }
    }
    for (; circuits && shown < plant.count && export_may_ask(circuits, shown, &walk) &&
           !interrupt_pending();
         shown++) {
        const struct flow_service service =
            export_service_of(page->view, circuits, plant.items[shown], &walk);

        rows_left -= add_plant(page, html, plant.items[shown], &service, rows_left);
        arena_recycle(&walk, page->arena);
    }
    arena_finish(&walk, page->arena);
    if (plant.count == 0)
        buffer_add_text(html, "<p>Nothing here is known to be plant, a pump or a fan.</p>\n");
    if (shown < plant.count)
        export_add_notice(html, arena_format(page->arena, "Left out: %zu of these %zu.",
                                             plant.count - shown, plant.count));
}
