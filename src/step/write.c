#include "step/write.h"

#include "base/encoding.h"

struct stretch {
    const char *bytes;
    size_t length;
};

/* The new file, as stretches of the old one and of the patch. */
struct layout {
    const struct step_file *file;
    struct arena *arena;
    ARRAY(struct stretch) stretches;
    size_t copied; /* how much of the old file is dealt with */
    bool is_changed;
};

static void add(struct layout *layout, const char *bytes, size_t length)
{
    if (length > 0)
        ARRAY_PUSH(layout->arena, &layout->stretches, (struct stretch){bytes, length});
}

static void copy_up_to(struct layout *layout, size_t offset)
{
    if (offset > layout->copied) {
        add(layout, layout->file->source.bytes + layout->copied, offset - layout->copied);
        layout->copied = offset;
    }
}

static bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

/* Where the line starts, if nothing but an indent stands before `offset`; else 0. */
static size_t line_start(const char *bytes, size_t offset)
{
    while (offset > 0 && (bytes[offset - 1] == ' ' || bytes[offset - 1] == '\t'))
        offset--;
    return offset > 0 && is_line_end(bytes[offset - 1]) ? offset : 0;
}

static size_t line_end_length(const char *at)
{
    const size_t returns = strspn(at, "\r");

    return at[returns] == '\n' ? returns + 1 : returns > 0;
}

/* A removed record takes its line with it, where it had the line to itself. */
static void splice_record(struct layout *layout, step_id id)
{
    const char *bytes = layout->file->source.bytes;
    const struct step_version old = step_raw(layout->file, id, NULL);
    const struct step_version *version = step_version_of(layout->file, id);
    size_t start = (size_t)(old.text - bytes);
    size_t end = start + old.length;
    const size_t trailing = strspn(bytes + end, " \t");

    if (!version->text && line_start(bytes, start) && is_line_end(bytes[end + trailing])) {
        start = line_start(bytes, start);
        end += trailing + line_end_length(bytes + end + trailing);
    }
    copy_up_to(layout, start);
    add(layout, version->text, version->length);
    layout->copied = end;
}

/* The line end last used before `offset`; none in a file that has none. */
static struct stretch line_end_before(const char *bytes, size_t offset)
{
    while (offset > 0 && !is_line_end(bytes[offset - 1]))
        offset--;
    if (offset >= 2 && bytes[offset - 2] == '\r' && bytes[offset - 1] == '\n')
        return (struct stretch){"\r\n", 2};
    return offset > 0 ? (struct stretch){bytes + offset - 1, 1} : (struct stretch){"", 0};
}

static void append_records(struct layout *layout, const pair_array *added)
{
    const char *bytes = layout->file->source.bytes;
    const size_t data_end = layout->file->index.data_end;
    const struct stretch line_end = line_end_before(bytes, data_end);

    copy_up_to(layout, line_start(bytes, data_end) ? line_start(bytes, data_end) : data_end);
    for (size_t i = 0; i < added->count; i++) {
        const struct step_version *version = step_version_of(layout->file, added->items[i].key);

        add(layout, version->text, version->length);
        add(layout, line_end.bytes, line_end.length);
    }
}

static struct layout lay_out(const struct step_file *file, struct arena *arena)
{
    struct layout layout = {.file = file, .arena = arena};
    pair_array changed = {0}; /* offset, instance number */
    pair_array added = {0};

    for (size_t i = 0; i < file->patched.count; i++) {
        const step_id id = file->patched.items[i];
        const struct step_version *version = step_version_of(file, id);
        const struct pair *old = step_entry_of(file, id);

        if (version && old)
            ARRAY_PUSH(arena, &changed, (struct pair){step_offset_of(old), id});
        else if (version && version->text)
            ARRAY_PUSH(arena, &added, (struct pair){id, 0});
    }
    pairs_sort(arena, &changed);
    pairs_sort(arena, &added);
    if (arena->failed)
        return layout;
    for (size_t i = 0; i < changed.count; i++)
        splice_record(&layout, changed.items[i].value);
    if (added.count > 0)
        append_records(&layout, &added);
    copy_up_to(&layout, file->source.size);
    layout.is_changed = changed.count + added.count > 0;
    return layout;
}

static void gather(const struct layout *layout, struct buffer *text)
{
    const struct step_source *source = &layout->file->source;

    for (size_t i = 0; i < layout->stretches.count; i++) {
        const struct stretch stretch = layout->stretches.items[i];

        if (!source->utf16)
            buffer_add(text, stretch.bytes, stretch.length);
        else if (encoding_convert(text, stretch.bytes, stretch.length, "UTF-8", source->utf16) <
                 stretch.length)
            text->arena->failed = true; /* iconv made this UTF-8, so it can only lack memory */
    }
    buffer_add(text, source->odd_byte, source->odd_size);
}

void step_write_text(const struct step_file *file, struct buffer *text)
{
    const struct layout layout = lay_out(file, text->arena);

    gather(&layout, text);
}

/* Long stretches go out from where they stand; short ones are gathered first. */
static bool write_stretches(const struct layout *layout, const char *path, struct atomic_file *out,
                            struct error *error)
{
    enum { LONG_STRETCH = 64 << 10 };
    struct buffer pending = {.arena = layout->arena};

    if (!buffer_reserve(&pending, LONG_STRETCH) || layout->arena->failed)
        return FAIL_MEMORY(error);
    if (!atomic_file_open(out, path, error))
        return false;
    out->expected = layout->file->source.size;
    for (size_t i = 0; i < layout->stretches.count; i++) {
        const struct stretch stretch = layout->stretches.items[i];

        if (pending.length + stretch.length > LONG_STRETCH) {
            atomic_file_write(out, pending.bytes, pending.length);
            buffer_truncate(&pending, 0);
        }
        if (stretch.length > LONG_STRETCH)
            atomic_file_write(out, stretch.bytes, stretch.length);
        else
            buffer_add(&pending, stretch.bytes, stretch.length);
    }
    atomic_file_write(out, pending.bytes, pending.length);
    return true;
}

static bool write_layout(const struct layout *layout, const char *path, bool as_archive,
                         struct atomic_file *out, struct error *error)
{
    const struct step_source *source = &layout->file->source;
    struct buffer text = {.arena = layout->arena};
    struct buffer packed = {.arena = layout->arena};

    if (!as_archive && !source->utf16)
        return write_stretches(layout, path, out, error);
    if (as_archive && source->archive.bytes && !layout->is_changed && !layout->arena->failed)
        return atomic_file_fill(out, path, source->archive.bytes, source->archive.size, error);

    const char *name = file_base_name(path);
    const char *member = arena_format(layout->arena, "%.*s.ifc", (int)strcspn(name, "."), name);
    gather(layout, &text);
    if (layout->arena->failed)
        return FAIL_MEMORY(error);
    if (!as_archive)
        return atomic_file_fill(out, path, text.bytes, text.length, error);
    return step_archive_repack(&source->archive, member, &text, &packed, error) &&
           atomic_file_fill(out, path, packed.bytes, packed.length, error);
}

bool step_write(const struct step_file *file, const char *path, bool as_archive,
                struct atomic_file *out, struct error *error)
{
    struct arena arena = {0};
    const struct layout layout = lay_out(file, &arena);
    const bool is_written = write_layout(&layout, path, as_archive, out, error);

    arena_free(&arena);
    return is_written;
}
