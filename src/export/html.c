#include "export/html.h"

#include "base/ascii.h"
#include "base/builtin.h"
#include "base/interrupt.h"
#include "base/number.h"
#include "base/text.h"
#include "draw/legend.h"
#include "export/page_lists.h"
#include "export/page_plant.h"
#include "export/page_topics.h"
#include "export/text.h"
#include "report/table.h"

#include <time.h>

/* On paper, the legend stands beside a tall plan if it fits there. */
enum { MOST_SYSTEMS_BESIDE = 14 };

/* What stands for a {{name}} in the frame of the page. */
struct slot {
    const char *name;
    const char *html;
};

static void add_fact(struct buffer *html, const char *name, const char *value)
{
    if (value && *value)
        buffer_format(html, "<dt>%s</dt><dd>%s</dd>\n", name, export_xml_name(html->arena, value));
}

/* A file that is alone has no `name`, since the title says it. */
static void add_file(struct buffer *html, const struct net_file *file, const char *name)
{
    const char *exporter = ifc_exporter(file->model, html->arena);

    if (name) {
        add_fact(html, "File",
                 arena_format(html->arena, "%s (%s%s%s)", name, file->model->label,
                              exporter ? ", from " : "", text_or(exporter, "")));
        return;
    }
    add_fact(html, "Project", ifc_text_of(file->model, file->project, ATTR_Name, html->arena));
    add_fact(html, "Exported by", exporter);
    add_fact(html, "Schema", file->model->label);
}

static void add_facts(struct buffer *html, const struct export_html_request *request)
{
    static const struct {
        enum query_table table;
        const char *noun;
    } tables[] = {
        {QUERY_ELEMENTS, "element"}, {QUERY_CONNECTIONS, "connection"}, {QUERY_SYSTEMS, "system"}};
    const struct net *net = request->view->net;
    struct buffer counts = {.arena = html->arena};

    for (size_t i = 0; i < net->file_count; i++)
        add_file(html, &net->files[i], net->file_count > 1 ? request->names->files.items[i] : NULL);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        const size_t count = query_rows_of(request->view, tables[i].table, html->arena).count;

        buffer_add_item(&counts, ", ", number_counted(html->arena, count, tables[i].noun));
    }
    if (net->seams.count > 0 && !request->view->passes)
        buffer_format(&counts, "; the files meet at %s",
                      number_counted(html->arena, net->seams.count, "point"));
    add_fact(html, "Contents", buffer_text(&counts));
}

/* A building goes by the words with which all its files' names begin, if there are any. */
static const char *title_of(const struct report_names *names, struct arena *arena)
{
    const char *first = names->files.items[0];
    size_t shared = strlen(first);

    if (names->files.count == 1)
        return names->whole;
    for (size_t i = 1; i < names->files.count; i++) {
        while (shared > 0 && (!strchr(" -_", first[shared]) ||
                              strncmp(first, names->files.items[i], shared + 1) != 0))
            shared--;
    }
    return shared > 0
               ? arena_format(arena, "%.*s (%zu files)", (int)shared, first, names->files.count)
               : names->whole;
}

static void begin_key(struct buffer *html, enum draw_colour colour)
{
    buffer_format(html, "<li><svg viewBox=\"-9 -9 18 18\" class=\"c%u\" color=\"#%06x\">", colour,
                  draw_colour_values[colour]);
}

static void add_legend(struct buffer *html, const struct export_plan *plan)
{
    buffer_add_text(html, "<ul class=\"legend\">\n");
    for (size_t i = 0; i < plan->systems.count; i++) {
        begin_key(html, plan->systems.items[i].colour);
        buffer_format(html, "<path d=\"M-9-1.5h18v3h-18z\"/></svg>%s</li>\n",
                      export_xml_name(html->arena, draw_legend_text(&plan->systems.items[i], false,
                                                                    html->arena)));
    }
    if (plan->more_systems > 0)
        buffer_format(html, "<li>and %zu more systems</li>\n", plan->more_systems);
    for (size_t i = 0; i < COUNT_OF(draw_sign_order); i++) {
        if (plan->cells.has_sign[draw_sign_order[i]]) {
            begin_key(html, DRAW_NO_COLOUR);
            export_add_sign(html, draw_sign_order[i]);
            buffer_format(html, "</svg>%s</li>\n", draw_sign_names[draw_sign_order[i]]);
        }
    }
    buffer_add_text(html, "</ul>\n");
}

