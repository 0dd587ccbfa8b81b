#include "command/takes.h"

#include "command/command.h"
#include "repair/fix.h"

#include <string.h>

static bool is(const struct command *command, const char *name)
{
    return command && strcmp(command->name, name) == 0;
}

/* The issues that the command can act on; NULL if it is no command for issues. */
static const check_issue_array *issues_for(const struct offer *offer)
{
    const bool is_unwaive = is(offer->command, "unwaive");
    const struct check_result *result =
        is_unwaive || is(offer->command, "waive") || is(offer->command, "fix")
            ? document_issues(offer->session->document)
            : NULL;

    if (!result)
        return NULL;
    return is_unwaive ? &result->hidden : &result->issues;
}

static bool acts_on(const struct offer *offer, const struct check_issue *issue)
{
    return !is(offer->command, "fix") || repair_can_fix(issue->rule);
}

void takes_offer_codes(struct offer *offer)
{
    const check_issue_array *issues = *offer->key ? NULL : issues_for(offer);

    for (size_t i = 0; !issues && check_rule_at(offer->net, i); i++)
        offer_word(offer, check_rule_at(offer->net, i)->code);
    for (size_t i = 0; issues && i < issues->count; i++) {
        const struct check_issue *issue = &issues->items[i];

        if ((i == 0 || issue->rule != issue[-1].rule) && acts_on(offer, issue))
            offer_word(offer, issue->rule->code);
    }
}

/* An element stands for the issues of its ports too. */
static void mark_subjects(const struct offer *offer, const struct check_issue *issue, bool *marks)
{
    const net_nodes nodes = check_nodes_of(offer->net, issue, offer->arena);

    for (size_t i = 0; i < nodes.count; i++)
        marks[nodes.items[i]->index] = marks[net_element_or_self(nodes.items[i])->index] = true;
}

const bool *takes_nodes(const struct offer *offer, const char *first)
{
    const struct net *net = offer->net;
    const check_issue_array *issues = issues_for(offer);
    const bool wants_open = is(offer->command, "suggest");
    struct error ignored;

    if (!issues && !wants_open && !is(offer->command, "disconnect"))
        return NULL;
    const struct check_rule *rule = issues && first ? check_rule_named(net, first, &ignored) : NULL;
    bool *marks = ARENA_NEW(offer->arena, bool, net->nodes.count + 1);

    for (size_t i = 0; marks && issues && i < issues->count; i++) {
        if ((!rule || issues->items[i].rule == rule) && acts_on(offer, &issues->items[i]))
            mark_subjects(offer, &issues->items[i], marks);
    }
    for (size_t i = 0; marks && !issues && i < net->nodes.count; i++)
        marks[i] =
            wants_open ? net_is_open(net->nodes.items[i]) : net->nodes.items[i]->partner != NULL;
    return marks;
}

const char *takes_endings(const struct command *command)
{
    static const char *const endings[][2] = {
        {"save", OFFER_MODELS},           {"diff", OFFER_MODELS " .ifcports"},
        {"import csv", ".csv .tsv .txt"}, {"export csv", ".csv"},
        {"export json", ".json"},         {"export dot", ".dot .gv"},
        {"export bcf", ".bcf .bcfzip"},   {"export html", ".html .htm"},
        {"export brick", ".ttl"},         {"export svg", ".svg"},
        {"export project", ".ifcports"},
    };

    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        if (is(command, endings[i][0]))
            return endings[i][1];
    }
    return NULL;
}
