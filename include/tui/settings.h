/*
 * The user's own settings: `bind`, `colour` and `set`. The same lines stand in the config file and
 * work at the prompt. They are no commands, so that no run without a screen depends on them.
 */
#ifndef IFCPORTS_TUI_SETTINGS_H
#define IFCPORTS_TUI_SETTINGS_H

#include "command/complete.h"
#include "tui/state.h"

struct tui_setting_line;

struct tui_setting {
    const char *name; /* one word or two */
    const char *usage;
    const char *help;
    bool (*apply)(struct tui_browser *browser, const struct tui_setting_line *line,
                  struct error *error);
};

extern const struct tui_setting tui_settings[];
extern const size_t tui_setting_count;

/* Whether a line starts with `bind`, `colour` or `set`. */
bool tui_is_setting(const char *line, struct arena *arena);

/* A line of the config file gives way to an option of the program. A comment does nothing. */
bool tui_apply_setting(struct tui_browser *browser, const char *line, bool is_from_file,
                       struct error *error);

/* As command_complete, and it knows the settings too. */
struct command_completion tui_complete(struct tui_browser *browser, const char *line,
                                       struct arena *arena);

#endif
