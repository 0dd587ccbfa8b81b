#include "ifc/units.h"

#include "base/ascii.h"

#include <math.h>
#include <stdlib.h>

/* A unit is defined by other units. No real one takes this many, and a circular one never ends. */
enum { MOST_RECORDS_OF_A_UNIT = 64, HIGHEST_EXPONENT = 12 };

struct unit_reader {
    const struct ifc_model *model;
    struct arena *arena;
    int records_left;
};

static const struct {
    const char *name;
    const char *symbol;
} si_units[] = {
    {"METRE", "m"},
    {"SQUARE_METRE", "m2"},
    {"CUBIC_METRE", "m3"},
    {"GRAM", "g"},
    {"SECOND", "s"},
    {"KELVIN", "K"},
    {"DEGREE_CELSIUS", "°C"},
    {"WATT", "W"},
    {"PASCAL", "Pa"},
    {"AMPERE", "A"},
    {"VOLT", "V"},
    {"RADIAN", "rad"},
    {"HERTZ", "Hz"},
    {"NEWTON", "N"},
    {"JOULE", "J"},
    {"OHM", "ohm"},
    {"LUMEN", "lm"},
    {"LUX", "lx"},
    {"CANDELA", "cd"},
    {"STERADIAN", "sr"},
    {"MOLE", "mol"},
    {"COULOMB", "A s"},
    {"FARAD", "farad"},
    {"HENRY", "henry"},
    {"SIEMENS", "S"},
    {"TESLA", "T"},
    {"WEBER", "Wb"},
    {"BECQUEREL", "Bq"},
    {"GRAY", "Gy"},
    {"SIEVERT", "Sv"},
};

/* Exporters write the factors of these both ways up, so their names are trusted instead. */
static const struct {
    const char *name;
    const char *symbol;
} known_by_name[] = {
    {"DEGREE", "°"},
    {"FAHRENHEIT", "°F"},
    {"DEGREE FAHRENHEIT", "°F"},
    {"DEGREE_FAHRENHEIT", "°F"},
};

static bool read_scale(struct unit_reader *reader, step_id id, struct ifc_scale *scale);

/* 0.001 for .MILLI. and so on; 1 for no prefix, and 0 for one that IFC does not know. */
static double prefix_factor(struct step_value prefix)
{
    static const struct {
        const char *name;
        double factor;
    } prefixes[] = {
        {"EXA", 1e18},  {"PETA", 1e15},  {"TERA", 1e12},   {"GIGA", 1e9},
        {"MEGA", 1e6},  {"KILO", 1e3},   {"HECTO", 1e2},   {"DECA", 1e1},
        {"DECI", 1e-1}, {"CENTI", 1e-2}, {"MILLI", 1e-3},  {"MICRO", 1e-6},
        {"NANO", 1e-9}, {"PICO", 1e-12}, {"FEMTO", 1e-15}, {"ATTO", 1e-18},
    };

    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        if (step_spells(prefix, prefixes[i].name))
            return prefixes[i].factor;
    }
    return prefix.kind == STEP_UNSET ? 1 : 0;
}

static bool read_si_unit(const struct ifc_model *model, const struct step_record *unit,
                         struct ifc_scale *scale)
{
    const struct step_value name = ifc_get(model, unit, ATTR_Name);

    for (size_t i = 0; i < COUNT_OF(si_units); i++) {
        if (!step_spells(name, si_units[i].name) || !ifc_parse_unit(si_units[i].symbol, scale))
            continue;

        /* The prefix belongs to the metre: MILLI with SQUARE_METRE is the square millimetre. */
        const int power = ascii_ends_with(si_units[i].name, "METRE") ? scale->powers[IFC_METRE] : 1;
        scale->factor *= pow(prefix_factor(ifc_get(model, unit, ATTR_Prefix)), power);
        return true;
    }
    return false;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by records_left
static bool read_converted_unit(struct unit_reader *reader, const struct step_record *unit,
                                struct ifc_scale *scale)
{
    const struct ifc_model *model = reader->model;
    struct step_record measure;
    double factor = 0;
    double offset = 0;

