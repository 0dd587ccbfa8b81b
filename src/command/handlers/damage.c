/* Making an exercise of a sound model. */
#include "command/handlers.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/words.h"
#include "repair/damage.h"

static bool read_kinds(struct command_call *call, struct repair_damage *request)
{
    const char *given = command_value(call, "faults");
    const string_array names = given ? words_split_at(call->arena, given, ',') : (string_array){0};

    if (given && !*given)
        return command_keyword(call, given, repair_fault_names, REPAIR_FAULT_COUNT) >= 0;
    for (size_t i = 0; i < REPAIR_FAULT_COUNT; i++)
        request->is_wanted[i] = !given;
    for (size_t i = 0; i < names.count; i++) {
        const int kind =
            command_keyword(call, names.items[i], repair_fault_names, REPAIR_FAULT_COUNT);

        if (kind < 0)
            return false;
        request->is_wanted[kind] = true;
    }
    return true;
}

static bool read_request(struct command_call *call, struct repair_damage *request)
{
    const char *count = command_argument(call, 0);
    const char *seed = command_value(call, "seed");

    if (!number_parse_whole(count, &request->count) || request->count == 0)
        return FAIL(call->error, "'%s' is no number of faults; give a whole number from 1", count);
    if (seed && !number_parse_whole(seed, &request->seed))
        return FAIL(call->error, "'%s' is no seed; give a whole number of at most 18 digits", seed);
    return read_kinds(call, request);
}

static bool refuse_count(const struct command_call *call, size_t room)
{
    if (room > 0)
        return FAIL(call->error,
                    "with this seed the model has room for only %s, as no two may share an "
                    "element; ask for fewer, or take a larger model",
                    number_counted(call->arena, room, "such fault"));
    return FAIL(call->error,
                "the model has no place for such a fault. One needs a joint between elements with "
                "no error or warning, and ports that touch, shapes that meet or flows to show how "
                "it was; 'repair' may give it those");
}

/* Not by repair_apply, which refuses to spoil the flows of a joint. */
static bool plant(struct command_call *call)
{
    struct edit_outcome outcome;

    for (size_t i = 0; i < call->plan.edits.count; i++) {
        if (!edit_apply(&call->document->editor, &call->plan.edits.items[i], call->arena, &outcome,
                        call->error))
            return false;
    }
    return true;
}

/* The rows of the plan are the teacher's answer key. */
static void tell(struct command_call *call, const struct repair_damage *request,
                 const size_t planted[REPAIR_FAULT_COUNT])
{
    struct buffer mix = {.arena = call->arena};

    for (size_t i = 0; i < call->plan.rows.count; i++)
        ARRAY_PUSH(call->arena, &call->edit.summaries,
                   arena_format(call->arena, "%s: %s", call->plan.rows.items[i].action,
                                call->plan.rows.items[i].reason));
    for (size_t i = 0; i < REPAIR_FAULT_COUNT; i++) {
        if (request->is_wanted[i])
            buffer_add_item(&mix, ", ",
                            arena_format(call->arena, "%s %zu", repair_fault_names[i], planted[i]));
    }
    ARRAY_PUSH(call->arena, &call->edit.summaries,
               arena_format(call->arena, "%s with seed=%" PRIu64 ": %s",
                            number_counted(call->arena, call->plan.rows.count, "fault"),
                            request->seed, buffer_text(&mix)));
}

static bool run_damage(struct command_call *call)
{
    struct repair_damage request = {.seed = 1, .tolerance = call->document->tolerance};
    size_t planted[REPAIR_FAULT_COUNT] = {0};
    struct repair_plan *plan = &call->plan;

    if (call->net->file_count > 1)
        return FAIL(call->error, "an exercise is one file; open only the model to damage");
    const struct check_result *issues = read_request(call, &request) ? command_issues(call) : NULL;
    if (!issues)
        return false;
    const size_t own_faults = issues->counts[CHECK_ERROR] + issues->counts[CHECK_WARNING];

    repair_plan_damage(plan, call->net, issues, &request, planted);
    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    if (interrupt_pending())
        return FAIL_INTERRUPTED(call->error);
    if (plan->rows.count < request.count)
        return refuse_count(call, plan->rows.count);
    if (!plant(call))
        return false;
    tell(call, &request, planted);
    if (own_faults > 0)
        report_note(call->report,
                    "the model had %s already, and 'mark' takes a joint or flow that is "
                    "changed there for harm. 'repair' the model first, and 'waive' what is meant",
                    number_counted(call->arena, own_faults, "issue"));
    return true;
}

const struct command command_damage = {
    .name = "damage",
    .usage = "COUNT [seed=N] [faults=KIND,...]",
    .group = COMMAND_TEACH,
    .traits = COMMAND_EDITS,
    .run = run_damage,
    .summary = "plant faults in a sound model, as an exercise",
    .details =
        "KIND is joint (a joint is lost), flow (a flow is turned), port (a port is lost) or "
        "partner (two joints trade partners). The kinds take turns, so exercises of one size have "
        "the same mix wherever the model has room. The same model and seed give the same faults; "
        "the seed is 1 unless it is given. Each fault shows as an error or a warning, and can be "
        "mended from what is left. No two share an element, and none is put on an element that has "
        "an error or a warning. It prints the answer key. The model must be one file.",
};
