#include "check/check.h"

#include "base/interrupt.h"
#include "base/parallel.h"
#include "check/waivers.h"
#include "net/flow.h"
#include "net/prefetch.h"
#include "net/project.h"

#include <string.h>

enum { MOST_SHARES = 24, WORTH_THREADS = 10000, MOST_MISFITS = 8 };

struct run {
    struct check_scope scope;
    enum check_severity mildest; /* the rules below this are not run */
    check_issue_array found[CHECK_RULE_COUNT];
};

/* The places in the table of the rules that have one sort of test. */
struct rule_set {
    size_t places[CHECK_RULE_COUNT];
    size_t count;
};

static int compare_faults(const void *a, const void *b)
{
    const struct ifc_fault *first = *(const struct ifc_fault *const *)a;
    const struct ifc_fault *second = *(const struct ifc_fault *const *)b;

    if (first->kind != second->kind)
        return COMPARE(first->kind, second->kind);
    return first->subject != second->subject ? COMPARE(first->subject, second->subject)
                                             : strcmp(first->cause, second->cause);
}

static void add_faults(struct check_scope *scope, const struct net_record *record)
{
    for (const struct net_fault *entry = record->faults; entry; entry = entry->next)
        ARRAY_PUSH(scope->arena, &scope->faults, &entry->fault);
}

/* Whether damage to a relation that names no network record still loses a storey, room or type. */
static bool is_about_support(const struct net_relation *relation)
{
    if (relation->record.is_gone)
        return false;
    if (relation->member_count == 0)
        return net_is_support(relation->head);
    return relation->record.class == IFC_RelAggregates &&
           (net_is_support(relation->head) || net_is_support(relation->members[0]));
}

/* Outside the network only what loses information counts, and not a GlobalId or owner history. */
static void add_damage(struct check_scope *scope, const struct net_record *record)
{
    for (const struct net_fault *entry = record->faults; entry; entry = entry->next) {
        if (entry->fault.kind == IFC_UNDECODABLE || entry->fault.kind == IFC_BROKEN_REFERENCE)
            ARRAY_PUSH(scope->arena, &scope->faults, &entry->fault);
    }
}

static void gather_relations(struct check_scope *scope)
{
    for (size_t i = 0; i < scope->net->relations.count; i++) {
        const struct net_relation *relation = scope->net->relations.items[i];

        if (net_is_link(relation))
            ARRAY_PUSH(scope->arena, &scope->links, relation);
        if (relation->bond == NET_SELF_JOINS && !relation->record.is_gone)
            ARRAY_PUSH(scope->arena, &scope->self_joints, relation);
        if ((relation->record.faults || relation->psets) &&
            net_is_network_record(&relation->record)) {
            add_faults(scope, &relation->record);
            for (const struct net_pset *pset = relation->psets; pset; pset = pset->next)
                add_faults(scope, &pset->set);
        } else if (relation->record.faults && is_about_support(relation)) {
            add_damage(scope, &relation->record);
        }
    }
}

/* Many products may share one broken placement. */
static void tidy_faults(struct check_scope *scope)
{
    size_t kept = 0;

    ARRAY_SORT(&scope->faults, compare_faults);
    for (size_t i = 0; i < scope->faults.count; i++) {
        const struct ifc_fault *fault = scope->faults.items[i];

        if (kept == 0 || scope->faults.items[kept - 1]->kind != fault->kind ||
            scope->faults.items[kept - 1]->subject != fault->subject)
            scope->faults.items[kept++] = fault;
    }
    scope->faults.count = kept;
}

static void mark_wholes(struct check_scope *scope, const struct net_node *part)
{
    for (const struct net_node *whole = net_assembly_of(part);
         whole && !scope->has_ported_part[whole->index]; whole = net_assembly_of(whole))
        scope->has_ported_part[whole->index] = true;
}

/* Whether all that meets at the spot is of different files, and could not be joined in one. */
static bool is_misfit(const net_nodes *spot)
{
    if (spot->count > MOST_MISFITS)
        return false;
    for (size_t i = 0; i < spot->count; i++) {
        for (size_t j = 0; j < i; j++) {
            const struct net_node *a = spot->items[j];
            const struct net_node *b = spot->items[i];

            if (a->element != b->element &&
                (net_share_file(a, b) || !a->element || !b->element || net_ports_suit(a, b)))
                return false;
        }
    }
    return true;
}

static void add_misfits(struct check_scope *scope, const net_nodes *spot)
{
    for (size_t i = 0; i < spot->count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (spot->items[i]->element != spot->items[j]->element)
                ARRAY_PUSH(scope->arena, &scope->misfits,
                           (struct net_connection){spot->items[j], spot->items[i], {0}});
        }
    }
}

static void find_spots(struct check_scope *scope)
{
    const net_groups spots = net_spots(&scope->open_ports, scope->tolerance, scope->arena);

    for (size_t i = 0; i < spots.count; i++) {
        const net_nodes *spot = &spots.items[i];

        for (size_t j = 0; j < spot->count; j++)
            scope->is_in_spot[spot->items[j]->index] = true;
        if (is_misfit(spot))
            add_misfits(scope, spot);
        else
            ARRAY_PUSH(scope->arena, &scope->spots, *spot);
    }
}

