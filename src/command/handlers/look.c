#include "command/handlers.h"

#include "base/number.h"
#include "base/text.h"
#include "command/select.h"
#include "net/id.h"
#include "net/label.h"
#include "query/choose.h"
#include "query/criteria.h"
#include "query/parse.h"
#include "report/json.h"
#include "report/raw.h"
#include "report/show.h"
#include "report/summary.h"
#include "report/table.h"
#include "session/building.h"

static bool run_info(struct command_call *call)
{
    const struct check_result *issues = command_issues(call);
    const struct report_names names = building_names(call->document, call->arena);

    if (issues && !call->arena->failed)
        report_info(call->report, &names, call->net, issues);
    return issues != NULL;
}

const struct command command_info = {
    .name = "info",
    .usage = "",
    .group = COMMAND_LOOK,
    .run = run_info,
    .summary = "schema, exporter, unit and counts",
};

static bool run_show(struct command_call *call)
{
    const step_id id = command_record(call, command_argument(call, 0));
    const struct check_result *issues = id ? command_issues(call) : NULL;

    /* Its ports are a table, but --csv must not drop all the rest for them. */
    call->report->as_csv = false;
    if (issues)
        report_show(call->report, call->net, issues, id);
    return issues != NULL;
}

const struct command command_show = {
    .name = "show",
    .usage = "[REF]",
    .group = COMMAND_LOOK,
    .traits = COMMAND_MEASURES | COMMAND_TAKES_SYSTEMS,
    .run = run_show,
    .summary = "all about a record, with its property sets",
};

static bool run_raw(struct command_call *call)
{
    const step_id id = command_record(call, command_argument(call, 0));

    if (id)
        report_raw(call->report, call->net, id);
    return id != 0;
}

const struct command command_raw = {
    .name = "raw",
    .usage = "[REF]",
    .group = COMMAND_LOOK,
    .traits = COMMAND_TAKES_SYSTEMS,
    .run = run_raw,
    .summary = "a record's STEP text, with each attribute named",
};

static void report_selection(struct command_call *call)
{
    const step_id id = call->session->place.selection;
    const char *name = step_find(net_model_with(call->net, id)->file, id, NULL)
                           ? net_mention(call->net, id, call->arena)
                           : NULL;

    if (call->report->as_json)
        report_json(call->report,
                    report_put(report_put(json_object(), "id", report_json_id(call->net, id)),
                               "label", report_json_text(name)));
    else
        report_line(call->report, "%s", text_or(name, "Nothing is selected."));
}

static bool run_goto(struct command_call *call)
{
    const step_id id = command_record(call, command_argument(call, 0));

    if (!id)
        return false;
    session_remember(call->session);
    call->session->place.selection = id;
    report_selection(call);
    return true;
}

const struct command command_goto = {
    .name = "goto",
    .usage = "REF",
    .group = COMMAND_LOOK,
    .traits = COMMAND_TAKES_SYSTEMS,
    .run = run_goto,
    .summary = "select a record",
    .details = "The selection is called '.' in other commands.",
};

static bool run_back(struct command_call *call)
{
    if (!session_go_back(call->session))
        return FAIL(call->error, "there is nowhere to go back to");
    report_selection(call);
    return true;
}

const struct command command_back = {
    .name = "back",
    .usage = "",
    .group = COMMAND_LOOK,
    .run = run_back,
    .summary = "return to the earlier selection and filter",
};

/* Text has a table for each. JSON has one list, and CSV one table of the columns that both have. */
static void write_found(struct command_call *call, const struct query_view *view,
                        const net_nodes *elements, const net_nodes *ports)
{
    const enum query_form form = report_form_of(call->report);
    const query_rows port_rows = query_rows_for(ports, call->arena);
    query_rows rows = query_rows_for(elements, call->arena);
    query_columns columns = {0};

    for (size_t i = 0; form != QUERY_AS_TEXT && i < port_rows.count; i++)
        ARRAY_PUSH(call->arena, &rows, port_rows.items[i]);
    if (form == QUERY_AS_JSON) {
        report_json_rows(call->report, call->net, &rows);
        buffer_add_char(&call->report->text, '\n');
    } else if (form == QUERY_AS_CSV) {
        if (query_columns_parse(view, QUERY_ELEMENTS,
                                "id,guid,class,label,name,description,system,storey", call->arena,
                                &columns, call->error))
            report_columns_of(call->report, call->net, QUERY_ELEMENTS, &columns, &rows);
    } else {
        if (rows.count > 0 || port_rows.count == 0)
            report_table(call->report, call->net, QUERY_ELEMENTS, &rows);
        if (port_rows.count > 0)
            report_table(call->report, call->net, QUERY_PORTS, &port_rows);
    }
}

