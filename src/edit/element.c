#include "edit/element.h"

#include "base/ascii.h"
#include "base/interrupt.h"
#include "base/text.h"
#include "base/words.h"
#include "edit/property.h"
#include "ifc/amount.h"
#include "measure/design_home.h"
#include "net/label.h"

const char *const edit_column_names[EDIT_COLUMN_PROPERTY] = {
    "name", "description", "predefined_type", "flow_rate", "power"};

enum edit_column edit_column_named(const char *column)
{
    const int place = ascii_find(column, edit_column_names, COUNT_OF(edit_column_names));
    const char *dot = strchr(column, '.');

    if (place >= 0)
        return (enum edit_column)place;
    /* In a script, a '=' in the name would start the value, and a leading '-' would make a flag. */
    return dot && dot > column && dot[1] && !strchr(column, '=') && *column != '-'
               ? EDIT_COLUMN_PROPERTY
               : EDIT_COLUMN_FIXED;
}

static enum ifc_dimension dimension_of(enum edit_column column)
{
    if (column == EDIT_COLUMN_FLOW_RATE)
        return IFC_DIM_FLOW_RATE;
    return column == EDIT_COLUMN_POWER ? IFC_DIM_POWER : IFC_DIM_NONE;
}

/* SET.NAME for any column that is a property; NULL where this element has no place for it. */
static const char *property_of(const struct net_node *element, const char *name,
                               struct arena *arena)
{
    const enum edit_column column = edit_column_named(name);

    if (column == EDIT_COLUMN_PROPERTY)
        return name;
    return measure_design_home(
        element, column == EDIT_COLUMN_POWER ? MEASURE_POWER : MEASURE_FLOW_RATE, arena);
}

struct edit_column_form edit_column_form_of(const struct net_node *element, const char *column,
                                            struct arena *arena)
{
    const enum edit_column which = edit_column_named(column);
    edit_property_places places;
    struct error ignored;

    if (dimension_of(which) != IFC_DIM_NONE)
        return (struct edit_column_form){IFC_VALUE_NUMBER, dimension_of(which)};
    if (which != EDIT_COLUMN_PROPERTY ||
        !edit_find_property(element, column, arena, &places, &ignored))
        return (struct edit_column_form){IFC_VALUE_TEXT, IFC_DIM_NONE};
    return (struct edit_column_form){ifc_values_of_type(&places.items[0].type),
                                     places.items[0].type.dimension};
}

/* A new member of an IfcElementQuantity is a quantity, whose class is its type. */
static bool make_quantity(const struct edit_work *work, struct edit_property_place *place)
{
    static const ifc_class classes[] = {IFC_QuantityLength, IFC_QuantityArea, IFC_QuantityVolume,
                                        IFC_QuantityWeight, IFC_QuantityTime};

    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        if (ifc_dimension_of_quantity(classes[i]) == place->type.dimension) {
            place->type =
                (struct ifc_property_type){classes[i], "", .dimension = place->type.dimension};
            place->pattern = 0;
            return true;
        }
    }
    return FAIL(work->error,
                "%s is a set of quantities, which takes only a length, an area, a volume, a mass "
                "or a time, with its unit",
                place->set_name);
}

/* Settles the type where the model and the standard leave it open, or where it would not do. */
static bool settle_type(const struct edit_work *work, struct edit_property_place *place)
{
    const struct ifc_schema *schema = work->model->schema;
    const struct edit *edit = work->edit;
    enum ifc_dimension dimension = dimension_of(edit_column_named(edit->column));
    struct ifc_property_type *type = &place->type;
    ifc_class set_class = IFC_UNKNOWN;

    /* Exporters write such values as labels or bare numbers too, which no program can use. */
    if (dimension != IFC_DIM_NONE &&
        (type->dimension != dimension || ifc_values_of_type(type) != IFC_VALUE_NUMBER)) {
        *type = (struct ifc_property_type){.class = IFC_PropertySingleValue};
        place->pattern = 0;
    }
    if (!type->name &&
        (dimension != IFC_DIM_NONE || (!edit->is_text && ifc_states_unit(edit->value, &dimension))))
        ifc_make_measure(work->model, type, dimension, work->arena);
    if (!type->name)
        ifc_make_label(type, edit->value);

    const bool is_quantity = ifc_is_a(schema, type->class, IFC_PhysicalQuantity);
    if (!step_find(work->model->file, place->set, &set_class) ||
        is_quantity == (set_class == IFC_ElementQuantity))
        return true;
    if (!is_quantity)
        return make_quantity(work, place);
    *type = (struct ifc_property_type){IFC_PropertySingleValue, "IFCCOUNTMEASURE",
                                       .dimension = type->dimension};
    place->pattern = 0;
    if (type->dimension != IFC_DIM_NONE)
        ifc_make_measure(work->model, type, type->dimension, work->arena);
    return true;
}

