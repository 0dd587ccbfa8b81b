/*
 * Each line decides one matter: a port's flow, whether two ports are joined, whether an element is
 * in a system. The script is read from its end, so the first line met on a matter is the final one.
 */
#include "command/replay/superseded.h"

#include "command/via.h"
#include "net/key.h"

/* What the lines below the present one decide. The maps are sets of hashes. */
struct later_lines {
    const struct net *net;
    struct arena *arena;
    struct map matters;
    struct map removed_ports;
    struct map parted_pairs; /* by disconnect or unlink, even if they are joined again */
    struct map left_systems; /* those that lose a member */
    struct map kept_systems; /* those that have one in the end */
};

static bool holds(const struct map *set, const char *key)
{
    return key && map_get(set, net_key_guid(key)).number != 0;
}

/* The same for the same records in any order. */
static uint64_t hash_keys(const char *const *keys, size_t count)
{
    uint64_t sum = 0;

    for (size_t i = 0; i < count; i++)
        sum += net_key_guid(keys[i]);
    return map_key_of_sum(sum);
}

/* A verb and its opposite decide the same matter, as do two `port set` with the same keys. */
static uint64_t matter_of(const struct edit *edit, uint64_t records)
{
    const enum edit_verb opposite = edit_verbs[edit->verb].opposite;
    const char *guid = edit->verb == EDIT_LINK ? NULL : edit->guid;
    uint64_t parts[] = {edit->verb < opposite ? edit->verb : opposite,
                        guid ? map_hash_text(guid) : records,
                        edit->verb == EDIT_PORT_SET ? edit->given : 0};

    return map_hash((const char *)parts, sizeof parts);
}

/* Whether a later line takes away the port, joint or system that this one makes or changes. */
static bool is_taken_away(const struct later_lines *later, const struct script_line *line,
                          bool is_parted)
{
    const char *guid = line->edit.guid;

    for (size_t i = 0; i < line->keys.count; i++) {
        if (holds(&later->removed_ports, line->keys.items[i]))
            return true;
    }
    /* In IFC2X3 a system goes with its last member. */
    if (line->edit.verb == EDIT_SYSTEM_ADD)
        return later->net->model->schema->release == IFC2X3 && holds(&later->left_systems, guid) &&
               !holds(&later->kept_systems, guid);
    return holds(&later->removed_ports, guid) || (line->verb->records == 2 && is_parted);
}

static bool is_port(const struct later_lines *later, const char *key)
{
    const step_id_array found = net_find_key(later->net, key, later->arena);
    const struct net_node *node = found.count == 1 ? net_node_of(later->net, found.items[0]) : NULL;

    return node && node->category == NET_PORT;
}

static bool is_final(struct later_lines *later, const struct script_line *line)
{
    const struct edit *edit = &line->edit;
    const char *guid = edit->guid;
    const uint64_t records = hash_keys(line->keys.items, line->keys.count);
    const bool is_parted = map_get(&later->parted_pairs, records).number != 0;

    /* The segment that a link makes outlasts the link, so the line counts until that is there. */
    if (command_makes_segment(&line->parsed))
        return !is_parted || !guid || net_find_key(later->net, guid, later->arena).count != 1;
    /* Later lines look for an exported port where this one puts it. */
    if (edit->verb != EDIT_PORT_REMOVE && edit_moves_port(edit) &&
        net_key_has_element(line->keys.items[0]))
        return true;
    if (edit->verb == EDIT_SYSTEM_UNASSIGN)
        (void)map_add(later->arena, &later->left_systems, net_key_guid(line->keys.items[0]));
    if (is_taken_away(later, line, is_parted))
        return false;
    if (edit->verb == EDIT_PORT_REMOVE)
        (void)map_add(later->arena, &later->removed_ports, net_key_guid(line->keys.items[0]));
    if (line->verb->traits & EDIT_PARTS)
        (void)map_add(later->arena, &later->parted_pairs, records);

    /* A port is in one system at most, so all lines on its membership decide one matter. */
    const bool places_port =
        line->verb->traits & EDIT_LISTS_MEMBERS && is_port(later, line->keys.items[1]);
    const bool is_last =
        map_add(later->arena, &later->matters,
                matter_of(edit, places_port ? hash_keys(line->keys.items + 1, 1) : records));
    if (is_last && edit->verb == EDIT_SYSTEM_ASSIGN)
        (void)map_add(later->arena, &later->kept_systems, net_key_guid(line->keys.items[0]));
    return is_last;
}

/* Each member is a matter of its own. Keeps those that the line is final for. */
static bool keep_final_members(struct later_lines *later, struct script_line *line)
{
    const char *pair[] = {line->keys.items[0], NULL};
    struct script_line single = *line;
    string_array kept = {0};

    single.keys = (string_array){pair, COUNT_OF(pair), 0};
    ARRAY_PUSH(later->arena, &kept, pair[0]);
    for (size_t i = 1; i < line->keys.count; i++) {
        pair[1] = line->keys.items[i];
        if (is_final(later, &single))
            ARRAY_PUSH(later->arena, &kept, pair[1]);
    }
    line->keys = kept;
    return kept.count > 1;
}

script_lines script_final_lines(const struct net *net, script_lines *lines, struct arena *arena)
{
    struct later_lines later = {.net = net, .arena = arena};
    struct script_line *kept = ARENA_NEW(arena, struct script_line, lines->count + 1);
    size_t first = lines->count;

    for (size_t i = lines->count; kept && i > 0; i--) {
        struct script_line line = lines->items[i - 1];

        if (!line.verb ||
            (line.verb->traits & EDIT_LISTS_MEMBERS ? keep_final_members(&later, &line)
                                                    : is_final(&later, &line)))
            kept[--first] = line;
        else
            lines->items[i - 1].is_superseded = true;
    }
    return (script_lines){kept ? kept + first : NULL, lines->count - first, 0};
}
