#include "query/criteria.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "flow/islands.h"
#include "flow/walk.h"
#include "net/finder.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/systems.h"
#include "query/issue_terms.h"

/* The search for the nodes that have one value. "*" stands for any. */
struct query_search {
    const struct query_test *test;
    const struct query_view *view;
    const struct net *net;
    struct arena *arena;
    bool *marks;
    bool is_found;
    bool may_be_empty; /* finding nothing is an answer, and no sign of a mistyped value */
};

static void mark(struct query_search *search, const struct net_node *node)
{
    search->marks[node->index] = true;
    search->is_found = true;
}

/* Whether a class is the one wanted. `known` is the class of that name, if there is one. */
static bool is_of_class(const struct net_node *node, ifc_class known, const char *wanted,
                        struct arena *arena)
{
    if (known != IFC_UNKNOWN && net_is_a(node, known))
        return true;
    const char *what = ascii_lowered(arena, net_what(node, arena));
    if (known != IFC_UNKNOWN || strchr(wanted, '*'))
        return query_pattern_fits(wanted, what);
    return strstr(what, wanted) != NULL;
}

/* A class with its subtypes; else any whose name holds the text. */
static bool mark_class(struct query_search *search, const char *value)
{
    const ifc_class known = ifc_class_named(value);
    const char *wanted =
        ascii_lowered(search->arena, value + (ascii_starts_with(value, "Ifc") ? strlen("Ifc") : 0));
    struct arena scratch = {0};

    for (size_t i = 0; i < search->net->nodes.count; i++) {
        const struct net_node *node = search->net->nodes.items[i];
        const bool is_asked =
            node->category == NET_ELEMENT ||
            (node->category == NET_PORT && (!node->element || known == IFC_DistributionPort));

        if (is_asked && is_of_class(node, known, wanted, &scratch))
            mark(search, node);
        if (is_asked)
            arena_recycle(&scratch, search->arena);
    }
    arena_finish(&scratch, search->arena);
    return true;
}

static bool is_system(const struct net_node *node)
{
    return node->category == NET_SYSTEM;
}

static bool is_container(const struct net_node *node)
{
    return node->category == NET_OTHER &&
           (node->record.class == IFC_BuildingStorey || net_bonds(node, NET_CONTAINS).count > 0);
}

/* Those of this name or id. Where there is none, those whose name holds the text. NULL on error. */
static const bool *find_named(const struct query_search *search,
                              bool (*is_sought)(const struct net_node *node), const char *value)
{
    enum { MOST_NAMED = 6 };
    const struct net *net = search->net;
    struct arena *arena = search->arena;
    bool *is_named = ARENA_NEW(arena, bool, net->nodes.count + 1);
    const char *wanted = text_fold(arena, value);
    net_nodes partial = {0};
    step_id_array ids = {0};

    if (strchr(value, '#') && net_parse_id(net, value, arena, &ids) && ids.count > 1) {
        (void)net_refuse_ambiguous(net, value, &ids, arena, search->test->error);
        return NULL;
    }
    for (size_t i = 0, exact = 0; is_named && i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (!is_sought(node))
            continue;
        const char *name = text_fold(arena, net_label(node, arena));
        is_named[i] = step_ids_contain(&ids, node->record.id) || query_pattern_fits(wanted, name);
        exact += is_named[i];
        if (exact > 0)
            partial.count = 0;
        else if (strstr(name, wanted))
            ARRAY_PUSH(arena, &partial, node);
    }
    for (size_t i = 0; i < partial.count; i++)
        is_named[partial.items[i]->index] = true;
    if (partial.count > 1) {
        const net_nodes first = {partial.items,
                                 partial.count < MOST_NAMED ? partial.count : MOST_NAMED, 0};

        ARRAY_PUSH(
            arena, search->test->notes,
            arena_format(arena, "%s=%s is no whole name, and stands for the %zu that hold it: %s%s",
                         search->test->term->column, value, partial.count,
                         net_labels(&first, arena), partial.count > first.count ? ", ..." : ""));
    }
    return is_named;
}

static bool mark_system(struct query_search *search, const char *value)
{
    const bool *is_named = find_named(search, is_system, value);
    struct arena scratch = {0};

    for (size_t i = 0; is_named && i < search->net->nodes.count; i++) {
        const struct net_node *node = search->net->nodes.items[i];
        const net_nodes systems =
            node->category == NET_OTHER ? (net_nodes){0} : net_systems_of(node, &scratch);

        if (is_named[i])
            mark(search, node);
        for (size_t j = 0; j < systems.count; j++) {
            if (is_named[systems.items[j]->index])
                mark(search, node);
        }
        arena_recycle(&scratch, search->arena);
    }
    arena_finish(&scratch, search->arena);
    return is_named || search->arena->failed;
}

