/* How answers name and count elements, and write their sentences. */
#ifndef IFCPORTS_REPORT_WORDING_H
#define IFCPORTS_REPORT_WORDING_H

#include "report/report.h"

/* "Air terminal" for "AirTerminal". */
const char *report_class_words(const char *class, struct arena *arena);

/* "space heater" if all are of that class; `otherwise` if they differ, or their class is vague. */
const char *report_shared_noun(const net_nodes *elements, const char *otherwise,
                               struct arena *arena);
/* The same with their count: "3 space heaters". */
const char *report_count_alike(const net_nodes *elements, const char *otherwise,
                               struct arena *arena);

/* The first few of them by name and number, and how many more there are. */
const char *report_mentions(const struct net *net, const net_nodes *nodes, struct arena *arena);

/* What a question was about: an element or a system by name, or else how many elements. */
const char *report_subjects(const net_nodes *subjects, struct arena *arena);

/* A sentence that qualifies an answer. It reaches the user in CSV too; JSON has keys for it. */
void report_caveat(struct report *report, const char *format, ...) PRINTF_LIKE(2, 3);

/* A line of an answer, broken between words on a screen. */
void report_sentence(struct report *report, const char *format, ...) PRINTF_LIKE(2, 3);

/* An id as it stands in a text, such as floor#12. */
struct report_id {
    const char *start;
    const char *hash;
    const char *end;
    step_id id;
};
typedef ARRAY(struct report_id) report_ids;

/* All that a message holds, for showing its records by other names. The longest stem wins. */
report_ids report_ids_in(const struct net *net, const char *text, struct arena *arena);

#endif
