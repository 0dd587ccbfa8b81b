#include "query/rows.h"

#include "base/ascii.h"
#include "net/cache.h"
#include "query/choose.h"
#include "query/issue_terms.h"
#include "query/match.h"
#include "query/search.h"

static query_rows node_rows(const struct query_view *view, enum net_category category,
                            struct arena *arena)
{
    const net_nodes nodes = net_all_among(view->net, category, view->passes, arena);

    return query_rows_for(&nodes, arena);
}

/* A relation shows by either end. A filter of words alone also finds it by its own name. */
static bool searches_relations(const struct query_view *view)
{
    return view->has_only_words && !view->asks_for_issues && view->words.count > 0;
}

/* The browser filters all connections at each key, so what that needs is kept, side by side. */
struct joint {
    const struct net_node *near;
    const struct net_node *far;
    step_id relation;
    uint32_t near_index;
    uint32_t far_index;
};

typedef ARRAY(struct joint) joint_array;

static void *list_joints(const struct net *net, struct arena *arena)
{
    struct arena scratch = {0};
    const net_connection_array all = net_all_connections(net, &scratch);
    joint_array *joints = ARENA_NEW(arena, joint_array, 1);

    if (joints)
        (void)ARRAY_RESERVE(arena, joints, all.count);
    for (size_t i = 0; joints && i < all.count; i++) {
        const struct net_connection *joint = &all.items[i];

        ARRAY_PUSH(arena, joints,
                   (struct joint){joint->near, joint->far, joint->relations.items[0]->record.id,
                                  joint->near->index, joint->far->index});
    }
    arena_finish(&scratch, arena);
    return joints;
}

