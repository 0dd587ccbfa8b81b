#include "export/page_table.h"

#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "export/names.h"
#include "export/text.h"
#include "ifc/amount.h"
#include "measure/size.h"

enum { VALUE_DECIMALS = 9 };

void export_add_column(struct export_table *table, const char *heading, const char *class)
{
    ARRAY_PUSH(table->page->arena, &table->columns, (struct export_column){heading, class, 1, 0});
}

void export_add_amount_column(struct export_table *table, const char *heading,
                              enum ifc_dimension dimension, double largest)
{
    struct arena *arena = table->page->arena;
    const bool is_length = dimension == IFC_DIM_LENGTH;
    struct export_column column = {.class = "number"};

    /* Runs are in metres or feet, however short. */
    const char *symbol = ifc_unit_to_show(net_user_units(table->page->view->net),
                                          is_length ? 100 : largest, dimension, &column.unit);
    column.heading = arena_format(arena, "%s (%s)", heading, symbol);
    column.decimals = is_length || largest < 10 * column.unit ? 2 : largest < 100 * column.unit;
    ARRAY_PUSH(arena, &table->columns, column);
}

void export_add_place_columns(struct export_table *table)
{
    export_add_column(table, "Storey", "place");
    export_add_column(table, "Room", "place");
    export_add_column(table, "Id", "ids");
}

void export_begin_table(struct export_table *table, const char *class)
{
    buffer_format(table->html, "<table class=\"%s\">\n<thead><tr>", class);
    for (size_t i = 0; i < table->columns.count; i++)
        buffer_format(table->html, "<th class=\"%s\">%s</th>", table->columns.items[i].class,
                      table->columns.items[i].heading);
    buffer_add_text(table->html, "</tr></thead>\n<tbody>\n");
}

void export_end_table(struct export_table *table, size_t shown, size_t count, const char *noun)
{
    buffer_add_text(table->html, "</table>\n");
    if (shown < count)
        export_add_notice(table->html,
                          arena_format(table->page->arena, "Left out: %zu of these %zu %s.",
                                       count - shown, count, noun));
}

/* A cell with a `value` is sorted and summed by that, and not by its text. */
static void add_cell(struct export_table *table, const char *html, const char *value)
{
    /* With a column lost for lack of memory, the row would end while its cells are still in use. */
    if (table->page->arena->failed || table->next >= table->columns.count)
        return;
    const struct export_column *column = &table->columns.items[table->next++];

    buffer_format(table->html, "%s<td class=\"%s\"", table->next == 1 ? "<tr>" : "", column->class);
    if (*html)
        buffer_format(table->html, " data-label=\"%s\"", column->heading);
    if (value)
        buffer_format(table->html, " data-value=\"%s\"", value);
    buffer_format(table->html, ">%s</td>", html);
    if (table->next == table->columns.count) {
        buffer_add_text(table->html, "</tr>\n");
        table->next = 0;
        arena_recycle(&table->page->scratch, table->page->arena);
    }
}

void export_add_html_cell(struct export_table *table, const char *html)
{
    add_cell(table, html, NULL);
}

void export_add_cell(struct export_table *table, const char *text)
{
    add_cell(table, export_xml_name(&table->page->scratch, text), NULL);
}

void export_add_amount_cell(struct export_table *table, double amount)
{
    struct arena *arena = &table->page->scratch;

    if (amount == 0 || !isfinite(amount) || table->next >= table->columns.count) {
        add_cell(table, "", NULL);
        return;
    }
    const struct export_column *column = &table->columns.items[table->next];
    add_cell(table, arena_format(arena, "%.*f", column->decimals, amount / column->unit),
             number_text(arena, amount / column->unit, VALUE_DECIMALS));
}

/* By the longer side or the diameter, and then by the shorter side. */
void export_add_size_cell(struct export_table *table, const char *text,
                          const struct net_node *element)
{
    struct arena *arena = &table->page->scratch;
    const struct measure_size size =
        element && text && *text ? measure_size_of(element, arena) : (struct measure_size){0};
    const double longer = measure_size_across(size);
    const double shorter = fmax(0, fmin(size.width, size.height));
    const string_array ends = words_split_at(arena, export_xml_name(arena, text), '/');

    /* A narrow column may break a reducer between its two sizes. */
    add_cell(table, buffer_join(arena, &ends, "/<wbr>"),
             longer > 0 ? number_text(arena, longer + shorter / 1e4, VALUE_DECIMALS) : NULL);
}

void export_add_place_cells(struct export_table *table, const net_nodes *nodes)
{
    enum { MOST_IDS = 2 };
    struct arena *arena = &table->page->scratch;
    const net_nodes elements = export_elements_of(nodes, arena);
    const struct export_facts facts = nodes->count > 0
                                          ? export_page_facts(table->page, nodes->items[0])
                                          : (struct export_facts){0};
    struct buffer ids = {.arena = arena};

    for (size_t i = 0; i < elements.count && i < MOST_IDS; i++)
        buffer_add_item(&ids, "<br>\n", export_id_of(table->page, elements.items[i]));
    export_add_cell(table, facts.storey);
    export_add_cell(table, facts.room);
    export_add_html_cell(table, buffer_text(&ids));
}
