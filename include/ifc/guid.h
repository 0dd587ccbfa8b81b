/* GlobalIds: 128 bits as 22 digits of base 64. */
#ifndef IFCPORTS_IFC_GUID_H
#define IFCPORTS_IFC_GUID_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { IFC_GUID_LENGTH = 22 };

struct ifc_guid {
    char text[IFC_GUID_LENGTH + 1];
};

/* Random bits, which the system is asked for in blocks of the most that it gives. Start it zeroed.
 */
struct ifc_guid_source {
    uint64_t halves[16][2];
    size_t left;
};

/* A random (version 4) UUID; false where the system has no randomness to give. */
bool ifc_guid_random(struct ifc_guid_source *source, struct ifc_guid *guid);

/* A GlobalId made by hashing `source`, so that the same text always gives the same one. */
struct ifc_guid ifc_guid_derived(const char *source);

bool ifc_guid_is_valid(const char *text, size_t length);

#endif
