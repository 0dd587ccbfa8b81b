#include "tui/title_bar.h"

#include "base/number.h"
#include "base/shorten.h"
#include "base/text.h"
#include "session/waivers.h"
#include "tui/cells.h"

static const char *model_name(struct tui_browser *browser, size_t room)
{
    enum { SHORTEST_NAME = 14 };
    struct arena *arena = &browser->scratch;
    const struct document *document = browser->session->document;
    const char *state = editor_is_modified(&document->editor) ? " [+]" : "";

    return arena_format(
        arena, "%s%s",
        shorten_middle(arena, text_printable(arena, file_base_name(document->name)),
                       room > SHORTEST_NAME + strlen(state) ? room - strlen(state) : SHORTEST_NAME,
                       browser->symbols->ellipsis),
        state);
}

/*
 * All the files, where there is room. Else those with unsaved edits, which may take `spare` columns
 * more; else how many they are.
 */
static const char *building_name(struct tui_browser *browser, size_t room, size_t spare)
{
    struct arena *arena = &browser->scratch;
    const char *count = number_counted(arena, browser->stems.count, "file");
    const struct document *document = browser->session->document;
    struct buffer all = {.arena = arena};
    string_array unsaved = {0};

    for (size_t i = 0; i < browser->stems.count; i++) {
        const bool is_modified = editor_has_modified(&document->editor, i) ||
                                 session_has_new_waivers(document, i, arena);
        const char *name =
            arena_format(arena, "%s%s", browser->stems.items[i], is_modified ? " [+]" : "");

        buffer_add_item(&all, ", ", name);
        if (is_modified)
            ARRAY_PUSH(arena, &unsaved, name);
    }
    if (text_width(buffer_text(&all)) <= room)
        return buffer_text(&all);
    if (unsaved.count == 0)
        return count;
    const char *some = arena_format(arena, "%s, %s", count, buffer_join(arena, &unsaved, ", "));
    return text_width(some) <= room + spare
               ? some
               : arena_format(arena, "%s, %zu [+]", count, unsaved.count);
}

/* The files of a building may differ in schema, which `info` then tells. */
static const char *schema_name(struct tui_browser *browser)
{
    const struct document *document = browser->session->document;

    return document->file_count > 1
               ? ""
               : arena_format(&browser->scratch, "%s  ", document->models->label);
}

void tui_draw_title_bar(struct tui_browser *browser)
{
    struct arena *arena = &browser->scratch;
    const size_t *issues = browser->issue_counts;
    const int width = tui_screen().width;
    const char *state = browser->session->options.is_read_only ? " [read-only]  " : "  ";
    const char *facts = arena_format(arena, "%s%s  %s  ", schema_name(browser),
                                     number_counted(arena, browser->element_count, "element"),
                                     number_counted(arena, browser->port_count, "port"));
    const char *counts[] = {
        arena_format(arena, "%s  ", number_counted(arena, issues[CHECK_ERROR], "error")),
        number_counted(arena, issues[CHECK_WARNING], "warning")};
    const int taken = 1 + (int)(strlen(state) + text_width(facts) + text_width(counts[0]) +
                                text_width(counts[1]));
    const size_t room = width > taken ? (size_t)(width - taken) : 0;
    const bool is_building = browser->stems.count > 1;
    const char *name =
        is_building ? building_name(browser, room, text_width(facts)) : model_name(browser, room);
    int used = 1 + tui_put(1, 0, width - 1, TUI_BOLD, name);

    used += tui_put(used, 0, width - used, TUI_PLAIN, state);
    if (!is_building || text_width(name) <= room)
        used += tui_put(used, 0, width - used, TUI_PLAIN, facts);
    for (enum check_severity severity = CHECK_ERROR; browser->view.issues && severity < CHECK_NOTE;
         severity++)
        used += tui_put(used, 0, width - used,
                        issues[severity] > 0 ? tui_severity_style(severity) : TUI_PLAIN,
                        counts[severity]);
}
