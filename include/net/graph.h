/*
 * The port graph. It holds nothing that the patched records do not say: net_refresh derives the
 * part that an edit touched with the code that derives all of it at load. Names are not kept, but
 * decoded when they are asked for.
 */
#ifndef IFCPORTS_NET_GRAPH_H
#define IFCPORTS_NET_GRAPH_H

#include "base/multimap.h"
#include "ifc/fault.h"
#include "ifc/properties.h"
#include "ifc/units.h"

/* How far ports in ports, and parts in wholes, are followed. */
enum { NET_DEEPEST_NESTING = 64 };

/* In metres: what arithmetic may add to a distance, even among map coordinates. */
#define NET_ROUNDING 1e-8

enum net_role {
    NET_OTHER, /* a type, a storey, a wall: any object that is no part of the network */
    NET_ELEMENT,
    NET_PORT,
    NET_TEMPLATE, /* a port nested in a type */
    NET_SYSTEM,
};

enum net_flow { NET_UNSET, NET_SOURCE, NET_SINK, NET_BOTH, NET_NOT_DEFINED, NET_FLOW_COUNT };

/* What a relation's head and members are. */
enum net_bond {
    NET_JOINS,      /* relating port; related port, and perhaps the realizing element */
    NET_NESTS,      /* whole or owner; parts or ports */
    NET_OWNS,       /* element; its port, by IfcRelConnectsPortToElement */
    NET_AGGREGATES, /* whole; parts */
    NET_LINKS,      /* relating element; related element, and the realizing ones */
    NET_TYPES,      /* type; occurrences */
    NET_CONTAINS,   /* storey or space; elements */
    NET_GROUPS,     /* group; members */
    NET_DESCRIBES,  /* no head; what a property set describes */
    NET_SELF_JOINS, /* a port; the same port */
    NET_BROKEN,     /* no head; whatever a relation that cannot be used names */
    NET_BOND_COUNT,
};

struct net_fault {
    struct ifc_fault fault;
    const struct net_fault *next;
};

/* What nodes, relations and property sets have in common. */
struct net_record {
    step_id id;
    uint64_t guid;                  /* map_hash of the GlobalId, or 0 */
    const struct net_fault *faults; /* its own, and those of its placements and properties */
    ifc_class class;
    bool is_relation;
    bool is_gone; /* removed by an edit, or by undoing one */
};

/* A property set that describes a port. */
struct net_pset {
    struct net_record set;
    step_id properties[IFC_PORT_PROPERTY_COUNT]; /* 0 for what it does not give */
    double values[IFC_PORT_PROPERTY_COUNT];      /* sizes in metres; NAN for what is no number */
    const struct net_pset *next;
};

typedef ARRAY(const struct net_node *) net_nodes;
typedef ARRAY(const struct net_relation *) net_relations;

struct net_relation {
    struct net_record record;
    const struct net_node *head;
    const struct net_node **members;
    const struct net_pset *facts;
    uint32_t member_count;
    uint8_t bond; /* an enum net_bond */
};

/* An object of the model. Its address stays the same through all edits. */
struct net_node {
    struct net_record record;
    net_relations relations; /* all that name it: by bond, then by partner, then by number */
    net_nodes ports;         /* of an element or a type, in order, with ports nested in them */
    struct vector position;  /* in the world, in metres */

    /* For a port. */
    const struct net_node *owner;   /* an element, a type, another port, or NULL */
    const struct net_node *element; /* the owner at the top; NULL for an orphan */
    const struct net_node *partner; /* the first that it is connected to */
    uint32_t partner_count;
    uint32_t order; /* in its element's ports, from 0 */
    int32_t number; /* the 2 of ELEMENT:2: its PortNumber, or else a number by order */

    uint32_t system_type; /* of a port or a system, as a hash; 0 where it is not defined */
    uint32_t index;       /* in net.nodes, and in any side table of that size */
    uint8_t role;         /* an enum net_role */
    uint8_t flow;         /* an enum net_flow */
    uint8_t kind;         /* an enum ifc_port_kind: a port's own, or that of an element's class */

