#include "edit/long_list.h"

#include "base/ascii.h"
#include "edit/revision.h"
#include "step/patch.h"

enum {
    FEWEST_MEMBERS = 64,
    MOST_CHANGED = 16, /* for more at once, one pass over the decoded list is quicker */
};

static const char blanks[] = " \t\r\n";

/* Whether a list is only references, commas and blanks, so a text search finds each member. */
static bool is_plain(const char *at, const char *end)
{
    while (at < end) {
        at += 1 + strspn(at + 1, blanks);
        if (at[0] != '#' || at[1] == '0' || !ascii_is_digit(at[1]))
            return false;
        at += 1 + strspn(at + 1, "0123456789");
        if (at != end && *at != ',')
            return false;
    }
    return true;
}

static bool reserve(struct edit_work *work, struct edit_working_text *text, size_t length)
{
    if (length < text->capacity)
        return true;
    const size_t capacity = length + length / 8 + 1;
    char *bytes = ARENA_NEW(&work->editor->arena, char, capacity);
    if (!bytes)
        return false;
    memcpy(bytes, text->version.text, text->version.length);
    text->bytes = bytes;
    text->version.text = bytes;
    text->capacity = capacity;
    return true;
}

/* A working copy of the record, which is not in the patch yet. NULL if its list is not plain. */
static struct edit_working_text *copy_record(struct edit_work *work,
                                             const struct net_relation *relation)
{
    struct step_splice splice;

    if (!step_splice_open(work->model->file, relation->record.id, work->arena, &splice))
        return NULL;
    const struct step_value list =
        ifc_get(work->model, &splice.record,
                relation->bond == NET_CONTAINS ? ATTR_RelatedElements : ATTR_RelatedObjects);
    if (list.kind != STEP_LIST)
        return NULL;
    const char *begin = step_splice_origin(&splice, list.text);
    const char *end = step_splice_origin(&splice, list.text + list.length - 1);
    if (!is_plain(begin, end))
        return NULL;

    struct edit_working_text *text = ARENA_NEW(&work->editor->arena, struct edit_working_text, 1);
    struct edit_revision *first = ARENA_NEW(&work->editor->arena, struct edit_revision, 1);
    if (!text || !first)
        return NULL;
    *text = (struct edit_working_text){.version = splice.raw,
                                       .list_begin = (size_t)(begin - splice.raw.text),
                                       .tail = (size_t)(splice.raw.text + splice.raw.length - end),
                                       .current = first};
    first->text = text;
    return reserve(work, text, text->version.length) ? text : NULL;
}

/* NULL where the short cut does not apply. */
static struct edit_working_text *open_list(struct edit_work *work, step_id id,
                                           const step_id_array *members)
{
    const struct net_relation *relation = net_relation_of(work->net, id);

    if (work->has_failed || !relation || !edit_is_here(work, id) || relation->record.faults ||
        relation->member_count < FEWEST_MEMBERS || relation->bond == NET_LINKS ||
        members->count > MOST_CHANGED ||
        (relation->head && step_ids_contain(members, relation->head->record.id)))
        return NULL;
    const struct edit_revision *revision = editor_revision_of(work->editor, id);
    return revision ? revision->text : copy_record(work, relation);
}

static void revise(struct edit_work *work, struct edit_working_text *text, size_t at,
                   struct step_version piece, struct net_member_change change)
{
    struct editor *editor = work->editor;
    struct edit_revision *revision = ARENA_NEW(&editor->arena, struct edit_revision, 1);

    piece.text = arena_copy(&editor->arena, piece.text, piece.length);
    if (revision && reserve(work, text, text->version.length + piece.length) &&
        !editor->arena.failed && !work->arena->failed) {
        *revision = (struct edit_revision){text, text->current, text->current->depth + 1,
                                           at,   piece,         change};
        if (editor_put_revision(editor, revision))
            return;
    }
    work->arena->failed = true;
    work->has_failed = !FAIL_MEMORY(work->error);
}

bool edit_long_list_append(struct edit_work *work, step_id relation, const step_id_array *members)
{
    struct edit_working_text *text = open_list(work, relation, members);

    for (size_t i = 0; text && i < members->count && !work->has_failed; i++) {
        const char *piece =
            arena_format(work->arena, "," STEP_ID, step_number_of(members->items[i]));

        revise(work, text, text->version.length - text->tail,
               (struct step_version){.text = piece, .length = strlen(piece)},
               (struct net_member_change){relation, members->items[i], true});
    }
    return text != NULL;
}

/* False if the member is the only one left, for then the relation must go. */
static bool cut_member(struct edit_work *work, struct edit_working_text *text, step_id relation,
                       step_id member)
{
    const char *name = arena_format(work->arena, STEP_ID, step_number_of(member));
    size_t offset = text->list_begin;

    /* A careless exporter may have listed it twice. */
    for (const char *at; !work->has_failed && *name && (at = strstr(text->bytes + offset, name)) &&
                         at < text->bytes + text->version.length - text->tail;) {
        const char *end = at + strlen(name);
        const char *start = at - 1;

        offset = (size_t)(end - text->bytes);
        if (ascii_is_digit(*end))
            continue;
        while (*start != ',' && *start != '(')
            start--;
        if (*start == '(' && *end == ')')
            return false;
        /* It takes the comma before it along, or as the first member the one after it. */
        end += *start == '(';
        start = *start == '(' ? at : start;
        offset = (size_t)(start - text->bytes);
        revise(work, text, offset,
               (struct step_version){.text = start, .length = (size_t)(end - start)},
               (struct net_member_change){relation, member, false});
    }
    return true;
}

bool edit_long_list_remove(struct edit_work *work, step_id relation, const step_id_array *members)
{
    struct edit_working_text *text = open_list(work, relation, members);

    for (size_t i = 0; text && i < members->count; i++) {
        if (!cut_member(work, text, relation, members->items[i]))
            return false;
    }
    return text != NULL;
}
