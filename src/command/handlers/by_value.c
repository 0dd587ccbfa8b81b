/*
 * Networks that exist only as properties. Revit exports no cables, but each device names its panel
 * and its circuit. These commands plan the links and the systems that such values describe.
 */
#include "command/handlers.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/sheet.h"
#include "base/shorten.h"
#include "base/text.h"
#include "command/select.h"
#include "command/targets.h"
#include "edit/files.h"
#include "flow/islands.h"
#include "measure/roles.h"
#include "net/label.h"
#include "net/systems.h"
#include "query/cells.h"
#include "query/choose.h"
#include "report/wording.h"

/* Of the element that an island is named for. */
enum { LONGEST_LABEL = 60 };

/* The elements that have the same values, or lie in the same island. */
struct group {
    const char *value; /* as the first of them has it */
    net_nodes members;
};

struct grouping {
    ARRAY(struct group *) groups; /* in the order of their first members */
    struct map by_key;
};

static struct group *group_with(const struct grouping *grouping, uint64_t key)
{
    return map_get(&grouping->by_key, key).pointer;
}

static void add_member(struct grouping *grouping, uint64_t key, const char *value,
                       const struct net_node *node, struct arena *arena)
{
    struct group *group = group_with(grouping, key);

    if (!group) {
        group = ARENA_NEW(arena, struct group, 1);
        if (!group)
            return;
        group->value = value;
        ARRAY_PUSH(arena, &grouping->groups, group);
        map_set_pointer(arena, &grouping->by_key, key, group);
    }
    ARRAY_PUSH(arena, &group->members, node);
}

/* Values are equal as they are in a filter, whatever their letter case. */
static uint64_t key_of(const char *value, struct arena *arena)
{
    return map_hash_text(text_fold(arena, value));
}

/* A row's values as one text, without the blanks around them; NULL if one of them is empty. */
static const char *joined_values(const struct net *net, const struct query_value *cells,
                                 size_t count, struct arena *arena)
{
    struct buffer joined = {.arena = arena};

    for (size_t i = 0; i < count; i++) {
        const char *text = sheet_trimmed(query_value_text(net, &cells[i], arena), arena);

        if (!*text)
            return NULL;
        buffer_add_item(&joined, " / ", text);
    }
    return buffer_text(&joined);
}

/* `names` lists columns. Rows that lack one of the values are in no group. */
static bool group_by_values(struct command_call *call, const char *names, const query_rows *rows,
                            struct grouping *grouping)
{
    const struct query_view view = {.net = call->net, .issues = command_issues(call)};
    query_columns columns = {0};

    if (!view.issues ||
        !query_columns_parse(&view, QUERY_ELEMENTS, names, call->arena, &columns, call->error))
        return false;
    if (columns.count == 0)
        return FAIL(call->error, "--by needs the name of a column; 'list columns' shows them");
    const struct query_value *cells = query_read_rows(call->net, &columns, rows, call->arena);
    for (size_t i = 0; cells && i < rows->count; i++) {
        const char *value =
            joined_values(call->net, cells + i * columns.count, columns.count, call->arena);

        if (value)
            add_member(grouping, key_of(value, call->arena), value, rows->items[i].node,
                       call->arena);
    }
    return true;
}

/* The elements that pass the filter after the first argument. With no filter there may be none. */
static bool select_elements(struct command_call *call, query_rows *rows)
{
    const string_array filter = command_rest(call, 1);
    struct query_view view;

    return filter.count > 0 ? command_select(call, &filter, QUERY_ELEMENTS, rows)
                            : command_rows(call, &filter, QUERY_ELEMENTS, &view, rows);
}

