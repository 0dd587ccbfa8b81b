#include "command/replay/wording.h"

#include "base/ascii.h"
#include "base/text.h"
#include "command/values.h"
#include "net/flow.h"
#include "net/label.h"

/* The words before a command's first argument, and between that and the others. */
static const struct phrase {
    const char *command;
    const char *start;
    const char *between;
} phrases[] = {
    {"connect", "connect", " to "},
    {"disconnect", "disconnect", " from "},
    {"link", "link", " to "},
    {"unlink", "unlink", " from "},
    {"flow", "set", " to "},
    {"port add", "add a port to", " "},
    {"port set", "change", " "},
    {"port remove", "remove", " "},
    {"port attach", "attach", " to "},
    {"system add", "add the system", " "},
    {"system assign", "assign to", ": "},
    {"system unassign", "take out of", ": "},
    {"element set", "set", " "},
    {"waive", "waive", " on "},
};

static struct phrase phrase_of(const char *command)
{
    for (size_t i = 0; i < COUNT_OF(phrases); i++) {
        if (strcmp(phrases[i].command, command) == 0)
            return phrases[i];
    }
    return (struct phrase){command, command, " "};
}

/* Whether it was made since the last undo step. New records take rising numbers. */
static bool is_new(const struct editor *editor, step_id id)
{
    const pair_array *loaded = &editor_file_with(editor, id)->index.records;
    const uint64_t number = step_number_of(id);
    const uint64_t next =
        editor->position > 0 ? editor->history.items[editor->position - 1].end.next_number : 0;

    return number >= next && loaded->count > 0 && number > loaded->items[loaded->count - 1].key;
}

static const char *name_of(const struct command_call *call, step_id id)
{
    const struct net_relation *joint = command_joint(call, id);
    const struct net_node *node = net_node_of(call->net, id);

    if (joint && joint->head && joint->members[0])
        return arena_format(call->arena, "the joint of %s and %s",
                            net_mention(call->net, joint->head->record.id, call->arena),
                            net_mention(call->net, joint->members[0]->record.id, call->arena));
    if (!node || !is_new(&call->document->editor, id))
        return net_mention(call->net, id, call->arena);
    if (!node->element)
        return net_label(node, call->arena);
    return arena_format(call->arena, "the new port of %s",
                        net_mention(call->net, node->element->record.id, call->arena));
}

/* A word that names no record, such as an issue's code, stays as it is. */
static const char *name_for(const struct command_call *call, const char *word)
{
    struct error ignored;
    struct command_call trial = *call;

    trial.error = &ignored;
    const step_id id =
        check_rule_named(call->net, word, &ignored) ? 0 : command_record(&trial, word);

    return id ? name_of(call, id) : word;
}

/* script_effects tells what these two flags did, and a GlobalId tells a reader nothing. */
static bool is_worth_showing(const char *option)
{
    return strcmp(option, "--add") != 0 && strcmp(option, "--align") != 0 &&
           !ascii_starts_with(option, "guid=");
}

const char *script_order(const struct command_call *call, const struct script_line *line)
{
    const struct phrase phrase = phrase_of(call->command->name);
    const string_array *typed = &line->parsed.arguments;
    const bool has_bare_value = line->verb && line->verb->bare != EDIT_KEY_COUNT;
    /* The word that picks a sort of `mend` is typed before the keys, and a bare value after. */
    const size_t first_key = has_bare_value ? 0 : typed->count - line->keys.count;
    struct buffer text = {.arena = call->arena};

    buffer_add_text(&text, phrase.start);
    for (size_t i = 0; i < typed->count; i++) {
        const bool is_key = i >= first_key && i - first_key < call->arguments.count;

        buffer_add_text(&text, i == 0 ? " " : i == 1 || line->edit.column ? phrase.between : ", ");
        buffer_add_text(&text, is_key ? name_for(call, call->arguments.items[i - first_key])
                                      : typed->items[i]);
    }
    for (size_t i = 0; i < call->options.count; i++) {
        const char *option = call->options.items[i];

        if (ascii_starts_with(option, "via=") && !command_via_is_new(option + strlen("via=")))
            buffer_format(&text, " via=%s", name_for(call, option + strlen("via=")));
        else if (is_worth_showing(option))
            buffer_format(&text, " %s", option);
    }
    return buffer_text(&text);
}

/* NULL for an edit that only serves another. */
static const char *effect_of(const struct command_call *call, const struct edit_entry *entry)
{
    const struct net_node *subject = net_node_of(call->net, entry->edit.subject);

    if (!entry->summary || !subject)
        return NULL;
    switch (entry->edit.verb) {
    case EDIT_FLOW:
        return arena_format(call->arena, "set %s to %s", name_of(call, entry->edit.subject),
                            net_flow_name(subject->flow));
    case EDIT_PORT_ADD:
        return arena_format(call->arena, "add a port to %s", name_of(call, entry->edit.subject));
    case EDIT_DISCONNECT:
        return arena_format(call->arena, "disconnect %s from %s",
                            name_of(call, entry->edit.subject), name_of(call, entry->edit.object));
    default:
        return NULL;
    }
}

const char *script_effects(const struct command_call *call, const struct script_line *line,
                           struct edit_mark mark)
{
    const struct editor *editor = &call->document->editor;
    struct buffer text = {.arena = call->arena};

    for (size_t i = mark.lines; !line->verb && i < editor->done.count; i++) {
        const struct edit_entry *entry = &editor->done.items[i];
        const char *effect = effect_of(call, entry);

        if (effect && strcmp(edit_verbs[entry->edit.verb].command, call->command->name) != 0)
            buffer_add_item(&text, "; ", effect);
    }
    return buffer_text(&text);
}
