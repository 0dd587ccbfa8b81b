#include "step/archive.h"

#include "base/ascii.h"
#include "base/file.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "base/zip.h"
#include "step/sniff.h"

#include <string.h>

enum { PIECE_SIZE = 1 << 20 };

bool step_archive_detect(const char *bytes, size_t size)
{
    return size >= 4 && (memcmp(bytes, "PK\3\4", 4) == 0 || memcmp(bytes, "PK\5\6", 4) == 0);
}

/* A Mac adds a "._" file of attributes beside each real one. */
static bool is_model(const char *name)
{
    return ascii_ends_with(name, ".ifc") && !ascii_starts_with(file_base_name(name), "._");
}

static bool find_model(zip_t *zip, uint64_t *entry, struct arena *arena, struct error *error)
{
    const zip_int64_t count = zip_get_num_entries(zip, 0);
    string_array models = {0};
    const char *xml = NULL;

    for (zip_int64_t i = 0; i < count; i++) {
        const char *name = zip_get_name(zip, (zip_uint64_t)i, ZIP_FL_ENC_GUESS);

        if (name && is_model(name)) {
            ARRAY_PUSH(arena, &models, name);
            *entry = (uint64_t)i;
        } else if (name && ascii_ends_with(name, ".ifcxml")) {
            xml = name;
        }
    }
    if (arena->failed)
        return FAIL_MEMORY(error);
    if (models.count > 1)
        return FAIL(error, "the archive holds several models; unpack it and open one of: %s",
                    buffer_join(arena, &models, ", "));
    if (models.count == 0 && xml)
        return FAIL(error, "the archive holds ifcXML (%s); export the model as .ifc (SPF)", xml);
    return models.count == 1 || FAIL(error, "the ZIP archive holds no .ifc model");
}

/* Reads to the end of the member, where libzip holds it to its checksum. */
static bool unpack_member(zip_file_t *member, size_t size, struct buffer *model,
                          struct error *error)
{
    if (!buffer_reserve(model, size + 1))
        return FAIL_MEMORY(error);
    while (!interrupt_pending()) {
        const size_t room = size + 1 - model->length;
        const zip_int64_t got =
            zip_fread(member, model->bytes + model->length, room < PIECE_SIZE ? room : PIECE_SIZE);

        if (got < 0)
            return FAIL(error, "the archive is damaged (%s)", zip_file_strerror(member));
        if (model->length == 0 && !step_sniff(model->bytes, (size_t)got, error))
            return false;
        model->length += (size_t)got;
        progress_note(model->length, size);
        if (model->length > size)
            return FAIL(error, "the archive is damaged (the model is larger than it says)");
        if (got == 0)
            return true;
    }
    return FAIL(error, "interrupted");
}

static bool unpack_entry(zip_t *zip, uint64_t entry, size_t limit, struct buffer *model,
                         struct error *error)
{
    zip_stat_t status;

    if (zip_stat_index(zip, entry, 0, &status) != 0)
        return FAIL(error, "the archive is damaged (%s)", zip_strerror(zip));
    if (status.size > limit)
        return FAIL(error,
                    "the model would unpack to %zu MiB, over the limit of %zu MiB for an archive",
                    (size_t)(status.size >> 20), limit >> 20);
    if (status.encryption_method != ZIP_EM_NONE)
        return FAIL(error, "the archive is encrypted; unpack it with its password first");
    zip_file_t *member = zip_fopen_index(zip, entry, 0);
    if (!member)
        return FAIL(error, "cannot unpack %s (%s)", status.name, zip_strerror(zip));
    const bool unpacked = unpack_member(member, (size_t)status.size, model, error);
    (void)zip_fclose(member);
    return unpacked;
}

bool step_archive_unpack(struct step_archive *archive, size_t limit, struct buffer *model,
                         struct error *error)
{
    struct zip_draft draft;

    if (!zip_draft_open(&draft, archive->bytes, archive->size, error))
        return false;
    const bool unpacked = find_model(draft.archive, &archive->entry, model->arena, error) &&
                          unpack_entry(draft.archive, archive->entry, limit, model, error);
    zip_draft_discard(&draft);
    return unpacked;
}

bool step_archive_repack(const struct step_archive *archive, const char *new_name,
                         const struct buffer *model, struct buffer *packed, struct error *error)
{
    struct zip_draft draft;

    if (!zip_draft_open(&draft, archive->bytes, archive->size, error))
        return false;
    if (archive->bytes)
        zip_draft_replace(&draft, archive->entry, model->bytes, model->length);
    else
        zip_draft_add(&draft, new_name, model->bytes, model->length);
    return zip_draft_finish(&draft, packed, error);
}
