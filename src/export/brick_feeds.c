#include "export/brick_feeds.h"

#include "base/interrupt.h"
#include "base/progress.h"
#include "flow/dependence.h"
#include "flow/reach.h"
#include "net/query.h"

/* A run is part of a main where more than this many pieces lie next to it on both sides. */
enum { MANY = 64 };

/*
 * The equipment that lies next to a run, by vertex. A list is whole until it passes MANY, and then
 * grows no more. So no run is walked more often than that, however many pieces it serves.
 */
struct run {
    flow_vertex_array before;
    flow_vertex_array after;
    flow_vertex_array surely_after;
    const struct net_node *main; /* the element that stands for the main that it is part of */
    bool is_run;
};

struct survey {
    const struct flow_dependence *dependence;
    struct flow_circuits *circuits;
    struct run *runs; /* by vertex */
    struct export_feeds *feeds;
    struct arena *arena;
    struct arena scratch;
};

bool export_is_instrument(const struct net_node *element)
{
    return net_acts_as(element, IFC_DistributionControlElement, IFC_DistributionControlElementType);
}

static flow_vertex_array *list_of(struct run *run, enum flow_way way, bool only_sure)
{
    if (way == FLOW_DOWN)
        return &run->before;
    return only_sure ? &run->surely_after : &run->after;
}

static void enqueue_neighbours(struct survey *survey, flow_vertex_array *queue, uint32_t place,
                               enum flow_way way, bool only_sure)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);

    for (size_t i = 0; i < vertex->edge_count; i++) {
        const enum flow_way goes = flow_way_taken(survey->dependence, &vertex->edges[i]);

        if ((goes == way || (!only_sure && (goes == FLOW_EITHER || way == FLOW_EITHER))) &&
            !flow_joint_parts_media(survey->circuits, survey->dependence->facts, place,
                                    vertex->edges[i].to))
            flow_enqueue(survey->circuits, queue, vertex->edges[i].to, &survey->scratch);
    }
}

/* Enters a piece of equipment in the lists of the runs that lie that way from it. */
static void announce(struct survey *survey, uint32_t piece, enum flow_way way, bool only_sure)
{
    flow_vertex_array queue = {0};

    flow_start_walk(survey->circuits);
    enqueue_neighbours(survey, &queue, piece, way, only_sure);
    for (size_t i = 0; i < queue.count; i++) {
        struct run *run = &survey->runs[queue.items[i]];
        flow_vertex_array *list = list_of(run, way, only_sure);

        if (run->is_run && list->count <= MANY) {
            ARRAY_PUSH(survey->arena, list, piece);
            enqueue_neighbours(survey, &queue, queue.items[i], way, only_sure);
        }
    }
    arena_recycle(&survey->scratch, survey->arena);
}

static bool is_crowded(const struct run *run)
{
    return run->before.count > MANY && run->after.count > MANY;
}

/* Marks the crowded runs that are joined to this one as one main, and gives them. */
static flow_vertex_array mark_main(struct survey *survey, uint32_t first)
{
    flow_vertex_array queue = {0};
    flow_vertex_array parts = {0};

    flow_start_walk(survey->circuits);
    flow_enqueue(survey->circuits, &queue, first, &survey->scratch);
    for (size_t i = 0; i < queue.count; i++) {
        if (!is_crowded(&survey->runs[queue.items[i]]))
            continue;
        survey->runs[queue.items[i]].main = flow_vertex(survey->circuits, first)->element;
        ARRAY_PUSH(survey->arena, &parts, queue.items[i]);
        enqueue_neighbours(survey, &queue, queue.items[i], FLOW_EITHER, false);
    }
    return parts;
}

static net_nodes next_after(struct survey *survey, const struct net_node *element,
                            const flow_vertex_array *starts, bool only_sure)
{
    flow_vertex_array queue = {0};
    net_nodes next = {0};

    flow_start_walk(survey->circuits);
    for (size_t i = 0; i < starts->count; i++)
        flow_enqueue(survey->circuits, &queue, starts->items[i], &survey->scratch);
    for (size_t i = 0; i < queue.count; i++) {
        struct run *run = &survey->runs[queue.items[i]];
        const flow_vertex_array *known = list_of(run, FLOW_UP, only_sure);
        const struct net_node *piece =
            run->is_run ? run->main : flow_vertex(survey->circuits, queue.items[i])->element;

        if (i < starts->count || (!piece && run->after.count > MANY)) {
            enqueue_neighbours(survey, &queue, queue.items[i], FLOW_DOWN, only_sure);
        } else if (!piece) {
            for (size_t j = 0; j < known->count; j++)
                flow_enqueue(survey->circuits, &queue, known->items[j], &survey->scratch);
        } else if (piece != element) {
            ARRAY_PUSH(survey->arena, &next, piece);
            survey->feeds[piece->index].is_fed = true;
        }
    }
    net_nodes_tidy(&next);
    return next;
}

static void follow(struct survey *survey, const struct net_node *element,
                   const flow_vertex_array *starts)
{
    survey->feeds[element->index].next = next_after(survey, element, starts, false);
    survey->feeds[element->index].sure = next_after(survey, element, starts, true);
    arena_recycle(&survey->scratch, survey->arena);
}

static void survey_runs(struct survey *survey)
{
    const size_t count = survey->circuits->vertices.count;
    ARRAY(flow_vertex_array) mains = {0};

    for (uint32_t i = 0; i < count; i++) {
        const struct flow_vertex *vertex = flow_vertex(survey->circuits, i);

        survey->runs[i].is_run =
            vertex->role == MEASURE_RUN || export_is_instrument(vertex->element);
    }
    for (uint32_t i = 0; i < count && !interrupt_pending(); i++) {
        if (survey->runs[i].is_run)
            continue;
        announce(survey, i, FLOW_DOWN, false);
        announce(survey, i, FLOW_UP, false);
        announce(survey, i, FLOW_UP, true);
        progress_note(i, count);
    }
    for (uint32_t i = 0; i < count && !survey->scratch.failed; i++) {
        if (is_crowded(&survey->runs[i]) && !survey->runs[i].main)
            ARRAY_PUSH(survey->arena, &mains, mark_main(survey, i));
    }
    for (size_t i = 0; i < mains.count && mains.items[i].count > 0; i++) {
        const struct net_node *element = survey->runs[mains.items[i].items[0]].main;

        survey->feeds[element->index].is_main = true;
        follow(survey, element, &mains.items[i]);
    }
}

const struct export_feeds *export_feeds_of(const struct net *net, struct arena *arena)
{
    const net_nodes elements = net_all(net, NET_ELEMENT, arena);
    struct survey survey = {.dependence = flow_dependence_of(net, arena),
                            .circuits = flow_circuits_of(net, arena),
                            .feeds = ARENA_NEW(arena, struct export_feeds, net->nodes.count),
                            .arena = arena};

    if (survey.dependence && survey.circuits)
        survey.runs = ARENA_NEW(arena, struct run, survey.circuits->vertices.count);
    if (!survey.runs || !survey.feeds)
        return NULL;
    survey_runs(&survey);
    for (size_t i = 0; i < elements.count && !interrupt_pending(); i++) {
        const struct net_node *element = elements.items[i];

        if (measure_role_of(element) == MEASURE_RUN || export_is_instrument(element))
            continue;
        const flow_vertex_array starts =
            flow_vertices_of(survey.circuits, element, &survey.scratch);
        follow(&survey, element, &starts);
    }
    arena_finish(&survey.scratch, arena);
    return survey.feeds;
}
