#include "net/derive.h"

#include "net/classes.h"
#include "net/query.h"

#include <stdlib.h>

static bool is_port(const struct net_node *node)
{
    return node->record.class == IFC_DistributionPort || node->record.class == IFC_Port;
}

static struct net_node *writable(const struct net_reader *reader, const struct net_node *node)
{
    return reader->net->nodes.items[node->index];
}

/* Within a bond: a connection's relations stand together, and those that a node heads come last. */
static uint64_t rank_of(const struct net_relation *relation, const struct net_node *node)
{
    return relation->bond == NET_JOINS ? net_far_end(relation, node)->record.id
                                       : relation->head == node;
}

static int compare_relations(const void *a, const void *b, void *node)
{
    const struct net_relation *first = *(const struct net_relation *const *)a;
    const struct net_relation *second = *(const struct net_relation *const *)b;

    if (first->bond != second->bond)
        return COMPARE(first->bond, second->bond);
    if (rank_of(first, node) != rank_of(second, node))
        return COMPARE(rank_of(first, node), rank_of(second, node));
    return COMPARE(first->record.id, second->record.id);
}

static void tidy_relations(struct net_node *node)
{
    enum { FEW = 32 };
    const struct net_relation **items = node->relations.items;
    const size_t count = node->relations.count;
    size_t kept = 0;
    size_t moves = 0;

    /* Insertion is quickest for the usual few, and for many of which one is new. */
    for (size_t i = 0; i < count; i++) {
        const struct net_relation *relation = items[i];
        size_t place = kept;

        if (relation->record.is_gone)
            continue;
        for (; place > 0 && moves < FEW * count &&
               compare_relations(&items[place - 1], &relation, node) > 0;
             place--) {
            items[place] = items[place - 1];
            moves++;
        }
        items[place] = relation;
        kept++;
    }
    if (moves > 0 && moves >= FEW * count)
        array_sort_with(items, kept, sizeof *items, compare_relations, node);
    node->relations.count = kept;
}

static void index_bonds(struct net_node *node)
{
    size_t counts[NET_BOND_COUNT] = {0};
    size_t start = 0;

    for (size_t i = 0; i < node->relations.count; i++)
        counts[node->relations.items[i]->bond]++;
    for (size_t bond = 0; bond < NET_BOND_COUNT; bond++) {
        start += counts[bond];
        node->bond_starts[bond + 1] = start < UINT8_MAX ? (uint8_t)start : UINT8_MAX;
    }
}

void net_derive_owner(struct net_reader *reader, struct net_node *node)
{
    (void)reader;
    tidy_relations(node);
    index_bonds(node);

    const struct net_node *nest = net_head_of(node, NET_NESTS);
    node->is_part = nest || net_head_of(node, NET_AGGREGATES);
    node->owner = NULL;
    if (is_port(node) && !node->record.is_gone)
        node->owner = nest ? nest : net_head_of(node, NET_OWNS);
}

void net_derive_element(struct net_reader *reader, struct net_node *node)
{
    const struct net_node *top = node->owner;

    (void)reader;
    if (!is_port(node)) {
        node->element = NULL;
        return;
    }
    for (int depth = 0; top && is_port(top); depth++)
        top = depth < NET_DEEPEST_NESTING ? top->owner : NULL;
    node->element = top;
    if (node->record.is_gone)
        node->category = NET_OTHER;
    else if (top && net_is_a(top, IFC_TypeObject))
        node->category = NET_TEMPLATE;
    else
        node->category = NET_PORT;

    const struct net_pset *pset = net_pset_with(node, IFC_PORT_NUMBER);
    const double number = pset ? pset->values[IFC_PORT_NUMBER] : NAN;
    node->has_number = fabs(number) <= NET_HIGHEST_NUMBER && number == floor(number);
    if (node->has_number)
        node->number = (int32_t)number;
    else if (!top)
        node->number = 0; /* an orphan has no order to go by */
}

static void count_partners(struct net_node *port)
{
    struct net_connections connections = net_connections_of(port);

    port->partner = NULL;
    port->partner_count = 0;
    for (struct net_connection connection; net_next_connection(&connections, &connection);) {
        if (port->partner_count++ == 0)
            port->partner = connection.far;
    }
}

void net_derive_joints(struct net_node *port)
{
    tidy_relations(port);
    index_bonds(port);
    count_partners(port);
}

/* A port's `order` tells whether it is in the list already, for two relations may name it. */
static void list_members(struct net_reader *reader, struct net_node *element,
                         const struct net_node *owner, const struct net_relation *relation)
{
    net_nodes *ports = &element->ports;

    for (uint32_t i = 0; relation->head == owner && i < relation->member_count; i++) {
        const struct net_node *port = relation->members[i];

        if (port->owner != owner || port->element != element ||
            (relation->bond == NET_OWNS && net_head_of(port, NET_NESTS)) ||
            (port->order < ports->count && ports->items[port->order] == port))
            continue;
        writable(reader, port)->order = (uint32_t)ports->count;
        ARRAY_PUSH(reader->arena, ports, port);
    }
}

