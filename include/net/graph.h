/*
 * The port graph. Every object of the model is a node, and every relation that bears on a network
 * links a head node to its members. Each node lists the relations that name it.
 *
 * The graph only mirrors the records. An edit changes records, and net_refresh then
 * derives the touched part again with the code that net_load runs on the whole model.
 * Names are not stored: they are decoded when they are asked for.
 *
 * A building may come in several files. Its graph mirrors them all, and a record's id tells which
 * it is in (step/id.h). What differs between files, such as the schema and the units, is in `struct
 * net_file`. Two things hold the files together: copies (net/copies.h) and seams (net/seams.h).
 */
#ifndef IFCPORTS_NET_GRAPH_H
#define IFCPORTS_NET_GRAPH_H

#include "base/multimap.h"
#include "base/paged_map.h"
#include "base/vector.h"
#include "ifc/fault.h"
#include "ifc/project_units.h"
#include "ifc/properties.h"

/* How far ports in ports, and parts in wholes, are followed. */
enum { NET_DEEPEST_NESTING = 64 };

/* The most that rounding errors add to a distance, in metres, even at map coordinates. */
#define NET_ROUNDING 1e-8

enum net_category {
    NET_OTHER, /* a type, a storey, a wall: any object that is no part of the network */
    NET_ELEMENT,
    NET_PORT,
    NET_TEMPLATE, /* a port nested in a type */
    NET_SYSTEM,
};

enum net_flow { NET_UNSET, NET_SOURCE, NET_SINK, NET_BOTH, NET_NOT_DEFINED, NET_FLOW_COUNT };

/* The sorts of relation, each with what its head and its members are. */
enum net_bond {
    NET_JOINS,      /* IfcRelConnectsPorts: RelatingPort; RelatedPort, then any RealizingElement */
    NET_NESTS,      /* IfcRelNests: the head is RelatingObject, the members RelatedObjects */
    NET_OWNS,       /* IfcRelConnectsPortToElement: the element; its port */
    NET_AGGREGATES, /* IfcRelAggregates: the whole; its parts */
    NET_LINKS,      /* IfcRelConnectsElements: RelatingElement; RelatedElement, then realizers */
    NET_TYPES,      /* IfcRelDefinesByType: the type; its occurrences */
    NET_CONTAINS,   /* IfcRelContainedInSpatialStructure: the storey or space; what is in it */
    NET_GROUPS,     /* IfcRelAssignsToGroup: the system or other group; its members */
    NET_DESCRIBES,  /* IfcRelDefinesByProperties: no head; the objects that have the set */
    NET_SELF_JOINS, /* an IfcRelConnectsPorts with one port at both ends */
    NET_BROKEN,     /* any relation too damaged to use: no head; every node that it names */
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
    bool is_gone; /* removed by an edit, or by undoing one; or hidden as a copy */
    bool is_copy;
    bool has_copies;
};

/* A property set that describes a port. */
struct net_pset {
    struct net_record set;
    step_id properties[IFC_PORT_PROPERTY_COUNT]; /* their records; 0 for each that it lacks */
    double values[IFC_PORT_PROPERTY_COUNT];      /* sizes in metres; NAN if not a number */
    const struct net_pset *next;
    uint8_t kind; /* the enum ifc_port_kind that the name of a standard set gives */
};

typedef ARRAY(const struct net_node *) net_nodes;
typedef ARRAY(const struct net_relation *) net_relations;

struct net_relation {
    struct net_record record;
    const struct net_node *head;
    const struct net_node **members;
    const struct net_pset *psets; /* of NET_DESCRIBES, if a member is a port */
    step_id set; /* of NET_DESCRIBES: the property set that it gives; 0 where it lists several */
    uint32_t member_count;
    uint16_t spare_members; /* room after them, in a list that edits have grown */
    uint8_t bond;           /* an enum net_bond */
};

/* An object of the model. Its address stays the same through all edits. */
struct net_node {
    struct net_record record;
    const struct net *net;   /* the graph that it is in */
    net_relations relations; /* all that name it, sorted by bond, partner and number */
    net_nodes ports;         /* of an element or a type, in order, with ports nested in them */
    struct vector position;  /* in the building, in metres */

    /* For a port. */
    const struct net_node *owner;   /* an element, a type, another port, or NULL */
    const struct net_node *element; /* the owner at the top; NULL for an orphan */
    const struct net_node *partner; /* the first that it is connected to */
    uint32_t partner_count;
    uint32_t order; /* in its element's ports, from 0 */
    int32_t number; /* the 2 of ELEMENT:2: its PortNumber, or else a number by order */

    uint32_t system_type; /* of a port or a system, as a hash; 0 where it is not defined */
    uint32_t index;       /* in net.nodes, and in any side table of that size */
    uint8_t category;     /* an enum net_category */
    uint8_t flow;         /* an enum net_flow */
    uint8_t kind;         /* an enum ifc_port_kind: a port's own, or that of an element's class */

    /* Where each bond begins in `relations`. UINT8_MAX means "later than that": search for it. */
    uint8_t bond_starts[NET_BOND_COUNT + 1];

    bool has_number;           /* `number` is a PortNumber */
    bool shares_number;        /* another port of its element has the same PortNumber */
    bool is_numbered_in_order; /* of an element: its ports are 1, 2, 3 and so on */
    bool has_position;
    bool has_placement; /* even one that gives no position */
    bool has_shape;
    bool is_part;  /* nested or aggregated in something */
    bool is_run;   /* a segment or a fitting */
    bool is_read;  /* the attributes of objects outside the network are not decoded */
    bool is_dirty; /* during net_refresh: it is to be derived again */
};

