/*
 * A breadth-first walk makes the tree. Its largest branch always goes straight on, and only the
 * smaller ones are indented, so that the depth stays small however long the network is.
 */
#include "draw/schematic.h"

#include "base/interrupt.h"
#include "base/shorten.h"
#include "base/text.h"
#include "net/label.h"
#include "net/locate.h"
#include "net/walk.h"

struct tree_node {
    struct net_hop hop; /* how the walk came here; for an open end, `out` is the port */
    enum draw_schematic_style style;
    size_t parent;
    size_t first_child;
    size_t child_count;
    size_t size; /* how many nodes its subtree has, itself included */
};

/* A branch that waits to be written. */
struct pending {
    size_t item;
    const char *first_prefix;
    const char *prefix;
};

struct schematic {
    const struct net *net;
    const bool *marked;
    const struct draw_symbols *symbols;
    struct arena *arena;
    struct map issues; /* maps a node's index to the place of its worst issue, plus 1 */
    enum net_way way;
    size_t *place_of; /* maps an element's index to its place in `tree` plus 1, or to 0 */
    ARRAY(struct tree_node) tree;
    ARRAY(struct pending) stack;
    draw_schematic_rows rows;
};

static void index_issues(struct schematic *schematic, const struct check_result *issues)
{
    for (size_t i = 0;
         i < issues->issues.count && issues->issues.items[i].rule->severity != CHECK_NOTE; i++) {
        const net_nodes nodes =
            check_nodes_of(schematic->net, &issues->issues.items[i], schematic->arena);

        for (size_t j = 0; j < nodes.count; j++) {
            /* An open port has a row of its own; any other shows on its element's. */
            const struct net_node *node = nodes.items[j]->partner && nodes.items[j]->element
                                              ? nodes.items[j]->element
                                              : nodes.items[j];

            if (!map_get(&schematic->issues, node->index).number)
                map_set_number(schematic->arena, &schematic->issues, node->index, i + 1);
        }
    }
}

static void add_node(struct schematic *schematic, size_t parent, struct net_hop hop,
                     enum draw_schematic_style style)
{
    ARRAY_PUSH(schematic->arena, &schematic->tree,
               (struct tree_node){.hop = hop, .style = style, .parent = parent, .size = 1});
    if (style == DRAW_RUN || style == DRAW_EQUIPMENT)
        schematic->place_of[hop.to->index] = schematic->tree.count;
}

/* `port` is NULL for a link. */
static enum net_way way_of(const struct net_node *port)
{
    if (!port || !net_flow_is_directed(port->flow))
        return NET_EITHER;
    return port->flow == NET_SOURCE ? NET_DOWN : NET_UP;
}

/* What has no direction is drawn with the downstream side. */
static bool is_on_side(const struct net_node *port, enum net_way way)
{
    return (way_of(port) == NET_UP) == (way == NET_UP);
}

/*
 * A joint with no direction is met from both of its ends, and in both trees. It is drawn only from
 * the end that the walk reaches first, and at the root only in the tree that its port points to.
 */
static bool is_drawn_elsewhere(const struct schematic *schematic, size_t at,
                               const struct net_hop *hop)
{
    const size_t known = schematic->place_of[hop->to->index];

    if (hop->way != NET_EITHER)
        return false;
    if (at == 0)
        return !is_on_side(hop->out, schematic->way);
    return known == 1 ? is_on_side(hop->in, schematic->way) : known > 0 && known <= at;
}

static void add_children(struct schematic *schematic, size_t at)
{
    const struct net_hop arrival = schematic->tree.items[at].hop;
    struct net_hops hops = net_hops_of(schematic->net, arrival.to);

    for (struct net_hop hop; net_next_hop(&hops, &hop);) {
        const size_t known = schematic->place_of[hop.to->index];

        if (is_drawn_elsewhere(schematic, at, &hop) || !net_hop_continue(&arrival, &hop))
            continue;
        if (!net_hop_goes(&hop, schematic->way)) {
            if (at > 0 && known == 0)
                add_node(schematic, at, hop, hop.way == NET_DOWN ? DRAW_ALSO_FEEDS : DRAW_ALSO_FED);
        } else if (known > 0) {
            add_node(schematic, at, hop, DRAW_RING);
        } else {
            add_node(schematic, at, hop, hop.to->is_run ? DRAW_RUN : DRAW_EQUIPMENT);
        }
    }
    for (size_t i = 0; i < arrival.to->ports.count; i++) {
        const struct net_node *port = arrival.to->ports.items[i];
        if (net_is_open(port) && (at > 0 || is_on_side(port, schematic->way)))
            add_node(schematic, at, (struct net_hop){.out = port, .way = way_of(port)}, DRAW_END);
    }
}

