#include "edit/connect.h"

#include "base/text.h"
#include "edit/files.h"
#include "edit/remove.h"
#include "edit/root.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/query.h"
#include "net/seams.h"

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
                    "the flows do not match: %s is %s and %s is %s; 'connect %s %s --align' fills "
                    "in the first, and --force joins them as they are",
                    edit_name(work, a), net_flow_name(a->flow), edit_name(work, b),
                    net_flow_name(b->flow), NET_NODE_ID(b), NET_NODE_ID(a));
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
    const struct edit *edit = work->edit;
    const struct edit_mark mark = editor_mark(work->editor);

    for (size_t i = 0; i < joint->relations.count; i++) {
        const step_id id = joint->relations.items[i]->record.id;

        edit_turn_to(work, id);
        edit_change(work, id,
                    EDIT_FIELDS(edit_text_field(work, id, ATTR_Name, edit->name),
                                edit_text_field(work, id, ATTR_Description, edit->description),
                                {ATTR_RealizingElement,
                                 via || edit->via ? edit_reference(work, via) : NULL}));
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
    if (edit->others.count > 1 || text_or(edit->via, NULL))
        return FAIL(work->error,
                    "via= takes one existing element here; 'link' takes several, or a new one");
    /* A seam only joins ports that are open in their files, so a real joint goes before it. */
    net_drop_seam(work->editor->net, a);
    net_drop_seam(work->editor->net, b);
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
    work->created =
        edit_add_root(work, IFC_RelConnectsPorts,
                      EDIT_FIELDS({ATTR_Name, edit_string(work, edit->name)},
                                  {ATTR_Description, edit_string(work, edit->description)},
                                  {ATTR_RelatingPort, edit_reference(work, relating->record.id)},
                                  {ATTR_RelatedPort, edit_reference(work, related->record.id)},
                                  {ATTR_RealizingElement, edit_reference(work, via)}));
    return true;
}

const char *edit_tell_connect(const struct net *net, const struct edit_entry *entry,
                              struct arena *arena)
{
    const struct net_relation *joint = net_relation_of(net, entry->created);
    const bool is_turned = joint && joint->head == net_node_of(net, entry->edit.object);

    return arena_format(
        arena, "Connected %s to %s by %s",
        net_mention(net, is_turned ? entry->edit.object : entry->edit.subject, arena),
        net_mention(net, is_turned ? entry->edit.subject : entry->edit.object, arena),
        NET_ID(net, entry->created));
}

bool edit_disconnect(struct edit_work *work)
{
    const struct net_node *a = edit_need(work, work->edit->subject, NET_PORT);
    const struct net_node *b = a ? edit_need(work, work->edit->object, NET_PORT) : NULL;

    if (!a || !b)
        return false;
    if (net_seam_of(a) && a->partner == b)
        return edit_refuse_files(work->net, work->edit, work->arena, work->error);
    const struct net_span relations =
        a == b ? net_bonds(a, NET_SELF_JOINS) : net_connection_between(a, b).relations;
    for (size_t i = 0; i < relations.count; i++)
        edit_delete(work, relations.items[i]->record.id);
    buffer_format(&work->summary,
                  relations.count > 0 ? "Disconnected %s from %s" : "%s is not connected to %s",
                  edit_name(work, a), edit_name(work, b));
    return true;
}
