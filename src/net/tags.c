#include "net/tags.h"

#include "base/text.h"
#include "net/label.h"

static const char *tag_of(const struct net_node *node, struct arena *arena)
{
    if (node->record.is_gone ||
        (node->category != NET_ELEMENT && node->category != NET_SYSTEM && !net_is_proxy(node)))
        return NULL;
    const enum ifc_attribute_name name = node->category == NET_SYSTEM ? ATTR_Name : ATTR_Tag;
    return text_or(net_text(node->net, &node->record, name, arena), NULL);
}

static uint64_t hash_of(ifc_class class, const char *tag)
{
    return map_key_of_sum(map_hash_text(tag) + map_hash_text(ifc_class_name(class)));
}

struct net_tags net_tags_of(const struct net *net, struct arena *arena)
{
    struct net_tags tags = {0};
    struct arena scratch = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];
        const char *tag = tag_of(node, &scratch);
        union map_value *holder =
            tag ? map_slot(arena, &tags.holders, hash_of(node->record.class, tag)) : NULL;

        if (holder)
            holder->number = holder->number ? UINT64_MAX : node->record.id;
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    return tags;
}

const struct net_node *net_with_tag(const struct net *net, const struct net_tags *tags,
                                    ifc_class class, const char *tag)
{
    const step_id id = map_get(&tags->holders, hash_of(class, tag)).number;

    return id == UINT64_MAX ? NULL : net_node_of(net, id);
}

const char *net_unique_tag(const struct net_tags *tags, const struct net_node *node,
                           struct arena *arena)
{
    const char *tag = tag_of(node, arena);

    return tag && net_with_tag(node->net, tags, node->record.class, tag) == node ? tag : NULL;
}
