#include "ifc/property_value.h"

#include "base/text.h"
#include "ifc/amount.h"
#include "ifc/properties.h"

#include <math.h>

/* Adds values to a property, all in one unit. */
struct decoder {
    const struct ifc_model *model;
    const struct ifc_units *units;
    struct arena *arena;
    struct ifc_property *property;
    step_id unit;                 /* the property's own, or 0 for the project's */
    enum ifc_dimension dimension; /* of a number that is written with no type */
};

enum ifc_dimension ifc_dimension_of_quantity(ifc_class class)
{
    switch (class) {
    case IFC_QuantityLength:
        return IFC_DIM_LENGTH;
    case IFC_QuantityArea:
        return IFC_DIM_AREA;
    case IFC_QuantityVolume:
        return IFC_DIM_VOLUME;
    case IFC_QuantityWeight:
        return IFC_DIM_MASS;
    case IFC_QuantityTime:
        return IFC_DIM_TIME;
    default:
        return IFC_DIM_NONE;
    }
}

enum ifc_dimension ifc_dimension_of_type(const struct ifc_model *model, const char *type)
{
    const enum ifc_dimension dimension = ifc_dimension_named(type, strcspn(type, " ("));

    /* IFC2X3 has no measures for sound levels, and defines these two in decibels. */
    if (model->schema->release == IFC2X3 && dimension == IFC_DIM_SOUND_POWER)
        return IFC_DIM_SOUND_POWER_LEVEL;
    if (model->schema->release == IFC2X3 && dimension == IFC_DIM_SOUND_PRESSURE)
        return IFC_DIM_SOUND_PRESSURE_LEVEL;
    return dimension;
}

static struct ifc_value number_in_si(const struct decoder *decoder, struct step_value item,
                                     double number)
{
    enum ifc_dimension dimension = item.kind == STEP_TYPED
                                       ? ifc_dimension_of_type(decoder->model, item.text)
                                       : decoder->dimension;
    const struct ifc_unit unit =
        decoder->unit ? ifc_unit_read(decoder->model, decoder->unit, &dimension, decoder->arena)
                      : decoder->units->of[dimension];
    const double converted = number * unit.factor + unit.offset;

    if (unit.doubt)
        decoder->property->doubt = unit.doubt;
    if (unit.doubt || !isfinite(converted))
        return (struct ifc_value){IFC_VALUE_NUMBER, IFC_DIM_NONE, number, NULL, number};
    return (struct ifc_value){IFC_VALUE_NUMBER, dimension, converted, NULL, number};
}

/* The attribute that people know a material, a document, a person or a table by. */
static const char *name_of(const struct decoder *decoder, step_id id)
{
    static const enum ifc_attribute_name names[] = {ATTR_Name,           ATTR_FamilyName,
                                                    ATTR_Identification, ATTR_ItemReference,
                                                    ATTR_Location,       ATTR_Description};

    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *name = ifc_text_of(decoder->model, id, names[i], decoder->arena);

        if (text_or(name, NULL))
            return name;
    }
    return arena_format(decoder->arena, "%s " STEP_ID,
                        ifc_class_of(decoder->model, id, decoder->arena), step_number_of(id));
}

static struct ifc_value decode_item(const struct decoder *decoder, struct step_value item)
{
    const struct step_value bare = step_untyped(item);
    const bool is_enum = bare.kind == STEP_ENUM;
    double number = 0;

    if (step_number(bare, &number))
        return number_in_si(decoder, item, number);
    if (is_enum && (step_spells(bare, "T") || step_spells(bare, "F"))) {
        const bool is_true = step_spells(bare, "T");

        return (struct ifc_value){IFC_VALUE_BOOLEAN, IFC_DIM_NONE, is_true,
                                  is_true ? "true" : "false", 0};
    }
    if (bare.kind == STEP_UNSET || bare.kind == STEP_DERIVED || (is_enum && step_spells(bare, "U")))
        return (struct ifc_value){0};
    const char *text = bare.kind == STEP_REFERENCE
                           ? name_of(decoder, step_reference(bare))
                           : ifc_display(decoder->model, bare, decoder->arena);
    return (struct ifc_value){*text ? IFC_VALUE_TEXT : IFC_VALUE_NONE, IFC_DIM_NONE, 0, text, 0};
}

static ifc_value_array decode_items(const struct decoder *decoder, struct step_value list)
{
    struct step_items items = step_items_of(list);
    ifc_value_array values = {0};

    for (struct step_value item; step_next_item(&items, &item);) {
        const struct ifc_value value = decode_item(decoder, item);

        if (value.type != IFC_VALUE_NONE)
            ARRAY_PUSH(decoder->arena, &values, value);
    }
    return values;
}

step_id ifc_property_unit(const struct ifc_model *model, const struct step_record *record,
                          struct arena *arena)
{
    if (record->keyword == IFC_PropertyTableValue)
        return ifc_get_reference(model, record, ATTR_DefinedUnit);
    if (record->keyword == IFC_PropertyEnumeratedValue)
        return step_reference(ifc_value_of(
            model, ifc_get_reference(model, record, ATTR_EnumerationReference), ATTR_Unit, arena));
    return ifc_get_reference(model, record, ATTR_Unit);
}

void ifc_property_decode(const struct ifc_model *model, const struct ifc_units *units,
                         const struct step_record *record, struct arena *arena,
                         struct ifc_property *property)
{
    const struct decoder decoder = {model,
                                    units,
                                    arena,
                                    property,
                                    ifc_property_unit(model, record, arena),
                                    ifc_dimension_of_quantity(record->keyword)};

