/*
 * STEP references point one way, so finding a record's users means reading the whole file. That is
 * done once, on the first question, into a list of users for each record. From then on each patch
 * notes which references it adds and drops, and an answer is the list corrected by those notes.
 */
#include "step/uses.h"

#include "base/ascii.h"
#include "base/interrupt.h"
#include "base/paged_map.h"
#include "base/parallel.h"

#include <stdatomic.h>

/* That an edit has added or dropped one reference to a record. */
struct note {
    const struct note *earlier; /* about the same record */
    step_id user;
    int32_t change; /* 1 or -1 */
    int32_t total;  /* of this change and all earlier ones */
};

/* A record of the file goes by its place in the index. The file's part never changes. */
struct step_uses {
    atomic_size_t *starts;  /* for each record, where its users start in `users`; then the end */
    uint32_t *users;        /* one entry for each reference, so a user may come twice */
    struct paged_map notes; /* record -> its latest note */
};

/* Walks the references of one record. */
struct references {
    struct step_cursor cursor;
    step_prefix prefix;
    bool is_done;
};

static struct references references_in(const struct step_file *file, const char *text,
                                       size_t length)
{
    if (!text)
        return (struct references){.is_done = true};
    /* The record's own number is no reference. */
    return (struct references){.cursor = {text + 1, text + length, false}, .prefix = file->prefix};
}

static uint64_t read_number(struct step_cursor *cursor)
{
    uint64_t number = 0;

    if (!ascii_is_digit(*cursor->at))
        (void)step_peek_token(cursor);
    while (ascii_is_digit(*cursor->at) || ascii_is_digit(step_peek(cursor)))
        number = number * 10 + (uint64_t)(*cursor->at++ - '0');
    return number;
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
            *id = step_id_in(references->prefix, read_number(cursor));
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

    return references_in(file, raw.text, raw.length);
}

static struct references references_at(const struct step_file *file, size_t place)
{
    const size_t offset = step_offset_of(&file->index.records.items[place]);

    return references_in(file, file->source.bytes + offset, file->source.size - offset);
}

step_id_array step_references(const struct step_file *file, step_id id, struct arena *arena)
{
    struct references references = references_of(file, id, step_version_of(file, id));
    step_id_array ids = {0};

    for (step_id target = 0; next_reference(&references, &target);)
        ARRAY_PUSH(arena, &ids, target);
    return ids;
}

struct pass {
    const struct step_file *file;
    struct step_uses *uses;
};

/* The first pass counts each record's users; the second, once there is room, enters them. */
static void read_slice(void *context, struct parallel_slice slice)
{
    const struct pass *pass = context;
    const struct step_index *index = &pass->file->index;

    for (size_t place = slice.begin; place < slice.end && !interrupt_pending(); place++) {
        struct references references = references_at(pass->file, place);

        for (step_id target = 0; next_reference(&references, &target);) {
            const struct pair *used = step_entry_of(pass->file, target);

            if (!used)
                continue;
            atomic_size_t *start = &pass->uses->starts[used - index->records.items];
            if (pass->uses->users)
                pass->uses->users[--*start] = (uint32_t)place;
            else
                ++*start;
        }
    }
}

/* NULL where memory runs out, or on Ctrl-C. */
static struct step_uses *read_file(const struct step_file *file, struct arena *arena)
{
    const size_t count = file->index.records.count;
    struct pass pass = {file, ARENA_NEW(arena, struct step_uses, 1)};
    atomic_size_t *starts = ARENA_NEW(arena, atomic_size_t, count + 1);
    size_t total = 0;

    if (arena->failed || count > UINT32_MAX)
        return NULL;
    pass.uses->starts = starts;
    parallel_for(file->threads, count, arena, read_slice, &pass);

    /* Each start is set to the end of its list. The second pass fills the list backwards. */
    for (size_t place = 0; place <= count; place++) {
        total += starts[place];
        atomic_store_explicit(&starts[place], total, memory_order_relaxed);
    }
    pass.uses->users = ARENA_NEW(arena, uint32_t, total + 1);
    if (!pass.uses->users)
        return NULL;
    parallel_for(file->threads, count, arena, read_slice, &pass);
    return interrupt_pending() ? NULL : pass.uses;
}

/* Notes that cannot be kept right are dropped, and made again on the next question. */
static void note(struct step_file *file, step_id user, struct references references, int32_t change)
{
    for (step_id used = 0; file->uses && next_reference(&references, &used);) {
        union map_value *latest = paged_map_slot(&file->arena, &file->uses->notes, used);
        struct note *added = ARENA_NEW(&file->arena, struct note, 1);

        if (arena_take_failure(&file->arena)) {
            file->uses = NULL;
        } else {
            const struct note *earlier = latest->pointer;

            *added = (struct note){earlier, user, change, change + (earlier ? earlier->total : 0)};
            latest->pointer = added;
        }
    }
}

