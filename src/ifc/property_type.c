#include "ifc/property_type.h"

#include "base/ascii.h"
#include "base/calendar.h"
#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "ifc/amount.h"
#include "ifc/properties.h"
#include "step/escape.h"

#include <float.h>

enum { LONGEST_LABEL = 255 };

enum syntax { REAL, WHOLE, LABEL, TEXT, BOOLEAN, LOGICAL, UNWRITTEN };

/* The types that are not just any real number, with the limits that the schemas put on them. */
static const struct form {
    const char *name;
    enum syntax syntax;
    double least;
    double most;
    const char *rule; /* those limits in words; for a text, an example */
    bool (*is_well_formed)(const char *text);
} forms[] = {
    {"IFCLABEL", LABEL, .rule = NULL},
    {"IFCIDENTIFIER", LABEL, .rule = NULL},
    {"IFCTEXT", TEXT, .rule = NULL},
    {"IFCDESCRIPTIVEMEASURE", TEXT, .rule = NULL},
    {"IFCURIREFERENCE", TEXT, .rule = NULL},
    {"IFCDATE", TEXT, .rule = "2025-12-31", calendar_is_date},
    {"IFCDATETIME", TEXT, .rule = "2025-12-31T14:30:00", calendar_is_date_time},
    {"IFCTIME", TEXT, .rule = "14:30:00", calendar_is_time},
    {"IFCDURATION", TEXT, .rule = "P2Y6M", calendar_is_duration},
    {"IFCBOOLEAN", BOOLEAN, .rule = NULL},
    {"IFCLOGICAL", LOGICAL, .rule = NULL},
    {"IFCINTEGER", WHOLE, .rule = NULL},
    {"IFCTIMESTAMP", WHOLE, .rule = NULL},
    {"IFCINTEGERCOUNTRATEMEASURE", WHOLE, .rule = NULL},
    {"IFCCOUNTMEASURE", WHOLE, 0, DBL_MAX, "0 or more", NULL},
    {"IFCPOSITIVEINTEGER", WHOLE, 1, DBL_MAX, "above 0", NULL},
    {"IFCPOSITIVELENGTHMEASURE", REAL, DBL_MIN, DBL_MAX, "above 0", NULL},
    {"IFCPOSITIVEPLANEANGLEMEASURE", REAL, DBL_MIN, DBL_MAX, "above 0", NULL},
    {"IFCPOSITIVERATIOMEASURE", REAL, DBL_MIN, DBL_MAX, "above 0", NULL},
    {"IFCHEATINGVALUEMEASURE", REAL, DBL_MIN, DBL_MAX, "above 0", NULL},
    {"IFCNONNEGATIVELENGTHMEASURE", REAL, 0, DBL_MAX, "0 or more", NULL},
    {"IFCNORMALISEDRATIOMEASURE", REAL, 0, 1, "from 0 to 1, or up to 100%", NULL},
    {"IFCPHMEASURE", REAL, 0, 14, "from 0 to 14", NULL},
    {"IFCCOMPLEXNUMBER", UNWRITTEN, .rule = NULL},
    {"IFCCOMPOUNDPLANEANGLEMEASURE", UNWRITTEN, .rule = NULL},
    {"IFCBINARY", UNWRITTEN, .rule = NULL},
};

static bool is_quantity(ifc_class class)
{
    return class == IFC_QuantityCount || class == IFC_QuantityNumber ||
           ifc_dimension_of_quantity(class) != IFC_DIM_NONE;
}

static struct form form_of(const struct ifc_property_type *type)
{
    const ifc_class class = type->class;

    if (is_quantity(class))
        return (struct form){
            "", class == IFC_QuantityCount ? WHOLE : REAL, 0, DBL_MAX, "0 or more", NULL};
    if (!type->name || (class != IFC_PropertySingleValue && class != IFC_PropertyEnumeratedValue &&
                        class != IFC_PropertyBoundedValue && class != IFC_PropertyListValue))
        return (struct form){.syntax = UNWRITTEN};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (ascii_equal(forms[i].name, type->name))
            return forms[i];
    }
    return (struct form){.syntax = REAL};
}

