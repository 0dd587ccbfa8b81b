/* Opens and closes the models given by --with. They are kept as a list; NULL is an empty one. */
#ifndef IFCPORTS_SESSION_COMPANIONS_H
#define IFCPORTS_SESSION_COMPANIONS_H

#include "measure/companion.h"

/*
 * Opens a companion of `net`, and adds it to the end of the list, also where that fails. The error
 * names the file. The list lives in `arena`.
 */
bool companions_add(struct measure_companion **list, const char *path, const struct net *net,
                    struct step_load_options options, struct arena *arena, struct error *error);

void companions_close(struct measure_companion *list);

/* Whether `path` is a companion's file, which is never to be written. */
bool companions_own(const struct measure_companion *list, const char *path);

/* What the user should know of those that lie far away or have nothing to lend; or NULL. */
const char *companions_warning(const struct measure_companion *list, struct arena *arena);

#endif
