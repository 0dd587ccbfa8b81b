#include "measure/companion.h"

#include "measure/line_up.h"
#include "net/load.h"
#include "net/query.h"

static const char *warning_about(const char *name, const struct measure_line_up *line_up,
                                 struct arena *arena)
{
    if (line_up->is_other_empty)
        return arena_format(arena,
                            "%s has no rooms with a shape and no placed ports, so as a "
                            "companion it adds nothing.",
                            name);
    const char *apart = measure_line_up_warning(line_up, "this model", arena);
    return apart ? arena_format(arena, "%s %s", name, apart) : NULL;
}

bool measure_companion_align(struct measure_companion *companion, const struct net *net,
                             struct arena *arena)
{
    const struct measure_line_up line_up = measure_line_up(net, &companion->net, arena);

    if (measure_move_world(&companion->model, companion->net.files, &line_up) &&
        !net_load(&companion->net, &companion->model, 1))
        return false;
    const net_nodes open = net_open_ports(&companion->net, arena);
    net_nodes placed = {0};
    for (size_t i = 0; i < open.count; i++) {
        if (open.items[i]->has_position)
            ARRAY_PUSH(arena, &placed, open.items[i]);
    }
    companion->open_ports = net_kdtree_new(&placed, arena);
    companion->warning = warning_about(companion->name, &line_up, arena);
    return !arena->failed;
}

struct measure_continuation measure_continuation_of(const struct net_node *port, double tolerance)
{
    struct measure_continuation nearest = {0};
    double distance = tolerance + NET_ROUNDING;

    if (!port->net->companions || !net_is_open(port) || !port->has_position)
        return nearest;
    for (const struct measure_companion *other = port->net->companions; other;
         other = other->next) {
        const struct net_node *found =
            net_kdtree_nearest(other->open_ports, port->position, &distance);

        if (found)
            nearest = (struct measure_continuation){other, found};
    }
    return nearest;
}
