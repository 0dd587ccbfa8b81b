#include "measure/size_clash.h"

#include "base/buffer.h"
#include "measure/segment.h"
#include "measure/shapes.h"
#include "measure/stated_size.h"
#include "net/label.h"
#include "net/query.h"

/* A circle drawn as a polygon measures up to this part less across than another of its size. */
static const double drawing_error = 0.05;

/* The sizes that a port may have: its own, else any that its segment or fitting states. */
static struct measure_sizes stated_at(const struct net_node *port, struct arena *arena)
{
    const struct measure_size own = measure_stated_port_size(port);

    if (measure_size_is_known(own))
        return (struct measure_sizes){{own}, 1};

    /* Cables of any thickness are spliced together, and lie in trays of any width. */
    if (!port->element || !port->element->is_run || net_kind_of(port) == IFC_KIND_CABLE)
        return (struct measure_sizes){0};
    return measure_stated_sizes(port->element, arena);
}

static bool is_near(double a, double b, double error)
{
    return fabs(a - b) <= error * fmax(a, b);
}

static bool is_side_of(double side, struct measure_size size)
{
    return fabs(side - size.width) <= MEASURE_SAME_SIZE ||
           fabs(side - size.height) <= MEASURE_SAME_SIZE;
}

static bool may_fit(struct measure_size a, struct measure_size b)
{
    if (a.source == MEASURE_FROM_SHAPE)
        return is_near(a.diameter, b.diameter, drawing_error) &&
               is_near(fmax(a.width, a.height), fmax(b.width, b.height), drawing_error) &&
               is_near(fmin(a.width, a.height), fmin(b.width, b.height), drawing_error);
    if (a.is_outer != b.is_outer || a.is_inner != b.is_inner)
        return true;
    if (b.may_be_width && a.width > 0)
        return is_side_of(b.diameter, a);
    if (a.may_be_width && b.width > 0)
        return is_side_of(a.diameter, b);
    if (a.height == 0 || b.height == 0)
        a.height = b.height = 0;
    return measure_sizes_agree(a, b);
}

static bool is_on_segment(const struct net_node *port)
{
    return port->element && port->element->is_run && measure_is_segment(port->element);
}

/* A mesh takes a hundred times as long to read as a sweep, which is too long for every check. */
static bool is_mesh(const struct net_node *segment, struct arena *arena)
{
    static const char *const meshes[] = {"Brep", "AdvancedBrep", "SurfaceModel", "Tessellation"};
    const struct ifc_model *model = net_model_of(segment);
    const step_id shape =
        step_reference(ifc_value_of(model, segment->record.id, ATTR_Representation, arena));
    struct step_items items =
        step_items_of(ifc_value_of(model, shape, ATTR_Representations, arena));

    for (struct step_value item; step_next_item(&items, &item);) {
        const struct step_value type =
            ifc_value_of(model, step_reference(item), ATTR_RepresentationType, arena);

        for (size_t i = 0; i < COUNT_OF(meshes); i++) {
            if (step_spells(type, meshes[i]))
                return true;
        }
    }
    return false;
}

/* A branch that is tapped into the side of a segment is rightly smaller. */
static bool is_tap(const struct net_node *port, struct arena *arena)
{
    return !measure_size_is_known(measure_stated_port_size(port)) && is_on_segment(port) &&
           !measure_is_segment_end(port, arena);
}

/* Sets the sizes that are to be compared; false where either side has none. */
static bool find_sizes(const struct net_node *const ports[2], struct arena *arena,
                       struct measure_sizes sizes[2])
{
    const bool is_segment[] = {is_on_segment(ports[0]), is_on_segment(ports[1])};
    /* One side with no size spares reading the other, and a segment has the most properties. */
    const size_t first = is_segment[0] ? 1 : 0;

    sizes[first] = stated_at(ports[first], arena);
    sizes[1 - first] =
        sizes[first].count > 0 ? stated_at(ports[1 - first], arena) : (struct measure_sizes){0};
    if (sizes[1 - first].count == 0 && is_segment[0] && is_segment[1] &&
        net_kind_of(ports[0]) != IFC_KIND_CABLE && !is_mesh(ports[0]->element, arena) &&
        !is_mesh(ports[1]->element, arena)) {
        sizes[0] = measure_sizes_of_shape(ports[0]->element, arena);
        sizes[1] = measure_sizes_of_shape(ports[1]->element, arena);
    }
    return sizes[0].count > 0 && sizes[1].count > 0;
}

bool measure_sizes_clash(const struct net_node *a, const struct net_node *b, struct arena *arena)
{
    struct measure_sizes sizes[2];

    if (!find_sizes((const struct net_node *[]){a, b}, arena, sizes))
        return false;
    for (size_t i = 0; i < sizes[0].count; i++) {
        for (size_t j = 0; j < sizes[1].count; j++) {
            if (may_fit(sizes[0].items[i], sizes[1].items[j]))
                return false;
        }
    }
    return !is_tap(a, arena) && !is_tap(b, arena);
}

static const char *sizes_text(const struct net *net, const struct measure_sizes *sizes,
                              struct arena *arena)
{
    struct buffer text = {.arena = arena};

    for (size_t i = 0; i < sizes->count; i++)
        buffer_add_item(&text, " or ", measure_section_text(net, sizes->items[i], arena));
    return buffer_text(&text);
}

const char *measure_size_clash_text(const struct net_node *a, const struct net_node *b,
                                    struct arena *arena)
{
    const struct net *net = a->net;
    struct measure_sizes sizes[2];
    const bool is_measured = find_sizes((const struct net_node *[]){a, b}, arena, sizes) &&
                             sizes[0].items[0].source == MEASURE_FROM_SHAPE;

    return arena_format(arena, "is %s, but its partner %s is %s%s",
                        sizes_text(net, &sizes[0], arena), net_mention(net, b->record.id, arena),
                        sizes_text(net, &sizes[1], arena), is_measured ? ", by their shapes" : "");
}
