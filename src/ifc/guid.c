#include "ifc/guid.h"

#include <stdint.h>
#include <unistd.h>

static const char digits[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

bool ifc_guid_random(struct ifc_guid *guid)
{
    uint64_t halves[2];

    if (getentropy(halves, sizeof halves) != 0)
        return false;
    uint64_t high = (halves[0] & ~(uint64_t)0xF000) | 0x4000;
    uint64_t low = halves[1] >> 2 | (uint64_t)1 << 63;
    for (size_t i = IFC_GUID_LENGTH; i > 0; i--) {
        guid->text[i - 1] = digits[low % 64];
        low = low >> 6 | high << 58;
        high >>= 6;
    }
    guid->text[IFC_GUID_LENGTH] = '\0';
    return true;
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
