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

struct twig {
    struct net_hop hop; /* how the walk came here; for an open end, `out` is the port */
    enum draw_schematic_style style;
    size_t parent;
    size_t first_child;
    size_t child_count;
    size_t size; /* with all below it */
};

/* A branch that waits to be written. */
struct pending {
    size_t twig;
    const char *first_prefix;
    const char *prefix;
};

struct sketching {
    const struct net *net;
    const bool *marked;
    const struct draw_symbols *symbols;
    struct arena *arena;
    struct map issues; /* node index -> its worst issue */
    enum net_way way;
    size_t *twig_of; /* by node index, plus one */
    ARRAY(struct twig) twigs;
    ARRAY(struct pending) stack;
    draw_schematic_rows rows;
};

static void index_issues(struct sketching *sketching, const struct check_result *issues)
{
    for (size_t i = 0;
         i < issues->issues.count && issues->issues.items[i].rule->severity != CHECK_NOTE; i++) {
        const net_nodes nodes =
            check_nodes_of(sketching->net, &issues->issues.items[i], sketching->arena);

        for (size_t j = 0; j < nodes.count; j++) {
            /* An open port has a row of its own; any other shows on its element's. */
            const struct net_node *node = nodes.items[j]->partner && nodes.items[j]->element
                                              ? nodes.items[j]->element
                                              : nodes.items[j];

            if (!map_get(&sketching->issues, node->index).number)
                map_set_number(sketching->arena, &sketching->issues, node->index, i + 1);
        }
    }
}

static void add_twig(struct sketching *sketching, size_t parent, struct net_hop hop,
                     enum draw_schematic_style style)
{
    ARRAY_PUSH(sketching->arena, &sketching->twigs,
               (struct twig){.hop = hop, .style = style, .parent = parent, .size = 1});
    if (style == DRAW_RUN || style == DRAW_EQUIPMENT)
        sketching->twig_of[hop.to->index] = sketching->twigs.count;
}

/* `port` is NULL for a link. */
static enum net_way way_of(const struct net_node *port)
{
    if (!port || !net_flow_is_directed(port->flow))
        return NET_EITHER;
    return port->flow == NET_SOURCE ? NET_DOWN : NET_UP;
}

/* What has no direction is drawn with the downstream side. */
static bool faces(const struct net_node *port, enum net_way way)
{
    return (way_of(port) == NET_UP) == (way == NET_UP);
}

/* An undirected joint is drawn once: from the start on the side it faces, and never back. */
static bool is_drawn_elsewhere(const struct sketching *sketching, size_t at,
                               const struct net_hop *hop)
{
    const size_t known = sketching->twig_of[hop->to->index];

    if (hop->way != NET_EITHER)
        return false;
    if (at == 0)
        return !faces(hop->out, sketching->way);
    return known == 1 ? faces(hop->in, sketching->way) : known > 0 && known <= at;
}

static void add_children(struct sketching *sketching, size_t at)
{
    const struct net_hop arrival = sketching->twigs.items[at].hop;
    struct net_hops hops = net_hops_of(sketching->net, arrival.to);

    for (struct net_hop hop; net_next_hop(&hops, &hop);) {
        const size_t known = sketching->twig_of[hop.to->index];

        if (is_drawn_elsewhere(sketching, at, &hop) || !net_hop_continue(&arrival, &hop))
            continue;
        if (!net_hop_goes(&hop, sketching->way)) {
            if (at > 0 && known == 0)
                add_twig(sketching, at, hop, hop.way == NET_DOWN ? DRAW_ALSO_FEEDS : DRAW_ALSO_FED);
        } else if (known > 0) {
            add_twig(sketching, at, hop, DRAW_RING);
        } else {
            add_twig(sketching, at, hop, hop.to->is_run ? DRAW_RUN : DRAW_EQUIPMENT);
        }
    }
    for (size_t i = 0; i < arrival.to->ports.count; i++) {
        const struct net_node *port = arrival.to->ports.items[i];
        if (net_is_open(port) && (at > 0 || faces(port, sketching->way)))
            add_twig(sketching, at, (struct net_hop){.out = port, .way = way_of(port)}, DRAW_END);
    }
}

static void grow_tree(struct sketching *sketching, const struct net_node *root)
{
    sketching->twigs.count = 0;
    memset(sketching->twig_of, 0, sketching->net->nodes.count * sizeof *sketching->twig_of);
    add_twig(sketching, 0, (struct net_hop){.to = root}, DRAW_EQUIPMENT);
    for (size_t at = 0; at < sketching->twigs.count && !interrupt_pending(); at++) {
        const size_t first = sketching->twigs.count;

        if (sketching->twigs.items[at].style < DRAW_END)
            add_children(sketching, at);
        sketching->twigs.items[at].first_child = first;
        sketching->twigs.items[at].child_count = sketching->twigs.count - first;
    }
    for (size_t at = sketching->twigs.count; at > 1; at--)
        sketching->twigs.items[sketching->twigs.items[at - 1].parent].size +=
            sketching->twigs.items[at - 1].size;
}

