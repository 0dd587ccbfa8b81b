/* What the headings of an imported table mean, and which element each row is about. */
#ifndef IFCPORTS_COMMAND_IMPORT_LAYOUT_H
#define IFCPORTS_COMMAND_IMPORT_LAYOUT_H

#include "base/sheet.h"
#include "query/column.h"

/* The columns that name a row's element. Of those that a row fills in, the first decides. */
enum import_key { IMPORT_GUID, IMPORT_ID, IMPORT_TAG, IMPORT_NO_KEY };

struct import_heading {
    const char *whole; /* on one line */
    enum import_key key;
    const char *column; /* as `element set` takes it; NULL where it cannot be set */
    const char *unit;   /* the "kW" of "Power (kW)", or NULL */
};

struct import_heading import_read_heading(const char *cell, struct arena *arena);

/* A sheet_judge. Headings have a key, and are the better for having something to set. */
unsigned import_rate_headings(const string_array *cells, struct arena *arena);

/* Gives the element of each row. It fails, with the line, for a row that fits none or several. */
bool import_find_elements(const struct net *net, const struct sheet *sheet, struct arena *arena,
                          query_rows *elements, struct error *error);

#endif
