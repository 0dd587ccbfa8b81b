/*
 * Exporters share records at three levels: one relation gives a set to many objects, one set is
 * given by several relations or held by a type, and one property stands in many sets. A record is
 * changed in place only where this object alone has it. Otherwise the object gets a copy.
 */
#include "edit/property.h"

#include "edit/remove.h"
#include "edit/root.h"

/* Writes a record again with some attributes changed. A set gets a GlobalId of its own. */
static step_id add_copy(struct edit_work *work, step_id id, const struct edit_field *changes)
{
    const struct ifc_schema *schema = work->model->schema;
    struct edit_field fields[STEP_MOST_ATTRIBUTES] = {{ATTR_NONE, NULL}};
    struct step_record record;
    size_t count = 0;

    (void)step_read(work->model->file, id, work->arena, &record);
    const bool is_root = ifc_is_a(schema, record.keyword, IFC_Root);
    for (; changes->name != ATTR_NONE; changes++)
        fields[count++] = *changes;
    for (size_t i = 0; i < record.count && i < schema->entities[record.keyword].attribute_count;
         i++) {
        const enum ifc_attribute_name name = ifc_attributes_of(schema, record.keyword)[i].name;

        if (name != ATTR_GlobalId && name != ATTR_OwnerHistory)
            fields[count++] = (struct edit_field){
                name, arena_copy(work->arena, record.values[i].text, record.values[i].length)};
    }
    return is_root ? edit_add_root(work, record.keyword, fields)
                   : edit_add_shared(work, record.keyword, fields);
}

/* The attribute for the value of a property that has none yet. */
static enum ifc_attribute_name holder_in(ifc_class class)
{
    static const struct {
        ifc_class class;
        enum ifc_attribute_name holder;
    } holders[] = {
        {IFC_PropertyEnumeratedValue, ATTR_EnumerationValues},
        {IFC_PropertyListValue, ATTR_ListValues},
        {IFC_PropertyBoundedValue, ATTR_UpperBoundValue},
        {IFC_QuantityLength, ATTR_LengthValue},
        {IFC_QuantityArea, ATTR_AreaValue},
        {IFC_QuantityVolume, ATTR_VolumeValue},
        {IFC_QuantityWeight, ATTR_WeightValue},
        {IFC_QuantityTime, ATTR_TimeValue},
        {IFC_QuantityCount, ATTR_CountValue},
        {IFC_QuantityNumber, ATTR_NumberValue},
    };

    for (size_t i = 0; i < COUNT_OF(holders); i++) {
        if (holders[i].class == class)
            return holders[i].holder;
    }
    return ATTR_NominalValue;
}

/* Whether the lower bound of a range lies above what is to be its upper bound. */
static bool is_below_range(const struct edit_work *work, const struct step_record *property,
                           const struct ifc_encoded *value)
{
    const struct step_value upper = {value->step, strlen(value->step), STEP_TYPED, 0};
    double least = 0;
    double most = 0;

    return step_number(ifc_get(work->model, property, ATTR_LowerBoundValue), &least) &&
           step_number(upper, &most) && most < least;
}

/* Gives the record that holds the value: the old one where that could be written over. */
static step_id write_value(struct edit_work *work, const struct edit_property_place *place,
                           const struct ifc_encoded *value, bool is_set_private)
{
    struct step_record pattern;

    (void)step_read(work->model->file, place->pattern, work->arena, &pattern);
    const enum ifc_attribute_name held = ifc_property_holder(work->model, &pattern);
    const enum ifc_attribute_name holder = held != ATTR_NONE ? held : holder_in(place->type.class);
    const bool is_list = holder == ATTR_EnumerationValues || holder == ATTR_ListValues;
    const char *text = is_list ? arena_format(work->arena, "(%s)", value->step) : value->step;
    const bool lowers_range =
        holder == ATTR_UpperBoundValue && is_below_range(work, &pattern, value);
    const struct edit_field *fields =
        EDIT_FIELDS({holder, text}, {ATTR_LowerBoundValue, lowers_range ? text : NULL});

    if (!place->pattern)
        return edit_add_shared(
            work, place->type.class,
            EDIT_FIELDS({ATTR_Name, edit_string(work, place->name)}, {holder, text}));
    if (place->pattern != place->property || !is_set_private ||
        edit_is_shared(work, place->property))
        return add_copy(work, place->pattern, fields);
    edit_change(work, place->property, fields);
    return place->property;
}

/* The objects keep the relation's sets, but for `except`. */
static void leave(struct edit_work *work, const struct net_relation *relation,
                  const step_id_array *objects, step_id except)
{
    const step_id_array sets = edit_sets_given_by(work->model, relation, work->arena);

    for (size_t i = 0; i < objects->count; i++) {
        for (size_t j = 0; j < sets.count; j++) {
            if (sets.items[j] != except)
                edit_give_set(work, objects->items[i], sets.items[j]);
        }
    }
    edit_detach(work, relation->record.id, objects);
}

void edit_leave_relation(struct edit_work *work, const struct net_relation *relation,
                         const step_id_array *objects)
{
    leave(work, relation, objects, 0);
}

/* The set's members, with `new` in the place of `old`. Either may be 0. */
static step_id_array members_with(struct edit_work *work, step_id set, step_id old, step_id new)
{
    const step_id_array members = ifc_properties_in(work->model, set, work->arena);
    step_id_array revised = {0};

    for (size_t i = 0; i < members.count; i++) {
        if (members.items[i] != old && members.items[i] != new)
            ARRAY_PUSH(work->arena, &revised, members.items[i]);
        if (members.items[i] == old && new) {
            ARRAY_PUSH(work->arena, &revised, new);
            new = 0;
        }
    }
    if (new)
        ARRAY_PUSH(work->arena, &revised, new);
    return revised;
}

void edit_write_property(struct edit_work *work, step_id object,
                         const struct edit_property_place *place, const struct ifc_encoded *value)
{
    const struct net_relation *relation = place->relation;
    const bool is_alone = relation && edit_relates_one(work, relation);
    const bool is_private = is_alone && !edit_is_shared(work, place->set);
    const bool is_quantity = ifc_is_a(work->model->schema, place->type.class, IFC_PhysicalQuantity);
    const step_id property = value ? write_value(work, place, value, is_private) : 0;

    if (property == place->property)
        return;
    const step_id_array members = members_with(work, place->set, place->property, property);
    const struct edit_field list = {is_quantity ? ATTR_Quantities : ATTR_HasProperties,
                                    edit_list(work, &members)};
    if (!relation) {
        edit_give_set(
            work, object,
            edit_add_root(work, is_quantity ? IFC_ElementQuantity : IFC_PropertySet,
                          EDIT_FIELDS({ATTR_Name, edit_string(work, place->set_name)}, list)));
    } else if (is_private && members.count > 0) {
        edit_change(work, place->set, EDIT_FIELDS(list));
        edit_discard(work, place->property);
    } else if (is_alone && relation->set && members.count > 0) {
        edit_set(work, relation->record.id, ATTR_RelatingPropertyDefinition,
                 edit_reference(work, add_copy(work, place->set, EDIT_FIELDS(list))));
    } else {
        /* A set may not be empty, so it goes with its last property. */
        if (members.count > 0)
            edit_give_set(work, object, add_copy(work, place->set, EDIT_FIELDS(list)));
        leave(work, relation, &(step_id_array){&object, 1, 0}, place->set);
    }
}
