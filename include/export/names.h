/* Elements as a modeller knows them: by what they are, and by the authoring program's own id. */
#ifndef IFCPORTS_EXPORT_NAMES_H
#define IFCPORTS_EXPORT_NAMES_H

#include "net/graph.h"

/* All of it is printable and of a bounded length; "" where the model does not say. */
struct export_facts {
    const char *name;
    const char *guid;
    const char *tag; /* the id in the authoring program */
    const char *storey;
    const char *room;
    const char *file; /* its stem, in a building of several */
};

/* A port has its element's. */
struct export_facts export_facts_of(const struct net_node *node, struct arena *arena);

/* "pipe", "tee", "air terminal". */
const char *export_noun(const struct net_node *node, struct arena *arena);

/* For a sentence: `pipe [1670656]`, `pump "Alpha 2" [1614379]`. A port stands for its element. */
const char *export_mention(const struct net_node *node, struct arena *arena);

/* "A", "A and B", "A, B and 7 more"; or "9 space heaters" where their names would read alike. */
const char *export_mentions(const net_nodes *nodes, struct arena *arena);

/* One of this program's messages, with such mentions in place of its labels and record numbers. */
const char *export_reworded(const struct net *net, const char *text, struct arena *arena);

/* The elements that the nodes stand for, each once, in the order in which they first come. */
net_nodes export_elements_of(const net_nodes *nodes, struct arena *arena);

#endif