static void plan_links(struct command_call *call, const struct net_node *holder,
                       const struct group *group, const char *reason)
{
    net_nodes apart = {0};

    for (size_t i = 0; i < group->members.count; i++) {
        const struct net_node *member = group->members.items[i];

        if (member == holder)
            continue;
        if (net_links_between(member, holder, call->arena).count > 0) {
            call->edit.skipped++;
            continue;
        }
        if (!edit_can_relate(holder, member)) {
            ARRAY_PUSH(call->arena, &apart, member);
            continue;
        }
        repair_add_row(&call->plan,
                       arena_format(call->arena, "link %s to %s",
                                    net_mention(call->net, member->record.id, call->arena),
                                    net_mention(call->net, holder->record.id, call->arena)),
                       reason);
        /* The relating element is the one that the link comes from, as power does from a panel. */
        repair_add_edit(&call->plan,
                        (struct edit){.verb = EDIT_LINK,
                                      .subject = holder->record.id,
                                      .object = member->record.id,
                                      .via = text_or(command_value(call, "via"), "new")});
    }
    if (apart.count > 0)
        repair_leave(&call->plan,
                     "%s on %s, but %s is in another file, and IFC has no link across files; "
                     "'system add --by' groups them",
                     reason, report_mentions(call->net, &apart, call->arena),
                     net_mention(call->net, holder->record.id, call->arena));
}

static bool run_link_by(struct command_call *call)
{
    const char *pair = text_or(command_argument(call, 0), "");
    const char *equals = strchr(pair, '=');
    const char *via = text_or(command_value(call, "via"), "new");
    struct grouping namers = {0};
    struct grouping holders = {0};
    query_rows rows;

    if (!equals || equals == pair || !equals[1])
        return FAIL(call->error, "--by takes two columns, as in: link --by Panel=\"Panel Name\"");
    if (!command_via_is_new(via))
        return FAIL(call->error,
                    "each of these links gets a segment of its own; give via=new:KIND");
    const char *first = arena_copy(call->arena, pair, (size_t)(equals - pair));
    const char *second = equals + 1;
    const net_nodes elements = net_all(call->net, NET_ELEMENT, call->arena);
    const query_rows all = query_rows_for(&elements, call->arena);
    if (!select_elements(call, &rows) || !group_by_values(call, first, &rows, &namers) ||
        !group_by_values(call, second, &all, &holders))
        return false;

    for (size_t i = 0; i < namers.groups.count; i++) {
        const struct group *group = namers.groups.items[i];
        const struct group *found = group_with(&holders, key_of(group->value, call->arena));
        const char *reason = arena_format(call->arena, "%s is %s", first, group->value);

        if (found && found->members.count == 1)
            plan_links(call, found->members.items[0], group, reason);
        else if (found)
            repair_leave(&call->plan, "%s on %s, but several elements have that %s: %s", reason,
                         report_mentions(call->net, &group->members, call->arena), second,
                         report_mentions(call->net, &found->members, call->arena));
        else
            repair_leave(&call->plan, "%s on %s, but no element has that %s", reason,
                         report_mentions(call->net, &group->members, call->arena), second);
    }
    if (namers.groups.count == 0)
        call->plan.advice =
            arena_format(call->arena, "None of these elements has a value for %s.", first);
    return command_apply_plan(call);
}

const struct command command_link_by = {
    .name = "link --by",
    .usage = "COLUMN=COLUMN [FILTER] [via=new:KIND]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS,
    .run = run_link_by,
    .summary = "link each element to the one that a property of it names",
    .details =
        "That is the one whose second column has the value of the element's first: link --by "
        "Panel=\"Panel Name\". It need not pass the filter. Each link gets a new segment, by "
        "default a cable. A value that fits no element, or several, is listed and left.",
};

/* An island is named for its plant, or else its first element. Labels repeat, so it is numbered. */
static const char *name_of_island(const net_nodes *members, size_t number, struct arena *arena)
{
    size_t place = 0;

    while (place < members->count && measure_role_of(members->items[place]) != MEASURE_PLANT)
        place++;
    return arena_format(
        arena, "Island %zu with %s", number,
        shorten_end(arena, net_label(members->items[place < members->count ? place : 0], arena),
                    LONGEST_LABEL, "..."));
}

/* An element that is joined to nothing is no network, and is left out. */
static void group_by_island(struct command_call *call, const query_rows *rows,
                            struct grouping *grouping)
{
    const struct flow_islands islands = flow_islands(call->net, call->arena);

