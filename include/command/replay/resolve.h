/* Finds, in the model at hand, the records that the keys of a script name. */
#ifndef IFCPORTS_COMMAND_REPLAY_RESOLVE_H
#define IFCPORTS_COMMAND_REPLAY_RESOLVE_H

#include "command/replay/script.h"

/* The GlobalIds that a script holds, by their hashes. */
struct script_cast {
    struct map named;
    struct map made; /* by the script itself */

    /* Each of a port and an element together, with the number of a line. */
    struct map arrivals;   /* the first that puts a port of the script's making there */
    struct map departures; /* the last that takes the port away from there */
};

/* The same for every key of one record: what follows a port's GlobalId may differ between lines. */
uint64_t script_subject_hash(const char *key);

/* Whether the line removes its port, or gives it to an element. */
bool script_takes_port_away(const struct script_line *line);

struct script_cast script_cast_of(const script_lines *lines, struct arena *arena);

/*
 * A line's arguments. A port whose GlobalId is gone is sought by its place. But where GlobalIds
 * have lasted, or the script has taken it away before, the port that stands there is another one,
 * so its key loses the second half.
 */
string_array script_without_stand_ins(const struct net *net, const struct script_line *line,
                                      const struct script_cast *cast, struct arena *arena);

/* Why one of these keys names no single record. */
struct script_lack {
    const char *cause; /* NULL where the keys are not at fault */
    bool is_ambiguous;
};

struct script_lack script_lack_of(const struct net *net, const string_array *keys,
                                  struct arena *arena);

#endif
