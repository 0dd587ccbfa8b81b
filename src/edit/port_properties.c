#include "edit/port_properties.h"

#include "edit/remove.h"
#include "edit/root.h"
#include "net/classes.h"
#include "net/flow.h"
#include "net/query.h"

/* What is to happen to one property. */
struct move {
    const char *value;           /* NULL where it is not to be written */
    struct ifc_pset_entry home;  /* the set and the name that the schema has for it */
    const struct net_pset *from; /* the set that is to lose the old one, or NULL */
    const struct net_pset *to;   /* the port's set that is to take it; NULL for a new set */
};

static bool is_named(const struct edit_work *work, const struct net_pset *pset, const char *name)
{
    return step_spells(ifc_value_of(work->model, pset->set.id, ATTR_Name, work->arena), name);
}

static const struct net_pset *set_named(const struct edit_work *work, struct net_span relations,
                                        const char *name)
{
    for (size_t i = 0; i < relations.count; i++) {
        for (const struct net_pset *pset = relations.items[i]->psets; pset; pset = pset->next) {
            if (is_named(work, pset, name))
                return pset;
        }
    }
    return NULL;
}

static bool has_value(const struct edit_work *work, step_id id, const char *value)
{
    struct step_record property;

    (void)step_read(work->model->file, id, work->arena, &property);
    const struct step_value now = ifc_property_value(work->model, &property);
    return !ifc_get_reference(work->model, &property, ATTR_Unit) && now.text &&
           now.length == strlen(value) && memcmp(now.text, value, now.length) == 0;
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

static step_id add_property(struct edit_work *work, enum ifc_port_property which,
                            const struct move *move)
{
    return edit_add_shared(work, class_for(which),
                           EDIT_FIELDS({ATTR_Name, edit_string(work, move->home.name)},
                                       {attribute_for(which), move->value}));
}

/* Whether a new value can simply be written over the old one. */
static bool can_overwrite(struct edit_work *work, step_id id, enum ifc_port_property which)
{
    struct step_record property;

    return ifc_read(work->model, id, class_for(which), work->arena, &property) &&
           ifc_get(work->model, &property, ATTR_EnumerationReference).kind == STEP_UNSET &&
           ifc_get(work->model, &property, ATTR_Unit).kind == STEP_UNSET &&
           !edit_is_shared(work, id);
}

static void add_set(struct edit_work *work, step_id port, const char *name, const char *description,
                    const step_id_array *properties)
{
    edit_give_set(work, port,
                  edit_add_root(work, IFC_PropertySet,
                                EDIT_FIELDS({ATTR_Name, edit_string(work, name)},
                                            {ATTR_Description, edit_string(work, description)},
                                            {ATTR_HasProperties, edit_list(work, properties)})));
}

/*
 * A set such as Pset_DistributionPortTypePipe may describe only a port of that kind. When the kind
 * changes, what has no place in the new set stays in the old one, under the name that this gives.
 * NULL for a set that may keep its name.
 */
static const char *retired_name(const struct edit_work *work, const struct net_pset *pset)
{
    static const char *const names[IFC_KIND_COUNT] = {[IFC_KIND_DUCT] = "FormerDuctPort",
                                                      [IFC_KIND_PIPE] = "FormerPipePort",
                                                      [IFC_KIND_CABLE] = "FormerCablePort"};
    const enum ifc_port_kind kind = work->edit->kind;

    if (!(work->edit->given & EDIT_GIVES(KIND)) || kind == IFC_KIND_UNKNOWN || kind == pset->kind)
        return NULL;

    /* IFC2X3 has one set for the ports of cables and of their carriers. */
    const char *home = ifc_port_property_home(work->model->schema, IFC_PORT_NUMBER, kind).set;
    return home && is_named(work, pset, home) ? NULL : names[pset->kind];
}

static bool is_touched(const struct net_pset *pset, const struct move *moves)
{
    for (size_t which = 0; which < IFC_PORT_PROPERTY_COUNT; which++) {
        if (moves[which].from == pset || moves[which].to == pset)
            return true;
    }
    return false;
}

/* Makes `ids` the properties that the set is to list. False where it lists those already. */
static bool revise_list(struct edit_work *work, const struct net_pset *pset, bool is_private,
                        const struct move *moves, step_id_array *ids)
{
    bool differs = false;

    *ids = ifc_properties_in(work->model, pset->set.id, work->arena);
    for (enum ifc_port_property which = 0; which < IFC_PORT_PROPERTY_COUNT; which++) {
        const struct move *move = &moves[which];
        const step_id old = move->from == pset ? pset->properties[which] : 0;
        size_t kept = 0;

        if (old && move->to == pset && is_private && can_overwrite(work, old, which)) {
            edit_set(work, old, attribute_for(which), move->value);
            continue;
        }
        for (size_t i = 0; i < ids->count; i++) {
            if (ids->items[i] != old)
                ids->items[kept++] = ids->items[i];
        }
        ids->count = kept;
        if (move->to == pset)
            ARRAY_PUSH(work->arena, ids, add_property(work, which, move));
        differs |= old || move->to == pset;
    }
    return differs;
}

/* A set that is the port's alone is changed. Otherwise the port leaves the relation, with copies.
 */
static void revise_relation(struct edit_work *work, step_id port,
                            const struct net_relation *relation, const struct move *moves)
{
    const struct net_pset *touched = relation->psets;

    while (touched && !is_touched(touched, moves) && !retired_name(work, touched))
        touched = touched->next;
    if (!touched)
        return;
    const bool is_private = edit_relates_one(work, relation) && !relation->psets->next &&
                            !edit_is_shared(work, touched->set.id);
    for (const struct net_pset *pset = relation->psets; pset; pset = pset->next) {
        const step_id set = pset->set.id;
        step_id_array ids;
        const bool differs = revise_list(work, pset, is_private, moves, &ids);
        const char *name = ifc_text_of(work->model, set, ATTR_Name, work->arena);
        const char *retired = retired_name(work, pset);

        if (retired && ids.count > 0)
            buffer_format(&work->summary,
                          "Note: %s does not suit that kind, so the rest of it is kept as %s. ",
                          name, retired);
        if (is_private && ids.count > 0) {
            edit_change(work, set,
                        EDIT_FIELDS({ATTR_Name, retired ? edit_string(work, retired) : NULL},
                                    {ATTR_HasProperties, differs ? edit_list(work, &ids) : NULL}));
            return;
        }
        if (!differs && !retired)
            edit_give_set(work, port, set);
        else if (ids.count > 0)
            add_set(work, port, retired ? retired : name,
                    ifc_text_of(work->model, set, ATTR_Description, work->arena), &ids);
    }
    edit_detach_one(work, relation->record.id, port);
}

/* Writes the properties that none of the port's sets can take, with one new set for each home. */
static void add_new_sets(struct edit_work *work, step_id port, struct move *moves)
{
    for (enum ifc_port_property first = 0; first < IFC_PORT_PROPERTY_COUNT; first++) {
        step_id properties[IFC_PORT_PROPERTY_COUNT];
        size_t count = 0;

        if (!moves[first].value || moves[first].to)
            continue;
        for (enum ifc_port_property which = first; which < IFC_PORT_PROPERTY_COUNT; which++) {
            if (moves[which].value && !moves[which].to &&
                strcmp(moves[which].home.set, moves[first].home.set) == 0) {
                properties[count++] = add_property(work, which, &moves[which]);
                moves[which].value = NULL;
            }
        }
        add_set(work, port, moves[first].home.set, NULL, &(step_id_array){properties, count, 0});
    }
}

bool edit_write_properties(struct edit_work *work, step_id id, const struct edit_properties *wanted)
{
    const struct net_node *port = net_node_of(work->net, id);
    const struct net_span relations = port ? net_bonds(port, NET_DESCRIBES) : (struct net_span){0};
    struct move moves[IFC_PORT_PROPERTY_COUNT] = {0};

    for (enum ifc_port_property which = 0; which < IFC_PORT_PROPERTY_COUNT; which++) {
        const char *value = wanted->values[which];
        struct move *move = &moves[which];

        move->from = port && value ? net_pset_with(port, which) : NULL;
        if (!value || !*value)
            continue;
        move->home = ifc_port_property_home(work->model->schema, which, wanted->kind);
        if (!move->home.set)
            return FAIL(work->error,
                        "the property set for %s depends on the port's kind; give kind=duct, pipe, "
                        "cable or cablecarrier",
                        ifc_port_property_name(which));
        const bool is_at_home = move->from && is_named(work, move->from, move->home.set);
        move->value = value;
        move->to = is_at_home ? move->from : set_named(work, relations, move->home.set);
        if (is_at_home && has_value(work, move->from->properties[which], value))
            *move = (struct move){0};
    }
    for (size_t i = 0; i < relations.count; i++)
        revise_relation(work, id, relations.items[i], moves);
    add_new_sets(work, id, moves);
    for (size_t which = 0; which < IFC_PORT_PROPERTY_COUNT; which++) {
        if (moves[which].from)
            edit_discard(work, moves[which].from->properties[which]);
    }
    return true;
}

enum ifc_port_kind edit_likely_kind(const struct net_node *element, const struct net_node *port)
{
    enum { MOST_ASKED = 16 };
    enum ifc_port_kind kind = port ? net_medium_at(port).kind : element->kind;

    if (kind != IFC_KIND_UNKNOWN || !element)
        return kind;
    for (size_t i = 0; i < element->ports.count && i < MOST_ASKED; i++) {
        const enum ifc_port_kind other = net_medium_at(element->ports.items[i]).kind;

        if (other != IFC_KIND_UNKNOWN && kind != IFC_KIND_UNKNOWN && other != kind)
            return IFC_KIND_UNKNOWN;
        kind = other != IFC_KIND_UNKNOWN ? other : kind;
    }
    if (kind != IFC_KIND_UNKNOWN)
        return kind;
    const struct net_class class = net_class_of(element);
    return (enum ifc_port_kind)(class.kind ? class.kind : class.usual_kind);
}
