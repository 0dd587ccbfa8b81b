#include "measure/companion.h"

#include "ifc/map_conversion.h"
#include "measure/shapes.h"
#include "net/query.h"

/* In metres. Two trades of one building come nearer to each other than this. */
static const double far_away = 30;

/* Enough shapes to tell where a model lies, without reading all of its geometry. */
enum { SHAPES_SAMPLED = 100 };

/* The box around a model's ports, and a sample of its elements and rooms. */
static struct shape_box extent_of(const struct net *net, const struct frame *conversion,
                                  struct arena *arena)
{
    struct shape_box box = SHAPE_NO_BOX;
    net_nodes products = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (node->category == NET_PORT && node->has_position)
            shape_box_add(&box, frame_point(conversion, node->position));
        else if (node->category == NET_ELEMENT || node->record.class == IFC_Space)
            ARRAY_PUSH(arena, &products, node);
    }
    for (size_t i = 0; i < products.count; i += 1 + products.count / SHAPES_SAMPLED) {
        const struct net_node *product = products.items[i];
        const struct shape *shape = measure_shape_of(net, product->record.id, arena);

        if (shape) {
            shape_box_add(&box, frame_point(conversion, shape->box.low));
            shape_box_add(&box, frame_point(conversion, shape->box.high));
        } else if (product->has_position) {
            shape_box_add(&box, frame_point(conversion, product->position));
        }
    }
    return box;
}

static double gap_between(const struct shape_box *a, const struct shape_box *b)
{
    const struct vector before = vector_subtract(a->low, b->high);
    const struct vector after = vector_subtract(b->low, a->high);

    return vector_length((struct vector){fmax(fmax(before.x, after.x), 0),
                                         fmax(fmax(before.y, after.y), 0),
                                         fmax(fmax(before.z, after.z), 0)});
}

static const char *warning_about(const struct measure_companion *companion, const struct net *net,
                                 bool is_one_on_map, struct arena *arena)
{
    const struct shape_box own = extent_of(net, &FRAME_WORLD, arena);
    const struct shape_box other = extent_of(&companion->net, &companion->to_main, arena);

    if (other.low.x > other.high.x)
        return arena_format(arena,
                            "%s has no rooms with a shape and no placed ports, so as a "
                            "companion it adds nothing.",
                            companion->name);
    if (own.low.x > own.high.x || gap_between(&own, &other) < far_away)
        return NULL;
    return arena_format(arena,
                        "%s lies %.0f m away from this model, so none of its rooms or ports will "
                        "match. %s",
                        companion->name, gap_between(&own, &other),
                        is_one_on_map ? "Only one of the two has an IfcMapConversion."
                                      : "Were the two exported from the same origin?");
}

void measure_companion_align(struct measure_companion *companion, const struct net *net,
                             struct arena *arena)
{
    struct ifc_map_conversion own;
    struct ifc_map_conversion other;
    const bool is_on_map =
        ifc_read_map_conversion(net->model, net_metres_per_unit(net), arena, &own);
    const bool is_other_on_map = ifc_read_map_conversion(
        &companion->model, net_metres_per_unit(&companion->net), arena, &other);
    const net_nodes open = net_open_ports(&companion->net, arena);
    net_nodes placed = {0};

    companion->to_main = FRAME_WORLD;
    companion->from_main = FRAME_WORLD;
    if (is_on_map && is_other_on_map) {
        companion->to_main = frame_compose(&own.from_map, &other.to_map);
        companion->from_main = frame_compose(&other.from_map, &own.to_map);
    }
    for (size_t i = 0; i < open.count; i++) {
        if (open.items[i]->has_position)
            ARRAY_PUSH(arena, &placed, open.items[i]);
    }
    companion->open_ports = net_kdtree_new(&placed, arena);
    companion->warning = warning_about(companion, net, is_on_map != is_other_on_map, arena);
}

struct measure_continuation measure_continuation_of(const struct net_node *port, double tolerance)
{
    struct measure_continuation nearest = {0};
    double distance = tolerance + NET_ROUNDING;

    if (!port->net->companions || !net_is_open(port) || !port->has_position)
        return nearest;
    for (const struct measure_companion *other = port->net->companions; other;
         other = other->next) {
        const struct net_node *found = net_kdtree_nearest(
            other->open_ports, frame_point(&other->from_main, port->position), &distance);

        if (found)
            nearest = (struct measure_continuation){other, found};
    }
    return nearest;
}
