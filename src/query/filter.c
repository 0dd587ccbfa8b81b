/*
 * The terms are tested one after another, the cheap ones first, and each only on the elements that
 * are left: in `class=AirTerminal room=18`, only terminals are looked for in rooms.
 */
#include "query/filter.h"

#include "base/interrupt.h"
#include "net/project.h"
#include "net/systems.h"
#include "query/choose.h"
#include "query/criteria.h"
#include "query/issue_terms.h"
#include "query/measures.h"
#include "query/search.h"

struct sieve {
    struct query_view *view;
    struct arena *arena;
    struct error *error;
    net_nodes left;    /* the elements, and orphan ports, that may yet pass */
    bool is_narrowed;  /* some are out already */
    net_nodes systems; /* those that system= has not ruled out */
    bool *meets;       /* by node index: it meets all terms so far by itself */
    bool *marks;       /* by node index: it matches the term that is being tested */
};

/* Of the nodes that are left, those in a table of `tables`, which has a bit for each. */
static net_nodes nodes_left(const struct sieve *sieve, unsigned tables, struct arena *arena)
{
    net_nodes nodes = {0};

    for (size_t i = 0; i < sieve->left.count; i++) {
        const struct net_node *node = sieve->left.items[i];

        if (tables & 1U << (node->category == NET_PORT ? QUERY_PORTS : QUERY_ELEMENTS))
            ARRAY_PUSH(arena, &nodes, node);
        for (size_t j = 0; tables & 1U << QUERY_PORTS && j < node->ports.count; j++)
            ARRAY_PUSH(arena, &nodes, node->ports.items[j]);
    }
    for (size_t i = 0; tables & 1U << QUERY_SYSTEMS && i < sieve->systems.count; i++)
        ARRAY_PUSH(arena, &nodes, sieve->systems.items[i]);
    return nodes;
}

/*
 * An element stays where it meets all terms itself, or one of its ports does. A term that excludes
 * rules it out where any of them matches, so that `a!=b` is exactly what `a=b` is not. Its other
 * ports still pass.
 */
static void narrow(struct sieve *sieve, bool excludes, bool covers_ports, bool covers_systems)
{
    bool *meets = sieve->meets;
    const bool *marks = sieve->marks;
    size_t kept = 0;

    for (size_t i = 0; i < sieve->left.count; i++) {
        const struct net_node *node = sieve->left.items[i];
        const bool is_marked = marks[node->index];
        bool has_mark = is_marked;
        bool stays = meets[node->index] &= is_marked != excludes;

        for (size_t j = 0; j < node->ports.count; j++) {
            const uint32_t port = node->ports.items[j]->index;

            has_mark |= marks[port];
            stays |= meets[port] &= (marks[port] || (covers_ports && is_marked)) != excludes;
        }
        sieve->view->passes[node->index] &= stays && !(excludes && has_mark);
        if (stays)
            sieve->left.items[kept++] = node;
    }
    sieve->is_narrowed |= kept < sieve->left.count;
    sieve->left.count = kept;
    for (size_t i = 0; i < sieve->systems.count; i++) {
        const uint32_t system = sieve->systems.items[i]->index;

        meets[system] &= covers_systems && marks[system] != excludes;
    }
    memset(sieve->marks, 0, sieve->view->net->nodes.count * sizeof *sieve->marks);
}

static bool test_word(struct sieve *sieve, const struct query_term *term, struct arena *scratch)
{
    const net_nodes nodes = nodes_left(sieve, ~0U, scratch);

    query_match_word(sieve->view, term->value, &nodes, sieve->arena, sieve->marks);
    narrow(sieve, false, true, true);
    return true;
}

static struct query_test test_of(const struct sieve *sieve, const struct query_term *term)
{
    return (struct query_test){sieve->view->net,
                               term,
                               "",
                               sieve->arena,
                               &sieve->view->notes,
                               sieve->error,
                               sieve->view->filter.may_match_nothing};
}

