#include "export/page_topics.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/text.h"
#include "export/advice.h"
#include "export/names.h"
#include "export/page_table.h"
#include "export/repairs.h"
#include "export/text.h"
#include "report/causes.h"
#include "report/table.h"

enum { MOST_SHOWN_AT_FIRST = 30, LONGEST_FINDING = 500 };

/* The rows of one kind of issue or repair. */
struct group {
    const char *anchor;
    const char *class; /* for the colour of `counted` */
    const char *heading;
    const char *counted; /* "3 warnings" */
    const char *why;
    const char *how;
    size_t count;
    bool is_numbered;
    bool is_folded; /* on paper too */
};

/* A section that is being written. */
struct section {
    struct export_page *page;
    struct buffer *html;
    size_t rows_left;
    size_t numbered;            /* how many errors and warnings have been listed */
    ARRAY(struct group) groups; /* those that have begun */
    string_array kinds;         /* for the opening sentence, as links to the groups */
};

/* Several kinds share their advice, which is given with the first. */
static const char *advice_once(const struct section *section, const struct group *group)
{
    for (size_t i = 0; *group->how && i < section->groups.count; i++) {
        if (strcmp(section->groups.items[i].how, group->how) == 0)
            return arena_format(section->page->arena, "See the advice on %s.",
                                section->groups.items[i].heading);
    }
    return group->how;
}

/* Gives how many rows it may have. Each group may take half of what is left, so all get some. */
static size_t begin_group(struct section *section, const struct group *group,
                          struct export_table *table)
{
    struct arena *arena = section->page->arena;
    const size_t most = section->rows_left / 2 < EXPORT_MOST_ROWS_IN_TABLE
                            ? section->rows_left / 2
                            : EXPORT_MOST_ROWS_IN_TABLE;
    const size_t shown = group->count < most ? group->count : most;

    buffer_format(section->html,
                  "<details id=\"%s\"%s%s><summary><b>%s</b> <span class=\"%s\">%s</span>"
                  "</summary>\n<p class=\"about\">%s %s</p>\n",
                  group->anchor, group->is_folded ? " class=\"folded\"" : "",
                  !group->is_folded && group->count <= MOST_SHOWN_AT_FIRST ? " open" : "",
                  export_xml_name(arena, export_capitalized(arena, group->heading)), group->class,
                  group->counted, export_xml(arena, group->why),
                  export_xml(arena, advice_once(section, group)));
    *table = (struct export_table){.page = section->page, .html = section->html};
    export_add_column(table, "No.", "ordinal");
    export_add_column(table, "What to do", "main");
    export_add_place_columns(table);
    export_begin_table(table, "topics");
    section->rows_left -= shown;
    ARRAY_PUSH(arena, &section->groups, *group);
    return shown;
}

static void name_in_opening(struct section *section, const struct group *group, size_t count)
{
    struct arena *arena = section->page->arena;

    ARRAY_PUSH(arena, &section->kinds,
               arena_format(arena, "<a href=\"#%s\">%s</a> (%zu)", group->anchor,
                            export_xml_name(arena, group->heading), count));
}

static const char *kinds_of(const struct section *section)
{
    struct buffer list = {.arena = section->page->arena};

    for (size_t i = 0; i < section->kinds.count; i++)
        buffer_add_item(&list, i + 1 == section->kinds.count ? " and " : ", ",
                        section->kinds.items[i]);
    return buffer_text(&list);
}

/* In the modeller's words, and without the room, which has a column. */
static const char *finding_of(const struct export_topic *topic, const struct net *net,
                              struct arena *arena)
{
    const char *found =
        export_cut(arena, export_reworded(net, topic->finding, arena), LONGEST_FINDING);

    return arena_format(arena, "<small>%s</small>",
                        export_xml(arena, export_sentence(arena, found)));
}

/* Else the three open ends of a tee would be three rows alike. */
static const char *connector_of(const struct export_topic *topic, struct arena *arena)
{
    const struct net_node *port = topic->nodes.count == 1 ? topic->nodes.items[0] : NULL;

    return port && port->element && port->element->ports.count > 1
               ? arena_format(arena, "<span class=\"note\">connector %d</span>", port->number)
               : "";
}

