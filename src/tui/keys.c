#include "tui/keys.h"

#include "base/ascii.h"
#include "base/text.h"
#include "base/words.h"

#include <string.h>

static const struct {
    uint32_t key;
    const char *name;
} named_keys[] = {
    {' ', "Space"},
    {TUI_TAB, "Tab"},
    {TUI_BACK_TAB, "Shift-Tab"},
    {TUI_ENTER, "Enter"},
    {TUI_ESCAPE, "Esc"},
    {TUI_BACKSPACE, "Backspace"},
    {TUI_UP, "Up"},
    {TUI_DOWN, "Down"},
    {TUI_LEFT, "Left"},
    {TUI_RIGHT, "Right"},
    {TUI_HOME, "Home"},
    {TUI_END, "End"},
    {TUI_PAGE_UP, "PgUp"},
    {TUI_PAGE_DOWN, "PgDn"},
    {TUI_DELETE, "Delete"},
    {TUI_WHEEL_UP, "Wheel-Up"},
    {TUI_WHEEL_DOWN, "Wheel-Down"},
};

/* "" for an event that is no key, and for a key that has no name. */
static const char *name_of(const struct tui_event *event, struct arena *arena)
{
    const uint32_t key = event->key;
    struct buffer character = {.arena = arena};

    for (size_t i = 0; i < COUNT_OF(named_keys); i++) {
        if (named_keys[i].key == key)
            return named_keys[i].name;
    }
    if (key >= TUI_F1 && key <= TUI_F12)
        return arena_format(arena, "F%u", key - TUI_F1 + 1);
    if (key == TUI_SEQUENCE && strlen(event->text) == 2)
        return arena_format(arena, "Alt-%s", event->text + 1);
    if (key < ' ')
        return arena_format(arena, "Ctrl-%c", (int)key + '@');
    if (key < TUI_UP)
        text_add_character(&character, key);
    return buffer_text(&character);
}

/* TUI_REDRAW for a name that no key has. Only a single character is told apart by its case. */
static uint32_t key_named(const char *name, struct arena *arena)
{
    const size_t length = strlen(name);
    const char *rest = name;
    const uint32_t first = *name ? text_next(&rest) : 0;

    if (first > ' ' && !*rest)
        return first;
    for (size_t i = 0; i < COUNT_OF(named_keys); i++) {
        if (ascii_equal(named_keys[i].name, name))
            return named_keys[i].key;
    }
    for (uint32_t key = TUI_F1; key <= TUI_F12; key++) {
        if (ascii_equal(name_of(&(struct tui_event){.key = key}, arena), name))
            return key;
    }
    if (ascii_starts_with(name, "Ctrl-") && length == strlen("Ctrl-X") &&
        ascii_is_letter(name[length - 1]))
        return (uint32_t)(ascii_upper(name[length - 1]) - '@');
    if (ascii_starts_with(name, "Alt-") && length == strlen("Alt-x") &&
        ascii_is_word(name[length - 1]))
        return TUI_SEQUENCE;
    return TUI_REDRAW;
}

struct tui_event tui_event_of_key(const char *name, struct arena *arena)
{
    const uint32_t key = key_named(name, arena);

    if (key == TUI_SEQUENCE)
        return (struct tui_event){.key = key,
                                  .text = arena_format(arena, "\033%s", name + strlen("Alt-"))};
    /* Of the keys that are no ASCII, only Up is offered at the prompt, where the text counts. */
    if (key > TUI_BACKSPACE)
        return (struct tui_event){.key = key, .text = key == TUI_UP ? "\033[A" : ""};
    return (struct tui_event){.key = key, .text = arena_format(arena, "%c", (int)key)};
}

tui_bindings tui_default_bindings(struct arena *arena)
{
    tui_bindings bindings = {0};

    for (enum tui_request request = 0; request < TUI_REQUEST_COUNT; request++) {
        const string_array keys = words_split_at(arena, tui_requests[request].keys, ' ');

        for (size_t i = 0; i < keys.count; i++)
            ARRAY_PUSH(arena, &bindings, (struct tui_binding){keys.items[i], request, NULL});
    }
    return bindings;
}

bool tui_bind(tui_bindings *bindings, struct tui_binding binding, struct arena *arena,
              struct error *error)
{
    /* The terminal sends these as another key, or they interrupt, redraw or suspend. */
    static const char *const reserved[] = {"Ctrl-C", "Ctrl-H", "Ctrl-I", "Ctrl-J", "Ctrl-L",
                                           "Ctrl-M", "Ctrl-Z", "Alt-q",  "Alt-O"};
    const struct tui_event event = tui_event_of_key(binding.key, arena);
    /* name_of would call Ctrl-I "Tab", and Ctrl-M "Enter". */
    const bool is_control = event.key < ' ' && ascii_starts_with(binding.key, "Ctrl-");
    const char *key =
        is_control ? arena_format(arena, "Ctrl-%c", (int)event.key + '@') : name_of(&event, arena);
    tui_bindings bound = {0};

    if (event.key == TUI_REDRAW)
        return FAIL(error,
                    "there is no key '%s'; give one such as x, Space, Enter, F2, Ctrl-T or Alt-x",
                    binding.key);
    for (size_t i = 0; i < COUNT_OF(reserved); i++) {
        if (strcmp(reserved[i], key) == 0)
            return FAIL(error, "%s cannot be bound, since the terminal needs it", key);
    }
    binding.key = key;
    ARRAY_PUSH(arena, &bound, binding);
    for (size_t i = 0; i < bindings->count; i++) {
        if (strcmp(bindings->items[i].key, key) != 0)
            ARRAY_PUSH(arena, &bound, bindings->items[i]);
    }
    if (arena_take_failure(arena))
        return FAIL_MEMORY(error);
    *bindings = bound;
    return true;
}

struct tui_binding tui_binding_of(const tui_bindings *bindings, const struct tui_event *event,
                                  struct arena *arena)
{
    const char *key = name_of(event, arena);

    for (size_t i = 0; i < bindings->count; i++) {
        if (strcmp(bindings->items[i].key, key) == 0)
            return bindings->items[i];
    }
    return (struct tui_binding){key, TUI_REQUEST_COUNT, NULL};
}

string_array tui_keys_for(const tui_bindings *bindings, enum tui_request request,
                          struct arena *arena)
{
    string_array keys = {0};

    for (size_t i = 0; i < bindings->count; i++) {
        if (bindings->items[i].request == request)
            ARRAY_PUSH(arena, &keys, bindings->items[i].key);
    }
    return keys;
}