    if (!step_read(model->file, ifc_get_reference(model, unit, ATTR_ConversionFactor),
                   reader->arena, &measure) ||
        !step_number(ifc_get(model, &measure, ATTR_ValueComponent), &factor) ||
        !read_scale(reader, ifc_get_reference(model, &measure, ATTR_UnitComponent), scale))
        return false;
    for (size_t i = 0; i < COUNT_OF(known_by_name); i++) {
        struct ifc_scale known;

        if (step_spells(ifc_get(model, unit, ATTR_Name), known_by_name[i].name) &&
            ifc_parse_unit(known_by_name[i].symbol, &known) && ifc_scales_agree(scale, &known)) {
            *scale = known;
            return true;
        }
    }
    scale->factor *= factor;
    if (step_number(ifc_get(model, unit, ATTR_ConversionOffset), &offset))
        scale->offset -= offset * scale->factor;
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by records_left
static bool read_derived_unit(struct unit_reader *reader, const struct step_record *unit,
                              struct ifc_scale *scale)
{
    const struct ifc_model *model = reader->model;
    struct step_items items = step_items_of(ifc_get(model, unit, ATTR_Elements));

    *scale = (struct ifc_scale){.factor = 1};
    for (struct step_value item; step_next_item(&items, &item);) {
        struct step_record element;
        struct ifc_scale part;
        double exponent = 0;

        if (!step_read(model->file, step_reference(item), reader->arena, &element))
            return false;
        const step_id named = ifc_get_reference(model, &element, ATTR_Unit);
        if (!step_number(ifc_get(model, &element, ATTR_Exponent), &exponent) ||
            fabs(exponent) > HIGHEST_EXPONENT || !read_scale(reader, named, &part))
            return false;
        for (size_t i = 0; i < IFC_BASE_UNIT_COUNT; i++) {
            if (abs(part.powers[i]) > HIGHEST_EXPONENT)
                return false;
        }
        ifc_scale_multiply(scale, &part, (int)exponent);
    }
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by records_left
static bool read_scale(struct unit_reader *reader, step_id id, struct ifc_scale *scale)
{
    const struct ifc_model *model = reader->model;
    struct step_record unit;

    if (reader->records_left-- <= 0 || !step_read(model->file, id, reader->arena, &unit))
        return false;
    if (unit.keyword == IFC_SIUnit)
        return read_si_unit(model, &unit, scale);
    if (unit.keyword == IFC_DerivedUnit)
        return read_derived_unit(reader, &unit, scale);
    return read_converted_unit(reader, &unit, scale);
}

enum ifc_dimension ifc_unit_dimension(const struct ifc_model *model, step_id unit,
                                      struct arena *arena)
{
    const struct step_value type = ifc_value_of(model, unit, ATTR_UnitType, arena);

    return type.kind == STEP_ENUM ? ifc_dimension_named(type.text + 1, type.length - 2)
                                  : IFC_DIM_NONE;
}

static const char *doubt_about(step_id unit, enum ifc_dimension dimension,
                               const struct ifc_scale *scale, struct arena *arena)
{
    const char *fault = "cannot be converted to SI units";

    if (scale && ifc_dimension_of(scale) != IFC_DIM_NONE)
        fault = arena_format(arena, "is a unit of %s", ifc_dimension_noun(ifc_dimension_of(scale)));
    else if (scale)
        fault = "has another dimension";
    return arena_format(arena,
                        "The model's unit of %s, " STEP_ID ", %s. Numbers in it are shown bare.",
                        ifc_dimension_noun(dimension), step_number_of(unit), fault);
}

struct ifc_unit ifc_unit_read(const struct ifc_model *model, step_id unit,
                              enum ifc_dimension *dimension, struct arena *arena)
{
    struct unit_reader reader = {model, arena, MOST_RECORDS_OF_A_UNIT};
    struct ifc_scale scale = {0};
    const bool is_read =
        read_scale(&reader, unit, &scale) && scale.factor > 0 && isnormal(scale.factor);

    if (*dimension == IFC_DIM_NONE)
        *dimension = ifc_unit_dimension(model, unit, arena);
    if (*dimension == IFC_DIM_NONE && is_read)
        *dimension = ifc_dimension_of(&scale);

    /* IFC cannot define the decibel, so what exporters declare for a sound level means nothing. */
    if (*dimension == IFC_DIM_NONE || *dimension == IFC_DIM_SOUND_POWER_LEVEL ||
        *dimension == IFC_DIM_SOUND_PRESSURE_LEVEL)
        return (struct ifc_unit){.factor = 1};

    /* No unit of angle is over a full turn. Some exporters define the degree as 57.3 radians. */
    if (*dimension == IFC_DIM_ANGLE && scale.factor > 7)
        scale.factor = 1 / scale.factor;
    if (is_read && ifc_scale_measures(&scale, *dimension))
        return (struct ifc_unit){scale.factor, scale.offset, NULL};
    return (struct ifc_unit){1, 0, doubt_about(unit, *dimension, is_read ? &scale : NULL, arena)};
}
