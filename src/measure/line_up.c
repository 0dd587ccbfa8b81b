#include "measure/line_up.h"

#include "ifc/map_conversion.h"
#include "ifc/placement.h"
#include "measure/shapes.h"

/* Enough shapes to tell where a model lies, without reading all of its geometry. */
enum { SHAPES_SAMPLED = 100 };

/* The box around a model's ports, and a sample of its elements and rooms. */
static struct shape_box extent_of(const struct net *net, struct arena *arena)
{
    struct shape_box box = SHAPE_NO_BOX;
    net_nodes products = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (node->category == NET_PORT && node->has_position)
            shape_box_add(&box, node->position);
        else if (node->category == NET_ELEMENT || node->record.class == IFC_Space)
            ARRAY_PUSH(arena, &products, node);
    }
    for (size_t i = 0; i < products.count; i += 1 + products.count / SHAPES_SAMPLED) {
        const struct net_node *product = products.items[i];
        const struct shape *shape = measure_shape_of(net, product->record.id, arena);

        if (!shape && product->record.class == IFC_Space)
            shape = measure_footprint_of(product, 0, arena);
        if (shape) {
            shape_box_add(&box, shape->box.low);
            shape_box_add(&box, shape->box.high);
        } else if (product->has_position) {
            shape_box_add(&box, product->position);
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

static struct ifc_georeference georeference_of(const struct net *net, struct arena *arena)
{
    step_id_array sets = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (node->record.class != IFC_Project && node->record.class != IFC_Site)
            continue;
        const struct net_span relations = net_bonds(node, NET_DESCRIBES);
        for (size_t j = 0; j < relations.count; j++)
            ARRAY_PUSH(arena, &sets, relations.items[j]->set);
    }
    return ifc_read_georeference(net->model, net->project, &sets, net_metres_per_unit(net), arena);
}

/* Each frame takes one model's coordinates to the same third ones. */
static struct frame frame_between(const struct frame *model, const struct frame *other)
{
    const struct frame back = ifc_frame_inverse(model);

    return frame_compose(&back, other);
}

struct measure_line_up measure_line_up(const struct net *model, const struct net *other,
                                       struct arena *arena)
{
    const struct ifc_georeference ours = georeference_of(model, arena);
    const struct ifc_georeference theirs = georeference_of(other, arena);
    const struct shape_box extents[] = {extent_of(model, arena), extent_of(other, arena)};
    const bool are_on_map = ours.is_on_map && theirs.is_on_map;
    const struct frame by_map = frame_between(&ours.to_map, &theirs.to_map);
    const struct frame choices[] = {are_on_map ? by_map
                                               : frame_between(&ours.to_origin, &theirs.to_origin),
                                    by_map, FRAME_WORLD};
    struct measure_line_up result = {.frame = choices[0],
                                     .is_other_empty = extents[1].low.x > extents[1].high.x,
                                     .is_one_on_map = ours.is_on_map != theirs.is_on_map};

    if (result.is_other_empty || extents[0].low.x > extents[0].high.x)
        return result;
    for (size_t i = 0; i < (are_on_map ? 1 : COUNT_OF(choices)); i++) {
        const struct shape_box moved = shape_box_in(&choices[i], &extents[1]);
        const double gap = gap_between(&extents[0], &moved);

        if (i == 0 || gap < MEASURE_FAR_AWAY) {
            result.frame = choices[i];
            result.gap = gap;
        }
        if (gap < MEASURE_FAR_AWAY)
            break;
    }
    return result;
}
