/* The walks and the spatial index, against plain searches over the graph as it was drawn. */
#include "suites.h"

#include "draft.h"
#include "flow/islands.h"
#include "flow/rings.h"
#include "flow/walk.h"

enum { SEEDS = 40, ELEMENTS = 14, MOST_EDGES = 22, FIRST_ELEMENT = 100, FIRST_PORT = 200 };
enum { FAR = 1000 };
enum medium { ANY, AIR, WATER, MEDIUM_COUNT };

struct edge {
    size_t from;
    size_t to;
    bool is_directed;
    enum medium medium;
};

struct sketch {
    struct edge edges[MOST_EDGES];
    size_t count;
    size_t distance[ELEMENTS][ELEMENTS];
    struct session *session;
    const struct net *net;
};

static void draw_ports(const struct sketch *sketch, size_t element, struct draft *draft)
{
    static const char *const kinds[] = {[AIR] = "DUCT", [WATER] = "PIPE"};

    for (size_t i = 0; i < sketch->count; i++) {
        const struct edge *edge = &sketch->edges[i];
        const bool is_end = edge->to == element;
        const char *flow = is_end ? "SINK" : "SOURCE";

        if (edge->medium != ANY && (is_end || edge->from == element))
            draft_port(draft, FIRST_PORT + 2 * i + is_end,
                       edge->is_directed ? flow : "SOURCEANDSINK", kinds[edge->medium],
                       at_x((double)i));
    }
}

static void measure(struct sketch *sketch)
{
    for (size_t a = 0; a < ELEMENTS; a++) {
        size_t *row = sketch->distance[a];

        for (size_t b = 0; b < ELEMENTS; b++)
            row[b] = a == b ? 0 : FAR;
        for (size_t i = 0; i < ELEMENTS * sketch->count; i++) {
            const struct edge *edge = &sketch->edges[i % sketch->count];

            if (row[edge->from] + 1 < row[edge->to])
                row[edge->to] = row[edge->from] + 1;
            if (row[edge->to] + 1 < row[edge->from])
                row[edge->from] = row[edge->to] + 1;
        }
    }
}

/* An edge with no medium is a link. */
static struct sketch random_sketch(int seed)
{
    static const enum medium media[] = {ANY, AIR, AIR, WATER, WATER, WATER, WATER};
    struct draft draft = draft_begin("IFC4");
    struct sketch sketch = {0};

    random_seed((uint64_t)seed << 20);
    sketch.count = 6 + random_below(MOST_EDGES - 5);
    for (size_t i = 0; i < sketch.count; i++) {
        const size_t from = random_below(ELEMENTS);
        const size_t to = (from + 1 + random_below(ELEMENTS - 1)) % ELEMENTS;
        const enum medium medium = RANDOM_OF(media);

        sketch.edges[i] = (struct edge){from, to, medium != ANY && random_below(4) > 0, medium};
        if (medium == ANY)
            draft_link(&draft, FIRST_ELEMENT + from, FIRST_ELEMENT + to);
        else
            draft_join(&draft, FIRST_PORT + 2 * i + i % 2, FIRST_PORT + 2 * i + 1 - i % 2);
    }
    for (size_t i = 0; i < ELEMENTS; i++) {
        draft_element(&draft, FIRST_ELEMENT + i,
                      random_below(4) == 0 ? "IFCVALVE" : "IFCUNITARYEQUIPMENT", at_x(0));
        draw_ports(&sketch, i, &draft);
    }
    measure(&sketch);
    sketch.session = open_text(draft_end(&draft));
    sketch.net = &sketch.session->document->net;
    return sketch;
}

static const struct net_node *element_at(const struct sketch *sketch, size_t place)
{
    return node_of(sketch->session, FIRST_ELEMENT + place);
}

static size_t place_of(const struct net_node *element)
{
    return (size_t)element->record.id - FIRST_ELEMENT;
}

static unsigned bits_of(const net_nodes *elements)
{
    unsigned bits = 0;

    for (size_t i = 0; i < elements->count; i++) {
        ck_assert_msg(!(bits >> place_of(elements->items[i]) & 1), "an element is listed twice");
        bits |= 1U << place_of(elements->items[i]);
    }
    return bits;
}

static void cross(unsigned reached[MEDIUM_COUNT], size_t from, size_t to, enum medium medium)
{
    for (enum medium came = ANY; came < MEDIUM_COUNT; came++) {
        if ((came == ANY || medium == ANY || came == medium) && reached[came] >> from & 1)
            reached[medium == ANY ? came : medium] |= 1U << to;
    }
}

/* The elements reached, the start too, as bits. */
static unsigned search(const struct sketch *sketch, size_t start, enum flow_way way)
{
    unsigned reached[MEDIUM_COUNT] = {[ANY] = 1U << start};

    for (size_t i = 0; i < sketch->count * sketch->count; i++) {
        const struct edge *edge = &sketch->edges[i % sketch->count];

        if (way != FLOW_UP || !edge->is_directed)
            cross(reached, edge->from, edge->to, edge->medium);
        if (way != FLOW_DOWN || !edge->is_directed)
            cross(reached, edge->to, edge->from, edge->medium);
    }
    return reached[ANY] | reached[AIR] | reached[WATER];
}