static bool holds(const struct edit_work *work, step_id id, const struct ifc_value *wanted)
{
    static const double precision = 1e-11; /* what is written has twelve digits */
    struct ifc_property property = {0};
    struct step_record record;

    if (!step_read(work->model->file, id, work->arena, &record))
        return false;
    ifc_property_decode(work->model, &work->file->units, &record, work->arena, &property);
    if (property.values.count != 1)
        return property.values.count == 0 && wanted->type == IFC_VALUE_NONE;
    const struct ifc_value *now = property.values.items;
    return now->type == wanted->type && now->dimension == wanted->dimension &&
           (now->text ? strcmp(now->text, wanted->text) == 0
                      : fabs(now->number - wanted->number) <= precision * fabs(wanted->number));
}

/* The next thing that must be written for the edit's property to have its value. */
struct change {
    size_t place_count;
    struct edit_property_place *place; /* NULL where it is already so */
    struct ifc_encoded value;
};

static bool find_change(const struct edit_work *work, const struct net_node *element,
                        const char *property, struct change *change)
{
    const char *text = work->edit->value;
    edit_property_places places;

    *change = (struct change){0};
    if (!edit_find_property(element, property, work->arena, &places, work->error))
        return false;
    change->place_count = places.count;
    for (size_t i = 0; i < places.count && !change->place; i++) {
        struct edit_property_place *place = &places.items[i];

        if (*text && (!ifc_check_label(place->set_name, work->error) ||
                      !ifc_check_label(place->name, work->error) || !settle_type(work, place) ||
                      !ifc_encode(work->model, &work->file->units, &place->type, text, work->arena,
                                  &change->value, work->error)))
            return false;
        if (*text ? !holds(work, place->property, &change->value.value) : place->property != 0)
            change->place = place;
    }
    return true;
}

static bool set_property(struct edit_work *work, const struct net_node *element)
{
    const struct edit *edit = work->edit;
    const char *property = property_of(element, edit->column, work->arena);
    struct change change = {.place_count = 1};

    if (!property)
        return !*edit->value ||
               FAIL(work->error, "%s has no property for it on a %s; name one as SET.NAME",
                    work->model->schema->name, net_what(element, work->arena));
    for (size_t left = SIZE_MAX; left > 0; left--) {
        if (!edit_settle(work) || !find_change(work, element, property, &change))
            return false;
        if (!change.place)
            break;
        if (property != edit->column && change.value.value.number < 0)
            return FAIL(work->error, "'%s' is negative; the ports tell which way it flows",
                        edit->value);
        edit_write_property(work, element->record.id, change.place,
                            *edit->value ? &change.value : NULL);
        left = left < change.place_count ? left : change.place_count;
    }
    return true;
}

static bool set_text(struct edit_work *work, const struct net_node *element,
                     enum ifc_attribute_name name)
{
    const ifc_class class = element->record.class;
    const char *text = work->edit->value;

    if (name == ATTR_Name && !*text && (class == IFC_BuildingElementProxy || class == IFC_Proxy))
        return FAIL(work->error, "IFC demands that a proxy has a name");
    if (name == ATTR_Name && !ifc_check_label(text, work->error))
        return false;
    edit_change(work, element->record.id,
                EDIT_FIELDS(edit_text_field(work, element->record.id, name, text)));
    return true;
}

static bool set_predefined_type(struct edit_work *work, const struct net_node *element)
{
    const struct ifc_schema *schema = work->model->schema;
    const ifc_class class = element->record.class;
    const string_array allowed =
        ifc_allowed_values(schema, class, ATTR_PredefinedType, work->arena);
    const char *text = work->edit->value;

    if (allowed.count == 0)
        return !*text || FAIL(work->error,
                              "in %s an %s has no PredefinedType of its own, and that of its type "
                              "is shared with others; 'treat' says what it is without an edit",
                              schema->name, ifc_class_name(class));
    if (!*text &&
        !ifc_attributes_of(schema, class)[ifc_position_of(schema, class, ATTR_PredefinedType)]
             .is_optional)
        text = "NOTDEFINED";
    const int choice =
        *text ? words_find_keyword(text, allowed.items, allowed.count, work->arena, work->error)
              : 0;
    if (choice < 0)
        return false;
    if (ascii_equal(text, "USERDEFINED") &&
        !ifc_text_of(work->model, element->record.id, ATTR_ObjectType, work->arena))
        return FAIL(work->error,
                    "USERDEFINED needs an ObjectType that says what it is, and it has none");
    if (!ascii_equal(text, text_or(ifc_text_of(work->model, element->record.id, ATTR_PredefinedType,
                                               work->arena),
                                   "")))
        edit_set(work, element->record.id, ATTR_PredefinedType,
                 edit_enum(work, *text ? allowed.items[choice] : NULL));
    return true;
}

