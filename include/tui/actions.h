/* What the keys do. Whatever changes the model is a command, run as if it had been typed. */
#ifndef IFCPORTS_TUI_ACTIONS_H
#define IFCPORTS_TUI_ACTIONS_H

#include "tui/state.h"

/* moving.c */
void tui_focus_key(struct tui_browser *browser, uint32_t key);
void tui_move_key(struct tui_browser *browser, uint32_t key);
void tui_follow_key(struct tui_browser *browser, uint32_t key);
void tui_back_key(struct tui_browser *browser, uint32_t key);
void tui_flow_key(struct tui_browser *browser, uint32_t key);
void tui_issue_key(struct tui_browser *browser, uint32_t key);
void tui_view_key(struct tui_browser *browser, uint32_t key);
void tui_plan_key(struct tui_browser *browser, uint32_t key);
void tui_use_mouse(struct tui_browser *browser, const struct tui_event *event);

/* acting.c */
void tui_prompt_key(struct tui_browser *browser, uint32_t key);
void tui_look_key(struct tui_browser *browser, uint32_t key);
void tui_mark_key(struct tui_browser *browser, uint32_t key);
void tui_connect_key(struct tui_browser *browser, uint32_t key);
void tui_joint_key(struct tui_browser *browser, uint32_t key);
void tui_suggest_key(struct tui_browser *browser, uint32_t key);
void tui_fix_key(struct tui_browser *browser, uint32_t key);
void tui_history_key(struct tui_browser *browser, uint32_t key);

/* Opens the command line with some text in it. */
void tui_edit_command(struct tui_browser *browser, const char *initial);

#endif
