#include "ifc/fault.h"

struct ifc_fault ifc_fault_undecodable(const struct step_record *record, struct arena *arena)
{
    return (struct ifc_fault){IFC_UNDECODABLE, record->id, 0,
                              arena_format(arena, "cannot be read: %s", record->fault)};
}

struct ifc_fault ifc_fault_of_count(const struct ifc_model *model, const struct step_record *record,
                                    struct arena *arena)
{
    const unsigned wanted = model->schema->entities[record->keyword].attribute_count;

    if (record->count == wanted || record->keyword == IFC_UNKNOWN)
        return (struct ifc_fault){IFC_SOUND, 0, 0, NULL};
    return (struct ifc_fault){IFC_UNDECODABLE, record->id, 0,
                              arena_format(arena, "has %zu attributes, where %s gives it %u",
                                           record->count, model->schema->name, wanted)};
}

struct ifc_fault ifc_fault_reference(const struct ifc_model *model, step_id subject,
                                     enum ifc_attribute_name name, struct step_value value,
                                     ifc_class wanted, struct arena *arena)
{
    const char *attribute = ifc_attribute_names[name];
    const step_id target = step_reference(value);
    struct ifc_fault fault = {.kind = IFC_BROKEN_REFERENCE, .subject = subject, .target = target};

    if (value.kind != STEP_REFERENCE) {
        fault.cause = arena_format(arena, "has no %s, which it needs", attribute);
    } else if (!step_find(model->file, target, NULL)) {
        fault.cause = arena_format(arena, "names %.*s as %s, but there is no such record",
                                   (int)value.length, value.text, attribute);
    } else {
        fault.cause = arena_format(arena, "names " STEP_ID " as %s, but that is an %s and no %s",
                                   step_number_of(target), attribute,
                                   ifc_class_of(model, target, arena), ifc_class_name(wanted));
    }
    return fault;
}

bool ifc_refers_to(const struct ifc_model *model, struct step_value value, ifc_class wanted)
{
    ifc_class class = IFC_UNKNOWN;

    return step_find(model->file, step_reference(value), &class) &&
           (class == IFC_UNKNOWN || ifc_is_a(model->schema, class, wanted));
}
