/* Rules about open ports of different elements that touch, or nearly do. */
#include "check/rule.h"

#include "base/number.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/overlap.h"

static void find_missed_joints(struct check_scope *scope)
{
    for (size_t i = 0; i < scope->spots.count; i++) {
        const net_nodes ports =
            net_without_duplicates(&scope->spots.items[i], scope->tolerance, scope->arena, NULL);
        size_t other = 1;

        while (other < ports.count && ports.items[other]->element == ports.items[0]->element)
            other++;
        if (other < ports.count)
            check_report_nodes(scope, &ports);
    }
}

static const char *say_gap(const struct check_case *about)
{
    return number_text(about->arena,
                       vector_distance(about->node->position, about->other->position) * 1000, 1);
}

static struct check_words say_missed_joint(const struct check_case *about)
{
    const struct check_issue *issue = about->issue;
    const bool flows_fit = net_joint_flows_match(about->node, about->other);
    const bool spans_files =
        step_prefix_of(about->id) != step_prefix_of(issue->subjects[issue->subject_count - 1]);

    if (spans_files)
        return (struct check_words){
            NULL,
            SAY(about,
                "%zu open ports of several files touch, and which are a pair is in doubt: %s",
                issue->subject_count,
                net_mentions(about->net, issue->subjects, issue->subject_count, about->arena)),
            "Leave one in each file: 'connect' those that belong together within a file, and 'port "
            "remove' any that is left over"};
    if (issue->subject_count > 2)
        return (struct check_words){
            NULL,
            SAY(about, "%zu open ports touch: %s", issue->subject_count,
                net_mentions(about->net, issue->subjects, issue->subject_count, about->arena)),
            SAY(about, "Pair them: 'fix missed-joint %s'", NET_ID(about->net, about->id))};
    return (struct check_words){
        about->name,
        SAY(about, "touches %s, %s mm away, but is not connected", about->other_name,
            say_gap(about)),
        SAY(about, "Join them: 'connect %s %s%s'", NET_ID(about->net, about->id),
            NET_ID(about->net, about->other_id), flows_fit ? "" : " --align")};
}

const struct check_rule check_missed_joint = {
    "missed-joint",
    CHECK_WARNING,
    .model = find_missed_joints,
    .describe = say_missed_joint,
    .meaning = "Open ports of different elements touch. There is one issue for each spot.",
    .harm = "The run looks whole in 3D, but falls apart for every program that follows it.",
    .standard = "Touching means nothing in IFC. Only an IfcRelConnectsPorts makes a joint.",
    .mending = "'connect A B' joins one pair, and 'autoconnect' all that leave no doubt.",
};

static void find_seam_gaps(struct check_scope *scope)
{
    for (size_t i = 0; scope->net->file_count > 1 && i < scope->open_ports.count; i++) {
        const struct net_node *port = scope->open_ports.items[i];
        const struct net_node *other = check_missed_by(scope, port);

        if (other && port->record.id < other->record.id)
            check_report(scope, (step_id[]){port->record.id, other->record.id}, 2, NULL);
    }
}

static struct check_words say_seam_gap(const struct check_case *about)
{
    const struct vector gap = vector_subtract(about->other->position, about->node->position);

    return (struct check_words){
        about->name, SAY(about, "misses %s by %s mm", about->other_name, say_gap(about)),
        SAY(about,
            "Bring the ends of %s and %s together in the authoring program; the second is off by "
            "%s, %s and %s mm in x, y and z",
            net_model_of(about->node)->stem, net_model_of(about->other)->stem,
            number_text(about->arena, gap.x * 1000, 1), number_text(about->arena, gap.y * 1000, 1),
            number_text(about->arena, gap.z * 1000, 1))};
}

const struct check_rule check_seam_gap = {
    "seam-gap",
    CHECK_WARNING,
    .model = find_seam_gaps,
    .describe = say_seam_gap,
    .meaning = "Open ports of two files could be joined, and are at most 250 mm apart, but do not "
               "touch. They are not also reported as open ends.",
    .harm = "The run stops at the edge of its file: what lies beyond is not served, and on site "
            "the two parts will not meet.",
    .standard = "An IfcRelConnectsPorts cannot reach into another file. Only their places show "
                "that two ports are one joint.",
    .mending =
        "It must be mended in the authoring program, by one of the two authors. Where many "
        "gaps are alike, a file has the wrong origin. A wider --tolerance makes a seam of it.",
};

static void find_overlaps(struct check_scope *scope)
{
    net_connection_array pairs = {0};
    struct map reported = {0};

    for (size_t i = 0; i < scope->spots.count; i++)
        (void)net_without_duplicates(&scope->spots.items[i], scope->tolerance, scope->arena,
                                     &pairs);
    /* Two pipes on top of each other meet at both ends, and are one issue. */
    for (size_t i = 0; i < pairs.count; i++) {
        step_id elements[] = {pairs.items[i].near->element->record.id,
                              pairs.items[i].far->element->record.id};

        array_sort(elements, COUNT_OF(elements), sizeof *elements, step_compare_ids);
        if (map_add(scope->arena, &reported, map_hash((const char *)elements, sizeof elements)))
            check_report(scope, elements, COUNT_OF(elements), NULL);
    }
}

static struct check_words say_overlap(const struct check_case *about)
{
    return (struct check_words){about->both, "are drawn on top of each other",
                                "Delete one in the authoring program; do not connect them"};
}

const struct check_rule check_overlap = {
    "overlap",
    CHECK_WARNING,
    .model = find_overlaps,
    .describe = say_overlap,
    .meaning = "Two elements of one class are at one place, and open ports of theirs touch that "
               "face the same way or have the same flow.",
    .harm = "One is a duplicate: it is counted and ordered twice. Joining the two would hide that.",
    .standard = "IFC does not forbid it. Ports that make a joint face each other.",
    .mending = "It must be mended in the authoring program, by deleting one of the two.",
};
