#include "step/patch.h"

#include "base/ascii.h"
#include "step/uses.h"

#include <string.h>

static step_keyword keyword_of(const struct step_file *file, const char *text, size_t length)
{
    struct step_cursor cursor = {text, text + length, false};
    step_keyword keyword = STEP_UNKNOWN_KEYWORD;
    step_id id = 0;
    const size_t head = strspn(text, "#0123456789");

    if (text[head] == '=')
        cursor.at += head + 1;
    else
        (void)step_read_id(&cursor, &id);
    const char *end = cursor.at;
    while (ascii_is_word(*end))
        end++;
    /* Only a complex instance or an odd layout needs the whole statement read. */
    if (end > cursor.at && *end == '(')
        return step_keywords_find(&file->keywords, cursor.at, (size_t)(end - cursor.at));
    (void)step_skip_statement(&cursor, &file->keywords, &keyword);
    return keyword;
}

const struct step_version *step_version_new(struct step_file *file, const char *text, size_t length)
{
    struct step_version *version = ARENA_NEW(&file->arena, struct step_version, 1);

    if (version && text) {
        const char *copy = arena_copy(&file->arena, text, length);

        if (arena_take_failure(&file->arena))
            return NULL;
        version->keyword = keyword_of(file, copy, length);
        version->text = copy;
        version->length = length;
    }
    return arena_take_failure(&file->arena) ? NULL : version;
}

bool step_patch(struct step_file *file, step_id id, const struct step_version *version)
{
    const size_t known = file->patch.count;
    const bool can_list = ARRAY_RESERVE(&file->arena, &file->patched, known + 1);

    /* With no room in the list, a number that is in the patch already can still be set. */
    if (!can_list && !step_ids_contain(&file->patched, id))
        return !arena_take_failure(&file->arena);
    union map_value *slot = paged_map_slot(&file->arena, &file->patch, id);
    (void)arena_take_failure(&file->arena);
    if (!slot)
        return false;
    if (file->patch.count > known)
        file->patched.items[file->patched.count++] = id;
    step_uses_replace(file, id, slot->pointer, version);
    slot->pointer = (void *)version; /* it is only ever read */
    return true;
}

bool step_splice_open(const struct step_file *file, step_id id, struct arena *arena,
                      struct step_splice *splice)
{
    const struct step_version raw = step_raw(file, id, step_version_of(file, id));

    *splice = (struct step_splice){.record = {.id = id, .keyword = raw.keyword},
                                   .raw = raw,
                                   .copied = raw.text,
                                   .result = {.arena = arena}};
    if (!raw.text)
        return false;
    /* Most records have no blank, line break or comment to be taken out. */
    if (!memchr(raw.text, ' ', raw.length)) {
        splice->clean = arena_copy(arena, raw.text, raw.length);
        if (!arena->failed &&
            step_parse(splice->clean, splice->clean + raw.length, &file->keywords, &splice->record))
            return true;
    }
    const struct buffer clean =
        step_clean(arena, raw.text, raw.text + raw.length, &splice->origins);
    splice->clean = buffer_text(&clean);
    return !arena->failed && step_parse(splice->clean, splice->clean + clean.length,
                                        &file->keywords, &splice->record);
}

const char *step_splice_origin(const struct step_splice *splice, const char *at)
{
    const ptrdiff_t offset = at - splice->clean;

    return splice->origins.count > 0 ? splice->origins.items[offset] : splice->raw.text + offset;
}

void step_splice_replace(struct step_splice *splice, const char *start, const char *end,
                         const char *text)
{
    const char *raw_end = step_splice_origin(splice, end - 1) + 1;
    const char *raw_start = start < end ? step_splice_origin(splice, start) : raw_end;

    buffer_add(&splice->result, splice->copied, (size_t)(raw_start - splice->copied));
    buffer_add_text(&splice->result, text);
    splice->copied = raw_end;
}

const struct buffer *step_splice_finish(struct step_splice *splice)
{
    buffer_add(&splice->result, splice->copied,
               (size_t)(splice->raw.text + splice->raw.length - splice->copied));
    return &splice->result;
}
