#include "ifc/model.h"

#include "base/text.h"

/* FILE_NAME belongs to STEP, not to an IFC schema, so no table has its attributes. */
enum { PREPROCESSOR = 4, ORIGINATING_SYSTEM = 5 };

static bool read_schema(struct ifc_model *model, struct error *error)
{
    struct step_file *file = model->file;
    struct step_record header;
    struct step_value label;

    (void)step_read_header(file, file->index.file_schema, &file->arena, &header);
    struct step_items labels = step_items_of(step_value_at(&header, 0));
    while (!model->schema && step_next_item(&labels, &label)) {
        model->label = text_or(step_text(file, label, &file->arena), "");
        model->schema = ifc_schema_for(model->label);
    }
    if (file->arena.failed)
        return FAIL_MEMORY(error);
    if (model->schema)
        return true;
    const size_t line =
        step_line_at(file->source.bytes, file->source.bytes + file->index.file_schema);
    if (!text_or(model->label, NULL))
        return FAIL_AT(error, line,
                       "the header names no schema; it needs a line like FILE_SCHEMA(('IFC4'));");
    return FAIL_AT(error, line, "this is a STEP file of schema %s, not IFC2X3, IFC4 or IFC4X3",
                   model->label);
}

bool ifc_model_init(struct ifc_model *model, struct step_file *file, struct error *error)
{
    *model = (struct ifc_model){.file = file, .world = FRAME_WORLD};
    if (file && read_schema(model, error))
        return true;
    ifc_model_close(model);
    return false;
}

void ifc_model_close(struct ifc_model *model)
{
    step_close(model->file);
    *model = (struct ifc_model){0};
}

const char *ifc_exporter(const struct ifc_model *model, struct arena *arena)
{
    struct step_record header;

    (void)step_read_header(model->file, model->file->index.file_name, arena, &header);
    return text_or(
        step_text(model->file, step_value_at(&header, ORIGINATING_SYSTEM), arena),
        text_or(step_text(model->file, step_value_at(&header, PREPROCESSOR), arena), NULL));
}

bool ifc_read(const struct ifc_model *model, step_id id, ifc_class class, struct arena *arena,
              struct step_record *record)
{
    return step_read(model->file, id, arena, record) &&
           ifc_is_a(model->schema, record->keyword, class);
}

const char *ifc_get_text(const struct ifc_model *model, const struct step_record *record,
                         enum ifc_attribute_name name, struct arena *arena)
{
    return step_text(model->file, ifc_get(model, record, name), arena);
}

struct step_value ifc_value_of(const struct ifc_model *model, step_id id,
                               enum ifc_attribute_name name, struct arena *arena)
{
    struct step_record record;

    (void)step_read(model->file, id, arena, &record);
    return ifc_get(model, &record, name);
}

const char *ifc_text_of(const struct ifc_model *model, step_id id, enum ifc_attribute_name name,
                        struct arena *arena)
{
    return step_text(model->file, ifc_value_of(model, id, name, arena), arena);
}

step_id_array ifc_references_in(struct step_value value, struct arena *arena)
{
    struct step_items items = step_items_of(step_untyped(value));
    step_id_array ids = {0};

    for (struct step_value item; step_next_item(&items, &item);) {
        if (step_reference(item))
            ARRAY_PUSH(arena, &ids, step_reference(item));
    }
    return ids;
}

const char *ifc_class_of(const struct ifc_model *model, step_id id, struct arena *arena)
{
    struct step_record record;
    ifc_class class = IFC_UNKNOWN;

    if (step_find(model->file, id, &class) && class != IFC_UNKNOWN)
        return ifc_class_name(class);
    (void)step_read(model->file, id, arena, &record);
    return text_or(arena_copy(arena, record.name, record.name_length), "record");
}

step_id_array ifc_all(const struct ifc_model *model, ifc_class class, struct arena *arena)
{
    bool wanted[STEP_MOST_KEYWORDS] = {false};
    step_id_array ids = {0};

    for (size_t other = 1; other < IFC_CLASS_COUNT; other++)
        wanted[other] = ifc_is_a(model->schema, (ifc_class)other, class);
    const pair_array records = step_select(model->file, wanted, arena);
    for (size_t i = 0; i < records.count; i++)
        ARRAY_PUSH(arena, &ids, records.items[i].key);
    return ids;
}

const char *ifc_display(const struct ifc_model *model, struct step_value value, struct arena *arena)
{
    struct step_items items = step_items_of(value);
    struct buffer shown = {.arena = arena};

    for (struct step_value item; step_next_item(&items, &item);) {
        const char *text = step_text(model->file, item, arena);

        item = step_untyped(item);
        if (item.kind == STEP_NUMBER && item.text[item.length - 1] == '.')
            item.length--;
        buffer_add_item(&shown, ", ", text ? text : arena_copy(arena, item.text, item.length));
    }
    return buffer_text(&shown);
}

bool ifc_exists(const struct ifc_model *model, step_id id)
{
    return step_find(model->file, id, NULL);
}

step_id ifc_model_context(const struct ifc_model *model, step_id project, struct arena *arena)
{
    const step_id_array ids =
        ifc_references_in(ifc_value_of(model, project, ATTR_RepresentationContexts, arena), arena);
    step_id found = 0;
    double dimensions = 0;

    for (size_t i = 0; i < ids.count; i++) {
        if (!step_number(ifc_value_of(model, ids.items[i], ATTR_CoordinateSpaceDimension, arena),
                         &dimensions) ||
            dimensions != 3)
            continue;
        if (step_spells(ifc_value_of(model, ids.items[i], ATTR_ContextType, arena), "Model"))
            return ids.items[i];
        found = found ? found : ids.items[i];
    }
    return found;
}
