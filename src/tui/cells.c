#include "tui/cells.h"

#include "base/text.h"
#include "net/flow.h"

enum tui_style tui_severity_style(enum check_severity severity)
{
    static const enum tui_style styles[] = {TUI_ERROR, TUI_WARNING, TUI_DIM, TUI_PLAIN};

    return styles[severity];
}

enum tui_style tui_flow_style(enum net_flow flow)
{
    static const enum tui_style styles[NET_FLOW_COUNT] = {TUI_DIM, TUI_SOURCE, TUI_SINK, TUI_PLAIN,
                                                          TUI_DIM};

    return styles[flow];
}

struct tui_cell tui_flag_for(enum check_severity severity)
{
    static const char *const flags[] = {"X", "!", "", ""};

    return (struct tui_cell){.text = flags[severity], .style = tui_severity_style(severity)};
}

struct tui_cell tui_arrow_between(struct tui_browser *browser, const struct net_node *port,
                                  const struct net_node *partner)
{
    const struct draw_symbols *symbols = browser->symbols;
    const char *const arrows[NET_FLOW_COUNT] = {symbols->undirected, symbols->right, symbols->left,
                                                symbols->both, symbols->undirected};

    if (!partner)
        return (struct tui_cell){.text = symbols->open, .style = TUI_WARNING};
    if (!net_joint_flows_match(port, partner))
        return (struct tui_cell){.text = symbols->clash, .style = TUI_ERROR};
    return (struct tui_cell){.text = arrows[port->flow], .style = tui_flow_style(port->flow)};
}

const char *tui_both_texts(struct arena *arena, const char *first, const char *second)
{
    return first && second ? arena_format(arena, "%s, %s", first, second) : text_or(first, second);
}
