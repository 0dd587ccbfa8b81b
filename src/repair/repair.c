#include "repair/repair.h"

#include "base/number.h"
#include "net/project.h"
#include "repair/autoconnect.h"
#include "repair/fix.h"
#include "repair/footprint.h"
#include "repair/infer/infer.h"
#include "repair/orient.h"
#include "repair/remains.h"
#include "repair/seams.h"

enum stage { FIX, UNDOUBLE, AUTOCONNECT, INFER, ORIENT_FROM_PLANT, ORIENT, STAGE_COUNT };

/* Real models need two rounds and one attempt. The limits keep the time linear on any model. */
enum { MOST_ROUNDS = 6, MOST_ATTEMPTS = 8 };

/* What a stage could not decide when it last ran. */
struct doubts {
    size_t count;
    const char *first;
    const char *advice;
};

struct repairing {
    const struct repair_job *job;
    const struct net *net;
    struct repair_plan *plan;
    struct error *error;
    struct arena arena;
    struct edit_mark start;
    struct check_result issues;
    struct map faults_before;

    struct map barred;     /* the deeds of rows that are harmful, or were struck out */
    string_array withheld; /* why each harmful row was barred */

    /* Of the attempt under way. */
    repair_footprints footprints; /* one for each row of the plan */
    struct doubts doubts[STAGE_COUNT];
};

static bool update_issues(struct repairing *repairing)
{
    repair_find_seams(repairing->job->editor->net, repairing->job->tolerance);
    return check_update(&repairing->issues, repairing->net, repairing->job->tolerance,
                        repairing->job->editor->waivers) ||
           FAIL_MEMORY(repairing->error);
}

/* By node index, as the planners take it. */
static const bool *wanted_nodes(const struct repairing *repairing, struct arena *arena)
{
    const struct net *net = repairing->net;
    const struct map *elements = repairing->job->wanted;
    bool *wanted = elements ? ARENA_NEW(arena, bool, net->nodes.count + 1) : NULL;

    for (size_t i = 0; wanted && i < net->nodes.count; i++)
        wanted[i] = map_get(elements, net_element_or_self(net->nodes.items[i])->record.id).number;
    return wanted;
}

static void plan_from_shapes(const struct repairing *repairing, struct repair_plan *plan)
{
    const struct infer_options options = {.tolerance = repairing->job->tolerance,
                                          .wanted = wanted_nodes(repairing, plan->arena)};
    struct error refusal;

    if (net_need_unit(repairing->net, &refusal) &&
        infer_plan(plan, repairing->net, &options, &refusal))
        return;
    *plan = (struct repair_plan){.arena = plan->arena};
    repair_leave(plan, "%s", refusal.message);
}

static bool plan_stage(struct repairing *repairing, enum stage stage, struct repair_plan *plan)
{
    const double tolerance = repairing->job->tolerance;
    const struct repair_request request = {.rule = stage == UNDOUBLE ? &check_doubled_joint : NULL,
                                           .tolerance = tolerance};

    if (stage == FIX || stage == UNDOUBLE) {
        if (!update_issues(repairing))
            return false;
        (void)repair_fix(plan, repairing->net, &repairing->issues, &request);
    } else if (stage == AUTOCONNECT) {
        repair_autoconnect(plan, repairing->net, tolerance, wanted_nodes(repairing, plan->arena));
    } else if (stage == INFER) {
        plan_from_shapes(repairing, plan);
    } else {
        repair_orient(plan, repairing->net,
                      &(struct repair_orientation){.is_from_plant = stage == ORIENT_FROM_PLANT});
    }
    return !plan->arena->failed || FAIL_MEMORY(repairing->error);
}

static size_t count_in(const struct map *set, const uint64_t *keys, size_t count)
{
    size_t found = 0;

    for (size_t i = 0; i < count; i++)
        found += map_get(set, keys[i]).number != 0;
    return found;
}

