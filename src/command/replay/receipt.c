#include "command/replay/receipt.h"

#include "net/key.h"

static uint64_t hash_port(const struct net_node *port)
{
    const struct vector at =
        vector_scale(port->position, port->has_position ? NET_KEY_STEPS_IN_A_METRE : 0);
    const uint64_t facts[] = {port->record.guid,
                              port->element ? port->element->record.guid : 0,
                              port->order,
                              (uint64_t)llround(at.x),
                              (uint64_t)llround(at.y),
                              (uint64_t)llround(at.z)};

    return map_hash((const char *)facts, sizeof facts);
}

/* Flows and joints are left out, so that the receipt outlasts later repairs. */
const char *receipt_name(const struct net *net, const script_lines *lines, struct arena *arena)
{
    bool moves_ports = false;
    uint64_t script = 0;
    uint64_t layout = 0;

    for (size_t i = 0; i < lines->count; i++) {
        moves_ports |= lines->items[i].verb && edit_moves_port(&lines->items[i].edit);
        script += map_hash_text(lines->items[i].text);
    }
    if (!moves_ports)
        return NULL;
    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (node->category == NET_PORT && !node->record.is_gone)
            layout += hash_port(node);
    }
    return arena_format(arena, "%016" PRIx64 "-%016" PRIx64 ".receipt", script, layout);
}
