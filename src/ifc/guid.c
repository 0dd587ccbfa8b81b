#include "ifc/guid.h"

#include "base/map.h"

#include <string.h>
#include <sys/random.h> /* where macOS declares getentropy */
#include <unistd.h>

static const char digits[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

/* Sets the bits that mark a version 4 UUID. */
static struct ifc_guid from_halves(const uint64_t halves[2])
{
    uint64_t high = (halves[0] & ~(uint64_t)0xF000) | 0x4000;
    uint64_t low = halves[1] >> 2 | (uint64_t)1 << 63;
    struct ifc_guid guid = {""};

    for (size_t i = IFC_GUID_LENGTH; i > 0; i--) {
        guid.text[i - 1] = digits[low % 64];
        low = low >> 6 | high << 58;
        high >>= 6;
    }
    return guid;
}

bool ifc_guid_random(struct ifc_guid_source *source, struct ifc_guid *guid)
{
    if (source->left == 0) {
        if (getentropy(source->halves, sizeof source->halves) != 0)
            return false;
        source->left = sizeof source->halves / sizeof source->halves[0];
    }
    *guid = from_halves(source->halves[--source->left]);
    return true;
}

struct ifc_guid ifc_guid_derived(const char *source)
{
    const size_t length = strlen(source);
    const uint64_t halves[] = {map_hash(source, length), map_hash(source, length / 2)};

    return from_halves(halves);
}

typedef uint8_t stretch __attribute__((vector_size(16)));

/* Tests a stretch at once: branches on random digits would be mispredicted. */
static bool holds_only_digits(const char *text)
{
    stretch bytes;
    uint64_t halves[2];

    memcpy(&bytes, text, sizeof bytes);
    const stretch lowered = bytes | ('a' ^ 'A');
    const stretch fits = (stretch)((lowered - 'a' <= 'z' - 'a') | (bytes - '0' <= 9) |
                                   (bytes == '_') | (bytes == '$'));
    memcpy(halves, &fits, sizeof halves);
    return (halves[0] & halves[1]) == UINT64_MAX;
}

bool ifc_guid_is_valid(const char *text, size_t length)
{
    return length == IFC_GUID_LENGTH && text[0] >= '0' && text[0] <= '3' &&
           holds_only_digits(text) && holds_only_digits(text + IFC_GUID_LENGTH - sizeof(stretch));
}
