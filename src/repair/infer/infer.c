#include "repair/infer/infer.h"

#include "base/number.h"
#include "base/parallel.h"
#include "base/text.h"
#include "edit/files.h"
#include "ifc/amount.h"
#include "net/copies.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/shapes.h"
#include "repair/infer/bodies.h"
#include "repair/infer/joints.h"
#include "repair/infer/new_port.h"
#include "repair/infer/realizers.h"
#include "repair/infer/survey.h"
#include "shape/mouth.h"

/* A place in the plan that is kept for the edit that adds or places a side's port. */
struct port_order {
    struct infer_side side;
    enum net_flow flow;
    size_t edit;
};

struct planning {
    struct repair_plan *plan;
    const struct net *net;
    const struct infer_layout *layout;
    const struct infer_options *options;
    struct arena *scratch; /* for the pieces that texts are made of; emptied after each row */
    size_t gap_count;
    struct map guessed; /* the node indexes of the elements whose flow is left open */
    ARRAY(struct port_order) orders;
};

static const struct repair_cause meeting = {"joint", "missing between shapes that meet"};
static const struct repair_cause seam = {"seam", "missing between shapes of two files"};
static const struct repair_cause free_end = {"free end", "with no port in place"};

static void add_row(const struct planning *planning, const struct repair_cause *cause,
                    const char *action, const char *reason)
{
    struct repair_plan *plan = planning->plan;

    plan->cause = cause;
    repair_add_row(plan, arena_string(plan->arena, action), arena_string(plan->arena, reason));
}

static void order_port(struct planning *planning, const struct infer_side *side, enum net_flow flow)
{
    ARRAY_PUSH(planning->layout->arena, &planning->orders,
               (struct port_order){*side, flow, planning->plan->edits.count});
    repair_add_edit(planning->plan, (struct edit){0});
}

/* Placing and sizing a port is most of the planning, and no port depends on another. */
static void fill_orders(void *context, struct parallel_slice slice)
{
    const struct planning *planning = context;
    struct arena scratch = {0};

    for (size_t i = slice.begin; i < slice.end; i++) {
        const struct port_order *order = &planning->orders.items[i];
        struct edit *edit = &planning->plan->edits.items[order->edit];

        *edit = infer_port_edit(&order->side, order->flow, &scratch);
        if (edit->system_type)
            edit->system_type = arena_string(slice.arena, edit->system_type);
        arena_recycle(&scratch, slice.arena);
    }
    arena_finish(&scratch, slice.arena);
}

static const char *name_of(const struct planning *planning, const struct net_node *node)
{
    return net_mention(planning->net, node->record.id, planning->scratch);
}

static const char *side_name(const struct planning *planning, const struct infer_side *side)
{
    return name_of(planning, side->port ? side->port : side->element->node);
}

static const char *reason_of(const struct planning *planning, const struct infer_joint *joint)
{
    struct arena *arena = planning->scratch;
    const char *size = measure_mouth_text(planning->net, joint->sides[0].mouth, arena);
    const char *distance = ifc_length_text(arena, joint->distance);

    if (joint->sides[1].mouth) {
        const char *second = measure_mouth_text(planning->net, joint->sides[1].mouth, arena);

        size = strcmp(size, second) == 0 ? size : arena_format(arena, "%s and %s", size, second);
    }
    switch (joint->sign) {
    case INFER_MEET:
        return arena_format(arena, "%s ends meet, %s apart", size, distance);
    case INFER_CHAMBER:
        return arena_format(arena, "its %s end meets another segment's there", size);
    case INFER_SOCKET:
        return arena_format(arena, "%s ends overlap by %s", size, distance);
    case INFER_BODY:
        return arena_format(arena, "its %s end lies in or on the other's body", size);
    case INFER_MOUNT:
        return arena_format(arena, "its %s face lies on the other's body", size);
    case INFER_SEATED:
        return arena_format(arena, "%s ends face each other, %s apart at either side", size,
                            distance);
    case INFER_GAP:
        return joint->sides[1].mouth
                   ? arena_format(arena, "%s ends face each other, %s apart", size, distance)
                   : arena_format(arena, "its %s end stops %s short of the other", size, distance);
    default:
        return arena_format(arena, "its %s end meets nothing", size);
    }
}