static void build_tree(struct schematic *schematic, const struct net_node *root)
{
    schematic->tree.count = 0;
    memset(schematic->place_of, 0, schematic->net->nodes.count * sizeof *schematic->place_of);
    add_node(schematic, 0, (struct net_hop){.to = root}, DRAW_EQUIPMENT);
    for (size_t at = 0; at < schematic->tree.count && !interrupt_pending(); at++) {
        const size_t first = schematic->tree.count;

        if (schematic->tree.items[at].style < DRAW_END)
            add_children(schematic, at);
        schematic->tree.items[at].first_child = first;
        schematic->tree.items[at].child_count = schematic->tree.count - first;
    }
    for (size_t at = schematic->tree.count; at > 1; at--)
        schematic->tree.items[schematic->tree.items[at - 1].parent].size +=
            schematic->tree.items[at - 1].size;
}

static bool is_marked(const struct schematic *schematic, const struct net_node *node)
{
    return schematic->marked && schematic->marked[node->index];
}

static bool can_fold(const struct schematic *schematic, const struct tree_node *item)
{
    return item->style == DRAW_RUN && item->hop.out && item->hop.to->ports.count <= 2 &&
           item->child_count <= 1 && !map_get(&schematic->issues, item->hop.to->index).number;
}

static const char *arrow_of(const struct schematic *schematic, const struct net_hop *hop)
{
    if (!hop->out)
        return schematic->symbols->linked;
    if (hop->way == NET_EITHER)
        return hop->in && hop->in->flow == hop->out->flow && net_flow_is_directed(hop->in->flow)
                   ? schematic->symbols->clash
                   : schematic->symbols->either;
    return hop->way == NET_DOWN ? schematic->symbols->down : schematic->symbols->up;
}

/* Writes a tree node's row, and gives the last tree node that the row stands for. */
static const struct tree_node *write_row(struct schematic *schematic,
                                         const struct check_result *issues,
                                         const struct tree_node *item, const char *prefix)
{
    const struct net_node *node = item->style == DRAW_END ? item->hop.out : item->hop.to;
    const size_t issue =
        item->style >= DRAW_RING ? 0 : map_get(&schematic->issues, node->index).number;
    struct draw_schematic_row row = {
        .prefix = item == schematic->tree.items ? ""
                                                : arena_format(schematic->arena, "%s%s ", prefix,
                                                               arrow_of(schematic, &item->hop)),
        .style = item->style,
        .node = node,
        .folded = 1,
        .length = net_length_of(node),
        .issue = issue > 0 ? &issues->issues.items[issue - 1] : NULL,
        .is_marked = is_marked(schematic, node),
    };

    while (can_fold(schematic, item) && item->child_count == 1) {
        const struct tree_node *next = &schematic->tree.items[item->first_child];

        if (!can_fold(schematic, next) || is_marked(schematic, next->hop.to) != row.is_marked)
            break;
        item = next;
        row.folded++;
        row.length += net_length_of(item->hop.to);
    }
    ARRAY_PUSH(schematic->arena, &schematic->rows, row);
    return item;
}

/* An "also feeds" or "also fed by" row is left out where the tree shows that element anyway. */
static bool needs_row(const struct schematic *schematic, const struct tree_node *item)
{
    return item->style < DRAW_ALSO_FEEDS || schematic->place_of[item->hop.to->index] == 0;
}

static void push_children(struct schematic *schematic, const struct tree_node *item,
                          const char *prefix)
{
    const struct tree_node *tree = schematic->tree.items;
    size_t largest = 0;

    for (size_t i = item->first_child; i < item->first_child + item->child_count; i++) {
        if (tree[i].style < DRAW_ALSO_FEEDS && (largest == 0 || tree[i].size >= tree[largest].size))
            largest = i;
    }
    if (largest > 0)
        ARRAY_PUSH(schematic->arena, &schematic->stack, (struct pending){largest, prefix, prefix});
    for (size_t i = item->first_child + item->child_count; i > item->first_child; i--) {
        if (i - 1 != largest && needs_row(schematic, &tree[i - 1]))
            ARRAY_PUSH(
                schematic->arena, &schematic->stack,
                (struct pending){
                    i - 1,
                    arena_format(schematic->arena, "%s%s", prefix, schematic->symbols->branch),
                    arena_format(schematic->arena, "%s%s", prefix, schematic->symbols->stem)});
    }
}

