#include "edit/verbs.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "edit/port_size.h"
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
        (void)edit_add(work, IFC_RelConnectsPortToElement,
                       EDIT_FIELDS({ATTR_RelatingPort, edit_reference(work, port)},
                                   {ATTR_RelatedElement, owner}));
        return;
    }
    for (size_t i = nests.count; i > 0; i--) {
        const struct net_relation *nest = nests.items[i - 1];

        if (nest->head == element && nest->member_count > 0 &&
            nest->members[0]->category == NET_PORT) {
            edit_append(work, nest->record.id, ATTR_RelatedObjects, &(step_id_array){&port, 1, 0});
            return;
        }
    }
    (void)edit_add(
        work, IFC_RelNests,
        EDIT_FIELDS({ATTR_RelatingObject, owner}, {ATTR_RelatedObjects, edit_list_of(work, port)}));
}

static bool has_predefined_type(const struct edit_work *work)
{
    return ifc_has_attribute(work->model->schema, IFC_DistributionPort, ATTR_PredefinedType);
}

/* Sets `kind` to the given or the likely kind. IFC2X3 has it only in the property sets' names. */
static bool write_kind(struct edit_work *work, const struct net_node *port,
                       enum ifc_port_kind *kind)
{
    const char *given = work->edit->values[EDIT_KEY_KIND];
    const int place = given ? ascii_find(given, ifc_kind_names, IFC_KIND_COUNT) : -1;

    if (given && *given && place < 0)
        return FAIL(work->error,
                    "kind '%s' is not allowed; give duct, pipe, cable or cablecarrier, or in "
                    "IFC4X3 wireless",
                    given);
    if (place == IFC_KIND_WIRELESS && work->model->schema->release != IFC4X3)
        return FAIL(work->error, "%s has no wireless ports; they came with IFC4X3",
                    work->model->schema->name);
    if (given && has_predefined_type(work))
        edit_set(work, port->record.id, ATTR_PredefinedType,
                 edit_enum(work, place < 0 ? NULL : ifc_kind_names[place]));
    *kind = place < 0 ? edit_likely_kind(port) : (enum ifc_port_kind)place;
    return true;
}

static bool write_system_type(struct edit_work *work, const struct net_node *port)
{
    const string_array allowed =
        ifc_allowed_values(work->model->schema, IFC_DistributionPort, ATTR_SystemType, work->arena);
    const char *type = NULL;

    if (!edit_choose(work, EDIT_KEY_SYSTEM_TYPE, &allowed, &type))
        return false;
    if (type && allowed.count > 0)
        edit_set(work, port->record.id, ATTR_SystemType, edit_enum(work, type));
    return true;
}

static bool write_number(struct edit_work *work, const struct net_node *port,
                         enum ifc_port_kind kind, uint64_t number)
{
    return edit_write_property(work, port, IFC_PORT_NUMBER, kind,
                               arena_format(work->arena, "IFCINTEGER(%" PRIu64 ")", number));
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

static bool write_given_number(struct edit_work *work, const struct net_node *port,
                               enum ifc_port_kind kind)
{
    const char *given = work->edit->values[EDIT_KEY_NUMBER];
    uint64_t number = 0;

    /* A new kind moves the number to that kind's set. In IFC2X3 only that records the kind. */
    if (!given && work->edit->values[EDIT_KEY_KIND] && port->number >= 0 &&
        (port->has_number || (!has_predefined_type(work) && kind != net_kind_of(port))))
        return write_number(work, port, kind, (uint64_t)port->number);
    if (!given)
        return true;
    if (!*given)
        return edit_write_property(work, port, IFC_PORT_NUMBER, kind, NULL);
    if (!number_parse_whole(given, &number) || number > NET_HIGHEST_NUMBER)
        return FAIL(work->error, "number '%s' is not allowed; give a whole number from 0 to %d",
                    given, NET_HIGHEST_NUMBER);
    const struct net_node *rival = other_with_number(port, port->element, (int64_t)number);
    if (rival)
        buffer_format(&work->summary,
                      rival->has_number ? "Note: " STEP_ID " has number %s too. "
                                        : "Note: " STEP_ID " no longer goes by number %s. ",
                      rival->record.id, given);
    return write_number(work, port, kind, number);
}

/* If the kind changes, a ConnectionType moves to that kind's set, which must allow it too. */
static bool write_connection_type(struct edit_work *work, const struct net_node *port,
                                  enum ifc_port_kind kind)
{
    const struct ifc_pset_entry home =
        ifc_port_property_home(work->model->schema, IFC_PORT_CONNECTION_TYPE, kind);
    const string_array allowed =
        home.values ? words_split_at(work->arena, home.values, ';') : (string_array){0};
    const char *type = work->edit->values[EDIT_KEY_CONNECTION_TYPE];

