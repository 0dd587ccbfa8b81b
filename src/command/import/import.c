/*
 * The table is read in three passes, and the model is touched only in the last. The first picks the
 * cells that differ from what the model shows, and learns which of them are numbers. Only then is
 * the file's decimal mark known, so the second turns the cells into edits. The third applies them.
 */
#include "command/import/import.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "command/import/layout.h"
#include "command/settings.h"
#include "edit/element.h"
#include "ifc/amount.h"
#include "net/label.h"
#include "query/cells.h"
#include "query/columns.h"
#include "query/measures.h"
#include "report/csv.h"

/* A cell that may change the model. */
struct value {
    const struct import_heading *heading;
    size_t row;
    const char *text; /* without the apostrophe that guarded it */
    struct edit_column_form form;
    double shown;    /* what the model shows now, if that is a number of this dimension; else NAN */
    double exported; /* the same, as `export csv` rounds it */
};

struct import {
    struct command_call *call;
    struct sheet sheet;
    query_rows elements; /* by row */
    ARRAY(struct value) values;
    bool shows_point; /* some number has a decimal point that cannot be anything else */
    bool shows_comma;
};

static const struct query_value *read_shown(const struct import *import, const char *name,
                                            struct arena *arena)
{
    const struct query_column *builtin = query_column_named(QUERY_ELEMENTS, name);
    struct query_column column =
        builtin ? *builtin : (struct query_column){.name = name, .get = query_get_property};

    column.key = text_fold(arena, name);
    return query_read_rows(import->call->net, &(query_columns){&column, 1, 0}, &import->elements,
                           arena);
}

static const struct query_value *first_filled(const struct query_value *cells, size_t count)
{
    for (size_t i = 0; cells && i < count; i++) {
        if (!query_value_is_empty(&cells[i]))
            return &cells[i];
    }
    return NULL;
}

/* "No. of poles" and "Approx. weight" are words, and name no set. */
static bool is_abbreviation(const char *column)
{
    const char *dot = strchr(column, '.');

    return dot && dot[1] == ' ';
}

/*
 * A property that the model has goes by its whole name, as it does in `export csv`. So the heading
 * "Vendor.Length (mm)" has no unit then, and an exporter's "Flow rate" is not flow_rate.
 */
static void prefer_known_property(const struct import *import, struct import_heading *heading,
                                  struct arena *scratch)
{
    const char *whole = heading->whole;
    const bool has_set = edit_column_named(whole) == EDIT_COLUMN_PROPERTY;
    const bool is_plain = heading->column ? ascii_equal(heading->column, whole) : !has_set;

    if (is_plain && !is_abbreviation(whole))
        return;
    if (first_filled(read_shown(import, whole, scratch), import->elements.count))
        *heading = (struct import_heading){whole, IMPORT_NO_KEY, has_set ? whole : NULL, NULL};
    else if (is_abbreviation(whole))
        heading->column = NULL;
}

/* Whether the cell is what `export csv` would write. A spreadsheet turns true into TRUE. */
static bool is_as_exported(const struct net *net, const struct value *value,
                           const struct query_value *shown, struct arena *arena)
{
    const char *exported = sheet_trimmed(report_csv_text(net, shown, arena), arena);

    if (value->heading->unit && shown->type != QUERY_TEXT)
        return false;
    if (shown->type == QUERY_BOOLEAN ||
        edit_column_named(value->heading->column) == EDIT_COLUMN_PREDEFINED_TYPE)
        return ascii_equal(exported, value->text);
    return strcmp(exported, sheet_trimmed(value->text, arena)) == 0;
}

static void note_shown(const struct net *net, struct value *value, const struct query_value *shown,
                       struct arena *arena)
{
    if (shown->type == QUERY_NUMBER && shown->dimension == value->form.dimension &&
        number_parse(report_csv_text(net, shown, arena), &value->exported))
        value->shown = shown->number;
}

/*
 * A new property of no standard gets one type for its whole column: by the unit in the heading, or
 * by the elements that have it already, or by a unit that every cell states. Otherwise it is text.
 */
static struct edit_column_form form_of_column(const struct import *import, size_t column,
                                              const struct import_heading *heading,
                                              const struct query_value *shown, struct arena *arena)
{
    const struct query_value *known = first_filled(shown, import->elements.count);
    struct edit_column_form form = {IFC_VALUE_NONE, IFC_DIM_NONE};
    struct ifc_scale scale;

    if (heading->unit && ifc_parse_unit(heading->unit, &scale))
        return (struct edit_column_form){IFC_VALUE_NUMBER, ifc_dimension_of(&scale)};
    if (known && known->dimension != IFC_DIM_NONE)
        return (struct edit_column_form){IFC_VALUE_NUMBER, known->dimension};
    for (size_t i = 0; i < import->sheet.rows.count; i++) {
        const char *cell = sheet_cell(&import->sheet.rows.items[i], column);
        enum ifc_dimension dimension = IFC_DIM_NONE;

        if (!*cell)
            continue;
        if (!ifc_states_unit(sheet_plain_number(cell, '.', arena), &dimension) ||
            (form.type == IFC_VALUE_NUMBER && dimension != form.dimension))
            return (struct edit_column_form){IFC_VALUE_TEXT, IFC_DIM_NONE};
        form = (struct edit_column_form){IFC_VALUE_NUMBER, dimension};
    }
    return form;
}

