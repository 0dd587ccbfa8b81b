#include "command/replay/inherit.h"

#include "base/words.h"
#include "edit/edit.h"
#include "export/standing.h"
#include "net/key.h"
#include "repair/twins.h"

/* No file has this prefix, so with it a number is that of a record that the model lacks. */
static const step_id absent = (step_id)UINT16_MAX << STEP_PREFIX_SHIFT;

static step_id renumbered(const struct repair_twins *twins, step_id id, struct arena *scratch)
{
    const struct net_node *node = net_node_of(twins->first.net, id);
    const struct net_record *record = net_record_of(twins->first.net, id);
    const struct net_node *twin = node ? twins->first.twins[node->index] : NULL;

    if (twin || !id)
        return twin ? twin->record.id : 0;
    const step_id found =
        record && !node ? net_only_with_guid(twins->second.net, record->guid, scratch) : 0;
    return found ? found : id | absent;
}

/* Where the new model lacks a port, " KEY" of its element, which reports can go by; else "". */
static const char *stand_in(const struct repair_twins *twins, step_id id, struct arena *scratch)
{
    const struct net_node *port = net_node_of(twins->first.net, id);
    const struct net_node *element = port && port->element && !twins->first.twins[port->index]
                                         ? twins->first.twins[port->element->index]
                                         : NULL;

    return element ? arena_format(
                         scratch, " %s",
                         words_quote(scratch, net_key(element->net, element->record.id, scratch)))
                   : "";
}

static struct edit_entry copy_of(const struct edit_entry *entry, const struct repair_twins *twins,
                                 struct arena *kept, struct arena *scratch)
{
    struct edit_entry copy = *entry;

    if (entry->line)
        return (struct edit_entry){.line = "", .continues = entry->continues};
    edit_copy_texts(&copy.edit, kept);
    copy.edit.subject = renumbered(twins, entry->edit.subject, scratch);
    copy.edit.object = renumbered(twins, entry->edit.object, scratch);
    copy.created = renumbered(twins, entry->created, scratch);
    copy.records =
        arena_format(kept, "%s%s%s", entry->records, stand_in(twins, entry->edit.subject, scratch),
                     stand_in(twins, entry->edit.object, scratch));
    copy.summary = arena_string(kept, edit_summary(twins->first.net, entry, scratch));
    copy.before.members = (step_id_array){0};
    for (size_t i = 0; i < entry->before.members.count; i++)
        ARRAY_PUSH(kept, &copy.before.members,
                   renumbered(twins, entry->before.members.items[i], scratch));
    return copy;
}

bool replay_inherit(const struct editor *old, const edit_steps *saved, struct editor *fresh,
                    struct arena *scratch)
{
    const size_t count = old->inherited.count + saved->count;

    if (count == 0 || old->net->arena.failed)
        return true;
    const struct edit_entry *const *standing = export_standing(old, scratch);
    const struct repair_twins twins = repair_twins_of(old->net, fresh->net, scratch);
    for (size_t i = 0; i < count && !scratch->failed; i++) {
        const struct edit_step *source = i < old->inherited.count
                                             ? &old->inherited.items[i]
                                             : &saved->items[i - old->inherited.count];
        struct edit_step step = {.begin = editor_mark(fresh)};

        for (size_t j = source->begin.lines; j < source->end.lines; j++) {
            if (!editor_step_has_entry(old, source, j))
                continue;
            struct edit_entry copy = copy_of(&old->done.items[j], &twins, &fresh->arena, scratch);
            copy.is_inherited = true;
            copy.stood = standing[j] != NULL;
            ARRAY_PUSH(&fresh->arena, &fresh->done, copy);
        }
        step.end = editor_mark(fresh);
        ARRAY_PUSH(&fresh->arena, &fresh->inherited, step);
    }
    return !fresh->arena.failed && !scratch->failed;
}
