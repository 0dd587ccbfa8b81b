#include "report/summary.h"

#include "base/number.h"
#include "report/causes.h"
#include "report/json.h"
#include "report/table.h"

enum { MOST_OF_A_CODE = 20 };

/* "2 errors, 18 warnings, 3 notes", and how many are waived. */
static const char *counts_text(const struct check_result *issues, struct arena *arena)
{
    struct buffer counts = {.arena = arena};

    for (size_t i = 0; i < CHECK_SEVERITY_COUNT; i++)
        buffer_add_item(&counts, ", ",
                        number_counted(arena, issues->counts[i], check_severity_names[i]));
    if (issues->waived > 0)
        buffer_format(&counts, ", %zu waived", issues->waived);
    return buffer_text(&counts);
}

struct census {
    size_t roles[NET_SYSTEM + 1];
    size_t open;
    size_t placed;
    size_t connections;
    size_t links;
    size_t records;
};

static struct census take_census(const struct net *net, struct arena *arena)
{
    struct census census = {.links = net_all_links(net, arena).count};

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        census.roles[node->category]++;
        census.open += net_is_open(node);
        census.placed += node->category == NET_PORT && node->has_position;
        census.connections += node->category == NET_PORT ? node->partner_count : 0;
    }
    for (size_t i = 0; i < net->file_count; i++)
        census.records += net->files[i].model->file->index.records.count;
    census.connections /= 2;
    return census;
}

static json_t *json_info(const struct report_names *names, const struct net *net,
                         const struct census *census, const struct check_result *issues,
                         struct arena *arena)
{
    const struct {
        const char *key;
        size_t count;
    } counts[] = {
        {"records", census->records},
        {"elements", census->roles[NET_ELEMENT]},
        {"ports", census->roles[NET_PORT]},
        {"open_ports", census->open},
        {"template_ports", census->roles[NET_TEMPLATE]},
        {"connections", census->connections},
        {"links", census->links},
        {"systems", census->roles[NET_SYSTEM]},
        {"errors", issues->counts[CHECK_ERROR]},
        {"warnings", issues->counts[CHECK_WARNING]},
        {"notes", issues->counts[CHECK_NOTE]},
        {"waived", issues->waived},
    };
    json_t *info = report_put(json_object(), "file", report_json_text(names->whole));

    info = report_put(info, "schema", report_json_text(report_schemas(net, arena)));
    info = report_put(
        info, "exporter",
        report_json_text(net->file_count > 1 ? NULL : ifc_exporter(net->files->model, arena)));
    info = report_put(info, "unit", report_json_text(net_user_units(net)->length_name));
    info =
        report_put(info, "metres_per_unit",
                   net_unit_doubt(net) ? json_null() : json_real(net_metres_per_unit(net->files)));
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        info = report_put(info, counts[i].key, json_integer((json_int_t)counts[i].count));
    if (net->file_count == 1)
        return info;
    info = report_put(info, "seams", json_integer((json_int_t)net->seams.count));
    info = report_put(info, "copies", json_integer((json_int_t)report_count_copies(net)));
    return report_put(info, "files", report_json_files(net, &names->files, arena));
}

static void write_model(struct report *report, const char *name, const struct net_file *file)
{
    const struct ifc_model *model = file->model;

    report_field(report, "File", name);
    report_field(
        report, "Schema",
        strcmp(model->label, model->schema->name) == 0
            ? model->label
            : arena_format(report->arena, "%s, read as %s", model->label, model->schema->name));
    report_field(report, "Exporter", ifc_exporter(model, report->arena));
    report_field(report, "Length unit", file->units.length_name);
}

static void write_building(struct report *report, const struct net *net, const string_array *names)
{
    report_files(report, net, names);
    report_line(report, "%s, %s between them, and %s.",
                number_counted(report->arena, net->file_count, "file"),
                number_counted(report->arena, net->seams.count, "seam"),
                number_counted(report->arena, report_count_copies(net), "repeated element"));
}

