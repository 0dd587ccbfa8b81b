#include "export/page.h"

#include "base/text.h"
#include "draw/position.h"
#include "export/names.h"
#include "export/text.h"
#include "net/id.h"
#include "net/label.h"
#include "net/query.h"
#include "net/short_label.h"
#include "net/short_stem.h"

static void count_tags(struct export_page *page)
{
    const struct net *net = page->view->net;

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];
        const char *tag = node->category == NET_ELEMENT
                              ? net_text(net, &node->record, ATTR_Tag, &page->scratch)
                              : NULL;
        union map_value *count =
            tag ? map_slot(page->arena, &page->tags, map_hash_text(tag)) : NULL;

        if (count)
            count->number++;
        arena_recycle(&page->scratch, page->arena);
    }
}

struct export_page export_page_of(const struct query_view *view, const struct draw_drawing *drawing,
                                  struct arena *arena)
{
    struct export_page page = {
        .view = view, .scene = {.drawing = drawing, .shown = view->passes}, .arena = arena};

    page.plans = export_plans_of(&page.scene, DRAW_FROM_ABOVE, arena);
    page.overlays = ARENA_NEW(arena, struct export_overlay, page.plans.list.count + 1);
    if (!page.overlays)
        page.plans.list.count = 0;
    for (size_t i = 0; i < page.plans.list.count; i++)
        page.overlays[i].pins.arena = arena;
    count_tags(&page);
    return page;
}

/* Where a node is drawn. */
struct spot {
    const struct net_node *node;
    size_t plan;
    struct vector at;
};

/* In the first plan that shows the node. */
static bool find_spot(struct export_page *page, const struct net_node *node, struct spot *spot)
{
    const struct net_node *element = net_element_of(node);
    const struct draw_figure *figure =
        element ? draw_figure_of(page->scene.drawing, element) : NULL;
    const step_id storey = figure ? figure->storey : 0;

    spot->node = node;
    if ((node->category != NET_PORT && node->category != NET_ELEMENT) ||
        draw_position_of(node, &page->scratch, &spot->at) == DRAW_NOWHERE)
        return false;
    for (spot->plan = 0; spot->plan < page->plans.list.count; spot->plan++) {
        const struct draw_viewport *viewport =
            &page->plans.list.items[spot->plan].cells.grid.viewport;

        if ((!viewport->camera.storey || viewport->camera.storey == storey) &&
            draw_may_see(viewport, spot->at, 0))
            return true;
    }
    return false;
}

static bool find_first_spot(struct export_page *page, const net_nodes *nodes, struct spot *spot)
{
    for (size_t i = 0; i < nodes->count; i++) {
        if (find_spot(page, nodes->items[i], spot))
            return true;
    }
    return false;
}

const char *export_link_to_plan(struct export_page *page, const net_nodes *nodes, const char *html)
{
    struct spot spot;
    union map_value *pin = find_first_spot(page, nodes, &spot)
                               ? map_slot(page->arena, &page->pins, spot.node->record.id)
                               : NULL;

    if (!pin)
        return html;
    if (pin->number == 0) {
        struct buffer *pins = &page->overlays[spot.plan].pins;

        pin->number = page->pins.count;
        buffer_format(pins, "<g class=\"pin\" id=\"at%" PRIu64 "\"", pin->number);
        export_add_translation(pins, &page->plans.list.items[spot.plan], spot.at);
        buffer_add_text(pins, "><circle class=\"mark\" r=\"17\"/></g>\n");
    }
    return arena_format(&page->scratch, "<a class=\"show\" href=\"#at%" PRIu64 "\">%s</a>",
                        pin->number, html);
}

const char *export_linked_name(struct export_page *page, const struct net_node *element)
{
    const char *name =
        text_or(net_short_name(element, &page->scratch), export_noun(element, &page->scratch));

    return export_link_to_plan(page, &(net_nodes){&element, 1, 0},
                               export_xml_name(&page->scratch, name));
}

void export_number_in_plan(struct export_page *page, const net_nodes *nodes, size_t number)
{
    enum { MOST_SPOTS = 50 };

    for (size_t i = 0; i < nodes->count && i < MOST_SPOTS; i++) {
        struct spot spot;

        if (!find_spot(page, nodes->items[i], &spot))
            continue;
        const struct vector dot =
            draw_to_dots(&page->plans.list.items[spot.plan].cells.grid.viewport, spot.at);
        ARRAY_PUSH(page->arena, &page->overlays[spot.plan].numbers,
                   (struct export_number){
                       number, vector_scale(dot, (double)EXPORT_CELL_WIDTH / DRAW_DOTS_ACROSS)});
    }
}

struct export_facts export_page_facts(struct export_page *page, const struct net_node *node)
{
    const struct draw_figure *figure = draw_figure_of(page->scene.drawing, node);
    const struct net_node *storey = figure ? net_node_of(node->net, figure->storey) : NULL;
    struct export_facts facts = export_facts_of(node, &page->scratch);

    if (storey)
        facts.storey =
            export_cut(&page->scratch, net_label(storey, &page->scratch), EXPORT_LONGEST_NAME);
    return facts;
}

const char *export_id_of(struct export_page *page, const struct net_node *element)
{
    struct arena *arena = &page->scratch;
    const struct net *net = element->net;
    const char *id = text_or(net_text(net, &element->record, ATTR_Tag, arena), NULL);

    if (!id || map_get(&page->tags, map_hash_text(id)).number > 1)
        id = text_or(net_text(net, &element->record, ATTR_GlobalId, arena),
                     net_id_text(net, element->record.id, arena));
    const char *code =
        arena_format(arena, "<code class=\"id\">%s</code>", export_xml_name(arena, id));
    if (net->file_count == 1)
        return code;
    return arena_format(arena, "%s <small class=\"file\">%s</small>", code,
                        export_xml_name(arena, net_short_stem(net, net_file_of(element), arena)));
}

void export_add_notice(struct buffer *html, const char *text)
{
    buffer_format(html, "<p class=\"notice\">%s</p>\n", export_xml(html->arena, text));
}
