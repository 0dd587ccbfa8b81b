#include "edit/mend.h"

#include "base/number.h"
#include "edit/remove.h"
#include "edit/root.h"
#include "net/id.h"
#include "net/key.h"
#include "net/label.h"
#include "net/query.h"
#include "net/seams.h"

static bool find_connection(struct edit_work *work, struct net_connection *joint)
{
    const struct net_node *a = edit_need(work, work->edit->subject, NET_PORT);
    const struct net_node *b = a ? edit_need(work, work->edit->object, NET_PORT) : NULL;

    if (!a || !b)
        return false;
    *joint = net_connection_between(a, b);
    return joint->relations.count > 0 ||
           FAIL(work->error, "%s is not connected to %s", edit_name(work, a), edit_name(work, b));
}

static const char *subject_name(const struct edit_work *work)
{
    return net_mention(work->net, work->edit->subject, work->arena);
}

static void make_relating(struct edit_work *work, const struct net_node *relating,
                          const struct net_node *related)
{
    const struct net_span relations = net_connection_between(relating, related).relations;

    for (size_t i = 0; i < relations.count && !net_seam_of(related); i++) {
        edit_turn_to(work, relations.items[i]->record.id);
        edit_change(work, relations.items[i]->record.id,
                    EDIT_FIELDS({ATTR_RelatingPort, edit_reference(work, relating->record.id)},
                                {ATTR_RelatedPort, edit_reference(work, related->record.id)}));
    }
}

/*
 * An assembly's outer port has a joint on each side, and may have each role only once. When it
 * takes a role towards `partner`, it must take the other role towards the port on its other side.
 */
static void pass_role_on(struct edit_work *work, const struct net_node *port,
                         const struct net_node *partner, bool as_relating)
{
    for (int depth = 0; depth < NET_DEEPEST_NESTING && port->partner_count == 2; depth++) {
        const struct net_node *next = net_partner_in_role(port, as_relating, partner);

        if (!next || net_outer_partner_count(port) > 1 ||
            net_partner_in_role(port, !as_relating, partner))
            return;
        make_relating(work, as_relating ? next : port, as_relating ? port : next);
        partner = port;
        port = next;
    }
}

bool edit_mend_order(struct edit_work *work)
{
    struct net_connection joint;

    if (!find_connection(work, &joint))
        return false;
    /* One relation each way has no order to mend. */
    for (size_t i = 0; i < joint.relations.count; i++) {
        if (joint.relations.items[i]->head == joint.near) {
            buffer_format(&work->summary, "%s is already the relating port",
                          edit_name(work, joint.near));
            return true;
        }
    }
    make_relating(work, joint.near, joint.far);
    pass_role_on(work, joint.near, joint.far, true);
    pass_role_on(work, joint.far, joint.near, false);
    buffer_format(&work->summary, "%s is now the relating port of %s", edit_name(work, joint.near),
                  NET_ID(work->net, joint.relations.items[0]->record.id));
    return true;
}

/* What only the copy says moves to the relation that stays. */
static bool merge(struct edit_work *work, step_id kept, step_id copy)
{
    static const enum ifc_attribute_name carried[] = {ATTR_Name, ATTR_Description,
                                                      ATTR_RealizingElement};

    for (size_t i = 0; i < COUNT_OF(carried); i++) {
        const struct step_value extra = ifc_value_of(work->model, copy, carried[i], work->arena);
        const char *theirs = ifc_display(work->model, extra, work->arena);
        const char *ours = ifc_display(
            work->model, ifc_value_of(work->model, kept, carried[i], work->arena), work->arena);

        if (*theirs && !*ours)
            edit_set(work, kept, carried[i], arena_copy(work->arena, extra.text, extra.length));
        else if (carried[i] == ATTR_RealizingElement && *theirs && strcmp(theirs, ours) != 0)
            return FAIL(
                work->error,
                "%s and %s name different realizing elements; choose one with 'connect A B via='",
                NET_ID(work->net, kept), NET_ID(work->net, copy));
    }
    edit_delete(work, copy);
    return true;
}

