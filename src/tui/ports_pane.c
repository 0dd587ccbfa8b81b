/* The Ports pane: the ports of the selected element, or of the whole model. */
#include "base/text.h"
#include "net/flow.h"
#include "net/label.h"
#include "tui/cells.h"
#include "tui/list.h"

/* A pane wider than this spells flows out. */
enum { ROOMY = 66 };

static void fill(const struct tui_browser *browser, struct tui_pane *pane)
{
    const struct net_node *element = net_node_of(browser->view.net, browser->element);
    const net_nodes own = element ? net_ports_at(&element) : (net_nodes){0};
    const report_rows ports = browser->shows_all
                                  ? report_rows_of(&browser->view, REPORT_PORTS, &pane->arena)
                                  : report_rows_for(&own, &pane->arena);

    tui_add_items(pane, &ports);
}

static const char *note_of(struct report_reader *reader)
{
    const char *outer =
        report_cell(reader, "nested_in")
            ? arena_format(reader->arena, "in port %d", reader->row.node->owner->number)
            : NULL;

    return tui_both_texts(reader->arena, outer,
                          tui_both_texts(reader->arena, report_cell(reader, "name"),
                                         report_cell(reader, "description")));
}

static const struct tui_column columns[TUI_MOST_COLUMNS] = {
    {"label", .least = 10, .share = 2},
    {"id", TUI_DIM, .need = TUI_USEFUL},
    {.name = "flow"},
    {0},
    {"partner", .least = 9, .share = 2},
    {NULL, TUI_DIM, .least = 7, .share = 1, .need = TUI_USEFUL}};

static void adorn(struct tui_browser *browser, struct report_reader *reader, struct tui_line *line)
{
    static const char *const short_flows[NET_FLOW_COUNT] = {"unset", "SOURCE", "SINK", "BOTH",
                                                            "NOTDEF"};
    const struct net_node *port = reader->row.node;
    const bool is_roomy = browser->panes[TUI_PORTS].box.width > ROOMY;

    if (!browser->shows_all && port->element)
        line->cells[0].text = arena_format(reader->arena, "%d", port->number);
    line->cells[2] = (struct tui_cell){
        is_roomy ? net_flow_name(port->flow) : short_flows[port->flow], tui_flow_style(port->flow)};
    line->cells[3] = tui_arrow_between(browser, port, port->partner);
    if (!port->partner)
        line->cells[4] = (struct tui_cell){"open", TUI_WARNING};
    else if (port->partner_count > 1)
        line->cells[4].text =
            arena_format(reader->arena, "%s +%u", line->cells[4].text, port->partner_count - 1);
    line->cells[5].text = note_of(reader);
}

static const char *describe(struct report_reader *reader)
{
    return tui_both_texts(reader->arena,
                          net_mention(reader->net, reader->row.node->record.id, reader->arena),
                          note_of(reader));
}

const struct tui_pane_type tui_ports_pane = {
    .name = "Ports",
    .hints = "Tab pane  Enter follow  m mark  c connect  f flip  d disconnect  u undo  a all  i "
             "details  : command  q quit  ? help",
    .subtitle = tui_element_subtitle,
    .columns = columns,
    .if_empty = "No ports.",
    .fill = fill,
    .adorn = adorn,
    .describe = describe,
};
