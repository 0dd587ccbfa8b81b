#include "export/repairs.h"

#include "base/text.h"
#include "base/words.h"
#include "edit/edit.h"
#include "export/advice.h"
#include "export/names.h"
#include "export/standing.h"
#include "export/text.h"
#include "net/key.h"
#include "net/query.h"

enum { MOST_SUMMARIES = 20, LONGEST_SUMMARY = 600 };

static const char exporter_fault[] =
    "The exporter wrote this wrongly. If the next export has it again, update the exporter, or "
    "delete the element and place it again.";
static const char missing_ports[] =
    "Turn on the export of ports and connections in the IFC settings. If some are still missing "
    "then, connect those elements, or add connectors to their families or types.";
static const char family_connectors[] = "Connectors are edited in the element's family or type.";

static const struct export_advice advice_by_verb[EDIT_VERB_COUNT] = {
    [EDIT_CONNECT] = {"connect", "Connect $1 to $2",
                      "Drag one end until it snaps to the other's connector. If the element has "
                      "none there, add one to its family or type.",
                      .heading = "connections made", .says_all = true},
    [EDIT_DISCONNECT] = {"disconnect", "Disconnect $1 from $2", "",
                         .heading = "connections removed", .says_all = true},
    [EDIT_FLOW] =
        {"flow", "Correct the flow direction of $*",
         "SOURCE is an outlet, and SINK an inlet. The direction comes from the connectors "
         "of the equipment, and from the system's classification.",
         .heading = "flow directions set", .says_all = true},
    [EDIT_PORT_ADD] = {"connector", "Add connectors to $*",
                       "If the connectors are there already, turn on the export of ports.",
                       .heading = "connectors added", .says_all = true},
    [EDIT_PORT_SET] = {"connector", "Correct the connectors of $*", family_connectors,
                       .heading = "connectors corrected"},
    [EDIT_PORT_REMOVE] = {"connector", "Remove the spare connector of $*", family_connectors,
                          .heading = "spare connectors removed", .says_all = true},
    [EDIT_PORT_ATTACH] = {"connector", "Export $* with its own connectors", exporter_fault,
                          .heading = "connectors given to their elements", .says_all = true},
    [EDIT_LINK] = {"link", "Assign $1 to $2", "Put both on one circuit or switch system.",
                   .heading = "assignments made", .says_all = true},
    [EDIT_UNLINK] = {"unlink", "Remove the assignment of $1 to $2", "",
                     .heading = "assignments removed", .says_all = true},
    [EDIT_SYSTEM_ADD] = {"system", "Create $*", "", .heading = "systems created", .says_all = true},
    [EDIT_SYSTEM_ASSIGN] = {"system", "Put $2 in $1", "", .heading = "additions to systems",
                            .says_all = true},
    [EDIT_SYSTEM_UNASSIGN] = {"system", "Take $2 out of $1", "", .heading = "removals from systems",
                              .says_all = true},
    [EDIT_ELEMENT_SET] = {"data", "Enter the data of $*",
                          "Enter the values in the model, and see that the export maps them.",
                          .heading = "data entered"},
    [EDIT_MEND_DUPLICATES] = {"connect", "Reconnect $1 to $2, once only", exporter_fault,
                              .heading = "repeated connections removed", .says_all = true},
    [EDIT_MEND_GUID] = {"guid", "Give $* a new IFC GUID",
                        "Clear the stored IFC GUID, and export again.",
                        .heading = "IFC GUIDs renewed", .says_all = true},
};

static const struct export_advice advice_otherwise = {"export", "Export $* again", exporter_fault,
                                                      .heading = "faults of the export mended"};

static const struct export_advice advice_one_of_two = {
    "disconnect", "Remove one of the connections between $1 and $2",
    "The two stay joined by another. The picture marks the one to remove.",
    .heading = "second connections removed", .says_all = true};
static const struct export_advice advice_emptied = {"system", "Take $* out of the system",
                                                    "It is then empty, and can be deleted.",
                                                    .heading = "systems emptied", .says_all = true};

