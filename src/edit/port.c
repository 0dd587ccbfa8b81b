#include "edit/port.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "edit/port_place.h"
#include "edit/port_size.h"
#include "edit/remove.h"
#include "edit/root.h"
#include "net/copies.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/query.h"

static bool uses_nests(const struct edit_work *work)
{
    return work->model->schema->release != IFC2X3;
}

/* Parts and ports are nested by separate relations, and a new port goes after the last. */
static void give_owner(struct edit_work *work, step_id port, const struct net_node *element)
{
    const struct net_span nests = net_bonds(element, NET_NESTS);
    const char *owner = edit_reference(work, element->record.id);

    if (!uses_nests(work)) {
        (void)edit_add_root(work, IFC_RelConnectsPortToElement,
                            EDIT_FIELDS({ATTR_RelatingPort, edit_reference(work, port)},
                                        {ATTR_RelatedElement, owner}));
        return;
    }
    for (size_t i = nests.count; i > 0; i--) {
        const struct net_relation *nest = nests.items[i - 1];

        if (nest->head == element && edit_is_here(work, nest->record.id) &&
            nest->member_count > 0 && nest->members[0]->category == NET_PORT) {
            edit_append(work, nest->record.id, ATTR_RelatedObjects, &(step_id_array){&port, 1, 0});
            return;
        }
    }
    (void)edit_add_root(
        work, IFC_RelNests,
        EDIT_FIELDS({ATTR_RelatingObject, owner}, {ATTR_RelatedObjects, edit_list_of(work, port)}));
}

static bool has_predefined_type(const struct edit_work *work)
{
    return ifc_has_attribute(work->model->schema, IFC_DistributionPort, ATTR_PredefinedType);
}

static const char *number_value(const struct edit_work *work, int32_t number)
{
    return number == EDIT_NO_NUMBER ? "" : arena_format(work->arena, "IFCINTEGER(%d)", number);
}

static const struct net_node *other_with_number(const struct net_node *port,
                                                const struct net_node *element, int64_t number)
{
    for (size_t i = 0; element && i < element->ports.count; i++) {
        const struct net_node *other = element->ports.items[i];

        if (other != port && other->number == number)
            return other;
    }
    return NULL;
}

static const char *decide_number(struct edit_work *work, const struct net_node *element,
                                 const struct net_node *port, enum ifc_port_kind kind)
{
    const struct edit *edit = work->edit;

    if (edit->given & EDIT_GIVES(NUMBER))
        return number_value(work, edit->number);
    /* With no kind, IFC2X3 has no set to hold the number; a new port then goes by its order. */
    if (!port)
        return ifc_port_property_home(work->model->schema, IFC_PORT_NUMBER, kind).set
                   ? number_value(work, net_next_number(element))
                   : NULL;
    /* A new kind moves the number to that kind's set. In IFC2X3 only that records the kind. */
    if (edit->given & EDIT_GIVES(KIND) && port->number >= 0 &&
        (port->has_number || (!has_predefined_type(work) && kind != net_kind_of(port))))
        return number_value(work, port->number);
    return NULL;
}

static void note_rival(struct edit_work *work, const struct net_node *element,
                       const struct net_node *port)
{
    const int32_t number = work->edit->number;
    const struct net_node *rival =
        work->edit->given & EDIT_GIVES(NUMBER) && number != EDIT_NO_NUMBER
            ? other_with_number(port, element, number)
            : NULL;

    if (rival)
        buffer_format(&work->summary,
                      rival->has_number ? "Note: %s has number %d too. "
                                        : "Note: %s no longer goes by number %d. ",
                      NET_NODE_ID(rival), number);
}

/* If the kind changes, a ConnectionType moves to that kind's set, which must allow it too. */
static bool decide_connection_type(struct edit_work *work, const struct net_node *port,
                                   struct edit_properties *wanted)
{
    const char *given = work->edit->connection_type;
    const char *type = !given && port && work->edit->given & EDIT_GIVES(KIND)
                           ? net_connection_type(port, work->arena)
                           : given;

    if (!type)
        return true;
    const struct ifc_pset_entry home =
        ifc_port_property_home(work->model->schema, IFC_PORT_CONNECTION_TYPE, wanted->kind);
    const string_array allowed =
        home.values ? words_split_at(work->arena, home.values, ';') : (string_array){0};
    if (!given && ascii_find(type, allowed.items, allowed.count) < 0)
        return FAIL(work->error,
                    "its ConnectionType %s does not suit that kind; give connection-type= too, "
                    "empty or one of: %s",
                    type, buffer_join(work->arena, &allowed, ", "));
    if (given && wanted->kind != IFC_KIND_UNKNOWN &&
        !edit_choose(work, EDIT_KEY_CONNECTION_TYPE, &allowed, &type))
        return false;
    wanted->values[IFC_PORT_CONNECTION_TYPE] =
        *type ? arena_format(work->arena, "(IFCLABEL(%s))", edit_string(work, type)) : "";
    return true;
}

