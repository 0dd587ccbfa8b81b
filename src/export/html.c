#include "export/html.h"

#include "base/ascii.h"
#include "base/builtin.h"
#include "base/interrupt.h"
#include "base/number.h"
#include "base/text.h"
#include "draw/legend.h"
#include "export/advice.h"
#include "export/names.h"
#include "export/page_plant.h"
#include "export/repairs.h"
#include "export/text.h"
#include "report/causes.h"
#include "report/table.h"
#include "report/takeoff.h"

#include <time.h>

enum { MOST_SHOWN_AT_FIRST = 30, MOST_SYSTEMS_IN_LEGEND = 60 };

/* What stands for a {{name}} in the frame of the page. */
struct slot {
    const char *name;
    const char *html;
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static void add_count(struct buffer *html, size_t count, const char *noun, bool is_severity)
{
    buffer_format(html, "<li><b class=\"%s\">%zu</b> %s%s</li>\n",
                  is_severity && count > 0 ? noun : "", count, noun, count == 1 ? "" : "s");
}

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

static void add_summary(struct buffer *html, const struct export_html_request *request)
{
    static const struct {
        enum query_table table;
        const char *noun;
    } tables[] = {{QUERY_ELEMENTS, "element"},
                  {QUERY_PORTS, "port"},
                  {QUERY_CONNECTIONS, "connection"},
                  {QUERY_SYSTEMS, "system"}};
    const struct query_view *view = request->view;

    const query_rows issues = query_rows_of(view, QUERY_ISSUES, html->arena);
    size_t severities[CHECK_SEVERITY_COUNT] = {0};

    buffer_add_text(html, "<dl>\n");
    for (size_t i = 0; i < view->net->file_count; i++)
        add_file(html, &view->net->files[i],
                 view->net->file_count > 1 ? request->names->files.items[i] : NULL);
    buffer_add_text(html, "</dl>\n<ul class=\"counts\">\n");
    for (size_t i = 0; i < issues.count; i++)
        severities[issues.items[i].issue->rule->severity]++;
    for (size_t i = 0; i < CHECK_SEVERITY_COUNT; i++)
        add_count(html, severities[i], check_severity_names[i], true);
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        add_count(html, query_rows_of(view, tables[i].table, html->arena).count, tables[i].noun,
                  false);
    buffer_add_text(html, "</ul>\n");
    if (request->filter)
        buffer_format(html, "<p class=\"notice\">This covers only a part of the model: %s</p>\n",
                      export_xml_name(html->arena, request->filter));
    if (request->editor->position > 0)
        buffer_add_text(html, "<p class=\"notice\">This shows the model after the changes under "
                              "<a href=\"#repairs\">Repairs</a>.</p>\n");
}

/* Gives how many rows it took; at most `most`. */
static size_t add_issue_group(struct export_page *page, struct export_context *context,
                              struct buffer *html, const query_rows *issues, size_t most)
{
    const struct check_rule *rule = issues->items[0].issue->rule;
    const struct export_advice *advice = export_advice_for(rule->code);
    const char *cause = report_shared_cause(rule, issues->count, page->arena);
    const char *severity = check_severity_names[rule->severity];
    const size_t shown = least(issues->count, most);
    const bool is_open = rule->severity != CHECK_NOTE && issues->count <= MOST_SHOWN_AT_FIRST;

