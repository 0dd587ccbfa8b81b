#include "export/repairs.h"

#include "base/text.h"
#include "base/words.h"
#include "edit/edit.h"
#include "export/advice.h"
#include "export/names.h"
#include "export/text.h"
#include "net/key.h"
#include "net/query.h"

enum { MOST_SUMMARIES = 20, LONGEST_SUMMARY = 600 };

static const char exporter_fault[] =
    "The exporter wrote this wrongly. If the next export has it again, update the exporter, or "
    "delete the element and place it again.";
static const char family_connectors[] = "Connectors are edited in the element's family or type.";

static const struct export_advice advice_by_verb[EDIT_VERB_COUNT] = {
    [EDIT_CONNECT] = {"connect", "Connect $1 to $2",
                      "Drag one end until it snaps to the other's connector. If the element has "
                      "none there, add one to its family or type."},
    [EDIT_DISCONNECT] = {"disconnect", "Disconnect $1 from $2", ""},
    [EDIT_FLOW] =
        {"flow", "Correct the flow direction of $*",
         "SOURCE is an outlet, and SINK an inlet. The direction comes from the connectors "
         "of the equipment, and from the system's classification."},
    [EDIT_PORT_ADD] = {"connector", "Add connectors to $*",
                       "If the connectors are there already, turn on the export of ports."},
    [EDIT_PORT_SET] = {"connector", "Correct the connectors of $*", family_connectors},
    [EDIT_PORT_REMOVE] = {"connector", "Remove the spare connector of $*", family_connectors},
    [EDIT_PORT_ATTACH] = {"connector", "Export $* with its own connectors", exporter_fault},
    [EDIT_LINK] = {"link", "Assign $1 to $2", "Put both on one circuit or switch system."},
    [EDIT_UNLINK] = {"unlink", "Remove the assignment of $1 to $2", ""},
    [EDIT_SYSTEM_ADD] = {"system", "Create $*", ""},
    [EDIT_SYSTEM_ASSIGN] = {"system", "Put $2 in $1", ""},
    [EDIT_SYSTEM_UNASSIGN] = {"system", "Take $2 out of $1", ""},
    [EDIT_MEND_DUPLICATES] = {"connect", "Reconnect $1 to $2, once only", exporter_fault},
    [EDIT_MEND_GUID] = {"guid", "Give $* a new IFC GUID",
                        "Clear the stored IFC GUID, and export again."},
};

static const struct export_advice advice_otherwise = {"export", "Export $* again", exporter_fault};

static bool joins(const struct edit_entry *entry)
{
    return entry->verb == EDIT_CONNECT || entry->verb == EDIT_LINK;
}

static bool concerns_joint(const struct edit_entry *entry)
{
    return joins(entry) || entry->verb == EDIT_DISCONNECT || entry->verb == EDIT_UNLINK;
}

/* The same for all edits of one joint, or of one port's flow. 0 for any other edit. */
static uint64_t matter_of(const struct edit_entry *entry)
{
    const bool is_rising = entry->subject < entry->object;
    const step_id pair[] = {is_rising ? entry->subject : entry->object,
                            is_rising ? entry->object : entry->subject};

    return concerns_joint(entry) || entry->verb == EDIT_FLOW
               ? map_hash((const char *)pair, sizeof pair)
               : 0;
}

/* For each matter, 1 + the place in the log of its first edit and of its last. */
struct matters {
    struct map firsts;
    struct map lasts;
};

static struct matters find_matters(const struct editor *editor, struct arena *arena)
{
    struct matters matters = {0};

    for (size_t step = 0; step < editor->position; step++) {
        const struct edit_step *done = &editor->history.items[step];

        for (size_t i = done->begin.lines; i < done->end.lines; i++) {
            const uint64_t matter = matter_of(&editor->done.items[i]);

            if (!map_get(&matters.firsts, matter).number)
                map_set_number(arena, &matters.firsts, matter, i + 1);
            map_set_number(arena, &matters.lasts, matter, i + 1);
        }
    }
    return matters;
}

/* Of a matter's edits only the last counts, and not even that if it takes back the first. */
static bool stands(const struct editor *editor, const struct matters *matters, size_t place)
{
    const struct edit_entry *entry = &editor->done.items[place];
    const uint64_t matter = matter_of(entry);
    const uint64_t first = map_get(&matters->firsts, matter).number;

    if (!entry->summary || matter == 0 || first == 0)
        return entry->summary != NULL;
    return map_get(&matters->lasts, matter).number == place + 1 &&
           joins(&editor->done.items[first - 1]) == joins(entry);
}

/* Whether an edit belongs with the repair before it, in the same command. */
static bool extends(const export_repair *repair, const struct edit_entry *entry,
                    const struct edit_entry *next)
{
    const bool begins_joint = next && next->continues && next->verb != entry->verb;

    if (repair->count == 0)
        return false;
    return entry->continues ||
           (!concerns_joint(entry) && !begins_joint && repair->items[0]->verb == entry->verb &&
            repair->items[repair->count - 1]->verb == entry->verb &&
            (entry->verb != EDIT_SYSTEM_ASSIGN || repair->items[0]->subject == entry->subject));
}

