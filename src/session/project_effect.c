#include "session/project_effect.h"

#include "base/ascii.h"
#include "base/interrupt.h"
#include "net/cache.h"
#include "net/label.h"
#include "query/choose.h"
#include "query/columns.h"
#include "query/criteria.h"
#include "query/rows.h"

/* One line that is taking effect. */
struct step {
    struct project_effect *effect;
    const struct project_line *line;
    const struct net *net;
    bool is_on_trial;
    struct arena *arena;
    string_array notes;
    struct error error;
};

/*
 * A project's file serves many models, and one of them may well lack a SET.NAME. Any other unknown
 * name is more likely a slip, and so is one in a command, which is meant for this very model.
 */
static bool may_lack(const struct step *step, const char *column)
{
    return step->line->number > 0 && strchr(column, '.');
}

static bool find_column(struct step *step, enum query_table table, const char *name)
{
    const struct query_view view = {.net = step->net};
    const enum query_table tables[] = {table, QUERY_ELEMENTS, QUERY_PORTS};
    const size_t count = step->line->verb == PROJECT_READ ? 1 : COUNT_OF(tables);

    if (query_column_find(&view, tables, count, name, step->arena, &(struct query_column){0},
                          &step->error))
        return true;
    ARRAY_PUSH(step->arena, &step->notes, arena_string(step->arena, step->error.message));
    return may_lack(step, name);
}

static bool find_rows(struct step *step, enum query_table table, const query_terms *terms,
                      query_rows *rows)
{
    struct query_view view = {.net = step->net,
                              .filter = {.terms = *terms,
                                         .may_lack_properties = true,
                                         .may_match_nothing = step->line->verb == PROJECT_RULE}};

    for (size_t i = 0; step->is_on_trial && i < terms->count; i++) {
        const struct query_term *term = &terms->items[i];

        if (term->relation != QUERY_IS_WORD && !query_criterion_named(term->column) &&
            !find_column(step, table, term->column))
            return false;
    }
    if (!query_view_apply(&view, step->arena, &step->error) ||
        !query_rows_matching(&view, table, step->arena, rows, &step->error))
        return false;
    if (step->notes.count == 0)
        step->notes = view.notes;
    return true;
}

static bool treat(struct step *step)
{
    struct measure_guide *guide = &step->effect->guide;
    query_rows rows;

    if (!find_rows(step, QUERY_ELEMENTS, &step->line->terms, &rows))
        return false;
    if (rows.count == 0 && step->notes.count == 0)
        ARRAY_PUSH(step->arena, &step->notes, "no element matches this filter");
    while (guide->treatments.count < step->net->nodes.count && !step->effect->arena.failed)
        ARRAY_PUSH(&step->effect->arena, &guide->treatments, NULL);
    for (size_t i = 0; i < rows.count && !step->effect->arena.failed; i++)
        guide->treatments.items[rows.items[i].node->index] = &step->line->treatment;
    return true;
}

/* Some values may be "n/a", which is worth a warning. Where none can be read, the line is wrong. */
static bool try_reading(struct step *step)
{
    const struct measure_reading *reading = &step->line->reading;
    const net_nodes elements = net_all(step->net, NET_ELEMENT, step->arena);
    struct arena scratch = {0};
    const char *first_fault = NULL;
    size_t read = 0;
    size_t unread = 0;
    bool exists = false;

    for (size_t i = 0; i < elements.count && !interrupt_pending(); i++) {
        struct ifc_property property;
        double value = 0;

        const bool has_value =
            measure_property(elements.items[i], reading->folded, &scratch, &property);

        exists |= property.id != 0;
        if (has_value && measure_reading_take(reading, &property, &value, &step->error))
            read += value > 0;
        else if (has_value && unread++ == 0)
            first_fault =
                arena_format(step->arena, "%s of %s cannot be read as %s: %s", reading->property,
                             net_mention(step->net, elements.items[i]->record.id, &scratch),
                             measure_readable_names[reading->column], step->error.message);
        arena_recycle(&scratch, step->arena);
    }
    arena_finish(&scratch, step->arena);
    if (unread > 0 && read == 0)
        return FAIL(&step->error, "%s", first_fault);
    if (unread > 0)
        ARRAY_PUSH(step->arena, &step->notes,
                   arena_format(step->arena, "%s. In all, %s left unread", first_fault,
                                unread > 1 ? arena_format(step->arena, "%zu values are", unread)
                                           : "1 value is"));
    else if (read == 0 && exists)
        ARRAY_PUSH(
            step->arena, &step->notes,
            arena_format(step->arena, "%s is 0 or unset for every element", reading->property));
    if (exists)
        return true;
    if (query_column_named(QUERY_ELEMENTS, reading->property))
        return FAIL(&step->error, "%s is a built-in column, and no element has such a property",
                    reading->property);
    return find_column(step, QUERY_ELEMENTS, reading->property);
}