enum ifc_value_type ifc_values_of_type(const struct ifc_property_type *type)
{
    static const enum ifc_value_type types[] = {
        [REAL] = IFC_VALUE_NUMBER,   [WHOLE] = IFC_VALUE_NUMBER,    [LABEL] = IFC_VALUE_TEXT,
        [TEXT] = IFC_VALUE_TEXT,     [BOOLEAN] = IFC_VALUE_BOOLEAN, [LOGICAL] = IFC_VALUE_BOOLEAN,
        [UNWRITTEN] = IFC_VALUE_NONE};

    return types[form_of(type).syntax];
}

static struct ifc_property_type type_of_class(ifc_class class)
{
    return (struct ifc_property_type){class, is_quantity(class) ? "" : NULL,
                                      .dimension = ifc_dimension_of_quantity(class)};
}

/* Takes the type from the first item of a value or a list, if that has one. */
static void name_after(const struct ifc_model *model, struct ifc_property_type *type,
                       struct step_value value, struct arena *arena)
{
    struct step_items items = step_items_of(value);
    struct step_value item;

    if (!type->name && step_next_item(&items, &item) && item.kind == STEP_TYPED) {
        type->name = arena_copy(arena, item.text, strcspn(item.text, " ("));
        type->dimension = ifc_dimension_of_type(model, type->name);
    }
}

struct ifc_property_type ifc_property_type_of(const struct ifc_model *model,
                                              const struct step_record *property,
                                              struct arena *arena)
{
    const struct step_value choices =
        ifc_value_of(model, ifc_get_reference(model, property, ATTR_EnumerationReference),
                     ATTR_EnumerationValues, arena);
    struct step_items items = step_items_of(choices);
    struct ifc_property_type type = type_of_class(property->keyword);

    name_after(model, &type, choices, arena);
    name_after(model, &type, ifc_property_value(model, property), arena);
    for (struct step_value item; step_next_item(&items, &item);)
        ARRAY_PUSH(arena, &type.allowed, ifc_display(model, item, arena));
    type.unit = ifc_property_unit(model, property, arena);

    /* The unit of an IfcReal tells what it measures. */
    if (type.unit && ifc_values_of_type(&type) == IFC_VALUE_NUMBER)
        (void)ifc_unit_read(model, type.unit, &type.dimension, arena);
    return type;
}

struct ifc_property_type ifc_standard_type(const struct ifc_model *model,
                                           const struct ifc_pset_entry *entry, struct arena *arena)
{
    struct ifc_property_type type = type_of_class(entry->class);

    if (*entry->type) {
        type.name = entry->type;
        type.dimension = ifc_dimension_of_type(model, entry->type);
    }
    if (*entry->values)
        type.allowed = words_split_at(arena, entry->values, ';');
    return type;
}

void ifc_make_measure(const struct ifc_model *model, struct ifc_property_type *type,
                      enum ifc_dimension dimension, struct arena *arena)
{
    static const char *const since_ifc4[] = {"AREADENSITY", "TEMPERATURERATEOFCHANGE"};
    const bool is_old = model->schema->release == IFC2X3;
    const char *measure = text_or(ifc_dimension_measure(dimension), "RATIO");

    if (is_old && ascii_find(measure, since_ifc4, COUNT_OF(since_ifc4)) >= 0)
        return;
    /* IFC2X3 defines its measure of sound power in decibels. */
    if (is_old && dimension == IFC_DIM_SOUND_POWER_LEVEL)
        measure = ifc_dimension_measure(IFC_DIM_SOUND_POWER);
    type->name = arena_format(arena, "IFC%sMEASURE", measure);
    type->dimension = dimension;
}

static size_t count_characters(const char *text)
{
    size_t count = 0;

    for (; *text; count++)
        (void)text_next(&text);
    return count;
}

void ifc_make_label(struct ifc_property_type *type, const char *text)
{
    type->name = count_characters(text) > LONGEST_LABEL ? "IFCTEXT" : "IFCLABEL";
}

bool ifc_check_label(const char *text, struct error *error)
{
    const size_t count = count_characters(text);

    return count <= LONGEST_LABEL ||
           FAIL(error, "the text has %zu characters, and IFC allows at most %d", count,
                LONGEST_LABEL);
}

