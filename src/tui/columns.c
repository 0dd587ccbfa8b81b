#include "tui/columns.h"

#include "base/ascii.h"
#include "base/text.h"
#include "base/words.h"
#include "report/choose.h"
#include "report/sort.h"
#include "tui/names.h"

#include <string.h>

/* From this width on a pane shows more by default. */
enum { WIDE_PANE = 76 };

const struct tui_column *tui_form_of(const struct tui_pane_type *type, const char *name)
{
    for (const struct tui_column *form = type->columns; form->name; form++) {
        if (ascii_equal(form->name, name))
            return form;
    }
    return NULL;
}

bool tui_find_column(const struct report_view *view, const struct tui_pane_type *type,
                     const char *name, struct arena *arena, struct report_column *column,
                     struct error *error)
{
    const struct tui_column *form = tui_form_of(type, name);

    if (form && form->names) {
        *column = (struct report_column){.name = form->name,
                                         .tables = 1U << type->table,
                                         .type = REPORT_TEXT,
                                         .get = tui_get_name,
                                         .argument = (int)form->names,
                                         .key = arena_format(arena, "short %s", form->name)};
        return true;
    }
    if (!report_column_find(view, &type->table, 1, form ? text_or(form->source, name) : name, arena,
                            column, error))
        return false;
    column->name = arena_string(arena, name);
    return true;
}

const char *tui_column_names(const struct tui_pane *pane)
{
    return text_or(pane->arrangement.columns, pane->box.width >= WIDE_PANE
                                                  ? pane->type->wide_columns
                                                  : pane->type->narrow_columns);
}

void tui_prepare_columns(const struct report_view *view, struct tui_pane *pane)
{
    struct arena *arena = &pane->column_arena;
    struct report_column column;
    struct error error;

    if (pane->columns_for == tui_column_names(pane))
        return;
    arena_free(arena);
    pane->columns = (report_columns){0};
    pane->columns_for = tui_column_names(pane);
    const string_array names = words_split_at(arena, pane->columns_for, ',');
    for (size_t i = 0; i < names.count && i < TUI_MOST_COLUMNS; i++) {
        if (tui_find_column(view, pane->type, names.items[i], arena, &column, &error))
            ARRAY_PUSH(arena, &pane->columns, column);
    }
}

void tui_sort_items(const struct report_view *view, const struct tui_pane *pane,
                    const report_rows *items)
{
    const char *name = pane->arrangement.sorting;
    struct arena arena = {0};
    struct report_column column;
    struct error error;

    /* Links stand among the connections, but share only the pane's own columns with them. */
    if (name && items->count > 1 &&
        tui_find_column(view, pane->type, name, &arena, &column, &error) &&
        (!items->items[0].link || column.get == tui_get_name)) {
        report_rows sorted = *items;

        column.is_descending = pane->arrangement.is_reversed;
        if (report_sort(view, &sorted, &(report_columns){&column, 1, 0}, &arena))
            memcpy(items->items, sorted.items, items->count * sizeof *items->items);
    }
    arena_free(&arena);
}
