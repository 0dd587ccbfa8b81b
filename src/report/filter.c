#include "report/filter.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/parallel.h"
#include "base/text.h"
#include "net/flow.h"
#include "net/label.h"
#include "net/systems.h"

enum { MOST_WORDS = 31 };

const char *const report_criterion_names[REPORT_CRITERION_COUNT] = {
    "class", "system", "storey", "flow", "kind", "code", "severity"};

static bool choose(const char *key, const char *value, const char *const *names, size_t count,
                   int *choice, struct arena *arena, struct error *error)
{
    struct buffer allowed = {.arena = arena};

    *choice = ascii_find(value, names, count);
    for (size_t i = 0; i < count; i++) {
        if (names[i])
            buffer_add_item(&allowed, ", ", ascii_lowered(arena, names[i]));
    }
    return *choice >= 0 ||
           FAIL(error, "%s=%s is not known; give one of %s", key, value, buffer_text(&allowed));
}

static bool set_value(struct report_filter *filter, enum report_criterion criterion,
                      const char *value, struct arena *arena, struct error *error)
{
    const char *key = report_criterion_names[criterion];

    filter->values[criterion] = value;
    switch (criterion) {
    case REPORT_BY_FLOW:
        return choose(key, ascii_equal(value, "unset") ? "notdefined" : value, net_flow_names,
                      NET_FLOW_COUNT, &filter->flow, arena, error);
    case REPORT_BY_KIND:
        return choose(key, value, ifc_kind_names, IFC_KIND_COUNT, &filter->kind, arena, error);
    case REPORT_BY_SEVERITY:
        return choose(key, value, check_severity_names, CHECK_SEVERITY_COUNT, &filter->severity,
                      arena, error);
    case REPORT_BY_CODE:
        filter->rule = check_rule_named(value, error);
        return filter->rule != NULL;
    default:
        return true;
    }
}

bool report_filter_add(struct report_filter *filter, const string_array *terms, struct arena *arena,
                       struct error *error)
{
    for (size_t i = 0; i < terms->count; i++) {
        const char *term = terms->items[i];
        const size_t length = strcspn(term, "=");
        const char *key = term[length] ? arena_copy(arena, term, length) : "";
        const int criterion = ascii_find(key, report_criterion_names, REPORT_CRITERION_COUNT);
        const char *meant =
            length > 3 && *key
                ? text_nearest(key, &(string_array){(const char **)report_criterion_names,
                                                    REPORT_CRITERION_COUNT, 0})
                : NULL;

        if (criterion >= 0 &&
            !set_value(filter, (enum report_criterion)criterion, term + length + 1, arena, error))
            return false;
        if (criterion < 0 && meant)
            return FAIL(error, "a filter has no %s=; did you mean %s=?", key, meant);
        if (criterion < 0)
            ARRAY_PUSH(arena, &filter->words,
                       text_fold(arena, ascii_equal(key, "tag") ? term + length + 1 : term));
    }
    return filter->words.count <= MOST_WORDS ||
           FAIL(error, "a filter takes at most %d words", MOST_WORDS);
}

static uint32_t all_words(const struct report_filter *filter)
{
    return (1U << filter->words.count) - 1;
}

static uint32_t words_in_text(const struct report_filter *filter, const char *folded)
{
    uint32_t found = 0;

    for (size_t i = 0; i < filter->words.count; i++)
        found |= (uint32_t)(strstr(folded, filter->words.items[i]) != NULL) << i;
    return found;
}

static uint32_t words_in_record(const struct report_view *view, step_id id, struct arena *arena)
{
    static const enum ifc_attribute_name searched[] = {ATTR_Name, ATTR_Description, ATTR_Tag,
                                                       ATTR_GlobalId};
    struct step_record record;
    uint32_t found = 0;

    (void)step_read(view->net->model->file, id, arena, &record);
    for (size_t i = 0; i < COUNT_OF(searched); i++) {
        const char *text = ifc_get_text(view->net->model, &record, searched[i], arena);

        found |= text ? words_in_text(&view->filter, text_fold(arena, text)) : 0;
    }
    return found;
}

static void match_words(void *context, struct parallel_slice slice)
{
    const struct report_view *view = context;
    struct arena scratch = {0};

    for (size_t i = slice.begin; i < slice.end; i++) {
        if (view->net->nodes.items[i]->role != NET_OTHER)
            view->matches[i] =
                words_in_record(view, view->net->nodes.items[i]->record.id, &scratch);
        arena_recycle(&scratch, slice.arena);
    }
    arena_finish(&scratch, slice.arena);
}

/* What the criteria come to for the nodes of one model, each by node index or NULL. */
struct sieve {
    const struct report_view *view;
    struct arena *arena; /* is recycled after each element */
    ifc_class class;
    const bool *systems;
    const bool *storeys;
    const bool *troubled;
};

