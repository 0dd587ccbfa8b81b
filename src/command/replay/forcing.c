/*
 * A script may set a flow that mended a joint in its own export, and spoils it in the next. So a
 * line that was meant to leave flows unmatched says --force, and any other is held to matching.
 * Both are judged at the script's end: turning a run goes through unmatched states. A line that
 * names its port without a key was written by hand, and is taken at its word.
 */
#include "command/replay/forcing.h"

#include "command/handlers.h"
#include "net/flow.h"
#include "net/key.h"
#include "net/label.h"
#include "net/query.h"

static bool must_match(const struct command_call *parsed)
{
    const bool sets_flow =
        parsed->command == &command_flow || (parsed->command == &command_port_set &&
                                             command_value(parsed, edit_key_names[EDIT_KEY_FLOW]));

    return sets_flow && strchr(parsed->arguments.items[0], '+') && !command_flag(parsed, "--force");
}

/* A partner whose flow does not match the port's, or NULL. */
static const struct net_node *mismatch_of(const struct net_node *port)
{
    if (!port)
        return NULL;
    struct net_connections connections = net_connections_of(port);
    for (struct net_connection joint; net_next_connection(&connections, &joint);) {
        if (!net_flows_match(port->flow, joint.far->flow))
            return joint.far;
    }
    return NULL;
}

static const char *with_force(const struct net *net, const char *line, struct arena *arena)
{
    struct command_call parsed = {.arena = arena};
    struct error error;

    if (!command_parse(line, arena, &parsed, &error) || !parsed.command || !must_match(&parsed))
        return line;
    const step_id_array ports =
        net ? net_find_key(net, parsed.arguments.items[0], arena) : (step_id_array){0};
    return !net || (ports.count == 1 && mismatch_of(net_node_of(net, ports.items[0])))
               ? arena_format(arena, "%s --force", line)
               : line;
}

string_array script_with_force(const struct net *net, const string_array *lines,
                               struct arena *arena)
{
    string_array forced = {0};

    for (size_t i = 0; i < lines->count; i++)
        ARRAY_PUSH(arena, &forced, with_force(net, lines->items[i], arena));
    return forced;
}

bool script_find_spoilers(const struct net *net, script_lines *lines, struct arena *arena)
{
    struct map changed = {0};
    bool has_found = false;

    for (size_t i = 0; i < lines->count; i++) {
        if (lines->items[i].row > 0 && must_match(&lines->items[i].parsed))
            (void)map_add(arena, &changed, lines->items[i].subject);
    }
    /* A line that found its flow already so would set it, once the earlier one is left out. */
    for (size_t i = 0; i < lines->count; i++) {
        struct script_line *line = &lines->items[i];
        const struct net_node *partner =
            map_get(&changed, line->subject).number && must_match(&line->parsed)
                ? mismatch_of(net_node_of(net, line->subject))
                : NULL;

        if (partner)
            line->objection = arena_format(arena, "the flow of %s would not match that of %s",
                                           net_mention(net, line->subject, arena),
                                           net_mention(net, partner->record.id, arena));
        has_found |= partner != NULL;
    }
    return has_found;
}
