/* A port's number, connection type and size. What other ports share is copied, never changed. */
#include "edit/verbs.h"

#include "base/text.h"
#include "net/classes.h"
#include "net/flow.h"
#include "net/query.h"
#include "step/uses.h"

/* One of a port's property sets, and the relation that gives it. */
struct holding {
    const struct net_relation *relation;
    const struct net_pset *pset;
};

static bool is_named(const struct edit_work *work, const struct net_pset *pset, const char *name)
{
    return name &&
           step_spells(ifc_value_of(work->model, pset->set.id, ATTR_Name, work->arena), name);
}

/* The port's first set with this property; for IFC_PORT_PROPERTY_COUNT, with this Name. */
static struct holding find_set(const struct edit_work *work, const struct net_node *port,
                               enum ifc_port_property which, const char *name)
{
    const struct net_span span = net_bonds(port, NET_DESCRIBES);

    for (size_t i = 0; i < span.count; i++) {
        for (const struct net_pset *pset = span.items[i]->psets; pset; pset = pset->next) {
            if (which == IFC_PORT_PROPERTY_COUNT ? is_named(work, pset, name)
                                                 : pset->properties[which] != 0)
                return (struct holding){span.items[i], pset};
        }
    }
    return (struct holding){0};
}

static void describe(struct edit_work *work, const struct net_node *port, step_id set)
{
    (void)edit_add(work, IFC_RelDefinesByProperties,
                   EDIT_FIELDS({ATTR_RelatedObjects, edit_list_of(work, port->record.id)},
                               {ATTR_RelatingPropertyDefinition, edit_reference(work, set)}));
}

static bool is_shared(struct edit_work *work, step_id id)
{
    return step_use_count(work->model->file, id, work->arena) > 1;
}

/* Gives a set with the same contents that only this port has. */
static step_id make_private(struct edit_work *work, const struct net_node *port,
                            struct holding holding)
{
    const step_id set = holding.pset->set.id;

    /* A port that this very edit made shares nothing, and asking would read the whole file. */
    if (port->record.id == work->created ||
        (holding.relation->member_count == 1 && !holding.relation->psets->next &&
         !is_shared(work, set)))
        return set;
    const step_id_array properties = ifc_properties_in(work->model, set, work->arena);
    const step_id copy = edit_add(
        work, IFC_PropertySet,
        EDIT_FIELDS(
            {ATTR_Name, edit_string(work, ifc_text_of(work->model, set, ATTR_Name, work->arena))},
            {ATTR_Description,
             edit_string(work, ifc_text_of(work->model, set, ATTR_Description, work->arena))},
            {ATTR_HasProperties, edit_list(work, &properties)}));
    for (const struct net_pset *pset = holding.relation->psets; pset; pset = pset->next)
        describe(work, port, pset == holding.pset ? copy : pset->set.id);
    edit_detach_one(work, holding.relation->record.id, port->record.id);
    return copy;
}

static ifc_class class_for(enum ifc_port_property which)
{
    return which == IFC_PORT_CONNECTION_TYPE ? IFC_PropertyEnumeratedValue
                                             : IFC_PropertySingleValue;
}

static enum ifc_attribute_name attribute_for(enum ifc_port_property which)
{
    return which == IFC_PORT_CONNECTION_TYPE ? ATTR_EnumerationValues : ATTR_NominalValue;
}

static step_id add_property(struct edit_work *work, enum ifc_port_property which, const char *name,
                            const char *value)
{
    return edit_add(
        work, class_for(which),
        EDIT_FIELDS({ATTR_Name, edit_string(work, name)}, {attribute_for(which), value}));
}

static void change(struct edit_work *work, const struct net_node *port, struct holding holding,
                   enum ifc_port_property which, const char *value)
{
    const step_id old = holding.pset->properties[which];
    struct step_record property;
    const bool is_plain =
        ifc_read(work->model, old, class_for(which), work->arena, &property) &&
        ifc_get(work->model, &property, ATTR_EnumerationReference).kind == STEP_UNSET &&
        ifc_get(work->model, &property, ATTR_Unit).kind == STEP_UNSET;
    const struct step_value now = ifc_property_value(work->model, &property);

