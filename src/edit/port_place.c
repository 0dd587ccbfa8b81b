#include "edit/port_place.h"

#include "edit/remove.h"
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

    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        buffer_add_char(&text, i == 0 ? '(' : ',');
        buffer_add_text(&text, step_real(work->arena, round(parts[i] / grain) * grain));
    }
    buffer_add_char(&text, ')');
    return buffer_text(&text);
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
    return edit_add_shared(work, IFC_Direction,
                           EDIT_FIELDS({ATTR_DirectionRatios, triple(work, direction)}));
}

step_id edit_placement_of(const struct edit_work *work, const struct net_node *node)
{
    return node ? step_reference(ifc_value_of(work->model, edit_id_here(work, node->record.id),
                                              ATTR_ObjectPlacement, work->arena))
                : 0;
}

static void replace_placement(struct edit_work *work, const struct net_node *port,
                              step_id placement)
{
    const step_id old = edit_placement_of(work, port);

    edit_set(work, port->record.id, ATTR_ObjectPlacement, edit_reference(work, placement));
    edit_discard(work, old);
}

/* The schema wants both directions or neither. */
static step_id add_placement(struct edit_work *work, step_id parent, const struct frame *local)
{
    const bool is_turned = !is_near(local->z, FRAME_WORLD.z) || !is_near(local->x, FRAME_WORLD.x) ||
                           work->edit->given & (EDIT_GIVES(AXIS) | EDIT_GIVES(REF));
    const step_id point = add_point(work, local->origin);
    const step_id axis = is_turned ? add_direction(work, local->z) : 0;
    const step_id across = is_turned ? add_direction(work, local->x) : 0;
    const step_id axes = edit_add(work, IFC_Axis2Placement3D,
                                  EDIT_FIELDS({ATTR_Location, edit_reference(work, point)},
                                              {ATTR_Axis, edit_reference(work, axis)},
                                              {ATTR_RefDirection, edit_reference(work, across)}));

    return edit_add(work, IFC_LocalPlacement,
                    EDIT_FIELDS({ATTR_PlacementRelTo, edit_reference(work, parent)},
                                {ATTR_RelativePlacement, edit_reference(work, axes)}));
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

/* Ports nested in a port, such as the pins of a plug, move with it to its new placement. */
static void move_nested(struct edit_work *work, const struct net_node *port, step_id placement)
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
    for (size_t i = 0; i < followers.count; i++) {
        const struct follower *follower = &followers.items[i];
        const struct net_node *owner = placed_owner(follower->port, port);
        const step_id parent = owner == port ? placement : edit_placement_of(work, owner);

        replace_placement(work, follower->port, add_placement(work, parent, &follower->local));
    }
}

void edit_keep_place(struct edit_work *work, const struct net_node *port,
                     const struct net_node *element)
{
    const step_id parent = step_reference(
        ifc_value_of(work->model, edit_placement_of(work, port), ATTR_PlacementRelTo, work->arena));
    const step_id owner = edit_id_here(work, element->record.id);
    struct frame local;
    struct frame unused;

    if (!ifc_frame_within(work->model, port->record.id, owner, work->arena, &local))
        return;
    /* If the element cannot be located, the port is placed relative to the world. */
    const step_id base = ifc_frame_of(work->model, owner, work->arena, &unused)
                             ? edit_placement_of(work, element)
                             : 0;
    if (base == parent)
        return;
    const step_id placement = add_placement(work, base, &local);
    move_nested(work, port, placement);
    replace_placement(work, port, placement);
}

