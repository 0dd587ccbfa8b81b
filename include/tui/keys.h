/* The one table of keys. The browser, its help and the manual use it. */
#ifndef IFCPORTS_TUI_KEYS_H
#define IFCPORTS_TUI_KEYS_H

#include <stddef.h>
#include <stdint.h>

struct tui_browser;

struct tui_key {
    const char *group;
    const char *names; /* as the help shows them */
    const char *help;
    uint32_t keys[4]; /* up to the first 0 */
    void (*act)(struct tui_browser *browser, uint32_t key);
};

extern const struct tui_key tui_keys[];
extern const size_t tui_key_count;

#endif
