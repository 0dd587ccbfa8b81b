#include "export/svg.h"

#include "base/text.h"
#include "draw/legend.h"
#include "export/picture.h"
#include "export/text.h"

enum { MARGIN = 12, ROW_HEIGHT = 20, KEY_WIDTH = 22 };

/* Where the next entry of a legend goes, in pixels. */
struct cursor {
    size_t x;
    size_t y;
};

/* Begins the entry's group, for its key to be drawn about the origin. */
static void begin_entry(struct buffer *svg, struct cursor *cursor, const char *text,
                        enum draw_colour colour)
{
    const size_t width = KEY_WIDTH + text_width(text) * EXPORT_CELL_WIDTH + MARGIN;

    if (cursor->x > MARGIN && cursor->x + width > EXPORT_PLAN_WIDTH)
        *cursor = (struct cursor){MARGIN, cursor->y + ROW_HEIGHT};
    buffer_format(svg,
                  "<g transform=\"translate(%zu %zu)\" color=\"#%06x\" fill=\"currentColor\">"
                  "<text x=\"14\" y=\"4\" fill=\"#1c2530\">%s</text>",
                  cursor->x + 8, cursor->y, draw_colour_values[colour],
                  export_xml_name(svg->arena, text));
    cursor->x += width;
}

/* Gives the y below it. */
static size_t add_legend(struct buffer *svg, const struct export_plan *plan, size_t top)
{
    struct cursor cursor = {MARGIN, top + ROW_HEIGHT / 2};

    for (size_t i = 0; i < plan->systems.count; i++) {
        begin_entry(svg, &cursor, draw_legend_text(&plan->systems.items[i], false, svg->arena),
                    plan->systems.items[i].colour);
        buffer_add_text(svg, "<path d=\"M-8-1.5h16v3h-16z\"/></g>\n");
    }
    if (plan->more_systems > 0) {
        begin_entry(svg, &cursor, arena_format(svg->arena, "and %zu more", plan->more_systems),
                    DRAW_NO_COLOUR);
        buffer_add_text(svg, "</g>\n");
    }
    for (size_t i = 0; i < COUNT_OF(draw_sign_order); i++) {
        if (plan->cells.has_sign[draw_sign_order[i]]) {
            begin_entry(svg, &cursor, draw_sign_names[draw_sign_order[i]], DRAW_NO_COLOUR);
            export_add_sign(svg, draw_sign_order[i]);
            buffer_add_text(svg, "</g>\n");
        }
    }
    return cursor.y + ROW_HEIGHT;
}

static size_t add_note(struct buffer *svg, const char *note, size_t top)
{
    if (!note)
        return top;
    buffer_format(svg, "<text x=\"%d\" y=\"%zu\" fill=\"#8a4b00\">%s</text>\n", MARGIN, top + 4,
                  export_xml(svg->arena, note));
    return top + ROW_HEIGHT;
}

void export_svg(struct buffer *svg, const struct draw_scene *scene,
                const struct export_plans *plans, const char *model_name)
{
    const char *name = export_xml_name(svg->arena, model_name);
    struct buffer body = {.arena = svg->arena};
    size_t y = 0;

    for (size_t i = 0; i < plans->list.count; i++) {
        const struct export_plan *plan = &plans->list.items[i];

        buffer_format(&body,
                      "<text x=\"%d\" y=\"%zu\" font-size=\"16\" font-weight=\"bold\" "
                      "fill=\"#1c2530\">%s</text>\n"
                      "<text x=\"%d\" y=\"%zu\" text-anchor=\"end\" fill=\"#66707c\">%s, %s view"
                      "</text>\n",
                      MARGIN, y + 26, plan->title, EXPORT_PLAN_WIDTH - MARGIN, y + 26, name,
                      draw_projection_names[plan->cells.grid.viewport.camera.projection]);
        y += 36;
        buffer_format(&body, "<svg x=\"%zu\" y=\"%zu\" width=\"%zu\" height=\"%zu\">\n",
                      (EXPORT_PLAN_WIDTH - plan->width) / 2, y, plan->width, plan->height);
        export_add_plan(&body, scene, plan, false);
        buffer_add_text(&body, "</svg>\n");
        y = add_legend(&body, plan, y + plan->height);
        y = add_note(&body, plan->cells.notice, y);
    }
    if (plans->left_out > 0)
        y = add_note(&body,
                     arena_format(svg->arena, "Left out: %zu more storeys.", plans->left_out), y);
    buffer_format(svg,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%zu\" "
                  "viewBox=\"0 0 %d %zu\" font-family=\"Helvetica, Arial, sans-serif\" "
                  "font-size=\"12\">\n<title>%s</title>\n"
                  "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                  EXPORT_PLAN_WIDTH, y, EXPORT_PLAN_WIDTH, y, name);
    buffer_add(svg, buffer_text(&body), body.length);
    buffer_add_text(svg, "</svg>\n");
}
