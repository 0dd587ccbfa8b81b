#include "export/page_plant.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/text.h"
#include "export/advice.h"
#include "export/names.h"
#include "export/page_table.h"
#include "export/service.h"
#include "export/text.h"
#include "measure/rooms.h"
#include "report/serves.h"

/* Why an answer may be incomplete, for a reader who can run no command. $* is the subjects. */
static const char *const doubts[FLOW_REASON_COUNT] = {
    [FLOW_OPEN_END] = "The run has an open end at $*, and what lies beyond is not known.",
    [FLOW_WRONG_FLOW] = "It is also joined to $*, but the flow directions on the way are wrong.",
    [FLOW_UNJOINED] = "Not connected, and so not counted: $*.",
    [FLOW_NO_DIRECTION] = "The model does not say which way the flow goes at $*.",
    [FLOW_UNKNOWN_SIDES] = "The model does not say which connectors of $* are on one circuit.",
    [FLOW_UNKNOWN_FUNCTION] = "The model does not say whether $* can shut off.",
    [FLOW_NO_TERMINAL] = "Its water goes round in pipes alone, such as a floor loop or a bypass.",
    [FLOW_UNKNOWN_OUTDOORS] = "The model does not say which grilles of $* are outdoors.",
};

static void add_doubts(struct export_page *page, struct buffer *html,
                       const struct flow_service *service)
{
    struct arena *arena = &page->scratch;
    struct buffer text = {.arena = arena};

    for (size_t i = 0; i < FLOW_REASON_COUNT; i++) {
        const net_nodes elements = export_elements_of(&service->doubts.subjects[i], arena);

        if (elements.count > 0)
            buffer_add_item(&text, " ",
                            export_fill_in(text_or(doubts[i], "The model leaves a doubt at $*."),
                                           &elements, "", arena));
    }
    if (text.length > 0)
        export_add_notice(html, buffer_text(&text));
}

/* That no terminal was found does not show that it serves none. */
static const char *service_text(const struct net *net, const struct flow_service *service,
                                struct arena *arena)
{
    const char *served =
        service->terminals.count > 0 || service->circulates
            ? arena_format(arena, "It %s.", report_service_phrase(net, service, arena))
            : "The model does not show which terminals or rooms it serves.";

    return service->plant.count == 0 ? served
                                     : arena_format(arena, "%s Its flow goes on to %s.", served,
                                                    export_mentions(&service->plant, arena));
}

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
static void add_rooms(struct buffer *html, const struct flow_service *service, struct arena *arena)
{
    string_array rooms = {0};
    string_array storeys = {0};
    struct buffer text = {.arena = arena};

    for (size_t i = 0; i < service->terminals.count && !interrupt_pending(); i++) {
        const struct export_facts facts =
            export_facts_of(service->terminals.items[i].element, arena);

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
    const struct export_facts facts = export_facts_of(plant, arena);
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
    buffer_add_text(html, "<article>\n<div class=\"lead\">\n");
    add_heading(page, html, plant);
    buffer_format(html, "<p>%s</p>\n",
                  export_xml(&page->scratch, service_text(plant->net, service, &page->scratch)));
    if (service->terminals.count > 0)
        add_rooms(html, service, &page->scratch);
    add_doubts(page, html, service);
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
    for (; circuits && shown < plant.count && shown < EXPORT_MOST_PLANT && !interrupt_pending();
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