    if (!ifc_get_reference(work->model, &property, ATTR_Unit) && now.length == strlen(value) &&
        now.text && memcmp(now.text, value, now.length) == 0)
        return;
    const step_id set = make_private(work, port, holding);
    if (is_plain && !is_shared(work, old)) {
        edit_set(work, old, attribute_for(which), value);
        return;
    }
    step_id fresh = add_property(
        work, which, ifc_get_text(work->model, &property, ATTR_Name, work->arena), value);
    edit_append(work, set, ATTR_HasProperties, &(step_id_array){&fresh, 1, 0});
    edit_detach_one(work, set, old);
    edit_discard(work, old);
}

static void drop(struct edit_work *work, const struct net_node *port, struct holding holding,
                 enum ifc_port_property which)
{
    const step_id old = holding.pset->properties[which];

    if (ifc_properties_in(work->model, holding.pset->set.id, work->arena).count > 1) {
        edit_detach_one(work, make_private(work, port, holding), old);
        edit_discard(work, old);
        return;
    }
    for (const struct net_pset *pset = holding.relation->psets; pset; pset = pset->next) {
        if (pset != holding.pset)
            describe(work, port, pset->set.id);
    }
    edit_detach_one(work, holding.relation->record.id, port->record.id);
}

static void insert(struct edit_work *work, const struct net_node *port,
                   enum ifc_port_property which, struct ifc_pset_entry home, const char *value)
{
    const struct holding holding = find_set(work, port, IFC_PORT_PROPERTY_COUNT, home.set);
    step_id property = add_property(work, which, home.name, value);

    if (holding.pset)
        edit_append(work, make_private(work, port, holding), ATTR_HasProperties,
                    &(step_id_array){&property, 1, 0});
    else
        describe(work, port,
                 edit_add(work, IFC_PropertySet,
                          EDIT_FIELDS({ATTR_Name, edit_string(work, home.set)},
                                      {ATTR_HasProperties, edit_list_of(work, property)})));
}

bool edit_write_property(struct edit_work *work, const struct net_node *port,
                         enum ifc_port_property which, enum ifc_port_kind kind, const char *value)
{
    const struct ifc_pset_entry home = ifc_port_property_home(work->model->schema, which, kind);

    if (!edit_settle(work))
        return false;
    if (value && !home.set)
        return FAIL(work->error,
                    "the property set for %s depends on the port's kind; give kind=duct, pipe, "
                    "cable or cablecarrier",
                    ifc_port_property_name(which));
    const struct holding holding = find_set(work, port, which, NULL);
    if (value && holding.pset && is_named(work, holding.pset, home.set)) {
        change(work, port, holding, which, value);
        return edit_settle(work);
    }
    if (holding.pset)
        drop(work, port, holding, which);
    if (value && edit_settle(work))
        insert(work, port, which, home, value);
    return edit_settle(work);
}

static enum ifc_port_kind evident_kind(const struct net_node *port)
{
    return net_medium_between(port, port->partner).kind;
}

enum ifc_port_kind edit_likely_kind(const struct net_node *port)
{
    enum { MOST_ASKED = 16 };
    const struct net_node *element = port->element;
    enum ifc_port_kind kind = evident_kind(port);

    if (kind != IFC_KIND_UNKNOWN || !element)
        return kind;
    for (size_t i = 0; i < element->ports.count && i < MOST_ASKED; i++) {
        const enum ifc_port_kind other = evident_kind(element->ports.items[i]);

        if (other != IFC_KIND_UNKNOWN && kind != IFC_KIND_UNKNOWN && other != kind)
            return IFC_KIND_UNKNOWN;
        kind = other != IFC_KIND_UNKNOWN ? other : kind;
    }
    if (kind != IFC_KIND_UNKNOWN)
        return kind;
    const struct net_class class = net_class_of(element);
    return (enum ifc_port_kind)(class.kind ? class.kind : class.usual_kind);
}
