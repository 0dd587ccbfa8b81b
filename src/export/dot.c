#include "export/dot.h"

#include "base/text.h"
#include "export/text.h"
#include "flow/islands.h"
#include "flow/walk.h"
#include "measure/guide.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/seams.h"
#include "net/systems.h"
#include "report/table.h"

enum { LINE_WIDTH = 24, MOST_ISLANDS_IN_CLUSTER = 8 };

static const char *const fault_colours[] = {"#c62828", "#ef6c00"};
static const char *const fault_fills[] = {"#ffcdd2", "#ffe0b2"};

/*
 * Inside quotes, Graphviz still reads backslash escapes and HTML entities. It fails on long text.
 */
static void add_escaped(struct buffer *out, const char *text)
{
    for (text = export_cut(out->arena, text, EXPORT_LONGEST_NAME); *text; text++) {
        if (*text == '"' || *text == '\\')
            buffer_add_char(out, '\\');
        if (*text == '&')
            buffer_add_text(out, "&amp;");
        else
            buffer_add_char(out, *text);
    }
}

/* n12, or in a building n2_12 for the second file's. */
static const char *name_of(const struct net_node *node, struct arena *arena)
{
    const step_id id = node->record.id;

    return node->net->file_count > 1
               ? arena_format(arena, "n%zu_%" PRIu64, step_place_of(id) + 1, step_number_of(id))
               : arena_format(arena, "n%" PRIu64, id);
}

static void write_element(struct buffer *out, const struct query_view *view,
                          const struct net_node *element)
{
    const enum check_severity worst = check_worst(view->issues, element);
    const char *name = net_text(view->net, &element->record, ATTR_Name, out->arena);
    const string_array lines =
        text_wrap(out->arena, export_cut(out->arena, name, EXPORT_LONGEST_NAME), LINE_WIDTH);

    buffer_format(out, "    %s [label=\"", name_of(element, out->arena));
    for (size_t i = 0; i < lines.count; i++) {
        add_escaped(out, lines.items[i]);
        buffer_add_text(out, "\\n");
    }
    add_escaped(out, net_what(element, out->arena));
    buffer_add_char(out, ' ');
    add_escaped(out, net_id_text(element->net, element->record.id, out->arena));
    buffer_add_char(out, '"');
    buffer_add_text(out, measure_is_run(element) ? ", fontsize=9" : ", style=\"filled,bold\"");
    if (worst < CHECK_NOTE)
        buffer_format(out, ", color=\"%s\", fillcolor=\"%s\"", fault_colours[worst],
                      fault_fills[worst]);
    else if (!measure_is_run(element))
        buffer_add_text(out, ", fillcolor=\"#bbdefb\"");
    buffer_add_text(out, "];\n");
}

/* A node can stand in only one cluster, so an element goes into its first system's. */
static const struct net_node *system_of(const struct net_node *element, struct arena *arena)
{
    const net_nodes systems = net_systems_of(element, arena);

    return systems.count > 0 ? systems.items[0] : NULL;
}

/*
 * Pairs of a cluster's number, 0 for none, and a place in `elements`. Graphviz lays the pieces of
 * one cluster side by side, so a system in many islands gets a cluster for each, which can be
 * packed.
 */
static pair_array cluster_order(const struct net *net, const query_rows *elements,
                                struct arena *arena)
{
    const uint32_t *islands = flow_island_roots(net, arena);
    size_t *piece_counts = ARENA_NEW(arena, size_t, net->nodes.count);
    struct map pieces = {0}; /* from a system and an island to the first element in both */
    pair_array order = {0};

    for (size_t i = 0; islands && piece_counts && i < elements->count; i++) {
        const struct net_node *element = elements->items[i].node;
        const struct net_node *system = system_of(element, arena);
        union map_value *first =
            system ? map_slot(arena, &pieces,
                              system->index * (uint64_t)net->nodes.count + islands[element->index])
                   : NULL;

        if (first && !first->number) {
            first->number = element->record.id;
            piece_counts[system->index]++;
        }
        ARRAY_PUSH(arena, &order, (struct pair){first ? first->number : 0, i});
    }
    for (size_t i = 0; i < order.count; i++) {
        const struct net_node *system = system_of(elements->items[i].node, arena);

        if (system && piece_counts[system->index] <= MOST_ISLANDS_IN_CLUSTER)
            order.items[i].key = system->record.id;
    }
    pairs_sort(arena, &order);
    return order;
}