static void add_deeds(struct repairing *repairing, struct map *set, size_t row)
{
    const struct repair_footprint *print = &repairing->footprints.items[row];

    for (size_t i = 0; i < print->deeds.count; i++)
        (void)map_add(&repairing->arena, set, print->deeds.items[i]);
}

static bool is_allowed(const struct repairing *repairing, const struct repair_footprint *print)
{
    const struct map *wanted = repairing->job->wanted;

    return count_in(&repairing->barred, print->deeds.items, print->deeds.count) == 0 &&
           (!wanted || count_in(wanted, print->elements.items, print->elements.count) > 0);
}

/* Makes those rows of a stage's plan that are allowed, and adds them to the whole plan. */
static bool apply_stage(struct repairing *repairing, struct repair_plan *part)
{
    struct repair_plan *plan = repairing->plan;
    struct repair_footprint *prints =
        ARENA_NEW(part->arena, struct repair_footprint, part->rows.count + 1);

    if (!prints)
        return FAIL_MEMORY(repairing->error);
    for (size_t i = 0; i < part->rows.count; i++) {
        prints[i] =
            repair_footprint_of(repairing->net, part, &part->rows.items[i], &repairing->arena);
        part->rows.items[i].is_struck = !is_allowed(repairing, &prints[i]);
    }
    if (!repair_apply(repairing->job->editor, part, repairing->error))
        return false;
    for (size_t i = 0; i < part->rows.count; i++) {
        const struct repair_row *row = &part->rows.items[i];

        if (row->is_struck)
            continue;
        plan->cause = row->cause;
        repair_add_row(plan, arena_string(plan->arena, row->action),
                       arena_string(plan->arena, row->reason));
        ARRAY_PUSH(&repairing->arena, &repairing->footprints, prints[i]);
    }
    return !(plan->arena->failed || repairing->arena.failed) || FAIL_MEMORY(repairing->error);
}

static bool run_stage(struct repairing *repairing, enum stage stage)
{
    struct arena scratch = {0};
    struct repair_plan part = {.arena = &scratch};
    const bool is_done = plan_stage(repairing, stage, &part) && apply_stage(repairing, &part);

    repairing->doubts[stage] = (struct doubts){
        part.left.count,
        part.left.count > 0 ? arena_string(&repairing->arena, part.left.items[0]) : NULL,
        part.advice ? arena_string(&repairing->arena, part.advice) : NULL};
    arena_finish(&scratch, &repairing->arena);
    return is_done;
}

/* A late stage can give an early one more to do, so they go round until all have been idle. */
static bool attempt(struct repairing *repairing)
{
    struct editor *editor = repairing->job->editor;
    size_t idle = 0;

    editor_roll_back(editor, repairing->start);
    repairing->plan->rows.count = repairing->footprints.count = 0;
    for (unsigned i = 0; idle < STAGE_COUNT && i < MOST_ROUNDS * STAGE_COUNT; i++) {
        const enum stage stage = (enum stage)(i % STAGE_COUNT);
        const struct edit_mark mark = editor_mark(editor);
        /* Shapes are slow to read and do not change, so only a doubt can bring `infer` more. */
        const bool is_spent = stage == INFER && i > INFER && repairing->doubts[INFER].count == 0;

        repair_find_seams(editor->net, repairing->job->tolerance);
        if (editor->net->arena.failed)
            return FAIL_MEMORY(repairing->error);
        if (!is_spent && !run_stage(repairing, stage))
            return false;
        idle = editor_changed_since(editor, mark) ? 0 : idle + 1;
    }
    return update_issues(repairing);
}

