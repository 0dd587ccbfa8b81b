#include "command/import/layout.h"

#include "base/ascii.h"
#include "base/interrupt.h"
#include "base/number.h"
#include "base/text.h"
#include "edit/element.h"
#include "ifc/amount.h"
#include "net/finder.h"
#include "net/id.h"
#include "net/key.h"
#include "net/label.h"
#include "report/csv.h"

/* "Flow rate", "flow_rate" and "FlowRate" are one heading. */
static const char *squeezed(const char *text, struct arena *arena)
{
    struct buffer letters = {.arena = arena};

    for (; *text; text++)
        buffer_add(&letters, text, !strchr(" _-", *text));
    return buffer_text(&letters);
}

static const char *on_one_line(const char *cell, struct arena *arena)
{
    const string_array lines = text_lines(arena, cell);
    struct buffer text = {.arena = arena};

    for (size_t i = 0; i < lines.count; i++)
        buffer_add_item(&text, " ", sheet_trimmed(lines.items[i], arena));
    return buffer_text(&text);
}

static const char *builtin_column(const char *name, struct arena *arena)
{
    const char *letters = squeezed(name, arena);

    for (size_t i = 0; i < COUNT_OF(edit_column_names); i++) {
        if (ascii_equal(letters, squeezed(edit_column_names[i], arena)))
            return edit_column_names[i];
    }
    return NULL;
}

/* The bracket that opens the one at the end of the text; NULL where there is no such pair. */
static const char *last_bracket(const char *text)
{
    const char *at = text + strlen(text);
    int depth = 0;

    while (at > text && (depth > 0 || !*at)) {
        at--;
        depth += (*at == ')' || *at == ']') - (*at == '(' || *at == '[');
    }
    return at > text && at[1] && depth == 0 ? at : NULL;
}

struct import_heading import_read_heading(const char *cell, struct arena *arena)
{
    static const char *const keys[] = {"guid", "id", "tag", "globalid", "ifcguid"};
    const char *whole = on_one_line(report_csv_unguarded(cell), arena);
    const int key = ascii_find(squeezed(whole, arena), keys, COUNT_OF(keys));
    const char *bracket = last_bracket(whole);
    struct import_heading heading = {whole, IMPORT_NO_KEY, whole, NULL};

    if (key >= 0)
        return (struct import_heading){
            whole, key < IMPORT_NO_KEY ? (enum import_key)key : IMPORT_GUID, NULL, NULL};
    if (bracket) {
        const char *name =
            sheet_trimmed(arena_copy(arena, whole, (size_t)(bracket - whole)), arena);
        const char *unit =
            sheet_trimmed(arena_copy(arena, bracket + 1, strlen(bracket) - 2), arena);
        const char *builtin = builtin_column(name, arena);

        /* An unknown unit of power or flow is kept, so that it is refused and not passed over. */
        if (builtin ? edit_column_named(builtin) >= EDIT_COLUMN_FLOW_RATE : ifc_is_unit(unit))
            heading = (struct import_heading){whole, IMPORT_NO_KEY, name, unit};
    }
    heading.column = text_or(builtin_column(heading.column, arena), heading.column);
    if (edit_column_named(heading.column) == EDIT_COLUMN_FIXED)
        heading.column = NULL;
    return heading;
}

unsigned import_rate_headings(const string_array *cells, struct arena *arena)
{
    bool has_key = false;
    bool has_column = false;

    for (size_t i = 0; i < cells->count; i++) {
        const struct import_heading heading = import_read_heading(cells->items[i], arena);

        has_key |= heading.key != IMPORT_NO_KEY;
        has_column |= heading.column != NULL;
    }
    return has_key ? 1U + has_column : 0;
}

/* The records that a cell of the column `id` may mean. */
static step_id_array records_in(const struct net *net, const char *cell, struct arena *arena)
{
    step_id_array ids;

    (void)net_parse_id(net, cell, arena, &ids);
    return ids;
}