static bool joins(const struct edit_entry *entry)
{
    return entry->edit.verb == EDIT_CONNECT || entry->edit.verb == EDIT_LINK;
}

static bool concerns_joint(const struct edit_entry *entry)
{
    return joins(entry) || entry->edit.verb == EDIT_DISCONNECT || entry->edit.verb == EDIT_UNLINK;
}

/* Whether an edit belongs with the repair before it, in the same command. */
static bool extends(const struct export_repair *repair, const struct edit_entry *entry,
                    bool has_next)
{
    const bool begins_joint =
        has_next && entry[1].continues && entry[1].edit.verb != entry->edit.verb;

    if (repair->edits.count == 0)
        return false;
    return entry->continues ||
           (!concerns_joint(entry) && !begins_joint &&
            repair->edits.items[0]->edit.verb == entry->edit.verb &&
            repair->edits.items[repair->edits.count - 1]->edit.verb == entry->edit.verb &&
            (entry->edit.verb != EDIT_SYSTEM_ASSIGN ||
             repair->edits.items[0]->edit.subject == entry->edit.subject));
}

static void add_node(const struct net_node *node, struct arena *arena, net_nodes *nodes)
{
    if (node)
        ARRAY_PUSH(arena, nodes, node);
}

static void add_nodes_of(const struct net *net, const struct edit_entry *entry, struct arena *arena,
                         net_nodes *nodes)
{
    const struct net_node *made = net_node_of(net, entry->created);
    const struct net_node *subject = made ? made : net_node_of(net, entry->edit.subject);
    const struct net_node *object = net_node_of(net, entry->edit.object);
    string_array words = {0};
    struct error unused;

    /* Where an element makes the joint, it is that which the modeller must connect, to both. */
    if (entry->edit.verb == EDIT_CONNECT && subject && object) {
        const struct net_connection joint = net_connection_between(subject, object);

        add_node(net_realizer_of(&joint), arena, nodes);
    }
    add_node(subject, arena, nodes);
    add_node(object, arena, nodes);
    for (size_t i = 0; i < entry->before.members.count; i++)
        add_node(net_node_of(net, entry->before.members.items[i]), arena, nodes);
    if ((subject && (object || !entry->edit.object)) || entry->before.members.count > 0)
        return;
    /* Only its key has the element of a port that is gone. */
    (void)words_split(arena, entry->records, &words, &unused);
    for (size_t i = 0; i < words.count; i++) {
        const step_id_array ids = net_find_key(net, words.items[i], arena);

        add_node(ids.count == 1 ? net_node_of(net, ids.items[0])
                                : net_element_in_key(net, words.items[i], arena),
                 arena, nodes);
    }
}

static bool are_joined(const struct net_node *element, const struct net_node *other)
{
    for (size_t i = 0; i < element->ports.count; i++) {
        struct net_connections connections = net_connections_of(element->ports.items[i]);
        struct net_connection connection;

        while (net_next_connection(&connections, &connection)) {
            if (connection.far->element == other)
                return true;
        }
    }
    return false;
}

/* Whether an edit disconnects two elements that another joint still holds together. */
static bool leaves_joined(const struct net *net, const struct edit_entry *entry,
                          struct arena *arena)
{
    net_nodes nodes = {0};

    if (entry->edit.verb != EDIT_DISCONNECT)
        return false;
    add_nodes_of(net, entry, arena, &nodes);
    const net_nodes ends = export_elements_of(&nodes, arena);
    return ends.count == 2 && are_joined(ends.items[0], ends.items[1]);
}

/* Whether a joint needed a new port, or is made by a segment that has none. */
static bool lacked_ports(const struct net *net, const struct edit_entry *joint)
{
    const struct net_node *a = net_node_of(net, joint->edit.subject);
    const struct net_node *b = net_node_of(net, joint->edit.object);

    if (!a || !b) /* it was made before a `reload`, and this export lacks the port */
        return true;
    const struct net_connection connection = net_connection_between(a, b);
    const struct net_node *realizer = net_realizer_of(&connection);

    return !net_is_exported(net, joint->edit.subject) ||
           !net_is_exported(net, joint->edit.object) || (realizer && realizer->ports.count == 0);
}

