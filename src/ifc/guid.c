#include "ifc/guid.h"

#include "base/map.h"

#include <string.h>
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

bool ifc_guid_random(struct ifc_guid *guid)
{
    uint64_t halves[2];

    if (getentropy(halves, sizeof halves) != 0)
        return false;
    *guid = from_halves(halves);
    return true;
}

struct ifc_guid ifc_guid_derived(const char *source)
{
    const size_t length = strlen(source);
    const uint64_t halves[] = {map_hash(source, length), map_hash(source, length / 2)};

    return from_halves(halves);
}

bool ifc_guid_is_valid(const char *text, size_t length)
{
    /* One bit for each of the 128 ASCII codes: tests on random digits would be mispredicted. */
    static const uint64_t is_digit[4] = {0x03FF001000000000U, 0x07FFFFFE87FFFFFEU, 0, 0};
    uint64_t all = 1;

    if (length != IFC_GUID_LENGTH || text[0] < '0' || text[0] > '3')
        return false;
    for (size_t i = 1; i < IFC_GUID_LENGTH; i++)
        all &= is_digit[(unsigned char)text[i] / 64] >> (unsigned char)text[i] % 64;
    return all != 0;
}
