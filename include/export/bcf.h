/* Topics as BCF 2.1, the archive in which coordinators send them to modellers. */
#ifndef IFCPORTS_EXPORT_BCF_H
#define IFCPORTS_EXPORT_BCF_H

#include "edit/editor.h"
#include "query/filter.h"

struct export_bcf_request {
    const struct query_view *view;
    const struct editor *editor;
    const string_array *file_names; /* in the order of the files */
    bool wants_repairs; /* those made since opening, in place of the errors and warnings */
};

struct export_bcf_counts {
    size_t topics;
    size_t gathered; /* issues or repairs that got no topic of their own, for being too many */
};

/* Appends the archive. Each topic has a viewpoint and a snapshot. Ctrl-C makes it fail. */
bool export_bcf(struct buffer *archive, const struct export_bcf_request *request,
                struct export_bcf_counts *counts, struct error *error);

#endif