/* Whether a property goes into a set such as Pset_DistributionPortTypePipe. */
static bool uses_set_of_kind(const struct edit_work *work, const struct edit_properties *wanted)
{
    for (enum ifc_port_property which = IFC_PORT_CONNECTION_TYPE; which < IFC_PORT_PROPERTY_COUNT;
         which++) {
        const char *set = text_or(wanted->values[which], NULL)
                              ? ifc_port_property_home(work->model->schema, which, wanted->kind).set
                              : NULL;

        if (set && ascii_starts_with(set, "Pset_DistributionPortType"))
            return true;
    }
    return false;
}

/* The PredefinedType, or NULL to keep it. IFC2X3 has the kind only in the property sets' names. */
static const char *decide_kind(const struct edit_work *work, const struct net_node *port,
                               const struct edit_properties *wanted)
{
    const struct edit *edit = work->edit;
    const bool is_given = edit->given & EDIT_GIVES(KIND);
    const bool has_none =
        is_given ? edit->kind == IFC_KIND_UNKNOWN : !port || port->kind == IFC_KIND_UNKNOWN;

    if (!has_predefined_type(work))
        return NULL;
    /* The set of a kind applies only to a port whose PredefinedType is that kind. */
    if (has_none && uses_set_of_kind(work, wanted) &&
        (!port || edit->connection_type || net_kind_by_pset(port) != wanted->kind))
        return edit_enum(work, ifc_kind_names[wanted->kind]);
    return is_given ? edit_enum(work, ifc_kind_names[edit->kind]) : NULL;
}

static bool decide_system_type(struct edit_work *work, const char **text)
{
    const char *type = work->edit->system_type;
    const string_array allowed = type
                                     ? ifc_allowed_values(work->model->schema, IFC_DistributionPort,
                                                          ATTR_SystemType, work->arena)
                                     : (string_array){0};

    if (!edit_choose(work, EDIT_KEY_SYSTEM_TYPE, &allowed, &type))
        return false;
    *text = allowed.count > 0 ? edit_enum(work, type) : NULL;
    return true;
}

/* Gives port `id` all the edit's values. `port` is its node, or NULL if it is new on `element`. */
static bool write_port(struct edit_work *work, step_id id, const struct net_node *element,
                       const struct net_node *port)
{
    const struct edit *edit = work->edit;
    struct edit_properties wanted = {.kind =
                                         edit->kind ? edit->kind : edit_likely_kind(element, port)};
    const char *system_type = NULL;
    struct edit_place place;

    if (edit->kind == IFC_KIND_WIRELESS && work->model->schema->release != IFC4X3)
        return FAIL(work->error, "%s has no wireless ports; they came with IFC4X3",
                    work->model->schema->name);
    note_rival(work, element, port);
    wanted.values[IFC_PORT_NUMBER] = decide_number(work, element, port, wanted.kind);
    if (!decide_system_type(work, &system_type) || !decide_connection_type(work, port, &wanted) ||
        !edit_decide_size(work, port, &wanted) || !edit_write_place(work, element, port, &place))
        return false;

    const step_id old_placement = place.placement ? edit_placement_of(work, port) : 0;
    const struct edit_field *fields = EDIT_FIELDS(
        {ATTR_GlobalId, port ? NULL : edit_string(work, edit->guid)},
        edit_text_field(work, id, ATTR_Name, edit->name),
        edit_text_field(work, id, ATTR_Description, edit->description),
        {ATTR_ObjectPlacement, place.placement}, {ATTR_Representation, place.shape},
        {ATTR_FlowDirection,
         edit->given & EDIT_GIVES(FLOW) ? edit_enum(work, net_flow_names[edit->flow]) : NULL},
        {ATTR_PredefinedType, decide_kind(work, port, &wanted)}, {ATTR_SystemType, system_type});
    if (port) {
        edit_change(work, id, fields);
        edit_discard(work, old_placement);
    } else {
        edit_write_root(work, id, IFC_DistributionPort, fields);
        give_owner(work, id, element);
    }
    return edit_write_properties(work, id, &wanted);
}

bool edit_port_add(struct edit_work *work)
{
    const struct net_node *element = edit_need(work, work->edit->subject, NET_ELEMENT);
    const struct net_node *port = edit_made_before(work);

    if (!element)
        return false;
    if (port) {
        work->created = port->record.id;
        buffer_format(&work->summary, "%s is already there", edit_name(work, port));
        return port->category == NET_PORT ||
               FAIL(work->error, "%s has that GlobalId", edit_name(work, port));
    }
    (void)edit_owner_history(work); /* so that it stands before its first user */
    work->created = editor_new_id(work->editor, work->model->file);
    if (!write_port(work, work->created, element, NULL))
        return false;
    if (work->summary.length > 0 && edit_settle(work))
        buffer_add_text(&work->summary,
                        edit_tell_port_add(work->net,
                                           &(struct edit_entry){.created = work->created},
                                           work->arena));
    return true;
}

