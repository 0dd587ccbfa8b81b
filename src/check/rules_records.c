#include "check/rule.h"

#include "base/text.h"
#include "net/id.h"
#include "net/key.h"
#include "net/label.h"

static void report_faults(struct check_scope *scope, enum ifc_fault_kind kind)
{
    for (size_t i = 0; i < scope->faults.count; i++) {
        if (scope->faults.items[i]->kind == kind)
            check_report(scope, &scope->faults.items[i]->subject, 1, scope->faults.items[i]);
    }
}

static void find_broken_references(struct check_scope *scope)
{
    report_faults(scope, IFC_BROKEN_REFERENCE);
}

static struct check_words say_fault(const struct check_case *about)
{
    const struct ifc_fault *fault = about->issue->evidence;

    return (struct check_words){
        NULL, SAY(about, "%s %s", about->name, fault->cause),
        net_relation_of(about->net, about->id)
            ? SAY(about,
                  "Export again from the authoring program, or drop what is broken: 'fix %s %s'",
                  about->issue->rule->code, NET_ID(about->net, about->id))
            : SAY(about, "It must be mended in the authoring program; 'raw %s' shows it",
                  NET_ID(about->net, about->id))};
}

const struct check_rule check_broken_reference = {
    "broken-reference",
    CHECK_ERROR,
    .model = find_broken_references,
    .describe = say_fault,
    .meaning = "A network record names a record that is missing or of the wrong class, leaves a "
               "required one unset, or has an empty list of members; or placements form a ring, or "
               "a chain of more than 1000.",
    .harm = "What the record should say is lost, and strict programs refuse the file.",
    .standard =
        "Every reference names a record of the class that the schema gives for that attribute.",
    .mending = "Export again. For a relation, 'fix broken-reference RELATION' drops the missing "
               "members, or the relation.",
};

static void find_bad_records(struct check_scope *scope)
{
    report_faults(scope, IFC_UNDECODABLE);
}

const struct check_rule check_bad_record = {
    "bad-record",
    CHECK_ERROR,
    .model = find_bad_records,
    .describe = say_fault,
    .meaning =
        "A record of the network, or the project, a unit, a storey, a room or a type that it rests "
        "on, cannot be decoded. The rest of the model is read, and the record is saved as it is.",
    .harm = "What it should say is lost, and strict programs refuse the file. If the length unit "
            "is lost, nothing has a position or a length.",
    .standard = "ISO 10303-21 gives the syntax of a record, and the schema its attributes.",
    .mending = "Export again, or correct it in a text editor; 'raw REF' gives its line. 'fix "
               "bad-record RELATION' removes a relation.",
};

static void find_several_projects(struct check_scope *scope)
{
    for (size_t i = 0; i < scope->net->file_count; i++) {
        const step_id_array *projects = &scope->net->files[i].projects;

        if (projects->count > 1)
            check_report(scope, projects->items, projects->count, NULL);
    }
}

static struct check_words say_several_projects(const struct check_case *about)
{
    const char *doubt = net_unit_doubt(about->net);

    return (struct check_words){
        NULL,
        SAY(about, "The file holds %zu projects: %s%s", about->issue->subject_count,
            net_mentions(about->net, about->issue->subjects, about->issue->subject_count,
                         about->arena),
            doubt ? SAY(about, ". No port has a position, since %s", doubt) : ""),
        "Export each project to a file of its own"};
}

const struct check_rule check_several_projects = {
    "several-projects",
    CHECK_WARNING,
    .model = find_several_projects,
    .describe = say_several_projects,
    .meaning = "The file has more than one IfcProject, as when two models were pasted together.",
    .harm = "Programs read only one of them, or apply its units to all. Where the length units "
            "differ, no port has a position here.",
    .standard = "A file has one IfcProject, which gives the units of everything in it.",
    .mending = "It must be mended in the program that wrote the file. Models that stay in files "
               "of their own can be opened together, as one building.",
};

static void find_duplicate_guids(struct check_scope *scope)
{
    const struct net *net = scope->net;

    for (size_t i = 0; i < net->guids.shared_keys.count; i++) {
        step_id_array ids = net_with_guid(net, net->guids.shared_keys.items[i], scope->arena);
        size_t kept = 0;

        for (size_t j = 0; j < ids.count; j++) {
            const struct net_record *record = net_record_of(net, ids.items[j]);

            /* For a copy, `record` is its original. */
            if (record ? record->id == ids.items[j] && net_is_network_record(record)
                       : net_describes_port(net, ids.items[j]))
                ids.items[kept++] = ids.items[j];
        }
        ids.count = kept;
        check_report_repeats(scope, &ids);
    }
}

static const char *guid_of(const struct check_case *about)
{
    return text_or(
        ifc_text_of(net_model_with(about->net, about->id), about->id, ATTR_GlobalId, about->arena),
        "");
}