    if (!type && work->edit->values[EDIT_KEY_KIND]) {
        type = net_connection_type(port, work->arena);
        if (type && ascii_find(type, allowed.items, allowed.count) < 0)
            return FAIL(work->error,
                        "its ConnectionType %s does not suit that kind; give connection-type= too, "
                        "empty or one of: %s",
                        type, buffer_join(work->arena, &allowed, ", "));
    } else if (kind != IFC_KIND_UNKNOWN &&
               !edit_choose(work, EDIT_KEY_CONNECTION_TYPE, &allowed, &type)) {
        return false;
    }
    return !type ||
           edit_write_property(
               work, port, IFC_PORT_CONNECTION_TYPE, kind,
               *type ? arena_format(work->arena, "(IFCLABEL(%s))", edit_string(work, type)) : NULL);
}

/* Pset_DistributionPortTypePipe applies only to a port whose PredefinedType is PIPE, and so on. */
static void match_kind_to_pset(struct edit_work *work, const struct net_node *port)
{
    const enum ifc_port_kind kind = net_kind_by_pset(port);

    if (kind != IFC_KIND_UNKNOWN && port->kind == IFC_KIND_UNKNOWN && has_predefined_type(work))
        edit_set(work, port->record.id, ATTR_PredefinedType, edit_enum(work, ifc_kind_names[kind]));
}

static bool write_values(struct edit_work *work, const struct net_node *port,
                         enum ifc_port_kind *kind)
{
    const enum ifc_port_kind kind_before = net_kind_by_pset(port);

    edit_set_string(work, port->record.id, ATTR_Name, EDIT_KEY_NAME);
    edit_set_string(work, port->record.id, ATTR_Description, EDIT_KEY_DESCRIPTION);
    if (!edit_write_flow(work, port) || !write_kind(work, port, kind) ||
        !write_system_type(work, port) || !edit_write_place(work, port) ||
        !write_given_number(work, port, *kind) || !write_connection_type(work, port, *kind) ||
        !edit_write_size(work, port, *kind) || !edit_settle(work))
        return false;
    if (net_kind_by_pset(port) != kind_before || work->edit->values[EDIT_KEY_CONNECTION_TYPE])
        match_kind_to_pset(work, port);
    return edit_settle(work);
}

bool edit_port_add(struct edit_work *work)
{
    const struct net_node *element = edit_need(work, work->edit->subject, NET_ELEMENT);
    const struct net_node *port = edit_made_before(work);
    enum ifc_port_kind kind = IFC_KIND_UNKNOWN;

    if (!element)
        return false;
    if (port) {
        work->created = port->record.id;
        buffer_format(&work->summary, "%s is already there", edit_name(work, port));
        return port->category == NET_PORT ||
               FAIL(work->error, "%s has that GlobalId", edit_name(work, port));
    }
    const int32_t number = net_next_number(element);
    work->created = edit_add(
        work, IFC_DistributionPort,
        EDIT_FIELDS({ATTR_GlobalId, edit_string(work, work->edit->values[EDIT_KEY_GUID])}));
    give_owner(work, work->created, element);
    port = edit_settle(work) ? net_node_of(work->net, work->created) : NULL;
    if (!port || !write_values(work, port, &kind))
        return false;

    /* With no kind, IFC2X3 has no set to hold the number; the port then goes by its order. */
    if (!work->edit->values[EDIT_KEY_NUMBER] &&
        ifc_port_property_home(work->model->schema, IFC_PORT_NUMBER, kind).set &&
        !write_number(work, port, kind, (uint64_t)number))
        return false;
    buffer_format(&work->summary, "Added port %s", edit_name(work, port));
    return true;
}

bool edit_port_set(struct edit_work *work)
{
    const struct net_node *port = edit_need(work, work->edit->subject, NET_PORT);
    const struct edit_mark mark = editor_mark(work->editor);
    struct buffer values = {.arena = work->arena};
    enum ifc_port_kind kind = IFC_KIND_UNKNOWN;

    if (!port || !write_values(work, port, &kind))
        return false;
    for (enum edit_key key = 0; key < EDIT_KEY_COUNT; key++) {
        if (work->edit->values[key])
            buffer_format(&values, " %s=%s", edit_key_names[key],
                          words_quote(work->arena, work->edit->values[key]));
    }
    if (work->edit->point)
        buffer_add_text(&values, " a point shape");
    buffer_format(&work->summary, "%s %s%s", edit_name(work, port),
                  editor_changed_since(work->editor, mark) ? "now has" : "already has",
                  buffer_text(&values));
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
    while (doomed.count > 0)
        edit_expunge(work, doomed.items[--doomed.count]);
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
    const int32_t number = net_next_number(element);

    if (is_moving)
        edit_keep_place(work, port, element);
    const bool is_owned = leave_other_owners(work, port, element);
    if (!edit_settle(work))
        return false;
    if (!is_owned)
        give_owner(work, port->record.id, element);
    if (!edit_settle(work) ||
        (needs_number && !write_number(work, port, edit_likely_kind(port), (uint64_t)number)))
        return false;
    if (editor_changed_since(work->editor, mark))
        buffer_format(&work->summary, "Attached %s to %s, as its port %d", old_name,
                      edit_name(work, element), port->number);
    else
        buffer_format(&work->summary, "%s already belongs to %s", old_name,
                      edit_name(work, element));
    return true;
}
