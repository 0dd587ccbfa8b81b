#include "edit/system.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "edit/remove.h"
#include "edit/root.h"
#include "net/copies.h"
#include "net/id.h"
#include "net/label.h"
#include "net/query.h"
#include "net/systems.h"
#include "step/uses.h"

/* IFC2X3 has only IfcSystem, which must have exactly one relation that lists its members. */
static bool is_old_schema(const struct edit_work *work)
{
    return !work->model->schema->entities[IFC_DistributionSystem].is_native;
}

static string_array allowed_types(const struct edit_work *work)
{
    return ifc_allowed_values(
        &ifc_schemas[is_old_schema(work) ? IFC4 : work->model->schema->release],
        IFC_DistributionSystem, ATTR_PredefinedType, work->arena);
}

/* `values` gives its GlobalId, name, description and type. */
static step_id add_system(struct edit_work *work, const struct edit *values)
{
    /* ObjectType says what a USERDEFINED system is, and stands in for the type in IFC2X3. */
    const char *object_type = NULL;

    if (is_old_schema(work))
        object_type = values->type;
    else if (values->type && strcmp(values->type, "USERDEFINED") == 0)
        object_type = values->name;
    return edit_add_root(work, is_old_schema(work) ? IFC_System : IFC_DistributionSystem,
                         EDIT_FIELDS({ATTR_GlobalId, edit_string(work, values->guid)},
                                     {ATTR_Name, edit_string(work, values->name)},
                                     {ATTR_Description, edit_string(work, values->description)},
                                     {ATTR_ObjectType, edit_string(work, object_type)},
                                     {ATTR_PredefinedType, edit_enum(work, values->type)}));
}

bool edit_system_add(struct edit_work *work)
{
    const string_array allowed = allowed_types(work);
    const struct net_node *made = edit_made_before(work);
    const char *name = text_or(work->edit->name, NULL);
    struct edit values = *work->edit;

    if (made) {
        work->created = made->record.id;
        buffer_format(&work->summary, "System %s is already there", edit_name(work, made));
        return made->category == NET_SYSTEM ||
               FAIL(work->error, "%s has that GlobalId", edit_name(work, made));
    }
    if (!name)
        return FAIL(work->error, "a system needs a name");
    if (!edit_choose(work, EDIT_KEY_TYPE, &allowed, &values.type))
        return false;
    work->created = add_system(work, &values);
    buffer_format(&work->summary, "Added system %s (%s)%s", name, NET_ID(work->net, work->created),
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

        if ((!node || (node->category != NET_PORT && node->category != NET_SYSTEM)) &&
            !edit_need(work, id, NET_ELEMENT))
            return false;
        if (node && net_is_member(node, system) == members)
            ARRAY_PUSH(work->arena, ids, id);
    }
    step_ids_tidy(ids);
    return true;
}

/* The relations that list a system's members, with those that the graph hides as repeats. */
static step_id_array memberships_of(const struct edit_work *work, const struct net_node *system)
{
    const struct net_span groups = net_bonds(system, NET_GROUPS);
    const step_id_array users = edit_users_of_copies(work, system);
    step_id_array ids = {0};

    for (size_t i = 0; i < groups.count; i++) {
        if (groups.items[i]->head == system)
            ARRAY_PUSH(work->arena, &ids, groups.items[i]->record.id);
    }
    for (size_t i = 0; i < users.count; i++) {
        const step_id id = users.items[i];
        const struct step_value group =
            ifc_value_of(net_model_with(work->net, id), id, ATTR_RelatingGroup, work->arena);

        if (!net_relation_of(work->net, id) &&
            net_node_of(work->net, step_reference(group)) == system)
            ARRAY_PUSH(work->arena, &ids, id);
    }
    return ids;
}

/* `id` is the system's in one of its files. */
static void remove_if_emptied(struct edit_work *work, step_id id, const step_id_array *memberships)
{
    bool had_members = false;

    edit_turn_to(work, id);
    for (size_t i = 0; i < memberships->count; i++) {
        if (step_find(work->model->file, memberships->items[i], NULL))
            return;
        had_members |= edit_is_here(work, memberships->items[i]);
    }
    if (had_members && is_old_schema(work)) {
        const bool is_building = work->net->file_count > 1;

        buffer_format(&work->summary, "Removed system %s%s%s, since IFC2X3 allows no empty one. ",
                      net_mention(work->net, id, work->arena), is_building ? " from the file " : "",
                      is_building ? work->model->stem : "");
        edit_expunge(work, id);
    }
}