/* `given` maps each element to the row that has filled this column in for it. */
static bool check_repeat(const struct import *import, size_t row, size_t column, struct map *given,
                         struct arena *arena)
{
    const struct net_node *element = import->elements.items[row].node;
    struct sheet_row *own = &import->sheet.rows.items[row];
    const struct sheet_row *earlier = map_get(given, element->index).pointer;

    map_set_pointer(arena, given, element->index, own);
    return !earlier || strcmp(sheet_cell(earlier, column), sheet_cell(own, column)) == 0 ||
           FAIL_AT(import->call->error, own->line, "line %zu gives %s another %s", earlier->line,
                   net_mention(element->net, element->record.id, arena),
                   import->sheet.headings.cells.items[column]);
}

static bool pick_values(struct import *import, size_t column, const struct import_heading *heading,
                        struct arena *arena)
{
    const struct query_value *shown = read_shown(import, heading->column, arena);
    struct arena scratch = {0};
    struct map given = {0};
    bool is_sound = shown || FAIL_INTERRUPTED(import->call->error);
    const struct edit_column_form usual = form_of_column(import, column, heading, shown, arena);

    for (size_t row = 0; row < import->elements.count && is_sound; row++) {
        const char *cell = sheet_cell(&import->sheet.rows.items[row], column);
        struct value value = {heading, row, report_csv_unguarded(cell), .shown = NAN};

        arena_recycle(&scratch, arena);
        is_sound = !*cell || check_repeat(import, row, column, &given, arena);
        if (!*cell)
            continue;
        const bool is_same = is_as_exported(import->call->net, &value, &shown[row], &scratch);
        if (!is_same) {
            value.form =
                edit_column_form_of(import->elements.items[row].node, heading->column, &scratch);
            value.form = value.form.type == IFC_VALUE_NONE ? usual : value.form;
            note_shown(import->call->net, &value, &shown[row], &scratch);
            ARRAY_PUSH(import->call->arena, &import->values, value);
        }
        if (is_same ? shown[row].type == QUERY_NUMBER : value.form.type == IFC_VALUE_NUMBER) {
            import->shows_point |= sheet_decimal_mark(value.text) == '.';
            import->shows_comma |= sheet_decimal_mark(value.text) == ',';
        }
        if (import->values.count > IMPORT_MOST_VALUES)
            is_sound =
                FAIL(import->call->error, "it sets more values than the limit of %d; split it",
                     IMPORT_MOST_VALUES);
    }
    arena_finish(&scratch, arena);
    return is_sound;
}

static bool is_used(const struct sheet *sheet, size_t column)
{
    for (size_t i = 0; i < sheet->rows.count; i++) {
        if (*sheet_cell(&sheet->rows.items[i], column))
            return true;
    }
    return false;
}

static bool check_heading(const struct import *import, const struct import_heading *headings,
                          size_t column)
{
    const struct import_heading *heading = &headings[column];
    const size_t line = import->sheet.headings.line;

    if (heading->unit && !ifc_is_unit(heading->unit))
        return FAIL_AT(import->call->error, line, "the heading '%s' has the unknown unit '%s'",
                       heading->whole, heading->unit);
    for (size_t i = 0; i < column; i++) {
        if (headings[i].column && ascii_equal(headings[i].column, heading->column))
            return FAIL_AT(import->call->error, line,
                           "the headings '%s' and '%s' name the same column", headings[i].whole,
                           heading->whole);
    }
    return true;
}

static bool read_columns(struct import *import)
{
    struct command_call *call = import->call;
    const string_array *cells = &import->sheet.headings.cells;
    struct import_heading *headings = ARENA_NEW(call->arena, struct import_heading, cells->count);
    struct buffer passed = {.arena = call->arena};
    bool is_sound = headings || FAIL_MEMORY(call->error);

    for (size_t i = 0; i < cells->count && is_sound; i++) {
        struct import_heading *heading = &headings[i];
        struct arena scratch = {0};

        *heading = import_read_heading(cells->items[i], call->arena);
        prefer_known_property(import, heading, &scratch);
        if (heading->column)
            is_sound = check_heading(import, headings, i) &&
                       (!is_used(&import->sheet, i) || pick_values(import, i, heading, &scratch));
        else if (heading->key == IMPORT_NO_KEY && (*cells->items[i] || is_used(&import->sheet, i)))
            buffer_add_item(&passed, ", ",
                            text_or(heading->whole, arena_format(&scratch, "column %zu", i + 1)));
        arena_finish(&scratch, call->arena);
    }
    if (passed.length > 0)
        report_note(
            call->report,
            "these columns cannot be set, and are passed over: %s. A property is headed SET.NAME",
            buffer_text(&passed));
    return is_sound;
}