static bool prepare(struct check_scope *scope)
{
    const struct net *net = scope->net;

    scope->is_in_spot = ARENA_NEW(scope->arena, bool, net->nodes.count);
    scope->has_ported_part = ARENA_NEW(scope->arena, bool, net->nodes.count);
    if (!scope->is_in_spot || !scope->has_ported_part)
        return false;
    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (i + NET_LOOKAHEAD < net->nodes.count)
            net_prefetch_node(net->nodes.items[i + NET_LOOKAHEAD]);
        if (net_is_open(node) && !net_is_wireless(node))
            ARRAY_PUSH(scope->arena, &scope->open_ports, node);
        else if (node->category == NET_SYSTEM)
            ARRAY_PUSH(scope->arena, &scope->systems, node);
        else if (node->category == NET_ELEMENT)
            ARRAY_PUSH(scope->arena, &scope->elements, node);
        else if (node->category == NET_PORT &&
                 net_bonds(node, NET_JOINS).count > node->partner_count)
            ARRAY_PUSH(scope->arena, &scope->rejoined, node);
        if (node->category == NET_ELEMENT && node->ports.count > 0)
            mark_wholes(scope, node);
        if (node->record.faults && net_is_network_record(&node->record))
            add_faults(scope, &node->record);
        else if (node->record.faults && net_is_support(node))
            add_damage(scope, &node->record);
    }
    for (const struct net_file *file = net->files; file < net->files + net->file_count; file++) {
        for (size_t i = 0; i < file->units.faults.count; i++)
            ARRAY_PUSH(scope->arena, &scope->faults, &file->units.faults.items[i]);
    }
    gather_relations(scope);
    tidy_faults(scope);
    find_spots(scope);
    return !scope->arena->failed;
}

static struct check_scope *scope_for(struct run *run, size_t place)
{
    run->scope.rule = check_rules[place];
    run->scope.found = &run->found[place];
    return &run->scope;
}

static void test_node(struct run *run, const struct rule_set *rules, const struct net_node *node)
{
    for (size_t i = 0; i < rules->count; i++) {
        const struct check_rule *rule = check_rules[rules->places[i]];

        if (node->category == NET_PORT ? rule->port(&run->scope, node)
                                       : rule->element(&run->scope, node))
            check_report(scope_for(run, rules->places[i]), &node->record.id, 1, NULL);
    }
}

static void test_connections(struct run *run, const struct rule_set *rules,
                             const struct net_node *port)
{
    struct net_connections connections = net_connections_of(port);

    for (struct net_connection connection; net_next_connection(&connections, &connection);) {
        const step_id ports[] = {port->record.id, connection.far->record.id};

        for (size_t i = 0; ports[0] < ports[1] && i < rules->count; i++) {
            if (check_rules[rules->places[i]]->connection(&run->scope, &connection))
                check_report(scope_for(run, rules->places[i]), ports, COUNT_OF(ports), NULL);
        }
    }
}

/* One pass over a share of the nodes serves every rule that tests one at a time. */
static void test_share(struct run *run, size_t share, size_t share_count)
{
    const struct net *net = run->scope.net;
    struct rule_set ports = {0};
    struct rule_set elements = {0};
    struct rule_set connections = {0};

    for (size_t place = 0; place < CHECK_RULE_COUNT; place++) {
        if (check_rules[place]->severity > run->mildest)
            continue;
        if (check_rules[place]->port)
            ports.places[ports.count++] = place;
        if (check_rules[place]->element)
            elements.places[elements.count++] = place;
        if (check_rules[place]->connection)
            connections.places[connections.count++] = place;
        /* One thread builds the circuits, first of all; any other that needed them would wait. */
        if (check_rules[place]->model &&
            share == (check_rules[place]->walks_circuits ? 0 : place % share_count))
            check_rules[place]->model(scope_for(run, place));
    }
    const size_t end = net->nodes.count * (share + 1) / share_count;
    for (size_t i = net->nodes.count * share / share_count; i < end; i++) {
        const struct net_node *node = net->nodes.items[i];

        net_prefetch_ahead(net->nodes.items + i, end - i);
        net_prefetch_properties(net->nodes.items + i, end - i);
        if (node->category == NET_ELEMENT) {
            test_node(run, &elements, node);
        } else if (node->category == NET_PORT) {
            test_node(run, &ports, node);
            test_connections(run, &connections, node);
        }
    }
}

/* Each share is run with an arena and lists of its own, so that threads write nothing in common. */
struct shares {
    size_t count;
    struct run runs[MOST_SHARES];
    struct arena arenas[MOST_SHARES];
};

static void run_share(void *context, size_t share)
{
    struct shares *shares = context;
    struct arena arena = {0};

    shares->runs[share].scope.arena = &arena;
    test_share(&shares->runs[share], share, shares->count);
    shares->runs[share].scope.arena = NULL;
    shares->arenas[share] = arena;
}