/* Gives how many faults the attempt has made. */
static size_t bar_harmful_rows(struct repairing *repairing)
{
    struct arena *arena = &repairing->arena;
    const repair_harms harms =
        repair_find_harm(repairing->net, &repairing->issues, &repairing->faults_before,
                         &repairing->footprints, arena);
    struct map told = {0};

    for (size_t i = 0; i < harms.count; i++) {
        const struct repair_harm *harm = &harms.items[i];

        if (!map_add(arena, &told, harm->row))
            continue;
        add_deeds(repairing, &repairing->barred, harm->row);
        ARRAY_PUSH(
            arena, &repairing->withheld,
            arena_format(
                arena,
                "1 repair that would make a fault of %s: %s. If it is right, make it by hand.",
                harm->issue->rule->code, repairing->plan->rows.items[harm->row].action));
    }
    return harms.count;
}

static void leave_rest(const struct repairing *repairing)
{
    struct repair_plan *plan = repairing->plan;
    const struct doubts *shapes = &repairing->doubts[INFER];

    plan->left.count = 0;
    repair_leave_issues(plan, repairing->net, &repairing->issues);
    if (shapes->count > 0)
        repair_leave(plan, "%s about the shapes%s %s. 'infer --dry-run' says more.",
                     number_counted(plan->arena, shapes->count, "doubt"),
                     shapes->count > 1 ? ". The first:" : ":", shapes->first);
    repair_leave_unset_flows(plan, repairing->net, repairing->doubts[ORIENT].advice);
    for (size_t i = 0; i < repairing->withheld.count; i++)
        repair_leave(plan, "%s", repairing->withheld.items[i]);
}

static bool repair_without_harm(struct repairing *repairing)
{
    for (size_t i = 0; i < MOST_ATTEMPTS; i++) {
        if (!attempt(repairing))
            return false;
        if (bar_harmful_rows(repairing) == 0) {
            leave_rest(repairing);
            return !(repairing->arena.failed || repairing->plan->arena->failed) ||
                   FAIL_MEMORY(repairing->error);
        }
    }
    return FAIL(repairing->error,
                "no set of repairs was found that makes no new fault; give a FILTER, or run 'fix', "
                "'autoconnect', 'infer' and 'orient' one by one");
}

static bool has_unseen_row(const struct repairing *repairing, const struct map *seen)
{
    for (size_t i = 0; i < repairing->footprints.count; i++) {
        const struct repair_footprint *print = &repairing->footprints.items[i];

        if (count_in(seen, print->deeds.items, print->deeds.count) < print->deeds.count)
            return true;
    }
    return false;
}

/* Without a row that was struck out, later stages may plan otherwise. The user then sees that too.
 */
static bool review(struct repairing *repairing)
{
    const struct repair_job *job = repairing->job;
    struct map seen = {0};

    while (has_unseen_row(repairing, &seen)) {
        bool has_struck = false;

        if (!job->review(job->context, repairing->plan))
            return FAIL_CANCELLED(repairing->error);
        for (size_t i = 0; i < repairing->plan->rows.count; i++) {
            const bool is_struck = repairing->plan->rows.items[i].is_struck;

            add_deeds(repairing, is_struck ? &repairing->barred : &seen, i);
            has_struck |= is_struck;
        }
        if (repairing->arena.failed)
            return FAIL_MEMORY(repairing->error);
        if (has_struck && !repair_without_harm(repairing))
            return false;
    }
    return true;
}

bool repair_all(const struct repair_job *job, struct repair_plan *plan,
                size_t before[CHECK_SEVERITY_COUNT], struct error *error)
{
    struct repairing repairing = {.job = job,
                                  .net = job->editor->net,
                                  .plan = plan,
                                  .error = error,
                                  .start = editor_mark(job->editor)};
    bool is_done = update_issues(&repairing);

    if (is_done) {
        memcpy(before, repairing.issues.counts, sizeof repairing.issues.counts);
        repairing.faults_before = repair_note_faults(&repairing.issues, &repairing.arena);
        plan->is_grouped = true;
        is_done = repair_without_harm(&repairing) && (!job->review || review(&repairing));
    }
    check_free(&repairing.issues);
    arena_finish(&repairing.arena, plan->arena);
    return is_done;
}