/* With commas between cells, a point is a decimal point unless other numbers say otherwise. */
static char decimal_mark_for(const struct import *import, const char *cell)
{
    if (import->shows_point != import->shows_comma)
        return import->shows_point ? '.' : ',';
    return import->sheet.delimiter == ',' && !strchr(cell, ',') ? '.' : '\0';
}

static bool is_bare(const char *number)
{
    return !number[strspn(number, "0123456789+-.eE/ ")];
}

/* Gives the number a plain form and a unit. `edit->value` stays NULL where it is already so. */
static bool read_number(const struct import *import, const struct value *value, char mark,
                        struct edit *edit)
{
    struct command_call *call = import->call;
    const char *text = sheet_plain_number(
        value->text, (char)(mark ? mark : decimal_mark_for(import, value->text)), call->arena);
    const char *unit = text_or(value->heading->unit, ifc_dimension_symbol(value->form.dimension));
    double amount = 0;

    if (!text)
        return FAIL(call->error,
                    "'%s' may have decimals or thousands, and no other number tells which; add "
                    "decimal=comma or decimal=point",
                    value->text);
    if (*unit && is_bare(text) && strpbrk(text, "0123456789"))
        text = arena_format(call->arena, "%s %s", text, unit);
    if (!ifc_parse_amount(text, value->form.dimension, &amount, call->error))
        return false;
    if (!ifc_amounts_equal(amount, value->shown) &&
        (isnan(value->shown) || amount != value->exported))
        edit->value = text;
    return true;
}

/* What a spreadsheet writes for a formula that failed: #N/A, #NV, #REF!, #DIV/0!, #NAME? */
static bool is_failed_formula(const char *cell)
{
    static const char *const unmarked[] = {"#N/A", "#NV", "#N/D", "#N/B"};
    const char *end =
        *cell == '#' ? cell + 1 + strspn(cell + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0") : cell;

    return ascii_find(cell, unmarked, COUNT_OF(unmarked)) >= 0 ||
           (end > cell + 1 && (strcmp(end, "!") == 0 || strcmp(end, "?") == 0));
}

static bool make_edit(const struct import *import, const struct value *value, char mark,
                      struct edit *edit)
{
    const char *unit = value->heading->unit;
    const size_t line = import->sheet.rows.items[value->row].line;

    *edit = (struct edit){.verb = EDIT_ELEMENT_SET,
                          .subject = import->elements.items[value->row].node->record.id,
                          .column = value->heading->column,
                          .is_text = value->form.type == IFC_VALUE_TEXT};
    if (is_failed_formula(value->text))
        return FAIL_AT(import->call->error, line,
                       "%s: '%s' is a formula that failed; mend it, or empty the cell",
                       value->heading->whole, value->text);
    if (value->form.type == IFC_VALUE_NUMBER)
        return read_number(import, value, mark, edit) ||
               FAIL_AT(import->call->error, line, "%s: %s", value->heading->whole,
                       import->call->error->message);
    edit->value = unit && ascii_is_digit(value->text[strlen(value->text) - 1])
                      ? arena_format(import->call->arena, "%s %s", value->text, unit)
                      : value->text;
    return true;
}

/* Row by row, so that a refusal names the first bad line. */
static int compare_values(const void *a, const void *b)
{
    const struct value *x = a;
    const struct value *y = b;

    return x->row != y->row ? COMPARE(x->row, y->row) : COMPARE(x->heading, y->heading);
}

static bool apply_values(struct import *import, char mark)
{
    struct command_call *call = import->call;
    struct value *values = import->values.items;
    struct edit *edits = ARENA_NEW(call->arena, struct edit, import->values.count + 1);
    size_t count = 0;
    size_t refused = 0;

    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    ARRAY_SORT(&import->values, compare_values);
    for (size_t i = 0; i < import->values.count; i++) {
        if (!make_edit(import, &values[i], mark, &edits[count]))
            return false;
        if (edits[count].value)
            values[count++] = values[i];
    }
    if (command_apply_settings(call, edits, count, &refused))
        return true;
    if (refused < count)
        call->error->line = import->sheet.rows.items[values[refused].row].line;
    return false;
}

bool import_table(struct command_call *call, const char *text, char decimal_mark)
{
    struct import import = {.call = call};

    if (!sheet_read(text, import_rate_headings, call->arena, &import.sheet, call->error))
        return false;
    if (import.sheet.headings.cells.count == 0)
        return FAIL(
            call->error,
            "there is no row of headings: none of the first %d lines has guid, GlobalId, id "
            "or tag between commas, semicolons or tabs",
            SHEET_MOST_TITLE_LINES + 1);
    return import_find_elements(call->net, &import.sheet, call->arena, &import.elements,
                                call->error) &&
           read_columns(&import) && apply_values(&import, decimal_mark);
}
