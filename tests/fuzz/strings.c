/* Any bytes between a STEP string's apostrophes decode to UTF-8 that survives being written. */
#include "target.h"

#include "base/text.h"
#include "step/escape.h"

#include <string.h>

static void try_encoding(const char *bytes, size_t size, const char *encoding)
{
    struct arena arena = {0};
    const char *text = step_unescape(&arena, bytes, size, encoding);

    REQUIRE(text_is_valid(text, strlen(text)));

    const char *quoted = step_quote(&arena, text);
    const size_t length = strlen(quoted);
    REQUIRE(length >= 2 && quoted[0] == '\'' && quoted[length - 1] == '\'');
    for (size_t i = 0; i < length; i++)
        REQUIRE(quoted[i] >= ' ' && quoted[i] <= '~');
    REQUIRE(strcmp(step_unescape(&arena, quoted + 1, length - 2, encoding), text) == 0);

    for (const char *shown = text_printable(&arena, text); *shown;)
        REQUIRE(!text_steers_terminal(text_next(&shown)));
    const char *folded = text_fold(&arena, text);
    REQUIRE(text_is_valid(folded, strlen(folded)));
    arena_free(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_encoding((const char *)data, size, NULL);
    try_encoding((const char *)data, size, "SHIFT_JIS"); /* it has characters of two bytes */
    return 0;
}