draw_schematic_rows draw_schematic(const struct net *net, const struct check_result *issues,
                                   const struct net_node *element, const bool *marked,
                                   bool is_ascii, struct arena *arena)
{
    struct schematic schematic = {.net = net,
                                  .marked = marked,
                                  .symbols = draw_symbols(is_ascii),
                                  .arena = arena,
                                  .place_of = ARENA_NEW(arena, size_t, net->nodes.count)};

    index_issues(&schematic, issues);
    for (enum net_way way = NET_UP; way <= NET_DOWN && schematic.place_of; way++) {
        static const char *const headings[][2] = {{"Upstream: nothing", "Upstream"},
                                                  {"Downstream: nothing", "Downstream"}};

        schematic.way = way;
        build_tree(&schematic, element);
        if (arena->failed)
            break;
        ARRAY_PUSH(arena, &schematic.rows,
                   (struct draw_schematic_row){.prefix = headings[way][schematic.tree.count > 1],
                                               .style = DRAW_HEADING});
        if (schematic.tree.count > 1 || (way == NET_DOWN && schematic.rows.count == 2))
            ARRAY_PUSH(arena, &schematic.stack, (struct pending){0, "", ""});
        while (schematic.stack.count > 0) {
            const struct pending next = schematic.stack.items[--schematic.stack.count];

            push_children(
                &schematic,
                write_row(&schematic, issues, &schematic.tree.items[next.item], next.first_prefix),
                next.prefix);
        }
    }
    return schematic.rows;
}

const char *draw_schematic_text(const struct net *net, const struct draw_schematic_row *row,
                                size_t width, bool is_ascii, struct arena *arena)
{
    enum { SHORTEST_NAME = 12, ENOUGH_OF_A_NAME = 24 };
    const struct draw_symbols *symbols = draw_symbols(is_ascii);
    const char *length =
        row->length > 0 ? arena_format(arena, ", %s", ifc_length_text(arena, row->length)) : "";
    struct buffer after = {.arena = arena};
    const char *before = "";

    if (row->style == DRAW_HEADING)
        return "";
    if (row->folded > 1)
        return arena_format(arena, "%zu segments and fittings%s", row->folded, length);
    if (row->style == DRAW_END)
        before = arena_format(arena, "%s open end ", symbols->open);
    else if (row->style == DRAW_RING)
        before = arena_format(arena, "%s ring closes at ", symbols->ring);
    else if (row->style >= DRAW_ALSO_FEEDS)
        before = row->style == DRAW_ALSO_FEEDS ? "also feeds " : "also fed by ";
    else if (!row->node->is_run || row->node->ports.count > 2)
        before =
            arena_format(arena, "%s ", row->node->is_run ? symbols->junction : symbols->equipment);

    const char *name = text_printable(arena, net_label(net, row->node, arena));
    const char *id = arena_format(arena, " " STEP_ID, row->node->record.id);
    const char *fault = row->issue ? arena_format(arena, "  ! %s", row->issue->rule->code) : "";
    const size_t needed = text_width(row->prefix) + text_width(before) + text_width(fault);
    const bool names_class = row->style < DRAW_END && !strstr(name, id);
    const char *details[] = {
        strstr(name, id) ? "" : id,
        names_class
            ? arena_format(arena, ", %s", text_printable(arena, net_what(net, row->node, arena)))
            : "",
        row->style == DRAW_RUN && !*before ? length : ""};

    /* Details give way to the name and the fault. */
    for (size_t i = 0; i < COUNT_OF(details); i++) {
        const size_t name_width =
            text_width(name) < ENOUGH_OF_A_NAME ? text_width(name) : ENOUGH_OF_A_NAME;

        if (width == 0 || needed + name_width + after.length + strlen(details[i]) <= width)
            buffer_add_text(&after, details[i]);
    }
    const size_t used = needed + text_width(buffer_text(&after));
    buffer_add_text(&after, fault);
    if (width > 0)
        name =
            shorten_middle(arena, name, width > used + SHORTEST_NAME ? width - used : SHORTEST_NAME,
                           symbols->ellipsis);
    return arena_format(arena, "%s%s%s", before, name, buffer_text(&after));
}
