#include "net/systems.h"

#include "net/query.h"

/* With no list to add to, this stops at the first. */
static bool find_systems(const struct net_node *node, struct arena *arena, net_nodes *systems)
{
    for (int depth = 0; node && depth < NET_DEEPEST_NESTING; depth++) {
        const struct net_span groups = net_bonds(node, NET_GROUPS);

        for (size_t i = 0; i < groups.count && groups.items[i]->head != node; i++) {
            if (groups.items[i]->head->role != NET_SYSTEM)
                continue;
            if (!systems)
                return true;
            ARRAY_PUSH(arena, systems, groups.items[i]->head);
        }
        node = node->role == NET_PORT ? NULL : net_whole_of(node);
    }
    return false;
}

void net_add_assigned_systems(const struct net_node *node, struct arena *arena, net_nodes *systems)
{
    (void)find_systems(node, arena, systems);
}

bool net_is_assigned(const struct net_node *node)
{
    return find_systems(node, NULL, NULL);
}

net_nodes net_systems_of(const struct net_node *node, struct arena *arena)
{
    net_nodes systems = {0};

    net_add_assigned_systems(node, arena, &systems);
    if (systems.count == 0 && node->role == NET_PORT) {
        size_t fitting = 0;

        net_add_assigned_systems(node->element, arena, &systems);
        for (size_t i = 0; i < systems.count; i++) {
            if (node->system_type && systems.items[i]->system_type == node->system_type)
                systems.items[fitting++] = systems.items[i];
        }
        systems.count = fitting > 0 ? fitting : systems.count;
    }
    net_nodes_tidy(&systems);
    return systems;
}

bool net_is_member(const struct net_node *node, const struct net_node *system)
{
    const struct net_span groups = net_bonds(node, NET_GROUPS);

    for (size_t i = 0; i < groups.count; i++) {
        if (groups.items[i]->head == system)
            return true;
    }
    return false;
}

net_nodes net_members_of(const struct net_node *system, struct arena *arena)
{
    net_nodes members = net_headed_by(system, NET_GROUPS, arena);

    net_nodes_tidy(&members);
    return members;
}
