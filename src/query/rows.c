#include "query/rows.h"

#include "base/ascii.h"
#include "query/choose.h"
#include "query/issue_terms.h"
#include "query/match.h"
#include "query/search.h"

static query_rows node_rows(const struct query_view *view, enum net_category category,
                            struct arena *arena)
{
    net_nodes nodes = net_all(view->net, category, arena);
    size_t kept = 0;

    for (size_t i = 0; i < nodes.count; i++) {
        if (query_shows(view, nodes.items[i]))
            nodes.items[kept++] = nodes.items[i];
    }
    nodes.count = kept;
    return query_rows_for(&nodes, arena);
}

/* By either end. A filter of words alone also finds a relation by its own name. */
static bool shows_relation(const struct query_view *view, const struct net_relation *relation,
                           struct arena *scratch)
{
    return query_shows(view, relation->head) || query_shows(view, relation->members[0]) ||
           (view->has_only_words && !view->asks_for_issues && view->words.count > 0 &&
            query_words_name(view, relation, scratch));
}

static query_rows connection_rows(const struct query_view *view, struct arena *arena)
{
    const net_connection_array connections = net_all_connections(view->net, arena);
    struct arena scratch = {0};
    query_rows rows = {0};

    for (size_t i = 0; i < connections.count; i++) {
        const struct net_connection *joint = &connections.items[i];

        if (shows_relation(view, joint->relations.items[0], &scratch))
            ARRAY_PUSH(arena, &rows, (struct query_row){.node = joint->near, .other = joint->far});
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    return rows;
}

static query_rows link_rows(const struct query_view *view, struct arena *arena)
{
    const net_relations links = net_all_links(view->net, arena);
    query_rows rows = {0};

    for (size_t i = 0; i < links.count; i++) {
        if (shows_relation(view, links.items[i], arena))
            ARRAY_PUSH(arena, &rows, (struct query_row){.link = links.items[i]});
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
        return test->arena->failed ? FAIL_MEMORY(test->error)
                                   : FAIL(test->error, "interrupted; nothing was changed");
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