static bool run_find_text(struct command_call *call)
{
    struct query_view view = {
        .net = call->net,
        .issues = command_issues(call),
        .filter = {.selection = call->session->place.selection},
    };
    net_nodes ports = {0};
    net_nodes elements = {0};

    if (!view.issues ||
        !query_terms_parse(&call->arguments, QUERY_ELEMENTS, call->arena, &view.filter.terms,
                           call->error) ||
        !query_view_apply(&view, call->arena, call->error))
        return false;
    for (size_t i = 0; i < view.notes.count; i++)
        report_note(call->report, "%s", view.notes.items[i]);
    for (size_t i = 0; i < call->net->nodes.count; i++) {
        const struct net_node *node = call->net->nodes.items[i];
        net_nodes *list = node->category == NET_PORT ? &ports : &elements;

        if (query_shows(&view, node) &&
            (node->category == NET_ELEMENT ||
             (node->category == NET_PORT && view.has_word && view.has_word[i])))
            ARRAY_PUSH(call->arena, list, node);
    }

    write_found(call, &view, &elements, &ports);
    if (elements.count + ports.count > 0) {
        command_narrow(
            call, &elements,
            arena_format(call->arena, "find %s", buffer_join(call->arena, &call->arguments, " ")));
        call->session->place.selection =
            (elements.count > 0 ? elements : ports).items[0]->record.id;
    }
    return true;
}

const struct command command_find_text = {
    .name = "find",
    .usage = "TEXT...",
    .group = COMMAND_LOOK,
    .run = run_find_text,
    .summary = "list the elements and ports that match, and select the first",
    .details = "Words match names, descriptions, Tags, GlobalIds and the names of types, in any "
               "letter case.",
};

/* The filter stays while the selection moves on, so the "." of downstream=. becomes a number. */
static const char *pinned(const struct command_call *call, const char *word)
{
    const struct query_term term = query_term_of(word, call->arena);
    const struct query_criterion *criterion = query_criterion_named(term.column);
    const step_id selection = call->session->place.selection;

    if (!criterion || !criterion->takes_reference || !selection || *term.value != '.' ||
        !strchr(":", term.value[1]))
        return word;
    return arena_format(call->arena, "%.*s%s%s", (int)(term.value - word), word,
                        net_id_text(call->net, selection, call->arena), term.value + 1);
}

static bool run_filter(struct command_call *call)
{
    struct session *session = call->session;
    struct query_view view;

    session_remember(session);
    session->place.filter = (string_array){0};
    if (call->arguments.count == 0)
        session->place = (struct session_place){.selection = session->place.selection};
    for (size_t i = 0; i < call->arguments.count; i++)
        ARRAY_PUSH(&session->arena, &session->place.filter,
                   arena_string(&session->arena, pinned(call, call->arguments.items[i])));
    if (!command_view(call, NULL, QUERY_ELEMENTS, &view))
        return false;

    const size_t count = query_rows_of(&view, QUERY_ELEMENTS, call->arena).count;
    if (call->report->as_json)
        report_json(call->report, report_put(report_put(json_object(), "filter",
                                                        report_json_texts(&call->arguments)),
                                             "elements", json_integer((json_int_t)count)));
    else
        report_line(call->report, "%s: %s.",
                    call->arguments.count > 0 ? "The filter lets through" : "No filter",
                    number_counted(call->arena, count, "element"));
    return true;
}

const struct command command_filter = {
    .name = "filter",
    .usage = "[FILTER]",
    .group = COMMAND_LOOK,
    .run = run_filter,
    .summary = "narrow the panes, lists and exports; alone, stop narrowing",
    .details = "FILTER is words, as for 'find', and terms of a COLUMN, one of = != < <= > >=, and "
               "a value. All must hold. =A,B is either, * is a wild card, COLUMN= is \"has none\", "
               "and != keeps all that = does not. A number takes its unit: 20mm, 1in, 100m3/h, "
               "3kW. class= takes in subtypes, system= subsystems, and room= either name. code= "
               "and severity= ask for issues; downstream=REF, upstream=REF and island=REF for what "
               "those walks reach. An element meets a column of ports, such as flow=, through its "
               "ports. After a walk in the browser, it narrows that walk.",
};
