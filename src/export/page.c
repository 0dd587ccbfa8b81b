#include "export/page.h"

#include "base/number.h"
#include "base/text.h"
#include "draw/position.h"
#include "export/names.h"
#include "export/text.h"
#include "net/query.h"

const char *const export_topic_headings[] = {"What to do", "Storey", "Room", "Id", NULL};

/* Adds a pin to the first plan that shows the node, and gives its number; or 0. */
static size_t pin_node(struct export_page *page, const struct net_node *node)
{
    const struct net_node *element = net_element_of(node);
    const struct draw_figure *figure =
        element ? draw_figure_of(page->scene.drawing, element) : NULL;
    const step_id storey = figure ? figure->storey : 0;
    struct vector at;

    if (!page->pins || (node->category != NET_PORT && node->category != NET_ELEMENT) ||
        draw_position_of(node, &page->scratch, &at) == DRAW_NOWHERE)
        return 0;
    for (size_t i = 0; i < page->plans.list.count; i++) {
        const struct export_plan *plan = &page->plans.list.items[i];
        const struct draw_viewport *viewport = &plan->cells.grid.viewport;

        if ((viewport->camera.storey && viewport->camera.storey != storey) ||
            !draw_may_see(viewport, at, 0))
            continue;
        buffer_format(&page->pins[i], "<g class=\"pin\" id=\"at%zu\"", ++page->pin_count);
        export_add_translation(&page->pins[i], plan, at);
        buffer_add_text(&page->pins[i], "><circle class=\"mark\" r=\"17\"/></g>\n");
        return page->pin_count;
    }
    return 0;
}

const char *export_link_to_plan(struct export_page *page, const net_nodes *nodes, const char *html)
{
    for (size_t i = 0; i < nodes->count; i++) {
        const size_t pin = pin_node(page, nodes->items[i]);

        if (pin > 0)
            return arena_format(&page->scratch, "<a class=\"show\" href=\"#at%zu\">%s</a>", pin,
                                html);
    }
    return html;
}

void export_begin_table(struct buffer *html, const char *const *headings)
{
    buffer_add_text(html, "<div class=\"table\"><table>\n<thead><tr>");
    for (; *headings; headings++) {
        const bool is_number = **headings == '>';

        buffer_format(html, "<th%s>%s</th>", is_number ? " class=\"number\"" : "",
                      *headings + is_number);
    }
    buffer_add_text(html, "</tr></thead>\n<tbody>\n");
}

void export_end_table(struct buffer *html, size_t shown, size_t count, const char *noun)
{
    buffer_add_text(html, "</table></div>\n");
    if (shown < count)
        buffer_format(html, "<p class=\"notice\">Left out: %zu of these %zu %s.</p>\n",
                      count - shown, count, noun);
}

void export_add_cell(struct buffer *html, const char *text, struct arena *scratch)
{
    buffer_format(html, "<td>%s</td>", export_xml_name(scratch, text));
}

void export_add_number_cell(struct buffer *html, const char *text, double value,
                            struct arena *scratch)
{
    enum { DECIMALS = 9 };

    if (text && *text)
        buffer_format(html, "<td class=\"number\" data-value=\"%s\">%s</td>",
                      number_text(scratch, value, DECIMALS), export_xml_name(scratch, text));
    else
        buffer_add_text(html, "<td></td>");
}

void export_add_place_cells(struct export_page *page, struct buffer *html, const net_nodes *nodes)
{
    const struct export_facts facts = nodes->count > 0
                                          ? export_facts_of(nodes->items[0], &page->scratch)
                                          : (struct export_facts){0};

    export_add_cell(html, facts.storey, &page->scratch);
    export_add_cell(html, facts.room, &page->scratch);
    export_add_cell(html, text_or(facts.tag, facts.guid), &page->scratch);
}

void export_add_topic_row(struct export_page *page, struct buffer *html,
                          const struct export_topic *topic)
{
    buffer_format(
        html, "<tr><td>%s<small>%s.</small></td>",
        export_link_to_plan(page, &topic->nodes, export_xml(&page->scratch, topic->title)),
        export_xml_name(&page->scratch, topic->finding));
    export_add_place_cells(page, html, &topic->nodes);
    buffer_add_text(html, "</tr>\n");
    arena_recycle(&page->scratch, page->arena);
}
