/* The Ports pane: the ports of the selected element, or of the whole model. */
#include "base/text.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/seams.h"
#include "query/columns.h"
#include "tui/cells.h"
#include "tui/columns.h"
#include "tui/list.h"

static void fill(struct tui_browser *browser, struct tui_pane *pane)
{
    const struct net_node *element = net_node_of(browser->view.net, browser->element);
    const net_nodes own = element ? net_ports_at(&element) : (net_nodes){0};
    query_rows ports = browser->shows_all ? query_rows_of(&browser->view, QUERY_PORTS, &pane->arena)
                                          : query_rows_for(&own, &pane->arena);

    tui_sort_items(&browser->view, pane, &ports);
    tui_add_items(pane, &ports);
}

/* Under its own element, a port needs only its number. */
static void shorten_port(struct tui_browser *browser, struct query_reader *reader,
                         struct tui_cell *cell)
{
    const struct net_node *port = reader->row.node;

    if (!browser->shows_all && port->element)
        *cell = (struct tui_cell){.text = arena_format(reader->arena, "%d", port->number)};
}

static void add_arrow(struct tui_browser *browser, struct query_reader *reader,
                      struct tui_cell *cell)
{
    static const char *const flows[NET_FLOW_COUNT] = {"unset", "SOURCE", "SINK", "BOTH", "NOTDEF"};
    const struct net_node *port = reader->row.node;
    const struct tui_cell arrow = tui_arrow_between(browser, port, port->partner);

    cell->text = arena_format(reader->arena, "%-6s %s%s", flows[port->flow],
                              net_seam_of(port) ? browser->symbols->seam : "", arrow.text);
    cell->style = arrow.style == TUI_ERROR ? TUI_ERROR : tui_flow_style(port->flow);
}

static void count_partners(struct tui_browser *browser, struct query_reader *reader,
                           struct tui_cell *cell)
{
    const struct net_node *port = reader->row.node;

    (void)browser;
    if (!port->partner)
        *cell = (struct tui_cell){.text = "open", .style = TUI_WARNING};
    else if (port->partner_count > 1)
        *cell = (struct tui_cell){.text = cell->text,
                                  .ending = arena_format(reader->arena, "%s +%u",
                                                         text_or(cell->ending, ""),
                                                         port->partner_count - 1)};
}

static const struct tui_column columns[] = {
    {"port", {.least = 12, .share = 2}, .names = TUI_NAMES_PORT, .adorn = shorten_port},
    {"id", {.need = TUI_EXTRA}, .style = TUI_DIM},
    {"flow", .adorn = add_arrow},
    {"partner", {.least = 18, .share = 4}, .names = TUI_NAMES_PARTNER, .adorn = count_partners},
    {"name", {8, 1, .need = TUI_EXTRA}, .style = TUI_DIM},
    {"description", {12, 1, .need = TUI_EXTRA}, .style = TUI_DIM},
    {0},
};

static const char *note_of(struct query_reader *reader)
{
    const char *outer =
        query_cell(reader, "nested_in")
            ? arena_format(reader->arena, "in port %d", reader->row.node->owner->number)
            : NULL;

    const char *seam =
        net_seam_of(reader->row.node)
            ? arena_format(reader->arena, "seam to %s", NET_NODE_ID(reader->row.node->partner))
            : NULL;

    return tui_both_texts(reader->arena, tui_both_texts(reader->arena, seam, outer),
                          tui_both_texts(reader->arena, query_cell(reader, "name"),
                                         query_cell(reader, "description")));
}

static const char *describe(struct query_reader *reader)
{
    return tui_both_texts(reader->arena,
                          net_mention(reader->net, reader->row.node->record.id, reader->arena),
                          note_of(reader));
}

const struct tui_pane_type tui_ports_pane = {
    .name = "Ports",
    .hints = "next-pane pane  follow follow  mark mark  flip flip  disconnect disconnect  maximize "
             "wide  undo undo  connect connect  overview overview  command command  close close  "
             "tag tag  all all  details details  repeat repeat  help help",
    .subtitle = tui_element_subtitle,
    .is_of_element = true,
    .table = QUERY_PORTS,
    .columns = columns,
    .narrow_columns = "port,flow,partner,id,size,nested_in,name,description",
    .wide_columns = "port,flow,partner,id,size,kind,system_type,nested_in,name,description",
    .if_empty = "No ports.",
    .fill = fill,
    .describe = describe,
};
