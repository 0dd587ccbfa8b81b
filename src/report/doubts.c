#include "report/doubts.h"

#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "flow/circuit_faults.h"
#include "ifc/amount.h"
#include "measure/companion.h"
#include "measure/guide.h"
#include "measure/near_miss.h"
#include "net/id.h"
#include "net/label.h"
#include "net/project.h"
#include "repair/autoconnect.h"
#include "repair/infer/infer.h"
#include "repair/orient.h"
#include "report/json.h"
#include "report/wording.h"

static bool is_waived(const struct map *waived, const struct net_node *end)
{
    static const struct check_rule *const rules[] = {&check_open_end, &check_unused_port,
                                                     &check_too_few_ports};
    step_id id = end->record.id;

    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (check_is_waived(waived, &(struct check_issue){
                                        .rule = rules[i], .subjects = &id, .subject_count = 1}))
            return true;
    }
    return false;
}

void report_drop_waived(struct flow_doubts *doubts, const struct check_waiver *waivers,
                        struct arena *arena)
{
    net_nodes *ends = &doubts->subjects[FLOW_OPEN_END];
    struct map waived = {0};
    size_t kept = 0;

    if (ends->count > 0)
        check_add_waived_subjects(&waived, waivers, NULL, ends->items[0]->net, arena);
    for (size_t i = 0; i < ends->count; i++) {
        if (!is_waived(&waived, ends->items[i]))
            ends->items[kept++] = ends->items[i];
    }
    ends->count = kept;
}

/*
 * A doubt offers `autoconnect` or `infer` only where that would make a joint now. This is found by
 * planning them, once for all the doubts of an answer.
 */
struct remedies {
    double tolerance;
    struct arena *arena;
    const char **commands; /* by an element's node index; NULL until they are planned */
};

static void note_plan(struct remedies *remedies, const struct net *net,
                      const struct repair_plan *plan, const char *command)
{
    for (size_t i = 0; i < plan->rows.count; i++) {
        const struct edit *edits = plan->edits.items + plan->rows.items[i].first_edit;
        const size_t count = plan->rows.items[i].edit_count;
        bool joins = plan->rows.items[i].seam[0] != 0;

        for (size_t j = 0; j < count; j++)
            joins |= edits[j].verb == EDIT_CONNECT;
        for (size_t j = 0; joins && j < 2 * count; j++) {
            const struct net_node *node =
                net_node_of(net, j < count ? edits[j].subject : edits[j - count].object);

            if (node && !remedies->commands[net_element_or_self(node)->index])
                remedies->commands[net_element_or_self(node)->index] = command;
        }
    }
}

static void plan_remedies(struct remedies *remedies, const struct net *net)
{
    struct arena scratch = {0};
    struct repair_plan plan = {.arena = &scratch};
    struct error refusal;
    bool has_shapes = false;

    remedies->commands = ARENA_NEW(remedies->arena, const char *, net->nodes.count + 1);
    if (!remedies->commands || !net_need_unit(net, &refusal))
        return;
    repair_autoconnect(&plan, net, remedies->tolerance, NULL);
    note_plan(remedies, net, &plan, "autoconnect");
    for (size_t i = 0; i < net->nodes.count && !has_shapes; i++)
        has_shapes = net->nodes.items[i]->has_shape;
    for (int joins_gaps = false; has_shapes && joins_gaps <= true; joins_gaps++) {
        plan = (struct repair_plan){.arena = &scratch};
        if (infer_plan(&plan, net, &(struct infer_options){remedies->tolerance, joins_gaps, NULL},
                       &refusal))
            note_plan(remedies, net, &plan, joins_gaps ? "infer --gaps" : "infer");
        if (plan.left.count == 0)
            break;
    }
    arena_finish(&scratch, remedies->arena);
}

/* The command that would join one of them by itself, or NULL. */
static const char *joining_command(struct remedies *remedies, const net_nodes *nodes)
{
    if (!remedies->commands)
        plan_remedies(remedies, nodes->items[0]->net);
    for (size_t i = 0; remedies->commands && i < nodes->count; i++) {
        const char *command = remedies->commands[net_element_or_self(nodes->items[i])->index];

        if (command)
            return command;
    }
    return NULL;
}

struct wording {
    const net_nodes *subjects;
    const char *named; /* the first few of them */
    struct remedies *remedies;
    struct arena *arena;
};