    for (size_t i = 0; islands.island_of && !call->arena->failed && i < rows->count; i++) {
        const uint32_t place = islands.island_of[rows->items[i].node->index];

        if (islands.groups.items[place].count > 1)
            add_member(grouping, place, NULL, rows->items[i].node, call->arena);
    }
    for (size_t i = 0; !call->arena->failed && i < grouping->groups.count; i++) {
        struct group *group = grouping->groups.items[i];

        group->value = name_of_island(
            &group->members, islands.island_of[group->members.items[0]->index] + 1, call->arena);
    }
}

static struct grouping systems_by_name(const struct net *net, struct arena *arena)
{
    const net_nodes systems = net_all(net, NET_SYSTEM, arena);
    struct grouping grouping = {0};

    for (size_t i = 0; i < systems.count; i++) {
        const char *name = net_label(systems.items[i], arena);

        add_member(&grouping, key_of(name, arena), name, systems.items[i], arena);
    }
    return grouping;
}

/* A device that is new on an old circuit joins the system that has the circuit's name. */
static void plan_system(struct command_call *call, const struct group *group,
                        const struct group *namesakes)
{
    struct edit assign = {.verb = EDIT_SYSTEM_ASSIGN,
                          .others = net_ids_of(&group->members, call->arena)};
    const char *members = report_mentions(call->net, &group->members, call->arena);

    if (namesakes && namesakes->members.count > 1) {
        repair_leave(&call->plan, "%s belong in %s, but several systems have that name: %s",
                     members, group->value,
                     report_mentions(call->net, &namesakes->members, call->arena));
        return;
    }
    repair_add_row(
        &call->plan,
        arena_format(call->arena,
                     namesakes ? "assign %s to the system %s" : "put %s in a new system %s",
                     number_counted(call->arena, group->members.count, "element"), group->value),
        members);
    if (namesakes) {
        assign.subject = namesakes->members.items[0]->record.id;
    } else {
        repair_add_edit(&call->plan, (struct edit){.verb = EDIT_SYSTEM_ADD, .name = group->value});
        assign.subject_made = 1;
    }
    repair_add_edit(&call->plan, assign);
}

static bool has_system(const struct net_node *element)
{
    for (size_t i = 0; i < element->ports.count; i++) {
        if (net_is_assigned(element->ports.items[i]))
            return true;
    }
    return net_is_assigned(element);
}

static bool run_system_add_by(struct command_call *call)
{
    const char *by = command_argument(call, 0);
    const bool is_by_island = ascii_equal(by, "island");
    const struct grouping systems = systems_by_name(call->net, call->arena);
    struct grouping grouping = {0};
    query_rows loose = {0};
    query_rows rows;
    size_t grouped = 0;

    if (!select_elements(call, &rows))
        return false;
    for (size_t i = 0; i < rows.count; i++) {
        if (!has_system(rows.items[i].node))
            ARRAY_PUSH(call->arena, &loose, rows.items[i]);
    }
    if (is_by_island)
        group_by_island(call, &loose, &grouping);
    else if (!group_by_values(call, by, &loose, &grouping))
        return false;

    for (size_t i = 0; i < grouping.groups.count; i++) {
        const struct group *group = grouping.groups.items[i];

        plan_system(call, group,
                    is_by_island ? NULL : group_with(&systems, key_of(group->value, call->arena)));
        grouped += group->members.count;
    }
    if (grouped < rows.count)
        call->plan.advice =
            arena_format(call->arena, "Elements left out: %zu in a system already, and %zu %s.",
                         rows.count - loose.count, loose.count - grouped,
                         is_by_island ? "joined to nothing" : "lacking a value");
    return command_apply_plan(call);
}

const struct command command_system_add_by = {
    .name = "system add --by",
    .usage = "island|COLUMN,... [FILTER]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS,
    .run = run_system_add_by,
    .summary = "make a system of each circuit, or of each island",
    .details =
        "Elements that have all those values alike make one system, which is named for them: "
        "system add --by \"Panel,Circuit Number\". If a system has that name, they join it. "
        "Elements that have a system are left out, and for 'island' those that are joined to "
        "nothing.",
};
