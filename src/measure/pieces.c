#include "measure/pieces.h"

#include "base/ascii.h"
#include "measure/segment.h"
#include "measure/words.h"
#include "net/query.h"

/* Ports and parts are nested by separate relations, so the first member tells which these are. */
static bool heads_parts(const struct net_node *element, enum net_bond bond)
{
    const struct net_span span = net_bonds(element, bond);

    for (size_t i = 0; i < span.count; i++) {
        if (span.items[i]->head == element && span.items[i]->member_count > 0 &&
            span.items[i]->members[0]->category != NET_PORT)
            return true;
    }
    return false;
}

bool measure_has_parts(const struct net_node *element)
{
    return heads_parts(element, NET_AGGREGATES) || heads_parts(element, NET_NESTS);
}

bool measure_has_own_body(const struct net_node *element, struct arena *arena)
{
    return element->has_shape &&
           step_reference(ifc_value_of(net_model_of(element), element->record.id,
                                       ATTR_Representation, arena)) != 0;
}

const struct net_node *measure_whole_run_of(const struct net_node *part, struct arena *arena)
{
    const struct net_node *whole = part->is_run ? net_assembly_of(part) : NULL;

    if (!whole || !measure_is_segment(whole))
        return NULL;

    /* What is nested in a segment that is drawn itself only lies in it, as a conduit in a tray. */
    return net_head_of(part, NET_NESTS) != whole || !measure_has_own_body(whole, arena) ||
                   measure_is_core(part, arena)
               ? whole
               : NULL;
}

net_nodes measure_pieces_of(const struct net_node *whole, struct arena *arena)
{
    net_nodes parts = measure_has_parts(whole) ? net_parts_of(whole, arena) : (net_nodes){0};
    size_t kept = 0;

    net_nodes_tidy(&parts);
    for (size_t i = 0; i < parts.count; i++) {
        if (measure_whole_run_of(parts.items[i], arena) == whole)
            parts.items[kept++] = parts.items[i];
    }
    parts.count = kept;
    return parts;
}

bool measure_is_core(const struct net_node *segment, struct arena *arena)
{
    static const char *const cores[] = {"CONDUCTORSEGMENT", "CORESEGMENT", "WIREPAIRSEGMENT",
                                        "FIBERSEGMENT", "FIBERTUBE"};
    const char *type = measure_predefined_type(segment, arena);

    return type && ascii_find(type, cores, COUNT_OF(cores)) >= 0;
}
