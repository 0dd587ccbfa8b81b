/*
 * A port's placement and its point shape. Placements are often shared, so none is ever changed:
 * the port gets a new one, and the old one goes if nothing else used it.
 */
#include "edit/verbs.h"

#include "base/text.h"
#include "ifc/amount.h"
#include "ifc/placement.h"
#include "net/project.h"
#include "net/query.h"
#include "step/escape.h"

/* Arithmetic leaves noise below this, which must not reach the file. */
static const double grain = 1e-9;

static const char *triple(const struct edit_work *work, struct vector vector)
{
    const double parts[] = {vector.x, vector.y, vector.z};
    struct buffer text = {.arena = work->arena};

    for (size_t i = 0; i < COUNT_OF(parts); i++)
        buffer_add_item(&text, ",", step_real(work->arena, round(parts[i] / grain) * grain));
    return arena_format(work->arena, "(%s)", buffer_text(&text));
}

static bool is_near(struct vector a, struct vector b)
{
    return vector_distance(a, b) < 1000 * grain;
}

static step_id add_point(struct edit_work *work, struct vector point)
{
    return edit_add(work, IFC_CartesianPoint, EDIT_FIELDS({ATTR_Coordinates, triple(work, point)}));
}

static step_id add_direction(struct edit_work *work, struct vector direction)
{
    return edit_add(work, IFC_Direction,
                    EDIT_FIELDS({ATTR_DirectionRatios, triple(work, direction)}));
}

static step_id placement_of(const struct edit_work *work, const struct net_node *node)
{
    return node ? step_reference(
                      ifc_value_of(work->model, node->record.id, ATTR_ObjectPlacement, work->arena))
                : 0;
}

static void replace_placement(struct edit_work *work, const struct net_node *port,
                              step_id placement)
{
    const step_id old = placement_of(work, port);

    edit_set(work, port->record.id, ATTR_ObjectPlacement, edit_reference(work, placement));
    edit_discard(work, old);
}

/* The schema wants both directions or neither. */
static void place_alone(struct edit_work *work, const struct net_node *port, step_id parent,
                        const struct frame *local)
{
    const bool is_turned = !is_near(local->z, FRAME_WORLD.z) || !is_near(local->x, FRAME_WORLD.x) ||
                           work->edit->values[EDIT_KEY_AXIS] || work->edit->values[EDIT_KEY_REF];
    const step_id point = add_point(work, local->origin);
    const step_id axis = is_turned ? add_direction(work, local->z) : 0;
    const step_id across = is_turned ? add_direction(work, local->x) : 0;
    const step_id axes = edit_add(work, IFC_Axis2Placement3D,
                                  EDIT_FIELDS({ATTR_Location, edit_reference(work, point)},
                                              {ATTR_Axis, edit_reference(work, axis)},
                                              {ATTR_RefDirection, edit_reference(work, across)}));

    replace_placement(work, port,
                      edit_add(work, IFC_LocalPlacement,
                               EDIT_FIELDS({ATTR_PlacementRelTo, edit_reference(work, parent)},
                                           {ATTR_RelativePlacement, edit_reference(work, axes)})));
}

/* The nearest port above a nested one that has a place, up to `top`. */
static const struct net_node *placed_owner(const struct net_node *nested,
                                           const struct net_node *top)
{
    const struct net_node *owner = nested->owner;

    while (owner != top && !owner->has_position)
        owner = owner->owner;
    return owner;
}

/* Ports nested in a port, such as the pins of a plug, move with it. */
static void place(struct edit_work *work, const struct net_node *port, step_id parent,
                  const struct frame *local)
{
    struct follower {
        const struct net_node *port;
        struct frame local;
    };
    const net_nodes tree = net_port_tree(port, work->arena);
    ARRAY(struct follower) followers = {0};

    for (size_t i = 1; port->has_position && i < tree.count; i++) {
        struct follower follower = {.port = tree.items[i]};

        if (ifc_frame_within(work->model, follower.port->record.id,
                             placed_owner(follower.port, port)->record.id, work->arena,
                             &follower.local))
            ARRAY_PUSH(work->arena, &followers, follower);
    }
    place_alone(work, port, parent, local);
    for (size_t i = 0; i < followers.count; i++) {
        const struct follower *follower = &followers.items[i];

        place_alone(work, follower->port, placement_of(work, placed_owner(follower->port, port)),
                    &follower->local);
    }
}

