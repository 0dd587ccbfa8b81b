#include "net/read_relation.h"

#include "net/copies.h"
#include "step/uses.h"

struct end {
    enum ifc_attribute_name attribute;
    ifc_class class;
};

/* Which attributes of a relation name its head and its members. */
struct form {
    ifc_class class;
    enum net_bond bond;
    struct end head;
    struct end members;
    struct end realizers;
};

static const struct form forms[] = {
    {IFC_RelDefinesByProperties,
     NET_DESCRIBES,
     {0},
     {ATTR_RelatedObjects, IFC_ObjectDefinition},
     {0}},
    {IFC_RelConnectsPorts,
     NET_JOINS,
     {ATTR_RelatingPort, IFC_Port},
     {ATTR_RelatedPort, IFC_Port},
     {ATTR_RealizingElement, IFC_Element}},
    {IFC_RelNests,
     NET_NESTS,
     {ATTR_RelatingObject, IFC_ObjectDefinition},
     {ATTR_RelatedObjects, IFC_ObjectDefinition},
     {0}},
    {IFC_RelConnectsPortToElement,
     NET_OWNS,
     {ATTR_RelatedElement, IFC_Element},
     {ATTR_RelatingPort, IFC_Port},
     {0}},
    {IFC_RelAggregates,
     NET_AGGREGATES,
     {ATTR_RelatingObject, IFC_ObjectDefinition},
     {ATTR_RelatedObjects, IFC_ObjectDefinition},
     {0}},
    {IFC_RelConnectsElements,
     NET_LINKS,
     {ATTR_RelatingElement, IFC_Element},
     {ATTR_RelatedElement, IFC_Element},
     {ATTR_RealizingElements, IFC_Element}},
    {IFC_RelDefinesByType,
     NET_TYPES,
     {ATTR_RelatingType, IFC_TypeObject},
     {ATTR_RelatedObjects, IFC_ObjectDefinition},
     {0}},
    {IFC_RelContainedInSpatialStructure,
     NET_CONTAINS,
     {ATTR_RelatingStructure, IFC_Product},
     /* The schema asks for products. DDS lists circuits too, which harms no network. */
     {ATTR_RelatedElements, IFC_ObjectDefinition},
     {0}},
    {IFC_RelAssignsToGroup,
     NET_GROUPS,
     {ATTR_RelatingGroup, IFC_Group},
     {ATTR_RelatedObjects, IFC_ObjectDefinition},
     {0}},
};

static const struct form *form_of(const struct ifc_schema *schema, ifc_class class)
{
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (ifc_is_a(schema, class, forms[i].class))
            return &forms[i];
    }
    return NULL;
}

enum net_sort net_sort_of(const struct ifc_schema *schema, ifc_class class)
{
    if (ifc_is_a(schema, class, IFC_ObjectDefinition))
        return NET_NODE_RECORD;
    return form_of(schema, class) ? NET_RELATION_RECORD : NET_NO_RECORD;
}

/* As net_node_of, but a copy is given as it is, for net_redirect to deal with. */
static const struct net_node *node_named(const struct net_reader *reader, step_id id)
{
    const struct net_record *record = net_record_slot(reader->net, id);

    return record && !record->is_relation && (!record->is_gone || record->is_copy)
               ? (const struct net_node *)record
               : NULL;
}

static const struct net_node *read_end(struct net_reader *reader, struct net_relation *relation,
                                       struct end end, struct step_value value)
{
    const struct ifc_model *model = reader->file->model;
    const struct net_node *node = node_named(reader, step_reference(value));

    if (node && ifc_is_a(model->schema, node->record.class, end.class))
        return node;
    if (!node || node->record.class != IFC_UNKNOWN || end.class == IFC_Port)
        net_add_fault(reader, &relation->record,
                      ifc_fault_reference(model, relation->record.id, end.attribute, value,
                                          end.class, reader->arena));
    return NULL;
}

/* False for an empty list. */
static bool add_members(struct net_reader *reader, struct net_relation *relation, struct end end,
                        struct step_value value)
{
    struct step_items items = step_items_of(value);
    bool is_empty = value.kind == STEP_LIST;

    if (value.kind == STEP_UNSET)
        (void)read_end(reader, relation, end, value);
    for (struct step_value item; step_next_item(&items, &item); is_empty = false) {
        const struct net_node *node = read_end(reader, relation, end, item);

        if (node)
            relation->members[relation->member_count++] = node;
    }
    return !is_empty;
}

/* At least as many as the references in a value. */
static size_t room_for(struct step_value value)
{
    size_t count = 0;

    for (size_t i = 0; i < value.length; i++)
        count += value.text[i] == '#';
    return count;
}

/*
 * A relation that cannot be used still keeps the nodes that it names. They tell whether it concerns
 * the network at all, and removing one of them must find it.
 */
static void read_as_broken(struct net_reader *reader, struct net_relation *relation)
{
    const step_id_array ids =
        step_references(reader->file->model->file, relation->record.id, reader->arena);

    relation->bond = NET_BROKEN;
    relation->head = NULL;
    relation->member_count = 0;
    relation->members = ARENA_NEW(reader->arena, const struct net_node *, ids.count);
    for (size_t i = 0; relation->members && i < ids.count; i++) {
        const struct net_node *node = node_named(reader, ids.items[i]);

        if (node)
            relation->members[relation->member_count++] = node;
    }
}