/* The flow of a run is put down to missing ports only if all its ports were added. */
static const struct check_rule *
rule_mended_by(const struct net *net, const struct export_repair *repair, struct arena *arena)
{
    const struct edit_entry *const *edits = repair->edits.items;
    size_t flows = 0;

    if (repair->edits.count > 1 && edits[1]->edit.verb == EDIT_PORT_REMOVE &&
        leaves_joined(net, edits[0], arena))
        return &check_doubled_joint;
    for (size_t i = 0; i < repair->edits.count; i++) {
        const struct edit_entry *edit = edits[i];

        if (edit->edit.verb == EDIT_PORT_ADD ||
            (edit->edit.verb == EDIT_CONNECT && lacked_ports(net, edit)))
            return &check_no_ports;
        flows += edit->edit.verb == EDIT_FLOW && !net_is_exported(net, edit->edit.subject);
    }
    return flows == repair->edits.count ? &check_no_ports : NULL;
}

static void keep_if_shown(const struct query_view *view, const struct export_repair *repair,
                          struct arena *arena, export_repairs *repairs)
{
    net_nodes nodes = {0};
    bool is_shown = repair->edits.count > 0 && !view->passes;

    for (size_t i = 0; view->passes && i < repair->edits.count; i++)
        add_nodes_of(view->net, repair->edits.items[i], arena, &nodes);
    for (size_t i = 0; i < nodes.count; i++)
        is_shown |= query_shows(view, nodes.items[i]);
    if (is_shown)
        ARRAY_PUSH(arena, repairs, *repair);
}

export_repairs export_repairs_of(const struct editor *editor, const struct query_view *view,
                                 struct arena *arena)
{
    const struct edit_entry *const *standing = export_standing(editor, arena);
    const edit_steps steps = editor_steps_done(editor, arena);
    export_repairs repairs = {0};

    for (size_t step = 0; standing && step < steps.count; step++) {
        const struct edit_step *done = &steps.items[step];
        struct export_repair repair = {0};

        for (size_t i = done->begin.lines; i < done->end.lines; i++) {
            const struct edit_entry *entry = &editor->done.items[i];

            if (repair.edits.count > 0 && !extends(&repair, entry, i + 1 < done->end.lines)) {
                keep_if_shown(view, &repair, arena, &repairs);
                repair = (struct export_repair){0};
            }
            if (standing[i])
                ARRAY_PUSH(arena, &repair.edits, standing[i]);
        }
        keep_if_shown(view, &repair, arena, &repairs);
    }
    for (size_t i = 0; i < repairs.count; i++)
        repairs.items[i].mends = rule_mended_by(editor->net, &repairs.items[i], arena);
    return repairs;
}

/* The ports and flows that a joint needed are its details, so the joint gives the title. */
static const struct edit_entry *leader_of(const struct export_repair *repair)
{
    const struct edit_entry *leader = repair->edits.items[0];

    for (size_t i = 0; i < repair->edits.count; i++) {
        const struct edit_entry *entry = repair->edits.items[i];

        leader = joins(entry) || (concerns_joint(entry) && !joins(leader)) ? entry : leader;
    }
    return leader;
}

static const struct export_advice *advice_for(const struct net *net,
                                              const struct export_repair *repair,
                                              const struct edit_entry *leader, struct arena *arena)
{
    if (repair->mends == &check_doubled_joint)
        return export_advice_for(repair->mends->code);
    if (leaves_joined(net, leader, arena))
        return &advice_one_of_two;
    if (leader->edit.verb == EDIT_SYSTEM_UNASSIGN && !net_node_of(net, leader->edit.subject))
        return &advice_emptied;
    return advice_by_verb[leader->edit.verb].code ? &advice_by_verb[leader->edit.verb]
                                                  : &advice_otherwise;
}