/* Marks those of this name or number; where there is none, those whose name holds the text. */
static bool *mark_named(const struct net *net, bool are_systems, const char *value,
                        struct arena *arena)
{
    bool *exact = value ? ARENA_NEW(arena, bool, net->nodes.count) : NULL;
    bool *partial = value ? ARENA_NEW(arena, bool, net->nodes.count) : NULL;
    const char *wanted = text_fold(arena, text_or(value, ""));
    bool has_exact = false;
    step_id id = 0;

    if (*wanted == '#')
        (void)number_parse_whole(wanted + 1, &id);
    for (size_t i = 0; exact && partial && i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (are_systems ? node->role != NET_SYSTEM
                        : node->role != NET_OTHER || !(net_bonds(node, NET_CONTAINS).count > 0 ||
                                                       node->record.class == IFC_BuildingStorey))
            continue;
        const char *name =
            text_fold(arena, text_or(net_text(net, &node->record, ATTR_Name, arena), ""));
        exact[i] = strcmp(name, wanted) == 0 || (*wanted == '#' && node->record.id == id);
        partial[i] = strstr(name, wanted) != NULL;
        has_exact |= exact[i];
    }
    return has_exact ? exact : partial;
}

static bool is_of_sort(const struct report_filter *filter, const struct check_issue *issue)
{
    return (!filter->rule || filter->rule == issue->rule) &&
           (!filter->values[REPORT_BY_SEVERITY] || filter->severity == (int)issue->rule->severity);
}

static bool *mark_troubled(const struct report_view *view, struct arena *arena)
{
    const bool is_asked =
        view->issues && (view->filter.rule || view->filter.values[REPORT_BY_SEVERITY]);
    bool *troubled = is_asked ? ARENA_NEW(arena, bool, view->net->nodes.count) : NULL;

    for (size_t i = 0; troubled && i < view->issues->issues.count; i++) {
        const struct check_issue *issue = &view->issues->issues.items[i];
        const net_nodes nodes = is_of_sort(&view->filter, issue)
                                    ? check_nodes_of(view->net, issue, arena)
                                    : (net_nodes){0};

        for (size_t j = 0; j < nodes.count; j++)
            troubled[nodes.items[j]->index] = true;
    }
    return troubled;
}

static bool is_in_system(const struct sieve *sieve, const struct net_node *node)
{
    const net_nodes systems = sieve->systems ? net_systems_of(node, sieve->arena) : (net_nodes){0};

    for (size_t i = 0; i < systems.count; i++) {
        if (sieve->systems[systems.items[i]->index])
            return true;
    }
    return !sieve->systems;
}

/* The criteria that hold for an element and its ports alike. */
static bool is_in_scope(const struct sieve *sieve, const struct net_node *node)
{
    const struct net *net = sieve->view->net;
    const char *class = sieve->view->filter.values[REPORT_BY_CLASS];
    const struct net_node *storey = sieve->storeys ? net_storey_of(node) : NULL;

    if (sieve->storeys && (!storey || !sieve->storeys[storey->index]))
        return false;
    if (!class || (sieve->class != IFC_UNKNOWN &&
                   ifc_is_a(net->model->schema, node->record.class, sieve->class)))
        return true;
    const char *what = net_what(net, node, sieve->arena);
    const char *wanted = class + (ascii_starts_with(class, "Ifc") ? strlen("Ifc") : 0);
    return sieve->class != IFC_UNKNOWN ? ascii_equal(what, wanted)
                                       : strstr(ascii_lowered(sieve->arena, what),
                                                ascii_lowered(sieve->arena, wanted)) != NULL;
}

/* The criteria that an element may also meet through one of its ports. */
static bool meets(const struct sieve *sieve, const struct net_node *node)
{
    const struct report_view *view = sieve->view;
    const struct report_filter *filter = &view->filter;
    const size_t element = node->element ? node->element->index : node->index;

    if (view->matches && (view->matches[node->index] | view->matches[element]) != all_words(filter))
        return false;
    if (filter->values[REPORT_BY_FLOW] &&
        (node->role != NET_PORT ||
         !net_flows_match(node->flow, net_flow_opposite((enum net_flow)filter->flow))))
        return false;
    if (filter->values[REPORT_BY_KIND] && (int)net_kind_of(node) != filter->kind)
        return false;
    return (!sieve->troubled || sieve->troubled[node->index] || sieve->troubled[element]) &&
           is_in_system(sieve, node);
}

/* `node` is an element or an orphan port. */
static void sift(const struct sieve *sieve, const struct net_node *node)
{
    bool *passes = sieve->view->passes;

    if (!is_in_scope(sieve, node))
        return;
    passes[node->index] = meets(sieve, node);
    for (size_t i = 0; i < node->ports.count; i++) {
        const struct net_node *port = node->ports.items[i];

        passes[port->index] = meets(sieve, port);
        passes[node->index] |= passes[port->index];
    }
}

static bool asks_of_members(const struct report_filter *filter)
{
    return filter->within || filter->values[REPORT_BY_CLASS] || filter->values[REPORT_BY_STOREY] ||
           filter->values[REPORT_BY_FLOW] || filter->values[REPORT_BY_KIND];
}

