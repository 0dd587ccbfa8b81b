#include "net/kdtree.h"

#include "net/kind.h"
#include "net/locate.h"

enum { LEAF_SIZE = 8, DEEPEST = 64 };

struct entry {
    double at[3];
    const struct net_node *node;
    bool is_taken;
};

/* A cell's halves are the cells 2n + 1 and 2n + 2. */
struct cell {
    double low[3];
    double high[3];
    size_t begin;
    size_t end;
    size_t left; /* entries not yet taken */
    bool has_one_element;
    bool has_one_file;
};

struct net_kdtree {
    struct entry *entries;
    struct cell *cells;
};

static bool is_leaf(const struct cell *cell)
{
    return cell->end - cell->begin <= LEAF_SIZE;
}

static void swap(struct entry *a, struct entry *b)
{
    const struct entry kept = *a;

    *a = *b;
    *b = kept;
}

/* Quickselect. Entries equal to the pivot go to both sides, so that many equal ones are quick. */
static void split_at(struct entry *entries, size_t low, size_t high, size_t middle, int axis)
{
    uint64_t random = high;

    while (high - low > 1) {
        random = random * 6364136223846793005U + 1442695040888963407U;
        swap(&entries[low], &entries[low + (random >> 33) % (high - low)]);
        const double pivot = entries[low].at[axis];
        size_t up = low + 1;
        size_t down = high - 1;

        for (;;) {
            while (up <= down && entries[up].at[axis] < pivot)
                up++;
            while (entries[down].at[axis] > pivot)
                down--;
            if (up >= down)
                break;
            swap(&entries[up++], &entries[down--]);
        }
        swap(&entries[low], &entries[down]);
        if (down == middle)
            return;
        if (down < middle)
            low = down + 1;
        else
            high = down;
    }
}

/* Gives the axis along which the cell is longest. */
static int measure(const struct entry *entries, struct cell *cell)
{
    int longest = 0;

    cell->left = cell->end - cell->begin;
    cell->has_one_element = cell->has_one_file = true;
    memcpy(cell->low, entries[cell->begin].at, sizeof cell->low);
    memcpy(cell->high, entries[cell->begin].at, sizeof cell->high);
    for (size_t i = cell->begin; i < cell->end; i++) {
        for (int axis = 0; axis < 3; axis++) {
            const double at = entries[i].at[axis];

            cell->low[axis] = at < cell->low[axis] ? at : cell->low[axis];
            cell->high[axis] = at > cell->high[axis] ? at : cell->high[axis];
        }
        cell->has_one_element =
            cell->has_one_element && entries[i].node->element == entries[cell->begin].node->element;
        cell->has_one_file =
            cell->has_one_file && net_share_file(entries[i].node, entries[cell->begin].node);
    }
    for (int axis = 1; axis < 3; axis++) {
        if (cell->high[axis] - cell->low[axis] > cell->high[longest] - cell->low[longest])
            longest = axis;
    }
    return longest;
}

struct net_kdtree *net_kdtree_new(const net_nodes *nodes, struct arena *arena)
{
    struct net_kdtree *tree = ARENA_NEW(arena, struct net_kdtree, 1);
    struct entry *entries = ARENA_NEW(arena, struct entry, nodes->count);
    size_t count = 0;
    size_t leaves = 1;

    for (size_t i = 0; entries && i < nodes->count; i++) {
        struct vector at;

        if (net_locate(nodes->items[i], &at))
            entries[count++] = (struct entry){{at.x, at.y, at.z}, nodes->items[i], false};
    }
    while (leaves * LEAF_SIZE < count)
        leaves *= 2;
    struct cell *cells = ARENA_NEW(arena, struct cell, 2 * leaves);
    if (!tree || !entries || !cells)
        return NULL;
    cells[0].end = count;
    for (size_t i = 0; i < 2 * leaves; i++) {
        struct cell *cell = &cells[i];
        const int axis = cell->end > cell->begin ? measure(entries, cell) : 0;

        if (!is_leaf(cell)) {
            const size_t middle = cell->begin + (cell->end - cell->begin) / 2;

            split_at(entries, cell->begin, cell->end, middle, axis);
            cells[2 * i + 1] = (struct cell){.begin = cell->begin, .end = middle};
            cells[2 * i + 2] = (struct cell){.begin = middle, .end = cell->end};
        }
    }
    *tree = (struct net_kdtree){entries, cells};
    return tree;
}

/* The square of the distance from a point to a box. */
static double reach(const double *low, const double *high, struct vector point)
{
    const double at[3] = {point.x, point.y, point.z};
    double sum = 0;

    for (int axis = 0; axis < 3; axis++) {
        const double below = low[axis] - at[axis];
        const double above = at[axis] - high[axis];
        const double gap = below > above ? below : above;

        sum += gap > 0 ? gap * gap : 0;
    }
    return sum;
}

