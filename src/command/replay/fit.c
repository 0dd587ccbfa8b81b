#include "command/replay/fit.h"

#include "edit/files.h"
#include "ifc/amount.h"
#include "net/flow.h"
#include "net/key.h"
#include "net/label.h"

/* Seams are found only after the script, which may have made these very ports. */
bool script_joint_is_seam(const struct document *document, const struct edit *edit)
{
    const struct net_node *a = net_node_of(&document->net, edit->subject);
    const struct net_node *b = net_node_of(&document->net, edit->object);

    if (edit->verb != EDIT_CONNECT && edit->verb != EDIT_MEND_ORDER &&
        edit->verb != EDIT_MEND_DUPLICATES)
        return false;
    return a && b && a->category == NET_PORT && b->category == NET_PORT && !edit_can_relate(a, b) &&
           a->has_position && b->has_position && net_ports_touch(a, b, document->tolerance) &&
           (a->partner == b || (!a->partner && !b->partner));
}

/* Ports that touched must touch still. A gap that the user chose to bridge may grow to double. */
bool script_joint_fits(struct command_call *call, const struct script_line *line,
                       const struct edit *edit)
{
    const struct net_node *a = net_node_of(call->net, edit->subject);
    const struct net_node *b = net_node_of(call->net, edit->object);
    const double tolerance = call->document->tolerance;

    if (edit->verb != EDIT_CONNECT || !line->has_finding || !a->has_position || !b->has_position ||
        net_ports_touch(a, b, tolerance) || net_connection_between(a, b).relations.count > 0)
        return true;
    const double gap = vector_distance(a->position, b->position);
    const bool touched = line->gap <= tolerance;
    return gap <= 2 * line->gap ||
           FAIL(call->error, "%s and %s %s, and lie %s apart now",
                net_mention(call->net, edit->subject, call->arena),
                net_mention(call->net, edit->object, call->arena),
                touched ? "touched"
                        : arena_format(call->arena, "lay %s apart",
                                       ifc_length_text(call->arena, line->gap)),
                ifc_length_text(call->arena, gap));
}

const char *script_needless_port(const struct document *document, const struct script_line *line,
                                 struct arena *arena)
{
    const struct net *net = &document->net;

    if (line->edit.verb != EDIT_PORT_ADD || !line->has_finding || line->is_superseded ||
        line->row == 0 || net->arena.failed)
        return NULL;
    const struct edit_entry *entry = &document->editor.done.items[line->made.begin.lines];
    const struct net_node *made = net_node_of(net, entry->created);
    if (!made || !made->element || !made->has_position || entry->before.ports <= line->ports)
        return NULL;
    for (size_t i = 0; i < made->element->ports.count; i++) {
        const struct net_node *port = made->element->ports.items[i];

        if (net_is_exported(net, port->record.id) && port->has_position &&
            net_ports_touch(port, made, document->tolerance))
            return arena_format(arena, "this export has a port of its own there, %s",
                                net_mention(net, port->record.id, arena));
    }
    return NULL;
}