static bool take_step(struct step *step)
{
    struct project_effect *effect = step->effect;
    const struct project_line *line = step->line;

    if (line->verb == PROJECT_TREAT)
        return treat(step);
    if (line->verb == PROJECT_READ) {
        if (step->is_on_trial && !try_reading(step))
            return false;
        ARRAY_PUSH(&effect->arena, &effect->guide.readings, &line->reading);
        return true;
    }
    if (step->is_on_trial &&
        !find_rows(step, line->rule.table, &line->rule.terms, &(query_rows){0}))
        return false;
    ARRAY_PUSH(&effect->arena, &effect->rules.rules, &line->rule.rule);
    return true;
}

/*
 * Whether a filter reads only what the records say, which no other line can change. A long
 * list of `treat type=...` lines then shares the cells that the first has read.
 */
static bool reads_only_records(const query_terms *terms)
{
    static const char *const columns[] = {"class", "type",   "name",   "guid",           "id",
                                          "tag",   "system", "storey", "predefined_type"};

    for (size_t i = 0; i < terms->count; i++) {
        if (ascii_find(terms->items[i].column, columns, COUNT_OF(columns)) < 0)
            return false;
    }
    return true;
}

/* Passes on to the trial what a line had to say, with its place in the file. */
static void report_step(struct step *step, bool is_taken, const char *path,
                        struct project_trial *trial)
{
    const size_t number = step->line->number;

    if (!is_taken) {
        error_format(trial->error, number, "%s", step->error.message);
        if (number > 0)
            error_name_file(trial->error, path);
    }
    for (size_t i = 0; is_taken && i < step->notes.count; i++)
        ARRAY_PUSH(trial->arena, &trial->warnings,
                   number > 0 ? arena_format(trial->arena, "%s:%zu: warning: %s", path, number,
                                             step->notes.items[i])
                              : arena_string(trial->arena, step->notes.items[i]));
}

/* Either the rules among the new lines, or the others. */
static bool take_steps(struct project_effect *effect, const struct project *project,
                       const struct net *net, bool takes_rules, struct project_trial *trial)
{
    bool is_taken = true;

    for (size_t i = effect->line_count; is_taken && i < project->lines.count; i++) {
        const struct project_line *line = project->lines.items[i];
        struct arena scratch = {0};

        if (takes_rules ? line->verb != PROJECT_RULE
                        : line->verb != PROJECT_TREAT && line->verb != PROJECT_READ)
            continue;
        /* A command passed when it was typed, perhaps thanks to edits that `reload` has yet to
         * replay. */
        const bool is_on_trial =
            trial && (trial->command ? line == trial->command : line->number > 0);
        struct step step = {effect, line, net, is_on_trial, .arena = &scratch};
        if (line->verb == PROJECT_TREAT && !reads_only_records(&line->terms))
            net_cache_drop_stale(net->cache);

        /* After an edit, a filter that can no longer be tested fits nothing. */
        is_taken = take_step(&step) || !is_on_trial;
        if (is_on_trial)
            report_step(&step, is_taken, project->path, trial);
        arena_finish(&scratch, &effect->arena);
    }
    net_cache_drop_stale(net->cache);
    return is_taken;
}

bool project_take_effect(struct project_effect *effect, const struct project *project,
                         struct net *net, struct project_trial *trial)
{
    if (effect->revision != net->revision) {
        arena_free(&effect->arena);
        *effect = (struct project_effect){.revision = net->revision};
    }
    if (effect->line_count == project->lines.count)
        return true;
    net->guide = &effect->guide;
    net->user_rules = &effect->rules;
    const bool is_taken = take_steps(effect, project, net, false, trial) &&
                          take_steps(effect, project, net, true, trial);
    const bool is_whole = is_taken && !effect->arena.failed && !interrupt_pending();

    /* Roles and values have changed, so the issues and the panes are stale, as after an edit. */
    net->revision++;
    effect->revision = is_whole ? net->revision : 0;
    effect->line_count = project->lines.count;
    if (!trial)
        return !effect->arena.failed;
    if (effect->arena.failed || trial->arena->failed)
        return FAIL_MEMORY(trial->error);
    return is_whole || (is_taken && FAIL_INTERRUPTED(trial->error));
}
