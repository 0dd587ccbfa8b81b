#include "command/replay/resolve.h"

#include "command/handlers.h"
#include "ifc/guid.h"
#include "net/key.h"
#include "net/label.h"

uint64_t script_subject_hash(const char *key)
{
    return map_hash(key, strcspn(key, "+"));
}

/* Of the port and the element in a key, without the place. */
static uint64_t owned_port_hash(const char *key)
{
    return map_hash(key, strcspn(key, "@:"));
}

bool script_takes_port_away(const struct script_line *line)
{
    return line->parsed.command == &command_port_attach ||
           line->parsed.command == &command_port_remove;
}

static void note_arrival(struct script_cast *cast, const char *port, const char *element,
                         size_t number, struct arena *arena)
{
    const uint64_t guid = script_subject_hash(port);
    const uint64_t both = map_key_of_sum(guid + map_hash(element, strcspn(element, "#")));

    if (map_get(&cast->made, guid).number && !map_get(&cast->arrivals, both).number)
        map_set_number(arena, &cast->arrivals, both, number);
}

static void note_travel(struct script_cast *cast, const struct script_line *line,
                        struct arena *arena)
{
    const string_array *keys = &line->parsed.arguments;
    const char *guid = command_value(&line->parsed, edit_key_names[EDIT_KEY_GUID]);

    if (script_takes_port_away(line))
        map_set_number(arena, &cast->departures, owned_port_hash(keys->items[0]), line->number);
    if (line->parsed.command == &command_port_attach)
        note_arrival(cast, keys->items[0], keys->items[1], line->number, arena);
    if (line->parsed.command == &command_port_add && guid)
        note_arrival(cast, guid, keys->items[0], line->number, arena);
}

struct script_cast script_cast_of(const script_lines *lines, struct arena *arena)
{
    struct script_cast cast = {0};

    for (size_t i = 0; i < lines->count; i++) {
        const struct command_call *parsed = &lines->items[i].parsed;
        const string_array guids = command_values(parsed, edit_key_names[EDIT_KEY_GUID]);

        for (size_t j = 0; j < parsed->arguments.count; j++)
            (void)map_add(arena, &cast.named, script_subject_hash(parsed->arguments.items[j]));
        for (size_t j = 0; j < guids.count; j++)
            (void)map_add(arena, &cast.made, map_hash_text(guids.items[j]));
        note_travel(&cast, &lines->items[i], arena);
    }
    return cast;
}

/* Whether the script made this port, or knows an exported port of its element by GlobalId. */
static bool is_known(const struct net_node *port, const struct script_cast *cast)
{
    const net_nodes *ports = &port->element->ports;

    for (size_t i = 0; i < ports->count; i++) {
        const uint64_t guid = ports->items[i]->record.guid;

        if (map_get(&cast->named, guid).number && !map_get(&cast->made, guid).number)
            return true;
    }
    return map_get(&cast->made, port->record.guid).number != 0;
}

/* A port that arrives only after the key's port departs shows that the departure is past. */
static bool has_departed(const struct script_line *line, const char *key,
                         const struct net_node *element, const struct script_cast *cast)
{
    const uint64_t departure = script_takes_port_away(line)
                                   ? line->number
                                   : map_get(&cast->departures, owned_port_hash(key)).number;

    for (size_t i = 0; departure >= line->number && i < element->ports.count; i++) {
        const uint64_t both =
            map_key_of_sum(element->ports.items[i]->record.guid + element->record.guid);

        if (map_get(&cast->arrivals, both).number > departure)
            return true;
    }
    return false;
}

string_array script_without_stand_ins(const struct net *net, const struct script_line *line,
                                      const struct script_cast *cast, struct arena *arena)
{
    const string_array *keys = &line->parsed.arguments;
    const bool moves = line->parsed.command == &command_port_attach;
    string_array kept = {0};

    for (size_t i = 0; i < keys->count; i++) {
        const char *key = keys->items[i];
        const step_id_array found =
            strchr(key, '+') ? net_find_key(net, key, arena) : (step_id_array){0};
        const struct net_node *port = found.count == 1 ? net_node_of(net, found.items[0]) : NULL;

        if (port && port->element && port->record.guid != script_subject_hash(key) &&
            (is_known(port, cast) || has_departed(line, key, port->element, cast) ||
             (moves && net_key_doubts(key, port))))
            key = arena_copy(arena, key, strcspn(key, "+"));
        ARRAY_PUSH(arena, &kept, key);
    }
    return kept;
}

static const char *absence_of(const struct net *net, const char *key, struct arena *arena)
{
    const struct net_node *element = net_element_in_key(net, key, arena);

    if (element)
        return arena_format(arena, "%s has no such port any more",
                            net_mention(net, element->record.id, arena));
    if (strchr(key, '+'))
        return "the port and its element are gone";
    return ifc_guid_is_valid(key, strlen(key))
               ? arena_format(arena, "no record has the GlobalId %s", key)
               : NULL;
}

struct script_lack script_lack_of(const struct net *net, const string_array *keys,
                                  struct arena *arena)
{
    struct script_lack lack = {0};

    for (size_t i = 0; i < keys->count && !lack.cause; i++) {
        const step_id_array found = net_find_key(net, keys->items[i], arena);

        lack.is_ambiguous = found.count > 1;
        if (lack.is_ambiguous)
            lack.cause = arena_format(arena, "it does not tell %s apart",
                                      net_mentions(net, found.items, found.count, arena));
        else if (found.count == 0)
            lack.cause = absence_of(net, keys->items[i], arena);
    }
    return lack;
}