static void *read_joint_texts(const struct net *net, struct arena *arena)
{
    const joint_array *joints = net_cached(net, NET_CACHED_CONNECTIONS, list_joints, arena);
    const char **texts = joints ? ARENA_NEW(arena, const char *, joints->count + 1) : NULL;
    struct arena scratch = {0};

    for (size_t i = 0; texts && i < joints->count; i++) {
        texts[i] =
            arena_string(arena, query_searched_text(net, joints->items[i].relation, &scratch));
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    return (void *)texts;
}

static query_rows connection_rows(const struct query_view *view, struct arena *arena)
{
    const joint_array *joints = net_cached(view->net, NET_CACHED_CONNECTIONS, list_joints, arena);
    const char *const *texts =
        searches_relations(view)
            ? (const char *const *)net_cached(view->net, NET_CACHED_CONNECTION_TEXTS,
                                              read_joint_texts, arena)
            : NULL;
    const bool *passes = view->passes;
    query_rows rows = {0};

    for (size_t i = 0; joints && i < joints->count; i++) {
        const struct joint *joint = &joints->items[i];

        if (!passes || passes[joint->near_index] || passes[joint->far_index] ||
            (texts && query_words_fit(view, texts[i])))
            ARRAY_PUSH(arena, &rows, (struct query_row){.node = joint->near, .other = joint->far});
    }
    return rows;
}

static query_rows link_rows(const struct query_view *view, struct arena *arena)
{
    const net_relations links = net_all_links(view->net, arena);
    query_rows rows = {0};

    for (size_t i = 0; i < links.count; i++) {
        const struct net_relation *link = links.items[i];

        if (query_shows(view, link->head) || query_shows(view, link->members[0]) ||
            (searches_relations(view) &&
             query_words_fit(view, query_searched_text(view->net, link->record.id, arena))))
            ARRAY_PUSH(arena, &rows, (struct query_row){.link = link});
    }
    return rows;
}

static bool shows_subject(const struct query_view *view, const struct check_issue *issue,
                          struct arena *arena)
{
    const net_nodes nodes = check_nodes_of(view->net, issue, arena);

    for (size_t i = 0; i < nodes.count; i++) {
        if (view->shows_issues_of[nodes.items[i]->index])
            return true;
    }
    return false;
}

/* A filter of words alone also finds issues by their code. */
static query_rows issue_rows(const struct query_view *view, struct arena *arena)
{
    const check_issue_array *issues = &view->issues->issues;
    query_rows rows = {0};

    for (size_t first = 0, end = 0; first < issues->count; first = end) {
        const struct check_rule *rule = issues->items[first].rule;
        const bool is_wanted = query_rule_meets(&view->filter.terms, rule, arena);
        const bool shows_all =
            !view->shows_issues_of || (view->has_only_words && query_words_fit(view, rule->code));

        for (; end < issues->count && issues->items[end].rule == rule; end++) {
            if (is_wanted && (shows_all || shows_subject(view, &issues->items[end], arena)))
                ARRAY_PUSH(arena, &rows, (struct query_row){.issue = &issues->items[end]});
        }
    }
    return rows;
}

query_rows query_rows_of(const struct query_view *view, enum query_table table, struct arena *arena)
{
    switch (table) {
    case QUERY_ELEMENTS:
        return node_rows(view, NET_ELEMENT, arena);
    case QUERY_PORTS:
        return node_rows(view, NET_PORT, arena);
    case QUERY_CONNECTIONS:
        return connection_rows(view, arena);
    case QUERY_LINKS:
        return link_rows(view, arena);
    case QUERY_SYSTEMS:
        return node_rows(view, NET_SYSTEM, arena);
    default:
        return issue_rows(view, arena);
    }
}

static bool keep_matching(const struct query_view *view, const struct query_test *test,
                          query_rows *rows)
{
    const struct query_term *term = test->term;
    bool *matches = ARENA_NEW(test->arena, bool, rows->count + 1);
    struct query_column column;
    size_t kept = 0;

    if (!query_column_find(view, &term->table, 1, term->column, test->arena, &column, test->error))
        return false;
    const struct query_value *const *cells =
        query_read_column(view->net, &column, rows, test->arena);
    if (!cells || !matches)
        return test->arena->failed ? FAIL_MEMORY(test->error) : FAIL_INTERRUPTED(test->error);
    if (!query_match_cells(test, &column, cells, rows->count, matches))
        return false;
    for (size_t i = 0; i < rows->count; i++) {
        if (matches[i] != query_term_excludes(term))
            rows->items[kept++] = rows->items[i];
    }
    rows->count = kept;
    return true;
}

/* `class=Pump class=Valve` asks for what is both, and was most likely meant as either. */
static void note_repeated_column(struct query_view *view, struct arena *arena)
{
    const query_terms *terms = &view->filter.terms;

    for (size_t i = 0; i < terms->count; i++) {
        for (size_t j = 0; j < i; j++) {
            const struct query_term *first = &terms->items[j];
            const struct query_term *second = &terms->items[i];

            if (first->relation == QUERY_EQUAL && second->relation == QUERY_EQUAL &&
                ascii_equal(first->column, second->column) &&
                !ascii_equal(first->value, second->value))
                ARRAY_PUSH(arena, &view->notes,
                           arena_format(arena, "%s and %s must both hold; %s,%s is either",
                                        first->text, second->text, first->text, second->value));
        }
    }
}

bool query_rows_matching(struct query_view *view, enum query_table table, struct arena *arena,
                         query_rows *rows, struct error *error)
{
    const char *scope =
        view->filter.terms.count > 1 ? " that the rest of the filter lets through" : "";

    *rows = query_rows_of(view, table, arena);
    for (size_t i = 0; i < view->row_terms.count; i++) {
        const struct query_test test = {
            view->net, &view->row_terms.items[i],     scope, arena, &view->notes,
            error,     view->filter.may_match_nothing};

        if (!keep_matching(view, &test, rows))
            return false;
    }
    if (rows->count == 0)
        note_repeated_column(view, arena);
    return true;
}

query_row_groups query_by_rule(query_rows issues, struct arena *arena)
{
    query_row_groups groups = {0};

    for (size_t first = 0, end = 0; first < issues.count; first = end) {
        while (end < issues.count &&
               issues.items[end].issue->rule == issues.items[first].issue->rule)
            end++;
        ARRAY_PUSH(arena, &groups, (query_rows){issues.items + first, end - first, 0});
    }
    return groups;
}
