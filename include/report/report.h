/* What a command has to say, as text for people or as one JSON value on one line. */
#ifndef IFCPORTS_REPORT_REPORT_H
#define IFCPORTS_REPORT_REPORT_H

#include "base/buffer.h"
#include "check/check.h"
#include "draw/symbols.h"

#include <jansson.h>

/* A line before it is laid out. One with no label is a heading, unless it is indented. */
struct report_entry {
    const char *label;
    const char *text;
    bool is_indented;
};

typedef ARRAY(struct report_entry) report_entries;

struct report {
    struct buffer text;
    struct arena *arena;
    bool as_json;
    bool as_csv;        /* tables are CSV; a command that prints none still prints text */
    bool has_csv;       /* a CSV table has begun, so lines of text are dropped */
    bool omits_heading; /* the CSV goes on from that of an earlier report */
    bool is_ascii;
    size_t width; /* of the screen; 0 where lines may be as long as they are */
    size_t height;
    double tolerance;        /* how near ports must be to touch */
    report_entries *entries; /* for a pane, which lays lines out itself; else NULL */
    string_array notes;      /* see report_note */
};

/* Adds a line of text, with control characters replaced. */
void report_line(struct report *report, const char *format, ...) PRINTF_LIKE(2, 3);

/*
 * A caveat that must reach the user whatever the form, so it goes beside the output and not into
 * it: to standard error, or to the browser's message line. The same text is noted only once.
 */
void report_note(struct report *report, const char *format, ...) PRINTF_LIKE(2, 3);

/* A line, broken between words and indented. */
void report_paragraph(struct report *report, size_t indent, const char *text);

/* "Label:   value", unless the value is NULL or empty. */
void report_field(struct report *report, const char *label, const char *value);

/* "Name  sort". */
void report_title(struct report *report, const char *name, const char *sort);

/* "  Label: value", beneath a heading. */
void report_item(struct report *report, const char *label, const char *value);

/* Aligned columns, from cells given row by row, the headings first. On a screen the widest
 * columns are shortened. Under `as_csv` it is a CSV table of text. */
void report_grid(struct report *report, const string_array *cells, size_t columns);

/* Lines of text, or {"lines": [...]}. */
void report_lines(struct report *report, const string_array *lines);

/* A message for people, or {"message": ...}. */
void report_message(struct report *report, const char *format, ...) PRINTF_LIKE(2, 3);

/* "E", "W", "N"; " " for none. */
const char *report_severity_letter(enum check_severity severity);

#endif