static void read_property(struct net_reader *reader, struct net_pset *pset,
                          const struct step_record *property)
{
    const struct ifc_model *model = reader->file->model;
    const enum ifc_port_property which =
        ifc_port_property_named(ifc_get(model, property, ATTR_Name));
    const step_id own = ifc_get_reference(model, property, ATTR_Unit);
    double value = 0;

    if (which == IFC_PORT_PROPERTY_COUNT || pset->properties[which])
        return;
    pset->properties[which] = property->id;
    enum ifc_dimension length = IFC_DIM_LENGTH;
    const struct ifc_unit unit =
        own ? ifc_unit_read(model, own, &length, reader->arena) : reader->file->units.of[length];
    if (!step_number(ifc_property_value(model, property), &value))
        value = NAN;
    else if (which != IFC_PORT_NUMBER)
        value *= unit.doubt ? NAN : unit.factor;
    pset->values[which] = value;
}

static void read_pset(struct net_reader *reader, struct net_pset *pset)
{
    const struct ifc_model *model = reader->file->model;
    struct step_record set;
    struct step_record property;

    if (!net_read_root(reader, &pset->set, &set))
        return;
    const struct step_value name = ifc_get(model, &set, ATTR_Name);
    const bool is_standard = ifc_is_port_set(name);
    struct step_items items = step_items_of(ifc_get(model, &set, ATTR_HasProperties));
    pset->kind = (uint8_t)(is_standard ? ifc_kind_of_port_set(name) : IFC_KIND_UNKNOWN);
    for (struct step_value item; step_next_item(&items, &item);) {
        if (!ifc_refers_to(model, item, IFC_Property))
            net_add_fault(reader, &pset->set,
                          ifc_fault_reference(model, set.id, ATTR_HasProperties, item, IFC_Property,
                                              reader->arena));
        else if (!step_read(model->file, step_reference(item), reader->arena, &property))
            net_add_fault(reader, &pset->set, ifc_fault_undecodable(&property, reader->arena));
        else if (is_standard)
            read_property(reader, pset, &property);
    }
}

/* Elements have most of a model's properties, and no rule needs them: only a port's are decoded. */
static void read_sets(struct net_reader *reader, struct net_relation *relation,
                      struct step_value sets)
{
    const struct ifc_model *model = reader->file->model;
    struct step_items items = step_items_of(step_untyped(sets));
    struct step_value item = {0};
    bool describes_port = false;

    relation->set = step_reference(sets);
    for (uint32_t i = 0; i < relation->member_count; i++)
        describes_port |= relation->members[i]->record.class == IFC_DistributionPort;
    (void)step_next_item(&items, &item);
    do {
        if (!ifc_refers_to(model, item, IFC_PropertySetDefinition)) {
            net_add_fault(reader, &relation->record,
                          ifc_fault_reference(model, relation->record.id,
                                              ATTR_RelatingPropertyDefinition, item,
                                              IFC_PropertySetDefinition, reader->arena));
            continue;
        }
        struct net_pset *pset =
            describes_port ? ARENA_NEW(reader->arena, struct net_pset, 1) : NULL;
        if (pset) {
            *pset = (struct net_pset){.set = {.id = step_reference(item), .class = IFC_PropertySet},
                                      .next = relation->psets};
            read_pset(reader, pset);
            relation->psets = pset;
        }
    } while (step_next_item(&items, &item));
}

/* False where the relation lacks what it takes to mean anything. */
static bool read_ends(struct net_reader *reader, struct net_relation *relation,
                      const struct step_record *record)
{
    const struct ifc_model *model = reader->file->model;
    const struct form *form = form_of(model->schema, relation->record.class);
    const struct step_value members = ifc_get(model, record, form->members.attribute);
    struct step_value realizers = {0};
    const bool is_pair =
        form->bond == NET_JOINS || form->bond == NET_LINKS || form->bond == NET_OWNS;

    if (form->realizers.attribute)
        realizers = ifc_get(model, record, form->realizers.attribute);
    relation->bond = (uint8_t)form->bond;
    relation->members =
        ARENA_NEW(reader->arena, const struct net_node *, room_for(members) + room_for(realizers));
    if (!relation->members)
        return false;
    if (form->head.attribute)
        relation->head =
            read_end(reader, relation, form->head, ifc_get(model, record, form->head.attribute));
    if (!add_members(reader, relation, form->members, members))
        net_add_fault(
            reader, &relation->record,
            (struct ifc_fault){IFC_BROKEN_REFERENCE, relation->record.id, 0,
                               arena_format(reader->arena, "has an empty list of %s",
                                            ifc_attribute_names[form->members.attribute])});
    if ((form->head.attribute && !relation->head) || (is_pair && relation->member_count != 1))
        return false;
    if (realizers.kind != STEP_UNSET ||
        relation->record.class == IFC_RelConnectsWithRealizingElements)
        (void)add_members(reader, relation, form->realizers, realizers);

    if (form->bond == NET_JOINS && relation->head == relation->members[0])
        relation->bond = NET_SELF_JOINS;
    if (form->bond == NET_DESCRIBES)
        read_sets(reader, relation, ifc_get(model, record, ATTR_RelatingPropertyDefinition));
    return true;
}

void net_read_relation(struct net_reader *reader, struct net_relation *relation)
{
    struct step_record record;

    (void)net_reader_turn_to(reader, relation->record.id);
    if (!net_read_root(reader, &relation->record, &record) ||
        !net_check_count(reader, &relation->record, &record) ||
        !read_ends(reader, relation, &record))
        read_as_broken(reader, relation);
    net_redirect(reader->net, relation);
}