static const char *joining_advice(const struct wording *wording, const struct net_node *node)
{
    const char *command = joining_command(wording->remedies, wording->subjects);

    if (command)
        return arena_format(wording->arena, "'%s' makes joints there", command);
    for (size_t i = 0; node->category != NET_PORT && i < node->ports.count; i++) {
        if (net_is_open(node->ports.items[i]))
            node = node->ports.items[i];
    }
    if (node->category == NET_PORT)
        return arena_format(wording->arena, "'suggest %s' looks for a partner", NET_NODE_ID(node));
    if (node->ports.count > 0)
        return arena_format(wording->arena, "'trace all %s' shows how far its run goes",
                            NET_NODE_ID(node));
    return arena_format(wording->arena, "'connect PORT %s --add' joins it to a port",
                        NET_NODE_ID(node));
}

/* What lies just beyond one of the ends, in another file or a companion; else NULL. */
static const char *what_lies_beyond(const struct wording *wording, const struct net_node *end)
{
    const double tolerance = wording->remedies->tolerance;
    const struct net_node *missed = measure_near_miss_of(end, tolerance, wording->arena);
    const struct measure_continuation next = end->category == NET_PORT
                                                 ? measure_continuation_of(end, tolerance)
                                                 : (struct measure_continuation){0};

    if (missed)
        return arena_format(
            wording->arena, "%s misses %s by %s; bring them together in the authoring program",
            NET_NODE_ID(end), NET_NODE_ID(missed),
            ifc_length_text(wording->arena, vector_distance(end->position, missed->position)));
    return next.port
               ? arena_format(wording->arena, "At %s it continues in %s, and is not followed there",
                              NET_NODE_ID(end), next.companion->name)
               : NULL;
}

static const char *open_end_advice(const struct wording *wording)
{
    const net_nodes *ends = wording->subjects;
    const struct net_node *first = ends->items[0];

    for (size_t i = 0; i < ends->count; i++) {
        const char *beyond = what_lies_beyond(wording, ends->items[i]);

        if (beyond)
            return beyond;
    }
    if (first->category != NET_PORT || joining_command(wording->remedies, ends))
        return joining_advice(wording, first);
    return arena_format(
        wording->arena, "%s; if the end is meant, 'waive %s %s'", joining_advice(wording, first),
        measure_is_run(first->element) ? check_open_end.code : check_unused_port.code,
        NET_NODE_ID(first));
}

static const char *say_open_end(const struct wording *wording)
{
    return arena_format(wording->arena, "The way stops at %s: %s. %s.",
                        number_counted(wording->arena, wording->subjects->count, "open end"),
                        wording->named, open_end_advice(wording));
}

/* `orient` turns only a tree that hangs on plant, and a joint that is written twice is a ring. */
static const char *turning_advice(const struct wording *wording, const struct net_node *element)
{
    struct arena scratch = {0};
    struct repair_plan plan = {.arena = &scratch};

    repair_orient(&plan, element->net,
                  &(struct repair_orientation){.start = element, .is_from_plant = true});
    struct flow_circuits *circuits =
        plan.rows.count == 0 ? flow_circuits_of(element->net, &scratch) : NULL;
    const bool has_doubled_joints =
        circuits && flow_doubled_joints(circuits, wording->remedies->tolerance, &scratch).count > 0;
    arena_finish(&scratch, wording->arena);
    if (plan.rows.count > 0)
        return arena_format(wording->arena, "'orient %s --from-plant' mends them",
                            NET_NODE_ID(element));
    if (has_doubled_joints)
        return "'repair' removes the joints that are written twice, and can then turn the flows";
    return arena_format(wording->arena,
                        "'view schematic %s' shows the way, and 'flip PORT --run' turns a run",
                        NET_NODE_ID(element));
}

static const char *say_wrong_flow(const struct wording *wording)
{
    const struct net_node *first = wording->subjects->items[0];

    if (net_is_in_line(first) && first->ports.count > 0)
        return arena_format(wording->arena,
                            "Nothing can flow through %s, and more lies beyond. Turn the wrong "
                            "side, as with 'flip %s --run'.",
                            wording->named, NET_NODE_ID(first->ports.items[0]));
    return arena_format(wording->arena,
                        "It is joined to %s, but flows on the way point against that. %s.",
                        wording->named, turning_advice(wording, first));
}

static const char *say_unjoined(const struct wording *wording)
{
    const net_nodes *elements = wording->subjects;
    bool has_joints = false;

    for (size_t i = 0; i < elements->count; i++) {
        for (size_t j = 0; j < elements->items[i]->ports.count; j++)
            has_joints |= !net_is_open(elements->items[i]->ports.items[j]);
        has_joints |= net_bonds(elements->items[i], NET_LINKS).count > 0;
    }
    return arena_format(wording->arena, "%s %s joined to %s. %s.", wording->named,
                        elements->count == 1 ? "is" : "are", has_joints ? "no plant" : "nothing",
                        joining_advice(wording, elements->items[0]));
}