bool query_find_storeys(const struct query_test *test, const char *value, net_nodes *storeys)
{
    const struct query_search search = {.test = test, .net = test->net, .arena = test->arena};
    const bool *is_named = find_named(&search, is_container, value);

    for (size_t i = 0; is_named && i < test->net->nodes.count; i++) {
        if (is_named[i])
            ARRAY_PUSH(test->arena, storeys, test->net->nodes.items[i]);
    }
    return is_named || test->arena->failed;
}

static bool mark_storey(struct query_search *search, const char *value)
{
    const bool *is_named = find_named(search, is_container, value);

    for (size_t i = 0; is_named && i < search->net->nodes.count; i++) {
        const struct net_node *node = search->net->nodes.items[i];
        const struct net_node *storey = node->category == NET_ELEMENT ? net_storey_of(node) : NULL;

        if (storey && is_named[storey->index])
            mark(search, node);
    }
    return is_named || search->arena->failed;
}

/* A bit for each of the keywords that the value fits; 0, and an error, where it fits none. */
static unsigned find_keywords(struct query_search *search, const char *value,
                              const char *const *names, size_t count)
{
    const char *wanted = ascii_lowered(search->arena, value);
    struct buffer allowed = {.arena = search->arena};
    unsigned found = 0;

    for (size_t i = 0; i < count; i++) {
        const char *name = names[i] ? ascii_lowered(search->arena, names[i]) : NULL;

        found |= name && query_pattern_fits(wanted, name) ? 1U << i : 0;
        if (name)
            buffer_add_item(&allowed, ", ", name);
    }
    if (!found)
        error_format(search->test->error, 0, "%s=%s is not known; give one of %s",
                     search->test->term->column, value, buffer_text(&allowed));
    search->may_be_empty = true;
    return found;
}

/* NOTDEFINED and an unset flow count as the same. */
static bool mark_flow(struct query_search *search, const char *value)
{
    const char *word = ascii_equal(value, "unset") ? "notdefined" : value;
    unsigned flows = find_keywords(search, word, net_flow_names, NET_FLOW_COUNT);

    flows |= ascii_equal(word, "notdefined") ? 1U << NET_UNSET : 0;
    for (size_t i = 0; i < search->net->nodes.count; i++) {
        const struct net_node *node = search->net->nodes.items[i];

        if (node->category == NET_PORT && flows & 1U << node->flow)
            mark(search, node);
    }
    return flows != 0;
}

static bool mark_kind(struct query_search *search, const char *value)
{
    const unsigned kinds = find_keywords(search, value, ifc_kind_names, IFC_KIND_COUNT);

    for (size_t i = 0; i < search->net->nodes.count; i++) {
        if (kinds & 1U << net_kind_of(search->net->nodes.items[i]))
            mark(search, search->net->nodes.items[i]);
    }
    return kinds != 0;
}

static bool mark_code(struct query_search *search, const char *value)
{
    const char *wanted = ascii_lowered(search->arena, value);

    search->may_be_empty = true;
    query_mark_subjects(search->view, search->test->term, value, search->arena, search->marks);
    for (size_t i = 0; check_rule_at(search->net, i); i++) {
        if (query_pattern_fits(wanted, check_rule_at(search->net, i)->code))
            return true;
    }
    return check_rule_named(search->net, value, search->test->error) != NULL;
}

static bool mark_severity(struct query_search *search, const char *value)
{
    query_mark_subjects(search->view, search->test->term, value, search->arena, search->marks);
    return find_keywords(search, value, check_severity_names, CHECK_SEVERITY_COUNT) != 0;
}

/* The element, or port of an element, that a walk starts from; else NULL, and an error. */
static const struct net_node *start_of(const struct query_search *search, const char *reference)
{
    const struct query_filter *filter = &search->view->filter;
    const struct query_term *term = search->test->term;
    struct error *error = search->test->error;
    step_id id = 0;

    if (!*term->value) {
        error_format(error, 0, "%s needs an element or a port, as in %s=#12", term->text,
                     term->column);
        return NULL;
    }
    if (!net_resolve(search->net, reference, filter->selection, search->arena, &id, error)) {
        error_format(error, 0, "%s: %s", term->text, error->message);
        return NULL;
    }
    const struct net_node *node = net_node_of(search->net, id);
    const struct net_node *element = node ? net_element_of(node) : NULL;
    if (element && element->category == NET_ELEMENT)
        return node;
    error_format(error, 0, "%s: %s is no element, nor a port of one", term->text,
                 net_mention(search->net, id, search->arena));
    return NULL;
}