static void write_clusters(struct buffer *out, const struct query_view *view)
{
    const query_rows elements = query_rows_of(view, QUERY_ELEMENTS, out->arena);
    const pair_array order = cluster_order(view->net, &elements, out->arena);

    for (size_t i = 0; i < order.count; i++) {
        const struct net_node *element = elements.items[order.items[i].value].node;
        const step_id cluster = order.items[i].key;

        if (cluster && (i == 0 || order.items[i - 1].key != cluster)) {
            buffer_format(out, "  subgraph cluster_%" PRIu64 " {\n    label=\"", cluster);
            add_escaped(out, net_label(system_of(element, out->arena), out->arena));
            buffer_add_text(out, "\";\n");
        }
        write_element(out, view, element);
        if (cluster && (i + 1 == order.count || order.items[i + 1].key != cluster))
            buffer_add_text(out, "  }\n");
    }
}

static void write_edge(struct buffer *out, const struct query_view *view,
                       const struct net_node *from, const struct net_node *to, const char *style)
{
    if (from && to && query_shows(view, from) && query_shows(view, to))
        buffer_format(out, "  %s -> %s%s;\n", name_of(from, out->arena), name_of(to, out->arena),
                      style);
}

static const char *style_of(const struct query_view *view, const struct query_row *joint,
                            struct arena *arena)
{
    const enum check_severity near = check_worst(view->issues, joint->node);
    const enum check_severity far = check_worst(view->issues, joint->other);
    const enum check_severity shared = near > far ? near : far;
    struct buffer style = {.arena = arena};

    if (joint->node->flow != NET_SOURCE || joint->other->flow != NET_SINK)
        buffer_add_text(&style, joint->node->flow == NET_BOTH && joint->other->flow == NET_BOTH
                                    ? "dir=both"
                                    : "dir=none");
    if (net_seam_of(joint->node))
        buffer_add_item(&style, ", ", "label=\"seam\", fontsize=9");
    if (shared < CHECK_NOTE)
        buffer_add_item(&style, ", ",
                        arena_format(arena, "color=\"%s\", penwidth=3", fault_colours[shared]));
    return style.length > 0 ? arena_format(arena, " [%s]", buffer_text(&style)) : "";
}

void export_dot(struct report *report, const struct query_view *view)
{
    struct buffer *out = &report->text;
    const net_connection_array connections = net_all_connections(view->net, report->arena);
    const net_relations links = net_all_links(view->net, report->arena);

    buffer_add_text(out, "digraph network {\n"
                         "  graph [fontname=\"Helvetica\", style=rounded, color=\"#90a4ae\", "
                         "ranksep=0.25, nodesep=0.2, pack=12];\n"
                         "  node [fontname=\"Helvetica\", fontsize=11, shape=box, height=0.3, "
                         "style=\"filled,rounded\", fillcolor=white];\n");
    write_clusters(out, view);
    for (size_t i = 0; i < connections.count; i++) {
        const struct query_row joint = query_along_flow((struct query_row){
            .node = connections.items[i].near, .other = connections.items[i].far});
        const struct net_node *between = flow_element_on(&connections.items[i]);
        const char *style = style_of(view, &joint, report->arena);

        if (between && query_shows(view, between)) {
            write_edge(out, view, joint.node->element, between, style);
            write_edge(out, view, between, joint.other->element, style);
        } else {
            write_edge(out, view, joint.node->element, joint.other->element, style);
        }
    }
    for (size_t i = 0; i < links.count; i++)
        write_edge(out, view, links.items[i]->head, links.items[i]->members[0],
                   " [style=dashed, dir=none]");
    buffer_add_text(out, "}\n");
}