static bool has_no_string_or_comment(const char *start, const char *end)
{
    return !memchr(start, '\'', (size_t)(end - start)) &&
           !memchr(start, '/', (size_t)(end - start));
}

/*
 * One relation may list thousands of members, of which an edit changes one. This narrows two
 * versions to the part where they differ, from comma to comma, if no string could hold the commas.
 */
static void narrow(struct step_cursor *a, struct step_cursor *b)
{
    enum { BLOCK = 64 };
    const size_t shorter =
        (size_t)(a->end - a->at < b->end - b->at ? a->end - a->at : b->end - b->at);
    size_t head = 0;
    size_t tail = 0;

    while (head + BLOCK < shorter && memcmp(a->at + head, b->at + head, BLOCK) == 0)
        head += BLOCK;
    while (head > 0 && a->at[head - 1] != ',')
        head--;
    while (head + tail + BLOCK < shorter &&
           memcmp(a->end - tail - BLOCK, b->end - tail - BLOCK, BLOCK) == 0)
        tail += BLOCK;
    while (tail > 0 && *(a->end - tail) != ',')
        tail--;
    if (has_no_string_or_comment(a->end - tail, a->end)) {
        a->end -= tail;
        b->end -= tail;
    }
    if (has_no_string_or_comment(a->at + head, a->end) &&
        has_no_string_or_comment(b->at + head, b->end)) {
        a->at += head;
        b->at += head;
    }
}

void step_uses_replace(struct step_file *file, step_id id, const struct step_version *before,
                       const struct step_version *after)
{
    if (!file->uses)
        return;
    struct references lost = references_of(file, id, before);
    struct references gained = references_of(file, id, after);
    if (!lost.is_done && !gained.is_done)
        narrow(&lost.cursor, &gained.cursor);
    note(file, id, lost, -1);
    note(file, id, gained, 1);
}

static bool prepare(struct step_file *file, struct arena *arena)
{
    struct arena lists = {0};

    if (file->uses)
        return true;
    file->uses = read_file(file, &lists);
    if (!file->uses) {
        arena_free(&lists);
        arena->failed |= !interrupt_pending();
        return false;
    }
    arena_adopt(&file->arena, &lists);
    for (size_t i = 0; i < file->patched.count; i++)
        step_uses_replace(file, file->patched.items[i], NULL,
                          step_version_of(file, file->patched.items[i]));
    arena->failed |= !file->uses;
    return file->uses != NULL;
}

/* The entries of `users` for one record: none for a record that an edit has added. */
static void find_list(const struct step_file *file, step_id id, size_t *begin, size_t *end)
{
    const struct pair *record = step_entry_of(file, id);

    *begin = record ? file->uses->starts[record - file->index.records.items] : 0;
    *end = record ? file->uses->starts[record - file->index.records.items + 1] : 0;
}

size_t step_use_count(struct step_file *file, step_id id, struct arena *arena)
{
    size_t begin = 0;
    size_t end = 0;

    if (!prepare(file, arena))
        return SIZE_MAX;
    find_list(file, id, &begin, &end);
    const struct note *latest = paged_map_get(&file->uses->notes, id).pointer;
    return end - begin + (size_t)(latest ? latest->total : 0);
}

step_id_array step_users(struct step_file *file, step_id id, struct arena *arena)
{
    pair_array changes = {0}; /* a user, and the references that it has gained; -1 wraps around */
    step_id_array users = {0};
    size_t begin = 0;
    size_t end = 0;
    uint64_t references = 0;

    if (!prepare(file, arena))
        return users;
    find_list(file, id, &begin, &end);
    for (size_t i = begin; i < end; i++) {
        const uint64_t number = file->index.records.items[file->uses->users[i]].key;

        ARRAY_PUSH(arena, &changes, (struct pair){step_id_in(file->prefix, number), 1});
    }
    for (const struct note *note = paged_map_get(&file->uses->notes, id).pointer; note;
         note = note->earlier)
        ARRAY_PUSH(arena, &changes, (struct pair){note->user, (uint64_t)note->change});
    pairs_sort(arena, &changes);
    for (size_t i = 0; i < changes.count; i++) {
        references += changes.items[i].value;
        if (i + 1 < changes.count && changes.items[i + 1].key == changes.items[i].key)
            continue;
        if (references != 0)
            ARRAY_PUSH(arena, &users, changes.items[i].key);
        references = 0;
    }
    return users;
}
