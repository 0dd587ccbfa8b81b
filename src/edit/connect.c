#include "edit/verbs.h"

#include "base/ascii.h"
#include "base/text.h"
#include "net/flow.h"
#include "net/label.h"
#include "net/query.h"

/* An assembly's outer port may be joined both outwards and, to a part's port, inwards. */
static bool check_free(struct edit_work *work, const struct net_node *port,
                       const struct net_node *other)
{
    if (net_is_part_of(other->element, port->element) || net_outer_partner_count(port) == 0)
        return true;
    return FAIL(work->error, "%s is already connected to %s; --replace disconnects it first",
                edit_name(work, port), edit_name(work, port->partner));
}

static const char *system_type_of(const struct edit_work *work, const struct net_node *port)
{
    return text_or(net_text(work->net, &port->record, ATTR_SystemType, work->arena), "");
}

static bool check_match(struct edit_work *work, const struct net_node *a, const struct net_node *b)
{
    if (!net_kinds_match(net_medium_of(a), net_medium_of(b)))
        return FAIL(work->error,
                    "the kinds do not match: %s is a %s port and %s a %s port; correct one with "
                    "'port set PORT kind=', or use --force",
                    edit_name(work, a), net_kind_word(net_kind_of(a)), edit_name(work, b),
                    net_kind_word(net_kind_of(b)));
    if (!net_system_types_match(net_medium_of(a), net_medium_of(b)))
        return FAIL(work->error,
                    "the system types do not match: %s is %s and %s is %s; correct one with 'port "
                    "set PORT system-type=', or use --force",
                    edit_name(work, a), system_type_of(work, a), edit_name(work, b),
                    system_type_of(work, b));
    if (!net_flow_is_known(a->flow) && net_flow_is_known(b->flow))
        return FAIL(work->error,
                    "the flows do not match: %s is %s and %s is %s; 'connect " STEP_ID " " STEP_ID
                    " --align' fills in the first, and --force joins them as they are",
                    edit_name(work, a), net_flow_name(a->flow), edit_name(work, b),
                    net_flow_name(b->flow), b->record.id, a->record.id);
    if (!net_joint_flows_match(a, b))
        return FAIL(work->error,
                    "the flows do not match: %s is %s and %s is %s; --align makes the second %s, "
                    "and --force joins them as they are",
                    edit_name(work, a), net_flow_name(a->flow), edit_name(work, b),
                    net_flow_name(b->flow), net_flow_name(net_flow_to_match(a, b)));
    return true;
}

static bool check_joinable(struct edit_work *work, const struct net_node *a,
                           const struct net_node *b)
{
    if (a == b)
        return FAIL(work->error, "%s cannot be connected to itself; give two different ports",
                    edit_name(work, a));
    if (a->element && a->element == b->element)
        return FAIL(work->error,
                    "%s and %s are on the same element; a connection joins ports of two elements",
                    edit_name(work, a), edit_name(work, b));
    return check_free(work, a, b) && check_free(work, b, a) &&
           (work->edit->force || check_match(work, a, b));
}

static bool has_roles_free(const struct net_node *relating, const struct net_node *related)
{
    return !net_partner_in_role(relating, true, NULL) && !net_partner_in_role(related, false, NULL);
}

/*
 * The RelatingPort is the one that the flow comes from. But an assembly's outer port has two joints
 * and may have each role only once, so there the role that it has free decides. NULL if none is.
 */
static const struct net_node *choose_relating(const struct net_node *a, const struct net_node *b)
{
    const bool is_backwards =
        a->flow == b->flow ? net_joint_feeds(b, a) : a->flow == NET_SINK || b->flow == NET_SOURCE;
    const struct net_node *upstream = is_backwards ? b : a;
    const struct net_node *downstream = is_backwards ? a : b;

    if (has_roles_free(upstream, downstream))
        return upstream;
    return has_roles_free(downstream, upstream) ? downstream : NULL;
}

