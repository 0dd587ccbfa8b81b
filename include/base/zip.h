/* Writing ZIP archives in memory, so that they can be saved atomically like any other file. */
#ifndef IFCPORTS_BASE_ZIP_H
#define IFCPORTS_BASE_ZIP_H

#include "base/buffer.h"
#include "base/error.h"

#include <zip.h>

struct zip_draft {
    zip_t *archive;
    zip_source_t *storage;
    bool failed;
};

/* Starts from the archive in `bytes`, which must outlive the draft, or from none. */
bool zip_draft_open(struct zip_draft *draft, const char *bytes, size_t size, struct error *error);

/*
 * These add or replace a member. `bytes` must outlive the draft. A failure is kept for
 * zip_draft_finish to report.
 */
void zip_draft_add(struct zip_draft *draft, const char *name, const char *bytes, size_t size);
void zip_draft_replace(struct zip_draft *draft, zip_uint64_t entry, const char *bytes, size_t size);
void zip_draft_add_folder(struct zip_draft *draft, const char *name);

/* As zip_draft_add, for bytes that are compressed already. */
void zip_draft_store(struct zip_draft *draft, const char *name, const char *bytes, size_t size);

/*
 * Both end the draft. The first compresses the archive and appends it to `packed`; it reports its
 * progress, and Ctrl-C makes it fail.
 */
bool zip_draft_finish(struct zip_draft *draft, struct buffer *packed, struct error *error);
void zip_draft_discard(struct zip_draft *draft);

#endif