START_TEST(trace_reaches_what_a_search_does)
{
    const struct sketch sketch = random_sketch(_i);

    for (size_t start = 0; start < ELEMENTS; start++) {
        const struct net_node *element = element_at(&sketch, start);
        const unsigned others = ~(1U << start);

        for (enum flow_way way = FLOW_UP; way <= FLOW_EITHER; way++) {
            const net_nodes reached = flow_trace(element, way, &test_arena);

            ck_assert_uint_eq(bits_of(&reached), search(&sketch, start, way) & others);
        }
    }
}
END_TEST

static void assert_chain(const struct sketch *sketch, const net_nodes *chain)
{
    for (size_t i = 1; i < chain->count; i++)
        ck_assert_uint_eq(
            sketch->distance[place_of(chain->items[i - 1])][place_of(chain->items[i])], 1);
}

START_TEST(a_path_is_a_shortest_chain)
{
    const struct sketch sketch = random_sketch(_i);

    for (size_t a = 0; a < ELEMENTS; a++) {
        for (size_t b = 0; b < ELEMENTS; b++) {
            const net_nodes chain =
                flow_path(element_at(&sketch, a), element_at(&sketch, b), &test_arena).elements;

            ck_assert_uint_eq(chain.count, (sketch.distance[a][b] + 1) % (FAR + 1));
            ck_assert(chain.count == 0 || (place_of(chain.items[0]) == a &&
                                           place_of(chain.items[chain.count - 1]) == b));
            assert_chain(&sketch, &chain);
        }
    }
}
END_TEST

START_TEST(islands_and_loops_add_up)
{
    const struct sketch sketch = random_sketch(_i);
    const net_groups islands = flow_islands(sketch.net, &test_arena).groups;
    const net_groups rings = flow_loops(sketch.net, &test_arena);
    size_t members = 0;

    for (size_t i = 0; i < islands.count; i++) {
        unsigned wanted = 0;

        for (size_t b = 0; b < ELEMENTS; b++)
            wanted |= (unsigned)(sketch.distance[place_of(islands.items[i].items[0])][b] < FAR)
                      << b;
        ck_assert_uint_eq(bits_of(&islands.items[i]), wanted);
        ck_assert(i == 0 || islands.items[i].count <= islands.items[i - 1].count);
        members += islands.items[i].count;
    }
    ck_assert_uint_eq(members, ELEMENTS);
    ck_assert_uint_eq(rings.count, sketch.count + islands.count - ELEMENTS);
    for (size_t i = 0; i < rings.count; i++) {
        const net_nodes *ring = &rings.items[i];
        const struct net_node *ends[] = {ring->items[0], ring->items[ring->count - 1]};

        ck_assert_uint_ne(bits_of(ring), 0);
        assert_chain(&sketch, ring);
        assert_chain(&sketch, &(net_nodes){ends, COUNT_OF(ends), 0});
    }
}
END_TEST

enum { PORTS = 90 };

/* Gives each port the place of the first in its spot. */
static void label_spots(const net_nodes *ports, double tolerance, size_t labels[PORTS])
{
    for (size_t i = 0; i < PORTS; i++)
        labels[i] = i;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = 0; i < (size_t)PORTS * PORTS; i++) {
            const struct net_node *a = ports->items[i / PORTS];
            const struct net_node *b = ports->items[i % PORTS];

            if (a->element != b->element && labels[i / PORTS] > labels[i % PORTS] &&
                vector_distance(a->position, b->position) <= tolerance) {
                labels[i / PORTS] = labels[i % PORTS];
                has_changed = true;
            }
        }
    }
}

START_TEST(spots_are_the_groups_that_touch)
{
    static const double tolerances[] = {0, 0.5, 1, 1.5};
    const double tolerance = tolerances[(size_t)_i % COUNT_OF(tolerances)];
    struct draft draft = draft_begin("IFC4");
    size_t labels[PORTS];
    size_t seen = 0;

    random_seed((uint64_t)_i << 20);
    for (size_t i = 0; i < PORTS; i++) {
        struct vector at = at_x((double)random_below(14));

        at.y = (double)random_below(8) / 2;
        at.z = (double)random_below(3);
        if (i % 3 == 0)
            draft_element(&draft, FIRST_ELEMENT + i, "IFCPIPEFITTING", at_x(0));
        draft_port(&draft, FIRST_PORT + i, NULL, NULL, at);
    }
    const net_nodes ports =
        net_all(&open_text(draft_end(&draft))->document->net, NET_PORT, &test_arena);
    const net_groups spots = net_spots(&ports, tolerance, &test_arena);
    label_spots(&ports, tolerance, labels);
    for (size_t first = 0; first < PORTS; first++) {
        net_nodes wanted = {0};

        for (size_t i = 0; i < PORTS; i++) {
            if (labels[i] == first)
                ARRAY_PUSH(&test_arena, &wanted, ports.items[i]);
        }
        if (wanted.count > 1) {
            ck_assert_uint_lt(seen, spots.count);
            ck_assert_str_eq(ids_text(&spots.items[seen++]), ids_text(&wanted));
        }
    }
    ck_assert_uint_eq(seen, spots.count);
}
END_TEST

Suite *walks_suite(void)
{
    Suite *suite = suite_create("walks");
    TCase *tests = fixture_case(suite);

    tcase_add_loop_test(tests, trace_reaches_what_a_search_does, 0, SEEDS);
    tcase_add_loop_test(tests, a_path_is_a_shortest_chain, 0, SEEDS);
    tcase_add_loop_test(tests, islands_and_loops_add_up, 0, SEEDS);
    tcase_add_loop_test(tests, spots_are_the_groups_that_touch, 0, SEEDS);
    return suite;
}