struct shape_cache;

/* One file of the building. */
struct net_file {
    const struct ifc_model *model;
    struct ifc_units units;
    step_id_array projects; /* a sound model has one */
    step_id project;        /* the first of them, or 0 */

    /* Maps an id to 2 * index, plus 1 if that is into `net.relations`, and not `net.nodes`. */
    struct pairs_directory loaded;
};

struct net {
    struct arena arena; /* once this has failed, the graph must be loaded again */

    /* The first sets the building's coordinates, and the units in which users read and type. */
    struct net_file *files;
    size_t file_count;
    unsigned threads;

    struct net_cache *cache;
    struct shape_cache **shapes; /* by file; see net/shapes.h */
    struct net_reader *reader;   /* for net_refresh, which keeps the placements that it has read */
    const struct measure_companion *companions; /* a list, or NULL; net_load clears it */
    const struct measure_guide *guide;          /* `treat` and `read`, or NULL; likewise */
    const struct check_rule_list *user_rules;   /* or NULL; likewise */
    ARRAY(struct net_node *) nodes;
    ARRAY(struct net_relation *) relations;
    struct paged_map added;  /* id -> struct net_record, for what edits have made, and for seams */
    struct multimap guids;   /* a GlobalId's hash -> the records that have or had it */
    struct multimap readers; /* a port's property set or property -> the relations that read it */
    step_id_array changes;   /* the nodes that each refresh touched, for indexes to catch up on */
    uint64_t revision;       /* rises with every refresh, and as `guide` or `user_rules` changes */

    struct map originals;   /* a copy's id -> the node that counts for it */
    struct multimap copies; /* the other way round, as ids */
    bool has_stale_copies;  /* an edit may have changed what is a copy, so load the graph again */
    ARRAY(struct net_relation *) seams;
    bool has_seams; /* they have been looked for since the last refresh */
};

/* The file that holds a record. */
static inline const struct net_file *net_file_with(const struct net *net, step_id id)
{
    return &net->files[step_place_of(id) < net->file_count ? step_place_of(id) : 0];
}

static inline const struct ifc_model *net_model_with(const struct net *net, step_id id)
{
    return net_file_with(net, id)->model;
}

static inline const struct net_file *net_file_of(const struct net_node *node)
{
    return net_file_with(node->net, node->record.id);
}

static inline const struct ifc_model *net_model_of(const struct net_node *node)
{
    return net_file_of(node)->model;
}

/* Whether it is of this class or a subtype, by the schema of its own file. */
static inline bool net_is_a(const struct net_node *node, ifc_class class)
{
    return ifc_is_a(net_model_of(node)->schema, node->record.class, class);
}

/*
 * Whether it is a proxy, as which air handlers and fittings often arrive. One with no ports is no
 * element yet, but a repair may make it one, so scripts and other files must find it.
 */
static inline bool net_is_proxy(const struct net_node *node)
{
    return node->record.class == IFC_BuildingElementProxy;
}

static inline bool net_share_file(const struct net_node *a, const struct net_node *b)
{
    return step_prefix_of(a->record.id) == step_prefix_of(b->record.id);
}

/* The units in which users read and type. A value in a record is in those of its own file. */
static inline const struct ifc_units *net_user_units(const struct net *net)
{
    return &net->files[0].units;
}

/* Why the length unit is unknown, or NULL. Such a file opens only alone. See also net_need_unit. */
static inline const char *net_unit_doubt(const struct net *net)
{
    return net->files[0].units.of[IFC_DIM_LENGTH].doubt;
}

static inline double net_metres_per_unit(const struct net_file *file)
{
    return file->units.of[IFC_DIM_LENGTH].factor;
}

void net_free(struct net *net);

/* Frees what net_new_shapes gave, which may be NULL. */
void net_free_shapes(const struct net *net, struct shape_cache *const *shapes);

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

/* For building the graph: the record of this id, even one that is gone. */
static inline struct net_record *net_record_slot(const struct net *net, step_id id)
{
    struct net_record *added = paged_map_get(&net->added, id).pointer;
    const struct pair *loaded = added ? NULL : pairs_find(&net_file_with(net, id)->loaded, id);

    return loaded ? net_loaded_record(net, loaded) : added;
}

/* These give NULL where there is no such record, or it is of another sort. For a copy, they give
 * the node that counts for it. */
const struct net_record *net_record_of(const struct net *net, step_id id);
const struct net_node *net_node_of(const struct net *net, step_id id);
const struct net_relation *net_relation_of(const struct net *net, step_id id);

/* Some of a node's relations, side by side in its list. */
struct net_span {
    const struct net_relation *const *items;
    size_t count;
};

/* For net_bonds: how many of the node's relations have a lower bond. */
size_t net_search_bond(const struct net_node *node, unsigned bond);

/* A node's relations of one bond. Those of which it is the head come last, except for joints. */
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

/* The nodes of one category, by rising number. */
net_nodes net_all(const struct net *net, enum net_category category, struct arena *arena);

/* Those of them that are marked, by node index. With NULL for `marks`, all are. */
net_nodes net_all_among(const struct net *net, enum net_category category, const bool *marks,
                        struct arena *arena);

step_id_array net_ids_of(const net_nodes *nodes, struct arena *arena);

/* Orders net_nodes by instance number. */
int net_compare_nodes(const void *a, const void *b);

/* Whether two lists, each by rising number, have a node in common. */
bool net_nodes_overlap(const net_nodes *a, const net_nodes *b);

/* Sorts by instance number, and drops repeats. */
void net_nodes_tidy(net_nodes *nodes);

#endif