static double reach_cell(const struct net_kdtree *tree, size_t cell, struct vector point)
{
    return reach(tree->cells[cell].low, tree->cells[cell].high, point);
}

/* It passes over the file of `shunned`, where that is not NULL. */
static const struct net_node *find_nearest(const struct net_kdtree *tree, struct vector point,
                                           const struct net_node *shunned, double *distance)
{
    const struct net_node *nearest = NULL;
    double best = *distance * *distance;
    size_t stack[DEEPEST] = {0};

    for (size_t depth = 1; depth > 0;) {
        const size_t at = stack[--depth];
        const struct cell *cell = &tree->cells[at];

        if (reach_cell(tree, at, point) >= best ||
            (shunned && cell->has_one_file &&
             net_share_file(tree->entries[cell->begin].node, shunned)))
            continue;
        if (!is_leaf(cell)) {
            const bool first_is_nearer =
                reach_cell(tree, 2 * at + 1, point) <= reach_cell(tree, 2 * at + 2, point);

            stack[depth++] = 2 * at + 1 + first_is_nearer;
            stack[depth++] = 2 * at + 2 - first_is_nearer;
            continue;
        }
        for (size_t i = cell->begin; i < cell->end; i++) {
            const double squared = reach(tree->entries[i].at, tree->entries[i].at, point);

            if (squared < best && !(shunned && net_share_file(tree->entries[i].node, shunned))) {
                best = squared;
                nearest = tree->entries[i].node;
                *distance = sqrt(best);
            }
        }
    }
    return nearest;
}

const struct net_node *net_kdtree_nearest(const struct net_kdtree *tree, struct vector point,
                                          double *distance)
{
    return find_nearest(tree, point, NULL, distance);
}

const struct net_node *net_kdtree_nearest_abroad(const struct net_kdtree *tree,
                                                 const struct net_node *port, double distance)
{
    return find_nearest(tree, port->position, port, &distance);
}

static void take(struct net_kdtree *tree, size_t cell, struct entry *entry)
{
    entry->is_taken = true;
    tree->cells[cell].left--;
    while (cell > 0) {
        cell = (cell - 1) / 2;
        tree->cells[cell].left--;
    }
}

/* Moves the ports of other elements that touch `port` out of the tree, so none is found twice. */
static void take_touching(struct net_kdtree *tree, const struct net_node *port, double tolerance,
                          struct arena *arena, net_nodes *spot)
{
    const double limit = (tolerance + NET_ROUNDING) * (tolerance + NET_ROUNDING);
    size_t stack[DEEPEST] = {0};

    for (size_t depth = 1; depth > 0;) {
        const size_t at = stack[--depth];
        const struct cell *cell = &tree->cells[at];

        if (cell->left == 0 || reach_cell(tree, at, port->position) > limit ||
            (cell->has_one_element && tree->entries[cell->begin].node->element == port->element))
            continue;
        if (!is_leaf(cell)) {
            stack[depth++] = 2 * at + 1;
            stack[depth++] = 2 * at + 2;
            continue;
        }
        for (size_t i = cell->begin; i < cell->end; i++) {
            struct entry *entry = &tree->entries[i];

            if (!entry->is_taken && reach(entry->at, entry->at, port->position) <= limit &&
                entry->node->element != port->element) {
                take(tree, at, entry);
                ARRAY_PUSH(arena, spot, entry->node);
            }
        }
    }
}

static int compare_spots(const void *a, const void *b)
{
    return net_compare_nodes(((const net_nodes *)a)->items, ((const net_nodes *)b)->items);
}

net_groups net_spots(const net_nodes *ports, double tolerance, struct arena *arena)
{
    struct arena scratch = {0};
    net_nodes placed = {0};
    net_groups spots = {0};

    for (size_t i = 0; i < ports->count; i++) {
        if (ports->items[i]->has_position && !net_is_wireless(ports->items[i]))
            ARRAY_PUSH(&scratch, &placed, ports->items[i]);
    }
    struct net_kdtree *tree = net_kdtree_new(&placed, &scratch);
    for (size_t i = 0; tree && i < placed.count; i++) {
        net_nodes spot = {0};

        /* Touching is mutual, so the first port joins its spot through the others. */
        if (!tree->entries[i].is_taken)
            take_touching(tree, tree->entries[i].node, tolerance, arena, &spot);
        for (size_t j = 0; j < spot.count; j++)
            take_touching(tree, spot.items[j], tolerance, arena, &spot);
        ARRAY_SORT(&spot, net_compare_nodes);
        if (spot.count > 1)
            ARRAY_PUSH(arena, &spots, spot);
    }
    ARRAY_SORT(&spots, compare_spots);
    arena_finish(&scratch, arena);
    return spots;
}