/* Where an exporter has repeated a GlobalId, the row's id tells which element is meant. */
static bool find_by_guid(const struct net *net, const char *const *keys, struct arena *arena,
                         step_id *id, struct error *error)
{
    const char *guid = keys[IMPORT_GUID];
    const step_id_array given = records_in(net, keys[IMPORT_ID], arena);
    const struct net_node *numbered = given.count == 1 ? net_node_of(net, given.items[0]) : NULL;

    *id = numbered && numbered->record.guid == map_hash_text(guid)
              ? numbered->record.id
              : net_only_with_guid(net, map_hash_text(guid), arena);
    if (*id)
        return true;
    const step_id_array ids = net_with_guid(net, map_hash_text(guid), arena);
    if (ids.count == 0)
        return FAIL(error, "no element has the GlobalId %s", guid);
    return FAIL(error, "%s share the GlobalId %s; a column 'id' would tell which is meant",
                net_mentions(net, ids.items, ids.count, arena), guid);
}

static bool find_record(const struct net *net, const char *const *keys, struct arena *arena,
                        step_id *id, struct error *error)
{
    if (*keys[IMPORT_GUID])
        return find_by_guid(net, keys, arena, id, error);
    if (*keys[IMPORT_ID]) {
        const step_id_array ids = records_in(net, keys[IMPORT_ID], arena);

        if (ids.count > 1)
            return net_refuse_ambiguous(net, keys[IMPORT_ID], &ids, arena, error);
        *id = ids.count == 1 ? ids.items[0] : 0;
        return *id || FAIL(error,
                           "no element has the id %s; an id is an instance number, such as #12, "
                           "and the authoring program's own belongs under the heading 'tag'",
                           keys[IMPORT_ID]);
    }
    if (!*keys[IMPORT_TAG])
        return FAIL(error, "this row names no element: it has no guid, id or tag");
    return net_resolve(net, arena_format(arena, "tag=%s", keys[IMPORT_TAG]), 0, arena, id, error);
}

static bool find_element(const struct net *net, const struct sheet_row *row,
                         const size_t *key_columns, struct arena *arena,
                         const struct net_node **element, struct error *error)
{
    const char *keys[IMPORT_NO_KEY];
    step_id id = 0;

    for (size_t i = 0; i < IMPORT_NO_KEY; i++)
        keys[i] = report_csv_unguarded(sheet_cell(row, key_columns[i]));
    if (!find_record(net, keys, arena, &id, error))
        return false;
    *element = net_node_of(net, id);
    return (*element && ((*element)->category == NET_ELEMENT || net_is_a(*element, IFC_Element))) ||
           FAIL(error, "%s is an %s, and no element", net_mention(net, id, arena),
                ifc_class_of(net_model_with(net, id), id, arena));
}

bool import_find_elements(const struct net *net, const struct sheet *sheet, struct arena *arena,
                          query_rows *elements, struct error *error)
{
    size_t key_columns[IMPORT_NO_KEY + 1] = {SIZE_MAX, SIZE_MAX, SIZE_MAX};
    struct arena scratch = {0};
    bool is_found = true;

    for (size_t i = sheet->headings.cells.count; i > 0; i--)
        key_columns[import_read_heading(sheet->headings.cells.items[i - 1], arena).key] = i - 1;
    for (size_t i = 0; i < sheet->rows.count && is_found && !interrupt_pending(); i++) {
        struct query_row row = {0};

        is_found =
            find_element(net, &sheet->rows.items[i], key_columns, &scratch, &row.node, error);
        if (is_found)
            ARRAY_PUSH(arena, elements, row);
        else
            error->line = sheet->rows.items[i].line;
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    if (interrupt_pending())
        return FAIL_INTERRUPTED(error);
    return arena->failed ? FAIL_MEMORY(error) : is_found;
}
