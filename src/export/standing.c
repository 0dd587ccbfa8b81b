#include "export/standing.h"

#include "edit/edit.h"

enum matter {
    JOINT,        /* of two ports, or the link of two elements */
    ORDER,        /* of two ports: which is the relating one */
    MEMBERSHIP,   /* of a system and a member */
    FLOW,         /* of a port, as `flow` sets it */
    ANY_FLOW,     /* the same, as `flow` or `port set` may */
    OTHER_VALUES, /* of a port */
};

static uint64_t key_of(enum matter matter, step_id a, step_id b)
{
    const uint64_t parts[] = {matter, a < b ? a : b, a < b ? b : a};

    return map_hash((const char *)parts, sizeof parts);
}

static void note(struct export_standing *standing, uint64_t key, struct edit_entry *entry,
                 struct arena *arena)
{
    if (!map_get(&standing->firsts, key).pointer)
        map_set_pointer(arena, &standing->firsts, key, entry);
    map_set_pointer(arena, &standing->lasts, key, entry);
}

static void note_matters(struct export_standing *standing, struct edit_entry *entry,
                         struct arena *arena)
{
    const unsigned verb = entry->edit.verb;
    const step_id_array *members = &entry->before.members;

    if (verb == EDIT_CONNECT || verb == EDIT_LINK || edit_verbs[verb].traits & EDIT_PARTS)
        note(standing, key_of(JOINT, entry->edit.subject, entry->edit.object), entry, arena);
    if (verb == EDIT_MEND_ORDER)
        note(standing, key_of(ORDER, entry->edit.subject, entry->edit.object), entry, arena);
    if (verb == EDIT_FLOW)
        note(standing, key_of(FLOW, entry->edit.subject, 0), entry, arena);
    if (verb == EDIT_FLOW || verb == EDIT_PORT_SET)
        note(standing, key_of(ANY_FLOW, entry->edit.subject, 0), entry, arena);
    if (verb == EDIT_PORT_SET || verb == EDIT_PORT_ATTACH)
        note(standing, key_of(OTHER_VALUES, entry->edit.subject, 0), entry, arena);
    if (verb == EDIT_PORT_ADD)
        (void)map_add(arena, &standing->made_ports, entry->created);
    for (size_t i = 0; i < members->count; i++)
        note(standing, key_of(MEMBERSHIP, entry->edit.subject, members->items[i]), entry, arena);
}

struct export_standing export_standing_of(const struct editor *editor, struct arena *arena)
{
    struct export_standing standing = {.editor = editor};

    for (size_t step = 0; step < editor->position; step++) {
        const struct edit_step *done = &editor->history.items[step];

        for (size_t i = done->begin.lines; i < done->end.lines; i++) {
            if (editor->done.items[i].summary)
                note_matters(&standing, &editor->done.items[i], arena);
        }
    }
    return standing;
}

static const struct edit_entry *first_of(const struct export_standing *standing, uint64_t key)
{
    return map_get(&standing->firsts, key).pointer;
}

static const struct edit_entry *last_of(const struct export_standing *standing, uint64_t key)
{
    return map_get(&standing->lasts, key).pointer;
}

/* Of edits that do and undo a thing only the last counts, and not if it takes back the first. */
static bool has_last_word(const struct export_standing *standing, uint64_t key,
                          const struct edit_entry *entry)
{
    return last_of(standing, key) == entry &&
           first_of(standing, key)->edit.verb == entry->edit.verb;
}

/* Whether the port's flow is not what it was at first, and this edit made it so. */
static bool gave_flow(const struct export_standing *standing, const struct edit_entry *entry,
                      const struct net_node *port)
{
    const struct edit_entry *first = first_of(standing, key_of(ANY_FLOW, entry->edit.subject, 0));
    const struct edit_entry *last = last_of(standing, key_of(FLOW, entry->edit.subject, 0));

    return first->before.flow != port->flow && entry->before.flow != port->flow &&
           (!last || last <= entry);
}

static bool has_new_values(const struct export_standing *standing, const struct net_node *port,
                           struct arena *arena)
{
    return first_of(standing, key_of(OTHER_VALUES, port->record.id, 0))->before.values !=
           edit_hash_port_values(port, arena);
}

static bool stands(const struct export_standing *standing, const struct edit_entry *entry,
                   struct arena *arena)
{
    const struct net *net = standing->editor->net;
    const struct net_node *subject = net_node_of(net, entry->edit.subject);
    const uint64_t joint = key_of(JOINT, entry->edit.subject, entry->edit.object);
    const uint64_t order = key_of(ORDER, entry->edit.subject, entry->edit.object);

    switch (entry->edit.verb) {
    case EDIT_CONNECT:
    case EDIT_LINK:
        return subject && net_node_of(net, entry->edit.object) &&
               has_last_word(standing, joint, entry);
    case EDIT_DISCONNECT:
    case EDIT_UNLINK:
        return has_last_word(standing, joint, entry);
    case EDIT_MEND_ORDER:
        return last_of(standing, order) == entry &&
               first_of(standing, order)->edit.subject == entry->edit.subject;
    case EDIT_FLOW:
        return subject && gave_flow(standing, entry, subject);
    case EDIT_PORT_SET:
        return subject &&
               (gave_flow(standing, entry, subject) || has_new_values(standing, subject, arena));
    case EDIT_PORT_ATTACH:
        return subject && has_new_values(standing, subject, arena);
    case EDIT_PORT_ADD:
    case EDIT_SYSTEM_ADD:
        return net_node_of(net, entry->created) != NULL;
    case EDIT_PORT_REMOVE:
        return !map_get(&standing->made_ports, entry->edit.subject).number;
    default:
        return true;
    }
}

const struct edit_entry *export_what_stands(const struct export_standing *standing,
                                            const struct edit_entry *entry, struct arena *arena)
{
    const step_id_array *members = &entry->before.members;

    /* Where memory ran out, a matter may lack its first entry. */
    if (!entry->summary || arena->failed)
        return NULL;
    if (!(edit_verbs[entry->edit.verb].traits & EDIT_LISTS_MEMBERS))
        return stands(standing, entry, arena) ? entry : NULL;
    struct edit_entry *part = ARENA_NEW(arena, struct edit_entry, 1);
    if (!part)
        return NULL;
    *part = *entry;
    part->before.members = (step_id_array){0};
    for (size_t i = 0; i < members->count; i++) {
        if (net_node_of(standing->editor->net, members->items[i]) &&
            has_last_word(standing, key_of(MEMBERSHIP, entry->edit.subject, members->items[i]),
                          entry))
            ARRAY_PUSH(arena, &part->before.members, members->items[i]);
    }
    return part->before.members.count > 0 ? part : NULL;
}