static void add_node(const struct net_node *node, struct arena *arena, net_nodes *nodes)
{
    if (node)
        ARRAY_PUSH(arena, nodes, node);
}

static void add_nodes_of(const struct net *net, const struct edit_entry *entry, struct arena *arena,
                         net_nodes *nodes)
{
    const bool has_members =
        entry->verb == EDIT_SYSTEM_ASSIGN || entry->verb == EDIT_SYSTEM_UNASSIGN;
    const struct net_node *made = net_node_of(net, entry->created);
    const struct net_node *subject = made ? made : net_node_of(net, entry->subject);
    const struct net_node *object = net_node_of(net, entry->object);
    string_array words = {0};
    struct error unused;

    /* Where an element makes the joint, it is that which the modeller must connect, to both. */
    if (entry->verb == EDIT_CONNECT && subject && object) {
        const struct net_connection joint = net_connection_between(subject, object);

        add_node(net_realizer_of(&joint), arena, nodes);
    }
    add_node(subject, arena, nodes);
    add_node(object, arena, nodes);
    if (subject && (object || !entry->object) && !has_members)
        return;
    /* Only the command line has a system's members, and the element of a port that is gone. */
    (void)words_split(arena, entry->line, &words, &unused);
    for (size_t i = 1; i < words.count; i++) {
        const step_id_array ids = net_find_key(net, words.items[i], arena);

        add_node(ids.count == 1 ? net_node_of(net, ids.items[0])
                                : net_element_in_key(net, words.items[i], arena),
                 arena, nodes);
    }
}

static void keep_if_shown(const struct report_view *view, const export_repair *repair,
                          struct arena *arena, export_repairs *repairs)
{
    net_nodes nodes = {0};
    bool is_shown = repair->count > 0 && !view->passes;

    for (size_t i = 0; view->passes && i < repair->count; i++)
        add_nodes_of(view->net, repair->items[i], arena, &nodes);
    for (size_t i = 0; i < nodes.count; i++)
        is_shown |= report_shows(view, nodes.items[i]);
    if (is_shown)
        ARRAY_PUSH(arena, repairs, *repair);
}

export_repairs export_repairs_of(const struct editor *editor, const struct report_view *view,
                                 struct arena *arena)
{
    const struct matters matters = find_matters(editor, arena);
    export_repairs repairs = {0};

    for (size_t step = 0; step < editor->position; step++) {
        const struct edit_step *done = &editor->history.items[step];
        export_repair repair = {0};

        for (size_t i = done->begin.lines; i < done->end.lines; i++) {
            const struct edit_entry *entry = &editor->done.items[i];

            if (repair.count > 0 &&
                !extends(&repair, entry, i + 1 < done->end.lines ? entry + 1 : NULL)) {
                keep_if_shown(view, &repair, arena, &repairs);
                repair = (export_repair){0};
            }
            if (stands(editor, &matters, i))
                ARRAY_PUSH(arena, &repair, entry);
        }
        keep_if_shown(view, &repair, arena, &repairs);
    }
    return repairs;
}

struct export_topic export_topic_of_repair(const struct net *net, const export_repair *repair,
                                           struct arena *arena)
{
    const struct edit_entry *leader = repair->items[0];
    struct buffer finding = {.arena = arena};
    net_nodes nodes = {0};

    /* The ports and flows that a joint needed are its details, so the joint gives the title. */
    for (size_t i = 0; i < repair->count; i++) {
        const struct edit_entry *entry = repair->items[i];

        leader = joins(entry) || (concerns_joint(entry) && !joins(leader)) ? entry : leader;
        if (i < MOST_SUMMARIES)
            buffer_add_item(&finding, ". ", export_cut(arena, entry->summary, LONGEST_SUMMARY));
    }
    if (repair->count > MOST_SUMMARIES)
        buffer_format(&finding, ". And %zu more edits", repair->count - MOST_SUMMARIES);
    for (size_t i = 0; i < repair->count; i++) {
        if (repair->items[i] == leader || !concerns_joint(leader))
            add_nodes_of(net, repair->items[i], arena, &nodes);
    }
    const struct export_advice *advice =
        advice_by_verb[leader->verb].code ? &advice_by_verb[leader->verb] : &advice_otherwise;
    const net_nodes elements = export_elements_of(&nodes, arena);
    return (struct export_topic){
        .code = advice->code,
        .severity = CHECK_SEVERITY_COUNT,
        .title = export_fill_in(net, advice->title, &elements, "the model", arena),
        .how = advice->how,
        .finding = buffer_text(&finding),
        .why = "",
        .nodes = nodes,
    };
}

struct export_topic export_topic_of_rest(const struct net *net, const export_repairs *repairs,
                                         size_t first, struct arena *arena)
{
    struct export_topic topic = {
        .code = "more",
        .severity = CHECK_SEVERITY_COUNT,
        .title = arena_format(arena, "Make %zu more repairs", repairs->count - first),
        .how = "They are too many for a topic each. Ask for them storey by storey.",
        .finding = "All of them",
        .why = "",
    };

    for (size_t i = first; i < repairs->count; i++)
        add_nodes_of(net, repairs->items[i].items[0], arena, &topic.nodes);
    return topic;
}