size_t export_size_of_repair(const struct export_repair *repair)
{
    const enum edit_verb verb = leader_of(repair)->edit.verb;
    size_t size = 0;

    for (size_t i = 0; i < repair->edits.count; i++)
        size += repair->edits.items[i]->edit.verb == verb;
    return size;
}

const char *export_heading_of_repair(const struct net *net, const struct export_repair *repair,
                                     struct arena *arena)
{
    const struct edit_entry *leader = leader_of(repair);

    if (repair->mends == &check_doubled_joint)
        return "doubled connections removed";
    if (repair->mends == &check_no_ports && joins(leader))
        return "connections that the export left out";
    return advice_for(net, repair, leader, arena)->heading;
}

struct export_topic export_topic_of_repair(const struct net *net,
                                           const struct export_repair *repair, struct arena *arena)
{
    const struct edit_entry *leader = leader_of(repair);
    struct buffer finding = {.arena = arena};
    net_nodes nodes = {0};

    for (size_t i = 0; i < repair->edits.count && i < MOST_SUMMARIES; i++)
        buffer_add_item(
            &finding, ". ",
            export_cut(arena, edit_summary(net, repair->edits.items[i], arena), LONGEST_SUMMARY));
    if (repair->edits.count > MOST_SUMMARIES)
        buffer_format(&finding, ". And %zu more edits", repair->edits.count - MOST_SUMMARIES);
    for (size_t i = 0; i < repair->edits.count; i++) {
        if (repair->edits.items[i] == leader || !concerns_joint(leader))
            add_nodes_of(net, repair->edits.items[i], arena, &nodes);
    }
    const struct export_advice *advice = advice_for(net, repair, leader, arena);
    const net_nodes elements = export_elements_of(&nodes, arena);
    return (struct export_topic){
        .code = advice->code,
        .severity = CHECK_SEVERITY_COUNT,
        .title = export_fill_in(advice->title, &elements, "the model", arena),
        .how = advice->how,
        .finding = buffer_text(&finding),
        .why = "",
        .nodes = nodes,
        .says_all = advice->says_all,
    };
}

/* The edit's elements that lacked ports. Their neighbours are not at fault. */
static void add_portless_of(const struct net *net, const struct edit_entry *entry,
                            struct arena *arena, net_nodes *nodes)
{
    net_nodes named = {0};

    add_nodes_of(net, entry, arena, &named);
    for (size_t i = 0; i < named.count; i++) {
        const struct net_node *node = named.items[i];

        if (entry->edit.verb == EDIT_PORT_ADD ||
            (node->category == NET_ELEMENT && node->ports.count == 0))
            add_node(node, arena, nodes);
    }
}

struct export_topic export_topic_of_alike(const struct net *net, const export_repairs *repairs,
                                          struct arena *arena)
{
    const struct check_rule *rule = repairs->items[0].mends;
    struct export_topic topic = export_topic_of_repair(net, &repairs->items[0], arena);
    net_nodes nodes = {0};

    for (size_t i = 0; i < repairs->count; i++) {
        for (size_t j = 0; j < repairs->items[i].edits.count; j++) {
            if (rule == &check_no_ports)
                add_portless_of(net, repairs->items[i].edits.items[j], arena, &nodes);
            else
                add_nodes_of(net, repairs->items[i].edits.items[j], arena, &nodes);
        }
    }
    topic.code = rule->code;
    topic.nodes = export_elements_of(&nodes, arena);
    topic.title = export_title_of_many(&topic, repairs->count, &topic.nodes, arena);
    topic.how = rule == &check_no_ports ? missing_ports : topic.how;
    topic.finding =
        arena_format(arena, "%zu repairs. The first: %s", repairs->count, topic.finding);
    return topic;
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
        add_nodes_of(net, repairs->items[i].edits.items[0], arena, &topic.nodes);
    return topic;
}
