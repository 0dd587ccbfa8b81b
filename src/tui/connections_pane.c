/* The Connections pane: the joints and links of the selected element, or of the whole model. */

#include "net/label.h"
#include "tui/cells.h"
#include "tui/list.h"

/* The joints of its ports, those that it realizes, and its links. */
static void list_connections_of(const struct tui_browser *browser, const struct net_node *element,
                                struct tui_pane *pane)
{
    const net_nodes ports = net_ports_at(&element);
    const struct net_span links = net_bonds(element, NET_LINKS);
    const struct net_span realized = net_bonds(element, NET_JOINS);
    report_rows rows = {0};

    for (size_t i = 0; i < ports.count; i++) {
        struct net_connections connections = net_connections_of(ports.items[i]);

        for (struct net_connection joint; net_next_connection(&connections, &joint);)
            ARRAY_PUSH(&pane->arena, &rows,
                       (struct report_row){.node = joint.near, .other = joint.far});
    }
    for (size_t i = 0; element->role == NET_ELEMENT && i < realized.count; i++)
        ARRAY_PUSH(&pane->arena, &rows,
                   (struct report_row){.node = realized.items[i]->head,
                                       .other = realized.items[i]->members[0]});
    for (size_t i = 0; i < links.count; i++) {
        if (net_is_link(browser->view.net, links.items[i]))
            ARRAY_PUSH(&pane->arena, &rows, (struct report_row){.link = links.items[i]});
    }
    tui_add_items(pane, &rows);
}

static void fill(const struct tui_browser *browser, struct tui_pane *pane)
{
    const struct net_node *element = net_node_of(browser->view.net, browser->element);

    for (enum report_table table = REPORT_CONNECTIONS; browser->shows_all && table <= REPORT_LINKS;
         table++) {
        const report_rows rows = report_rows_of(&browser->view, table, &pane->arena);

        tui_add_items(pane, &rows);
    }
    if (element && !browser->shows_all)
        list_connections_of(browser, element, pane);
}

static const char *note_of(struct report_reader *reader)
{
    const char *via = report_cell(reader, "via");
    const char *names =
        tui_both_texts(reader->arena, report_cell(reader, reader->row.link ? "type" : "name"),
                       report_cell(reader, reader->row.link ? "name" : "description"));

    return tui_both_texts(reader->arena, via ? arena_format(reader->arena, "via %s", via) : NULL,
                          names);
}

static const struct tui_column columns[TUI_MOST_COLUMNS] = {
    {"from", .least = 12, .share = 2},
    {NULL, .style = TUI_MARKED},
    {"to", .least = 12, .share = 2},
    {NULL, TUI_DIM, .least = 14, .share = 1, .need = TUI_USEFUL}};

static void adorn(struct tui_browser *browser, struct report_reader *reader, struct tui_line *line)
{
    const struct report_row *row = &reader->row;
    const struct draw_symbols *symbols = browser->symbols;
    struct tui_cell *arrow = &line->cells[1];

    line->cells[3].text = note_of(reader);
    if (row->link) {
        arrow->text = arena_format(reader->arena, "%slink%s", symbols->link, symbols->link);
        return;
    }
    *arrow = tui_arrow_between(browser, row->node, row->other);
    arrow->text = arena_format(reader->arena, "%s%s", symbols->rule, arrow->text);
    /* A joint is flagged only as far as both of its ports are. */
    if (check_worst(browser->view.issues, row->other) >
        check_worst(browser->view.issues, row->node))
        line->flag = tui_flag_for(check_worst(browser->view.issues, row->other));
}

static const char *describe(struct report_reader *reader)
{
    return tui_both_texts(reader->arena,
                          net_mention(reader->net, tui_record_of(&reader->row), reader->arena),
                          note_of(reader));
}

const struct tui_pane_type tui_connections_pane = {
    .name = "Connections",
    .hints = "Tab pane  Enter follow  m mark  c connect  f flip  d disconnect  u undo  a all  i "
             "details  : command  q quit  ? help",
    .subtitle = tui_element_subtitle,
    .columns = columns,
    .if_empty = "No connections.",
    .fill = fill,
    .adorn = adorn,
    .describe = describe,
};