static bool test_criterion(struct sieve *sieve, const struct query_term *term)
{
    const struct query_criterion *criterion = query_criterion_named(term->column);
    const struct query_test test = test_of(sieve, term);
    const bool excludes = query_term_excludes(term);
    size_t kept = 0;

    if (!query_match_criterion(&test, sieve->view, criterion, sieve->marks))
        return false;

    /* A system that system= rules out does not come back through a member that it shares. */
    for (size_t i = 0; i < sieve->systems.count; i++) {
        const struct net_node *system = sieve->systems.items[i];

        if (!criterion->covers_systems || query_is_about_issues(term) ||
            sieve->marks[system->index] != excludes)
            sieve->systems.items[kept++] = system;
    }
    sieve->systems.count = kept;
    narrow(sieve, excludes, criterion->covers_ports, criterion->covers_systems);
    return true;
}

static bool test_column(struct sieve *sieve, const struct query_term *term, struct arena *scratch)
{
    struct query_view *view = sieve->view;
    const enum query_table tables[] = {term->table, QUERY_ELEMENTS, QUERY_PORTS};
    const bool is_repeated = term->table == QUERY_ELEMENTS;
    struct query_test test = test_of(sieve, term);
    struct query_column column;
    /* With no rows left, "matches nothing" would blame the wrong term, so its note goes here. */
    string_array unheard = {0};

    if (!query_column_find(view, tables + is_repeated, COUNT_OF(tables) - is_repeated, term->column,
                           sieve->arena, &column, sieve->error))
        return false;
    if (query_needs_lengths(&column) && !net_need_unit(view->net, sieve->error))
        return false;
    ARRAY_PUSH(sieve->arena, &view->compared, column);
    if (!(column.tables & (1U << QUERY_ELEMENTS | 1U << QUERY_PORTS))) {
        ARRAY_PUSH(sieve->arena, &view->row_terms, *term);
        return true;
    }

    const net_nodes nodes = nodes_left(sieve, column.tables, scratch);
    const struct query_value *const *by_node =
        query_read_nodes(view->net, &column, &nodes, scratch);
    const struct query_value **cells =
        ARENA_NEW(scratch, const struct query_value *, nodes.count + 1);
    bool *matches = ARENA_NEW(scratch, bool, nodes.count + 1);

    if (!by_node || !cells || !matches)
        return true;
    for (size_t i = 0; i < nodes.count; i++)
        cells[i] = by_node[nodes.items[i]->index];
    if (sieve->is_narrowed) {
        test.scope = " that the rest of the filter lets through";
        test.notes = sieve->left.count > 0 ? test.notes : &unheard;
    }
    if (!query_match_cells(&test, &column, cells, nodes.count, matches))
        return false;
    for (size_t i = 0; i < nodes.count; i++)
        sieve->marks[nodes.items[i]->index] = matches[i];
    narrow(sieve, query_term_excludes(term), true, false);
    view->has_only_words = false;
    return true;
}

/* The order in which terms are tested. */
enum stage { CRITERIA, WORDS, COLUMNS, ISSUE_CRITERIA };

static enum stage stage_of(const struct query_term *term)
{
    const struct query_criterion *criterion = query_criterion_named(term->column);

    if (criterion)
        return query_is_about_issues(term) ? ISSUE_CRITERIA : CRITERIA;
    return term->relation == QUERY_IS_WORD ? WORDS : COLUMNS;
}

static bool test_stage(struct sieve *sieve, enum stage stage)
{
    struct query_view *view = sieve->view;

    for (size_t i = 0; i < view->filter.terms.count; i++) {
        const struct query_term *term = &view->filter.terms.items[i];
        struct arena scratch = {0};

        if (stage_of(term) != stage)
            continue;
        view->asks_for_issues |= stage == ISSUE_CRITERIA;
        view->has_only_words &= stage != CRITERIA;
        const bool is_tested = stage == WORDS     ? test_word(sieve, term, &scratch)
                               : stage == COLUMNS ? test_column(sieve, term, &scratch)
                                                  : test_criterion(sieve, term);
        arena_finish(&scratch, sieve->arena);
        if (sieve->arena->failed)
            return FAIL_MEMORY(sieve->error);
        if (interrupt_pending())
            return FAIL_INTERRUPTED(sieve->error);
        if (!is_tested)
            return false;
    }
    return true;
}

