#include "tui/config.h"

#include "base/heading.h"
#include "base/text.h"
#include "tui/settings.h"

#include <stdlib.h>

enum { CONFIG_FORMAT = 1 };

/* A relative XDG_CONFIG_HOME is ignored, as its specification asks. */
static const char *config_path(struct arena *arena)
{
    const char *folder = text_or(getenv("XDG_CONFIG_HOME"), "");
    const char *home = text_or(getenv("HOME"), NULL);

    if (*folder == '/')
        return arena_format(arena, "%s/ifcports/config", folder);
    return home ? arena_format(arena, "%s/.config/ifcports/config", home) : NULL;
}

string_array tui_read_config(struct tui_browser *browser, struct arena *arena)
{

    const char *path = config_path(arena);
    const char *text = "";
    string_array faults = {0};
    struct error error;

    if (path && file_exists(path) &&
        (!file_read_text(arena, path, &text, &error) ||
         !heading_check(text, "config", CONFIG_FORMAT, &error))) {
        error_name_file(&error, path);
        ARRAY_PUSH(arena, &faults, arena_string(arena, error.message));
        return faults;
    }
    const string_array lines = text_lines(arena, text);
    for (size_t i = 0; i < lines.count; i++) {
        if (!tui_apply_setting(browser, lines.items[i], true, &error))
            ARRAY_PUSH(arena, &faults,
                       arena_format(arena, "%s:%zu: %s", path, i + 1, error.message));
    }
    return faults;
}
