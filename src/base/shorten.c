#include "base/shorten.h"

#include "base/text.h"

#include <string.h>

/* The longest end of the text that fits. */
static const char *tail(const char *text, size_t width)
{
    const size_t whole = text_width(text);

    if (whole <= width)
        return text;
    text += text_fitting(text, whole - width);
    while (text_width(text) > width)
        (void)text_next(&text);
    return text;
}

static const char *join(struct arena *arena, const char *head, size_t head_width,
                        const char *ellipsis, const char *rest)
{
    return arena_format(arena, "%.*s%s%s", (int)text_fitting(head, head_width), head, ellipsis,
                        rest);
}

const char *shorten_end(struct arena *arena, const char *text, size_t width, const char *ellipsis)
{
    const size_t gap = text_width(ellipsis);

    if (text_width(text) <= width)
        return text;
    return width <= gap ? join(arena, text, width, "", "")
                        : join(arena, text, width - gap, ellipsis, "");
}

const char *shorten_middle(struct arena *arena, const char *text, size_t width,
                           const char *ellipsis)
{
    const size_t gap = text_width(ellipsis);

    if (text_width(text) <= width || width <= gap + 1)
        return shorten_end(arena, text, width, ellipsis);
    const size_t head = (width - gap) * 2 / 5;
    return join(arena, text, head, ellipsis, tail(text, width - gap - head));
}

/* The start of the text, and then the part around byte `focus`. */
static const char *shorten_around(struct arena *arena, const char *text, size_t focus, size_t width,
                                  const char *ellipsis)
{
    const size_t gap = text_width(ellipsis);
    const size_t head = width / 4;

    while (focus > 0 && (text[focus] & 0xC0) == 0x80)
        focus--;
    const char *before = arena_copy(arena, text, focus);
    if (text_width(before) + gap + 2 <= width || width < head + 2 * gap + 3)
        return shorten_end(arena, text, width, ellipsis);
    const size_t room = width - head - gap;
    const char *from = text + focus - strlen(tail(before, (room - gap - 2) / 2));
    return join(arena, text, head, ellipsis, shorten_end(arena, from, room, ellipsis));
}

static size_t common_prefix(const char *a, const char *b)
{
    size_t length = 0;

    while (a[length] && a[length] == b[length])
        length++;
    return length;
}

void shorten_distinct(struct arena *arena, string_array *names, size_t width, const char *ellipsis)
{
    const char **whole = ARENA_NEW(arena, const char *, names->count);
    const char **plain = ARENA_NEW(arena, const char *, names->count);

    if (!whole || !plain)
        return;
    for (size_t i = 0; i < names->count; i++) {
        whole[i] = names->items[i];
        plain[i] = shorten_middle(arena, whole[i], width, ellipsis);
    }
    for (size_t i = 0; i < names->count; i++) {
        size_t focus = 0;

        /* Of the names that it could be mistaken for, the likest shows which part matters. */
        for (size_t j = 0; j < names->count; j++) {
            if (strcmp(plain[i], plain[j]) == 0 && strcmp(whole[i], whole[j]) != 0) {
                const size_t common = common_prefix(whole[i], whole[j]);

                focus = common > focus ? common : focus;
            }
        }
        names->items[i] =
            focus > 0 ? shorten_around(arena, whole[i], focus, width, ellipsis) : plain[i];
    }
}
