#include "tui/lines.h"

#include "base/text.h"
#include "net/flow.h"
#include "net/label.h"
#include "tui/rows.h"

/* A pane wider than this spells flows out. */
enum { ROOMY = 64 };

/* What a row is put into words with. */
struct wording {
    const struct tui_browser *browser;
    const struct net *net;
    const struct draw_symbols *symbols;
    struct arena *arena;
    int width;
};

static struct wording wording_for(struct tui_browser *browser, int width)
{
    return (struct wording){browser, tui_net(browser), draw_symbols(browser->is_ascii),
                            &browser->scratch, width};
}

enum tui_style tui_severity_style(enum check_severity severity)
{
    static const enum tui_style styles[] = {TUI_ERROR, TUI_WARNING, TUI_DIM, TUI_PLAIN};

    return styles[severity];
}

static struct tui_cell flag_for(enum check_severity severity)
{
    static const char *const flags[] = {"X", "!", "", ""};

    return (struct tui_cell){flags[severity], tui_severity_style(severity)};
}

static struct tui_cell flag_of(const struct wording *wording, const struct net_node *node)
{
    return node->record.id == wording->browser->mark
               ? (struct tui_cell){"*", TUI_MARKED}
               : flag_for(check_worst(wording->browser->view.issues, node));
}

static const char *label(const struct wording *wording, const struct net_node *node)
{
    return net_label(wording->net, node, wording->arena);
}

static const char *attribute(const struct wording *wording, const struct net_record *record,
                             enum ifc_attribute_name name)
{
    return text_or(net_text(wording->net, record, name, wording->arena), NULL);
}

static struct tui_cell id_cell(const struct wording *wording, const struct net_record *record)
{
    return (struct tui_cell){arena_format(wording->arena, STEP_ID, record->id),
                             record->id == wording->browser->mark ? TUI_MARKED : TUI_DIM};
}

static const struct tui_column element_columns[TUI_MOST_COLUMNS] = {
    {.is_right_aligned = true},
    {.least = 8, .share = 1, .need = TUI_USEFUL, .keeps_start = true},
    {.least = 18, .share = 3},
    {.least = 14, .share = 1, .need = TUI_EXTRA},
    {.least = 20, .share = 1, .need = TUI_EXTRA}};

static struct tui_line element_line(const struct wording *wording, const struct report_row *row)
{
    const struct net_node *element = row->node;
    const struct tui_cell what = {net_what(wording->net, element, wording->arena),
                                  element->is_run ? TUI_DIM : TUI_ACCENT};
    struct tui_cell name = {attribute(wording, &element->record, ATTR_Name), TUI_PLAIN};

    if (!name.text)
        name = (struct tui_cell){label(wording, net_head_of(element, NET_TYPES)), TUI_DIM};

    return (struct tui_line){
        .cells = {id_cell(wording, &element->record),
                  what,
                  name,
                  {report_systems_text(wording->net, element, wording->arena), TUI_DIM},
                  {label(wording, net_storey_of(element)), TUI_DIM}},
        .flag = flag_of(wording, element),
    };
}

static enum tui_style flow_style(enum net_flow flow)
{
    static const enum tui_style styles[NET_FLOW_COUNT] = {TUI_DIM, TUI_SOURCE, TUI_SINK, TUI_PLAIN,
                                                          TUI_DIM};

    return styles[flow];
}

/* The way from `port` to its partner. */
static struct tui_cell arrow_between(const struct wording *wording, const struct net_node *port,
                                     const struct net_node *partner)
{
    const struct draw_symbols *symbols = wording->symbols;
    const char *const arrows[NET_FLOW_COUNT] = {symbols->undirected, symbols->right, symbols->left,
                                                symbols->both, symbols->undirected};

    if (!partner)
        return (struct tui_cell){symbols->open, TUI_WARNING};
    if (!net_flows_match(port->flow, partner->flow))
        return (struct tui_cell){symbols->clash, TUI_ERROR};
    return (struct tui_cell){arrows[port->flow], flow_style(port->flow)};
}

