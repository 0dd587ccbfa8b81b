/* Each changed record is hashed by what it means, as it was and as it is. The sums must agree. */
#include "edit/effect.h"

#include <string.h>

/* Deeper than a new record's chain of new records ever goes; it only ends a ring. */
enum { DEEPEST = 16 };

struct side {
    const struct ifc_model *model;
    struct arena *arena;
    const struct map *changes; /* instance number -> struct edit_change */
    bool is_after;
};

static uint64_t mix(uint64_t a, uint64_t b)
{
    const uint64_t both[] = {a, b};

    return map_hash((const char *)both, sizeof both);
}

static bool read_version(const struct side *side, const struct edit_change *change,
                         struct step_record *record)
{
    const struct step_file *file = side->model->file;
    const struct step_version *version = side->is_after ? change->after : change->before;
    const char *text = step_line(file, change->id, version, side->arena);

    record->keyword = step_raw(file, change->id, version).keyword;
    return text && step_parse(text, text + strlen(text), &file->keywords, record);
}

static bool is_on_both_sides(const struct side *side, const struct edit_change *change)
{
    return step_raw(side->model->file, change->id, change->before).text &&
           step_raw(side->model->file, change->id, change->after).text;
}

// NOLINTBEGIN(misc-no-recursion): DEEPEST bounds it
static uint64_t hash_record(const struct side *side, const struct edit_change *change,
                            unsigned depth);

static uint64_t hash_item(const struct side *side, struct step_value item, unsigned depth)
{
    const step_id target = step_reference(item);
    const struct edit_change *change = target ? map_get(side->changes, target).pointer : NULL;

    if (change && !is_on_both_sides(side, change) && depth < DEEPEST)
        return hash_record(side, change, depth + 1);
    return map_hash(item.text, item.length);
}

/* The members of a relation are a set, but for those of a nest. */
static uint64_t hash_value(const struct side *side, struct step_value value, bool is_set,
                           unsigned depth)
{
    struct step_items items = step_items_of(value);
    uint64_t hash = 0;

    for (struct step_value item; step_next_item(&items, &item);) {
        const uint64_t part = hash_item(side, item, depth);

        hash = is_set ? hash + part : mix(hash, part);
    }
    return hash;
}

static uint64_t hash_record(const struct side *side, const struct edit_change *change,
                            unsigned depth)
{
    const struct ifc_schema *schema = side->model->schema;
    struct step_record record;

    if (!read_version(side, change, &record))
        return change->id;
    const ifc_class class = record.keyword;
    const bool is_lasting = is_on_both_sides(side, change);
    const bool has_sets = ifc_is_a(schema, class, IFC_Root) && class != IFC_RelNests;
    uint64_t hash = mix(class, is_lasting ? change->id : 0);

    for (size_t i = 0; i < record.count; i++) {
        const bool is_incidental = i == ifc_position_of(schema, class, ATTR_OwnerHistory) ||
                                   (i == ifc_position_of(schema, class, ATTR_GlobalId) &&
                                    !ifc_is_a(schema, class, IFC_Object));

        if (is_lasting || !is_incidental)
            hash = mix(hash, hash_value(side, step_value_at(&record, i), has_sets, depth));
    }
    return hash;
}
// NOLINTEND(misc-no-recursion)

/* The first new record brings these along, and they stay when it goes. */
static bool is_authorship(ifc_class class)
{
    return class == IFC_OwnerHistory || class == IFC_PersonAndOrganization || class == IFC_Person ||
           class == IFC_Organization || class == IFC_Application;
}

static uint64_t hash_side(const struct side *side, const edit_changes *changes)
{
    uint64_t sum = 0;

    for (size_t i = 0; i < changes->count; i++) {
        const struct edit_change *change = &changes->items[i];
        const struct step_version raw = step_raw(side->model->file, change->id,
                                                 side->is_after ? change->after : change->before);

        if (raw.text && !is_authorship(raw.keyword))
            sum += hash_record(side, change, 0);
    }
    return sum;
}

bool edit_has_effect(const struct editor *editor, struct edit_mark mark, struct arena *arena)
{
    struct arena scratch = {0};
    const edit_changes changes = editor_changes_since(editor, mark, &scratch);
    struct map by_id = {0};

    for (size_t i = 0; i < changes.count; i++)
        map_set_pointer(&scratch, &by_id, changes.items[i].id, &changes.items[i]);
    const struct side before = {editor->model, &scratch, &by_id, false};
    const struct side after = {editor->model, &scratch, &by_id, true};
    const bool differs = hash_side(&before, &changes) != hash_side(&after, &changes);

    arena_finish(&scratch, arena);
    return differs;
}
