/* The viewpoint of a BCF topic: which elements a viewer selects, and where its camera looks. */
#ifndef IFCPORTS_EXPORT_VIEWPOINT_H
#define IFCPORTS_EXPORT_VIEWPOINT_H

#include "export/snapshot.h"

/*
 * Appends the content of a VisualizationInfo element. `exporters` are by file, as XML, and may be
 * "". The camera is in the coordinates of the first file that holds one of the elements, since the
 * modeller who gets the topic has that file open, and maybe no other.
 */
void export_add_viewpoint(struct buffer *xml, const struct net *net, const net_nodes *elements,
                          const struct export_focus *focus, const string_array *exporters);

#endif