static bool is_wanted(const struct planning *planning, const struct infer_side *side)
{
    const bool *wanted = planning->options->wanted;

    return !wanted || wanted[side->element->node->index] ||
           (side->other && wanted[side->other->element->node->index]);
}

static bool is_connected(const struct infer_side *side)
{
    return side->port && side->port->partner;
}

/* Whether the side can take no new connection. */
static bool is_busy(const struct infer_side *side)
{
    return side->port ? side->port->partner != NULL : side->element->has_stray_port;
}

/* Its ports that stay unplaced lose their flows too, or `orient` would spread the guess from them.
 */
static void leave_flow_open(struct planning *planning, const struct infer_element *element)
{
    if (!map_add(planning->layout->arena, &planning->guessed, element->node->index))
        return;
    for (size_t i = 0; i < element->unplaced.count; i++) {
        const struct net_node *port = element->unplaced.items[i];

        if (net_flow_is_directed(port->flow) && (element->is_run || net_port_across(port)))
            repair_add_edit(planning->plan, edit_flow(port, NET_NOT_DEFINED));
    }
    repair_leave(planning->plan,
                 "the flow through %s is open: its ports had no place, and nothing tells which "
                 "lies at which end",
                 name_of(planning, element->node));
}

/* Adds the edits that a side's port needs. Gives the place in the row of the one that makes it. */
static unsigned plan_port(struct planning *planning, const struct infer_side *side,
                          enum net_flow flow)
{
    struct repair_plan *plan = planning->plan;

    if (side->port && (net_flow_is_known(flow) || side->is_guessed) && flow != side->port->flow)
        repair_add_edit(plan, edit_flow(side->port, flow));
    if (side->is_guessed)
        leave_flow_open(planning, side->element);
    if (!side->port || !side->port->has_placement)
        order_port(planning, side, flow);
    return side->port || plan->arena->failed
               ? 0
               : (unsigned)plan->rows.items[plan->rows.count - 1].edit_count;
}

static enum net_flow own_flow(const struct infer_side *side)
{
    return side->port && !side->is_guessed ? side->port->flow : NET_NOT_DEFINED;
}

static enum net_flow flow_for(const struct infer_side *side)
{
    return net_flow_is_known(own_flow(side)) ? own_flow(side)
                                             : net_flow_opposite(own_flow(side->other));
}

static void plan_open_end(struct planning *planning, const struct infer_side *side)
{
    struct repair_plan *plan = planning->plan;

    if (is_busy(side) || (side->port && side->port->has_placement) ||
        infer_realizes(side->element->node) || (!side->port && side->element->has_port_elsewhere))
        return;
    const struct infer_element *ahead = infer_run_ahead(planning->layout, side);
    if (ahead) {
        repair_leave(
            plan,
            "%s ends inside %s with no joint to be made there; one may be drawn too long, or twice",
            side_name(planning, side), name_of(planning, ahead->node));
        return;
    }
    add_row(planning, &free_end,
            arena_format(planning->scratch, side->port ? "place %s" : "add an open port to %s",
                         side_name(planning, side)),
            side->other ? "a gap lies ahead of it" : reason_of(planning, side->joint));
    (void)plan_port(planning, side, own_flow(side));
}

static void leave_gap(struct planning *planning, const struct infer_joint *joint)
{
    repair_leave(planning->plan, "%s and %s: %s", side_name(planning, &joint->sides[0]),
                 side_name(planning, &joint->sides[1]), reason_of(planning, joint));
    planning->gap_count++;
    for (size_t i = 0; i < COUNT_OF(joint->sides); i++) {
        if (joint->sides[i].mouth && joint->sides[i].element->has_sure_axis)
            plan_open_end(planning, &joint->sides[i]);
    }
}

/* Says so where the shapes plainly meet, and the model has joined one side to something else. */
static void leave_busy(struct planning *planning, const struct infer_joint *joint)
{
    const struct infer_side *busy = &joint->sides[!is_busy(&joint->sides[0])];

    if (joint->sign != INFER_MEET || is_busy(busy->other))
        return;
    repair_leave(planning->plan, "%s meets %s, which %s", side_name(planning, busy->other),
                 side_name(planning, busy),
                 busy->port ? arena_format(planning->scratch, "is already connected to %s",
                                           name_of(planning, busy->port->partner))
                            : "has ports, but none that fits there");
}

