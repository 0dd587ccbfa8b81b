/* The viewpoint of a BCF topic: which elements a viewer selects, and where its camera looks. */
#ifndef IFCPORTS_EXPORT_VIEWPOINT_H
#define IFCPORTS_EXPORT_VIEWPOINT_H

#include "export/snapshot.h"

/* Appends the content of a VisualizationInfo element. `exporter` is XML, and may be "". */
void export_add_viewpoint(struct buffer *xml, const struct net *net, const net_nodes *elements,
                          const struct export_focus *focus, const char *exporter);

#endif
