/* ifcZIP: a ZIP archive that holds one model, and perhaps attachments. */
#ifndef IFCPORTS_STEP_ARCHIVE_H
#define IFCPORTS_STEP_ARCHIVE_H

#include "base/buffer.h"
#include "base/error.h"

#include <stdint.h>

struct step_archive {
    const char *bytes; /* the whole archive, or NULL where the model came in none */
    size_t size;
    uint64_t entry; /* which member is the model */
};

bool step_archive_detect(const char *bytes, size_t size);

/* Finds the model, sets `entry`, and unpacks it, unless it is larger than `limit`. */
bool step_archive_unpack(struct step_archive *archive, size_t limit, struct buffer *model,
                         struct error *error);

/* A copy of the archive with `model` in the place of its own; for no archive, a new one. */
bool step_archive_repack(const struct step_archive *archive, const char *new_name,
                         const struct buffer *model, struct buffer *packed, struct error *error);

#endif
