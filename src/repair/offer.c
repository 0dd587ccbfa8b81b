#include "repair/offer.h"

#include "base/text.h"
#include "edit/files.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/kind.h"
#include "net/label.h"
#include "net/seams.h"
#include "net/short_label.h"
#include "repair/flip.h"
#include "repair/join.h"

#include <string.h>

/* For each rule that `fix` has no repair for: the command, and what follows the subject in it. */
static const struct {
    const struct check_rule *rule;
    const char *command;
    const char *flags; /* NULL where the command takes no subject */
    bool edits;
} commands[] = {
    {&check_no_ports, "infer", NULL, true},
    {&check_unserved, "orient", " --from-plant", true},
    {&check_no_return, "feeds", "", false},
    {&check_short_circuit, "view schematic", "", false},
};

struct repair_offer repair_offer_for(const struct net *net, const struct check_issue *issue,
                                     struct arena *arena)
{
    const step_id *subjects = issue->subjects;
    /* Of two records with one GlobalId, the second gets a new one. */
    struct repair_offer offer = {
        REPAIR_OFFER_FIX,
        arena_format(arena, "fix %s %s", issue->rule->code,
                     NET_ID(net, subjects[issue->rule == &check_duplicate_guid]))};
    const char *reason = NULL;

    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (commands[i].rule != issue->rule)
            continue;
        offer.kind = commands[i].edits ? REPAIR_OFFER_EDIT : REPAIR_OFFER_LOOK;
        offer.line = commands[i].flags ? arena_format(arena, "%s %s%s", commands[i].command,
                                                      NET_ID(net, subjects[0]), commands[i].flags)
                                       : commands[i].command;
    }
    if (issue->rule == &check_open_end || issue->rule == &check_unused_port)
        offer.kind = REPAIR_OFFER_PARTNERS;
    if (issue->rule == &check_flow_clash &&
        repair_wrong_side(net_node_of(net, subjects[0]), net_node_of(net, subjects[1]), arena,
                          &reason)
                .count == 0)
        offer.kind = REPAIR_OFFER_FLIP;
    return offer;
}

/* How well two ports fit; a lower value is better. */
enum fit { MATCHING, UNSET, CLASHING, UNFIT };

struct port_pair {
    const struct net_node *ports[2];
    enum fit fit;
    double gap;
    bool is_tied; /* with one that is not like it */
};

/* A port whose flow clashes is still the one meant, if its element has no use for another. */
static bool has_both_ends(const struct net_node *end)
{
    return end->category == NET_PORT || (end->is_run && end->ports.count == 2);
}

static struct port_pair pair_of(const struct net_node *a, const struct net_node *b, bool may_clash)
{
    struct port_pair pair = {{a, b}, may_clash ? CLASHING : UNFIT, repair_gap_between(a, b), false};

    if (!net_ports_suit(a, b))
        pair.fit = UNFIT;
    else if (net_joint_flows_can_match(a, b))
        pair.fit = net_joint_flows_match(a, b) ? MATCHING : UNSET;
    return pair;
}

static bool are_alike(const struct net_node *a, const struct net_node *b)
{
    return a->flow == b->flow && net_kind_of(a) == net_kind_of(b) &&
           a->system_type == b->system_type;
}

static void keep_better(struct port_pair *best, struct port_pair pair)
{
    if (pair.fit < best->fit || (pair.fit == best->fit && pair.gap < best->gap - REPAIR_TIE))
        *best = pair;
    else if (pair.fit == best->fit && pair.fit != UNFIT && pair.gap <= best->gap + REPAIR_TIE)
        best->is_tied |=
            !are_alike(pair.ports[0], best->ports[0]) || !are_alike(pair.ports[1], best->ports[1]);
}

static net_nodes free_ports(const struct net_node *end, const struct map *taken,
                            struct arena *arena)
{
    enum { MOST_TRIED = 1000 };
    net_nodes ports = repair_usable_ports(end, false, arena);
    size_t kept = 0;

    for (size_t i = 0; i < ports.count && kept < MOST_TRIED; i++) {
        if (ports.items[i] == end || map_get(taken, ports.items[i]->record.id).number == 0)
            ports.items[kept++] = ports.items[i];
    }
    ports.count = kept;
    return ports;
}

static const char *connect_line(const struct net_node *a, const struct net_node *b,
                                const char *flags, struct arena *arena)
{
    return arena_format(arena, "connect %s %s%s", NET_NODE_ID(a), NET_NODE_ID(b), flags);
}

/* Adds what the user must agree to before these are joined, and the options that then do it. */
static void add_obstacles(const struct net_node *a, const struct net_node *b,
                          string_array *questions, struct buffer *flags)
{
    const struct net_node *const ends[] = {a, b};
    struct arena *arena = flags->arena;

    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (ends[i]->category == NET_PORT && ends[i]->partner && !net_seam_of(ends[i]))
            ARRAY_PUSH(arena, questions,
                       arena_format(arena, "Disconnect %s from %s first?",
                                    net_short_label(ends[i], arena),
                                    net_short_label(ends[i]->partner, arena)));
    }
    if (questions->count > 0)
        buffer_add_text(flags, " --replace");
    if (a->category != NET_PORT || b->category != NET_PORT)
        return;
    if (!net_joint_flows_match(a, b))
        buffer_add_text(flags, " --align");
    if (!net_joint_flows_can_match(a, b))
        ARRAY_PUSH(arena, questions,
                   arena_format(arena, "%s is %s. Make it %s to match?", net_short_label(b, arena),
                                net_flow_name(b->flow), net_flow_name(net_flow_to_match(a, b))));
    if (!net_ports_suit(a, b)) {
        buffer_add_text(flags, " --force");
        ARRAY_PUSH(arena, questions, "Their kinds or system types differ. Join them all the same?");
    }
}

