/* Opens and closes the models given by --with. They are kept as a list; NULL is an empty one. */
#ifndef IFCPORTS_SESSION_COMPANIONS_H
#define IFCPORTS_SESSION_COMPANIONS_H

#include "measure/companion.h"

/* Adds one to the end of the list, which lives in `arena`. building_read then reads its file. */
bool companions_add(struct measure_companion **list, const char *path, struct arena *arena,
                    struct error *error);

/* Loads the graph of each in the coordinates of `net`. The error names the file. */
bool companions_line_up(struct measure_companion *list, const struct net *net, struct arena *arena,
                        struct error *error);

void companions_close(struct measure_companion *list);

/* Whether `path` is a companion's file, which is never to be written. */
bool companions_own(const struct measure_companion *list, const char *path);

/* What the user should know of those that lie far away or have nothing to lend; or NULL. */
const char *companions_warning(const struct measure_companion *list, struct arena *arena);

#endif