static void add_row(struct section *section, const struct group *group, struct export_table *table,
                    const struct export_topic *topic)
{
    struct export_page *page = section->page;
    struct arena *arena = &page->scratch;

    if (group->is_numbered)
        export_number_in_plan(page, &topic->nodes, ++section->numbered);
    export_add_cell(table, group->is_numbered ? arena_format(arena, "%zu", section->numbered) : "");
    export_add_html_cell(
        table,
        arena_format(arena, "%s %s",
                     export_link_to_plan(page, &topic->nodes, export_xml(arena, topic->title)),
                     topic->says_all ? connector_of(topic, arena)
                                     : finding_of(topic, page->view->net, arena)));
    export_add_place_cells(table, &topic->nodes);
}

static void add_issue_group(struct section *section, struct export_context *context,
                            const query_rows *issues)
{
    struct export_page *page = section->page;
    const struct check_rule *rule = issues->items[0].issue->rule;
    const struct export_advice *advice = export_advice_for(rule->code);
    const char *severity = check_severity_names[rule->severity];
    const bool is_note = rule->severity == CHECK_NOTE;
    const struct group group = {
        .anchor = arena_format(page->arena, "issue-%s", export_xml(page->arena, rule->code)),
        .class = severity,
        .heading = advice ? advice->heading : rule->meaning,
        .counted = number_counted(page->arena, issues->count, severity),
        .why = is_note || !advice ? "" : rule->harm,
        .how = advice ? advice->how : "",
        .count = issues->count,
        .is_numbered = !is_note,
        .is_folded = is_note,
    };
    struct export_table table;
    const size_t shown = begin_group(section, &group, &table);

    for (size_t i = 0; i < shown && !interrupt_pending(); i++) {
        const struct export_topic topic =
            export_topic_of_issue(context, issues->items[i].issue, &page->scratch);

        add_row(section, &group, &table, &topic);
    }
    export_end_table(&table, shown, issues->count, "issues");
    buffer_add_text(section->html, "</details>\n");
    if (!is_note)
        name_in_opening(section, &group, issues->count);
}

const char *export_add_issues(struct export_page *page, struct buffer *html)
{
    struct arena *arena = page->arena;
    const query_row_groups groups =
        query_by_rule(query_rows_of(page->view, QUERY_ISSUES, arena), arena);
    struct export_context context = {.view = page->view, .arena = arena};
    struct section section = {.page = page, .html = html, .rows_left = EXPORT_MOST_ROWS_IN_SECTION};
    const size_t waived = page->view->issues->waived;

    for (size_t i = 0; i < groups.count; i++)
        add_issue_group(&section, &context, &groups.items[i]);
    if (groups.count == 0)
        buffer_add_text(html, "<p>None were found.</p>\n");
    return arena_format(arena, "%s%s",
                        section.kinds.count > 0
                            ? arena_format(arena, "Still to be mended: %s.", kinds_of(&section))
                        : groups.count > 0 ? "Only <a href=\"#issues\">notes</a> remain."
                                           : "Nothing remains to be mended.",
                        waived > 0 ? arena_format(arena, " Not listed, for being waived: %s.",
                                                  number_counted(arena, waived, "issue"))
                                   : "");
}

/* Repairs under one heading. */
struct kind {
    const char *heading;
    export_repairs repairs;
    size_t size; /* the sum of export_size_of_repair */
};

typedef ARRAY(struct kind) kind_array;

static kind_array kinds_of_repair(const struct net *net, const export_repairs *repairs,
                                  struct arena *arena)
{
    kind_array kinds = {0};

    for (size_t i = 0; i < repairs->count; i++) {
        const char *heading = export_heading_of_repair(net, &repairs->items[i], arena);
        size_t place = 0;

        while (place < kinds.count && strcmp(kinds.items[place].heading, heading) != 0)
            place++;
        if (place == kinds.count)
            ARRAY_PUSH(arena, &kinds, (struct kind){.heading = heading});
        if (place == kinds.count)
            break;
        ARRAY_PUSH(arena, &kinds.items[place].repairs, repairs->items[i]);
        kinds.items[place].size += export_size_of_repair(&repairs->items[i]);
    }
    return kinds;
}