    property->values = decode_items(&decoder, ifc_property_value(model, record));
}

void ifc_property_decode_attribute(const struct ifc_model *model, const struct ifc_units *units,
                                   const struct step_record *set, size_t position,
                                   struct arena *arena, struct ifc_property *property)
{
    const char *type = ifc_attributes_of(model->schema, set->keyword)[position].type;
    const struct decoder decoder = {model,    units, arena,
                                    property, 0,     ifc_dimension_of_type(model, type)};

    property->values = decode_items(&decoder, step_value_at(set, position));
}

/* "20 mm", "true", "Steel"; "" for none. */
static const char *value_text(const struct ifc_units *units, const struct ifc_value *value,
                              struct arena *arena)
{
    if (value->type == IFC_VALUE_NUMBER)
        return ifc_amount_text(units, value->number, value->dimension, arena);
    return text_or(value->text, "");
}

static const char *values_text(const struct ifc_units *units, const ifc_value_array *values,
                               struct arena *arena)
{
    struct buffer text = {.arena = arena};

    for (size_t i = 0; i < values->count; i++)
        buffer_add_item(&text, ", ", value_text(units, &values->items[i], arena));
    return buffer_text(&text);
}

static const char *attribute_text(const struct decoder *decoder, const struct step_record *record,
                                  enum ifc_attribute_name name)
{
    const ifc_value_array values = decode_items(decoder, ifc_get(decoder->model, record, name));

    return values_text(decoder->units, &values, decoder->arena);
}

/* "110 m³/h (0 m³/h to 200 m³/h)", "up to 70 °C". */
static const char *bounded_text(const struct decoder *decoder, const struct step_record *record)
{
    const char *lower = attribute_text(decoder, record, ATTR_LowerBoundValue);
    const char *upper = attribute_text(decoder, record, ATTR_UpperBoundValue);
    const char *set_point = attribute_text(decoder, record, ATTR_SetPointValue);
    const char *range = "";

    if (*lower && *upper)
        range = arena_format(decoder->arena, "%s to %s", lower, upper);
    else if (*lower || *upper)
        range = arena_format(decoder->arena, "%s %s%s", *lower ? "from" : "up to", lower, upper);
    if (*set_point && *range)
        return arena_format(decoder->arena, "%s (%s)", set_point, range);
    return text_or(set_point, range);
}

/* "63 Hz: 40 dB, 125 Hz: 38 dB". */
static const char *table_text(const struct decoder *decoder, const struct step_record *record)
{
    struct decoder defining = *decoder;
    struct step_items keys = step_items_of(ifc_get(decoder->model, record, ATTR_DefiningValues));
    struct step_items items = step_items_of(ifc_get(decoder->model, record, ATTR_DefinedValues));
    struct buffer text = {.arena = decoder->arena};

    defining.unit = ifc_get_reference(decoder->model, record, ATTR_DefiningUnit);
    for (struct step_value item; step_next_item(&items, &item);) {
        struct step_value key = {0};

        (void)step_next_item(&keys, &key);
        const struct ifc_value left = decode_item(&defining, key);
        const struct ifc_value right = decode_item(decoder, item);
        buffer_add_item(&text, ", ", value_text(decoder->units, &left, decoder->arena));
        buffer_format(&text, ": %s", value_text(decoder->units, &right, decoder->arena));
    }
    return buffer_text(&text);
}

/* The values of a time series or a table, whose rows are records; "" for anything else. */
static const char *rows_text(const struct decoder *decoder, step_id id)
{
    const struct ifc_model *model = decoder->model;
    struct decoder of_rows = *decoder;
    struct step_record record;
    struct buffer text = {.arena = decoder->arena};

    (void)step_read(model->file, id, decoder->arena, &record);
    const bool is_table = record.keyword == IFC_Table;
    const step_id_array rows = ifc_references_in(
        ifc_get(model, &record, is_table ? ATTR_Rows : ATTR_Values), decoder->arena);
    of_rows.unit = ifc_get_reference(model, &record, ATTR_Unit);
    for (size_t i = 0; i < rows.count; i++) {
        if (step_read(model->file, rows.items[i], decoder->arena, &record))
            buffer_add_item(
                &text, "; ",
                attribute_text(&of_rows, &record, is_table ? ATTR_RowCells : ATTR_ListValues));
    }
    return buffer_text(&text);
}

static const char *reference_text(const struct decoder *decoder, const struct step_record *record)
{
    const step_id id = ifc_get_reference(decoder->model, record, ATTR_PropertyReference);
    const char *name = attribute_text(decoder, record, ATTR_PropertyReference);
    const char *rows = rows_text(decoder, id);

    return *rows ? arena_format(decoder->arena, "%s (%s)", rows, name) : name;
}

const char *ifc_property_text(const struct ifc_model *model, const struct ifc_units *units,
                              const struct ifc_property *property, struct arena *arena)
{
    struct ifc_property spare = *property;
    struct step_record record;

    (void)step_read(model->file, property->id, arena, &record);
    const struct decoder decoder = {
        model, units, arena, &spare, ifc_property_unit(model, &record, arena), IFC_DIM_NONE};
    switch (record.keyword) {
    case IFC_PropertyBoundedValue:
        return bounded_text(&decoder, &record);
    case IFC_PropertyTableValue:
        return table_text(&decoder, &record);
    case IFC_PropertyReferenceValue:
        return reference_text(&decoder, &record);
    default:
        return values_text(units, &property->values, arena);
    }
}