const char *edit_tell_port_add(const struct net *net, const struct edit_entry *entry,
                               struct arena *arena)
{
    return arena_format(arena, "Added port %s", net_mention(net, entry->created, arena));
}

bool edit_port_set(struct edit_work *work)
{
    const struct net_node *port = edit_need(work, work->edit->subject, NET_PORT);
    const struct edit_mark mark = editor_mark(work->editor);
    struct buffer values = {.arena = work->arena};

    if (!port || !write_port(work, port->record.id, port->element, port) || !edit_settle(work))
        return false;
    edit_add_values(&values, work->edit, EDIT_KEY_COUNT);
    if (work->edit->point)
        buffer_add_text(&values, " a point shape");
    buffer_format(&work->summary, "%s %s%s", edit_name(work, port),
                  editor_changed_since(work->editor, mark) ? "now has" : "already has",
                  buffer_text(&values));
    return true;
}

bool edit_set_flow(struct edit_work *work)
{
    const struct net_node *port = edit_need(work, work->edit->subject, NET_PORT);
    const enum net_flow flow = work->edit->flow;

    if (!port)
        return false;
    edit_set(work, port->record.id, ATTR_FlowDirection, edit_enum(work, net_flow_names[flow]));
    if (port->flow == flow)
        buffer_format(&work->summary, "%s is already %s", edit_name(work, port),
                      net_flow_name(flow));
    else
        buffer_format(&work->summary, "%s is now %s, and was %s", edit_name(work, port),
                      net_flow_name(flow), net_flow_name(port->flow));
    return true;
}

bool edit_port_remove(struct edit_work *work)
{
    const struct net_node *port = edit_need(work, work->edit->subject, NET_PORT);

    if (!port)
        return false;
    buffer_format(&work->summary, "Removed %s%s", port->element ? "port " : "",
                  edit_name(work, port));
    if (port->partner)
        buffer_format(&work->summary, ", and its connection to %s", edit_name(work, port->partner));

    /* Ports nested in it go too, and first, since they may be placed relative to it. */
    net_nodes doomed = net_port_tree(port, work->arena);
    if (doomed.count > 1)
        buffer_format(&work->summary, ", and the %s nested in it",
                      number_counted(work->arena, doomed.count - 1, "port"));
    while (doomed.count > 0) {
        const struct net_node *last = doomed.items[--doomed.count];
        /* A copy that stayed would take its place. */
        const step_id_array copies = net_copies_of(last, work->arena);

        for (size_t i = 0; i < copies.count; i++)
            edit_expunge(work, copies.items[i]);
        edit_expunge(work, last->record.id);
    }
    return true;
}

/* Gives whether the port is owned by the element already, in the schema's own form. */
static bool leave_other_owners(struct edit_work *work, const struct net_node *port,
                               const struct net_node *element)
{
    const enum net_bond proper = uses_nests(work) ? NET_NESTS : NET_OWNS;
    bool is_owned = false;

    for (size_t i = 0; i < port->relations.count; i++) {
        const struct net_relation *relation = port->relations.items[i];

        if ((relation->bond != NET_NESTS && relation->bond != NET_OWNS) || relation->head == port)
            continue;
        if (!is_owned && relation->bond == proper && relation->head == element)
            is_owned = true;
        else
            edit_detach_one(work, relation->record.id, port->record.id);
    }
    return is_owned;
}

bool edit_port_attach(struct edit_work *work)
{
    const struct net_node *port = edit_need(work, work->edit->subject, NET_PORT);
    const struct net_node *element = port ? edit_need(work, work->edit->object, NET_ELEMENT) : NULL;
    const struct edit_mark mark = editor_mark(work->editor);

    if (!port || !element)
        return false;
    const char *old_name = edit_name(work, port);
    const bool is_moving = port->element != element;
    const bool needs_number =
        is_moving && port->has_number && other_with_number(port, element, port->number);
    const char *number = needs_number ? number_value(work, net_next_number(element)) : NULL;

    if (is_moving)
        edit_keep_place(work, port, element);
    const bool is_owned = leave_other_owners(work, port, element);
    if (!edit_settle(work))
        return false;
    if (!is_owned)
        give_owner(work, port->record.id, element);
    if (!edit_settle(work))
        return false;
    if (number &&
        (!edit_write_properties(work, port->record.id,
                                &(struct edit_properties){.kind = edit_likely_kind(element, port),
                                                          .values[IFC_PORT_NUMBER] = number}) ||
         !edit_settle(work)))
        return false;
    if (editor_changed_since(work->editor, mark))
        buffer_format(&work->summary, "Attached %s to %s, as its port %d", old_name,
                      edit_name(work, element), port->number);
    else
        buffer_format(&work->summary, "%s already belongs to %s", old_name,
                      edit_name(work, element));
    return true;
}