static bool is_marked(const struct sketching *sketching, const struct net_node *node)
{
    return sketching->marked && sketching->marked[node->index];
}

static bool can_fold(const struct sketching *sketching, const struct twig *twig)
{
    return twig->style == DRAW_RUN && twig->hop.out && twig->hop.to->ports.count <= 2 &&
           twig->child_count <= 1 && !map_get(&sketching->issues, twig->hop.to->index).number;
}

static const char *arrow_of(const struct sketching *sketching, const struct net_hop *hop)
{
    if (!hop->out)
        return sketching->symbols->linked;
    if (hop->way == NET_EITHER)
        return hop->in && hop->in->flow == hop->out->flow && net_flow_is_directed(hop->in->flow)
                   ? sketching->symbols->clash
                   : sketching->symbols->either;
    return hop->way == NET_DOWN ? sketching->symbols->down : sketching->symbols->up;
}

/* Writes a twig's row, and gives the last twig that the row stands for. */
static const struct twig *write_row(struct sketching *sketching, const struct check_result *issues,
                                    const struct twig *twig, const char *prefix)
{
    const struct net_node *node = twig->style == DRAW_END ? twig->hop.out : twig->hop.to;
    const size_t issue =
        twig->style >= DRAW_RING ? 0 : map_get(&sketching->issues, node->index).number;
    struct draw_schematic_row row = {
        .prefix = twig == sketching->twigs.items ? ""
                                                 : arena_format(sketching->arena, "%s%s ", prefix,
                                                                arrow_of(sketching, &twig->hop)),
        .style = twig->style,
        .node = node,
        .folded = 1,
        .length = net_length_of(node),
        .issue = issue > 0 ? &issues->issues.items[issue - 1] : NULL,
        .is_marked = is_marked(sketching, node),
    };

    while (can_fold(sketching, twig) && twig->child_count == 1) {
        const struct twig *next = &sketching->twigs.items[twig->first_child];

        if (!can_fold(sketching, next) || is_marked(sketching, next->hop.to) != row.is_marked)
            break;
        twig = next;
        row.folded++;
        row.length += net_length_of(twig->hop.to);
    }
    ARRAY_PUSH(sketching->arena, &sketching->rows, row);
    return twig;
}

/* A branch against the walk's way is named, unless the walk has reached it by another. */
static bool is_worth_a_row(const struct sketching *sketching, const struct twig *twig)
{
    return twig->style < DRAW_ALSO_FEEDS || sketching->twig_of[twig->hop.to->index] == 0;
}

static void push_children(struct sketching *sketching, const struct twig *twig, const char *prefix)
{
    const struct twig *twigs = sketching->twigs.items;
    size_t largest = 0;

    for (size_t i = twig->first_child; i < twig->first_child + twig->child_count; i++) {
        if (twigs[i].style < DRAW_ALSO_FEEDS &&
            (largest == 0 || twigs[i].size >= twigs[largest].size))
            largest = i;
    }
    if (largest > 0)
        ARRAY_PUSH(sketching->arena, &sketching->stack, (struct pending){largest, prefix, prefix});
    for (size_t i = twig->first_child + twig->child_count; i > twig->first_child; i--) {
        if (i - 1 != largest && is_worth_a_row(sketching, &twigs[i - 1]))
            ARRAY_PUSH(
                sketching->arena, &sketching->stack,
                (struct pending){
                    i - 1,
                    arena_format(sketching->arena, "%s%s", prefix, sketching->symbols->branch),
                    arena_format(sketching->arena, "%s%s", prefix, sketching->symbols->stem)});
    }
}

draw_schematic_rows draw_schematic(const struct net *net, const struct check_result *issues,
                                   const struct net_node *element, const bool *marked,
                                   bool is_ascii, struct arena *arena)
{
    struct sketching sketching = {.net = net,
                                  .marked = marked,
                                  .symbols = draw_symbols(is_ascii),
                                  .arena = arena,
                                  .twig_of = ARENA_NEW(arena, size_t, net->nodes.count)};

    index_issues(&sketching, issues);
    for (enum net_way way = NET_UP; way <= NET_DOWN && sketching.twig_of; way++) {
        static const char *const headings[][2] = {{"Upstream: nothing", "Upstream"},
                                                  {"Downstream: nothing", "Downstream"}};

        sketching.way = way;
        grow_tree(&sketching, element);
        if (arena->failed)
            break;
        ARRAY_PUSH(arena, &sketching.rows,
                   (struct draw_schematic_row){.prefix = headings[way][sketching.twigs.count > 1],
                                               .style = DRAW_HEADING});
        if (sketching.twigs.count > 1 || (way == NET_DOWN && sketching.rows.count == 2))
            ARRAY_PUSH(arena, &sketching.stack, (struct pending){0, "", ""});
        while (sketching.stack.count > 0) {
            const struct pending next = sketching.stack.items[--sketching.stack.count];

            push_children(
                &sketching,
                write_row(&sketching, issues, &sketching.twigs.items[next.twig], next.first_prefix),
                next.prefix);
        }
    }
    return sketching.rows;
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
