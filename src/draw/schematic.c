/*
 * A breadth-first walk makes the tree. Its largest branch always goes straight on, and only the
 * smaller ones are indented, so that the depth stays small however long the network is.
 */
#include "draw/schematic.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "flow/questions.h"
#include "flow/walk.h"
#include "measure/guide.h"
#include "net/seams.h"
#include "net/short_label.h"

struct tree_node {
    struct flow_hop hop; /* how the walk came here; for an open end, `out` is the port */
    enum draw_schematic_style style;
    size_t parent;
    size_t first_child;
    size_t child_count;
    size_t size;       /* how many nodes its subtree has, itself included */
    bool is_past_seam; /* one lies between it and the row above */
};

/* A branch that waits to be written. */
struct pending {
    size_t place; /* in the tree */
    const char *first_prefix;
    const char *prefix;
};

typedef ARRAY(size_t) place_array;

struct schematic {
    const struct net *net;
    const struct flow_circuits *circuits;
    const struct flow_dependence *dependence;
    bool keeps_return_apart;
    bool shows_seam;  /* in the tree that is being written */
    struct map names; /* how many pieces of equipment have each name */
    flow_hops hops;
    const struct draw_schematic_options *options;
    const struct flow_served_load *loads;
    const struct draw_symbols *symbols;
    struct arena *arena;
    struct map issues;     /* maps a node's index to the place of its worst issue, plus 1 */
    struct map ring_plant; /* the node indexes of plant that lies downstream */
    bool *is_drawn;        /* by node index: it is in the first of the two trees */
    enum flow_way way;
    size_t *place_of; /* maps an element's index to its place in `tree` plus 1, or to 0 */
    ARRAY(struct tree_node) tree;
    ARRAY(struct pending) stack;
    place_array waiting; /* for shown_children */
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

static bool is_shown(const struct schematic *schematic, const struct tree_node *item)
{
    if (!schematic->options->is_equipment_only)
        return true;
    if (item->style == DRAW_END)
        return map_get(&schematic->issues, item->hop.out->index).number != 0;
    return !measure_is_run(item->hop.to);
}

static void add_node(struct schematic *schematic, size_t parent, struct flow_hop hop,
                     enum draw_schematic_style style)
{
    const struct tree_node *tree = schematic->tree.items;
    const bool is_past_seam =
        (hop.to && hop.out && net_seam_of(hop.out)) ||
        (parent > 0 && tree[parent].is_past_seam && !is_shown(schematic, &tree[parent]));

