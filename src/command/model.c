/* The commands that each stand for one edit of ports, links or systems. */
#include "command/handlers.h"

#include "base/number.h"
#include "base/words.h"
#include "net/islands.h"
#include "net/systems.h"

/* For a command whose arguments are just the edit's subject and object. */
static bool apply_verb(struct command_call *call, enum edit_verb verb, size_t first)
{
    const step_id subject = command_record(call, command_argument(call, first));
    const char *second = command_argument(call, first + 1);
    struct edit edit =
        command_edit(call, verb, subject, subject && second ? command_record(call, second) : 0);

    return subject && (!second || edit.object) && command_read_via(call, &edit) &&
           command_apply(call, &edit);
}

bool command_port_add(struct command_call *call)
{
    return apply_verb(call, EDIT_PORT_ADD, 0);
}

static bool gives_a_value(const struct command_call *call)
{
    for (enum edit_key key = 0; key < EDIT_KEY_COUNT; key++) {
        if (command_value(call, edit_key_names[key]))
            return true;
    }
    return command_flag(call, "--point");
}

bool command_port_set(struct command_call *call)
{
    if (!gives_a_value(call))
        return FAIL(call->error, "say what to set; usage: %s %s", call->command->name,
                    call->command->usage);
    return apply_verb(call, EDIT_PORT_SET, 0);
}

bool command_port_remove(struct command_call *call)
{
    return apply_verb(call, EDIT_PORT_REMOVE, 0);
}

bool command_port_attach(struct command_call *call)
{
    return apply_verb(call, EDIT_PORT_ATTACH, 0);
}

bool command_link(struct command_call *call)
{
    return apply_verb(call, EDIT_LINK, 0);
}

bool command_unlink(struct command_call *call)
{
    return apply_verb(call, EDIT_UNLINK, 0);
}

bool command_system_add(struct command_call *call)
{
    struct edit edit = command_edit(call, EDIT_SYSTEM_ADD, 0, 0);

    edit.values[EDIT_KEY_NAME] = command_argument(call, 0);
    return command_apply(call, &edit);
}

static void add_islands(struct command_call *call, step_id_array *members)
{
    const struct net_islands islands = net_islands(call->net, call->arena);
    const size_t named = members->count;
    struct map taken = {0};

    for (size_t i = 0; islands.island_of && i < named; i++) {
        const struct net_node *node = net_node_of(call->net, members->items[i]);
        const struct net_node *element = node ? net_element_of(node) : NULL;

        if (!element || element->role != NET_ELEMENT ||
            !map_add(call->arena, &taken, islands.island_of[element->index]))
            continue;
        const net_nodes *island = &islands.groups.items[islands.island_of[element->index]];
        for (size_t j = 0; j < island->count; j++)
            ARRAY_PUSH(call->arena, members, island->items[j]->record.id);
    }
    step_ids_tidy(members);
}

/* An element leaves a system with its ports. They are named in the log, for a replay to go by. */
static void add_leaving_ports(struct command_call *call, struct edit *edit)
{
    const struct net_node *system = net_node_of(call->net, edit->subject);
    const size_t named = edit->others.count;

    for (size_t i = 0; i < named; i++) {
        const struct net_node *node = net_node_of(call->net, edit->others.items[i]);

        for (size_t j = 0; node && j < node->ports.count; j++) {
            if (net_is_member(node->ports.items[j], system))
                ARRAY_PUSH(call->arena, &edit->others, node->ports.items[j]->record.id);
        }
    }
}

static bool change_members(struct command_call *call, enum edit_verb verb)
{
    struct edit edit = {.verb = verb, .subject = command_record(call, command_argument(call, 0))};

    if (!edit.subject)
        return false;
    for (size_t i = 1; i < call->arguments.count; i++) {
        const step_id member = command_record(call, call->arguments.items[i]);

        /* One element that a new export lacks must not keep all the others out. */
        if (!member && (!call->is_replaying || call->arguments.count == 2))
            return false;
        if (member)
            ARRAY_PUSH(call->arena, &edit.others, member);
        else
            repair_leave(&call->plan, "%s", call->error->message);
    }
    if (command_flag(call, "--island"))
        add_islands(call, &edit.others);
    if (verb == EDIT_SYSTEM_UNASSIGN && !call->is_replaying)
        add_leaving_ports(call, &edit);
    return command_apply(call, &edit);
}

bool command_system_assign(struct command_call *call)
{
    return change_members(call, EDIT_SYSTEM_ASSIGN);
}

bool command_system_unassign(struct command_call *call)
{
    return change_members(call, EDIT_SYSTEM_UNASSIGN);
}

/* Undoing a saved edit has no command, so a journal holds the records as they were: NUMBER TEXT...
 */
static bool restore_records(struct command_call *call)
{
    struct editor *editor = &call->document->editor;
    struct buffer line = {.arena = call->arena};

    if (!call->may_restore)
        return FAIL(
            call->error,
            "the undoing of a saved edit cannot be carried over to a file that has changed");
    buffer_add_text(&line, "mend records");
    for (size_t i = 1; i + 1 < call->arguments.count; i += 2) {
        const char *text = call->arguments.items[i + 1];
        step_id id = 0;

        if (!number_parse_whole(call->arguments.items[i], &id) || id == 0)
            return FAIL(call->error, "'%s' is no instance number", call->arguments.items[i]);
        if (!editor_put(editor, id, *text ? text : NULL, strlen(text)))
            return FAIL_MEMORY(call->error);
        buffer_format(&line, " %" PRIu64 " %s", id, words_quote(call->arena, text));
    }
    editor_log(editor, buffer_text(&line));
    ARRAY_PUSH(call->arena, &call->edit.summaries, "Undid a saved edit");
    return editor_refresh(editor) || FAIL_MEMORY(call->error);
}

bool command_mend(struct command_call *call)
{
    static const char *const steps[] = {"order",    "duplicates", "history", "guid",
                                        "geometry", "relation",   "records"};
    static const enum edit_verb verbs[] = {EDIT_MEND_ORDER,    EDIT_MEND_DUPLICATES,
                                           EDIT_MEND_HISTORY,  EDIT_MEND_GUID,
                                           EDIT_MEND_GEOMETRY, EDIT_MEND_RELATION};
    const int step = command_keyword(call, command_argument(call, 0), steps, COUNT_OF(steps));

    if (step < 0 || step == COUNT_OF(verbs))
        return step >= 0 && restore_records(call);
    const size_t wanted =
        verbs[step] == EDIT_MEND_ORDER || verbs[step] == EDIT_MEND_DUPLICATES ? 2 : 1;
    if (call->arguments.count != 1 + wanted)
        return FAIL(call->error, "'mend %s' takes %s", steps[step],
                    number_counted(call->arena, wanted, "reference"));
    return apply_verb(call, verbs[step], 1);
}
