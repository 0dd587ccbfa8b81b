#include "net/label.h"

#include "base/ascii.h"
#include "base/text.h"
#include "net/id.h"
#include "net/seams.h"

const char *net_text(const struct net *net, const struct net_record *record,
                     enum ifc_attribute_name name, struct arena *arena)
{
    return ifc_text_of(net_model_with(net, record->id), record->id, name, arena);
}

const char *net_what(const struct net_node *node, struct arena *arena)
{
    const struct ifc_schema *schema = net_model_of(node)->schema;
    const struct net_node *type = net_head_of(node, NET_TYPES);
    const char *name = node->record.class == IFC_UNKNOWN
                           ? ifc_class_of(net_model_of(node), node->record.id, arena)
                           : ifc_class_name(node->record.class);

    /* The general classes are those with no PredefinedType to be more exact by. */
    if (type && !ifc_has_attribute(schema, node->record.class, ATTR_PredefinedType) &&
        ifc_is_a(schema, type->record.class, IFC_DistributionElementType) &&
        ifc_has_attribute(schema, type->record.class, ATTR_PredefinedType)) {
        name = ifc_class_name(type->record.class);
        name = arena_copy(arena, name, strlen(name) - strlen("Type"));
    }
    return ascii_starts_with(name, "Ifc") ? name + strlen("Ifc") : name;
}

static const char *own_label(const struct net_node *node, struct arena *arena)
{
    const char *name = text_or(net_text(node->net, &node->record, ATTR_Name, arena), NULL);
    const char *what = node->record.class == IFC_DistributionPort ? "Port" : NULL;

    if (name && !what)
        return name;
    return arena_format(arena, "%s %s", name ? name : text_or(what, net_what(node, arena)),
                        NET_NODE_ID(node));
}

const char *net_port_number(const struct net_node *port, struct arena *arena)
{
    return port->shares_number ? arena_format(arena, "%d %s", port->number, NET_NODE_ID(port))
                               : arena_format(arena, "%d", port->number);
}

const char *net_label(const struct net_node *node, struct arena *arena)
{
    if (!node)
        return "";
    if (!node->element)
        return own_label(node, arena);
    return arena_format(arena, "%s:%s", own_label(node->element, arena),
                        net_port_number(node, arena));
}

static const char *mention_of(const struct net_node *node, struct arena *arena)
{
    const char *label = net_label(node, arena);
    const struct net_id_text id = net_id_word(node->net, node->record.id);

    return ascii_ends_with(label, id.text) ? label : arena_format(arena, "%s (%s)", label, id.text);
}

const char *net_mention(const struct net *net, step_id id, struct arena *arena)
{
    const struct net_node *node = net_node_of(net, id);
    const struct net_relation *seam = net_is_seam(id) ? net_relation_of(net, id) : NULL;

    if (seam)
        return arena_format(arena, "Seam from %s to %s", mention_of(seam->head, arena),
                            mention_of(seam->members[0], arena));
    return node ? mention_of(node, arena)
                : arena_format(arena, "%s %s", ifc_class_of(net_model_with(net, id), id, arena),
                               NET_ID(net, id));
}

const char *net_labels(const net_nodes *nodes, struct arena *arena)
{
    struct buffer labels = {.arena = arena};

    for (size_t i = 0; i < nodes->count; i++)
        buffer_add_item(&labels, ", ", net_label(nodes->items[i], arena));
    return buffer_text(&labels);
}

const char *net_mentions(const struct net *net, const step_id *ids, size_t count,
                         struct arena *arena)
{
    enum { MOST_NAMED = 6 };
    struct buffer mentions = {.arena = arena};

    for (size_t i = 0; i < count && i < MOST_NAMED; i++)
        buffer_add_item(&mentions, i + 1 == count ? " and " : ", ",
                        net_mention(net, ids[i], arena));
    buffer_add_rest(&mentions, " ", count, MOST_NAMED);
    return buffer_text(&mentions);
}

const char *net_connection_text(const struct net *net, const struct net_connection *connection,
                                enum ifc_attribute_name name, struct arena *arena)
{
    const char *text = NULL;

    for (size_t i = 0; !text && i < connection->relations.count; i++)
        text = net_text(net, &connection->relations.items[i]->record, name, arena);
    return text;
}

const char *net_connection_type(const struct net_node *port, struct arena *arena)
{
    const struct net_pset *pset = net_pset_with(port, IFC_PORT_CONNECTION_TYPE);
    struct step_record property;

    if (!pset ||
        !step_read(net_model_with(port->net, pset->properties[IFC_PORT_CONNECTION_TYPE])->file,
                   pset->properties[IFC_PORT_CONNECTION_TYPE], arena, &property))
        return NULL;
    return text_or(
        ifc_display(net_model_of(port), ifc_property_value(net_model_of(port), &property), arena),
        NULL);
}

const char *net_kind_word(enum ifc_port_kind kind)
{
    static const char *const words[IFC_KIND_COUNT] = {NULL,    "duct",         "pipe",
                                                      "cable", "cablecarrier", "wireless"};

    return words[kind];
}
