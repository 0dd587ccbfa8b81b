#include "net/seams.h"

#include "net/cache.h"
#include "net/derive.h"
#include "net/flow.h"
#include "net/index.h"

const struct net_relation *net_seam_of(const struct net_node *port)
{
    const struct net_span joints = net_bonds(port, NET_JOINS);

    for (size_t i = 0; port->net->file_count > 1 && i < joints.count; i++) {
        if (net_is_seam(joints.items[i]->record.id))
            return joints.items[i];
    }
    return NULL;
}

static void derive_ends(struct net *net, const struct net_relation *seam)
{
    net_derive_joints(net->nodes.items[seam->head->index]);
    net_derive_joints(net->nodes.items[seam->members[0]->index]);
    net->revision++;
    net_cache_drop_stale(net->cache);
}

void net_clear_seams(struct net *net)
{
    for (size_t i = 0; i < net->seams.count; i++) {
        net->seams.items[i]->record.is_gone = true;
        derive_ends(net, net->seams.items[i]);
    }
    net->seams.count = 0;
}

void net_drop_seam(struct net *net, const struct net_node *port)
{
    const struct net_relation *seam = net_seam_of(port);

    if (!seam)
        return;
    net_record_slot(net, seam->record.id)->is_gone = true;
    derive_ends(net, seam);
    net->has_seams = false;
}

/* Seams are found again after each edit, so the relation that a port had before is used again. */
static struct net_relation *relation_for(struct net *net, step_id id)
{
    struct net_relation *seam = paged_map_get(&net->added, id).pointer;

    if (seam)
        return seam;
    seam = ARENA_NEW(&net->arena, struct net_relation, 1);
    const struct net_node **members = ARENA_NEW(&net->arena, const struct net_node *, 1);
    if (!seam || !members)
        return NULL;
    *seam = (struct net_relation){
        .record = {.id = id, .class = IFC_RelConnectsPorts, .is_relation = true},
        .members = members,
        .member_count = 1,
        .bond = NET_JOINS};
    paged_map_set_pointer(&net->arena, &net->added, id, seam);
    ARRAY_PUSH(&net->arena, &net->relations, seam);
    return seam;
}

void net_add_seam(struct net *net, const struct net_node *a, const struct net_node *b)
{
    const step_id lower = a->record.id < b->record.id ? a->record.id : b->record.id;
    struct net_relation *seam = relation_for(net, lower | NET_SEAM_BIT);

    if (!seam)
        return;
    seam->record.is_gone = false;
    seam->head = net_joint_feeds(b, a) ? b : a;
    seam->members[0] = seam->head == a ? b : a;
    ARRAY_PUSH(&net->arena, &net->seams, seam);
    net_index_ends(net, &net->arena, seam);
    derive_ends(net, seam);
}