static bool is_a_realizer(const struct infer_element *element)
{
    return element->lies_on_connection || infer_realizes(element->node);
}

/* A lid, a hatch or a base plate: all of it lies flat against equipment, and it leads nowhere. */
static bool is_cover(const struct infer_side *side)
{
    const struct infer_element *plate = side->element;
    const struct shape_mouth *face = side->mouth;

    if (!face || plate->is_run || plate->is_terminal || side->other->element->is_run ||
        plate->joint_count > 1 || side->port)
        return false;
    for (size_t i = 0; i < plate->shape->mouth_count; i++) {
        if (vector_dot(vector_subtract(face->centre, plate->shape->mouths[i].centre),
                       face->normal) > 0.5 * shape_mouth_radius(face))
            return false;
    }
    return hypot(face->section.width, face->section.height) > 0.65 * infer_diagonal_of(plate);
}

static bool lie_apart(const struct planning *planning, const struct infer_side *a,
                      const struct infer_side *b)
{
    return a->joint->sign != INFER_GAP && a->port && b->port && a->port->has_position &&
           b->port->has_position &&
           !net_ports_touch(a->port, b->port, planning->options->tolerance);
}

/* Whether a relation could name both ports. A new port is only in the file of its element. */
static bool can_connect(const struct infer_side *a, const struct infer_side *b)
{
    if (a->port && b->port)
        return edit_can_relate(a->port, b->port);
    if (!a->port && !b->port)
        return net_share_file(a->element->node, b->element->node);
    const struct net_node *port = a->port ? a->port : b->port;
    return net_id_seen_from(port->net, port->record.id,
                            (a->port ? b : a)->element->node->record.id);
}

static bool is_placed(const struct infer_side *side)
{
    return side->port && side->port->has_placement;
}

/* Ports of two files are joined only by touching, so both go to one spot, even across a gap. */
static void plan_seam(struct planning *planning, const struct infer_joint *joint)
{
    const struct infer_side *fixed = &joint->sides[is_placed(&joint->sides[1])];
    const char *first = side_name(planning, &joint->sides[0]);
    const char *second = side_name(planning, &joint->sides[1]);

    if (is_placed(fixed) && (is_placed(fixed->other) || !fixed->port->has_position)) {
        repair_leave(planning->plan,
                     "%s and %s are in different files, and their ports make no seam; 'suggest %s' "
                     "says more",
                     first, second, NET_NODE_ID(fixed->port));
        return;
    }
    add_row(planning, &seam,
            arena_format(planning->scratch, "make a seam of %s and %s", first, second),
            reason_of(planning, joint));
    repair_note_seam(planning->plan, fixed->element->node->record.id,
                     fixed->other->element->node->record.id);
    for (size_t i = 0; i < COUNT_OF(joint->sides); i++) {
        struct infer_side side = joint->sides[i];

        side.at = is_placed(fixed) ? fixed->port->position : fixed->at;
        (void)plan_port(planning, &side, flow_for(&side));
    }
}

static void plan_joint(struct planning *planning, const struct infer_joint *joint)
{
    struct repair_plan *plan = planning->plan;
    const struct infer_side *a = &joint->sides[0];
    const struct infer_side *b = &joint->sides[1];

    if (is_a_realizer(a->element) || is_a_realizer(b->element) ||
        (is_connected(a) && is_connected(b)) || is_cover(a) || is_cover(b))
        return;
    if (is_busy(a) || is_busy(b)) {
        leave_busy(planning, joint);
    } else if (joint->sign == INFER_GAP && !planning->options->joins_gaps) {
        leave_gap(planning, joint);
    } else if (lie_apart(planning, a, b) && !planning->options->joins_gaps) {
        repair_leave(plan, "%s and %s: the shapes meet, but the ports lie %s apart",
                     side_name(planning, a), side_name(planning, b),
                     ifc_length_text(planning->scratch,
                                     vector_distance(a->port->position, b->port->position)));
        planning->gap_count++;
    } else if (!can_connect(a, b)) {
        plan_seam(planning, joint);
    } else if (a->port && b->port && !net_joint_flows_can_match(a->port, b->port)) {
        repair_leave(plan,
                     "%s meets %s, but their flows would clash. To keep the first's: 'connect %s "
                     "%s --align'",
                     side_name(planning, a), side_name(planning, b), NET_NODE_ID(a->port),
                     NET_NODE_ID(b->port));
    } else {
        struct edit edit = {.verb = EDIT_CONNECT,
                            .subject = a->port ? a->port->record.id : 0,
                            .object = b->port ? b->port->record.id : 0};

        add_row(planning, &meeting,
                arena_format(planning->scratch, "connect %s to %s", side_name(planning, a),
                             side_name(planning, b)),
                reason_of(planning, joint));
        edit.subject_made = plan_port(planning, a, flow_for(a));
        edit.object_made = plan_port(planning, b, flow_for(b));
        repair_add_edit(plan, edit);
    }
}

