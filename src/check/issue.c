#include "check/issue.h"

#include "measure/rooms.h"
#include "net/label.h"

net_nodes check_nodes_of(const struct net *net, const struct check_issue *issue,
                         struct arena *arena)
{
    net_nodes nodes = {0};

    for (size_t i = 0; i < issue->subject_count; i++) {
        const struct net_node *node = net_node_of(net, issue->subjects[i]);
        const struct net_relation *relation =
            node ? NULL : net_relation_of(net, issue->subjects[i]);
        const struct net_node *ends[] = {node, NULL};

        if (relation)
            ends[0] = relation->head;
        if (relation && relation->member_count > 0)
            ends[1] = relation->members[0];
        for (size_t j = 0; j < COUNT_OF(ends); j++) {
            if (ends[j] && net_is_network_record(&ends[j]->record))
                ARRAY_PUSH(arena, &nodes, ends[j]);
        }
    }
    return nodes;
}

static bool is_or_owns(step_id id, const struct net_node *node)
{
    return node && (node->record.id == id || (node->element && node->element->record.id == id));
}

bool check_is_about(const struct net *net, step_id subject, step_id id)
{
    const struct net_relation *relation = net_relation_of(net, subject);

    if (subject == id || !relation)
        return subject == id || is_or_owns(id, net_node_of(net, subject));
    return is_or_owns(id, relation->head) ||
           (relation->member_count > 0 && is_or_owns(id, relation->members[0]));
}

bool check_concerns(const struct net *net, const struct check_issue *issue, step_id id)
{
    const struct net_relation *asked = net_relation_of(net, id);

    if (asked && asked->bond == NET_JOINS && issue->rule->connection) {
        const step_id ends[] = {asked->head->record.id, asked->members[0]->record.id};
        const bool is_rising = ends[0] < ends[1];

        return issue->subjects[0] == ends[!is_rising] && issue->subjects[1] == ends[is_rising];
    }
    for (size_t i = 0; i < issue->subject_count; i++) {
        if (check_is_about(net, issue->subjects[i], id))
            return true;
    }
    return false;
}

struct check_words check_describe(const struct net *net, const struct check_issue *issue,
                                  struct arena *arena)
{
    struct check_case about = {
        .net = net, .arena = arena, .issue = issue, .id = issue->subjects[0]};

    about.node = net_node_of(net, about.id);
    about.name = net_mention(net, about.id, arena);
    if (issue->subject_count > 1) {
        about.other_id = issue->subjects[1];
        about.other = net_node_of(net, about.other_id);
        about.other_name = net_mention(net, about.other_id, arena);
        about.both = arena_format(arena, "%s and %s", about.name, about.other_name);
    }
    return issue->rule->describe(&about);
}

const char *check_where(const struct net *net, const struct check_issue *issue, struct arena *arena)
{
    const struct net_node *node = net_node_of(net, issue->subjects[0]);
    const struct measure_room room =
        node && issue->subject_count <= 2 ? measure_room_of(node, arena) : (struct measure_room){0};

    return room.id ? arena_format(arena, " (room %s)", measure_room_label(&room, arena)) : "";
}

const char *check_finding(const struct check_issue *issue, const struct check_words *words,
                          struct arena *arena)
{
    /* A user's text need not read on from its subject. */
    const char *gap = issue->rule->is_users ? ": " : " ";

    return words->subject ? arena_format(arena, "%s%s%s", words->subject, gap, words->problem)
                          : words->problem;
}

const char *check_problem(const struct net *net, const struct check_issue *issue,
                          struct arena *arena)
{
    const struct check_words words = check_describe(net, issue, arena);

    return arena_format(arena, "%s%s", check_finding(issue, &words, arena),
                        check_where(net, issue, arena));
}

const char *check_message(const struct net *net, const struct check_issue *issue,
                          struct arena *arena)
{
    const struct check_words words = check_describe(net, issue, arena);

    return arena_format(arena, "%s%s. %s.", check_finding(issue, &words, arena),
                        check_where(net, issue, arena), words.remedy);
}
