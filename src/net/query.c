#include "net/query.h"

struct net_connections net_connections_of(const struct net_node *port)
{
    if (port->category != NET_PORT)
        return (struct net_connections){.port = port};
    return (struct net_connections){port, net_bonds(port, NET_JOINS)};
}

bool net_next_connection(struct net_connections *connections, struct net_connection *connection)
{
    struct net_span *left = &connections->left;

    while (left->count > 0) {
        const struct net_node *far = net_far_end(left->items[0], connections->port);
        size_t count = 1;

        while (count < left->count && net_far_end(left->items[count], connections->port) == far)
            count++;
        *connection = (struct net_connection){connections->port, far, {left->items, count}};
        left->items += count;
        left->count -= count;
        if (far->category == NET_PORT)
            return true;
    }
    return false;
}

struct net_connection net_connection_between(const struct net_node *a, const struct net_node *b)
{
    const bool from_a = a->partner_count <= b->partner_count;
    struct net_connections connections = net_connections_of(from_a ? a : b);

    for (struct net_connection connection; net_next_connection(&connections, &connection);) {
        if (connection.far == (from_a ? b : a))
            return (struct net_connection){a, b, connection.relations};
    }
    return (struct net_connection){a, b, {0}};
}

const struct net_node *net_realizer_of(const struct net_connection *connection)
{
    for (size_t i = 0; i < connection->relations.count; i++) {
        if (connection->relations.items[i]->member_count > 1)
            return connection->relations.items[i]->members[1];
    }
    return NULL;
}

bool net_realizes(const struct net_node *element)
{
    const struct net_span links = net_bonds(element, NET_LINKS);

    for (size_t i = 0; i < links.count; i++) {
        if (links.items[i]->head != element && links.items[i]->members[0] != element)
            return true;
    }
    return net_bonds(element, NET_JOINS).count > 0;
}

net_connection_array net_all_connections(const struct net *net, struct arena *arena)
{
    const net_nodes ports = net_all(net, NET_PORT, arena);
    net_connection_array all = {0};

    (void)ARRAY_RESERVE(arena, &all, ports.count / 2);
    for (size_t i = 0; i < ports.count; i++) {
        const struct net_node *port = ports.items[i];
        struct net_connections connections = net_connections_of(port);

        for (struct net_connection connection; net_next_connection(&connections, &connection);) {
            if (port->record.id < connection.far->record.id)
                ARRAY_PUSH(arena, &all, connection);
        }
    }
    return all;
}

net_nodes net_open_ports(const struct net *net, struct arena *arena)
{
    net_nodes open = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        if (net_is_open(net->nodes.items[i]))
            ARRAY_PUSH(arena, &open, net->nodes.items[i]);
    }
    return open;
}

const struct net_node *net_second_owner(const struct net_node *port)
{
    static const enum net_bond bonds[] = {NET_NESTS, NET_OWNS};

    for (size_t i = 0; i < COUNT_OF(bonds); i++) {
        const struct net_span span = net_bonds(port, bonds[i]);

        for (size_t j = 0; j < span.count; j++) {
            if (span.items[j]->head != port && span.items[j]->head != port->owner)
                return span.items[j]->head;
        }
    }
    return NULL;
}

size_t net_outer_partner_count(const struct net_node *port)
{
    struct net_connections connections = net_connections_of(port);
    size_t count = 0;

    for (struct net_connection connection; net_next_connection(&connections, &connection);)
        count += !net_is_part_of(connection.far->element, port->element);
    return count;
}

const struct net_node *net_partner_in_role(const struct net_node *port, bool as_relating,
                                           const struct net_node *except)
{
    const struct net_span joints = net_bonds(port, NET_JOINS);

    for (size_t i = 0; i < joints.count; i++) {
        const struct net_node *far = net_far_end(joints.items[i], port);

        if ((joints.items[i]->head == port) == as_relating && far != except &&
            far->category == NET_PORT)
            return far;
    }
    return NULL;
}

int32_t net_next_number(const struct net_node *element)
{
    int32_t highest = 0;

    if (element->is_numbered_in_order)
        return (int32_t)element->ports.count + 1;
    for (size_t i = 0; i < element->ports.count; i++)
        highest =
            element->ports.items[i]->number > highest ? element->ports.items[i]->number : highest;
    return highest + 1;
}

bool net_anchors_links(const struct net_node *node)
{
    const struct ifc_schema *schema = net_model_of(node)->schema;

    return node->ports.count > 0 ? !ifc_is_a(schema, node->record.class, IFC_TypeObject)
                                 : ifc_is_a(schema, node->record.class, IFC_DistributionElement);
}

bool net_is_link(const struct net_relation *relation)
{
    return relation->bond == NET_LINKS && !relation->record.is_gone &&
           (net_anchors_links(relation->head) || net_anchors_links(relation->members[0]));
}

static int compare_relations(const void *a, const void *b)
{
    const struct net_relation *first = *(const struct net_relation *const *)a;
    const struct net_relation *second = *(const struct net_relation *const *)b;

    return COMPARE(first->record.id, second->record.id);
}

net_relations net_all_links(const struct net *net, struct arena *arena)
{
    net_relations links = {0};

    for (size_t i = 0; i < net->relations.count; i++) {
        if (net_is_link(net->relations.items[i]))
            ARRAY_PUSH(arena, &links, net->relations.items[i]);
    }
    ARRAY_SORT(&links, compare_relations);
    return links;
}

