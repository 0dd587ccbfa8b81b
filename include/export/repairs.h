/*
 * The repairs made since the model was opened, as topics. The next export from the authoring
 * program would bring every fault back, so the modeller must make them there too.
 */
#ifndef IFCPORTS_EXPORT_REPAIRS_H
#define IFCPORTS_EXPORT_REPAIRS_H

#include "edit/editor.h"
#include "export/topic.h"

/* The edits that are one repair: those of one decision, or a command's edits of one kind. */
struct export_repair {
    ARRAY(const struct edit_entry *) edits;
    const struct check_rule *mends; /* no-ports or doubled-joint, which come in hundreds; or NULL */
};

typedef ARRAY(struct export_repair) export_repairs;

/*
 * Those that touch what the view lets through, in the order in which they were made. What was
 * undone, or overturned by a later edit, is left out, and so are waivers.
 */
export_repairs export_repairs_of(const struct editor *editor, const struct query_view *view,
                                 struct arena *arena);

struct export_topic export_topic_of_repair(const struct net *net,
                                           const struct export_repair *repair, struct arena *arena);

/* What the page calls repairs of its kind: "connections made". */
const char *export_heading_of_repair(const struct net *net, const struct export_repair *repair,
                                     struct arena *arena);

/* How many of those it stands for. One repair may set all the flows of a run. */
size_t export_size_of_repair(const struct export_repair *repair);

/* One topic for repairs that all mend what the same rule finds. There is at least one. */
struct export_topic export_topic_of_alike(const struct net *net, const export_repairs *repairs,
                                          struct arena *arena);

/* One topic for all the repairs from `first` on, where there are too many for one each. */
struct export_topic export_topic_of_rest(const struct net *net, const export_repairs *repairs,
                                         size_t first, struct arena *arena);

#endif
