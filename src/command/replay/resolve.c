#include "command/replay/resolve.h"

#include "ifc/guid.h"
#include "net/key.h"
#include "net/label.h"

struct script_guids script_guids_of(const script_lines *lines, struct arena *arena)
{
    struct script_guids guids = {0};

    for (size_t i = 0; i < lines->count; i++) {
        const struct script_line *line = &lines->items[i];

        for (size_t j = 0; j < line->keys.count; j++)
            (void)map_add(arena, &guids.named, net_key_guid(line->keys.items[j]) + line->part);
        if (line->edit.guid)
            (void)map_add(arena, &guids.made, map_hash_text(line->edit.guid));
    }
    return guids;
}

/* Whether the script made this port, or this part of it names an exported port of its element. */
static bool is_known(const struct net_node *port, size_t part, const struct script_guids *guids)
{
    const net_nodes *ports = &port->element->ports;

    for (size_t i = 0; i < ports->count; i++) {
        const uint64_t guid = ports->items[i]->record.guid;

        if (map_get(&guids->named, guid + part).number && !map_get(&guids->made, guid).number)
            return true;
    }
    return map_get(&guids->made, port->record.guid).number != 0;
}

string_array script_safe_keys(const struct net *net, const struct script_line *line,
                              const struct script_guids *guids, struct arena *arena)
{
    string_array keys = {0};

    for (size_t i = 0; i < line->keys.count; i++) {
        const char *key = line->keys.items[i];
        const step_id_array found =
            net_key_has_element(key) ? net_find_key(net, key, arena) : (step_id_array){0};
        const struct net_node *port = found.count == 1 ? net_node_of(net, found.items[0]) : NULL;

        if (port && port->element && port->record.guid != net_key_guid(key) &&
            is_known(port, line->part, guids))
            key = arena_copy(arena, key, net_key_own_length(key));
        ARRAY_PUSH(arena, &keys, key);
    }
    return keys;
}

const char *script_missing_record(const struct net *net, const struct script_line *line,
                                  bool *is_ambiguous, struct arena *arena)
{
    for (size_t i = 0; i < line->keys.count; i++) {
        const char *key = line->keys.items[i];
        const step_id_array found = net_find_key(net, key, arena);
        const struct net_node *element = net_element_in_key(net, key, arena);

        *is_ambiguous = found.count > 1;
        if (*is_ambiguous)
            return arena_format(arena, "it does not tell %s apart",
                                net_mentions(net, found.items, found.count, arena));
        if (found.count == 1)
            continue;
        if (element)
            return arena_format(arena, "%s has no such port any more",
                                net_mention(net, element->record.id, arena));
        if (net_key_has_element(key))
            return "the port and its element are gone";
        if (ifc_guid_is_valid(key, strlen(key)))
            return arena_format(arena, "no record has the GlobalId %s", key);
    }
    return "what it names is gone";
}
