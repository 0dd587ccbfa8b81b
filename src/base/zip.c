#include "base/zip.h"

#include "base/interrupt.h"
#include "base/progress.h"

/* libzip's default is the highest level, which takes several times as long for little gain. */
enum { COMPRESSION_LEVEL = 6 };

bool zip_draft_open(struct zip_draft *draft, const char *bytes, size_t size, struct error *error)
{
    zip_error_t cause;

    zip_error_init(&cause);
    *draft = (struct zip_draft){.storage = zip_source_buffer_create(bytes, size, 0, &cause)};
    if (draft->storage)
        draft->archive = zip_open_from_source(draft->storage, bytes ? 0 : ZIP_TRUNCATE, &cause);
    if (draft->archive) {
        zip_source_keep(draft->storage);
    } else {
        error_format(error, 0, "the ZIP archive is damaged or cut short (%s)",
                     zip_error_strerror(&cause));
        zip_source_free(draft->storage);
    }
    zip_error_fini(&cause);
    return draft->archive != NULL;
}

static void settle(struct zip_draft *draft, zip_source_t *contents, zip_int64_t entry,
                   zip_int32_t method)
{
    if (entry < 0) {
        zip_source_free(contents);
        draft->failed = true;
    } else {
        (void)zip_set_file_compression(draft->archive, (zip_uint64_t)entry, method,
                                       COMPRESSION_LEVEL);
    }
}

void zip_draft_add(struct zip_draft *draft, const char *name, const char *bytes, size_t size)
{
    zip_source_t *contents = zip_source_buffer(draft->archive, bytes, size, 0);

    settle(draft, contents, contents ? zip_file_add(draft->archive, name, contents, 0) : -1,
           ZIP_CM_DEFLATE);
}

void zip_draft_store(struct zip_draft *draft, const char *name, const char *bytes, size_t size)
{
    zip_source_t *contents = zip_source_buffer(draft->archive, bytes, size, 0);

    settle(draft, contents, contents ? zip_file_add(draft->archive, name, contents, 0) : -1,
           ZIP_CM_STORE);
}

void zip_draft_replace(struct zip_draft *draft, zip_uint64_t entry, const char *bytes, size_t size)
{
    zip_source_t *contents = zip_source_buffer(draft->archive, bytes, size, 0);
    const bool replaced = contents && zip_file_replace(draft->archive, entry, contents, 0) == 0;

    settle(draft, contents, replaced ? (zip_int64_t)entry : -1, ZIP_CM_DEFLATE);
}

void zip_draft_add_folder(struct zip_draft *draft, const char *name)
{
    draft->failed |= zip_dir_add(draft->archive, name, 0) < 0;
}

void zip_draft_discard(struct zip_draft *draft)
{
    zip_discard(draft->archive);
    zip_source_free(draft->storage);
}

static bool copy_out(zip_source_t *storage, struct buffer *packed)
{
    char piece[1 << 16];
    zip_int64_t got = 0;

    if (zip_source_open(storage) != 0)
        return false;
    while ((got = zip_source_read(storage, piece, sizeof piece)) > 0)
        buffer_add(packed, piece, (size_t)got);
    (void)zip_source_close(storage);
    return got == 0 && !packed->arena->failed;
}

static void note_progress(zip_t *archive, double fraction, void *context)
{
    (void)archive;
    (void)context;
    progress_note((size_t)(fraction * 100), 100);
}

static int is_cancelled(zip_t *archive, void *context)
{
    (void)archive;
    (void)context;
    return interrupt_pending();
}

bool zip_draft_finish(struct zip_draft *draft, struct buffer *packed, struct error *error)
{
    (void)zip_register_progress_callback_with_state(draft->archive, 0.01, note_progress, NULL,
                                                    NULL);
    (void)zip_register_cancel_callback_with_state(draft->archive, is_cancelled, NULL, NULL);
    if (draft->failed || zip_close(draft->archive) != 0) {
        if (interrupt_pending())
            error_format(error, 0, "interrupted");
        else
            error_format(error, 0, "cannot pack the archive (%s)", zip_strerror(draft->archive));
        zip_draft_discard(draft);
        return false;
    }
    const bool copied = copy_out(draft->storage, packed);
    zip_source_free(draft->storage);
    return copied || FAIL_MEMORY(error);
}
