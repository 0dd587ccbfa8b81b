#include "net/fingerprint.h"

#include "base/text.h"
#include "net/flow.h"
#include "net/query.h"

static uint64_t shortened(uint64_t hash)
{
    enum { HIGHEST = 999999 };

    return hash % HIGHEST + 1;
}

uint64_t net_name_fingerprint(const struct net_node *port, struct arena *arena)
{
    const char *name = ifc_text_of(net_model_of(port), port->record.id, ATTR_Name, arena);
    const char *description =
        ifc_text_of(net_model_of(port), port->record.id, ATTR_Description, arena);

    return shortened(
        map_hash_text(arena_format(arena, "%s\n%s\n%d", text_or(name, ""), text_or(description, ""),
                                   port->has_number ? port->number : 0)));
}

uint64_t net_state_fingerprint(const struct net_node *port)
{
    struct net_connections connections = net_connections_of(port);
    uint64_t sum = map_hash_text(net_flow_word(port->flow));

    for (struct net_connection joint; net_next_connection(&connections, &joint);)
        sum += joint.far->element ? joint.far->element->record.guid : 1;
    return shortened(sum);
}
