/* Finds the lines of a script that later ones overrule, so that a second replay can pass them. */
#include "command/handlers.h"
#include "command/replay/resolve.h"
#include "net/key.h"

/* Equal for lines that decide the same matter: one port's flow, or whether two ports are joined. */
static uint64_t matter_of(const struct command_call *parsed)
{
    static const char *const opposites[][2] = {{"disconnect", "connect"},
                                               {"unlink", "link"},
                                               {"port remove", "port add"},
                                               {"system unassign", "system assign"},
                                               {"unwaive", "waive"}};
    const struct command *command = parsed->command;
    const char *name = command->name;
    const char *guid = command_value(parsed, edit_key_names[EDIT_KEY_GUID]);
    size_t subjects =
        command == &command_flow || command == &command_port_attach ? 1 : parsed->arguments.count;
    uint64_t sum = 0;

    for (size_t i = 0; command == &command_port_set && i < parsed->options.count; i++) {
        const char *option = parsed->options.items[i];

        sum += map_hash(option, strcspn(option, "="));
    }
    if (command == &command_port_add && guid) {
        sum += map_hash_text(guid);
        subjects = 0;
    }
    for (size_t i = 0; i < COUNT_OF(opposites); i++)
        name = strcmp(name, opposites[i][0]) == 0 ? opposites[i][1] : name;
    for (size_t i = 0; i < subjects; i++)
        sum += script_subject_hash(parsed->arguments.items[i]);
    return map_key_of_sum(sum + map_hash_text(name));
}

/* What the lines after some line decide. The maps are sets of hashes. */
struct future {
    const struct net *net;
    struct arena *arena;
    struct map matters;
    struct map removed_ports;
    struct map moved_ports;
    struct map parted_pairs; /* by disconnect or unlink, even if they are joined again */
    struct map assigned_systems;
    struct map lasting_systems; /* those that keep a member */
};

static bool holds(const struct map *set, const char *key)
{
    return map_get(set, script_subject_hash(key)).number != 0;
}

/* Of the last two arguments, in either order. */
static uint64_t pair_of(const struct command_call *parsed)
{
    const string_array *keys = &parsed->arguments;
    uint64_t sum = 0;

    for (size_t i = keys->count > 2 ? keys->count - 2 : 0; i < keys->count; i++)
        sum += script_subject_hash(keys->items[i]);
    return map_key_of_sum(sum);
}

/* Whether a later line takes away what this one makes or changes. */
static bool is_undone(const struct future *future, const struct command_call *parsed)
{
    const bool is_parted = map_get(&future->parted_pairs, pair_of(parsed)).number != 0;
    const char *guid = command_value(parsed, edit_key_names[EDIT_KEY_GUID]);

    for (size_t i = 0; i < parsed->arguments.count; i++) {
        if (holds(&future->removed_ports, parsed->arguments.items[i]))
            return true;
    }
    /* The segment that a link makes outlasts it, and so has to be there already. */
    if (command_makes_segment(parsed))
        return is_parted && guid && net_find_key(future->net, guid, future->arena).count == 1;
    /* A place or a number that was meant for the port's earlier element. */
    if (parsed->command == &command_port_set)
        return holds(&future->moved_ports, parsed->arguments.items[0]);
    /* In IFC2X3 a system goes with its last member. */
    if (parsed->command == &command_system_add)
        return future->net->model->schema->release == IFC2X3 && guid &&
               holds(&future->assigned_systems, guid) && !holds(&future->lasting_systems, guid);
    return parsed->command == &command_mend && is_parted;
}

static void add_subject(struct future *future, struct map *set, const struct command_call *parsed)
{
    (void)map_add(future->arena, set, script_subject_hash(parsed->arguments.items[0]));
}

/* Adds the line to the future, and tells whether that had left its matter open. */
static bool has_last_word(struct future *future, const struct command_call *parsed)
{
    const struct command *command = parsed->command;

    if (command == &command_system_assign)
        add_subject(future, &future->assigned_systems, parsed);
    if (is_undone(future, parsed))
        return false;
    if (command == &command_port_attach)
        add_subject(future, &future->moved_ports, parsed);
    if (command == &command_port_remove)
        add_subject(future, &future->removed_ports, parsed);
    if (command == &command_disconnect || command == &command_unlink)
        (void)map_add(future->arena, &future->parted_pairs, pair_of(parsed));

    const bool is_last = command_makes_segment(parsed) ||
                         map_add(future->arena, &future->matters, matter_of(parsed));
    if (is_last && command == &command_system_assign)
        add_subject(future, &future->lasting_systems, parsed);
    return is_last;
}

/* Each member of a system is a matter of its own. The line keeps those that it has the last word
 * on. */
static bool keeps_members(struct future *future, struct command_call *parsed)
{
    const char *pair[] = {parsed->arguments.items[0], NULL};
    struct command_call single = *parsed;
    string_array kept = {0};

    single.arguments = (string_array){pair, COUNT_OF(pair), 0};
    ARRAY_PUSH(future->arena, &kept, pair[0]);
    for (size_t i = 1; i < parsed->arguments.count; i++) {
        pair[1] = parsed->arguments.items[i];
        if (has_last_word(future, &single))
            ARRAY_PUSH(future->arena, &kept, pair[1]);
    }
    if (kept.count > 1)
        parsed->arguments = kept;
    return kept.count > 1;
}

size_t script_leave_out_overruled(const struct net *net, script_lines *lines, struct arena *arena)
{
    struct future future = {.net = net, .arena = arena};
    size_t overruled = 0;

    for (size_t i = lines->count; i > 0; i--) {
        struct script_line *line = &lines->items[i - 1];
        const bool names_members = (line->parsed.command == &command_system_assign ||
                                    line->parsed.command == &command_system_unassign) &&
                                   !command_flag(&line->parsed, "--island");

        line->is_overruled = names_members ? !keeps_members(&future, &line->parsed)
                                           : !has_last_word(&future, &line->parsed);
        line->is_left_out = line->is_overruled;
        overruled += line->is_overruled;
    }
    return overruled;
}

static bool finds_its_port(const struct net *net, const struct script_line *line,
                           const struct script_cast *cast, struct arena *arena)
{
    const string_array keys = script_without_stand_ins(net, line, cast, arena);

    return net_find_key(net, keys.items[0], arena).count == 1;
}

bool script_misses_moved_port(const struct net *net, const script_lines *lines, struct arena *arena)
{
    const struct script_cast cast = script_cast_of(lines, arena);
    struct map moved = {0};

    for (size_t i = 0; i < lines->count; i++) {
        const struct script_line *line = &lines->items[i];
        const string_array *keys = &line->parsed.arguments;
        const bool may_move = line->parsed.command == &command_port_set ||
                              line->parsed.command == &command_port_attach;

        if (line->is_left_out && may_move && finds_its_port(net, line, &cast, arena))
            (void)map_add(arena, &moved, script_subject_hash(keys->items[0]));
        for (size_t j = 0; !line->is_left_out && line->lacks_subject && j < keys->count; j++) {
            if (holds(&moved, keys->items[j]))
                return true;
        }
    }
    return false;
}
