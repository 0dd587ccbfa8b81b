/* What to call an element where there is little room. The text may hold control characters. */
#ifndef IFCPORTS_NET_SHORT_LABEL_H
#define IFCPORTS_NET_SHORT_LABEL_H

#include "net/graph.h"

/*
 * The telling words of its name, or of its type's if it has none. A name with no letter, such as
 * "1", gets the element's class before it.  A port is named by its element, as in net_label, and
 * NULL gives "". Unlike net_label, this is not meant to be typed back.
 */
const char *net_short_label(const struct net_node *node, struct arena *arena);

/* The same with no class added, for a row that shows the class too; NULL where there is no name. */
const char *net_short_name(const struct net_node *element, struct arena *arena);

#endif