/* For ends in two files. The plain line is refused, and says why. */
static struct repair_joint_offer offer_seam(const struct net_node *a, const struct net_node *b,
                                            struct arena *arena)
{
    const struct net_node *port = a->category == NET_PORT ? a : b;
    const struct net_node *other = port == a ? b : a;
    const bool moves = other->category == NET_PORT;
    struct repair_joint_offer offer = {.line = connect_line(a, b, "", arena)};

    if (port->category == NET_PORT && net_is_open(port) &&
        (!moves || (net_is_open(other) && net_ports_suit(port, other))))
        offer.if_yes = repair_seam_line(port, other, arena);
    if (offer.if_yes)
        ARRAY_PUSH(arena, &offer.questions,
                   arena_format(arena,
                                "Ports of two files are joined only where they touch. %s %s at %s?",
                                moves ? "Put" : "Add a port to", net_short_label(other, arena),
                                net_short_label(port, arena)));
    return offer;
}

static struct repair_joint_offer offer_ports(const struct net_node *a, const struct net_node *b,
                                             struct arena *arena)
{
    /* --align gives the second port its flow, so the one whose flow is known goes first. */
    const bool fills = !net_joint_flows_match(a, b) && net_joint_flows_can_match(a, b);
    const bool swaps = fills && !net_flow_is_known(a->flow);
    const struct net_node *first = swaps ? b : a;
    const struct net_node *second = swaps ? a : b;
    string_array questions = {0};
    struct buffer flags = {.arena = arena};

    if (!edit_can_relate(a, b))
        return offer_seam(a, b, arena);
    add_obstacles(first, second, &questions, &flags);
    return (struct repair_joint_offer){
        .line = connect_line(first, second, fills ? " --align" : "", arena),
        .questions = questions,
        .if_yes = connect_line(first, second, buffer_text(&flags), arena)};
}

/* A link has a new segment, of the kind that either element is for. */
static struct repair_joint_offer offer_link(const struct net_node *a, const struct net_node *b,
                                            struct arena *arena)
{
    const char *kind = text_or(net_kind_word(a->kind), text_or(net_kind_word(b->kind), "cable"));
    string_array questions = {0};

    ARRAY_PUSH(arena, &questions,
               arena_format(
                   arena,
                   "Neither has an open port. Link them? That adds a %s whose route is not drawn.",
                   kind));
    return (struct repair_joint_offer){.line = connect_line(a, b, "", arena),
                                       .questions = questions,
                                       .if_yes = arena_format(arena, "link %s %s via=new:%s",
                                                              NET_NODE_ID(a), NET_NODE_ID(b), kind),
                                       .if_ports = connect_line(a, b, " --add", arena),
                                       .only_adds = true};
}

/* `lacking` is NULL where both lack one. */
static struct repair_joint_offer offer_new_port(const struct net_node *a, const struct net_node *b,
                                                const struct net_node *lacking, struct arena *arena)
{
    string_array questions = {0};
    struct buffer flags = {.arena = arena};

    add_obstacles(a, b, &questions, &flags);
    const bool only_adds = questions.count == 0;
    ARRAY_PUSH(arena, &questions,
               arena_format(arena, "Add a port to %s?",
                            lacking ? net_short_label(lacking, arena) : "each of them"));
    buffer_add_text(&flags, " --add");
    return (struct repair_joint_offer){.line = connect_line(a, b, "", arena),
                                       .questions = questions,
                                       .if_yes = connect_line(a, b, buffer_text(&flags), arena),
                                       .only_adds = only_adds};
}

struct repair_joint_offer repair_offer_joint(const struct net_node *a, const struct net_node *b,
                                             struct map *taken, struct arena *arena)
{
    const net_nodes firsts = free_ports(a, taken, arena);
    const net_nodes seconds = free_ports(b, taken, arena);
    const struct repair_joint_offer plain = {.line = connect_line(a, b, "", arena)};
    struct port_pair best = {.fit = UNFIT};

    if (net_element_of(a) == net_element_of(b))
        return plain;
    if (a->category == NET_PORT && b->category == NET_PORT)
        return offer_ports(a, b, arena);
    for (size_t i = 0; i < firsts.count; i++) {
        for (size_t j = 0; j < seconds.count; j++)
            keep_better(&best, pair_of(firsts.items[i], seconds.items[j],
                                       has_both_ends(a) && has_both_ends(b)));
    }
    if (best.fit != UNFIT && best.is_tied)
        return plain;
    if (best.fit != UNFIT) {
        (void)map_add(arena, taken, best.ports[0]->record.id);
        (void)map_add(arena, taken, best.ports[1]->record.id);
        return offer_ports(best.ports[0], best.ports[1], arena);
    }
    if (!edit_can_relate(net_element_or_self(a), net_element_or_self(b)))
        return offer_seam(a, b, arena);
    if (firsts.count + seconds.count == 0)
        return a->is_run || b->is_run ? offer_new_port(a, b, NULL, arena) : offer_link(a, b, arena);
    return offer_new_port(a, b, b->category != NET_PORT && firsts.count > 0 ? b : a, arena);
}