static void leave(struct edit_work *work, const struct net_node *system,
                  const step_id_array *members)
{
    const step_id_array memberships = memberships_of(work, system);
    const step_id_array copies = net_copies_of(system, work->arena);

    for (size_t i = 0; i < memberships.count; i++)
        edit_detach(work, memberships.items[i], members);
    /* A subsystem may belong to it by aggregation instead. */
    for (size_t i = 0; i < system->relations.count; i++) {
        const struct net_relation *relation = system->relations.items[i];

        if (relation->head == system &&
            (relation->bond == NET_AGGREGATES || relation->bond == NET_NESTS))
            edit_detach(work, relation->record.id, members);
    }
    for (size_t i = 0; i < copies.count; i++)
        remove_if_emptied(work, copies.items[i], &memberships);
    remove_if_emptied(work, system->record.id, &memberships);
    (void)edit_settle(work);
}

/* A port is assigned to one system at most. All that leave one system do so in one change. */
static void leave_other_systems(struct edit_work *work, const step_id_array *joining)
{
    struct multimap ports_of = {0};
    net_nodes systems = {0};

    for (size_t i = 0; i < joining->count; i++) {
        const struct net_node *node = net_node_of(work->net, joining->items[i]);
        const size_t known = systems.count;

        if (node->category == NET_PORT)
            net_add_assigned_systems(node, work->arena, &systems);
        for (size_t j = known; j < systems.count; j++)
            multimap_add(work->arena, &ports_of, systems.items[j]->record.id, node->record.id);
    }
    net_nodes_tidy(&systems);
    for (size_t i = 0; i < systems.count && !work->has_failed; i++) {
        struct multimap_walk walk = multimap_find(&ports_of, systems.items[i]->record.id);
        step_id_array ports = {0};

        for (step_id port = 0; multimap_next(&walk, &port);)
            ARRAY_PUSH(work->arena, &ports, port);
        step_ids_tidy(&ports);
        buffer_format(&work->summary, "Took %s out of %s. ",
                      net_mentions(work->net, ports.items, ports.count, work->arena),
                      edit_name(work, systems.items[i]));
        leave(work, systems.items[i], &ports);
    }
}

static bool is_within(const struct edit_work *work, const struct net_node *inner,
                      const struct net_node *outer)
{
    const net_nodes above = net_systems_of(inner, work->arena);

    return inner == outer || net_nodes_overlap(&above, &(net_nodes){&outer, 1, 0});
}

static bool check_no_ring(struct edit_work *work, const struct net_node *system,
                          const step_id_array *joining)
{
    for (size_t i = 0; i < joining->count; i++) {
        const struct net_node *node = net_node_of(work->net, joining->items[i]);

        if (node->category == NET_SYSTEM && is_within(work, system, node))
            return FAIL(work->error, "%s cannot be put into %s: a system cannot contain itself",
                        edit_name(work, node), edit_name(work, system));
    }
    return true;
}

/* Another system of the same type that the element is in; a parent or a subsystem is no rival. */
static const struct net_node *rival_system(const struct edit_work *work,
                                           const struct net_node *element,
                                           const struct net_node *system)
{
    const net_nodes systems = net_own_systems_of(element, work->arena);

    for (size_t i = 0; i < systems.count; i++) {
        const struct net_node *other = systems.items[i];

        if (other->system_type == system->system_type && !is_within(work, other, system) &&
            !is_within(work, system, other))
            return other;
    }
    return NULL;
}

/* A port of another SystemType. Of an element, one such port, if all of its ports are such. */
static const struct net_node *foreign_port(const struct net_node *node,
                                           const struct net_node *system)
{
    const net_nodes ports = net_ports_at(&node);

    for (size_t i = 0; i < ports.count; i++) {
        if (!ports.items[i]->system_type || ports.items[i]->system_type == system->system_type)
            return NULL;
    }
    return ports.count > 0 ? ports.items[0] : NULL;
}

static const char *type_of(const struct edit_work *work, const struct net_node *node)
{
    return text_or(net_text(work->net, &node->record,
                            node->category == NET_PORT ? ATTR_SystemType : ATTR_PredefinedType,
                            work->arena),
                   "");
}

