#include "export/topic.h"

#include "base/number.h"
#include "base/sets.h"
#include "base/text.h"
#include "draw/position.h"
#include "export/advice.h"
#include "export/names.h"
#include "export/text.h"
#include "flow/islands.h"
#include "net/label.h"
#include "net/systems.h"
#include "report/causes.h"
#include "report/table.h"

enum { LONGEST_FINDING = 1000 };

/* The elements of a system that have ports, and those of their parts. */
static net_nodes ported_members(const struct net_node *system, struct arena *arena)
{
    const net_nodes members = net_members_of(system, arena);
    net_nodes elements = export_elements_of(&members, arena);
    const size_t direct = elements.count;
    size_t kept = 0;

    for (size_t i = 0; i < direct; i++) {
        const net_nodes parts = net_parts_of(elements.items[i], arena);

        for (size_t j = 0; j < parts.count; j++)
            ARRAY_PUSH(arena, &elements, parts.items[j]);
    }
    for (size_t i = 0; i < elements.count; i++) {
        if (elements.items[i]->category == NET_ELEMENT && elements.items[i]->ports.count > 0)
            elements.items[kept++] = elements.items[i];
    }
    elements.count = kept;
    return elements;
}

/* Narrows a gap between two elements down to their nearest ports, which only shapes may locate. */
static void narrow_to_ports(struct flow_gap *gap, struct arena *arena)
{
    enum { MOST_PAIRS = 100 };
    const net_nodes from = gap->from->ports;
    const net_nodes to = gap->to->ports;
    const size_t pairs = from.count * to.count;
    double least = INFINITY;

    for (size_t i = 0; pairs <= MOST_PAIRS && i < pairs; i++) {
        const struct net_node *ends[] = {from.items[i / to.count], to.items[i % to.count]};
        struct vector at[2];

        if (draw_position_of(ends[0], arena, &at[0]) == DRAW_EXACTLY &&
            draw_position_of(ends[1], arena, &at[1]) == DRAW_EXACTLY &&
            vector_distance(at[0], at[1]) < least) {
            least = vector_distance(at[0], at[1]);
            *gap = (struct flow_gap){ends[0], ends[1], least};
        }
    }
}

static void find_islands(struct export_context *context, struct arena *scratch)
{
    const struct net *net = context->view->net;
    const query_rows issues = query_rows_of(context->view, QUERY_ISSUES, scratch);
    uint32_t *mended = flow_island_roots(net, context->arena);

    for (size_t i = 0; mended && i < issues.count; i++) {
        if (issues.items[i].issue->rule != &check_missed_joint)
            continue;
        const net_nodes ports = check_nodes_of(net, issues.items[i].issue, scratch);
        const net_nodes ends = export_elements_of(&ports, scratch);
        if (ends.count == 2)
            (void)sets_merge(mended, ends.items[0]->index, ends.items[1]->index);
    }
    if (mended)
        sets_flatten(mended, net->nodes.count);
    context->island_roots = flow_island_roots(net, context->arena);
    context->mended_roots = mended;
}

/* The two ports or elements at which the largest piece comes closest to another; else none. */
static net_nodes gap_in(net_nodes elements, const uint32_t *roots, struct arena *arena)
{
    struct map sizes = {0};
    uint64_t most = 0;
    uint32_t largest = 0;
    net_nodes sides[2] = {{0}};
    net_nodes ends = {0};

    for (size_t i = 0; roots && i < elements.count; i++) {
        union map_value *size = map_slot(arena, &sizes, roots[elements.items[i]->index]);

        if (size && ++size->number > most) {
            most = size->number;
            largest = roots[elements.items[i]->index];
        }
    }
    for (size_t i = 0; roots && i < elements.count; i++)
        ARRAY_PUSH(arena, &sides[roots[elements.items[i]->index] != largest], elements.items[i]);
    if (sides[0].count == 0 || sides[1].count == 0)
        return ends;
    struct flow_gap gap = flow_gap_between(&sides[0], &sides[1], arena);
    if (gap.from)
        narrow_to_ports(&gap, arena);
    ARRAY_PUSH(arena, &ends, gap.from ? gap.from : sides[0].items[0]);
    ARRAY_PUSH(arena, &ends, gap.from ? gap.to : sides[1].items[0]);
    return ends;
}

/*
 * A missed joint has a topic of its own, so a split system is shown at another gap if it has one.
 */
static void point_at_gap(struct export_context *context, struct export_topic *topic,
                         struct arena *arena)
{
    const net_nodes elements = ported_members(topic->nodes.items[0], arena);

    if (!context->island_roots)
        find_islands(context, arena);
    topic->nodes = gap_in(elements, context->mended_roots, arena);
    if (topic->nodes.count > 0)
        return;
    topic->nodes = gap_in(elements, context->island_roots, arena);
    topic->is_covered = topic->nodes.count > 0;
    if (!topic->is_covered)
        topic->nodes = elements;
}

