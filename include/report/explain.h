/* Teaching texts. With JSON, each gives {"text": ...} and, for a rule, its parts. */
#ifndef IFCPORTS_REPORT_EXPLAIN_H
#define IFCPORTS_REPORT_EXPLAIN_H

#include "report/glossary.h"
#include "report/report.h"

void report_explain_rule(struct report *report, const struct check_rule *rule);
void report_explain_codes(struct report *report, const struct net *net);
void report_explain_word(struct report *report, const struct report_definition *term);
void report_explain_glossary(struct report *report);
void report_explain_class(struct report *report, const struct ifc_schema *schema, ifc_class class);

/* The record and the relations around it, as a diagram and in plain words. */
void report_explain_record(struct report *report, const struct net *net, step_id id);

#endif
