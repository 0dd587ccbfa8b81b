/* JSON is made with jansson a row at a time, so that a large table is never all in memory twice. */
#ifndef IFCPORTS_REPORT_JSON_H
#define IFCPORTS_REPORT_JSON_H

#include "report/report.h"

/* Writes a value with no line end, and frees it. NULL is taken as a failed allocation. */
void report_json_part(struct report *report, json_t *value);

/* The same with a line end. */
void report_json(struct report *report, json_t *value);

/* Add `value` to the container and give that back. On any failure, free both and give NULL. */
json_t *report_push(json_t *array, json_t *value);
json_t *report_put(json_t *object, const char *key, json_t *value);

/* Each gives null for NULL or 0. Text need not be valid UTF-8. */
json_t *report_json_text(const char *text);
json_t *report_json_id(const struct net *net, step_id id); /* 12, or in a building "floor#12" */
json_t *report_json_node(const struct net_node *node);

json_t *report_json_nodes(const net_nodes *nodes);
json_t *report_json_texts(const string_array *texts);

#endif
