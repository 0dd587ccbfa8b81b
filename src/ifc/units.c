#include "ifc/units.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "step/uses.h"

enum { LONGEST_CONVERSION = 16 };

double ifc_prefix_factor(struct step_value prefix)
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

double ifc_unit_metres(const struct ifc_model *model, step_id unit, struct arena *arena)
{
    struct step_record record;
    double metres = 1;

    for (int i = 0; i < LONGEST_CONVERSION && step_read(model->file, unit, arena, &record); i++) {
        double factor = 0;

        if (record.keyword == IFC_SIUnit)
            return metres * ifc_prefix_factor(ifc_get(model, &record, ATTR_Prefix));
        if (!step_read(model->file, ifc_get_reference(model, &record, ATTR_ConversionFactor), arena,
                       &record) ||
            !step_number(ifc_get(model, &record, ATTR_ValueComponent), &factor) || factor <= 0)
            break;
        metres *= factor;
        unit = ifc_get_reference(model, &record, ATTR_UnitComponent);
    }
    return 0;
}

/* Decodes a record that the units rest on. False, with a fault, if it is damaged. */
static bool read_sound(const struct ifc_model *model, step_id id, struct step_record *record,
                       ifc_faults *faults, struct arena *arena)
{
    const struct ifc_fault fault = step_read(model->file, id, arena, record)
                                       ? ifc_fault_of_count(model, record, arena)
                                       : ifc_fault_undecodable(record, arena);

    if (fault.kind != IFC_SOUND)
        ARRAY_PUSH(arena, faults, fault);
    return fault.kind == IFC_SOUND;
}

/* Looks for damage in the assignment and in all that it leads to: units, factors and dimensions. */
static void find_damage(const struct ifc_model *model, step_id assignment, ifc_faults *faults,
                        struct arena *arena)
{
    step_id_array pending = {0};
    struct map seen = {0};
    struct step_record record;

    ARRAY_PUSH(arena, &pending, assignment);
    for (size_t i = 0; i < pending.count; i++) {
        const step_id id = pending.items[i];

        if (!map_add(arena, &seen, id) || !read_sound(model, id, &record, faults, arena))
            continue;
        const step_id_array used = step_references(model->file, id, arena);
        if (record.keyword == IFC_UnitAssignment && used.count == 0)
            ARRAY_PUSH(
                arena, faults,
                (struct ifc_fault){IFC_BROKEN_REFERENCE, id, 0, "has an empty list of Units"});
        for (size_t j = 0; j < used.count; j++) {
            const step_id next = used.items[j];

            if (step_find(model->file, next, NULL))
                ARRAY_PUSH(arena, &pending, next);
            else
                ARRAY_PUSH(arena, faults,
                           (struct ifc_fault){
                               IFC_BROKEN_REFERENCE, id, next,
                               arena_format(arena, "names " STEP_ID ", but there is no such record",
                                            next)});
        }
    }
}

/* The project's IfcUnitAssignment, or 0. */
static step_id find_assignment(const struct ifc_model *model, step_id project, ifc_faults *faults,
                               struct arena *arena)
{
    struct step_record record;

    if (!step_find(model->file, project, NULL))
        return 0;
    (void)read_sound(model, project, &record, faults, arena);
    if (record.keyword == IFC_UnitAssignment)
        return project;
    const struct step_value units = ifc_get(model, &record, ATTR_UnitsInContext);
    if (ifc_refers_to(model, units, IFC_UnitAssignment))
        return step_reference(units);
    if (units.kind != STEP_UNSET)
        ARRAY_PUSH(arena, faults,
                   ifc_fault_reference(model, project, ATTR_UnitsInContext, units,
                                       IFC_UnitAssignment, arena));
    return 0;
}

static struct ifc_unit unknown_unit(const struct ifc_model *model, const struct ifc_fault *fault,
                                    struct arena *arena)
{
    return (struct ifc_unit){1, "unknown",
                             arena_format(arena, "%s " STEP_ID " %s",
                                          ifc_class_of(model, fault->subject, arena),
                                          fault->subject, fault->cause)};
}

struct ifc_unit ifc_project_unit(const struct ifc_model *model, step_id project, ifc_faults *faults,
                                 struct arena *arena)
{
    const size_t known = faults->count;
    const step_id assignment = find_assignment(model, project, faults, arena);
    const step_id_array units =
        ifc_references_in(ifc_value_of(model, assignment, ATTR_Units, arena), arena);

    if (assignment)
        find_damage(model, assignment, faults, arena);
    for (size_t i = 0; i < units.count; i++) {
        struct step_record unit;

        (void)step_read(model->file, units.items[i], arena, &unit);
        const bool is_length = step_spells(ifc_get(model, &unit, ATTR_UnitType), "LENGTHUNIT");
        const bool is_metre = step_spells(ifc_get(model, &unit, ATTR_Name), "METRE");
        if (!is_length && !is_metre)
            continue;
        const double metres = ifc_unit_metres(model, unit.id, arena);
        const char *name =
            arena_format(arena, "%s%s", text_or(ifc_get_text(model, &unit, ATTR_Prefix, arena), ""),
                         text_or(ifc_get_text(model, &unit, ATTR_Name, arena), "unit"));
        if (is_length && metres > 0 && isfinite(metres) && (is_metre || unit.keyword != IFC_SIUnit))
            return (struct ifc_unit){metres, ascii_lowered(arena, name), NULL};
        if (faults->count == known)
            ARRAY_PUSH(arena, faults,
                       (struct ifc_fault){IFC_UNDECODABLE, unit.id, 0,
                                          "does not give a length that can be turned into metres"});
    }
    if (faults->count > known)
        return unknown_unit(model, &faults->items[known], arena);
    return (struct ifc_unit){1, "metre (assumed: the model gives no length unit)", NULL};
}

/* Gives what follows the length, or NULL. */
static const char *read_length(const char *text, double unit, double *metres)
{
    static const struct {
        double metres;
        const char *name;
    } suffixes[] = {{0.001, "mm"}, {0.01, "cm"}, {1, "m"}, {0.0254, "in"}, {0.3048, "ft"}};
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
