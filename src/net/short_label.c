#include "net/short_label.h"

#include "base/shorten.h"
#include "base/text.h"
#include "net/label.h"

#include <string.h>

static const char *name_of(const struct net_node *node, struct arena *arena)
{
    return node ? text_or(net_text(node->net, &node->record, ATTR_Name, arena), NULL) : NULL;
}

const char *net_short_name(const struct net_node *element, struct arena *arena)
{
    const char *name = name_of(element, arena);

    if (name)
        return shorten_name(arena, name);
    name = name_of(net_head_of(element, NET_TYPES), arena);
    /* Revit names a type "Family:Type", which is an element's name without the id. */
    return name && strchr(name, ':') ? shorten_name(arena, arena_format(arena, "%s:0", name))
                                     : name;
}

static const char *own_label(const struct net_node *node, struct arena *arena)
{
    const char *name = node->category == NET_PORT ? NULL : net_short_name(node, arena);

    if (!name)
        return net_label(node, arena);
    if (name[strspn(name, "0123456789 .,:-_/")])
        return name;
    return arena_format(arena, "%s %s", net_what(node, arena), name);
}

const char *net_short_label(const struct net_node *node, struct arena *arena)
{
    if (node && node->element)
        return arena_format(arena, "%s:%s", own_label(node->element, arena),
                            net_port_number(node, arena));
    return node ? own_label(node, arena) : "";
}
