/*
 * Lets a script outlast an export that renews the GlobalIds of elements. The script ends with a
 * comment line for each element or system that it names:
 *
 *   # tag GLOBALID CLASS TAG
 *
 * Tags are small numbers that any other model may have too. So more lines say which building they
 * belong to: its project, and where the first few of those elements stand.
 *
 *   # project GLOBALID NAME
 *   # place GLOBALID X,Y,Z
 */
#ifndef IFCPORTS_COMMAND_REPLAY_TAGS_H
#define IFCPORTS_COMMAND_REPLAY_TAGS_H

#include "net/graph.h"

/* Appends those lines, for the records that have none yet, to a script that fits `net`. */
void script_add_tags(const struct net *net, string_array *texts, struct arena *arena);

/*
 * Replaces each GlobalId that `net` no longer has by that of the record with the same tag.
 * Gives how many records have such a match. If the script is of another building, it sets
 * `is_foreign` and replaces none.
 */
size_t script_match_tags(const struct net *net, string_array *texts, bool *is_foreign,
                         struct arena *arena);

#endif
