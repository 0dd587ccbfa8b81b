#include "tui/look_requests.h"

#include "base/number.h"
#include "base/progress.h"
#include "base/text.h"
#include "base/words.h"
#include "net/id.h"
#include "query/rows.h"
#include "tui/action.h"
#include "tui/commands.h"
#include "tui/prompt.h"
#include "tui/selection.h"
#include "tui/ticks.h"

void tui_on_look(struct tui_browser *browser, enum tui_request request)
{
    static const char *const commands[TUI_REQUEST_COUNT] = {[TUI_DO_DETAILS] = "show",
                                                            [TUI_DO_RAW] = "raw",
                                                            [TUI_DO_EXPLAIN] = "explain",
                                                            [TUI_DO_SERVES] = "serves",
                                                            [TUI_DO_FEEDS] = "feeds"};
    const struct check_issue *issue = tui_issue_at_cursor(browser);

    if (request == TUI_DO_EXPLAIN && issue)
        (void)tui_run(browser, "explain %s", issue->rule->code);
    else if (!browser->selection)
        tui_say(browser, TUI_WARNING, "Nothing is selected.");
    else
        (void)tui_run(browser, "%s %s", commands[request],
                      NET_ID(tui_net(browser), browser->selection));
}

/* A port has no Tag, so its element's is taken. NULL where there is none. */
static const char *text_to_copy(struct tui_browser *browser, step_id id,
                                enum ifc_attribute_name name)
{
    const struct net_node *node = net_node_of(tui_net(browser), id);
    const step_id owner = node && name == ATTR_Tag ? tui_home_of(node) : id;

    return text_or(
        ifc_text_of(net_model_with(tui_net(browser), owner), owner, name, &browser->scratch), NULL);
}

/* Several go with commas between them, as Revit's Select by ID takes them. */
void tui_on_copy(struct tui_browser *browser, enum tui_request request)
{
    const char *noun = request == TUI_DO_COPY_TAG ? "Tag" : "GlobalId";
    struct arena *arena = &browser->scratch;
    tui_targets targets = tui_ticked(browser, arena);
    string_array texts = {0};
    struct map seen = {0};
    size_t lacking = 0;

    if (targets.count == 0)
        ARRAY_PUSH(arena, &targets, (struct tui_target){browser->selection, NULL});
    for (size_t i = 0; i < targets.count; i++) {
        const char *text = text_to_copy(browser, targets.items[i].id,
                                        request == TUI_DO_COPY_TAG ? ATTR_Tag : ATTR_GlobalId);

        lacking += !text;
        if (text && map_add(arena, &seen, map_hash_text(text)))
            ARRAY_PUSH(arena, &texts, text_printable(arena, text));
    }
    if (texts.count == 0) {
        tui_say(browser, TUI_WARNING, "There is no %s to copy.", noun);
        return;
    }
    tui_copy(buffer_join(arena, &texts, ","), arena);
    tui_say(browser, lacking > 0 ? TUI_WARNING : TUI_PLAIN, "Copied %s%s.",
            texts.count == 1 ? arena_format(arena, "the %s %s", noun, texts.items[0])
                             : number_counted(arena, texts.count, noun),
            lacking > 0 ? arena_format(arena, "; %zu had none", lacking) : "");
}

/* Where the user was before the filter; each key starts from there. */
struct origin {
    step_id selection;
    enum tui_pane_id focus;
};

static bool filter_by(struct tui_browser *browser, const char *line, const struct origin *origin,
                      struct error *error)
{
    struct session *session = browser->session;
    const step_id selection = session->place.selection;
    string_array terms = {0};

    /* An open quote is still being typed. The command keeps a leading # from starting a comment. */
    (void)words_split(&session->arena, arena_format(&browser->scratch, "filter %s", line), &terms,
                      error);
    session->place.selection = origin->selection;
    browser->focus = origin->focus;
    if (tui_set_filter(browser,
                       terms.count > 1 ? (string_array){terms.items + 1, terms.count - 1, 0}
                                       : (string_array){0},
                       error))
        return true;
    session->place.selection = selection;
    return false;
}

/* A term that is half typed may be wrong for now, so the last filter that worked stays. */
static const char *follow_filter(struct tui_browser *browser, const char *line, void *context)
{
    struct error error;

    if (!*line && browser->session->place.filter.count == 0)
        return NULL;
    if (!filter_by(browser, line, context, &error))
        return arena_string(&browser->scratch, error.message);
    return buffer_join(&browser->scratch, &browser->view.notes, " ");
}

/* The first search for a word decodes every name, and keeps them. That is best done in advance. */
static void read_names(struct tui_browser *browser)
{
    const char *word = "a";
    struct arena arena = {0};
    struct query_view view;
    struct error error;

    progress_begin("Reading names", tui_show_progress);
    if (browser->session->place.filter.count == 0 &&
        session_view(browser->session, &(string_array){&word, 1, 0}, QUERY_ELEMENTS, &arena, &view,
                     &error) &&
        browser->shows_all)
        (void)query_rows_of(&view, QUERY_CONNECTIONS, &arena);
    arena_free(&arena);
}

void tui_on_filter(struct tui_browser *browser, enum tui_request request)
{
    struct session *session = browser->session;
    struct origin origin = {browser->selection, browser->focus};
    const struct tui_question question = {
        .sign = "/",
        .initial = "",
        .hints = "Enter keep  words or COLUMN=VALUE, also with < > !=  Tab complete  Esc clear",
        .lead = "filter ",
        .follow = follow_filter,
        .context = &origin,
        .prepare = read_names};
    const struct session_place before = session->place;
    struct arena arena = {0};
    const char *line = tui_prompt(browser, &question, &arena);
    struct error error;

    (void)request;
    if (!filter_by(browser, text_or(line, ""), &origin, &error)) {
        tui_say(browser, TUI_ERROR, "%s", error.message);
        session->place = before;
    } else if (browser->view.notes.count > 0) {
        tui_say(browser, TUI_WARNING, "%s", buffer_join(&arena, &browser->view.notes, " "));
    }
    if (session->place.filter.items != before.filter.items)
        ARRAY_PUSH(&session->arena, &session->trail, before);
    arena_free(&arena);
}
