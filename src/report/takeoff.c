#include "report/takeoff.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/words.h"
#include "measure/pieces.h"
#include "measure/segment.h"
#include "measure/tally.h"
#include "net/id.h"
#include "query/choose.h"
#include "query/measures.h"
#include "query/sort.h"
#include "report/table.h"

/* A take-off that is being made. */
struct tally {
    const struct query_view *view;
    struct arena *arena;
    query_rows elements;      /* group after group */
    const bool *starts_group; /* by place in `elements` */
    struct report_takeoff *takeoff;
};

static struct query_value *cell_at(const struct report_takeoff *takeoff, size_t row, size_t column)
{
    return &takeoff->cells[row * takeoff->columns.count + column];
}

static bool has_column(const query_columns *columns, size_t first, const char *key)
{
    for (size_t i = first; i < columns->count; i++) {
        if (strcmp(columns->items[i].key, key) == 0)
            return true;
    }
    return false;
}

/* A sum that is also grouped by needs a heading of its own. */
static void add_sum_column(struct report_takeoff *takeoff, struct query_column column,
                           struct arena *arena)
{
    if (has_column(&takeoff->columns, takeoff->count_column + 1, column.key))
        return;
    if (has_column(&takeoff->columns, 0, column.key))
        column.name = arena_format(arena, "total_%s", column.name);
    ARRAY_PUSH(arena, &takeoff->columns, column);
}

static void add_to(struct query_value *sum, const struct query_value *value)
{
    sum->type = value->type;
    sum->dimension = value->dimension;
    sum->number += value->number;
}

static void note(const struct tally *tally, const char *fact, const char *filter)
{
    struct report_takeoff *takeoff = tally->takeoff;

    for (size_t i = 0; fact && i < takeoff->notes.count; i++) {
        if (strcmp(takeoff->notes.items[i].fact, fact) == 0)
            return;
    }
    if (fact)
        ARRAY_PUSH(tally->arena, &takeoff->notes,
                   (struct report_takeoff_note){arena_string(tally->arena, fact), filter});
}

static const struct query_value *const *read_column(const struct tally *tally, size_t column)
{
    return query_read_column(tally->view->net, &tally->takeoff->columns.items[column],
                             &tally->elements, tally->arena);
}

static void fill_keys(const struct tally *tally, size_t column)
{
    const struct query_value *const *values = read_column(tally, column);

    for (size_t i = 0, group = 0; values && i < tally->elements.count; i++) {
        if (!tally->starts_group[i])
            continue;
        *cell_at(tally->takeoff, group++, column) = *values[i];
        note(tally, values[i]->doubt, NULL);
    }
}

static void fill_counts(const struct tally *tally)
{
    const struct query_value one = {.type = QUERY_INTEGER, .number = 1};

    for (size_t i = 0, groups = 0; i < tally->elements.count; i++) {
        if (tally->starts_group[i])
            ARRAY_PUSH(tally->arena, &tally->takeoff->firsts, tally->elements.items[i].node);
        groups += tally->starts_group[i];
        add_to(cell_at(tally->takeoff, groups - 1, tally->takeoff->count_column), &one);
        add_to(cell_at(tally->takeoff, tally->takeoff->group_count, tally->takeoff->count_column),
               &one);
    }
}

static bool is_length(const struct query_column *column)
{
    return strcmp(column->key, "length") == 0;
}

/* A core is counted with its cable. */
static bool needs_length(const struct net_node *element, struct arena *arena)
{
    return measure_is_segment(element) &&
           !(measure_whole_run_of(element, arena) && measure_is_core(element, arena));
}

/* A sum that looks whole and is not would mislead. */
static void note_missing(const struct tally *tally, const struct query_column *column,
                         const struct query_value *const *values)
{
    size_t expected = 0;
    size_t missing = 0;

    for (size_t i = 0; i < tally->elements.count; i++) {
        if (is_length(column) && !needs_length(tally->elements.items[i].node, tally->arena))
            continue;
        expected++;
        missing += query_value_is_empty(values[i]);
    }
    if (missing > 0)
        note(tally,
             arena_format(
                 tally->arena, "the sum of %s leaves out %zu of %s, for want of a value",
                 column->key, missing,
                 number_counted(tally->arena, expected, is_length(column) ? "segment" : "element")),
             words_quote(tally->arena, arena_format(tally->arena, "%s=", column->key)));
}

/* What each element adds to the sum of a column. NULL where memory runs out. */
static const double *shares_of(const struct tally *tally, const struct query_column *column,
                               const struct query_value *const *values)
{
    double *shares = ARENA_NEW(tally->arena, double, tally->elements.count + 1);
    net_nodes nodes = {0};

    for (size_t i = 0; shares && i < tally->elements.count; i++) {
        shares[i] = values[i]->number;
        ARRAY_PUSH(tally->arena, &nodes, tally->elements.items[i].node);
    }
    if (is_length(column) && !tally->arena->failed)
        measure_tally_once(&(struct measure_tally){0}, &nodes, shares, tally->arena);
    return shares;
}

