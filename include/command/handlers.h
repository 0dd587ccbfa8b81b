/* The handlers of the command table. Each reports through the call, or fails with its error. */
#ifndef IFCPORTS_COMMAND_HANDLERS_H
#define IFCPORTS_COMMAND_HANDLERS_H

#include "command/call.h"

/* look.c */
bool command_info(struct command_call *call);
bool command_list(struct command_call *call);
bool command_show(struct command_call *call);
bool command_raw(struct command_call *call);
bool command_goto(struct command_call *call);
bool command_back(struct command_call *call);
bool command_find_text(struct command_call *call);
bool command_filter(struct command_call *call);
bool command_view_schematic(struct command_call *call);
bool command_view_plan(struct command_call *call);

/* help.c */
bool command_help(struct command_call *call);
bool command_explain(struct command_call *call);

/* walk.c */
bool command_trace(struct command_call *call);
bool command_path(struct command_call *call);
bool command_islands(struct command_call *call);
bool command_loops(struct command_call *call);
bool command_isolate(struct command_call *call);

/* In the browser, narrows to these elements until `back`. */
void command_narrow(struct command_call *call, const net_nodes *elements, const char *title);

/* connect.c */
bool command_connect(struct command_call *call);
bool command_disconnect(struct command_call *call);
bool command_flip(struct command_call *call);
bool command_flow(struct command_call *call);

/* Reads every via= of the call into an edit. */
bool command_read_via(struct command_call *call, struct edit *edit);

/* Whether a via= of the call asks for a new segment. */
bool command_makes_segment(const struct command_call *call);

/* model.c */
bool command_port_add(struct command_call *call);
bool command_port_set(struct command_call *call);
bool command_port_remove(struct command_call *call);
bool command_port_attach(struct command_call *call);
bool command_link(struct command_call *call);
bool command_unlink(struct command_call *call);
bool command_system_add(struct command_call *call);
bool command_system_assign(struct command_call *call);
bool command_system_unassign(struct command_call *call);
bool command_mend(struct command_call *call);

/* repair.c */
bool command_suggest(struct command_call *call);
bool command_autoconnect(struct command_call *call);
bool command_orient(struct command_call *call);
bool command_fix(struct command_call *call);
bool command_diff(struct command_call *call);

/* waive.c */
bool command_waive(struct command_call *call);
bool command_unwaive(struct command_call *call);

/* replay.c */
bool command_replay(struct command_call *call);
bool command_recover(struct command_call *call);
bool command_reload(struct command_call *call);
bool command_export_script(struct command_call *call);

/* export.c */
bool command_export_json(struct command_call *call);
bool command_export_csv(struct command_call *call);
bool command_export_dot(struct command_call *call);
bool command_export_bcf(struct command_call *call);

/* Writes what `export` holds to the call's PATH, or to the output for "-". */
bool command_deliver(struct command_call *call, const struct buffer *export, const char *what);

/* history.c */
bool command_undo(struct command_call *call);
bool command_redo(struct command_call *call);
bool command_changes(struct command_call *call);
bool command_save(struct command_call *call);
bool command_quit(struct command_call *call);

#endif
