#include "repair/site.h"

#include "net/query.h"

static double gap_between_boxes(const struct shape_box *a, const struct shape_box *b)
{
    return vector_length(
        (struct vector){fmax(0, fmax(a->low.x - b->high.x, b->low.x - a->high.x)),
                        fmax(0, fmax(a->low.y - b->high.y, b->low.y - a->high.y)),
                        fmax(0, fmax(a->low.z - b->high.z, b->low.z - a->high.z))});
}

static struct shape_box box_of(const struct repair_site *site, size_t place)
{
    return site->point_count > 0 ? shape_box_around(site->points[place], 0) : site->shape->box;
}

static size_t box_count(const struct repair_site *site)
{
    return site->point_count > 0 ? site->point_count : site->shape != NULL;
}

double repair_site_gap(const struct repair_site *a, const struct repair_site *b)
{
    double least = INFINITY;

    for (size_t i = 0; i < box_count(a); i++) {
        for (size_t j = 0; j < box_count(b); j++) {
            const struct shape_box first = box_of(a, i);
            const struct shape_box second = box_of(b, j);

            least = fmin(least, gap_between_boxes(&first, &second));
        }
    }
    return least;
}

/* Of a segment's two ends, the one nearer to what it is joined to is taken already. */
static void drop_joined_end(const struct net_node *segment, struct repair_site *site,
                            struct arena *arena)
{
    for (size_t i = 0; i < segment->ports.count && site->point_count == 2; i++) {
        const struct net_node *partner = segment->ports.items[i]->partner;
        const struct shape *shape =
            partner && partner->element
                ? measure_shape_of(segment->net, partner->element->record.id, arena)
                : NULL;

        if (!shape)
            continue;
        const struct shape_box first = box_of(site, 0);
        const struct shape_box second = box_of(site, 1);
        if (gap_between_boxes(&first, &shape->box) < gap_between_boxes(&second, &shape->box))
            site->points[0] = site->points[1];
        site->point_count = 1;
    }
}

struct repair_site repair_site_of(const struct net_node *node, struct arena *arena)
{
    const struct net_node *element = net_element_of(node);
    struct repair_site site = {0};
    struct shape_axis axis;

    if (node->category == NET_PORT && node->has_position)
        return (struct repair_site){.points = {node->position}, .point_count = 1};
    site.shape = element ? measure_shape_of(node->net, element->record.id, arena) : NULL;
    if (site.shape && element->ports.count <= 2 && net_is_a(element, IFC_FlowSegment) &&
        shape_axis_of(site.shape, arena, &axis) && axis.is_sure) {
        site.points[0] = axis.ends[0].centre;
        site.points[1] = axis.ends[1].centre;
        site.point_count = 2;
        drop_joined_end(element, &site, arena);
    }
    return site;
}
