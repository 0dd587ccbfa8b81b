#include "step/uses.h"

#include "base/ascii.h"
#include "base/parallel.h"

#include <stdatomic.h>

struct step_uses {
    atomic_uint *in_file; /* by place in the index */
    struct map by_patch;  /* instance number -> references gained, less those lost */
};

/* Walks the references of one record. */
struct references {
    struct step_cursor cursor;
    bool is_done;
};

static struct references references_in(const char *text, size_t length)
{
    if (!text)
        return (struct references){.is_done = true};
    /* The record's own number is no reference. */
    return (struct references){.cursor = {text + 1, text + length, false}};
}

static step_id read_number(struct step_cursor *cursor)
{
    step_id id = 0;

    if (!ascii_is_digit(*cursor->at))
        (void)step_peek_token(cursor);
    while (ascii_is_digit(*cursor->at) || ascii_is_digit(step_peek(cursor)))
        id = id * 10 + (step_id)(*cursor->at++ - '0');
    return id <= INT64_MAX ? id : 0;
}

static bool next_reference(struct references *references, step_id *id)
{
    struct step_cursor *cursor = &references->cursor;

    while (!references->is_done) {
        cursor->at += strcspn(cursor->at, "#'/;");
        const char *mark = cursor->at;

        if (mark >= cursor->end || *mark == ';')
            break;
        if (*mark == '\'')
            (void)step_skip_string(cursor);
        else if (*mark == '/')
            (void)step_peek_token(cursor);
        cursor->at += cursor->at == mark;
        if (*mark == '#') {
            *id = read_number(cursor);
            /* Where a ';' is missing, the next record's number ends this one. */
            references->is_done = *cursor->at == '=';
            return !references->is_done;
        }
    }
    return false;
}

static struct references references_of(const struct step_file *file, step_id id,
                                       const struct step_version *version)
{
    const struct step_version raw = step_raw(file, id, version);

    return references_in(raw.text, raw.length);
}

static struct references references_at(const struct step_file *file, size_t place)
{
    const size_t offset = step_offset_of(&file->index.records.items[place]);

    return references_in(file->source.bytes + offset, file->source.size - offset);
}

step_id_array step_references(const struct step_file *file, step_id id, struct arena *arena)
{
    struct references references = references_of(file, id, step_version_of(file, id));
    step_id_array ids = {0};

    for (step_id target = 0; next_reference(&references, &target);)
        ARRAY_PUSH(arena, &ids, target);
    return ids;
}

static void count_slice(void *context, struct parallel_slice slice)
{
    const struct step_file *file = context;

    for (size_t place = slice.begin; place < slice.end; place++) {
        struct references references = references_at(file, place);

        for (step_id target = 0; next_reference(&references, &target);) {
            const struct pair *used = pairs_find(&file->index.directory, target);

            if (used)
                atomic_fetch_add_explicit(&file->uses->in_file[used - file->index.records.items], 1,
                                          memory_order_relaxed);
        }
    }
}

/* Counts that cannot be kept right are dropped, and made again when they are next asked for. */
static void adjust(struct step_file *file, struct references references, uint64_t change)
{
    for (step_id target = 0; file->uses && next_reference(&references, &target);) {
        union map_value *slot = map_slot(&file->arena, &file->uses->by_patch, target);

        if (slot)
            slot->number += change;
        if (arena_take_failure(&file->arena))
            file->uses = NULL;
    }
}

void step_uses_replace(struct step_file *file, step_id id, const struct step_version *before,
                       const struct step_version *after)
{
    if (!file->uses)
        return;
    adjust(file, references_of(file, id, before), UINT64_MAX);
    adjust(file, references_of(file, id, after), 1);
}

static void count_all(struct step_file *file)
{
    struct step_uses *uses = ARENA_NEW(&file->arena, struct step_uses, 1);

    if (uses)
        uses->in_file = ARENA_NEW(&file->arena, atomic_uint, file->index.records.count);
    if (arena_take_failure(&file->arena))
        return;
    file->uses = uses;
    parallel_for(file->threads, file->index.records.count, &file->arena, count_slice, file);
    for (size_t i = 0; i < file->patched.count; i++)
        step_uses_replace(file, file->patched.items[i], NULL,
                          step_version_of(file, file->patched.items[i]));
}

size_t step_use_count(struct step_file *file, step_id id, struct arena *arena)
{
    if (!file->uses)
        count_all(file);
    if (!file->uses) {
        arena->failed = true;
        return SIZE_MAX;
    }
    const struct pair *record = pairs_find(&file->index.directory, id);
    const uint64_t in_file = record ? file->uses->in_file[record - file->index.records.items] : 0;
    return (size_t)(in_file + map_get(&file->uses->by_patch, id).number);
}

static bool refers_to(struct references references, step_id id)
{
    for (step_id target = 0; next_reference(&references, &target);) {
        if (target == id)
            return true;
    }
    return false;
}

step_id_array step_users(const struct step_file *file, step_id id, struct arena *arena)
{
    step_id_array users = {0};

    for (size_t place = 0; place < file->index.records.count; place++) {
        const step_id user = file->index.records.items[place].key;

        if (refers_to(references_at(file, place), id) && !step_version_of(file, user))
            ARRAY_PUSH(arena, &users, user);
    }
    for (size_t i = 0; i < file->patched.count; i++) {
        const step_id user = file->patched.items[i];
        const struct step_version *version = step_version_of(file, user);

        if (version && refers_to(references_of(file, user, version), id))
            ARRAY_PUSH(arena, &users, user);
    }
    step_ids_tidy(&users);
    return users;
}
