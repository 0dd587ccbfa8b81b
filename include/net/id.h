/* A record's id as users read and type it: #12, or floor#12 in a building of several files. */
#ifndef IFCPORTS_NET_ID_H
#define IFCPORTS_NET_ID_H

#include "net/graph.h"

/* A longer stem is cut, and then made unique as any other is. Quotes may make it longer again. */
enum { NET_LONGEST_STEM = 100 };

struct net_id_text {
    char text[4 * NET_LONGEST_STEM + 32];
};

/* For sentences and commands. A stem that a command line would split has quotes: "Wing A"#12. */
struct net_id_text net_id_word(const struct net *net, step_id id);

/* The same, as an argument for "%s". The text lasts only until the end of the statement. */
#define NET_ID(net, id) (net_id_word(net, id).text)
#define NET_NODE_ID(node) NET_ID((node)->net, (node)->record.id)

/* For a cell of a table, and for JSON: with no quotes. */
const char *net_id_text(const struct net *net, step_id id, struct arena *arena);

/* The file that has this stem, or a short form of it (net/short_stem.h); or NULL. */
const struct net_file *net_file_called(const struct net *net, const char *stem);

/*
 * Reads STEM#12, #12 or 12, and gives false for any other text. `ids` are the records that it may
 * mean: none, one, or for a bare number one in each file that has it.
 */
bool net_parse_id(const struct net *net, const char *text, struct arena *arena, step_id_array *ids);

#endif
