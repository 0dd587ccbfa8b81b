#include "net/systems.h"

#include "net/query.h"

/* With no list to add to, this stops at the first. */
static bool find_systems(const struct net_node *node, struct arena *arena, net_nodes *systems)
{
    for (int depth = 0; node && depth < NET_DEEPEST_NESTING; depth++) {
        const struct net_span groups = net_bonds(node, NET_GROUPS);

        for (size_t i = 0; i < groups.count && groups.items[i]->head != node; i++) {
            if (groups.items[i]->head->category != NET_SYSTEM)
                continue;
            if (!systems)
                return true;
            ARRAY_PUSH(arena, systems, groups.items[i]->head);
        }
        node = node->category == NET_PORT ? NULL : net_assembly_of(node);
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

net_nodes net_own_systems_of(const struct net_node *node, struct arena *arena)
{
    net_nodes systems = {0};

    net_add_assigned_systems(node, arena, &systems);
    if (systems.count == 0 && node->category == NET_PORT) {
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

/* The bonds by which a system is put into another. */
static const enum net_bond nestings[] = {NET_GROUPS, NET_AGGREGATES, NET_NESTS};

net_nodes net_parent_systems_of(const struct net_node *system, struct arena *arena)
{
    net_nodes parents = {0};

    for (size_t i = 0; i < COUNT_OF(nestings); i++) {
        const struct net_span span = net_bonds(system, nestings[i]);

        for (size_t j = 0; j < span.count && span.items[j]->head != system; j++) {
            if (span.items[j]->head->category == NET_SYSTEM)
                ARRAY_PUSH(arena, &parents, span.items[j]->head);
        }
    }
    net_nodes_tidy(&parents);
    return parents;
}

net_nodes net_subsystems_of(const struct net_node *system, struct arena *arena)
{
    net_nodes subsystems = {0};

    for (size_t i = 0; i < COUNT_OF(nestings); i++) {
        const struct net_span span = net_bonds(system, nestings[i]);

        for (size_t j = 0; j < span.count; j++) {
            const struct net_relation *relation = span.items[j];

            for (uint32_t k = 0; relation->head == system && k < relation->member_count; k++) {
                if (relation->members[k]->category == NET_SYSTEM && relation->members[k] != system)
                    ARRAY_PUSH(arena, &subsystems, relation->members[k]);
            }
        }
    }
    net_nodes_tidy(&subsystems);
    return subsystems;
}

/* Appends each system that `step` leads to from those listed. A faulty file may hold a ring. */
static void add_reachable(net_nodes *systems,
                          net_nodes (*step)(const struct net_node *, struct arena *),
                          struct arena *arena)
{
    struct map seen = {0};

    for (size_t i = 0; i < systems->count; i++) {
        const net_nodes next = step(systems->items[i], arena);
        const bool is_first_step = next.count > 0 && seen.count == 0;

        for (size_t j = 0; is_first_step && j < systems->count; j++)
            (void)map_add(arena, &seen, systems->items[j]->index);
        for (size_t j = 0; j < next.count; j++) {
            if (map_add(arena, &seen, next.items[j]->index))
                ARRAY_PUSH(arena, systems, next.items[j]);
        }
    }
}

net_nodes net_systems_of(const struct net_node *node, struct arena *arena)
{
    net_nodes systems = node->category == NET_SYSTEM ? net_parent_systems_of(node, arena)
                                                     : net_own_systems_of(node, arena);

    add_reachable(&systems, net_parent_systems_of, arena);
    net_nodes_tidy(&systems);
    return systems;
}

net_nodes net_system_tree(const struct net_node *system, struct arena *arena)
{
    net_nodes tree = {0};

    ARRAY_PUSH(arena, &tree, system);
    add_reachable(&tree, net_subsystems_of, arena);
    return tree;
}

bool net_is_member(const struct net_node *node, const struct net_node *system)
{
    for (size_t i = 0; node != system && i < COUNT_OF(nestings); i++) {
        const struct net_span span = net_bonds(node, nestings[i]);

        for (size_t j = 0; j < span.count; j++) {
            if (span.items[j]->head == system)
                return true;
        }
    }
    return false;
}

net_nodes net_members_of(const struct net_node *system, struct arena *arena)
{
    const net_nodes tree = net_system_tree(system, arena);
    net_nodes members = {0};

    for (size_t i = 0; i < tree.count; i++) {
        const net_nodes own = net_headed_by(tree.items[i], NET_GROUPS, arena);

        for (size_t j = 0; j < own.count; j++) {
            if (own.items[j]->category != NET_SYSTEM)
                ARRAY_PUSH(arena, &members, own.items[j]);
        }
    }
    net_nodes_tidy(&members);
    return members;
}