/* What IFC advises against, but a user may mean. Each cause is told once, with its first case. */
static const char *warnings_for(const struct edit_work *work, const struct net_node *system,
                                const step_id_array *joining)
{
    const struct net_node *rival = NULL;
    const struct net_node *port = NULL;
    step_id_array doubled = {0};
    size_t foreign = 0;
    struct buffer text = {.arena = work->arena};

    for (size_t i = 0; system->system_type && i < joining->count; i++) {
        const struct net_node *node = net_node_of(work->net, joining->items[i]);
        const struct net_node *other =
            node->category == NET_ELEMENT ? rival_system(work, node, system) : NULL;

        if (other)
            ARRAY_PUSH(work->arena, &doubled, node->record.id);
        rival = rival ? rival : other;
        port = port ? port : foreign_port(node, system);
        foreign += foreign_port(node, system) != NULL;
    }
    if (rival)
        buffer_format(
            &text,
            ". Warning: %s %s now in a second %s system, besides %s%s; IFC allows one of each type",
            net_mentions(work->net, doubled.items, doubled.count, work->arena),
            doubled.count > 1 ? "are" : "is", type_of(work, system), edit_name(work, rival),
            doubled.count > 1 ? " or another" : "");
    if (port)
        buffer_format(&text, ". Warning: %s is a %s port, but the system is %s",
                      edit_name(work, port), type_of(work, port), type_of(work, system));
    if (foreign > 1)
        buffer_format(&text, "; %zu more are of another type too", foreign - 1);
    return buffer_text(&text);
}

/* The relation that a new member goes into, or 0. A subtype would give it a factor unasked. */
static step_id plain_membership(const struct edit_work *work, const step_id_array *memberships)
{
    for (size_t i = memberships->count; i > 0; i--) {
        ifc_class class = IFC_UNKNOWN;

        if (step_find(work->model->file, memberships->items[i - 1], &class) &&
            class == IFC_RelAssignsToGroup)
            return memberships->items[i - 1];
    }
    return 0;
}

/* What a system has that add_system writes, as far as the edit's file allows it. */
static struct edit values_of(const struct edit_work *work, const struct net_node *system)
{
    const struct net_record *record = &system->record;
    const string_array allowed = allowed_types(work);
    const char *type = text_or(net_text(work->net, record, ATTR_PredefinedType, work->arena),
                               net_text(work->net, record, ATTR_ObjectType, work->arena));
    const int place = ascii_find(text_or(type, ""), allowed.items, allowed.count);

    return (struct edit){.guid = net_text(work->net, record, ATTR_GlobalId, work->arena),
                         .name = net_text(work->net, record, ATTR_Name, work->arena),
                         .description = net_text(work->net, record, ATTR_Description, work->arena),
                         .type = place >= 0 ? allowed.items[place] : NULL};
}

/*
 * `system add` cannot know where the members will be. If the first of them are all in other files,
 * the system moves to them, and leaves no empty one behind. Gives the node that it then is.
 */
static const struct net_node *follow_members(struct edit_work *work, const struct net_node *system,
                                             const step_id_array *joining)
{
    const step_id id = system->record.id;

    for (size_t i = 0; i < joining->count; i++) {
        if (step_prefix_of(joining->items[i]) == step_prefix_of(id))
            return system;
    }
    if (system->record.has_copies || !edit_has_made(work, id) ||
        step_use_count(editor_file_with(work->editor, id), id, work->arena) > 0)
        return system;
    edit_turn_to(work, joining->items[0]);
    const struct edit values = values_of(work, system);
    const step_id moved = add_system(work, &values);
    edit_delete(work, id);
    return edit_settle(work) ? net_node_of(work->net, moved) : NULL;
}

/* Each file lists its own members, and gets a copy of the system if it has none. */
static void join(struct edit_work *work, const struct net_node *system,
                 const step_id_array *joining)
{
    const step_id_array memberships = memberships_of(work, system);

    for (size_t first = 0; first < joining->count;) {
        step_id_array members = {joining->items + first, 0, 0};

        edit_turn_to(work, joining->items[first]);
        for (; first < joining->count && edit_is_here(work, joining->items[first]); first++)
            members.count++;
        const step_id membership = plain_membership(work, &memberships);
        if (membership) {
            edit_append(work, membership, ATTR_RelatedObjects, &members);
            continue;
        }
        step_id group = edit_id_here(work, system->record.id);
        if (!group) {
            const struct edit values = values_of(work, system);

            group = add_system(work, &values);
        }
        (void)edit_add_root(work, IFC_RelAssignsToGroup,
                            EDIT_FIELDS({ATTR_RelatedObjects, edit_list(work, &members)},
                                        {ATTR_RelatingGroup, edit_reference(work, group)}));
    }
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
    if (!check_no_ring(work, system, &joining))
        return false;
    const char *warnings = warnings_for(work, system, &joining);
    leave_other_systems(work, &joining);
    system = work->has_failed ? NULL : follow_members(work, system, &joining);
    if (!system)
        return false;
    join(work, system, &joining);
    buffer_format(&work->summary, "Assigned %s to %s%s",
                  net_mentions(work->net, joining.items, joining.count, work->arena),
                  edit_name(work, system), warnings);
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