void report_info(struct report *report, const struct report_names *names, const struct net *net,
                 const struct check_result *issues)
{
    struct arena *arena = report->arena;
    const struct census census = take_census(net, arena);

    if (report->as_json) {
        report_json(report, json_info(names, net, &census, issues, arena));
        return;
    }
    if (net->file_count > 1)
        write_building(report, net, &names->files);
    else
        write_model(report, names->whole, net->files);
    report_field(report, "Records", arena_format(arena, "%zu", census.records));
    report_field(report, "Elements", arena_format(arena, "%zu", census.roles[NET_ELEMENT]));
    report_field(report, "Ports",
                 arena_format(arena, "%zu (%zu open, %zu with a position)", census.roles[NET_PORT],
                              census.open, census.placed));
    if (census.roles[NET_TEMPLATE] > 0)
        report_field(report, "Templates",
                     arena_format(arena, "%s on types, and no part of the network",
                                  number_counted(arena, census.roles[NET_TEMPLATE], "port")));
    report_field(report, "Connections", arena_format(arena, "%zu", census.connections));
    report_field(report, "Links", arena_format(arena, "%zu", census.links));
    report_field(report, "Systems", arena_format(arena, "%zu", census.roles[NET_SYSTEM]));
    report_field(report, "Issues", counts_text(issues, arena));
    (void)report_if_portless(report, net);
}

static void write_group(struct report *report, const struct net *net, const query_rows *issues,
                        bool show_all)
{
    const struct check_rule *rule = issues->items[0].issue->rule;
    const size_t count = issues->count;
    const size_t shown = show_all || count <= MOST_OF_A_CODE ? count : MOST_OF_A_CODE / 4;
    const char *cause = show_all ? NULL : report_shared_cause(rule, count, report->arena);

    report_line(report, "%s %s (%zu)", check_severity_names[rule->severity], rule->code, count);
    if (cause) {
        report_line(report, "  %s; --all lists them. %s", cause, rule->mending);
        return;
    }
    for (size_t i = 0; i < shown; i++)
        report_line(report, "  %s", check_message(net, issues->items[i].issue, report->arena));
    if (shown < count)
        report_line(report, "  ... and %zu more; --all lists them", count - shown);
}

void report_check(struct report *report, const struct report_names *names, const struct net *net,
                  const struct check_result *issues, bool show_all)
{
    const query_rows rows = query_rows_of(&(struct query_view){.net = net, .issues = issues},
                                          QUERY_ISSUES, report->arena);

    if (report->as_csv) {
        report_csv_labelled(report, net, QUERY_ISSUES, "file", names->whole, &rows);
        return;
    }
    if (report->as_json) {
        buffer_add_text(&report->text, "{\"file\": ");
        report_json_part(report, report_json_text(names->whole));
        if (net->file_count > 1) {
            buffer_add_text(&report->text, ", \"files\": ");
            report_json_part(report, report_json_files(net, &names->files, report->arena));
        }
        buffer_add_text(&report->text, ", \"issues\": ");
        report_json_rows(report, net, &rows);
        buffer_add_text(&report->text, "}\n");
        return;
    }

    const bool is_portless = report_if_portless(report, net);
    const query_row_groups groups = query_by_rule(rows, report->arena);
    for (size_t i = 0; i < groups.count; i++) {
        const struct check_rule *rule = groups.items[i].items[0].issue->rule;

        if (show_all || (rule->severity != CHECK_NOTE && !(is_portless && rule == &check_no_ports)))
            write_group(report, net, &groups.items[i], show_all);
    }
    if (net->file_count > 1)
        write_building(report, net, &names->files);
    report_line(report, "%s: %s%s", names->whole, counts_text(issues, report->arena),
                !show_all && issues->counts[CHECK_NOTE] > 0 ? " (--all shows notes)" : "");
}