static void add_figure(struct export_page *page, struct buffer *html, size_t place)
{
    const struct export_plan *plan = &page->plans.list.items[place];
    const struct export_overlay *overlay = &page->overlays[place];
    struct buffer key = {.arena = page->arena};
    const bool is_tall =
        4 * plan->height > 3 * plan->width && plan->systems.count <= MOST_SYSTEMS_BESIDE;

    buffer_format(html,
                  "<figure%s style=\"--ratio: %zu / %zu\"><figcaption><h3>%s</h3></figcaption>\n"
                  "<div class=\"sheet\">"
                  "<svg viewBox=\"0 0 %zu %zu\" role=\"img\" aria-label=\"Plan of %s\">\n",
                  is_tall ? " class=\"tall\"" : "", plan->width, plan->height, plan->title,
                  plan->width, plan->height, plan->title);
    export_add_plan(html, &page->scene, plan, true);
    export_add_numbers(html, plan, &overlay->numbers, &key);
    buffer_format(html, "%s</svg></div>\n", buffer_text(&overlay->pins));
    add_legend(html, plan);
    if (plan->cells.notice)
        export_add_notice(html, plan->cells.notice);
    buffer_add_text(html, "</figure>\n");
    if (key.length > 0)
        buffer_format(html, "<p class=\"numbers\">Issues at one spot: %s</p>\n", buffer_text(&key));
}

static bool has_anything_to_draw(const struct draw_scene *scene)
{
    for (size_t i = 0; i < scene->drawing->figures.count; i++) {
        const struct draw_figure *figure = &scene->drawing->figures.items[i];

        if (figure->is_placed && draw_shows(scene, figure))
            return true;
    }
    return false;
}

static void add_plans(struct export_page *page, struct buffer *html)
{
    if (!has_anything_to_draw(&page->scene)) {
        buffer_add_text(html, "<p>There is no plan, since nothing here has a position.</p>\n");
        return;
    }
    for (size_t i = 0; i < page->plans.list.count && !interrupt_pending(); i++)
        add_figure(page, html, i);
    if (page->plans.left_out > 0)
        export_add_notice(html,
                          arena_format(page->arena, "Left out: the plans of %zu more storeys.",
                                       page->plans.left_out));
}

/* What is filled in is not searched again, so a name may hold braces. */
static void fill_frame(struct buffer *html, const struct slot *slots, size_t count)
{
    const char *frame = builtin_text("page.html");

    for (const char *open = strstr(frame, "{{"); open; open = strstr(frame, "{{")) {
        const char *name = open + 2;
        const size_t length = strcspn(name, "}");

        buffer_add(html, frame, (size_t)(open - frame));
        for (size_t i = 0; i < count; i++) {
            if (ascii_span_is(name, length, slots[i].name))
                buffer_add_text(html, slots[i].html);
        }
        frame = name + length + 2;
    }
    buffer_add_text(html, frame);
}

void export_html(struct buffer *html, const struct export_html_request *request)
{
    struct arena *arena = html->arena;
    const struct query_view *view = request->view;
    const struct draw_drawing drawing = draw_drawing_of(view->net, view->issues, arena);
    struct export_page page = export_page_of(view, &drawing, arena);
    enum { OPENING, FACTS, ISSUES, PLANS, PLANT, SCHEDULE, TAKEOFF, REPAIRS, PARTS };
    struct buffer parts[PARTS];
    const time_t now = time(NULL);
    struct tm local;
    char date[32];

    if (arena->failed)
        return;
    for (size_t i = 0; i < PARTS; i++)
        parts[i] = (struct buffer){.arena = arena};
    const char *remaining = export_add_issues(&page, &parts[ISSUES]);
    const char *mended = export_add_repairs(&page, &parts[REPAIRS], request->editor);
    buffer_format(&parts[OPENING], "<p class=\"verdict\">%s</p>\n<p>%s</p>\n<p>%s</p>\n",
                  export_verdict(&page), mended, remaining);
    if (request->filter)
        export_add_notice(&parts[OPENING],
                          arena_format(arena, "This covers only a part of the model: %s",
                                       export_cut(arena, request->filter, EXPORT_LONGEST_NAME)));
    add_facts(&parts[FACTS], request);
    export_add_plant(&page, &parts[PLANT]);
    export_add_schedule(&page, &parts[SCHEDULE]);
    export_add_takeoff(&page, &parts[TAKEOFF]);
    add_plans(&page, &parts[PLANS]); /* last, for the other sections put pins into them */
    arena_finish(&page.scratch, arena);
    (void)strftime(date, sizeof date, "%Y-%m-%d", localtime_r(&now, &local));

    const struct slot slots[] = {
        {"name", export_xml_name(arena, title_of(request->names, arena))},
        {"date", date},
        {"style", builtin_text("page.css")},
        {"script", builtin_text("page.js")},
        {"opening", buffer_text(&parts[OPENING])},
        {"facts", buffer_text(&parts[FACTS])},
        {"issues", buffer_text(&parts[ISSUES])},
        {"plans", buffer_text(&parts[PLANS])},
        {"plant", buffer_text(&parts[PLANT])},
        {"schedule", buffer_text(&parts[SCHEDULE])},
        {"takeoff", buffer_text(&parts[TAKEOFF])},
        {"repairs", buffer_text(&parts[REPAIRS])},
    };
    fill_frame(html, slots, COUNT_OF(slots));
}
