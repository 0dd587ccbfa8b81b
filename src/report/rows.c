/* Choosing the rows of a table. */
#include "report/table.h"

#include "net/label.h"
#include "net/systems.h"

report_rows report_rows_for(const net_nodes *nodes, struct arena *arena)
{
    report_rows rows = {0};

    for (size_t i = 0; i < nodes->count; i++)
        ARRAY_PUSH(arena, &rows, (struct report_row){.node = nodes->items[i]});
    return rows;
}

static void add_nodes(const struct report_view *view, enum net_role role, struct arena *arena,
                      report_rows *rows)
{
    const net_nodes nodes = net_all(view->net, role, arena);

    (void)ARRAY_RESERVE(arena, rows, nodes.count);
    for (size_t i = 0; i < nodes.count; i++) {
        if (report_shows(view, nodes.items[i]))
            ARRAY_PUSH(arena, rows, (struct report_row){.node = nodes.items[i]});
    }
}

report_rows report_rows_of(const struct report_view *view, enum report_table table,
                           struct arena *arena)
{
    static const enum net_role roles[REPORT_TABLE_COUNT] = {
        [REPORT_ELEMENTS] = NET_ELEMENT, [REPORT_PORTS] = NET_PORT, [REPORT_SYSTEMS] = NET_SYSTEM};
    const net_connection_array connections = table == REPORT_CONNECTIONS
                                                 ? net_all_connections(view->net, arena)
                                                 : (net_connection_array){0};
    const net_relations links =
        table == REPORT_LINKS ? net_all_links(view->net, arena) : (net_relations){0};
    report_rows rows = {0};

    if (roles[table] != NET_OTHER)
        add_nodes(view, roles[table], arena, &rows);
    for (size_t i = 0; i < connections.count; i++) {
        if (report_shows_connection(view, &connections.items[i], arena))
            ARRAY_PUSH(arena, &rows,
                       (struct report_row){.node = connections.items[i].near,
                                           .other = connections.items[i].far});
    }
    for (size_t i = 0; i < links.count; i++) {
        if (report_shows_link(view, links.items[i], arena))
            ARRAY_PUSH(arena, &rows, (struct report_row){.link = links.items[i]});
    }
    for (size_t i = 0; table == REPORT_ISSUES && i < view->issues->issues.count; i++) {
        if (report_shows_issue(view, &view->issues->issues.items[i], arena))
            ARRAY_PUSH(arena, &rows, (struct report_row){.issue = &view->issues->issues.items[i]});
    }
    return rows;
}

const char *report_systems_text(const struct net *net, const struct net_node *node,
                                struct arena *arena)
{
    const net_nodes systems = net_systems_of(node, arena);

    return net_labels(net, &systems, arena);
}