static bool fill_sums(const struct tally *tally, size_t column, struct error *error)
{
    const struct query_column *summed = &tally->takeoff->columns.items[column];
    const struct query_value *const *values = read_column(tally, column);
    struct query_value *total = cell_at(tally->takeoff, tally->takeoff->group_count, column);
    const double *shares = values ? shares_of(tally, summed, values) : NULL;

    for (size_t i = 0, groups = 0; shares && i < tally->elements.count; i++) {
        const struct query_value *value = values[i];

        groups += tally->starts_group[i];
        if (query_value_is_empty(value))
            continue;
        if (value->type != QUERY_NUMBER && value->type != QUERY_INTEGER)
            return FAIL(error, "%s cannot be summed: %s has '%s', which is not one number",
                        summed->name, NET_NODE_ID(tally->elements.items[i].node),
                        query_value_text(tally->view->net, value, tally->arena));
        if (total->type != QUERY_NONE && total->dimension != value->dimension)
            return FAIL(error,
                        "%s cannot be summed: it is a %s in some elements, and a %s in others",
                        summed->name, ifc_dimension_noun(total->dimension),
                        ifc_dimension_noun(value->dimension));
        note(tally, value->doubt, NULL);
        if (shares[i] != value->number)
            note(tally, "some segments are parts of others, and each stretch is counted once",
                 NULL);
        const struct query_value share = {value->type, value->dimension, .number = shares[i]};
        add_to(cell_at(tally->takeoff, groups - 1, column), &share);
        add_to(total, &share);
    }
    if (values)
        note_missing(tally, summed, values);
    return true;
}

/* An elliptical duct must not share a row with a rectangular one of the same width and height. */
static void group_by_full_size(query_columns *columns)
{
    for (size_t i = 0; i < columns->count; i++) {
        if (columns->items[i].get == query_get_size)
            columns->items[i].argument = 1;
    }
}

static bool choose_columns(const struct tally *tally, const query_columns *by,
                           const query_columns *sums, struct error *error)
{
    struct report_takeoff *takeoff = tally->takeoff;
    query_columns length = {0};

    for (size_t i = 0; by && i < by->count; i++)
        ARRAY_PUSH(tally->arena, &takeoff->columns, by->items[i]);
    if ((!by && !query_columns_parse(tally->view, QUERY_ELEMENTS, "what,size", tally->arena,
                                     &takeoff->columns, error)) ||
        !query_columns_parse(tally->view, QUERY_ELEMENTS, "length", tally->arena, &length, error))
        return false;
    group_by_full_size(&takeoff->columns);
    takeoff->count_column = takeoff->columns.count;
    ARRAY_PUSH(tally->arena, &takeoff->columns,
               (struct query_column){.name = "count", .type = QUERY_INTEGER, .key = "count"});
    add_sum_column(takeoff, length.items[0], tally->arena);
    for (size_t i = 0; sums && i < sums->count; i++)
        add_sum_column(takeoff, sums->items[i], tally->arena);
    return true;
}

bool report_takeoff_make(const struct query_view *view, const query_columns *by,
                         const query_columns *sums, struct arena *arena,
                         struct report_takeoff *takeoff, struct error *error)
{
    struct tally tally = {view, arena, query_rows_of(view, QUERY_ELEMENTS, arena), NULL, takeoff};

    *takeoff = (struct report_takeoff){0};
    if (!choose_columns(&tally, by, sums, error))
        return false;

    const query_columns keys = {takeoff->columns.items, takeoff->count_column, 0};
    tally.starts_group = query_sort(view, &tally.elements, &keys, arena);
    for (size_t i = 0; tally.starts_group && i < tally.elements.count; i++)
        takeoff->group_count += tally.starts_group[i];
    takeoff->cells =
        ARENA_NEW(arena, struct query_value, (takeoff->group_count + 1) * takeoff->columns.count);
    if (arena->failed)
        return FAIL_MEMORY(error);
    if (!tally.starts_group)
        return FAIL_INTERRUPTED(error);

    *cell_at(takeoff, takeoff->group_count, 0) = query_text("total");
    *cell_at(takeoff, takeoff->group_count, keys.count) =
        (struct query_value){.type = QUERY_INTEGER};
    fill_counts(&tally);
    for (size_t i = 0; i < takeoff->columns.count; i++) {
        if (i < keys.count)
            fill_keys(&tally, i);
        else if (i > keys.count && !fill_sums(&tally, i, error))
            return false;
    }
    return true;
}

void report_takeoff_write(struct report *report, const struct net *net,
                          const struct report_takeoff *takeoff)
{
    const enum query_form form = report_form_of(report);
    const size_t rows = takeoff->group_count + (form != QUERY_AS_JSON);

    for (size_t i = 0; i < takeoff->notes.count; i++) {
        const struct report_takeoff_note *note = &takeoff->notes.items[i];

        if (note->filter)
            report_note(report, "%s; the filter %s finds them", note->fact, note->filter);
        else
            report_note(report, "%s", note->fact);
    }
    struct report_writer writer = report_writer_begin(report, net, form, &takeoff->columns);
    struct query_value *cells =
        ARENA_NEW(report->arena, struct query_value, takeoff->columns.count);
    for (size_t row = 0; cells && row < rows; row++) {
        for (size_t i = 0; i < takeoff->columns.count; i++) {
            const bool is_key = i < takeoff->count_column && row < takeoff->group_count;

            cells[i] = *cell_at(takeoff, row, i);
            if (is_key && form == QUERY_AS_TEXT && query_value_is_empty(&cells[i]))
                cells[i] = query_text("-");
        }
        report_writer_add(&writer, cells, report->arena);
    }
    report_writer_end(&writer);
}