static const char *both_texts(const struct wording *wording, const char *name,
                              const char *description)
{
    return name && description ? arena_format(wording->arena, "%s, %s", name, description)
                               : text_or(name, description);
}

static const char *port_note(const struct wording *wording, const struct net_node *port)
{
    const char *names = both_texts(wording, attribute(wording, &port->record, ATTR_Name),
                                   attribute(wording, &port->record, ATTR_Description));

    return port->owner && port->owner != port->element
               ? both_texts(wording,
                            arena_format(wording->arena, "in port %d", port->owner->number), names)
               : names;
}

static const struct tui_column port_columns[TUI_MOST_COLUMNS] = {
    {.least = 10, .share = 2},
    {.need = TUI_USEFUL},
    {0},
    {0},
    {.least = 9, .share = 2},
    {.least = 7, .share = 1, .need = TUI_USEFUL}};

static struct tui_cell partner_cell(const struct wording *wording, const struct net_node *port)
{
    const char *partner = label(wording, port->partner);

    if (!port->partner)
        return (struct tui_cell){"open", TUI_WARNING};
    if (port->partner_count > 1)
        partner = arena_format(wording->arena, "%s +%u", partner, port->partner_count - 1);
    return (struct tui_cell){partner, TUI_PLAIN};
}

static struct tui_line port_line(const struct wording *wording, const struct report_row *row)
{
    static const char *const short_flows[NET_FLOW_COUNT] = {"unset", "SOURCE", "SINK", "BOTH",
                                                            "NOTDEF"};
    const struct net_node *port = row->node;
    const bool names_element = wording->browser->shows_all || !port->element;
    const char *name =
        names_element ? label(wording, port) : arena_format(wording->arena, "%d", port->number);
    const char *flow = wording->width > ROOMY ? net_flow_name(port->flow) : short_flows[port->flow];

    return (struct tui_line){
        .cells = {{name, TUI_PLAIN},
                  id_cell(wording, &port->record),
                  {flow, flow_style(port->flow)},
                  arrow_between(wording, port, port->partner),
                  partner_cell(wording, port),
                  {port_note(wording, port), TUI_DIM}},
        .flag = flag_of(wording, port),
    };
}

static const char *connection_note(const struct wording *wording, const struct report_row *row)
{
    struct arena *arena = wording->arena;

    if (row->link) {
        const net_nodes via = report_realizers_of(row->link);

        return both_texts(
            wording,
            via.count > 0 ? arena_format(arena, "via %s", net_labels(wording->net, &via, arena))
                          : NULL,
            both_texts(wording, attribute(wording, &row->link->record, ATTR_ConnectionType),
                       attribute(wording, &row->link->record, ATTR_Name)));
    }
    const struct net_connection joint = net_connection_between(row->node, row->other);
    const struct net_node *via = net_realizer_of(&joint);
    return both_texts(
        wording, via ? arena_format(arena, "via %s", label(wording, via)) : NULL,
        both_texts(
            wording, text_or(net_connection_text(wording->net, &joint, ATTR_Name, arena), NULL),
            text_or(net_connection_text(wording->net, &joint, ATTR_Description, arena), NULL)));
}

static const struct tui_column connection_columns[TUI_MOST_COLUMNS] = {
    {.least = 12, .share = 2},
    {0},
    {.least = 12, .share = 2},
    {.least = 14, .share = 1, .need = TUI_USEFUL}};

static struct tui_line connection_line(const struct wording *wording, const struct report_row *row)
{
    const struct net_node *from = row->link ? row->link->head : row->node;
    const struct net_node *to = row->link ? row->link->members[0] : row->other;
    const struct check_result *issues = wording->browser->view.issues;
    const enum check_severity shared = check_worst(issues, from) > check_worst(issues, to)
                                           ? check_worst(issues, from)
                                           : check_worst(issues, to);
    struct tui_cell arrow =
        row->link ? (struct tui_cell){arena_format(wording->arena, "%slink%s",
                                                   wording->symbols->link, wording->symbols->link),
                                      TUI_MARKED}
                  : arrow_between(wording, from, to);

