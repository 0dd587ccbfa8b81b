/* Finds, in the model at hand, the records that the keys of a script name. */
#ifndef IFCPORTS_COMMAND_REPLAY_RESOLVE_H
#define IFCPORTS_COMMAND_REPLAY_RESOLVE_H

#include "command/replay/script.h"

/* The GlobalIds in a script, as sets of hashes. */
struct script_guids {
    struct map named; /* each plus the number of the part that names it */
    struct map made;  /* by the script's own guid= */
};

struct script_guids script_guids_of(const script_lines *lines, struct arena *arena);

/*
 * A line's keys, ready to be looked up. A port whose GlobalId is gone is sought by its place on its
 * element. But if that element's other ports have kept their GlobalIds, the port is really gone,
 * and whatever stands in its place is another. Such a key is cut down to its GlobalId.
 */
string_array script_safe_keys(const struct net *net, const struct script_line *line,
                              const struct script_guids *guids, struct arena *arena);

/* Why one of a line's keys names no single record. `is_ambiguous` is set if it names several. */
const char *script_missing_record(const struct net *net, const struct script_line *line,
                                  bool *is_ambiguous, struct arena *arena);

#endif