/* Repairs with one cause need one change in the source, so paper has only the advice on that. */
static void add_repair_group(struct section *section, const struct kind *kind)
{
    struct export_page *page = section->page;
    const struct net *net = page->view->net;
    const export_repairs *repairs = &kind->repairs;
    const struct check_rule *mends = repairs->items[0].mends;
    const bool has_one_cause = mends && report_shared_cause(mends, repairs->count, page->arena);
    const char *counted = number_counted(page->arena, repairs->count, "repair");
    const struct group group = {
        .anchor = arena_format(page->arena, "repairs-%zu", section->kinds.count + 1),
        .class = "note",
        .heading = kind->heading,
        .counted = kind->size == repairs->count
                       ? counted
                       : arena_format(page->arena, "%zu, in %s", kind->size, counted),
        .why = "",
        .how = has_one_cause ? "" : export_topic_of_repair(net, repairs->items, page->arena).how,
        .count = repairs->count,
        .is_folded = has_one_cause,
    };
    struct export_table table;
    const size_t shown = begin_group(section, &group, &table);

    for (size_t i = 0; i < shown && !interrupt_pending(); i++) {
        const struct export_topic topic =
            export_topic_of_repair(net, &repairs->items[i], &page->scratch);

        add_row(section, &group, &table, &topic);
    }
    export_end_table(&table, shown, repairs->count, "repairs");
    buffer_add_text(section->html, "</details>\n");
    if (has_one_cause)
        buffer_format(
            section->html, "<p class=\"about\">%s</p>\n",
            export_xml(page->arena, export_topic_of_alike(net, repairs, page->arena).how));
    name_in_opening(section, &group, kind->size);
}

const char *export_add_repairs(struct export_page *page, struct buffer *html,
                               const struct editor *editor)
{
    const export_repairs repairs = export_repairs_of(editor, page->view, page->arena);
    const kind_array kinds = kinds_of_repair(page->view->net, &repairs, page->arena);
    struct section section = {.page = page, .html = html, .rows_left = EXPORT_MOST_ROWS_IN_SECTION};

    if (repairs.count == 0) {
        buffer_add_text(html, "<p>None were made for this report.</p>\n");
        return "Nothing was mended for this report.";
    }
    buffer_add_text(html, "<p>These were made in the IFC file. Unless the same is done in the "
                          "authoring program, the next export brings the faults back.</p>\n");
    for (size_t i = 0; i < kinds.count && !page->arena->failed; i++)
        add_repair_group(&section, &kinds.items[i]);
    return arena_format(page->arena, "The report shows the model after these repairs: %s.",
                        kinds_of(&section));
}

static const char *fault_count(size_t count, enum check_severity severity, struct arena *arena)
{
    const char *name = check_severity_names[severity];

    return arena_format(arena, "<b class=\"%s\">%s</b>", name, number_counted(arena, count, name));
}

const char *export_verdict(struct export_page *page)
{
    struct arena *arena = page->arena;
    const struct query_view *view = page->view;
    const query_rows issues = query_rows_of(view, QUERY_ISSUES, arena);
    const char *network = view->passes ? "This part of the network" : "The network";
    size_t counts[CHECK_SEVERITY_COUNT] = {0};
    size_t loose = 0;
    struct buffer faults = {.arena = arena};

    for (size_t i = 0; i < issues.count; i++) {
        counts[issues.items[i].issue->rule->severity]++;
        loose += issues.items[i].issue->rule == &check_unconnected;
    }
    for (enum check_severity severity = CHECK_ERROR; severity < CHECK_NOTE; severity++) {
        if (counts[severity] > 0)
            buffer_add_item(&faults, " and ", fault_count(counts[severity], severity, arena));
    }
    const char *apart =
        loose > 0
            ? arena_format(arena, "%s connected to nothing",
                           loose == 1 ? "one piece of equipment is"
                                      : arena_format(arena, "%zu pieces of equipment are", loose))
            : "";
    if (faults.length > 0)
        return arena_format(arena, "%s is not yet sound: it has %s%s%s.", network,
                            buffer_text(&faults), loose > 0 ? ", and " : "", apart);
    if (query_rows_of(view, QUERY_CONNECTIONS, arena).count == 0 &&
        query_rows_of(view, QUERY_LINKS, arena).count == 0)
        return "Nothing here is connected to anything, so there is no network to judge.";
    return arena_format(arena, "%s is sound%s: it has no errors and no warnings%s%s.", network,
                        loose > 0 ? " as far as it goes" : "", loose > 0 ? ", but " : "", apart);
}
