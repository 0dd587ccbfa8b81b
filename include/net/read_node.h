/*
 * The first step of making the graph: decoding what the record of an object says by itself.
 * Threads may read at once, each with its own reader.
 */
#ifndef IFCPORTS_NET_READ_NODE_H
#define IFCPORTS_NET_READ_NODE_H

#include "ifc/placement.h"
#include "net/graph.h"

struct net_reader {
    const struct net *net;
    const struct net_file *file; /* of the record that is being read */
    struct arena *arena;         /* for what the graph keeps */
    step_id sound_history;    /* the last IfcOwnerHistory that was found: most records share one */
    struct ifc_placer placer; /* its arena is `arena` too */
};

/* The category that a class has whatever its relations say. */
enum net_category net_category_of(const struct ifc_schema *schema, ifc_class class);

void net_reader_init(struct net_reader *reader, const struct net *net, struct arena *arena);

/* Turns the reader to the file that holds a record, and gives that file's model. */
static inline const struct ifc_model *net_reader_turn_to(struct net_reader *reader, step_id id)
{
    reader->file = net_file_with(reader->net, id);
    reader->placer.model = reader->file->model;
    return reader->file->model;
}

/* The caller sets `record.id` and `record.class`. */
void net_read_node(struct net_reader *reader, struct net_node *node);

/*
 * As net_read_node, but it skips walls and the like, only checks storeys, rooms and types, and
 * reads only the GlobalId of a proxy.
 */
void net_read_if_network(struct net_reader *reader, struct net_node *node);

/* Decodes any IfcRoot into `record`, and checks its GlobalId and owner history. */
bool net_read_root(struct net_reader *reader, struct net_record *root, struct step_record *record);
void net_add_fault(struct net_reader *reader, struct net_record *record, struct ifc_fault fault);

/* Whether the record has as many attributes as its class should. If not, it notes a fault. */
bool net_check_count(struct net_reader *reader, struct net_record *root,
                     const struct step_record *record);

#endif