static bool add_point_shape(struct edit_work *work, struct edit_place *place)
{
    const step_id context = ifc_model_context(work->model, work->file->project, work->arena);
    const char *type = work->model->schema->release == IFC2X3 ? "'GeometricSet'" : "'Point'";

    if (!context)
        return FAIL(work->error,
                    "--point needs a 3D representation context, and the model's project has none");
    const step_id point = add_point(work, FRAME_WORLD.origin);
    const step_id shape = edit_add(work, IFC_ShapeRepresentation,
                                   EDIT_FIELDS({ATTR_ContextOfItems, edit_reference(work, context)},
                                               {ATTR_RepresentationIdentifier, "'Reference'"},
                                               {ATTR_RepresentationType, type},
                                               {ATTR_Items, edit_list_of(work, point)}));
    place->shape = edit_reference(
        work, edit_add(work, IFC_ProductDefinitionShape,
                       EDIT_FIELDS({ATTR_Representations, edit_list_of(work, shape)})));
    return true;
}

static const char *name_of(const struct edit_work *work, const struct net_node *port)
{
    return port ? edit_name(work, port) : "the new port";
}

static bool write_placement(struct edit_work *work, const struct net_node *element,
                            const struct net_node *port, struct edit_place *place)
{
    const struct edit *edit = work->edit;
    struct frame now = FRAME_WORLD;
    const bool is_placed =
        port &&
        ifc_frame_within(work->model, port->record.id,
                         element ? edit_id_here(work, element->record.id) : 0, work->arena, &now);
    struct frame wanted = now;

    if (edit->given & EDIT_GIVES(AT)) {
        if (!net_need_unit(work->net, work->error))
            return false;
        wanted.origin = vector_scale(edit->at, 1 / net_metres_per_unit(work->file));
    } else if (!is_placed) {
        return FAIL(work->error, "%s has no position, so %s= needs at=X,Y,Z too",
                    name_of(work, port), edit->given & EDIT_GIVES(AXIS) ? "axis" : "ref");
    }
    wanted.z = edit->given & EDIT_GIVES(AXIS) ? edit->axis : now.z;
    wanted.x = edit->given & EDIT_GIVES(REF) ? edit->ref : now.x;
    if (!vector_normalize(&wanted.z))
        return FAIL(work->error,
                    "axis '%s' is not allowed; give a direction X,Y,Z that is not 0,0,0",
                    edit_value_text(edit, EDIT_KEY_AXIS, work->arena));
    if (edit->given & EDIT_GIVES(REF) &&
        (!vector_normalize(&wanted.x) ||
         vector_length(vector_cross(wanted.x, wanted.z)) < 1000 * grain))
        return FAIL(work->error,
                    "ref '%s' is not allowed; give a direction X,Y,Z that is not along the axis",
                    edit_value_text(edit, EDIT_KEY_REF, work->arena));
    wanted = ifc_frame_along(wanted.origin, wanted.z, wanted.x);
    if (is_placed && is_near(wanted.origin, now.origin) && is_near(wanted.z, now.z) &&
        is_near(wanted.x, now.x))
        return true;
    const step_id placement = add_placement(work, edit_placement_of(work, element), &wanted);
    if (port)
        move_nested(work, port, placement);
    place->placement = edit_reference(work, placement);
    return true;
}

bool edit_write_place(struct edit_work *work, const struct net_node *element,
                      const struct net_node *port, struct edit_place *place)
{
    const struct edit *edit = work->edit;
    const bool turns = edit->given & (EDIT_GIVES(AXIS) | EDIT_GIVES(REF));
    const bool unplaces = edit->given & EDIT_GIVES(AT) && isnan(edit->at.x);
    const bool has_shape = port && port->has_shape;

    *place = (struct edit_place){.placement = unplaces ? "$" : NULL};
    if (unplaces && (has_shape || turns))
        return FAIL(work->error, "%s needs a placement for its %s", name_of(work, port),
                    turns ? "axis" : "shape");
    if (!unplaces && (turns || edit->given & EDIT_GIVES(AT)) &&
        !write_placement(work, element, port, place))
        return false;
    if (!edit->point || has_shape)
        return true;
    if (unplaces || (!place->placement && !edit_placement_of(work, port)))
        return FAIL(work->error, "--point needs at=X,Y,Z: a shape must have a placement");
    return add_point_shape(work, place);
}