static struct check_words say_duplicate_guid(const struct check_case *about)
{
    return (struct check_words){NULL,
                                SAY(about, "%s share the GlobalId %s",
                                    net_mentions(about->net, about->issue->subjects,
                                                 about->issue->subject_count, about->arena),
                                    guid_of(about)),
                                SAY(about, "Give one a new one: 'fix duplicate-guid %s'",
                                    NET_ID(about->net, about->other_id))};
}

const struct check_rule check_duplicate_guid = {
    "duplicate-guid",
    CHECK_ERROR,
    .model = find_duplicate_guids,
    .describe = say_duplicate_guid,
    .meaning = "Records of the network in one file have the same GlobalId.",
    .harm = "Programs keep only one of them, and whatever refers to one may mean the other.",
    .standard = "The GlobalId of an IfcRoot is unique.",
    .mending = "'fix' renews it on relations. For a port or an element, whose GlobalId others may "
               "have stored, name it: 'fix duplicate-guid REF'.",
};

static void find_missing_histories(struct check_scope *scope)
{
    report_faults(scope, IFC_NO_HISTORY);
}

static struct check_words say_no_owner_history(const struct check_case *about)
{
    return (struct check_words){
        NULL, SAY(about, "%s has no owner history, which IFC2X3 requires", about->name),
        "Add it: 'fix no-owner-history'"};
}

const struct check_rule check_no_owner_history = {
    "no-owner-history",
    CHECK_ERROR,
    .model = find_missing_histories,
    .describe = say_no_owner_history,
    .cause = "have no owner history",
    .meaning = "A network record in an IFC2X3 model has no OwnerHistory.",
    .harm = "The file is invalid, and some programs drop the record.",
    .standard = "OwnerHistory is required in IFC2X3, and optional from IFC4 on.",
    .mending = "'fix no-owner-history'.",
};

static bool has_shape_only(const struct check_scope *scope, const struct net_node *node)
{
    (void)scope;
    return node->has_shape && !node->has_placement;
}

static struct check_words say_shape_without_placement(const struct check_case *about)
{
    return (struct check_words){
        about->name, "has a shape but no placement",
        about->node->category == NET_PORT
            ? SAY(about, "Place it: 'port set %s at=X,Y,Z'", NET_ID(about->net, about->id))
            : "Place it in the authoring program"};
}

const struct check_rule check_shape_without_placement = {
    "shape-without-placement",
    CHECK_ERROR,
    .port = has_shape_only,
    .element = has_shape_only,
    .describe = say_shape_without_placement,
    .cause = "have a shape but no placement",
    .meaning = "A port or an element has a Representation, but no ObjectPlacement.",
    .harm = "Viewers draw it at the origin, or not at all.",
    .standard = "A product with a shape must have a placement.",
    .mending =
        "'port set PORT at=X,Y,Z' for a port. An element must be mended in the authoring program.",
};

static bool has_several_types(const struct check_scope *scope, const struct net_node *node)
{
    (void)scope;
    return net_bonds(node, NET_TYPES).count > 1;
}

static struct check_words say_multiple_types(const struct check_case *about)
{
    const struct net_span types = net_bonds(about->node, NET_TYPES);
    struct buffer names = {.arena = about->arena};

    for (size_t i = 0; i < types.count && i < 2; i++)
        buffer_add_item(&names, " and ",
                        net_mention(about->net, types.items[i]->head->record.id, about->arena));
    return (struct check_words){
        about->name,
        SAY(about, "is given a type %zu times, as %s", types.count, buffer_text(&names)),
        "It must be mended in the authoring program"};
}

const struct check_rule check_multiple_types = {
    "multiple-types",
    CHECK_ERROR,
    .port = has_several_types,
    .element = has_several_types,
    .describe = say_multiple_types,
    .meaning = "More than one IfcRelDefinesByType names a port or an element.",
    .harm = "Programs differ on what it is, and on which properties it has.",
    .standard = "An object has at most one type.",
    .mending = "It must be mended in the authoring program.",
};

static void find_bad_guids(struct check_scope *scope)
{
    report_faults(scope, IFC_BAD_GUID);
}

static struct check_words say_bad_guid(const struct check_case *about)
{
    return (struct check_words){
        NULL, SAY(about, "%s has the malformed GlobalId '%s'", about->name, guid_of(about)),
        SAY(about, "Give it a new one: 'fix bad-guid %s'", NET_ID(about->net, about->id))};
}

const struct check_rule check_bad_guid = {
    "bad-guid",
    CHECK_WARNING,
    .model = find_bad_guids,
    .describe = say_bad_guid,
    .cause = "have a malformed GlobalId",
    .meaning = "A GlobalId is not 22 digits of 0-9, A-Z, a-z, _ and $, starting with 0 to 3.",
    .harm = "Programs that turn it into a UUID fail, or make another of it.",
    .standard = "A GlobalId is 128 bits in base 64, so its first digit carries only two.",
    .mending = "'fix bad-guid REF' gives it a new one.",
};
