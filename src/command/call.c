#include "command/call.h"

#include "base/ascii.h"
#include "base/interrupt.h"
#include "base/words.h"
#include "net/id.h"
#include "net/label.h"

string_array command_values(const struct command_call *call, const char *key)
{
    const size_t length = strlen(key);
    string_array values = {0};

    for (size_t i = 0; i < call->options.count; i++) {
        if (strncmp(call->options.items[i], key, length) == 0 &&
            call->options.items[i][length] == '=')
            ARRAY_PUSH(call->arena, &values, call->options.items[i] + length + 1);
    }
    return values;
}

const char *command_value(const struct command_call *call, const char *key)
{
    const string_array values = command_values(call, key);

    return values.count > 0 ? values.items[values.count - 1] : NULL;
}

bool command_flag(const struct command_call *call, const char *flag)
{
    return ascii_find(flag, call->options.items, call->options.count) >= 0;
}

const char *command_argument(const struct command_call *call, size_t place)
{
    return place < call->arguments.count ? call->arguments.items[place] : NULL;
}

step_id command_record(struct command_call *call, const char *reference)
{
    step_id id = 0;

    call->lacks_subject =
        !net_resolve(call->net, reference ? reference : ".", call->session->place.selection,
                     call->arena, &id, call->error);
    return call->lacks_subject ? 0 : id;
}

static const struct net_node *refuse(struct command_call *call, step_id id, const char *wanted)
{
    const struct net_node *node = net_node_of(call->net, id);
    const char *name = net_mention(call->net, id, call->arena);

    if (node && node->category == NET_TEMPLATE)
        error_format(call->error, 0, "%s is a type's template port, and no part of the network",
                     name);
    else if (node && node->category == NET_ELEMENT && node->ports.count > 0)
        error_format(call->error, 0, "%s is an element; name one of its ports, such as %s:%d", name,
                     NET_NODE_ID(node), node->ports.items[0]->number);
    else
        error_format(call->error, 0, "%s is not %s", name, wanted);
    return NULL;
}

const struct net_node *command_port_or_element(struct command_call *call, const char *reference)
{
    const step_id id = command_record(call, reference);
    const struct net_node *node = net_node_of(call->net, id);

    if (node && (node->category == NET_PORT || node->category == NET_ELEMENT ||
                 net_is_a(node, IFC_Element)))
        return node;
    return id ? refuse(call, id, "a port or an element") : NULL;
}

const struct net_node *command_port(struct command_call *call, const char *reference)
{
    const step_id id = command_record(call, reference);
    const struct net_node *node = net_node_of(call->net, id);

    if (node && node->category == NET_PORT)
        return node;
    return id ? refuse(call, id, "a port") : NULL;
}

const struct net_node *command_element(struct command_call *call, const char *reference)
{
    const struct net_node *node = command_port_or_element(call, reference);

    if (node && !net_element_of(node))
        return refuse(call, node->record.id, "on any element");
    return node ? net_element_of(node) : NULL;
}

const struct net_relation *command_joint(const struct command_call *call, step_id id)
{
    const struct net_relation *relation = net_relation_of(call->net, id);

    return relation && (relation->bond == NET_JOINS || relation->bond == NET_SELF_JOINS) ? relation
                                                                                         : NULL;
}

const struct check_result *command_issues(struct command_call *call)
{
    const struct check_result *issues = document_issues(call->document);

    if (!issues)
        (void)FAIL_MEMORY(call->error);
    return issues;
}

int command_keyword(struct command_call *call, const char *word, const char *const *keywords,
                    size_t count)
{
    return words_find_keyword(word, keywords, count, call->arena, call->error);
}

bool command_apply(struct command_call *call, const struct edit *edit)
{
    struct edit_outcome outcome;

    if (!edit_apply(&call->document->editor, edit, call->arena, &outcome, call->error))
        return false;
    const char *summary = edit_summary(call->net, &outcome.entry, call->arena);
    if (!outcome.is_change && call->command->traits & COMMAND_REMOVES && !call->is_replaying)
        return FAIL(call->error, "%s", summary);
    ARRAY_PUSH(call->arena, &call->edit.summaries, summary);
    call->edit.created = outcome.entry.created ? outcome.entry.created : call->edit.created;
    return true;
}

bool command_review_plan(struct command_call *call)
{
    const struct session_host *host = call->session->host;

    call->edit.plan = &call->plan;
    if (!host || call->is_replaying || call->plan.rows.count == 0 ||
        command_flag(call, "--dry-run"))
        return true;
    call->edit.is_reviewed = true;
    return host->review(host->context, &call->plan) || FAIL_CANCELLED(call->error);
}

bool command_apply_plan(struct command_call *call)
{
    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    if (interrupt_pending())
        return FAIL_INTERRUPTED(call->error);
    return command_review_plan(call) &&
           repair_apply(&call->document->editor, &call->plan, call->error);
}

int command_choose(struct command_call *call, const char *question, const string_array *choices)
{
    enum { MOST_LISTED = 16 };
    const struct session_host *host = call->is_replaying ? NULL : call->session->host;
    const int choice = host ? host->choose(host->context, question, choices) : -1;
    const string_array first = {choices->items,
                                choices->count < MOST_LISTED ? choices->count : MOST_LISTED, 0};

    if (choice < 0 && host)
        (void)FAIL_CANCELLED(call->error);
    else if (choice < 0)
        error_format(call->error, 0, "%s\n  %s%s", question,
                     buffer_join(call->arena, &first, "\n  "),
                     first.count < choices->count ? "\n  ..." : "");
    return choice;
}

void command_narrow(struct command_call *call, const net_nodes *elements, const char *title)
{
    struct session *session = call->session;

    session_remember(session);
    if (session->host && elements->count > 0)
        session->place = (struct session_place){.selection = session->place.selection,
                                                .walk = net_ids_of(elements, &session->arena),
                                                .walk_title = arena_string(&session->arena, title)};
}