static bool encode_text(const struct form *form, const char *text, struct arena *arena,
                        struct ifc_encoded *encoded, struct error *error)
{
    if (form->is_well_formed == calendar_is_date)
        text = calendar_iso_date(text, arena);
    if (form->is_well_formed && !form->is_well_formed(text))
        return FAIL(error, "'%s' is no %s, which is written in the form of ISO 8601, such as %s",
                    text, form->name, form->rule);
    *encoded =
        (struct ifc_encoded){{.type = IFC_VALUE_TEXT, .text = text}, step_quote(arena, text)};
    return form->syntax == TEXT || ifc_check_label(text, error);
}

static bool encode_truth(const struct form *form, const char *text, struct ifc_encoded *encoded,
                         struct error *error)
{
    /* In pairs. A spreadsheet saves TRUE and FALSE in the language of its user. */
    static const char *const words[] = {"false",  "true", "no",   "yes",  "0",      "1",
                                        "falsch", "wahr", "faux", "vrai", "onwaar", "waar"};
    const int place = ascii_find(text, words, COUNT_OF(words));

    if (place < 0 && form->syntax == LOGICAL && ascii_equal(text, "unknown"))
        *encoded = (struct ifc_encoded){.step = ".U."};
    else if (place < 0)
        return FAIL(error, "'%s' is neither true nor false", text);
    else
        *encoded =
            (struct ifc_encoded){{IFC_VALUE_BOOLEAN, IFC_DIM_NONE, place % 2, words[place % 2], 0},
                                 place % 2 ? ".T." : ".F."};
    return true;
}

/* To twelve digits, so that the noise of converting units does not reach the file. */
static double in_unit(double amount, const struct ifc_unit *unit, struct arena *arena)
{
    const double number = (amount - unit->offset) / unit->factor;
    double rounded = number;

    if (unit->offset != 0)
        return round(number * 1e9) / 1e9;
    (void)number_parse(arena_format(arena, "%.12g", number), &rounded);
    return rounded;
}

static bool encode_number(const struct form *form, enum ifc_dimension dimension,
                          const struct ifc_unit *unit, const char *text, struct arena *arena,
                          struct ifc_encoded *encoded, struct error *error)
{
    static const double largest_whole = 2147483647;
    double amount = 0;

    if (unit->doubt)
        return FAIL(error, "no %s can be written while its unit is in doubt: %s",
                    ifc_dimension_noun(dimension), unit->doubt);
    if (!ifc_parse_amount(text, dimension, &amount, error))
        return false;
    const double number = in_unit(amount, unit, arena);
    if (!isfinite(number) || (form->syntax == WHOLE && fabs(number) > largest_whole))
        return FAIL(error, "'%s' is too large", text);
    if (form->syntax == WHOLE && number != floor(number))
        return FAIL(error, "'%s' is not a whole number", text);
    if (form->rule && (number < form->least || number > form->most))
        return FAIL(error, "'%s' is out of range; IFC wants a value %s here", text, form->rule);
    *encoded = (struct ifc_encoded){{IFC_VALUE_NUMBER, dimension, amount, NULL, 0},
                                    form->syntax == WHOLE ? number_text(arena, number, 0)
                                                          : step_real(arena, number)};
    return true;
}

bool ifc_encode(const struct ifc_model *model, const struct ifc_units *units,
                const struct ifc_property_type *type, const char *text, struct arena *arena,
                struct ifc_encoded *encoded, struct error *error)
{
    const struct form form = form_of(type);
    enum ifc_dimension dimension = type->dimension;
    bool is_read = false;

    if (form.syntax == UNWRITTEN)
        return FAIL(error, "it is an %s%s%s, which can be removed but not typed in",
                    ifc_class_name(type->class), type->name ? " of " : "", text_or(type->name, ""));
    if (type->allowed.count > 0) {
        const int choice =
            words_find_keyword(text, type->allowed.items, type->allowed.count, arena, error);

        if (choice < 0)
            return false;
        text = type->allowed.items[choice];
    }
    if (form.syntax == LABEL || form.syntax == TEXT) {
        is_read = encode_text(&form, text, arena, encoded, error);
    } else if (form.syntax == BOOLEAN || form.syntax == LOGICAL) {
        is_read = encode_truth(&form, text, encoded, error);
    } else {
        const struct ifc_unit unit =
            type->unit ? ifc_unit_read(model, type->unit, &dimension, arena) : units->of[dimension];

        is_read = encode_number(&form, dimension, &unit, text, arena, encoded, error);
    }
    if (is_read && *type->name)
        encoded->step = arena_format(arena, "%s(%s)", type->name, encoded->step);
    return is_read;
}