    /* Where each bond begins in `relations`; UINT8_MAX where that must be searched for. */
    uint8_t bond_starts[NET_BOND_COUNT + 1];

    bool has_number; /* `number` is a PortNumber */
    bool has_position;
    bool has_placement; /* of whatever sort */
    bool has_shape;
    bool is_part; /* nested or aggregated in something */
    bool is_run;  /* a segment or a fitting */
    bool is_read; /* the attributes of objects outside the network are not decoded */
    bool is_dirty;
};

struct net {
    struct arena arena; /* once this has failed, the graph must be loaded again */
    const struct ifc_model *model;
    struct ifc_unit unit;
    step_id project;
    ARRAY(struct net_node *) nodes;
    ARRAY(struct net_relation *) relations;
    struct multimap guids;   /* hash -> instance numbers that have or had it */
    struct multimap readers; /* a port's property set or property -> the relations that read it */
    step_id_array changes;   /* the nodes that each refresh touched, for indexes to catch up on */
    uint64_t revision;       /* rises with every refresh */

    struct pairs_directory loaded; /* instance number -> twice its place, +1 in `relations` */
    struct map added;              /* instance number -> struct net_record */
};

/* Derives the graph; `net` must be zeroed or loaded before. False where memory runs out. */
bool net_load(struct net *net, const struct ifc_model *model);

/* Brings the graph up to date with these patched records. False where memory runs out. */
bool net_refresh(struct net *net, const step_id *ids, size_t count);

void net_free(struct net *net);

/* For building the graph: what an entry of `loaded` stands for. */
static inline bool net_loaded_is_relation(const struct pair *entry)
{
    return entry->value % 2 != 0;
}

static inline struct net_record *net_loaded_record(const struct net *net, const struct pair *entry)
{
    return net_loaded_is_relation(entry) ? &net->relations.items[entry->value / 2]->record
                                         : &net->nodes.items[entry->value / 2]->record;
}

/* For building the graph: the record of this number, even one that is gone. */
static inline struct net_record *net_record_slot(const struct net *net, step_id id)
{
    struct net_record *added = net->added.count > 0 ? map_get(&net->added, id).pointer : NULL;
    const struct pair *loaded = added ? NULL : pairs_find(&net->loaded, id);

    return loaded ? net_loaded_record(net, loaded) : added;
}

/* These give NULL where there is no such record, or it is of another sort. */
const struct net_record *net_record_of(const struct net *net, step_id id);
const struct net_node *net_node_of(const struct net *net, step_id id);
const struct net_relation *net_relation_of(const struct net *net, step_id id);

/* A stretch of a node's relations. */
struct net_span {
    const struct net_relation *const *items;
    size_t count;
};

/* For net_bonds: how many of the node's relations have a lower bond. */
size_t net_search_bond(const struct net_node *node, unsigned bond);

static inline struct net_span net_bonds(const struct net_node *node, enum net_bond bond)
{
    size_t first = node->bond_starts[bond];
    size_t end = node->bond_starts[bond + 1];

    if (end == UINT8_MAX) {
        first = net_search_bond(node, bond);
        end = net_search_bond(node, bond + 1U);
    }
    if (first == end)
        return (struct net_span){0};
    return (struct net_span){node->relations.items + first, end - first};
}

/* The head of the first such relation that has the node as a member, or NULL. */
const struct net_node *net_head_of(const struct net_node *node, enum net_bond bond);

/* The far end of a connection's or a link's relation. */
static inline const struct net_node *net_far_end(const struct net_relation *relation,
                                                 const struct net_node *near)
{
    return relation->head == near ? relation->members[0] : relation->head;
}

/* The nodes of one role, by rising number. */
net_nodes net_all(const struct net *net, enum net_role role, struct arena *arena);

step_id_array net_ids_of(const net_nodes *nodes, struct arena *arena);

/* Orders net_nodes by instance number. */
int net_compare_nodes(const void *a, const void *b);

/* Whether two lists, each by rising number, have a node in common. */
bool net_nodes_overlap(const net_nodes *a, const net_nodes *b);

/* Sorts by instance number, and drops repeats. */
void net_nodes_tidy(net_nodes *nodes);

#endif