struct export_topic export_topic_of_issue(struct export_context *context,
                                          const struct check_issue *issue, struct arena *arena)
{
    const struct net *net = context->view->net;
    const struct export_advice *advice = export_advice_for(issue->rule->code);
    const struct check_words words = check_describe(net, issue, arena);
    struct export_topic topic = {
        .code = issue->rule->code,
        .severity = issue->rule->severity,
        .how = advice ? advice->how : "",
        .finding = export_cut(arena, check_finding(issue, &words, arena), LONGEST_FINDING),
        .where = export_cut(arena, check_where(net, issue, arena), LONGEST_FINDING),
        .why = issue->rule->harm,
        .nodes = check_nodes_of(net, issue, arena),
        .says_all = advice && advice->says_all,
    };

    if (issue->rule == &check_split_system && topic.nodes.count == 1)
        point_at_gap(context, &topic, arena);
    const net_nodes elements = export_elements_of(&topic.nodes, arena);
    topic.title = export_fill_in(
        advice ? advice->title : "Check $*", &elements,
        export_cut(arena, net_mention(net, issue->subjects[0], arena), EXPORT_LONGEST_NAME), arena);
    if (issue->rule->is_users)
        topic.title = arena_format(arena, "%s: %s", topic.title,
                                   export_cut(arena, issue->rule->meaning, EXPORT_LONGEST_NAME));
    return topic;
}

static void add_causes_of_rule(query_rows issues, struct arena *arena, export_causes *causes)
{
    const char *shared = report_shared_cause(issues.items[0].issue->rule, issues.count, arena);

    if (shared) {
        ARRAY_PUSH(arena, causes, (struct export_cause){issues, shared, false});
        return;
    }
    const size_t singles =
        issues.count - 1 <= EXPORT_MOST_TOPICS ? issues.count : EXPORT_MOST_TOPICS;
    for (size_t i = 0; i < singles; i++)
        ARRAY_PUSH(arena, causes, (struct export_cause){.issues = {&issues.items[i], 1, 0}});
    if (singles < issues.count)
        ARRAY_PUSH(arena, causes,
                   (struct export_cause){{issues.items + singles, issues.count - singles, 0},
                                         arena_format(arena,
                                                      "%zu more issues of this kind, which are too "
                                                      "many for a topic each",
                                                      issues.count - singles),
                                         true});
}

export_causes export_causes_of(const struct query_view *view, struct arena *arena)
{
    const query_row_groups groups = query_by_rule(query_rows_of(view, QUERY_ISSUES, arena), arena);
    export_causes causes = {0};

    for (size_t i = 0; i < groups.count; i++) {
        if (groups.items[i].items[0].issue->rule->severity != CHECK_NOTE)
            add_causes_of_rule(groups.items[i], arena, &causes);
    }
    return causes;
}

const char *export_title_of_many(const struct export_topic *first, size_t count,
                                 const net_nodes *nodes, struct arena *arena)
{
    const struct export_advice *advice = export_advice_for(first->code);
    const size_t elements = export_elements_of(nodes, arena).count;

    if (!advice || !strstr(advice->title, "$*"))
        return arena_format(arena, "%s, and %zu more like it", first->title, count - 1);
    return export_fill_in(advice->title, &(net_nodes){0},
                          elements > 0 ? number_counted(arena, elements, "element") : "the model",
                          arena);
}

struct export_topic export_topic_of_cause(struct export_context *context,
                                          const struct export_cause *cause, struct arena *arena)
{
    const query_rows *issues = &cause->issues;
    struct export_topic topic = export_topic_of_issue(context, issues->items[0].issue, arena);
    const struct net *net = context->view->net;

    if (!cause->text)
        return topic;
    topic.is_covered = false;
    topic.where = NULL;
    topic.nodes = (net_nodes){0};
    for (size_t i = 0; i < issues->count; i++) {
        const net_nodes nodes = check_nodes_of(net, issues->items[i].issue, arena);

        for (size_t j = 0; j < nodes.count; j++)
            ARRAY_PUSH(arena, &topic.nodes, nodes.items[j]);
    }
    topic.title = export_title_of_many(&topic, issues->count, &topic.nodes, arena);
    topic.finding = export_cut(arena, cause->text, LONGEST_FINDING);
    return topic;
}

bool export_topic_box(const struct export_topic *topic, struct arena *arena, struct shape_box *box)
{
    struct shape_box guessed = SHAPE_NO_BOX;

    *box = SHAPE_NO_BOX;
    for (size_t i = 0; i < topic->nodes.count; i++) {
        const struct net_node *node = topic->nodes.items[i];
        struct vector at;
        const enum draw_certainty certainty = draw_position_of(node, arena, &at);

        if (certainty != DRAW_NOWHERE)
            shape_box_add(certainty == DRAW_EXACTLY ? box : &guessed, at);
    }
    if (shape_box_is_empty(box))
        *box = guessed;
    return isfinite(vector_distance(box->low, box->high));
}
