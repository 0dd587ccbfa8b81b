#include "tui/keys.h"

#include "tui/actions.h"
#include "tui/dialog.h"
#include "tui/tutor.h"

static void show_help(struct tui_browser *browser, uint32_t key)
{
    struct arena arena = {0};
    struct buffer text = {.arena = &arena};

    (void)key;
    for (size_t i = 0; i < tui_key_count; i++) {
        if (i == 0 || strcmp(tui_keys[i].group, tui_keys[i - 1].group) != 0)
            buffer_format(&text, "%s\n", tui_keys[i].group);
        buffer_format(&text, "  %-16s %s\n", tui_keys[i].names, tui_keys[i].help);
    }
    buffer_add_text(&text, "At the right edge of a row, X is an error, ! a warning, and * the "
                           "mark.\n':help' lists the commands, and ':save' writes the model.\n");
    tui_page(browser, "Help: keys", buffer_text(&text));
    arena_free(&arena);
}

const struct tui_key tui_keys[] = {
    {"Move",
     "Tab, Shift-Tab",
     "the next or the previous pane",
     {TUI_TAB, TUI_BACK_TAB},
     tui_focus_key},
    {"Move",
     "1 2 3 4",
     "Elements, Ports, Connections, Issues",
     {'1', '2', '3', '4'},
     tui_focus_key},
    {"Move",
     "j k, Down Up",
     "the next or the previous row; also by wheel and click",
     {'j', 'k', TUI_DOWN, TUI_UP},
     tui_move_key},
    {"Move", "PgDn PgUp", "a page", {TUI_PAGE_DOWN, TUI_PAGE_UP}, tui_move_key},
    {"Move",
     "g G, Home End",
     "the first or the last row",
     {'g', 'G', TUI_HOME, TUI_END},
     tui_move_key},
    {"Move", "Enter", "follow the row; fold or unfold a group", {TUI_ENTER}, tui_follow_key},
    {"Move", "Backspace", "go back, also from a filter or a walk", {TUI_BACKSPACE}, tui_back_key},
    {"Move",
     "h l, Left Right",
     "step upstream or downstream",
     {'h', 'l', TUI_LEFT, TUI_RIGHT},
     tui_flow_key},
    {"Move", "n N", "the next or the previous issue", {'n', 'N'}, tui_issue_key},

    {"Edit", "m, Esc", "mark a port or an element; drop the mark", {'m', TUI_ESCAPE}, tui_mark_key},
    {"Edit", "c", "connect the selection to the mark", {'c'}, tui_connect_key},
    {"Edit", "d", "disconnect", {'d'}, tui_joint_key},
    {"Edit", "f F", "flip the flow; of the whole unbranched run", {'f', 'F'}, tui_joint_key},
    {"Edit", "s", "suggest partners for an open port", {'s'}, tui_suggest_key},
    {"Edit", "x w", "fix or waive the issue", {'x', 'w'}, tui_fix_key},
    {"Edit", "u, Ctrl-R", "undo, redo", {'u', TUI_CTRL_R}, tui_history_key},

    {"General", ":", "the command line; ':save' writes the model", {':'}, tui_prompt_key},
    {"General", "?", "this help", {'?'}, show_help},
    {"General", "q", "quit; it asks if there are unsaved edits", {'q'}, tui_history_key},

    {"Look", "/", "filter; an empty one shows everything", {'/'}, tui_prompt_key},
    {"Look", "i r e", "details; the raw STEP record; explain", {'i', 'r', 'e'}, tui_look_key},
    {"Look", "v", "the schematic, then the plan, then the panes again", {'v'}, tui_view_key},
    {"Look", "z", "zoom the pane to the whole screen", {'z'}, tui_view_key},
    {"Look", "a", "ports and connections of the whole model", {'a'}, tui_view_key},
    {"Look", "t", "show or hide notes among the issues", {'t'}, tui_view_key},
    {"Look", "o", "order elements by number, name, class, system or storey", {'o'}, tui_view_key},
    {"Look", "b", "group elements by class, system, storey or island", {'b'}, tui_view_key},

    {"In the plan", "+ - 0", "zoom in, zoom out, fit", {'+', '=', '-', '0'}, tui_plan_key},
    {"In the plan",
     "< >",
     "pan sideways; PgUp and PgDn pan too, as do arrows at the edge",
     {'<', '>'},
     tui_plan_key},
    {"In the plan",
     "p",
     "from above, from the south, from the east, isometric",
     {'p'},
     tui_plan_key},
    {"In the plan", "[ ]", "one storey at a time", {'[', ']'}, tui_plan_key},

    {"In the tutor", "H L", "a hint; choose a lesson", {'H', 'L'}, tui_tutor_key},
};

const size_t tui_key_count = COUNT_OF(tui_keys);