bool edit_mend_duplicates(struct edit_work *work)
{
    struct net_connection joint;
    struct map kept = {0}; /* one each way, in each file */
    size_t removed = 0;

    if (!find_connection(work, &joint))
        return false;
    for (size_t i = 0; i < joint.relations.count; i++) {
        const struct net_relation *relation = joint.relations.items[i];
        const uint64_t sort =
            2 * step_place_of(relation->record.id) + (relation->head == joint.near);
        const step_id first = map_get(&kept, sort).number;

        edit_turn_to(work, relation->record.id);
        if (!first)
            map_set_number(work->arena, &kept, sort, relation->record.id);
        else if (!merge(work, first, relation->record.id))
            return false;
        removed += first != 0;
    }
    buffer_format(&work->summary, "Removed %s between %s and %s",
                  number_counted(work->arena, removed, "repeated relation"),
                  edit_name(work, joint.near), edit_name(work, joint.far));
    return true;
}

bool edit_mend_history(struct edit_work *work)
{
    if (ifc_value_of(work->model, work->edit->subject, ATTR_OwnerHistory, work->arena).kind ==
        STEP_UNSET)
        edit_set(work, work->edit->subject, ATTR_OwnerHistory,
                 edit_reference(work, edit_owner_history(work)));
    buffer_format(&work->summary, "%s has an owner history", subject_name(work));
    return true;
}

bool edit_mend_guid(struct edit_work *work)
{
    const char *guid = work->edit->guid;
    const step_id_array holders = net_find_key(work->net, guid, work->arena);

    if (holders.count > 0 && holders.items[0] != work->edit->subject)
        return FAIL(work->error, "%s has that GlobalId",
                    net_mention(work->net, holders.items[0], work->arena));
    edit_set(work, work->edit->subject, ATTR_GlobalId, edit_string(work, guid));
    buffer_format(&work->summary, "%s has the new GlobalId %s", subject_name(work), guid);
    return true;
}

bool edit_mend_geometry(struct edit_work *work)
{
    const step_id geometry = step_reference(
        ifc_value_of(work->model, work->edit->subject, ATTR_ConnectionGeometry, work->arena));

    edit_set(work, work->edit->subject, ATTR_ConnectionGeometry, "$");
    edit_discard(work, geometry);
    buffer_format(&work->summary, "%s has no ConnectionGeometry", subject_name(work));
    return true;
}

bool edit_mend_relation(struct edit_work *work)
{
    const struct net_relation *relation = net_relation_of(work->net, work->edit->subject);
    step_id_array missing = {0};

    if (!relation)
        return FAIL(work->error, "%s is no relation of the network", subject_name(work));
    if (relation->bond == NET_BROKEN || relation->bond == NET_SELF_JOINS ||
        relation->member_count == 0) {
        buffer_format(&work->summary, "Removed %s", subject_name(work));
        edit_delete(work, relation->record.id);
        return true;
    }
    for (const struct net_fault *entry = relation->record.faults; entry; entry = entry->next) {
        if (entry->fault.kind == IFC_BROKEN_REFERENCE && entry->fault.target)
            ARRAY_PUSH(work->arena, &missing, entry->fault.target);
    }
    buffer_format(&work->summary, "Took %s out of %s",
                  number_counted(work->arena, missing.count, "broken reference"),
                  subject_name(work));

    /* A joint must not go just because its owner history is missing. */
    if (step_ids_contain(&missing, step_reference(ifc_value_of(work->model, relation->record.id,
                                                               ATTR_OwnerHistory, work->arena))))
        edit_set(work, relation->record.id, ATTR_OwnerHistory,
                 edit_reference(work, edit_owner_history(work)));
    edit_detach(work, relation->record.id, &missing);
    return true;
}