    if (!row->link)
        arrow.text = arena_format(wording->arena, "%s%s", wording->symbols->rule, arrow.text);
    return (struct tui_line){
        .cells = {{label(wording, from), TUI_PLAIN},
                  arrow,
                  {label(wording, to), TUI_PLAIN},
                  {connection_note(wording, row), TUI_DIM}},
        .flag = flag_for(row->link ? CHECK_SEVERITY_COUNT : shared),
    };
}

static const struct tui_column issue_columns[TUI_MOST_COLUMNS] = {{0}, {.least = 12, .share = 1}};

/* The heading gives the code, so a narrow row need only say where. */
static struct tui_line issue_line(const struct wording *wording, const struct report_row *row)
{
    const char *problem = check_describe(wording->net, row->issue, wording->arena).problem;
    net_nodes nodes = check_nodes_of(wording->net, row->issue, wording->arena);
    const size_t room = wording->width > 16 ? (size_t)wording->width - 4 : 12;
    const bool fits = text_width(problem) <= room || nodes.count == 0;
    struct buffer where = {.arena = wording->arena};

    nodes.count = nodes.count < 2 ? nodes.count : 2;
    for (size_t i = 0; i < nodes.count; i++)
        buffer_add_item(&where, " & ", label(wording, nodes.items[i]));
    return (struct tui_line){
        .cells = {{" ", TUI_PLAIN}, {fits ? problem : buffer_text(&where), TUI_PLAIN}}};
}

static struct tui_line heading_line(const struct wording *wording, const struct tui_group *group)
{
    const char *fold = group->is_folded ? wording->symbols->folded : wording->symbols->unfolded;

    if (group->first.issue)
        return (struct tui_line){.across = {arena_format(wording->arena, "%s %s %s (%zu)", fold,
                                                         report_severity_letter(group->severity),
                                                         group->title, group->count),
                                            tui_severity_style(group->severity)}};
    return (struct tui_line){
        .across = {arena_format(wording->arena, "%s %s (%zu)", fold, group->title, group->count),
                   TUI_BOLD},
        .flag = flag_for(group->severity)};
}

const struct tui_pane_form tui_pane_forms[TUI_DIAGRAM] = {
    {"Elements", element_columns, "No elements."},
    {"Ports", port_columns, "No ports."},
    {"Connections", connection_columns, "No connections."},
    {"Issues", issue_columns, "No errors or warnings."},
};

struct tui_line tui_line_of(struct tui_browser *browser, enum tui_pane_id pane,
                            const struct tui_row *row, int width)
{
    static struct tui_line (*const makers[TUI_DIAGRAM])(
        const struct wording *, const struct report_row *) = {element_line, port_line,
                                                              connection_line, issue_line};
    const struct wording wording = wording_for(browser, width);

    return row->group ? heading_line(&wording, row->group) : makers[pane](&wording, &row->item);
}

const char *tui_describe_cursor(struct tui_browser *browser)
{
    const struct wording wording = wording_for(browser, 0);
    const struct tui_row *row = tui_row_at_cursor(browser, browser->focus);
    const struct net_node *node =
        browser->focus == TUI_DIAGRAM ? net_node_of(wording.net, browser->selection) : NULL;

    if (row && row->group)
        return row->group->first.issue ? row->group->first.issue->rule->meaning : "";
    if (row && row->item.issue)
        return check_message(wording.net, row->item.issue, wording.arena);
    if (row && (row->item.link || row->item.other))
        return both_texts(&wording, net_mention(wording.net, tui_record_of(row), wording.arena),
                          connection_note(&wording, &row->item));
    node = row ? row->item.node : node;
    if (!node)
        return "";
    const char *name = net_mention(wording.net, node->record.id, wording.arena);
    if (node->role == NET_PORT)
        return both_texts(&wording, name, port_note(&wording, node));
    return both_texts(
        &wording, name,
        both_texts(&wording,
                   attribute(&wording, &node->record, ATTR_Name)
                       ? net_what(wording.net, node, wording.arena)
                       : NULL,
                   text_or(report_systems_text(wording.net, node, wording.arena), NULL)));
}
