#include "base/heading.h"

#include "base/ascii.h"
#include "base/number.h"

#include <string.h>

static const char start[] = "# ifcports ";
static const char middle[] = " format ";

const char *heading_text(struct arena *arena, const char *sort, unsigned version)
{
    return arena_format(arena, "%s%s%s%u\n", start, sort, middle, version);
}

bool heading_check(const char *text, const char *sort, unsigned version, struct error *error)
{
    if (!ascii_starts_with(text, start))
        return true;
    const char *name = text + strlen(start);
    const size_t length = strcspn(name, " \r\n");
    uint64_t found = 0;

    if (!ascii_starts_with(name + length, middle) ||
        !number_read_whole(name + length + strlen(middle), &found))
        return true;
    if (!ascii_span_is(name, length, sort))
        return FAIL_AT(error, 1, "this is a %.*s file, not a %s file", (int)length, name, sort);
    if (found > version)
        return FAIL_AT(
            error, 1,
            "this is %s format version %lu, and this ifcports reads up to %u; upgrade ifcports",
            sort, (unsigned long)found, version);
    return true;
}
