/* Runs logged edits again: for a fix script, for a journal, and for `reload`. */
#ifndef IFCPORTS_COMMAND_REPLAY_SCRIPT_H
#define IFCPORTS_COMMAND_REPLAY_SCRIPT_H

#include "command/call.h"

struct script_line {
    const char *text;
    size_t number; /* in its file */
    struct command_call parsed;
    const char *objection; /* why it must not run, or NULL */
    bool is_overruled;     /* a later line decides the same matter, or removes its port */
    bool is_left_out;

    /* From the last run. */
    size_t row;      /* from 1, in the plan; 0 where it changed nothing */
    step_id subject; /* of its last edit */
    bool lacks_subject;
};

typedef ARRAY(struct script_line) script_lines;

/* The first line of a fix script, and the check that this release can read one. */
const char *script_heading(struct arena *arena);
bool script_check_heading(const char *text, struct error *error);

/* Parses every line, and refuses the whole script if one is anything but an edit. */
bool script_parse(const string_array *texts, struct arena *arena, script_lines *lines,
                  struct error *error);

/*
 * Applies what fits, within the call's transaction. The call's plan gets a row for each line that
 * changed something, and lists those that no longer fit. False on Ctrl-C or lack of memory.
 */
bool script_apply(struct command_call *call, script_lines *lines);

/* After a run that began at `mark`, runs it again without any lines that spoilt a joint. */
bool script_spare_joints(struct command_call *call, struct edit_mark mark, script_lines *lines);

/*
 * As script_apply, but first sees whether the last word on each matter is already so. Otherwise a
 * script that joins, parts and joins two ports would make a new relation each time that it runs. It
 * also leaves out what would spoil a joint, and what the browser's user strikes out.
 */
bool script_replay(struct command_call *call, script_lines *lines);

/* Marks the lines that a later one overrules, and gives how many there are. */
size_t script_leave_out_overruled(const struct net *net, script_lines *lines, struct arena *arena);

/* Whether a line missed its port, which a line that was left out would have moved into place. */
bool script_misses_moved_port(const struct net *net, const script_lines *lines,
                              struct arena *arena);

#endif