/* A system passes by its own name and issues, or through a member. */
static bool system_passes(const struct sieve *sieve, const struct net_node *system)
{
    const struct report_view *view = sieve->view;
    const bool is_named =
        !view->matches || view->matches[system->index] == all_words(&view->filter);

    if (sieve->systems && !sieve->systems[system->index])
        return false;
    if (is_named && !asks_of_members(&view->filter) &&
        (!sieve->troubled || sieve->troubled[system->index]))
        return true;
    const net_nodes members = net_headed_by(system, NET_GROUPS, sieve->arena);
    for (size_t i = 0; i < members.count; i++) {
        if (view->passes[members.items[i]->index])
            return true;
    }
    return false;
}

static bool asks_of_nodes(const struct report_filter *filter)
{
    return asks_of_members(filter) || filter->words.count > 0 || filter->values[REPORT_BY_SYSTEM];
}

/* A port that has an element is sifted with it. */
static void sift_if_whole(const struct sieve *sieve, const struct net_node *node,
                          struct arena *arena)
{
    if (node && (node->role == NET_ELEMENT || (node->role == NET_PORT && !node->element)))
        sift(sieve, node);
    arena_recycle(sieve->arena, arena);
}

static void sift_all(const struct sieve *sieve, struct arena *arena)
{
    const struct net *net = sieve->view->net;
    const step_id_array *within = sieve->view->filter.within;

    for (size_t i = 0; within && i < within->count; i++)
        sift_if_whole(sieve, net_node_of(net, within->items[i]), arena);
    for (size_t i = 0; !within && i < net->nodes.count; i++)
        sift_if_whole(sieve, net->nodes.items[i], arena);
    for (size_t i = 0; i < net->nodes.count; i++) {
        if (net->nodes.items[i]->role == NET_SYSTEM)
            sieve->view->passes[i] = system_passes(sieve, net->nodes.items[i]);
    }
}

struct report_view report_view_of(const struct net *net, const struct check_result *issues,
                                  const struct report_filter *filter, struct arena *arena)
{
    static const struct report_filter none;
    struct report_view view = {.net = net, .issues = issues, .filter = filter ? *filter : none};
    const char *const *values = view.filter.values;
    struct arena scratch = {0};

    view.asks_for_issues = view.filter.rule || values[REPORT_BY_SEVERITY];
    if (!asks_of_nodes(&view.filter) && !view.asks_for_issues)
        return view;
    view.passes = ARENA_NEW(arena, bool, net->nodes.count);
    view.matches =
        view.filter.words.count > 0 ? ARENA_NEW(arena, uint32_t, net->nodes.count) : NULL;
    if (view.matches)
        parallel_for(net->model->file->threads, net->nodes.count, arena, match_words, &view);

    const struct sieve sieve = {
        .view = &view,
        .arena = &scratch,
        .class = ifc_class_named(text_or(values[REPORT_BY_CLASS], "")),
        .systems = mark_named(net, true, values[REPORT_BY_SYSTEM], arena),
        .storeys = mark_named(net, false, values[REPORT_BY_STOREY], arena),
        .troubled = mark_troubled(&view, arena),
    };
    if (view.passes)
        sift_all(&sieve, arena);
    arena_finish(&scratch, arena);
    return view;
}

/* A filter of words alone also finds a relation by its own name. */
static bool names_relation(const struct report_view *view, const struct net_relation *relation,
                           struct arena *arena)
{
    for (size_t i = 0; i < REPORT_CRITERION_COUNT; i++) {
        if (view->filter.values[i])
            return false;
    }
    return view->matches && !view->filter.within &&
           words_in_record(view, relation->record.id, arena) == all_words(&view->filter);
}

bool report_shows_connection(const struct report_view *view,
                             const struct net_connection *connection, struct arena *arena)
{
    return report_shows(view, connection->near) || report_shows(view, connection->far) ||
           names_relation(view, connection->relations.items[0], arena);
}

bool report_shows_link(const struct report_view *view, const struct net_relation *link,
                       struct arena *arena)
{
    return report_shows(view, link->head) || report_shows(view, link->members[0]) ||
           names_relation(view, link, arena);
}

bool report_shows_issue(const struct report_view *view, const struct check_issue *issue,
                        struct arena *arena)
{
    const struct report_filter *filter = &view->filter;

    if (!is_of_sort(filter, issue) || !asks_of_nodes(filter))
        return is_of_sort(filter, issue);
    const net_nodes nodes = check_nodes_of(view->net, issue, arena);
    for (size_t i = 0; i < nodes.count; i++) {
        if (report_shows(view, nodes.items[i]))
            return true;
    }
    return filter->words.count > 0 && !asks_of_members(filter) &&
           !filter->values[REPORT_BY_SYSTEM] &&
           words_in_text(filter, issue->rule->code) == all_words(filter);
}
