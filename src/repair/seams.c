#include "repair/seams.h"

#include "net/kdtree.h"
#include "net/overlap.h"
#include "net/seams.h"
#include "repair/matching.h"

static bool spans_files(const net_nodes *spot)
{
    for (size_t i = 1; i < spot->count; i++) {
        if (!net_share_file(spot->items[i], spot->items[0]))
            return true;
    }
    return false;
}

static void join_spot(struct net *net, const net_nodes *spot, double tolerance, struct arena *arena)
{
    const net_nodes ports = net_without_duplicates(spot, tolerance, arena, NULL);

    if (ports.count > REPAIR_LARGEST_SPOT)
        return;
    const struct repair_matching matching = repair_match(&ports, tolerance, arena);
    for (size_t i = 0; i < matching.count; i++) {
        const struct repair_pair *pair = &matching.pairs[i];

        if (pair->is_certain && !net_share_file(pair->a, pair->b))
            net_add_seam(net, pair->a, pair->b);
    }
}

void repair_find_seams(struct net *net, double tolerance)
{
    struct arena scratch = {0};

    if (net->file_count < 2 || net->has_seams || net->arena.failed)
        return;
    net_clear_seams(net);
    const net_nodes open = net_open_ports(net, &scratch);
    const net_groups spots = net_spots(&open, tolerance, &scratch);
    for (size_t i = 0; i < spots.count; i++) {
        if (spans_files(&spots.items[i]))
            join_spot(net, &spots.items[i], tolerance, &scratch);
    }
    arena_finish(&scratch, &net->arena);
    net->has_seams = true;
}
