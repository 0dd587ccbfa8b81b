#include "edit/files.h"

#include "net/copies.h"
#include "net/label.h"
#include "net/seams.h"

/* The first record of the edit that the file of `user` cannot name, or 0. */
static step_id first_unseen(const struct net *net, const struct edit *edit, step_id user)
{
    if (edit->object && !net_id_seen_from(net, edit->object, user))
        return edit->object;
    for (size_t i = 0; i < edit->others.count; i++) {
        if (!net_id_seen_from(net, edit->others.items[i], user))
            return edit->others.items[i];
    }
    return 0;
}

const struct net_file *edit_file_for(const struct net *net, const struct edit *edit)
{
    struct multimap_walk copies = multimap_find(&net->copies, edit->subject);
    step_id home = edit->subject;

    while (first_unseen(net, edit, home)) {
        if (!multimap_next(&copies, &home))
            return NULL;
    }
    return net_file_with(net, home);
}

bool edit_can_relate(const struct net_node *a, const struct net_node *b)
{
    return edit_file_for(a->net, &(struct edit){.subject = a->record.id, .object = b->record.id});
}

static const char *advice_for(const struct net *net, const struct edit *edit, step_id unseen)
{
    const struct net_node *port = net_node_of(net, edit->subject);
    const bool is_seam =
        port && net_seam_of(port) && port->partner == net_node_of(net, edit->object);

    if (unseen != edit->object)
        return "Give a via= that is in the same file";
    if (is_seam && edit->verb == EDIT_CONNECT)
        return "They need none: they touch, and so a seam joins them already";
    if (is_seam)
        return "A seam joins them for as long as they touch. To part them, move one with 'port set "
               "PORT at=X,Y,Z', or take it away with 'port remove'";
    switch (edit->verb) {
    case EDIT_CONNECT:
        return "Open ports of two files are joined by a seam where they touch: put one there with "
               "'port set' or 'port add' and at=X,Y,Z, or let 'infer' do so where the shapes meet";
    case EDIT_LINK:
        return "Put both in one system with 'system assign', or link to an element that both files "
               "hold";
    case EDIT_PORT_ATTACH:
        return "Give the element a port of its own with 'port add'";
    default:
        return "So there is none to change";
    }
}

bool edit_refuse_files(const struct net *net, const struct edit *edit, struct arena *arena,
                       struct error *error)
{
    const step_id first = first_unseen(net, edit, edit->subject);
    const step_id unseen = first ? first : edit->object;

    return FAIL(error, "%s and %s are in different files, and IFC has no record across files. %s",
                net_mention(net, edit->subject, arena), net_mention(net, unseen, arena),
                advice_for(net, edit, unseen));
}