static void test_all(struct run *run)
{
    const struct net *net = run->scope.net;
    struct shares shares = {.count = net->nodes.count > WORTH_THREADS ? MOST_SHARES : 1};

    for (size_t share = 0; share < shares.count; share++)
        shares.runs[share] = *run;
    parallel_run(net->threads, shares.count, run_share, &shares);
    for (size_t share = 0; share < shares.count; share++) {
        for (size_t place = 0; place < CHECK_RULE_COUNT; place++) {
            const check_issue_array *found = &shares.runs[share].found[place];

            for (size_t i = 0; i < found->count; i++)
                ARRAY_PUSH(run->scope.arena, &run->found[place], found->items[i]);
        }
        arena_adopt(run->scope.arena, &shares.arenas[share]);
    }
}

static int compare_issues(const void *a, const void *b)
{
    const struct check_issue *first = a;
    const struct check_issue *second = b;

    for (size_t i = 0; i < first->subject_count && i < second->subject_count; i++) {
        if (first->subjects[i] != second->subjects[i])
            return COMPARE(first->subjects[i], second->subjects[i]);
    }
    return COMPARE(first->subject_count, second->subject_count);
}

static void mark(struct check_result *result, const struct net_node *node,
                 enum check_severity severity)
{
    if (node && check_worst(result, node) > severity)
        result->marks[node->index] = (uint8_t)(CHECK_SEVERITY_COUNT - severity);
}

static void keep(struct check_result *result, const struct net *net,
                 const struct check_issue *issue, struct arena *scratch)
{
    const enum check_severity severity = issue->rule->severity;

    ARRAY_PUSH(&result->arena, &result->issues, *issue);
    result->counts[severity]++;
    if (severity == CHECK_NOTE)
        return;
    const net_nodes nodes = check_nodes_of(net, issue, scratch);
    for (size_t i = 0; i < nodes.count; i++) {
        mark(result, nodes.items[i], severity);
        mark(result, nodes.items[i]->element, severity);
    }
    arena_recycle(scratch, &result->arena);
}

/* A user's rule is run only now, and alone, since filters keep what they read in a shared cache. */
static check_issue_array issues_of(struct run *run, size_t place)
{
    check_issue_array found = {0};

    if (place < CHECK_RULE_COUNT)
        return run->found[place];
    struct check_scope scope = run->scope;
    scope.rule = check_rule_at(scope.net, place);
    scope.found = &found;
    scope.rule->model(&scope);
    return found;
}

/* Lists the issues of one rule, but for those that are waived. */
static void sift(struct check_result *result, const struct net *net, check_issue_array found,
                 struct arena *scratch)
{
    ARRAY_SORT(&found, compare_issues);
    for (size_t i = 0; i < found.count; i++) {
        if (check_is_waived(&result->waived_subjects, &found.items[i]))
            ARRAY_PUSH(&result->arena, &result->hidden, found.items[i]);
        else
            keep(result, net, &found.items[i], scratch);
    }
}

/* `result` must be empty. */
static bool run_rules(struct check_result *result, const struct net *net, double tolerance,
                      const struct check_waiver *waivers, enum check_severity mildest)
{
    struct run run = {.scope = {.net = net, .tolerance = tolerance, .arena = &result->arena},
                      .mildest = mildest};
    struct arena scratch = {0};

    result->marks = ARENA_NEW(&result->arena, uint8_t, net->nodes.count);
    if (!result->marks || !prepare(&run.scope))
        return false;
    test_all(&run);

    result->waivers = result->applied_waivers = waivers;
    check_add_waived_subjects(&result->waived_subjects, waivers, NULL, net, &result->arena);
    for (enum check_severity severity = 0; severity <= mildest; severity++) {
        for (size_t place = 0; check_rule_at(net, place); place++) {
            if (check_rule_at(net, place)->severity == severity)
                sift(result, net, issues_of(&run, place), &scratch);
        }
    }
    arena_finish(&scratch, &result->arena);
    result->waived = result->hidden.count;

    /* Ctrl-C stops a filter short. */
    const bool is_cut = net->user_rules && interrupt_pending();
    result->revision = result->arena.failed || is_cut ? 0 : net->revision;
    result->tolerance = tolerance;
    return !result->arena.failed;
}

bool check_update(struct check_result *result, const struct net *net, double tolerance,
                  const struct check_waiver *waivers)
{
    if (net->arena.failed)
        return false;
    if (result->revision == net->revision && result->tolerance == tolerance &&
        result->applied_waivers == waivers)
        return true;
    check_free(result);
    return run_rules(result, net, tolerance, waivers, CHECK_NOTE);
}

bool check_count_faults(const struct net *net, double tolerance, const struct check_waiver *waivers,
                        size_t counts[CHECK_SEVERITY_COUNT])
{
    struct check_result result = {0};
    const bool is_done =
        !net->arena.failed && run_rules(&result, net, tolerance, waivers, CHECK_WARNING);

    memcpy(counts, result.counts, sizeof result.counts);
    check_free(&result);
    return is_done;
}

void check_free(struct check_result *result)
{
    arena_free(&result->arena);
    *result = (struct check_result){0};
}