static const char *say_no_direction(const struct wording *wording)
{
    const struct net_node *element = wording->subjects->items[0];

    if (element->ports.count == 0)
        return arena_format(wording->arena,
                            "Nothing tells which way the flow goes at %s, since a link has no "
                            "direction. 'connect PORT %s --add' makes a joint that has.",
                            wording->named, NET_NODE_ID(wording->subjects->items[0]));
    return arena_format(wording->arena,
                        "Nothing tells which way the flow goes at %s. Give one port its flow, as "
                        "in 'flow %s sink', and 'orient %s --all' carries that on.",
                        wording->named, NET_NODE_ID(element->ports.items[0]),
                        NET_NODE_ID(element->ports.items[0]));
}

static const char *say_unknown_sides(const struct wording *wording)
{
    return arena_format(
        wording->arena,
        "Nothing tells which ports and parts of %s belong to one circuit. 'port set PORT "
        "system-type=TYPE' on each port, or a system for each side, says it.",
        wording->named);
}

/* The line names each by its GlobalId, since a type's name such as "Standard" may be a pump's too.
 */
static const char *say_unknown_function(const struct wording *wording)
{
    enum { MOST_OFFERED = 4 };
    struct buffer guids = {.arena = wording->arena};

    for (size_t i = 0; i < wording->subjects->count && i < MOST_OFFERED; i++) {
        const struct net_node *control = wording->subjects->items[i];

        buffer_add_item(
            &guids, ",",
            text_or(net_text(control->net, &control->record, ATTR_GlobalId, wording->arena), ""));
    }
    return arena_format(wording->arena,
                        "Whether %s can shut off is not known. 'treat guid=%s as shut-off' says "
                        "yes, and 'as self-acting' no.",
                        wording->named, words_quote(wording->arena, buffer_text(&guids)));
}

static const char *say_no_terminal(const struct wording *wording)
{
    return arena_format(wording->arena,
                        "The water of %s goes round through no terminal, as in a bypass or a floor "
                        "loop of bare pipes. 'treat FILTER as terminal' counts a pipe as one.",
                        wording->named);
}

static const char *say_unknown_outdoors(const struct wording *wording)
{
    return arena_format(
        wording->arena,
        "Nothing tells which grilles of %s are outdoors, and those are no terminals. "
        "'system add \"Outdoor air\"' and 'system assign' with their ducts say it.",
        wording->named);
}

static const struct {
    const char *word;
    const char *(*say)(const struct wording *wording);
} reasons[FLOW_REASON_COUNT] = {
    [FLOW_OPEN_END] = {"open-end", say_open_end},
    [FLOW_WRONG_FLOW] = {"wrong-flow", say_wrong_flow},
    [FLOW_UNJOINED] = {"unjoined", say_unjoined},
    [FLOW_NO_DIRECTION] = {"no-direction", say_no_direction},
    [FLOW_UNKNOWN_SIDES] = {"unknown-sides", say_unknown_sides},
    [FLOW_UNKNOWN_FUNCTION] = {"unknown-function", say_unknown_function},
    [FLOW_NO_TERMINAL] = {"no-terminal", say_no_terminal},
    [FLOW_UNKNOWN_OUTDOORS] = {"unknown-outdoors", say_unknown_outdoors},
};

void report_doubts(struct report *report, const struct flow_doubts *doubts)
{
    struct remedies remedies = {.tolerance = report->tolerance, .arena = report->arena};

    for (size_t i = 0; i < FLOW_REASON_COUNT; i++) {
        const net_nodes *subjects = &doubts->subjects[i];

        if (subjects->count == 0)
            continue;
        const struct wording wording = {
            subjects, report_mentions(subjects->items[0]->net, subjects, report->arena), &remedies,
            report->arena};
        report_caveat(report, "%s", reasons[i].say(&wording));
    }
}

json_t *report_put_doubts(json_t *object, const struct flow_doubts *doubts)
{
    json_t *list = json_array();

    for (size_t i = 0; i < FLOW_REASON_COUNT; i++) {
        if (doubts->subjects[i].count > 0)
            list = report_push(
                list, report_put(report_put(json_object(), "reason", json_string(reasons[i].word)),
                                 "subjects", report_json_nodes(&doubts->subjects[i])));
    }
    object = report_put(object, "complete", json_boolean(flow_is_complete(doubts)));
    return report_put(object, "doubts", list);
}
