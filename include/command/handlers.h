/* The commands. Each is defined in a file of handlers/, where its usage, its help and the function
 * that runs it stand together. table.c lists them all. */
#ifndef IFCPORTS_COMMAND_HANDLERS_H
#define IFCPORTS_COMMAND_HANDLERS_H

#include "command/call.h"
#include "command/values.h"

extern const struct command command_info, command_list, command_columns, command_takeoff,
    command_show, command_raw, command_shape, command_goto, command_back, command_find_text,
    command_filter, command_view_schematic, command_view_plan, command_trace, command_path,
    command_islands, command_loops, command_serves, command_feeds, command_isolate, command_explain,
    command_help, command_connect, command_disconnect, command_flip, command_flow, command_port_add,
    command_port_set, command_port_remove, command_port_attach, command_link, command_link_by,
    command_unlink, command_system_add, command_system_add_by, command_system_assign,
    command_system_unassign, command_element_set, command_import_table, command_undo, command_redo,
    command_changes, command_repair, command_suggest, command_autoconnect, command_infer,
    command_orient, command_fix, command_waive, command_unwaive, command_mend, command_replay,
    command_diff, command_save, command_reload, command_recover, command_export_json,
    command_export_table, command_export_dot, command_export_bcf, command_export_html,
    command_export_svg, command_export_brick, command_export_script, command_quit;

/* handlers/projects.c */
extern const struct command command_treat, command_read, command_rule, command_export_project;

/* handlers/damage.c and handlers/mark.c */
extern const struct command command_damage, command_mark;

#endif