/* A port that has an element is sifted with it. */
static void admit(struct sieve *sieve, const struct net_node *node)
{
    if (!node || sieve->meets[node->index] ||
        !(node->category == NET_ELEMENT || (node->category == NET_PORT && !node->element)))
        return;
    ARRAY_PUSH(sieve->arena, &sieve->left, node);
    sieve->meets[node->index] = true;
    sieve->view->passes[node->index] = true;
    for (size_t i = 0; i < node->ports.count; i++)
        sieve->meets[node->ports.items[i]->index] = true;
}

static void admit_all(struct sieve *sieve)
{
    const struct net *net = sieve->view->net;
    const step_id_array *within = sieve->view->filter.within;

    for (size_t i = 0; within && i < within->count; i++)
        admit(sieve, net_node_of(net, within->items[i]));
    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (node->category == NET_SYSTEM) {
            ARRAY_PUSH(sieve->arena, &sieve->systems, node);
            sieve->meets[i] = !within;
        } else if (!within) {
            admit(sieve, node);
        }
    }
    sieve->is_narrowed = within != NULL;
}

/* Those of its subsystems count too. This looks no further than the first that passes. */
static bool has_passing_member(const struct net_node *system, const bool *passes,
                               struct arena *arena)
{
    const struct net_span groups = net_bonds(system, NET_GROUPS);
    bool has_subsystem =
        net_bonds(system, NET_AGGREGATES).count + net_bonds(system, NET_NESTS).count > 0;

    for (size_t i = 0; i < groups.count; i++) {
        for (size_t j = 0; groups.items[i]->head == system && j < groups.items[i]->member_count;
             j++) {
            const struct net_node *member = groups.items[i]->members[j];

            if (member->category != NET_SYSTEM && passes[member->index])
                return true;
            has_subsystem |= member->category == NET_SYSTEM;
        }
    }

    const net_nodes members = has_subsystem ? net_members_of(system, arena) : (net_nodes){0};
    for (size_t i = 0; i < members.count; i++) {
        if (passes[members.items[i]->index])
            return true;
    }
    return false;
}

/* What passes after the terms so far. A system passes by itself, or through a member. */
static bool *outcome(const struct sieve *sieve)
{
    bool *passes = ARENA_NEW(sieve->arena, bool, sieve->view->net->nodes.count + 1);

    for (size_t i = 0; passes && i < sieve->left.count; i++) {
        const struct net_node *node = sieve->left.items[i];

        passes[node->index] = sieve->view->passes[node->index];
        for (size_t j = 0; j < node->ports.count; j++)
            passes[node->ports.items[j]->index] = sieve->meets[node->ports.items[j]->index];
    }
    for (size_t i = 0; passes && i < sieve->systems.count; i++) {
        const struct net_node *system = sieve->systems.items[i];

        passes[system->index] =
            sieve->meets[system->index] || has_passing_member(system, passes, sieve->arena);
    }
    return passes;
}

bool query_view_apply(struct query_view *view, struct arena *arena, struct error *error)
{
    const size_t count = view->net->nodes.count + 1;

    query_cache_trim(view->net, arena);
    if (view->filter.terms.count == 0 && !view->filter.within)
        return true;

    struct sieve sieve = {.view = view,
                          .arena = arena,
                          .error = error,
                          .meets = ARENA_NEW(arena, bool, count),
                          .marks = ARENA_NEW(arena, bool, count)};
    view->passes = ARENA_NEW(arena, bool, count);
    view->has_only_words = !view->filter.within;
    if (arena->failed)
        return FAIL_MEMORY(error);
    admit_all(&sieve);
    if (!test_stage(&sieve, CRITERIA) || !test_stage(&sieve, WORDS) || !test_stage(&sieve, COLUMNS))
        return false;

    bool *before_issues = outcome(&sieve);
    if (view->words.count > 0 || !view->has_only_words)
        view->shows_issues_of = before_issues;
    if (!test_stage(&sieve, ISSUE_CRITERIA))
        return false;
    view->passes = view->asks_for_issues ? outcome(&sieve) : before_issues;
    return !arena->failed || FAIL_MEMORY(error);
}