    ARRAY_PUSH(
        schematic->arena, &schematic->tree,
        (struct tree_node){
            .hop = hop, .style = style, .parent = parent, .size = 1, .is_past_seam = is_past_seam});
    if (style == DRAW_RUN || style == DRAW_EQUIPMENT)
        schematic->place_of[hop.to->index] = schematic->tree.count;
}

/* `port` is NULL for a link. */
static enum flow_way way_of(const struct net_node *port)
{
    if (!port || !net_flow_is_directed(port->flow))
        return FLOW_EITHER;
    return port->flow == NET_SOURCE ? FLOW_DOWN : FLOW_UP;
}

/* What has no direction is drawn with the downstream side. */
static bool is_on_side(const struct net_node *port, enum flow_way way)
{
    return (way_of(port) == FLOW_UP) == (way == FLOW_UP);
}

static bool is_on_return(const struct schematic *schematic, const struct net_node *element)
{
    return flow_is_on_return(schematic->dependence, element) &&
           schematic->dependence->facts[flow_vertex_at(schematic->circuits, element)].is_closed;
}

static bool is_return_pump(const struct schematic *schematic, const struct net_node *element)
{
    return !measure_is_run(element) && measure_role_of(element) == MEASURE_MOVER &&
           is_on_return(schematic, element);
}

/* What takes the water of just one branch back, as a radiator's own valve does, stays with it. */
static bool enters_common_return(const struct schematic *schematic, const struct net_node *from,
                                 const struct net_node *to)
{
    return is_on_return(schematic, to) &&
           (is_return_pump(schematic, to) || from == schematic->tree.items[0].hop.to ||
            flow_served_count(schematic->dependence, to, schematic->arena) >
                flow_served_count(schematic->dependence, from, schematic->arena));
}

/*
 * A joint with no direction is met from both of its ends, and in both trees. It is drawn only from
 * the end that the walk reaches first, and at the root only in the tree that its port points to.
 */
static bool is_drawn_elsewhere(const struct schematic *schematic, size_t at,
                               const struct flow_hop *hop)
{
    const size_t known = schematic->place_of[hop->to->index];

    if (hop->way != FLOW_EITHER)
        return false;
    if (at == 0 && schematic->keeps_return_apart && is_on_return(schematic, hop->to))
        return schematic->way == FLOW_DOWN;
    if (at == 0)
        return !is_on_side(hop->out, schematic->way);
    return known == 1 ? is_on_side(hop->in, schematic->way) : known > 0 && known <= at;
}

static void add_children(struct schematic *schematic, size_t at)
{
    const struct flow_hop arrival = schematic->tree.items[at].hop;

    if (schematic->way == FLOW_UP && map_get(&schematic->ring_plant, arrival.to->index).number)
        return;
    flow_list_hops(schematic->circuits, arrival.to, &schematic->hops, schematic->arena);
    for (size_t i = 0; i < schematic->hops.count; i++) {
        struct flow_hop hop = schematic->hops.items[i];
        const size_t known = schematic->place_of[hop.to->index];

        if (is_drawn_elsewhere(schematic, at, &hop) ||
            !flow_hop_continue(schematic->circuits, &arrival, &hop))
            continue;
        if (schematic->keeps_return_apart && schematic->way == FLOW_DOWN &&
            enters_common_return(schematic, arrival.to, hop.to))
            continue;
        if (!flow_hop_goes(&hop, schematic->way)) {
            if (at > 0 && known == 0 && !schematic->is_drawn[hop.to->index])
                add_node(schematic, at, hop,
                         hop.way == FLOW_DOWN ? DRAW_ALSO_FEEDS : DRAW_ALSO_FED);
        } else if (known > 0 || schematic->is_drawn[hop.to->index]) {
            add_node(schematic, at, hop, DRAW_RING);
        } else {
            add_node(schematic, at, hop, measure_is_run(hop.to) ? DRAW_RUN : DRAW_EQUIPMENT);
        }
    }
    for (size_t i = 0; i < arrival.to->ports.count; i++) {
        const struct net_node *port = arrival.to->ports.items[i];
        if (net_is_open(port) && (at > 0 || is_on_side(port, schematic->way)))
            add_node(schematic, at, (struct flow_hop){.out = port, .way = way_of(port)}, DRAW_END);
    }
}

static void build_tree(struct schematic *schematic, const struct net_node *root)
{
    schematic->tree.count = 0;
    memset(schematic->place_of, 0, schematic->net->nodes.count * sizeof *schematic->place_of);
    add_node(schematic, 0, (struct flow_hop){.to = root}, DRAW_EQUIPMENT);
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

static uint64_t name_key(const struct schematic *schematic, const struct net_node *element)
{
    return map_hash_text(text_or(net_short_name(element, schematic->arena), ""));
}

static void count_names(struct schematic *schematic)
{
    for (size_t i = 0; i < schematic->net->nodes.count; i++) {
        const struct net_node *node = schematic->net->nodes.items[i];

        if (node->category != NET_ELEMENT || measure_is_run(node) || !net_head_of(node, NET_TYPES))
            continue;
        const uint64_t key = name_key(schematic, node);
        map_set_number(schematic->arena, &schematic->names, key,
                       map_get(&schematic->names, key).number + 1);
    }
}

static bool is_marked(const struct schematic *schematic, const struct net_node *node)
{
    return schematic->options->marked && schematic->options->marked[node->index];
}

static bool can_fold(const struct schematic *schematic, const struct tree_node *item)
{
    return !schematic->options->is_equipment_only && item->style == DRAW_RUN &&
           (item->hop.out || item->hop.in) && item->hop.to->ports.count <= 2 &&
           item->child_count <= 1 && !map_get(&schematic->issues, item->hop.to->index).number;
}

static const char *arrow_of(const struct schematic *schematic, const struct flow_hop *hop)
{
    if (!hop->out && !hop->in)
        return schematic->symbols->linked;
    if (hop->way == FLOW_EITHER)
        return hop->in && hop->out && hop->in->flow == hop->out->flow &&
                       net_flow_is_directed(hop->in->flow)
                   ? schematic->symbols->clash
                   : schematic->symbols->either;
    return hop->way == FLOW_DOWN ? schematic->symbols->down : schematic->symbols->up;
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
        .prefix =
            item == schematic->tree.items
                ? ""
                : arena_format(schematic->arena, "%s%s%s ", prefix, arrow_of(schematic, &item->hop),
                               item->is_past_seam ? schematic->symbols->seam : ""),
        .style = item->style,
        .node = node,
        .folded = 1,
        .load = schematic->loads[node->index],
        .issue = issue > 0 ? &issues->issues.items[issue - 1] : NULL,
        .is_marked = is_marked(schematic, node),
    };

    schematic->shows_seam |= item->is_past_seam;
    if (item->style != DRAW_END && !measure_is_run(node)) {
        row.has_namesake = net_head_of(node, NET_TYPES) &&
                           map_get(&schematic->names, name_key(schematic, node)).number > 1;
        row.is_on_return = item->style == DRAW_EQUIPMENT && is_return_pump(schematic, node);
    }
    if (item->style < DRAW_END && measure_is_run(node))
        ARRAY_PUSH(schematic->arena, &row.run, node);
    while (can_fold(schematic, item) && item->child_count == 1) {
        const struct tree_node *next = &schematic->tree.items[item->first_child];

        if (!can_fold(schematic, next) || next->is_past_seam ||
            is_marked(schematic, next->hop.to) != row.is_marked)
            break;
        item = next;
        row.folded++;
        ARRAY_PUSH(schematic->arena, &row.run, item->hop.to);
    }
    ARRAY_PUSH(schematic->arena, &schematic->rows, row);
    return item;
}

/* An "also feeds" or "also fed by" row is left out where the tree shows that element anyway. */
static bool needs_row(const struct schematic *schematic, const struct tree_node *item)
{
    return item->style < DRAW_ALSO_FEEDS || schematic->place_of[item->hop.to->index] == 0;
}

/* The nodes that get a row directly below this one, in order. */
static place_array shown_children(struct schematic *schematic, const struct tree_node *item)
{
    place_array children = {0};
    place_array *waiting = &schematic->waiting;

    for (const struct tree_node *next = item; next;) {
        for (size_t i = next->child_count; i > 0; i--)
            ARRAY_PUSH(schematic->arena, waiting, next->first_child + i - 1);
        for (next = NULL; !next && waiting->count > 0;) {
            const size_t place = waiting->items[--waiting->count];
            const struct tree_node *child = &schematic->tree.items[place];

            if (!is_shown(schematic, child))
                next = child;
            else if (needs_row(schematic, child))
                ARRAY_PUSH(schematic->arena, &children, place);
        }
    }
    return children;
}

static void push_branch(struct schematic *schematic, size_t place, const char *prefix,
                        const char *branch, const char *stem)
{
    ARRAY_PUSH(schematic->arena, &schematic->stack,
               (struct pending){place, arena_format(schematic->arena, "%s%s", prefix, branch),
                                arena_format(schematic->arena, "%s%s", prefix, stem)});
}

static void push_children(struct schematic *schematic, const struct tree_node *item,
                          const char *prefix)
{
    enum { DEEPEST_INDENT = 24 };
    const struct tree_node *tree = schematic->tree.items;
    const struct draw_symbols *symbols = schematic->symbols;
    const place_array children = shown_children(schematic, item);
    size_t largest = 0;

    for (size_t i = 0; i < children.count; i++) {
        const struct tree_node *child = &tree[children.items[i]];

        if (child->style < DRAW_ALSO_FEEDS && (largest == 0 || child->size >= tree[largest].size))
            largest = children.items[i];
    }
    /* With no row for the tee, a branch that went straight on would seem to follow its siblings. */
    if (largest > 0 && children.count > 1 && schematic->options->is_equipment_only &&
        text_width(prefix) < DEEPEST_INDENT)
        push_branch(schematic, largest, prefix, symbols->last_branch, "  ");
    else if (largest > 0)
        ARRAY_PUSH(schematic->arena, &schematic->stack, (struct pending){largest, prefix, prefix});
    for (size_t i = children.count; i > 0; i--) {
        if (children.items[i - 1] != largest)
            push_branch(schematic, children.items[i - 1], prefix, symbols->branch, symbols->stem);
    }
}

/* Whether the tree holds nothing but joints back to what is drawn. */
static bool only_closes_rings(const struct schematic *schematic)
{
    for (size_t i = 1; i < schematic->tree.count; i++) {
        if (schematic->tree.items[i].style != DRAW_RING)
            return false;
    }
    return schematic->tree.count > 1;
}

static void write_tree(struct schematic *schematic, const struct check_result *issues, bool is_last)
{
    static const char *const headings[][3] = {
        {"Upstream: nothing", "Upstream", "Upstream: the other end of the ring above"},
        {"Downstream: nothing", "Downstream", "Downstream: the other end of the ring above"}};
    const bool is_drawn_above = only_closes_rings(schematic);
    const bool has_rows = schematic->tree.count > 1 && !is_drawn_above;
    const size_t heading = schematic->rows.count;

    ARRAY_PUSH(schematic->arena, &schematic->rows,
               (struct draw_schematic_row){
                   .prefix = headings[schematic->way][is_drawn_above ? 2 : has_rows],
                   .style = DRAW_HEADING});
    /* An element that is joined to nothing is still shown. */
    if (has_rows || (is_last && schematic->rows.count == 2))
        ARRAY_PUSH(schematic->arena, &schematic->stack, (struct pending){0, "", ""});
    schematic->shows_seam = false;
    while (schematic->stack.count > 0 && !interrupt_pending()) {
        const struct pending next = schematic->stack.items[--schematic->stack.count];
        const struct tree_node *last =
            write_row(schematic, issues, &schematic->tree.items[next.place], next.first_prefix);

        push_children(schematic, last, next.prefix);
    }
    if (schematic->shows_seam && heading < schematic->rows.count)
        schematic->rows.items[heading].prefix =
            arena_format(schematic->arena, "%s (%s seam between two files)",
                         schematic->rows.items[heading].prefix, schematic->symbols->seam);
    for (size_t i = 1; i < schematic->tree.count; i++) {
        if (schematic->tree.items[i].style < DRAW_END)
            schematic->is_drawn[schematic->tree.items[i].hop.to->index] = true;
    }
}

/* On a ring, the upstream tree ends at the plant, and leaves the return to the downstream tree. */
static void mark_plant_on_ring(struct schematic *schematic, const struct net_node *element)
{
    const net_nodes downstream = flow_trace(element, FLOW_DOWN, schematic->arena);

    for (size_t i = 0; i < downstream.count; i++) {
        if (measure_role_of(downstream.items[i]) == MEASURE_PLANT)
            (void)map_add(schematic->arena, &schematic->ring_plant, downstream.items[i]->index);
    }
}

static bool has_return_pump(const struct schematic *schematic, const struct net_node *plant)
{
    for (size_t i = 0; i < schematic->circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(schematic->circuits, (uint32_t)i);

        if (vertex->role != MEASURE_MOVER || !is_on_return(schematic, vertex->element))
            continue;
        const net_nodes own =
            flow_plant_of(schematic->dependence, vertex->element, schematic->arena);
        for (size_t j = 0; j < own.count; j++) {
            if (own.items[j] == plant)
                return true;
        }
    }
    return false;
}

draw_schematic_rows draw_schematic_with(const struct check_result *issues,
                                        const struct net_node *element,
                                        const struct draw_schematic_options *options,
                                        struct arena *arena)
{
    const struct net *net = element->net;
    const bool is_plant = measure_role_of(element) == MEASURE_PLANT;
    struct schematic schematic = {.net = net,
                                  .circuits = flow_circuits_of(net, arena),
                                  .dependence = flow_dependence_of(net, arena),
                                  .options = options,
                                  .symbols = draw_symbols(options->is_ascii),
                                  .arena = arena,
                                  .loads = flow_loads(net, arena),
                                  .place_of = ARENA_NEW(arena, size_t, net->nodes.count),
                                  .is_drawn = ARENA_NEW(arena, bool, net->nodes.count)};

    if (!schematic.circuits || !schematic.dependence)
        return schematic.rows;
    index_issues(&schematic, issues);
    count_names(&schematic);
    if (is_plant)
        schematic.keeps_return_apart = has_return_pump(&schematic, element);
    else
        mark_plant_on_ring(&schematic, element);
    for (int round = 0; round < 2 && schematic.loads && !arena->failed; round++) {
        schematic.way = (round == 0) == is_plant ? FLOW_DOWN : FLOW_UP;
        build_tree(&schematic, element);
        if (!arena->failed)
            write_tree(&schematic, issues, round == 1);
    }
    return schematic.rows;
}
