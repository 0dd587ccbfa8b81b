#include "command/handlers.h"

#define PORT_VALUES                                                                  \
    "[at=X,Y,Z] [axis=X,Y,Z] [flow=FLOW] [kind=KIND] [system-type=TYPE] [number=N] " \
    "[connection-type=TYPE] [name=TEXT] [description=TEXT] [--point]"

const char *const command_group_titles[COMMAND_GROUP_COUNT] = {"Look", "Edit", "Repair",
                                                               "Save and hand over"};

const struct command command_table[] = {
    {"info", "", COMMAND_LOOK, 0, command_info, "schema, exporter, unit and counts", NULL},
    {"list", "TABLE [FILTER]", COMMAND_LOOK, 0, command_list,
     "elements, ports, connections, links, systems or issues",
     "FILTER is as for 'filter', and adds to the one in force."},
    {"show", "[REF]", COMMAND_LOOK, 0, command_show, "all about a record, with its property sets",
     NULL},
    {"raw", "[REF]", COMMAND_LOOK, 0, command_raw,
     "a record's STEP text, with each attribute named", NULL},
    {"goto", "REF", COMMAND_LOOK, 0, command_goto, "select a record",
     "The selection is called '.' in other commands."},
    {"back", "", COMMAND_LOOK, 0, command_back, "return to the earlier selection and filter", NULL},
    {"find", "TEXT...", COMMAND_LOOK, 0, command_find_text,
     "list the elements and ports that match, and select the first",
     "Words match names, descriptions, Tags and GlobalIds, in any letter case."},
    {"filter", "[FILTER]", COMMAND_LOOK, 0, command_filter,
     "narrow the panes, lists and exports; alone, stop narrowing",
     "FILTER is words, as for 'find', and any of class=, system=, storey=, flow=, kind=, code= and "
     "severity=. All must hold. An element matches through its ports too."},
    {"view schematic", "[REF]", COMMAND_LOOK, 0, command_view_schematic,
     "what lies upstream and downstream, as a tree",
     "Unbranched runs fold into one row. With no selection it starts at the first equipment of the "
     "largest island."},
    {"view plan", "[REF] [storey=STOREY] [from=top|south|east|isometric]", COMMAND_LOOK, 0,
     command_view_plan, "the network drawn to scale", NULL},
    {"trace", "up|down|all [REF]", COMMAND_LOOK, 0, command_trace,
     "the elements reached, nearest first",
     "Only a SOURCE joined to a SINK has a direction; other connections, and links, pass both "
     "ways. A walk does not cross between duct, pipe and cable inside an element, or over a link."},
    {"path", "REF REF", COMMAND_LOOK, 0, command_path,
     "a shortest chain between two elements, and its length",
     "Where there is none it fails, and names the place where their two islands come closest."},
    {"islands", "", COMMAND_LOOK, 0, command_islands, "the connected pieces of the network", NULL},
    {"loops", "", COMMAND_LOOK, 0, command_loops, "its independent rings", NULL},
    {"isolate", "[REF]", COMMAND_LOOK, 0, command_isolate,
     "the valves, dampers or switches to close, and what that cuts off",
     "It goes by class, so a check valve counts and a circuit breaker (IfcProtectiveDevice) does "
     "not. What is left with no supply beyond them is found along directed connections only."},
    {"explain", "[CODE|CLASS|REF]", COMMAND_LOOK, 0, command_explain,
     "an issue code, an IFC class or a record, in plain words",
     "'explain codes' lists the issue codes."},
    {"help", "[COMMAND...]", COMMAND_LOOK, COMMAND_NO_GRAPH, command_help,
     "this list, or all about one command", NULL},

    {"connect",
     "A B [via=ELEMENT] [name=TEXT] [description=TEXT] [--align] [--add] [--replace] [--force]",
     COMMAND_EDIT, COMMAND_EDITS, command_connect, "join two ports",
     "For an element it picks the nearest open port that fits. On a pair already joined it updates "
     "via, name and description. --align sets B's flow to match A's. --add gives an element the "
     "port that it lacks. --replace disconnects first. --force joins ports whose flows, kinds or "
     "system types do not match."},
    {"disconnect", "PORT [PORT]", COMMAND_EDIT, COMMAND_EDITS | COMMAND_REMOVES, command_disconnect,
     "remove a connection; flows stay", "It also takes a connection's relation."},
    {"flip", "REF [--run] [--axis]", COMMAND_EDIT, COMMAND_EDITS, command_flip,
     "swap SOURCE and SINK of a port, a connection or an element",
     "For a connection that clashes it asks which port. --run turns the whole unbranched run, with "
     "the ports at its ends; it stops at a clash, and so mends it. --axis also reverses each "
     "port's Z axis."},
    {"flow", "PORT FLOW [--force]", COMMAND_EDIT, COMMAND_EDITS, command_flow,
     "set a port to source, sink, sourceandsink or notdefined",
     "--force matters only in a fix script; see 'help replay'."},
    {"port add", "ELEMENT " PORT_VALUES " [guid=GUID]", COMMAND_EDIT, COMMAND_EDITS,
     command_port_add, "give an element a new port",
     "at= and axis= are local to the element; without at= the port has no placement. KIND is duct, "
     "pipe, cable or cablecarrier. The number defaults to one after the highest. --point gives the "
     "port a point shape."},
    {"port set", "PORT " PORT_VALUES " [--force]", COMMAND_EDIT, COMMAND_EDITS, command_port_set,
     "change a port",
     "An empty value, as in name=, clears it. A property that other ports share is copied first. "
     "Ports nested in it stay where they are. --force is as for 'flow'."},
    {"port remove", "PORT", COMMAND_EDIT, COMMAND_EDITS | COMMAND_ENDS_RECORD, command_port_remove,
     "delete a port, with its connections",
     "It is taken out of every relation that names it. Ports nested in it go too."},
    {"port attach", "PORT ELEMENT", COMMAND_EDIT, COMMAND_EDITS, command_port_attach,
     "give a port another owner",
     "It keeps its place in the world, and is renumbered if its number is taken."},
    {"link",
     "A B via=ELEMENT[,...] [type=TEXT] [name=TEXT] [description=TEXT] [guid=GUID] [--force]",
     COMMAND_EDIT, COMMAND_EDITS, command_link, "join two elements along a route that is not drawn",
     "via=new[:KIND[:NAME]] makes the realizing segment, by default a cable; guid= is for that "
     "segment. --force takes a realizing element that has a placement or shape."},
    {"unlink", "A B", COMMAND_EDIT, COMMAND_EDITS | COMMAND_REMOVES, command_unlink,
     "remove the links between two elements", "Their realizing elements stay."},
    {"system add", "NAME [type=TYPE] [description=TEXT] [guid=GUID]", COMMAND_EDIT, COMMAND_EDITS,
     command_system_add, "make a system",
     "In IFC2X3 the type goes into ObjectType, and a system is valid only once it has a member."},
    {"system assign", "SYSTEM REF... [--island]", COMMAND_EDIT, COMMAND_EDITS,
     command_system_assign, "put elements or ports into a system",
     "--island takes every element that is joined to them too. A port leaves any other system."},
    {"system unassign", "SYSTEM REF... [--island]", COMMAND_EDIT,
     COMMAND_EDITS | COMMAND_REMOVES | COMMAND_ENDS_RECORD, command_system_unassign,
     "take them out of it",
     "IFC2X3 allows no empty system, so there one goes with its last member."},
    {"undo", "", COMMAND_EDIT, COMMAND_FINAL | COMMAND_NO_GRAPH, command_undo,
     "take back the last edit, even a saved one", NULL},
    {"redo", "", COMMAND_EDIT, COMMAND_FINAL | COMMAND_NO_GRAPH, command_redo, "make it again",
     NULL},
    {"changes", "", COMMAND_EDIT, COMMAND_NO_GRAPH, command_changes,
     "the unsaved edits, as a diff of STEP records", NULL},

    {"suggest", "[PORT]", COMMAND_REPAIR, 0, command_suggest,
     "likely partners for a port, best first",
     "It goes by distance, system, storey, kind and flow, and where ports have no position by the "
     "rare words that their names share."},
    {"autoconnect", "[FILTER] [within=LENGTH]", COMMAND_REPAIR, COMMAND_EDITS, command_autoconnect,
     "join the open ports that touch",
     "Each spot is solved for the most joints, then for fitting flows, kinds and systems, then for "
     "the least distance. An unset flow is filled in. Ties, clashing flows and spots of more than "
     "16 ports are listed and left."},
    {"orient", "[REF] [--all]", COMMAND_REPAIR, COMMAND_EDITS, command_orient,
     "set the unset flows that follow from the known ones",
     "With an element, only in its island. With a port, its flow wins, and spreads over the others "
     "as far as no guess is needed. SOURCEANDSINK is changed only with --all."},
    {"fix", "[CODE] [REF]", COMMAND_REPAIR, COMMAND_EDITS, command_fix,
     "make each repair that has only one right answer",
     "Only with both CODE and REF does it delete a port or a broken relation, give a port or "
     "element a new GlobalId, or clear a link's geometry."},
    {"waive", "CODE REF [reason=TEXT]", COMMAND_REPAIR, COMMAND_EDITS, command_waive,
     "mark an issue as meant",
     "It leaves the lists and the exit status of --check. 'save' writes waivers to MODEL.waivers."},
    {"unwaive", "CODE REF", COMMAND_REPAIR, COMMAND_EDITS | COMMAND_ENDS_RECORD, command_unwaive,
     "take a waiver back", "For a record that is gone, give its key from the waivers file."},
    {"mend", "order|duplicates|history|guid|geometry|relation|records REF... [guid=GUID]",
     COMMAND_REPAIR, COMMAND_EDITS | COMMAND_ENDS_RECORD, command_mend,
     "the single steps of flip and fix, as scripts hold them",
     "order A B makes A the RelatingPort. duplicates A B keeps one relation each way. history, "
     "guid and geometry give a record an owner history, give it a new GlobalId, and clear a link's "
     "geometry. relation drops what is broken of one. records is for journals alone."},
    {"replay", "PATH", COMMAND_REPAIR, COMMAND_EDITS | COMMAND_REPLAYS, command_replay,
     "apply a fix script to this export",
     "It skips what is already so, and lists what no longer fits. A script may hold edits only. An "
     "exported flow that would not match its partner's is set only if its line says --force, as "
     "'export script' writes for a joint that you left so."},
    {"diff", "PATH", COMMAND_REPAIR, 0, command_diff, "how another revision's network differs",
     "Records are matched by GlobalId, and ports also by their place on their element."},

    {"save", "[PATH] [--force] [--quit]", COMMAND_FILE, COMMAND_FINAL | COMMAND_NO_GRAPH,
     command_save, "write the model, changing only what was edited",
     "PATH becomes the model's file from then on; its ending, .ifc or .ifczip, chooses the form. "
     "--force overwrites a file that has changed on disk."},
    {"reload", "", COMMAND_FILE, COMMAND_FINAL | COMMAND_NO_GRAPH, command_reload,
     "open the file again, and replay the unsaved edits on it",
     "If some no longer fit, all are kept as a fix script. 'recover' does the same."},
    {"recover", "[--discard]", COMMAND_FILE, COMMAND_EDITS | COMMAND_REPLAYS, command_recover,
     "bring back the edits of a session that did not end well",
     "If the file's size or time has changed since, it says so, and names each joint whose flows "
     "the edits leave unmatched."},
    {"export json", "PATH", COMMAND_FILE, COMMAND_FINAL, command_export_json,
     "the graph and its issues",
     "An export covers the filter in force, and never overwrites the model. PATH may be -."},
    {"export csv", "PATH TABLE", COMMAND_FILE, COMMAND_FINAL, command_export_csv,
     "one table, for a spreadsheet",
     "Text that a spreadsheet would run as a formula gets an apostrophe before it."},
    {"export dot", "PATH", COMMAND_FILE, COMMAND_FINAL, command_export_dot,
     "the graph, for Graphviz", NULL},
    {"export bcf", "PATH", COMMAND_FILE, COMMAND_FINAL, command_export_bcf,
     "errors and warnings as BCF 2.1 topics, for the modeller",
     "A fault keeps its topic id from one export to the next."},
    {"export script", "PATH", COMMAND_FILE, COMMAND_FINAL, command_export_script,
     "the edits since opening, for 'replay'", NULL},
    {"quit", "[--force]", COMMAND_FILE, COMMAND_FINAL | COMMAND_NO_GRAPH, command_quit,
     "leave; --force drops unsaved edits", NULL},
};

const size_t command_count = COUNT_OF(command_table);

const struct command_alias command_aliases[] = {
    {"w", "save"}, {"wq", "save --quit"}, {"q", "quit"}, {"q!", "quit --force"}};

const size_t command_alias_count = COUNT_OF(command_aliases);