/* Both forms of ownership, in the order of their relations. */
static void list_owned(struct net_reader *reader, struct net_node *element,
                       const struct net_node *owner)
{
    const struct net_span nests = net_bonds(owner, NET_NESTS);
    const struct net_span owns = net_bonds(owner, NET_OWNS);

    for (size_t nest = 0, own = 0; nest < nests.count || own < owns.count;) {
        if (own == owns.count ||
            (nest < nests.count && nests.items[nest]->record.id < owns.items[own]->record.id))
            list_members(reader, element, owner, nests.items[nest++]);
        else
            list_members(reader, element, owner, owns.items[own++]);
    }
}

/* A port with no PortNumber goes by its order, unless another port has that number. */
static void number_ports(struct net_reader *reader, const net_nodes *ports)
{
    struct arena scratch = {0};
    struct map taken = {0}; /* a PortNumber -> how many have it */
    int32_t spare = (int32_t)ports->count;

    for (size_t i = 0; i < ports->count; i++) {
        if (ports->items[i]->has_number) {
            const uint32_t number = (uint32_t)ports->items[i]->number;

            map_set_number(&scratch, &taken, number, map_get(&taken, number).number + 1);
            spare = ports->items[i]->number > spare ? ports->items[i]->number : spare;
        }
    }
    for (size_t i = 0; i < ports->count; i++) {
        struct net_node *port = writable(reader, ports->items[i]);

        if (!port->has_number)
            port->number = map_get(&taken, i + 1).number ? ++spare : (int32_t)i + 1;
        port->shares_number = map_get(&taken, (uint32_t)port->number).number > 1;
    }
    arena_finish(&scratch, reader->arena);
}

void net_derive_ports(struct net_reader *reader, struct net_node *node)
{
    node->ports.count = 0;
    if (is_port(node)) {
        count_partners(node);
        return;
    }
    list_owned(reader, node, node);
    for (size_t i = 0; i < node->ports.count; i++)
        list_owned(reader, node, node->ports.items[i]);
    number_ports(reader, &node->ports);
    node->is_numbered_in_order = true;
    for (size_t i = 0; i < node->ports.count; i++)
        node->is_numbered_in_order &= node->ports.items[i]->number == (int32_t)i + 1;
}

void net_derive_last_relation(struct net_node *node)
{
    const struct net_relation **items = node->relations.items;
    size_t place = node->relations.count - 1;
    const struct net_relation *relation = items[place];

    for (; place > 0 && compare_relations(&items[place - 1], &relation, node) > 0; place--)
        items[place] = items[place - 1];
    items[place] = relation;
    for (size_t bond = relation->bond + 1U; bond <= NET_BOND_COUNT; bond++) {
        if (node->bond_starts[bond] < UINT8_MAX)
            node->bond_starts[bond]++;
    }
}

/* The relation that puts a port on its element, where there is just one; else NULL. */
static const struct net_relation *only_ownership(const struct net_node *port)
{
    const struct net_span nests = net_bonds(port, NET_NESTS);
    const struct net_span owns = net_bonds(port, NET_OWNS);

    if (nests.count + owns.count != 1)
        return NULL;
    return nests.count > 0 ? nests.items[0] : owns.items[0];
}

bool net_derive_last_port(struct net_reader *reader, struct net_node *port)
{
    struct net_node *element = writable(reader, port->element);
    const size_t count = element->ports.count;
    const struct net_relation *own = only_ownership(port);
    const struct net_relation *before =
        count > 0 ? only_ownership(element->ports.items[count - 1]) : NULL;

    if (!own || !before || own->head != element || before->head != element ||
        before->record.id > own->record.id || own->members[own->member_count - 1] != port ||
        !element->is_numbered_in_order || (port->has_number && port->number != (int32_t)count + 1))
        return false;
    port->order = (uint32_t)count;
    port->number = (int32_t)count + 1;
    port->shares_number = false;
    ARRAY_PUSH(reader->arena, &element->ports, port);
    return true;
}

static bool is_in_link(const struct net_node *node)
{
    const struct net_span links = net_bonds(node, NET_LINKS);

    for (size_t i = 0; i < links.count; i++) {
        if (net_is_link(links.items[i]))
            return true;
    }
    return false;
}

void net_derive_role(struct net_reader *reader, struct net_node *node)
{
    if (is_port(node))
        return;
    enum net_category category = net_category_of(net_model_of(node)->schema, node->record.class);
    if (category == NET_OTHER && (net_anchors_links(node) || is_in_link(node)))
        category = NET_ELEMENT;
    node->category = (uint8_t)(node->record.is_gone ? NET_OTHER : category);
    if (node->category != NET_OTHER && !node->is_read)
        net_read_node(reader, node);

    node->kind = net_class_of(node).kind;
}
