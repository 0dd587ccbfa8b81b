#include "ifc/units.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"

enum { LONGEST_CONVERSION = 16 };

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
    return 1;
}

double ifc_unit_metres(const struct ifc_model *model, step_id unit, struct arena *arena)
{
    struct step_record record;
    double metres = 1;

    for (int i = 0; i < LONGEST_CONVERSION && step_read(model->file, unit, arena, &record); i++) {
        double factor = 0;

        if (record.keyword == IFC_SIUnit)
            return metres * prefix_factor(ifc_get(model, &record, ATTR_Prefix));
        if (!step_read(model->file, ifc_get_reference(model, &record, ATTR_ConversionFactor), arena,
                       &record) ||
            !step_number(ifc_get(model, &record, ATTR_ValueComponent), &factor) || factor <= 0)
            break;
        metres *= factor;
        unit = ifc_get_reference(model, &record, ATTR_UnitComponent);
    }
    return 0;
}

struct ifc_unit ifc_project_unit(const struct ifc_model *model, step_id project,
                                 struct arena *arena)
{
    const step_id assignment =
        step_reference(ifc_value_of(model, project, ATTR_UnitsInContext, arena));
    const step_id_array units =
        ifc_references_in(ifc_value_of(model, assignment, ATTR_Units, arena), arena);

    for (size_t i = 0; i < units.count; i++) {
        struct step_record unit;

        if (!step_read(model->file, units.items[i], arena, &unit) ||
            !step_spells(ifc_get(model, &unit, ATTR_UnitType), "LENGTHUNIT"))
            continue;
        const double metres = ifc_unit_metres(model, unit.id, arena);
        const char *name =
            arena_format(arena, "%s%s", text_or(ifc_get_text(model, &unit, ATTR_Prefix, arena), ""),
                         text_or(ifc_get_text(model, &unit, ATTR_Name, arena), "unit"));
        if (metres > 0 && isfinite(metres))
            return (struct ifc_unit){metres, ascii_lowered(arena, name)};
    }
    return (struct ifc_unit){1, "metre (assumed: the model gives no length unit)"};
}

/* Gives what follows the length, or NULL. */
static const char *read_length(const char *text, double unit, double *metres)
{
    static const struct ifc_unit suffixes[] = {
        {0.001, "mm"}, {0.01, "cm"}, {1, "m"}, {0.0254, "in"}, {0.3048, "ft"}};
    const char *at = number_read(text + strspn(text, " "), metres);

    if (!at)
        return NULL;
    at += strspn(at, " ");
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        if (ascii_starts_with(at, suffixes[i].name)) {
            unit = suffixes[i].metres;
            at += strlen(suffixes[i].name);
            break;
        }
    }
    *metres *= unit;
    return fabs(*metres) < 1e12 ? at : NULL;
}

bool ifc_parse_length(const char *text, double unit, double *metres)
{
    const char *end = read_length(text, unit, metres);

    return end && !*end;
}

bool ifc_parse_point(const char *text, double unit, struct vector *point)
{
    text = read_length(text, unit, &point->x);
    text = text && *text == ',' ? read_length(text + 1, unit, &point->y) : NULL;
    return text && *text == ',' && ifc_parse_length(text + 1, unit, &point->z);
}

static const char *vector_text(struct arena *arena, struct vector vector, const char *unit)
{
    enum { DECIMALS = 10 };

    return arena_format(arena, "%s%s,%s%s,%s%s", number_text(arena, vector.x, DECIMALS), unit,
                        number_text(arena, vector.y, DECIMALS), unit,
                        number_text(arena, vector.z, DECIMALS), unit);
}

const char *ifc_point_text(struct arena *arena, struct vector point)
{
    return vector_text(arena, point, "m");
}

const char *ifc_direction_text(struct arena *arena, struct vector direction)
{
    return vector_text(arena, direction, "");
}

const char *ifc_length_text(struct arena *arena, double metres)
{
    if (fabs(metres) < 1)
        return arena_format(arena, "%s mm", number_text(arena, metres * 1000, 1));
    return arena_format(arena, "%s m", number_text(arena, metres, fabs(metres) < 10 ? 2 : 1));
}
