#include "export/text.h"

#include "base/ascii.h"
#include "base/text.h"

#include <string.h>

/* Exporters put these between the words of a name. */
static bool ends_word(const char *at)
{
    return strchr(" _:\n", *at) != NULL;
}

const char *export_cut(struct arena *arena, const char *text, size_t most)
{
    static const char ellipsis[] = "...";
    const char *start = text_or(text, "");
    const char *end = start;
    const char *fitting = start; /* as much as leaves room for the ellipsis */
    const char *words = start;   /* the same in whole words */

    for (size_t count = 0;
         *end && (count < most || (words == start && count < EXPORT_LONGEST_NAME)); count++) {
        (void)text_next(&end);
        if (count + strlen(ellipsis) < most)
            fitting = end;
        if (*end && ends_word(end) && (fitting == end || words == start))
            words = end;
    }
    if (!*end)
        return text_printable(arena, start);
    const size_t kept = (size_t)((words > start ? words : fitting) - start);
    return arena_format(arena, "%s%s", text_printable(arena, arena_copy(arena, start, kept)),
                        ellipsis);
}

const char *export_capitalized(struct arena *arena, const char *text)
{
    return *text ? arena_format(arena, "%c%s", ascii_upper(*text), text + 1) : text;
}

const char *export_sentence(struct arena *arena, const char *text)
{
    return arena_format(arena, "%s%s", export_capitalized(arena, text),
                        ascii_ends_with(text, ".") ? "" : ".");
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
