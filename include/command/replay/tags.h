/*
 * Lets a script outlast an export that renews the GlobalIds of elements. The script ends with a
 * comment line for each element or system that it names:
 *
 *   # tag GLOBALID CLASS TAG
 */
#ifndef IFCPORTS_COMMAND_REPLAY_TAGS_H
#define IFCPORTS_COMMAND_REPLAY_TAGS_H

#include "net/graph.h"

/* Appends those lines to a script that was made on `net`. */
void script_add_tags(const struct net *net, string_array *texts, struct arena *arena);

/*
 * Replaces each GlobalId that `net` no longer has by that of the record with the same tag.
 * Gives how many records were matched so.
 */
size_t script_match_tags(const struct net *net, string_array *texts, struct arena *arena);

#endif
