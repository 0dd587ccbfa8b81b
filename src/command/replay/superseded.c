#include "command/replay/superseded.h"

#include "command/values.h"
#include "edit/standing.h"
#include "net/key.h"

static bool is_port(const struct net *net, const char *key, struct arena *arena)
{
    const step_id_array found = net_find_key(net, key, arena);
    const struct net_node *node = found.count == 1 ? net_node_of(net, found.items[0]) : NULL;

    return node && node->category == NET_PORT;
}

static void add_decisions(const struct net *net, const script_lines *lines, size_t place,
                          edit_decisions *decisions, struct arena *arena)
{
    const struct script_line *line = &lines->items[place];
    const string_array *keys = &line->keys;
    const uint64_t subject = keys->count > 0 ? net_key_guid(keys->items[0]) : 0;
    struct edit_decision decision = {.edit = place,
                                     .subject = subject,
                                     .made = line->edit.guid ? map_hash_text(line->edit.guid) : 0};

    if (keys->count < 2)
        edit_add_decisions(decisions, &line->edit, decision, arena);
    for (size_t i = 1; i < keys->count; i++) {
        /* A port is in one system at most, so all lines on its membership decide one matter. */
        const bool places_port =
            line->verb->traits & EDIT_LISTS_MEMBERS && is_port(net, keys->items[i], arena);

        decision.subject = places_port ? 0 : subject;
        decision.object = net_key_guid(keys->items[i]);
        edit_add_decisions(decisions, &line->edit, decision, arena);
    }
}

static bool has_ifc2x3(const struct net *net)
{
    for (size_t i = 0; i < net->file_count; i++) {
        if (net->files[i].model->schema->release == IFC2X3)
            return true;
    }
    return false;
}

/* In IFC2X3 a system goes with its last member. Gives the keys' hashes, each set if it goes so. */
static struct map emptied_systems(const script_lines *lines, const edit_decisions *decisions,
                                  struct arena *arena)
{
    struct map emptied = {0};

    for (size_t i = 0; i < decisions->count; i++) {
        if (decisions->items[i].verb == EDIT_SYSTEM_UNASSIGN)
            (void)map_add(arena, &emptied,
                          net_key_guid(lines->items[decisions->items[i].edit].keys.items[0]));
    }
    for (size_t i = 0; i < decisions->count; i++) {
        const struct edit_decision *decision = &decisions->items[i];

        if (decision->verb == EDIT_SYSTEM_ASSIGN && decision->is_last && !decision->is_taken_away)
            map_set_number(arena, &emptied,
                           net_key_guid(lines->items[decision->edit].keys.items[0]), 0);
    }
    return emptied;
}

static bool is_final(const struct net *net, const struct script_line *line,
                     const struct edit_decision *decision, struct arena *arena)
{
    const struct edit *edit = &line->edit;

    /* The segment that a link makes outlasts the link, so the line counts until that is there. */
    if (command_makes_segment(&line->parsed))
        return !decision->is_taken_away || !edit->guid ||
               net_find_key(net, edit->guid, arena).count != 1;
    /* Later lines look for an exported port where this one puts it. */
    if (edit->verb != EDIT_PORT_REMOVE && edit_moves_port(edit) &&
        net_key_has_element(line->keys.items[0]))
        return true;
    return decision->is_last && !decision->is_taken_away;
}

script_lines script_final_lines(const struct net *net, script_lines *lines, struct arena *arena)
{
    edit_decisions decisions = {0};
    script_lines final = {0};
    size_t next = 0;

    for (size_t i = 0; i < lines->count; i++) {
        if (lines->items[i].verb)
            add_decisions(net, lines, i, &decisions, arena);
    }
    edit_find_standing(&decisions, arena);
    const struct map emptied =
        has_ifc2x3(net) ? emptied_systems(lines, &decisions, arena) : (struct map){0};
    for (size_t i = 0; i < lines->count; i++) {
        struct script_line line = lines->items[i];
        const bool lists_members = line.verb && line.verb->traits & EDIT_LISTS_MEMBERS;
        bool is_kept = !line.verb;

        /* Of a line's members, only those that it is final for are kept. */
        if (lists_members) {
            line.keys = (string_array){0};
            ARRAY_PUSH(arena, &line.keys, lines->items[i].keys.items[0]);
        }
        for (size_t member = 1; next < decisions.count && decisions.items[next].edit == i;
             next++, member++) {
            if (!is_final(net, &line, &decisions.items[next], arena) ||
                map_get(&emptied, decisions.items[next].made).number)
                continue;
            is_kept = true;
            if (lists_members)
                ARRAY_PUSH(arena, &line.keys, lines->items[i].keys.items[member]);
        }
        lines->items[i].is_superseded = !is_kept;
        if (is_kept)
            ARRAY_PUSH(arena, &final, line);
    }
    return final;
}
