#include "ifc/project_units.h"

#include "base/ascii.h"
#include "base/text.h"
#include "step/uses.h"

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
                                            step_number_of(next))});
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

/* A unit that cannot be read may be that of any dimension which has no other. */
static const char *doubt_about_lost_unit(const struct ifc_model *model, const step_id_array *units,
                                         struct arena *arena)
{
    struct step_record unit;

    for (size_t i = 0; i < units->count; i++) {
        if (!step_read(model->file, units->items[i], arena, &unit) ||
            (unit.keyword != IFC_MonetaryUnit &&
             ifc_get(model, &unit, ATTR_UnitType).kind != STEP_ENUM))
            return arena_format(arena,
                                "The model's unit " STEP_ID
                                " cannot be read. Numbers that may be in it are shown bare.",
                                step_number_of(units->items[i]));
    }
    return NULL;
}

void ifc_units_doubt_length(struct ifc_units *units, const char *doubt)
{
    units->of[IFC_DIM_LENGTH] = (struct ifc_unit){1, 0, doubt};
    units->length_name = "unknown";
    units->length_caveat = NULL;
}

/* Takes the first sound length unit. A metre that claims to measure something else is damaged. */
static bool read_length_unit(struct ifc_units *units, const struct ifc_model *model,
                             const step_id_array *ids, ifc_faults *faults, struct arena *arena)
{
    for (size_t i = 0; i < ids->count; i++) {
        enum ifc_dimension dimension = ifc_unit_dimension(model, ids->items[i], arena);
        struct step_record record;

        (void)step_read(model->file, ids->items[i], arena, &record);
        if (dimension != IFC_DIM_LENGTH &&
            !step_spells(ifc_get(model, &record, ATTR_Name), "METRE"))
            continue;
        const bool is_length = dimension == IFC_DIM_LENGTH;
        const struct ifc_unit unit = ifc_unit_read(model, record.id, &dimension, arena);
        if (is_length && !unit.doubt) {
            units->of[IFC_DIM_LENGTH] = unit;
            units->length_caveat = NULL;
            units->length_name = ascii_lowered(
                arena,
                arena_format(arena, "%s%s",
                             text_or(ifc_get_text(model, &record, ATTR_Prefix, arena), ""),
                             text_or(ifc_get_text(model, &record, ATTR_Name, arena), "unit")));
            return true;
        }
        if (faults->count == 0)
            ARRAY_PUSH(arena, faults,
                       (struct ifc_fault){IFC_UNDECODABLE, record.id, 0,
                                          "does not give a length that can be turned into metres"});
    }
    return false;
}

void ifc_units_read(struct ifc_units *units, const struct ifc_model *model, step_id project,
                    struct arena *arena)
{
    ifc_faults faults = {0};
    const step_id assignment = find_assignment(model, project, &faults, arena);
    const step_id_array ids =
        ifc_references_in(ifc_value_of(model, assignment, ATTR_Units, arena), arena);
    const char *lost = doubt_about_lost_unit(model, &ids, arena);

    if (assignment)
        find_damage(model, assignment, &faults, arena);
    for (size_t i = 0; i < IFC_MOST_DIMENSIONS; i++)
        units->of[i] = (struct ifc_unit){.factor = 1, .doubt = i > IFC_DIM_LENGTH ? lost : NULL};
    units->length_name = "metre (assumed: the model gives no length unit)";
    units->length_caveat = "the model gives no length unit, so metres are assumed";

    /* Backwards, so that of two units for one dimension the first holds. */
    for (size_t i = ids.count; i > 0; i--) {
        enum ifc_dimension dimension = ifc_unit_dimension(model, ids.items[i - 1], arena);

        if (dimension > IFC_DIM_LENGTH) {
            const struct ifc_unit unit = ifc_unit_read(model, ids.items[i - 1], &dimension, arena);

            units->of[dimension] = unit;
        }
    }
    if (!read_length_unit(units, model, &ids, &faults, arena) && faults.count > 0)
        ifc_units_doubt_length(
            units, arena_format(arena, "%s " STEP_ID " %s",
                                ifc_class_of(model, faults.items[0].subject, arena),
                                step_number_of(faults.items[0].subject), faults.items[0].cause));
    units->faults = faults;
}