static bool set_column(struct edit_work *work, const struct net_node *element)
{
    const struct edit *edit = work->edit;

    if (!text_is_valid(edit->column, strlen(edit->column)) ||
        !text_is_valid(edit->value, strlen(edit->value)))
        return FAIL(work->error, "this is not valid UTF-8 text");
    switch (edit_column_named(edit->column)) {
    case EDIT_COLUMN_NAME:
        return set_text(work, element, ATTR_Name);
    case EDIT_COLUMN_DESCRIPTION:
        return set_text(work, element, ATTR_Description);
    case EDIT_COLUMN_PREDEFINED_TYPE:
        return set_predefined_type(work, element);
    case EDIT_COLUMN_FIXED:
        return FAIL(work->error, "only name, description, predefined_type, flow_rate, power and "
                                 "SET.NAME can be set");
    default:
        return set_property(work, element);
    }
}

bool edit_element_set(struct edit_work *work)
{
    const struct net_node *element = edit_need(work, work->edit->subject, NET_ELEMENT);

    return element &&
           (set_column(work, element) || FAIL(work->error, "%s of %s: %s", work->edit->column,
                                              edit_name(work, element), work->error->message));
}

const char *edit_tell_element_set(const struct net *net, const struct edit_entry *entry,
                                  struct arena *arena)
{
    const struct edit *edit = &entry->edit;
    const struct net_node *element = net_node_of(net, edit->subject);
    const char *mention = net_mention(net, edit->subject, arena);
    const char *home = element && dimension_of(edit_column_named(edit->column)) != IFC_DIM_NONE
                           ? property_of(element, edit->column, arena)
                           : NULL;
    const char *copies =
        element && element->record.has_copies ? "; other files repeat it, and are unchanged" : "";

    if (!*edit->value)
        return arena_format(arena, "%s now has no %s of its own%s", mention, edit->column, copies);
    return arena_format(arena, "%s now has %s=%s%s%s%s", mention, edit->column,
                        words_quote(arena, edit->value), home ? ", in " : "", text_or(home, ""),
                        copies);
}

/* Fewer elements than this leave a relation quickly enough one by one. */
enum { CROWD = 64 };

static bool is_in_crowd(const struct net_node *element)
{
    const struct net_span relations = net_bonds(element, NET_DESCRIBES);

    for (size_t i = 0; i < relations.count; i++) {
        if (relations.items[i]->member_count >= CROWD)
            return true;
    }
    return false;
}

/* The crowded relation that the edit will make its element leave, or NULL. */
static const struct net_relation *crowd_left_by(const struct edit_work *work)
{
    const struct net_node *element = net_node_of(work->net, work->edit->subject);
    const enum edit_column column = edit_column_named(work->edit->column);
    struct change change;

    if (column < EDIT_COLUMN_FLOW_RATE || column == EDIT_COLUMN_FIXED || !is_in_crowd(element))
        return NULL;
    const char *property = property_of(element, work->edit->column, work->arena);
    if (!property || !find_change(work, element, property, &change) || !change.place)
        return NULL;
    const struct net_relation *relation = change.place->relation;
    return relation && relation->member_count >= CROWD ? relation : NULL;
}

bool edit_prepare_elements(struct editor *editor, const struct edit *edits, size_t count,
                           struct error *error)
{
    struct arena arena = {0};
    struct edit_work work = edit_begin_work(editor, error);
    step_id_array relations = {0};
    struct map leavers = {0}; /* a relation's number -> a step_id_array */

    for (size_t i = 0; i < count && count >= CROWD && !interrupt_pending(); i++) {
        work.edit = &edits[i];
        edit_turn_to(&work, edits[i].subject);
        const struct net_relation *relation = crowd_left_by(&work);
        step_id_array *ids = relation ? map_get(&leavers, relation->record.id).pointer : NULL;

        if (relation && !ids && (ids = ARENA_NEW(&arena, step_id_array, 1))) {
            map_set_pointer(&arena, &leavers, relation->record.id, ids);
            ARRAY_PUSH(&arena, &relations, relation->record.id);
        }
        if (ids)
            ARRAY_PUSH(&arena, ids, edits[i].subject);
        arena_recycle(work.arena, &arena);
    }
    for (size_t i = 0; i < relations.count && !arena.failed; i++) {
        step_id_array *ids = map_get(&leavers, relations.items[i]).pointer;

        step_ids_tidy(ids);
        edit_turn_to(&work, relations.items[i]);
        edit_leave_relation(&work, net_relation_of(work.net, relations.items[i]), ids);
    }
    const bool is_done = edit_settle(&work) && (!arena.failed || FAIL_MEMORY(error));
    arena_recycle(work.arena, &editor->arena);
    arena_free(&arena);
    return is_done;
}