    buffer_format(html, "<details%s><summary><b class=\"%s\">%s</b> <b>%s</b> %s%s</summary>\n",
                  is_open ? " open" : "", severity,
                  number_counted(page->arena, issues->count, severity), rule->code,
                  export_xml(page->arena, cause ? cause : rule->meaning), cause ? "." : "");
    buffer_format(html, "<p class=\"about\">%s %s</p>\n", export_xml(page->arena, rule->harm),
                  export_xml(page->arena, advice ? advice->how : ""));
    export_begin_table(html, export_topic_headings);
    for (size_t i = 0; i < shown && !interrupt_pending(); i++) {
        const struct export_topic topic =
            export_topic_of_issue(context, issues->items[i].issue, &page->scratch);

        export_add_topic_row(page, html, &topic);
    }
    export_end_table(html, shown, issues->count, "issues");
    buffer_add_text(html, "</details>\n");
    return shown;
}

/* A group for each rule. Each may take half of the rows that are left, so that all get some. */
static void add_issues(struct export_page *page, struct buffer *html)
{
    const query_rows issues = query_rows_of(page->view, QUERY_ISSUES, page->arena);
    struct export_context context = {.view = page->view, .arena = page->arena};
    size_t rows_left = EXPORT_MOST_ROWS_IN_SECTION;

    for (size_t first = 0, end = 0; first < issues.count; first = end) {
        while (end < issues.count &&
               issues.items[end].issue->rule == issues.items[first].issue->rule)
            end++;
        rows_left -= add_issue_group(page, &context, html,
                                     &(query_rows){issues.items + first, end - first, 0},
                                     least(rows_left / 2, EXPORT_MOST_ROWS_IN_TABLE));
    }
    if (issues.count == 0)
        buffer_add_text(html, "<p>None were found.</p>\n");
    if (page->view->issues->waived > 0)
        buffer_format(html, "<p class=\"notice\">Not listed, for being waived: %s.</p>\n",
                      number_counted(page->arena, page->view->issues->waived, "issue"));
}

static void add_repairs(struct export_page *page, struct buffer *html, const struct editor *editor)
{
    const export_repairs repairs = export_repairs_of(editor, page->view, page->arena);
    const size_t shown = least(repairs.count, EXPORT_MOST_ROWS_IN_TABLE);

    if (repairs.count == 0) {
        buffer_add_text(html, "<p>None have been made since the model was opened.</p>\n");
        return;
    }
    buffer_format(
        html,
        "<p>%s made in the IFC file. Unless the same is done in the authoring program, the "
        "next export brings the faults back.</p>\n",
        repairs.count == 1 ? "One repair was"
                           : arena_format(page->arena, "%zu repairs were", repairs.count));
    export_begin_table(html, export_topic_headings);
    for (size_t i = 0; i < shown; i++) {
        const struct export_topic topic =
            export_topic_of_repair(page->view->net, &repairs.items[i], &page->scratch);

        export_add_topic_row(page, html, &topic);
    }
    export_end_table(html, shown, repairs.count, "repairs");
}

/* The first cell is a class, and the last two are the count and the length. */
static void add_takeoff_row(struct export_page *page, struct buffer *html,
                            const struct query_value *cells, size_t count)
{
    buffer_add_text(html, "<tr>");
    for (size_t i = 0; i < count; i++) {
        const char *text = query_value_text(page->view->net, &cells[i], &page->scratch);

        if (i + 2 < count)
            export_add_cell(html, i == 0 ? export_class_words(&page->scratch, text) : text,
                            &page->scratch);
        else
            export_add_number_cell(html, text, cells[i].number, &page->scratch);
    }
    buffer_add_text(html, "</tr>\n");
    arena_recycle(&page->scratch, page->arena);
}

static void add_takeoff(struct export_page *page, struct buffer *html)
{
    struct report_takeoff takeoff;
    struct error error;

    if (!report_takeoff_make(page->view, NULL, NULL, page->arena, &takeoff, &error)) {
        buffer_format(html, "<p class=\"notice\">%s</p>\n", export_xml(page->arena, error.message));
        return;
    }
    const size_t columns = takeoff.columns.count;
    const size_t shown = least(takeoff.group_count, EXPORT_MOST_ROWS_IN_TABLE);
    export_begin_table(html, (const char *const[]){"What", "Size", ">Count", ">Length", NULL});
    for (size_t i = 0; i < shown; i++)
        add_takeoff_row(page, html, &takeoff.cells[i * columns], columns);
    buffer_add_text(html, "</tbody>\n<tfoot>\n");
    add_takeoff_row(page, html, &takeoff.cells[takeoff.group_count * columns], columns);
    export_end_table(html, shown, takeoff.group_count, "groups; the total has them all");
    for (size_t i = 0; i < takeoff.notes.count; i++)
        buffer_format(html, "<p class=\"notice\">%s</p>\n",
                      export_xml(page->arena, takeoff.notes.items[i]));
}

static void begin_key(struct buffer *html, enum draw_colour colour)
{
    buffer_format(html, "<li><svg viewBox=\"-9 -9 18 18\" class=\"c%u\" color=\"#%06x\">", colour,
                  draw_colour_values[colour]);
}

static void add_legend(struct buffer *html, const struct draw_drawing *drawing,
                       const struct draw_cells *cells)
{
    const draw_legend_entries entries =
        draw_legend_entries_of(drawing, cells->has_system, html->arena);
    size_t left_out = 0;

    buffer_add_text(html, "<ul class=\"legend\">\n");
    for (size_t i = 0; i < entries.count; i++) {
        if (i >= MOST_SYSTEMS_IN_LEGEND) {
            left_out += entries.items[i].count;
            continue;
        }
        begin_key(html, entries.items[i].colour);
        buffer_format(
            html, "<path d=\"M-9-1.5h18v3h-18z\"/></svg>%s</li>\n",
            export_xml_name(html->arena, draw_legend_text(&entries.items[i], false, html->arena)));
    }
    if (left_out > 0)
        buffer_format(html, "<li>and %zu more systems</li>\n", left_out);
    for (size_t i = 0; i < COUNT_OF(draw_sign_order); i++) {
        if (cells->has_sign[draw_sign_order[i]]) {
            begin_key(html, DRAW_NO_COLOUR);
            export_add_sign(html, draw_sign_order[i]);
            buffer_format(html, "</svg>%s</li>\n", draw_sign_names[draw_sign_order[i]]);
        }
    }
    buffer_add_text(html, "</ul>\n");
}

static void add_plans(struct export_page *page, struct buffer *html)
{
    for (size_t i = 0; page->pins && i < page->plans.list.count && !interrupt_pending(); i++) {
        const struct export_plan *plan = &page->plans.list.items[i];

        buffer_format(html,
                      "<figure><figcaption><h3>%s</h3></figcaption>\n<div class=\"sheet\">"
                      "<svg viewBox=\"0 0 %d %zu\" role=\"img\" aria-label=\"Plan of %s\">\n",
                      plan->title, EXPORT_PLAN_WIDTH, plan->height, plan->title);
        export_add_plan(html, &page->scene, plan, true);
        buffer_format(html, "%s</svg></div>\n", buffer_text(&page->pins[i]));
        add_legend(html, page->scene.drawing, &plan->cells);
        if (plan->cells.notice)
            buffer_format(html, "<p class=\"notice\">%s</p>\n",
                          export_xml(page->arena, plan->cells.notice));
        buffer_add_text(html, "</figure>\n");
    }
    if (page->plans.left_out > 0)
        buffer_format(html, "<p class=\"notice\">Left out: the plans of %zu more storeys.</p>\n",
                      page->plans.left_out);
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
    struct export_page page = {.view = view, .scene = {&drawing, view->passes}, .arena = arena};
    struct buffer summary = {.arena = arena};
    struct buffer issues = {.arena = arena};
    struct buffer plant = {.arena = arena};
    struct buffer takeoff = {.arena = arena};
    struct buffer repairs = {.arena = arena};
    struct buffer plans = {.arena = arena};
    const time_t now = time(NULL);
    struct tm local;
    char date[32];

    page.plans = export_plans_of(&page.scene, DRAW_FROM_ABOVE, arena);
    page.pins = ARENA_NEW(arena, struct buffer, page.plans.list.count + 1);
    for (size_t i = 0; page.pins && i < page.plans.list.count; i++)
        page.pins[i].arena = arena;
    add_summary(&summary, request);
    add_issues(&page, &issues);
    export_add_plant(&page, &plant);
    add_takeoff(&page, &takeoff);
    add_repairs(&page, &repairs, request->editor);
    add_plans(&page, &plans); /* last, for the other sections put pins into them */
    arena_finish(&page.scratch, arena);
    (void)strftime(date, sizeof date, "%Y-%m-%d", localtime_r(&now, &local));

    const struct slot slots[] = {
        {"name", export_xml_name(arena, request->names->whole)},
        {"date", date},
        {"style", builtin_text("page.css")},
        {"script", builtin_text("page.js")},
        {"summary", buffer_text(&summary)},
        {"issues", buffer_text(&issues)},
        {"plans", buffer_text(&plans)},
        {"plant", buffer_text(&plant)},
        {"takeoff", buffer_text(&takeoff)},
        {"repairs", buffer_text(&repairs)},
    };
    fill_frame(html, slots, COUNT_OF(slots));
}
