#include "command/cast.h"

#include "command/handlers.h"
#include "ifc/guid.h"
#include "net/key.h"
#include "net/label.h"

uint64_t script_subject_hash(const char *key)
{
    return map_hash(key, strcspn(key, "+"));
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
            map_set_number(arena, &cast.made, map_hash_text(guids.items[j]),
                           lines->items[i].number);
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

/* A port that a later line makes shows that this line has had its turn on the element. */
static bool is_past(const struct script_line *line, const struct net_node *element,
                    const struct script_cast *cast)
{
    for (size_t i = 0; i < element->ports.count; i++) {
        if (map_get(&cast->made, element->ports.items[i]->record.guid).number > line->number)
            return true;
    }
    return false;
}

string_array script_without_stand_ins(const struct net *net, const struct script_line *line,
                                      const struct script_cast *cast, struct arena *arena)
{
    const string_array *keys = &line->parsed.arguments;
    const bool moves = line->parsed.command->run == command_port_attach;
    const bool takes_away = moves || line->parsed.command->run == command_port_remove;
    string_array kept = {0};

    for (size_t i = 0; i < keys->count; i++) {
        const char *key = keys->items[i];
        const step_id_array found =
            strchr(key, '+') ? net_find_key(net, key, arena) : (step_id_array){0};
        const struct net_node *port = found.count == 1 ? net_node_of(net, found.items[0]) : NULL;

        if (port && port->element && port->record.guid != script_subject_hash(key) &&
            (is_known(port, cast) || (takes_away && is_past(line, port->element, cast)) ||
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
