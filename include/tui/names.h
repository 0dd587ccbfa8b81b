/* The short names of elements and ports in the cells of a pane. */
#ifndef IFCPORTS_TUI_NAMES_H
#define IFCPORTS_TUI_NAMES_H

#include "tui/pane.h"

/* Fills `browser->families` for a model that was just opened. */
void tui_learn_names(struct tui_browser *browser);

/* A text with each id in it as tui_id writes it. All these texts last until the next key. */
const char *tui_shorten_ids(struct tui_browser *browser, const char *text);

/* The same, with each "NAME (#12)" under its short name. */
const char *tui_shorten_mentions(struct tui_browser *browser, const char *text);

/* The same, with the longest names cut to their telling words until it fits, if it can. */
const char *tui_fit_mentions(struct tui_browser *browser, const char *text, size_t width);

/* The node that a column names in the reader's row, or NULL. */
const struct net_node *tui_named_node(struct query_reader *reader, enum tui_naming naming);

/* The getter of a column whose `argument` is an enum tui_naming. */
struct query_value tui_get_name(struct query_reader *reader);

/*
 * Fills one column of `lines`, which show `rows`. Where different elements among them have one
 * name, it adds what tells them apart.
 */
void tui_name_column(struct tui_browser *browser, const struct tui_row *rows,
                     struct tui_line *lines, size_t count, size_t column, enum tui_naming naming);

#endif