void edit_keep_place(struct edit_work *work, const struct net_node *port,
                     const struct net_node *element)
{
    const step_id parent = step_reference(
        ifc_value_of(work->model, placement_of(work, port), ATTR_PlacementRelTo, work->arena));
    struct frame local;
    struct frame unused;

    if (!ifc_frame_within(work->model, port->record.id, element->record.id, work->arena, &local))
        return;
    /* If the element cannot be located, the port is placed relative to the world. */
    const step_id base = ifc_frame_of(work->model, element->record.id, work->arena, &unused)
                             ? placement_of(work, element)
                             : 0;
    if (base != parent)
        place(work, port, base, &local);
}

static step_id find_context(const struct edit_work *work)
{
    const step_id_array contexts = ifc_references_in(
        ifc_value_of(work->model, work->net->project, ATTR_RepresentationContexts, work->arena),
        work->arena);

    for (size_t i = 0; i < contexts.count; i++) {
        double dimensions = 0;

        if (step_number(ifc_value_of(work->model, contexts.items[i], ATTR_CoordinateSpaceDimension,
                                     work->arena),
                        &dimensions) &&
            dimensions == 3)
            return contexts.items[i];
    }
    return 0;
}

static bool add_point_shape(struct edit_work *work, const struct net_node *port)
{
    const step_id context = find_context(work);
    const char *type = work->model->schema->release == IFC2X3 ? "'GeometricSet'" : "'Point'";

    if (!placement_of(work, port))
        return FAIL(work->error, "--point needs at=X,Y,Z: a shape must have a placement");
    if (!context)
        return FAIL(work->error,
                    "--point needs a 3D representation context, and the model's project has none");
    const step_id point = add_point(work, FRAME_WORLD.origin);
    const step_id shape = edit_add(work, IFC_ShapeRepresentation,
                                   EDIT_FIELDS({ATTR_ContextOfItems, edit_reference(work, context)},
                                               {ATTR_RepresentationIdentifier, "'Reference'"},
                                               {ATTR_RepresentationType, type},
                                               {ATTR_Items, edit_list_of(work, point)}));
    edit_set(work, port->record.id, ATTR_Representation,
             edit_reference(
                 work, edit_add(work, IFC_ProductDefinitionShape,
                                EDIT_FIELDS({ATTR_Representations, edit_list_of(work, shape)}))));
    return true;
}

static bool write_placement(struct edit_work *work, const struct net_node *port, const char *at,
                            const char *axis, const char *ref)
{
    const step_id element = port->element ? port->element->record.id : 0;
    struct frame now = FRAME_WORLD;
    const bool is_placed =
        ifc_frame_within(work->model, port->record.id, element, work->arena, &now);
    struct frame wanted = now;

    if (at && !net_need_unit(work->net, work->error))
        return false;
    if (at && ifc_parse_point(at, 1, &wanted.origin))
        wanted.origin = vector_scale(wanted.origin, 1 / net_metres_per_unit(work->net));
    if (axis && (!ifc_parse_point(axis, 1, &wanted.z) || !vector_normalize(&wanted.z)))
        return FAIL(work->error,
                    "axis '%s' is not allowed; give a direction X,Y,Z that is not 0,0,0", axis);
    if (ref && (!ifc_parse_point(ref, 1, &wanted.x) || !vector_normalize(&wanted.x) ||
                vector_length(vector_cross(wanted.x, wanted.z)) < 1000 * grain))
        return FAIL(work->error,
                    "ref '%s' is not allowed; give a direction X,Y,Z that is not along the axis",
                    ref);
    if (!at && !is_placed)
        return FAIL(work->error, "%s has no position, so %s= needs at=X,Y,Z too",
                    edit_name(work, port), axis ? "axis" : "ref");
    wanted = ifc_frame_along(wanted.origin, wanted.z, wanted.x);
    if (!is_placed || !is_near(wanted.origin, now.origin) || !is_near(wanted.z, now.z) ||
        !is_near(wanted.x, now.x))
        place(work, port, placement_of(work, port->element), &wanted);
    return true;
}

bool edit_write_place(struct edit_work *work, const struct net_node *port)
{
    const char *at = work->edit->values[EDIT_KEY_AT];
    const char *axis = work->edit->values[EDIT_KEY_AXIS];
    const char *ref = work->edit->values[EDIT_KEY_REF];

    if (at && !*at) {
        if (port->has_shape || axis || ref)
            return FAIL(work->error, "%s needs a placement for its %s", edit_name(work, port),
                        axis || ref ? "axis" : "shape");
        replace_placement(work, port, 0);
    } else if ((at || axis || ref) && !write_placement(work, port, at, axis, ref)) {
        return false;
    }
    return !work->edit->point || port->has_shape || add_point_shape(work, port);
}
