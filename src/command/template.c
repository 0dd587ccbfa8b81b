#include "command/template.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "edit/element.h"
#include "query/choose.h"

enum { MOST_DIGITS = 20 };

/* Some text, and then perhaps a placeholder. */
struct piece {
    const char *text;
    const char *name; /* what stands in the braces, or NULL */
    int digits;       /* of a counter, at least; 0 for a column */
    const struct query_value *cells;
};

typedef ARRAY(struct piece) pieces;

/* A doubled brace stands for itself. False where one is not closed. */
static bool split(const char *value, struct arena *arena, pieces *all)
{
    struct buffer text = {.arena = arena};

    for (const char *at = value; *at; at++) {
        if (*at != '{' || at[1] == '{') {
            buffer_add_char(&text, *at);
            at += (*at == '{' || *at == '}') && at[1] == *at;
            continue;
        }
        const char *end = strchr(at, '}');
        if (!end)
            return false;
        ARRAY_PUSH(arena, all,
                   (struct piece){.text = buffer_text(&text),
                                  .name = arena_copy(arena, at + 1, (size_t)(end - at - 1))});
        text = (struct buffer){.arena = arena};
        at = end;
    }
    if (text.length > 0 || all->count == 0)
        ARRAY_PUSH(arena, all, (struct piece){.text = buffer_text(&text)});
    return true;
}

static const char *column_of(const char *word, struct arena *arena)
{
    return arena_copy(arena, word, strcspn(word, "="));
}

bool command_read_setting(const char *word, struct arena *arena, struct edit *edit)
{
    const char *sign = strchr(word, '=');
    pieces all = {0};

    if (!sign || !split(sign + 1, arena, &all) || all.count != 1 || all.items[0].name)
        return false;
    edit->column = column_of(word, arena);
    edit->value = all.items[0].text;
    return true;
}

static void note_gaps(struct command_call *call, const struct piece *piece, size_t count)
{
    size_t empty = 0;

    for (size_t i = 0; i < count; i++) {
        empty += query_value_is_empty(&piece->cells[i]);
        if (piece->cells[i].doubt)
            report_note(call->report, "%s", piece->cells[i].doubt);
    }
    if (empty > 0)
        report_note(call->report, "{%s} is empty for %zu of %s", piece->name, empty,
                    number_counted(call->arena, count, "element"));
}

static bool read_placeholder(struct command_call *call, const struct query_view *view,
                             const query_rows *rows, struct piece *piece)
{
    const enum query_table table = QUERY_ELEMENTS;
    struct query_column column;
    uint64_t digits = 1;

    if (ascii_equal(piece->name, "n") || ascii_starts_with(piece->name, "n:")) {
        if (piece->name[1] &&
            (!number_parse_whole(piece->name + 2, &digits) || digits < 1 || digits > MOST_DIGITS))
            return FAIL(
                call->error,
                "{%s} is no counter; {n:3} has three digits, and at most %d may be asked for",
                piece->name, MOST_DIGITS);
        piece->digits = (int)digits;
        return true;
    }
    if (!query_column_find(view, &table, 1, piece->name, call->arena, &column, call->error))
        return FAIL(call->error, "{%s}: %s. For a brace itself, write {{", piece->name,
                    call->error->message);
    piece->cells = query_read_rows(call->net, &(query_columns){&column, 1, 0}, rows, call->arena);
    if (piece->cells)
        note_gaps(call, piece, rows->count);
    return piece->cells || FAIL_INTERRUPTED(call->error);
}

/* A cell's text is rounded. So where one number is the whole value, its exact amount is used. */
static const char *exact_amount(const struct command_call *call, const pieces *all,
                                const struct net_node *element, const struct edit *edit, size_t row)
{
    const struct piece *piece = all->items;
    const struct query_value *cell = piece->cells ? &piece->cells[row] : NULL;

    if (all->count != 1 || *piece->text || !cell || cell->type != QUERY_NUMBER || edit->is_text ||
        edit_column_form_of(element, edit->column, call->arena).type == IFC_VALUE_TEXT)
        return NULL;
    return arena_format(call->arena, "%.12g%s%s", cell->number,
                        cell->dimension == IFC_DIM_NONE ? "" : " ",
                        ifc_dimension_symbol(cell->dimension));
}

static void fill(const struct command_call *call, const pieces *all, const struct net_node *element,
                 size_t row, struct edit *edit)
{
    struct buffer value = {.arena = call->arena};

    edit->value = exact_amount(call, all, element, edit, row);
    for (size_t i = 0; i < all->count && !edit->value; i++) {
        const struct piece *piece = &all->items[i];
        const struct query_value *cell = piece->cells ? &piece->cells[row] : NULL;

        buffer_add_text(&value, piece->text);
        if (piece->digits > 0)
            buffer_format(&value, "%0*zu", piece->digits, row + 1);
        if (cell)
            buffer_add_text(&value, query_value_text(call->net, cell, call->arena));
        /* The room 12A is no current, and neither is {n}A. */
        edit->is_text |= piece->name && (!cell || cell->type != QUERY_NUMBER);
    }
    edit->value = edit->value ? edit->value : buffer_text(&value);
}

bool command_fill_template(struct command_call *call, const struct query_view *view,
                           const char *word, const query_rows *rows, struct edit *edits)
{
    const char *column = column_of(word, call->arena);
    const bool is_text = command_flag(call, "--text");
    pieces all = {0};

    if (!split(word + strlen(column) + 1, call->arena, &all))
        return FAIL(call->error, "a brace is not closed in '%s'; for a brace itself, write {{",
                    word);
    for (size_t i = 0; i < all.count; i++) {
        if (all.items[i].name && !read_placeholder(call, view, rows, &all.items[i]))
            return false;
    }
    for (size_t i = 0; i < rows->count && !call->arena->failed; i++) {
        edits[i] = (struct edit){.verb = EDIT_ELEMENT_SET,
                                 .subject = rows->items[i].node->record.id,
                                 .column = column,
                                 .is_text = is_text};
        fill(call, &all, rows->items[i].node, i, &edits[i]);
    }
    return !call->arena->failed || FAIL_MEMORY(call->error);
}
