#include "edit/verbs.h"

#include "base/number.h"
#include "base/text.h"
#include "net/label.h"
#include "net/query.h"
#include "net/systems.h"

/* IFC2X3 has only IfcSystem, which must have exactly one relation that lists its members. */
static bool is_old_schema(const struct edit_work *work)
{
    return !work->model->schema->entities[IFC_DistributionSystem].is_native;
}

bool edit_system_add(struct edit_work *work)
{
    const string_array allowed =
        ifc_allowed_values(&ifc_schemas[is_old_schema(work) ? IFC4 : work->model->schema->release],
                           IFC_DistributionSystem, ATTR_PredefinedType, work->arena);
    const struct net_node *made = edit_made_before(work);
    const char *name = text_or(work->edit->values[EDIT_KEY_NAME], NULL);
    const char *type = NULL;

    if (made) {
        work->created = made->record.id;
        buffer_format(&work->summary, "System %s is already there", edit_name(work, made));
        return made->role == NET_SYSTEM ||
               FAIL(work->error, "%s has that GlobalId", edit_name(work, made));
    }
    if (!name)
        return FAIL(work->error, "a system needs a name");
    if (!edit_choose(work, EDIT_KEY_TYPE, &allowed, &type))
        return false;

    /* ObjectType says what a USERDEFINED system is, and stands in for the type in IFC2X3. */
    const char *object_type = NULL;
    if (is_old_schema(work))
        object_type = type;
    else if (type && strcmp(type, "USERDEFINED") == 0)
        object_type = name;
    work->created = edit_add(
        work, is_old_schema(work) ? IFC_System : IFC_DistributionSystem,
        EDIT_FIELDS({ATTR_GlobalId, edit_string(work, work->edit->values[EDIT_KEY_GUID])},
                    {ATTR_Name, edit_string(work, name)},
                    {ATTR_Description, edit_string(work, work->edit->values[EDIT_KEY_DESCRIPTION])},
                    {ATTR_ObjectType, edit_string(work, object_type)},
                    {ATTR_PredefinedType, edit_enum(work, type)}));
    buffer_format(&work->summary, "Added system %s (" STEP_ID ")%s", name, work->created,
                  is_old_schema(work) ? "; in IFC2X3 it is valid once it has a member" : "");
    return true;
}

/* Those of the edit's nodes that are in the system, or those that are not. */
static bool sort_out(struct edit_work *work, const struct net_node *system, bool members,
                     step_id_array *ids)
{
    for (size_t i = 0; i < work->edit->others.count; i++) {
        const step_id id = work->edit->others.items[i];
        const struct net_node *node = net_node_of(work->net, id);

        if ((!node || node->role != NET_PORT) && !edit_need(work, id, NET_ELEMENT))
            return false;
        if (node && net_is_member(node, system) == members)
            ARRAY_PUSH(work->arena, ids, id);
    }
    step_ids_tidy(ids);
    return true;
}

static void leave(struct edit_work *work, const struct net_node *system,
                  const step_id_array *members)
{
    const struct net_span groups = net_bonds(system, NET_GROUPS);
    bool has_members = false;

    for (size_t i = 0; i < groups.count; i++) {
        if (groups.items[i]->head == system) {
            edit_detach(work, groups.items[i]->record.id, members);
            has_members |= step_find(work->model->file, groups.items[i]->record.id, NULL);
        }
    }
    if (!has_members && is_old_schema(work)) {
        buffer_format(&work->summary, "Removed system %s, since IFC2X3 allows no empty one. ",
                      edit_name(work, system));
        edit_expunge(work, system);
    }
    (void)edit_settle(work);
}

/* A port is assigned to one system at most. */
static void leave_other_systems(struct edit_work *work, const struct net_node *node)
{
    step_id id = node->record.id;
    net_nodes systems = {0};

    if (node->role == NET_PORT)
        net_add_assigned_systems(node, work->arena, &systems);
    net_nodes_tidy(&systems);
    for (size_t i = 0; i < systems.count && !work->has_failed; i++) {
        buffer_format(&work->summary, "Took %s out of %s. ", edit_name(work, node),
                      edit_name(work, systems.items[i]));
        leave(work, systems.items[i], &(step_id_array){&id, 1, 0});
    }
}

/* The relation that a new member goes into, or 0. A subtype would give it a factor unasked. */
static step_id plain_membership(const struct net_node *system)
{
    const struct net_span groups = net_bonds(system, NET_GROUPS);

    for (size_t i = groups.count; i > 0; i--) {
        const struct net_relation *group = groups.items[i - 1];

        if (group->head == system && group->record.class == IFC_RelAssignsToGroup)
            return group->record.id;
    }
    return 0;
}

bool edit_system_assign(struct edit_work *work)
{
    const struct net_node *system = edit_need(work, work->edit->subject, NET_SYSTEM);
    step_id_array joining = {0};

    if (!system || !sort_out(work, system, false, &joining))
        return false;
    if (joining.count == 0) {
        buffer_format(&work->summary, "They are already in %s", edit_name(work, system));
        return true;
    }
    for (size_t i = 0; i < joining.count && !work->has_failed; i++)
        leave_other_systems(work, net_node_of(work->net, joining.items[i]));
    if (work->has_failed)
        return false;

    const step_id membership = plain_membership(system);
    if (membership)
        edit_append(work, membership, ATTR_RelatedObjects, &joining);
    else
        (void)edit_add(work, IFC_RelAssignsToGroup,
                       EDIT_FIELDS({ATTR_RelatedObjects, edit_list(work, &joining)},
                                   {ATTR_RelatingGroup, edit_reference(work, system->record.id)}));
    buffer_format(&work->summary, "Assigned %s to %s",
                  net_mentions(work->net, joining.items, joining.count, work->arena),
                  edit_name(work, system));
    return true;
}

bool edit_system_unassign(struct edit_work *work)
{
    const struct net_node *system = edit_need(work, work->edit->subject, NET_SYSTEM);
    step_id_array leaving = {0};

    if (!system || !sort_out(work, system, true, &leaving))
        return false;
    const char *name = edit_name(work, system);
    if (leaving.count == 0) {
        buffer_format(&work->summary, "They are not assigned to %s", name);
        return true;
    }
    leave(work, system, &leaving);
    buffer_format(&work->summary, "Took %s out of %s",
                  net_mentions(work->net, leaving.items, leaving.count, work->arena), name);
    return true;
}
