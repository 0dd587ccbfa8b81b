/* The files of a building, and the seams and copies that hold them together. */
#ifndef IFCPORTS_REPORT_FILES_H
#define IFCPORTS_REPORT_FILES_H

#include "report/report.h"

/* What the open model is called: as a whole, and by the paths of its files. */
struct report_names {
    const char *whole;
    string_array files;
};

/* A table with a row for each file. `names` are their paths, in the order of `net->files`. */
void report_files(struct report *report, const struct net *net, const string_array *names);
json_t *report_json_files(const struct net *net, const string_array *names, struct arena *arena);

/* How many elements are hidden, since an earlier file has them too. */
size_t report_count_copies(const struct net *net);

/* "IFC4", or where the files differ "IFC4, IFC2X3". */
const char *report_schemas(const struct net *net, struct arena *arena);

/* The ids of a record's copies, for a sentence; NULL where it has none. */
const char *report_copies_of(const struct net_node *node, struct arena *arena);

/* Says which ports a seam joins, and why there is no record of it to show. */
const char *report_seam_text(const struct net_relation *seam, struct arena *arena);

#endif