net_relations net_links_between(const struct net_node *a, const struct net_node *b,
                                struct arena *arena)
{
    const struct net_span span = net_bonds(a, NET_LINKS);
    net_relations links = {0};

    for (size_t i = 0; i < span.count; i++) {
        const struct net_relation *link = span.items[i];

        if ((link->head == a && link->members[0] == b) ||
            (link->head == b && link->members[0] == a))
            ARRAY_PUSH(arena, &links, link);
    }
    return links;
}

bool net_is_network_record(const struct net_record *record)
{
    if (!record || record->is_gone)
        return false;
    if (!record->is_relation)
        return net_is_in_network((const struct net_node *)record);

    const struct net_relation *relation = (const struct net_relation *)record;
    if (relation->bond == NET_LINKS)
        return net_is_link(relation);
    if (record->class == IFC_RelConnectsPorts || record->class == IFC_RelConnectsPortToElement ||
        net_is_in_network(relation->head))
        return true;
    for (uint32_t i = 0; i < relation->member_count; i++) {
        if (net_is_in_network(relation->members[i]))
            return true;
    }
    return false;
}

bool net_describes_port(const struct net *net, step_id set)
{
    struct multimap_walk readers = multimap_find(&net->readers, set);

    for (step_id reader = 0; multimap_next(&readers, &reader);) {
        const struct net_relation *relation = net_relation_of(net, reader);

        for (const struct net_pset *pset = relation ? relation->psets : NULL; pset;
             pset = pset->next) {
            if (pset->set.id == set && net_is_network_record(&relation->record))
                return true;
        }
    }
    return false;
}

const struct net_node *net_whole_of(const struct net_node *node)
{
    if (!node->is_part)
        return NULL;
    const struct net_node *whole = net_head_of(node, NET_NESTS);
    return whole ? whole : net_head_of(node, NET_AGGREGATES);
}

const struct net_node *net_assembly_of(const struct net_node *node)
{
    const struct net_node *whole = net_whole_of(node);

    if (!whole || !whole->is_run || !node->is_run || whole->kind == node->kind)
        return whole;
    return whole->kind == IFC_KIND_CABLE_CARRIER || node->kind == IFC_KIND_CABLE ? NULL : whole;
}

bool net_is_part_of(const struct net_node *part, const struct net_node *whole)
{
    for (int depth = 0; part && whole && depth < NET_DEEPEST_NESTING; depth++) {
        part = net_assembly_of(part);
        if (part == whole)
            return true;
    }
    return false;
}

net_nodes net_headed_by(const struct net_node *head, enum net_bond bond, struct arena *arena)
{
    const struct net_span span = net_bonds(head, bond);
    net_nodes members = {0};

    for (size_t i = 0; i < span.count; i++) {
        for (uint32_t j = 0; span.items[i]->head == head && j < span.items[i]->member_count; j++)
            ARRAY_PUSH(arena, &members, span.items[i]->members[j]);
    }
    return members;
}

net_nodes net_port_tree(const struct net_node *port, struct arena *arena)
{
    net_nodes tree = {0};
    struct map seen = {0};

    ARRAY_PUSH(arena, &tree, port);
    for (size_t i = 0; i < tree.count; i++) {
        const net_nodes members = net_headed_by(tree.items[i], NET_NESTS, arena);

        for (size_t j = 0; j < members.count; j++) {
            const struct net_node *nested = members.items[j];

            if (nested->owner == tree.items[i] && nested != port &&
                map_add(arena, &seen, nested->record.id))
                ARRAY_PUSH(arena, &tree, nested);
        }
    }
    return tree;
}

net_nodes net_parts_of(const struct net_node *node, struct arena *arena)
{
    const net_nodes lists[] = {net_headed_by(node, NET_NESTS, arena),
                               net_headed_by(node, NET_AGGREGATES, arena)};
    net_nodes parts = {0};

    for (const net_nodes *list = lists; list < lists + COUNT_OF(lists); list++) {
        for (size_t i = 0; i < list->count; i++) {
            if (list->items[i]->record.class != IFC_DistributionPort)
                ARRAY_PUSH(arena, &parts, list->items[i]);
        }
    }
    return parts;
}

const struct net_node *net_storey_of(const struct net_node *node)
{
    const struct net_node *first_container = NULL;

    node = net_element_of(node);
    for (int depth = 0; node && depth < NET_DEEPEST_NESTING; depth++) {
        const struct net_node *container = net_head_of(node, NET_CONTAINS);

        if (node->record.class == IFC_BuildingStorey)
            return node;
        first_container = first_container ? first_container : container;
        node = container ? container : net_whole_of(node);
    }
    return first_container;
}

const struct net_pset *net_pset_with(const struct net_node *port, enum ifc_port_property which)
{
    const struct net_span span = net_bonds(port, NET_DESCRIBES);

    for (size_t i = 0; i < span.count; i++) {
        for (const struct net_pset *pset = span.items[i]->psets; pset; pset = pset->next) {
            if (pset->properties[which])
                return pset;
        }
    }
    return NULL;
}

double net_port_measure(const struct net_node *port, enum ifc_port_property which)
{
    const struct net_pset *set = net_pset_with(port, which);

    return set && set->values[which] > 0 ? set->values[which] : 0;
}

bool net_acts_as(const struct net_node *element, ifc_class occurrence, ifc_class type)
{
    if (net_is_a(element, occurrence))
        return true;
    const struct net_node *own_type = net_head_of(element, NET_TYPES);
    return own_type && net_is_a(own_type, type);
}
