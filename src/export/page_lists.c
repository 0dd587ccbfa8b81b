#include "export/page_lists.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "export/names.h"
#include "export/page_table.h"
#include "export/text.h"
#include "measure/function.h"
#include "measure/size.h"
#include "net/label.h"
#include "net/systems.h"
#include "query/choose.h"
#include "query/rows.h"
#include "query/sort.h"
#include "report/takeoff.h"
#include "report/wording.h"

static void add_scheduled(struct export_table *table, const struct net_node *element)
{
    struct arena *arena = &table->page->scratch;
    const net_nodes systems = net_systems_of(element, arena);
    const char *function = measure_function_names[measure_function_of(element, arena).function];
    const char *noun = export_capitalized(arena, export_noun(element, arena));

    export_add_html_cell(table, export_linked_name(table->page, element));
    export_add_cell(table, function ? arena_format(arena, "%s, %s", noun, function) : noun);
    export_add_size_cell(table, measure_size_in_full(element, arena), element);
    export_add_cell(table, net_labels(&systems, arena));
    export_add_place_cells(table, &(net_nodes){&element, 1, 0});
}

/* Plant first, and within each role by class, storey and name. */
static net_nodes scheduled_elements(const struct query_view *view, struct arena *arena)
{
    static const enum measure_role roles[] = {MEASURE_PLANT, MEASURE_MOVER, MEASURE_CONTROL,
                                              MEASURE_OTHER_ROLE};
    const query_rows all = query_rows_of(view, QUERY_ELEMENTS, arena);
    query_rows by_role[MEASURE_ROLE_COUNT] = {{0}};
    query_columns keys = {0};
    net_nodes elements = {0};
    struct error no_memory;

    for (size_t i = 0; i < all.count; i++)
        ARRAY_PUSH(arena, &by_role[measure_role_of(all.items[i].node)], all.items[i]);
    (void)query_columns_parse(view, QUERY_ELEMENTS, "what,storey,name", arena, &keys, &no_memory);
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        query_rows *rows = &by_role[roles[i]];

        (void)query_sort(view, rows, &keys, arena);
        for (size_t j = 0; j < rows->count; j++)
            ARRAY_PUSH(arena, &elements, rows->items[j].node);
    }
    return elements;
}

void export_add_schedule(struct export_page *page, struct buffer *html)
{
    const net_nodes elements = scheduled_elements(page->view, page->arena);
    struct export_table table = {.page = page, .html = html};
    size_t shown = 0;

    if (elements.count == 0) {
        buffer_add_text(html, "<p>There are only runs and terminals here.</p>\n");
        return;
    }
    export_add_column(&table, "Name", "main");
    export_add_column(&table, "What", "text");
    export_add_column(&table, "Size", "size");
    export_add_column(&table, "System", "text");
    export_add_place_columns(&table);
    export_begin_table(&table, "wide");
    for (; shown < elements.count && shown < EXPORT_MOST_ROWS_IN_SECTION && !interrupt_pending();
         shown++)
        add_scheduled(&table, elements.items[shown]);
    export_end_table(&table, shown, elements.count, "pieces of equipment and valves");
}

/* The row after the last group is the total. */
static void add_takeoff_row(struct export_table *table, const struct report_takeoff *takeoff,
                            size_t row)
{
    enum { WHAT, SIZE, COUNT, LENGTH };
    const struct query_value *cells = &takeoff->cells[row * takeoff->columns.count];
    struct arena *arena = &table->page->scratch;

    export_add_cell(
        table, export_capitalized(arena, report_class_words(text_or(cells[WHAT].text, ""), arena)));
    export_add_size_cell(table, cells[SIZE].text,
                         row < takeoff->firsts.count ? takeoff->firsts.items[row] : NULL);
    export_add_amount_cell(table, cells[COUNT].number);
    export_add_amount_cell(table, cells[LENGTH].number);
}

void export_add_takeoff(struct export_page *page, struct buffer *html)
{
    struct export_table table = {.page = page, .html = html};
    struct report_takeoff takeoff;
    struct error error;
    size_t shown = 0;

    if (!report_takeoff_make(page->view, NULL, NULL, page->arena, &takeoff, &error)) {
        export_add_notice(html, error.message);
        return;
    }
    export_add_column(&table, "What", "main");
    export_add_column(&table, "Size", "size");
    export_add_column(&table, "Count", "number");
    export_add_amount_column(&table, "Length", IFC_DIM_LENGTH, 0);
    export_begin_table(&table, "narrow");
    for (; shown < takeoff.group_count && shown < EXPORT_MOST_ROWS_IN_TABLE; shown++)
        add_takeoff_row(&table, &takeoff, shown);
    buffer_add_text(html, "</tbody>\n<tfoot>\n");
    add_takeoff_row(&table, &takeoff, takeoff.group_count);
    export_end_table(&table, shown, takeoff.group_count, "groups; the total has them all");
    for (size_t i = 0; i < takeoff.notes.count; i++)
        export_add_notice(html, export_sentence(page->arena, takeoff.notes.items[i].fact));
}
