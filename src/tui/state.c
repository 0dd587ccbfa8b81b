#include "tui/state.h"

#include "base/text.h"
#include "base/words.h"
#include "net/seams.h"

#include <stdio.h>

const char *tui_id(struct tui_browser *browser, step_id id)
{
    const char *stem = tui_stem_of(browser, id);

    return arena_format(&browser->scratch, "%s" STEP_ID,
                        *stem ? words_quote(&browser->scratch, stem) : "", step_number_of(id));
}

bool tui_exists(const struct tui_browser *browser, step_id id)
{
    return net_is_seam(id) ? net_relation_of(tui_net(browser), id) != NULL
                           : ifc_exists(net_model_with(tui_net(browser), id), id);
}

const struct tui_row *tui_row_at_cursor(const struct tui_browser *browser, enum tui_pane_id pane)
{
    const struct tui_pane *shown = &browser->panes[pane];

    return shown->cursor < shown->rows.count ? &shown->rows.items[shown->cursor] : NULL;
}

const struct check_issue *tui_issue_at_cursor(const struct tui_browser *browser)
{
    const struct tui_row *row = tui_row_at_cursor(browser, TUI_ISSUES);

    if (!row)
        return NULL;
    const bool is_in_diagram = browser->focus == TUI_DIAGRAM &&
                               browser->beside_diagram == TUI_ISSUES &&
                               query_record_of(&row->item) == browser->selection;
    return browser->focus == TUI_ISSUES || is_in_diagram ? row->item.issue : NULL;
}

uint64_t tui_key_of(const struct query_row *item)
{
    const struct check_issue *issue = item->issue;

    if (!issue)
        return query_record_of(item);
    return map_key_of_sum(
        map_hash_text(issue->rule->code) +
        map_hash((const char *)issue->subjects, issue->subject_count * sizeof *issue->subjects));
}

const char *tui_key_for(struct tui_browser *browser, enum tui_request request)
{
    const string_array keys = tui_keys_for(&browser->bindings, request, &browser->scratch);

    if (keys.count > 0)
        return keys.items[0];
    return arena_format(&browser->scratch, "a key bound to '%s'",
                        tui_request_name(request, &browser->scratch));
}

enum tui_request tui_request_of(struct tui_browser *browser, const struct tui_event *event)
{
    return tui_binding_of(&browser->bindings, event, &browser->scratch).request;
}

void tui_forget_diagram(struct tui_browser *browser)
{
    arena_free(&browser->panes[TUI_DIAGRAM].arena);
    browser->panes[TUI_DIAGRAM].is_stale = true;
    browser->picture.sketch = (draw_schematic_rows){0};
    browser->picture.canvas = (struct draw_cells){.grid.viewport.camera = browser->picture.camera};
}

void tui_say(struct tui_browser *browser, enum tui_style style, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const char *text = arena_vformat(&browser->scratch, format, arguments);
    va_end(arguments);
    error_format(&browser->message, 0, "%s", text_or(text, "Out of memory."));
    browser->message_style = style;
    browser->shows_output = false;
}

void tui_note_idle(struct tui_browser *browser, const struct tui_event *event)
{
    const char *name = tui_binding_of(&browser->bindings, event, &browser->scratch).key;

    if (event->key == TUI_SEQUENCE && !*name)
        name = "That key";
    if (event->key != TUI_WHEEL_UP && event->key != TUI_WHEEL_DOWN)
        (void)snprintf(browser->idle_key, sizeof browser->idle_key, "%s", name);
}

static struct tui_event press_button(struct tui_browser *browser, struct tui_event click)
{
    for (size_t i = 0; i < browser->buttons.count; i++) {
        const struct tui_button *button = &browser->buttons.items[i];

        if (tui_box_holds(button->box, click.x, click.y))
            return tui_event_of_key(button->key, &browser->scratch);
    }
    return click;
}

struct tui_event tui_next_event(struct tui_browser *browser)
{
    struct tui_event event = {.key = browser->unread, .text = ""};

    if (!event.key)
        event = tui_read_event(browser->terminal);
    if (event.key == TUI_CLICK)
        event = press_button(browser, event);
    if (event.key != TUI_REDRAW)
        browser->idle_key[0] = '\0';
    browser->has_hung_up = event.key == TUI_HANG_UP;
    browser->unread = browser->has_hung_up ? TUI_HANG_UP : 0;
    return event;
}
