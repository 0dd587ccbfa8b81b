#include "export/text.h"

#include "base/text.h"

#include <string.h>

const char *export_cut(struct arena *arena, const char *text, size_t most)
{
    static const char ellipsis[] = "...";
    const char *start = text_or(text, "");
    const char *end = start;
    const char *kept = start;

    for (size_t count = 0; *end && count < most; count++) {
        (void)text_next(&end);
        kept = count + strlen(ellipsis) < most ? end : kept;
    }
    if (!*end)
        return text_printable(arena, start);
    return arena_format(arena, "%s%s",
                        text_printable(arena, arena_copy(arena, start, (size_t)(kept - start))),
                        ellipsis);
}

const char *export_xml(struct arena *arena, const char *text)
{
    static const char special[] = "&<>\"";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    struct buffer xml = {.arena = arena};

    for (text = text_printable_lines(arena, text); *text; text++) {
        const char *found = strchr(special, *text);

        if (found)
            buffer_add_text(&xml, entities[found - special]);
        else
            buffer_add_char(&xml, *text);
    }
    return buffer_text(&xml);
}

const char *export_xml_name(struct arena *arena, const char *name)
{
    return export_xml(arena, export_cut(arena, name, EXPORT_LONGEST_NAME));
}
