#include "step/source.h"

#include "base/encoding.h"
#include "step/sniff.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const uint64_t unpacked_limit = (uint64_t)4 << 30;

/* With its index and graph a model takes up to twice its size, and must not force swapping. */
static size_t size_limit(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES);

    return pages > 0 ? (size_t)pages / 2 * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX / 2;
}

static bool refuse_size(struct error *error)
{
    return FAIL(error, "the model is over the limit of %zu MiB, half of this machine's memory",
                size_limit() >> 20);
}

/* Takes bytes that are all in memory out of their archive and their UTF-16. */
static bool unwrap(struct buffer bytes, struct step_source *source, struct error *error)
{
    struct arena *arena = bytes.arena;

    if (step_archive_detect(bytes.bytes, bytes.length)) {
        const size_t limit = size_limit() < unpacked_limit ? size_limit() : (size_t)unpacked_limit;

        source->archive = (struct step_archive){.bytes = bytes.bytes, .size = bytes.length};
        bytes = (struct buffer){.arena = arena};
        if (!step_archive_unpack(&source->archive, limit, &bytes, error))
            return false;
    }
    source->utf16 = encoding_detect_utf16(bytes.bytes, bytes.length);
    if (source->utf16) {
        source->odd_size = bytes.length % 2;
        source->odd_byte[0] = bytes.bytes[bytes.length - 1];
        if (!encoding_decode_utf16(&bytes, source->utf16, error))
            return false;
    }
    if (!buffer_reserve(&bytes, 0) || arena->failed)
        return FAIL_MEMORY(error);
    bytes.bytes[bytes.length] = '\0';
    source->bytes = bytes.bytes;
    source->size = bytes.length;
    return step_sniff(source->bytes, source->size, error);
}

static bool open_descriptor(struct arena *arena, int descriptor, struct step_source *source,
                            struct error *error)
{
    struct stat status;
    struct buffer bytes = {.arena = arena};

    if (fstat(descriptor, &status) != 0)
        return FAIL(error, "%s", strerror(errno));
    if (S_ISDIR(status.st_mode))
        return FAIL(error, "this is a folder (directory), not a model; name a file in it");
    if (S_ISREG(status.st_mode) && descriptor != STDIN_FILENO)
        source->stamp = file_stamp_of_descriptor(descriptor);

    if (!file_read(descriptor, &bytes, STEP_SNIFF_SIZE, error))
        return false;
    const bool is_archive = step_archive_detect(bytes.bytes, bytes.length);
    if (!is_archive && !step_sniff(bytes.bytes, bytes.length, error))
        return false;
    if (source->stamp.size > size_limit())
        return refuse_size(error);

    if (source->stamp.size > 0 && !is_archive &&
        !encoding_detect_utf16(bytes.bytes, bytes.length)) {
        source->size = (size_t)source->stamp.size;
        source->bytes = arena_alloc(arena, source->size + 1, 1);
        source->descriptor = source->bytes ? descriptor : -1;
        return source->bytes || FAIL_MEMORY(error);
    }
    if (!file_read(descriptor, &bytes, size_limit(), error))
        return false;
    return bytes.length < size_limit() ? unwrap(bytes, source, error) : refuse_size(error);
}

bool step_source_open(struct arena *arena, const char *path, struct step_source *source,
                      struct error *error)
{
    const int descriptor = file_open(path, error);

    *source = (struct step_source){.descriptor = -1};
    if (descriptor < 0)
        return false;
    const bool opened = open_descriptor(arena, descriptor, source, error);
    if (source->descriptor < 0 && descriptor != STDIN_FILENO)
        (void)close(descriptor);
    return opened;
}

bool step_source_copy(struct arena *arena, const char *bytes, size_t size,
                      struct step_source *source, struct error *error)
{
    struct buffer copy = {.arena = arena};

    *source = (struct step_source){.descriptor = -1};
    buffer_add(&copy, bytes, size);
    return unwrap(copy, source, error);
}

int step_source_fill(const struct step_source *source, size_t offset, size_t length)
{
    while (source->descriptor >= 0 && length > 0) {
        const ssize_t got =
            pread(source->descriptor, source->bytes + offset, length, (off_t)offset);

        if (got == 0)
            return EIO;
        if (got < 0 && errno != EINTR)
            return errno;
        if (got > 0) {
            offset += (size_t)got;
            length -= (size_t)got;
        }
    }
    return 0;
}

bool step_source_close(struct step_source *source)
{
    if (source->descriptor < 0)
        return true;
    const bool unchanged =
        file_stamp_equal(source->stamp, file_stamp_of_descriptor(source->descriptor));
    (void)close(source->descriptor);
    source->descriptor = -1;
    return unchanged;
}
