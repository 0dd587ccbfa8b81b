#include "edit/before.h"

#include "base/text.h"
#include "edit/edit.h"
#include "ifc/placement.h"
#include "measure/size.h"
#include "net/fingerprint.h"
#include "net/kind.h"
#include "net/label.h"
#include "net/systems.h"

/* In millionths, since a value that is typed in again may differ in its last digits. */
static void add_vector(struct buffer *text, struct vector vector)
{
    const struct vector fine = vector_scale(vector, 1e6);

    /* Adding zero turns -0 into 0. */
    buffer_format(text, " %.0f %.0f %.0f", round(fine.x) + 0.0, round(fine.y) + 0.0,
                  round(fine.z) + 0.0);
}

uint64_t edit_hash_port_values(const struct net_node *port, struct arena *arena)
{
    const struct measure_size size = measure_size_of(port, arena);
    struct buffer text = {.arena = arena};
    struct frame frame;

    buffer_format(&text, "%" PRIu64 " %" PRIu64 " %" PRIu32 " %d %d %s",
                  port->owner ? port->owner->record.id : 0, net_name_fingerprint(port, arena),
                  port->system_type, port->kind, port->has_shape,
                  text_or(net_connection_type(port, arena), ""));
    add_vector(&text, (struct vector){size.diameter, size.width, size.height});
    if (ifc_frame_of(net_model_of(port), port->record.id, arena, &frame)) {
        add_vector(&text, port->position);
        add_vector(&text, frame.x);
        add_vector(&text, frame.z);
    }
    return map_hash_text(buffer_text(&text));
}

/* Wireless ports may be any distance apart, so theirs says nothing. */
static double gap_between(const struct net_node *a, const struct net_node *b)
{
    return b && a->has_position && b->has_position && !net_is_wireless(a) && !net_is_wireless(b)
               ? vector_distance(a->position, b->position)
               : -1;
}

struct edit_before edit_before_of(const struct net *net, const struct edit *edit,
                                  struct arena *kept, struct arena *scratch)
{
    const struct net_node *subject = net_node_of(net, edit->subject);
    const bool lists_members = edit_verbs[edit->verb].traits & EDIT_LISTS_MEMBERS;
    struct edit_before before = {0};

    if (!subject)
        return before;
    before.flow = subject->flow;
    before.ports = (uint32_t)subject->ports.count;
    if (edit->verb == EDIT_CONNECT)
        before.gap = (float)gap_between(subject, net_node_of(net, edit->object));
    if (subject->category == NET_PORT &&
        (edit->verb == EDIT_PORT_SET || edit->verb == EDIT_PORT_ATTACH))
        before.values = edit_hash_port_values(subject, scratch);
    for (size_t i = 0; lists_members && i < edit->others.count; i++) {
        const struct net_node *node = net_node_of(net, edit->others.items[i]);

        if (node && net_is_member(node, subject) == (edit->verb == EDIT_SYSTEM_UNASSIGN))
            ARRAY_PUSH(kept, &before.members, node->record.id);
    }
    return before;
}