static void update(struct edit_work *work, const struct net_connection *joint, step_id via)
{
    const struct edit_mark mark = editor_mark(work->editor);

    for (size_t i = 0; i < joint->relations.count; i++) {
        const step_id id = joint->relations.items[i]->record.id;

        edit_set_string(work, id, ATTR_Name, EDIT_KEY_NAME);
        edit_set_string(work, id, ATTR_Description, EDIT_KEY_DESCRIPTION);
        if (via || work->edit->values[EDIT_KEY_VIA])
            edit_set(work, id, ATTR_RealizingElement, edit_reference(work, via));
    }
    work->created = joint->relations.items[0]->record.id;
    buffer_format(&work->summary,
                  editor_changed_since(work->editor, mark) ? "Updated the connection of %s and %s"
                                                           : "%s and %s are already connected",
                  edit_name(work, joint->near), edit_name(work, joint->far));
}

bool edit_connect(struct edit_work *work)
{
    const struct edit *edit = work->edit;
    const struct net_node *a = edit_need(work, edit->subject, NET_PORT);
    const struct net_node *b = a ? edit_need(work, edit->object, NET_PORT) : NULL;
    const step_id via = edit->others.count > 0 ? edit->others.items[0] : 0;

    if (!a || !b || (via && !edit_need(work, via, NET_ELEMENT)))
        return false;
    if (edit->others.count > 1 || text_or(edit->values[EDIT_KEY_VIA], NULL))
        return FAIL(work->error,
                    "via= takes one existing element here; 'link' takes several, or a new one");
    const struct net_connection joint = net_connection_between(a, b);
    if (joint.relations.count > 0) {
        update(work, &joint, via);
        return true;
    }
    if (!check_joinable(work, a, b))
        return false;

    const struct net_node *relating = choose_relating(a, b);
    const struct net_node *related = relating == a ? b : a;
    if (!relating)
        return FAIL(work->error,
                    "%s and %s have no roles free for this joint: a port may be the RelatingPort "
                    "of one relation and the RelatedPort of one; disconnect one of their joints, "
                    "and connect it again afterwards",
                    edit_name(work, a), edit_name(work, b));
    work->created = edit_add(
        work, IFC_RelConnectsPorts,
        EDIT_FIELDS({ATTR_Name, edit_string(work, edit->values[EDIT_KEY_NAME])},
                    {ATTR_Description, edit_string(work, edit->values[EDIT_KEY_DESCRIPTION])},
                    {ATTR_RelatingPort, edit_reference(work, relating->record.id)},
                    {ATTR_RelatedPort, edit_reference(work, related->record.id)},
                    {ATTR_RealizingElement, edit_reference(work, via)}));
    buffer_format(&work->summary, "Connected %s to %s by " STEP_ID, edit_name(work, relating),
                  edit_name(work, related), work->created);
    return true;
}

bool edit_disconnect(struct edit_work *work)
{
    const struct net_node *a = edit_need(work, work->edit->subject, NET_PORT);
    const struct net_node *b = a ? edit_need(work, work->edit->object, NET_PORT) : NULL;

    if (!a || !b)
        return false;
    const struct net_span relations =
        a == b ? net_bonds(a, NET_SELF_JOINS) : net_connection_between(a, b).relations;
    for (size_t i = 0; i < relations.count; i++)
        edit_delete(work, relations.items[i]->record.id);
    buffer_format(&work->summary,
                  relations.count > 0 ? "Disconnected %s from %s" : "%s is not connected to %s",
                  edit_name(work, a), edit_name(work, b));
    return true;
}

bool edit_write_flow(struct edit_work *work, const struct net_node *port)
{
    const char *given = work->edit->values[EDIT_KEY_FLOW];
    const int flow = given ? ascii_find(given, net_flow_names, NET_FLOW_COUNT) : -1;

    if (given && *given && flow < 0)
        return FAIL(work->error,
                    "flow '%s' is not allowed; give source, sink, sourceandsink or notdefined",
                    given);
    if (given)
        edit_set(work, port->record.id, ATTR_FlowDirection,
                 edit_enum(work, flow < 0 ? NULL : net_flow_names[flow]));
    return true;
}

bool edit_set_flow(struct edit_work *work)
{
    const struct net_node *port = edit_need(work, work->edit->subject, NET_PORT);
    const enum net_flow before = port ? port->flow : NET_UNSET;

    if (!port || !edit_write_flow(work, port) || !edit_settle(work))
        return false;
    if (port->flow == before)
        buffer_format(&work->summary, "%s is already %s", edit_name(work, port),
                      net_flow_name(before));
    else
        buffer_format(&work->summary, "%s is now %s, and was %s", edit_name(work, port),
                      net_flow_name(port->flow), net_flow_name(before));
    return true;
}