static int compare_classes(const void *first, const void *second)
{
    const struct net_record *a = &(*(const struct net_node *const *)first)->record;
    const struct net_record *b = &(*(const struct net_node *const *)second)->record;

    return a->class != b->class ? COMPARE(a->class, b->class) : COMPARE(a->id, b->id);
}

static void leave_unread(struct planning *planning, net_nodes *unread)
{
    struct arena *arena = planning->plan->arena;
    size_t end = 0;

    ARRAY_SORT(unread, compare_classes);
    for (size_t first = 0; first < unread->count; first = end) {
        const struct net_node *example = unread->items[first];

        while (end < unread->count && unread->items[end]->record.class == example->record.class)
            end++;
        repair_leave(planning->plan, "%zu %s with a shape that cannot be read%s %s: %s",
                     end - first, ifc_class_name(example->record.class),
                     end - first > 1 ? ", such as" : ",", name_of(planning, example),
                     text_or(measure_shape_fault(planning->net, example->record.id, arena), ""));
    }
}

static const char *advice_of(const struct planning *planning, const struct infer_layout *layout)
{
    if (layout->elements.count + layout->unread.count == 0)
        return "No element has a shape. 'autoconnect' joins the ports that touch.";
    if (planning->gap_count == 0)
        return NULL;
    return arena_format(
        planning->plan->arena,
        "%s left open, since a gap may be the fault itself; 'infer --gaps' joins them.",
        number_counted(planning->plan->arena, planning->gap_count, "gap"));
}

bool infer_plan(struct repair_plan *plan, const struct net *net,
                const struct infer_options *options, struct error *error)
{
    struct arena scratch = {0};
    struct arena pieces = {0};
    struct infer_layout layout = {.net = net, .arena = &scratch, .tolerance = options->tolerance};
    struct planning planning = {
        .plan = plan, .net = net, .layout = &layout, .options = options, .scratch = &pieces};

    infer_survey(&layout);
    infer_find_kinds(&layout);
    const bool *is_in_network = infer_find_network(&layout);
    for (size_t i = 0; i < layout.joints.count && !scratch.failed && infer_goes_on(&layout); i++) {
        const struct infer_side *side = &layout.joints.items[i]->sides[0];

        if (!is_wanted(&planning, side) || !is_in_network[side->element - layout.elements.items])
            continue;
        if (side->other)
            plan_joint(&planning, side->joint);
        else
            plan_open_end(&planning, side);
        arena_recycle(&pieces, plan->arena);
    }
    plan->arena->failed |= scratch.failed;
    if (!plan->arena->failed)
        parallel_for(net->threads, planning.orders.count, plan->arena, fill_orders, &planning);
    for (size_t i = 0; i < layout.elements.count; i++)
        infer_plan_realizers(plan, &layout.elements.items[i], options->wanted);
    leave_unread(&planning, &layout.unread);
    plan->advice = advice_of(&planning, &layout);
    const bool is_planned =
        !layout.crowd ||
        FAIL(error,
             "more than %d shapes lie at one spot, at an end of %s, too many to tell what is "
             "joined; remove the copies in the authoring tool",
             INFER_MOST_AT_A_SPOT, name_of(&planning, layout.crowd->element->node));
    arena_finish(&pieces, plan->arena);
    net_free_shapes(net, layout.shapes);
    arena_finish(&scratch, plan->arena);
    return is_planned;
}
