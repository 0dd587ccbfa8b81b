/* What a command has to say, as text for people or as one JSON value on one line. */
#ifndef IFCPORTS_REPORT_REPORT_H
#define IFCPORTS_REPORT_REPORT_H

#include "base/buffer.h"
#include "check/check.h"
#include "draw/symbols.h"

#include <jansson.h>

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
    double tolerance;   /* how near ports must be to touch */
    string_array notes; /* see report_note */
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

/* Aligned columns, from cells given row by row, the headings first. On a screen the widest
 * columns are shortened. Under `as_csv` it is a CSV table of text. */
void report_grid(struct report *report, const string_array *cells, size_t columns);

/* Lines of text, or {"lines": [...]}. */
void report_lines(struct report *report, const string_array *lines);

/* A message for people, or {"message": ...}. */
void report_message(struct report *report, const char *format, ...) PRINTF_LIKE(2, 3);

/* Writes a value with no line end, and frees it. NULL is taken as a failed allocation. */
void report_json_part(struct report *report, json_t *value);

/* The same with a line end. */
void report_json(struct report *report, json_t *value);

/* Add `value` to the container and give that back. On any failure, free both and give NULL. */
json_t *report_push(json_t *array, json_t *value);
json_t *report_put(json_t *object, const char *key, json_t *value);

/* Each gives null for NULL or 0. Text need not be valid UTF-8. */
json_t *report_json_text(const char *text);
json_t *report_json_id(step_id id);
json_t *report_json_node(const struct net_node *node);

json_t *report_json_nodes(const net_nodes *nodes);
json_t *report_json_texts(const string_array *texts);

/* "E", "W", "N"; " " for none. */
const char *report_severity_letter(enum check_severity severity);

#endif
