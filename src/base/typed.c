#include "base/typed.h"

#include "base/encoding.h"
#include "base/text.h"

#include <string.h>

bool typed_decode(const char **text, struct arena *arena, struct error *error)
{
    const size_t length = strlen(*text);
    struct buffer decoded = {.arena = arena};

    if (text_is_valid(*text, length))
        return true;
    if (encoding_convert(&decoded, *text, length, "WINDOWS-1252", "UTF-8") < length)
        return FAIL(error, "this is neither UTF-8 nor Windows-1252; save it as UTF-8");
    *text = buffer_text(&decoded);
    return true;
}

const char *typed_straight(const char *line, struct arena *arena)
{
    enum { HARD_SPACE = 0xA0, OPENING = 0x201C, LOW_OPENING = 0x201E };
    struct buffer text = {.arena = arena};

    if (strchr(line, '"'))
        return line;
    while (*line) {
        const uint32_t character = text_next(&line);

        if (character >= OPENING && character <= LOW_OPENING)
            buffer_add_char(&text, '"');
        else
            text_add_character(&text, character == HARD_SPACE ? ' ' : character);
    }
    return buffer_text(&text);
}
