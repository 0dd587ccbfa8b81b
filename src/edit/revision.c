#include "edit/revision.h"

#include "step/uses.h"

#include <stdio.h>

/* Applies a revision to a text, or takes it back. There is room: the text was that long before. */
static void splice(char *bytes, size_t *length, const struct edit_revision *revision, bool forwards)
{
    const size_t size = revision->piece.length;
    char *at = bytes + revision->at;

    if (revision->change.is_added == forwards) {
        memmove(at + size, at, *length - revision->at + 1);
        memcpy(at, revision->piece.text, size);
        *length += size;
    } else {
        memmove(at, at + size, *length - revision->at - size + 1);
        *length -= size;
    }
}

void edit_revision_restore(struct step_file *file, const struct edit_revision *revision)
{
    struct edit_working_text *text = revision->text;
    const bool forwards = revision->parent == text->current;
    const struct edit_revision *step = forwards ? revision : text->current;

    if (revision == text->current)
        return;
    splice(text->bytes, &text->version.length, step, forwards);
    text->current = revision;

    /* To the counts of uses, it is as if a record that names only this member came or went. */
    char mention[sizeof "# #18446744073709551615;"];
    const int length =
        snprintf(mention, sizeof mention, "# " STEP_ID ";", step_number_of(step->change.member));
    const struct step_version with = {.text = mention, .length = (size_t)length};
    const struct step_version without = {0};
    const bool is_added = step->change.is_added == forwards;
    step_uses_replace(file, step->change.relation, is_added ? &without : &with,
                      is_added ? &with : &without);
}

const struct step_version *edit_revision_text(const struct edit_revision *revision,
                                              struct arena *arena)
{
    static const struct step_version lost = {0};
    const struct edit_working_text *text = revision->text;
    const struct edit_revision *from = text->current;
    ARRAY(const struct edit_revision *) way_down = {0};

    if (revision == from)
        return &text->version;
    struct step_version *copy = ARENA_NEW(arena, struct step_version, 1);
    char *bytes = ARENA_NEW(arena, char, text->capacity);
    if (!copy || !bytes)
        return &lost;
    memcpy(bytes, text->bytes, text->version.length + 1);
    *copy = (struct step_version){bytes, text->version.length, text->version.keyword};

    /* After an undo and a new edit, the two lie on different branches: go by way of the fork. */
    while (from != revision) {
        if (from->depth >= revision->depth) {
            splice(bytes, &copy->length, from, false);
            from = from->parent;
        } else {
            ARRAY_PUSH(arena, &way_down, revision);
            revision = revision->parent;
        }
    }
    if (arena->failed)
        return &lost;
    while (way_down.count > 0)
        splice(bytes, &copy->length, way_down.items[--way_down.count], true);
    return copy;
}