static bool mark_walk(struct query_search *search, const char *reference, enum flow_way way)
{
    const struct net_node *start = start_of(search, reference);
    const net_nodes reached = start ? flow_trace(start, way, search->arena) : (net_nodes){0};

    for (size_t i = 0; i < reached.count; i++)
        mark(search, reached.items[i]);
    if (start && reached.count == 0)
        ARRAY_PUSH(search->arena, search->test->notes,
                   arena_format(search->arena, "nothing is %s of %s", search->test->term->column,
                                net_mention(search->net, start->record.id, search->arena)));
    search->may_be_empty = true;
    return start != NULL;
}

static bool mark_downstream(struct query_search *search, const char *value)
{
    return mark_walk(search, value, FLOW_DOWN);
}

static bool mark_upstream(struct query_search *search, const char *value)
{
    return mark_walk(search, value, FLOW_UP);
}

static bool mark_island(struct query_search *search, const char *value)
{
    const struct net_node *start = start_of(search, value);
    const uint32_t *roots = start ? flow_island_roots(search->net, search->arena) : NULL;

    for (size_t i = 0; roots && i < search->net->nodes.count; i++) {
        if (search->net->nodes.items[i]->category == NET_ELEMENT &&
            roots[i] == roots[net_element_of(start)->index])
            mark(search, search->net->nodes.items[i]);
    }
    return start != NULL;
}

const struct query_criterion query_criteria[] = {
    {"class", mark_class, .covers_ports = true},
    {"system", mark_system, .has_free_values = true, .covers_systems = true},
    {"storey", mark_storey, .has_free_values = true, .covers_ports = true},
    {"flow", .mark = mark_flow},
    {"kind", .mark = mark_kind},
    {"code", mark_code, .covers_ports = true, .covers_systems = true},
    {"severity", mark_severity, .covers_ports = true, .covers_systems = true},
    {"downstream", mark_downstream, .covers_ports = true, .takes_reference = true},
    {"upstream", mark_upstream, .covers_ports = true, .takes_reference = true},
    {"island", mark_island, .covers_ports = true, .takes_reference = true},
};

const size_t query_criterion_count = COUNT_OF(query_criteria);

const struct query_criterion *query_criterion_named(const char *name)
{
    for (size_t i = 0; i < query_criterion_count; i++) {
        if (ascii_equal(query_criteria[i].name, name))
            return &query_criteria[i];
    }
    return NULL;
}

/* The classes, systems or storeys that the model has, some more than once; none for other keys. */
static string_array values_of(const struct net *net, const struct query_criterion *criterion,
                              struct arena *arena)
{
    string_array values = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (criterion->mark == mark_class && node->category == NET_ELEMENT)
            ARRAY_PUSH(arena, &values, net_what(node, arena));
        if ((criterion->mark == mark_system && is_system(node)) ||
            (criterion->mark == mark_storey && node->record.class == IFC_BuildingStorey))
            ARRAY_PUSH(arena, &values, net_label(node, arena));
    }
    return values;
}

bool query_match_criterion(const struct query_test *test, const struct query_view *view,
                           const struct query_criterion *criterion, bool *marks)
{
    const char *all = text_or(test->term->value, "*");
    const string_array values = words_split_at(test->arena, all, ',');
    struct query_search search = {
        .test = test, .view = view, .net = view->net, .arena = test->arena};

    search.marks = marks;
    if (query_term_is_ordering(test->term))
        return FAIL(test->error, "%s: %s is no number, and takes only = and !=", test->term->text,
                    criterion->name);
    if (values.count > 1 && criterion->has_free_values && criterion->mark(&search, all) &&
        search.is_found)
        return true;
    for (size_t i = 0; i < values.count; i++) {
        const char *value = values.items[i] + strspn(values.items[i], " ");

        search.is_found = false;
        if (*value && !criterion->mark(&search, value))
            return false;
        if (*value && *test->term->value && !search.is_found && !search.may_be_empty) {
            const string_array known = values_of(view->net, criterion, test->arena);

            query_note_no_match(test, value, &known);
        }
    }
    return true;
}
