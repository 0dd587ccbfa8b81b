/* Which key asks for what: the defaults of tui/request.h, and what the user has bound since. */
#ifndef IFCPORTS_TUI_KEYS_H
#define IFCPORTS_TUI_KEYS_H

#include "base/array.h"
#include "base/error.h"
#include "tui/input.h"
#include "tui/request.h"

struct tui_binding {
    const char *key;          /* its name, such as "x", "Ctrl-D" or "F1" */
    enum tui_request request; /* TUI_REQUEST_COUNT for a command, or for nothing */
    const char *command;      /* the line to run, or NULL */
};

/* The user's come first, the latest leading. No key is there twice. */
typedef ARRAY(struct tui_binding) tui_bindings;

tui_bindings tui_default_bindings(struct arena *arena);

/* Its texts must last as long as the bindings. Fails on a name that no key has. */
bool tui_bind(tui_bindings *bindings, struct tui_binding binding, struct arena *arena,
              struct error *error);

/* For a key that is not bound, one with no request and no command. */
struct tui_binding tui_binding_of(const tui_bindings *bindings, const struct tui_event *event,
                                  struct arena *arena);

/* What the terminal sends for the key of this name; TUI_REDRAW for a word that names none. */
struct tui_event tui_event_of_key(const char *name, struct arena *arena);

/* The names of the keys that ask for a request. */
string_array tui_keys_for(const tui_bindings *bindings, enum tui_request request,
                          struct arena *arena);

#endif
