#include "export/bcf.h"

#include "base/interrupt.h"
#include "base/progress.h"
#include "base/text.h"
#include "base/zip.h"
#include "check/rules_circuits.h"
#include "export/names.h"
#include "export/repairs.h"
#include "export/text.h"
#include "export/viewpoint.h"
#include "ifc/guid.h"
#include "net/key.h"
#include "net/query.h"
#include "report/causes.h"
#include "report/table.h"

#include <time.h>

enum { LONGEST_TITLE = 160, MOST_LISTED = 20 };

static const char declaration[] = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

struct writer {
    const struct export_bcf_request *request;
    const struct net *net;
    struct export_bcf_counts *counts;
    struct arena *arena;
    struct arena scratch; /* for one topic */
    struct zip_draft draft;
    struct draw_drawing drawing;
    struct export_raster *raster;
    const char *project;  /* its GlobalId */
    const char *header;   /* the same in each topic */
    const char *exporter; /* as XML */
    char date[32];
    struct map identities; /* counts how often each has been given out */
};

/*
 * The text that a topic's id is made from: its kind, and the elements' GlobalIds. Those of ports
 * and relations are left out, since exporters renew them, and the id must outlast an export. With
 * no element the project's stands in, or the topics of all projects would have the same id.
 */
static const char *identity_of(struct writer *writer, const char *kind, const net_nodes *nodes)
{
    struct arena *arena = &writer->scratch;
    string_array keys = {0};

    for (size_t i = 0; i < nodes->count; i++) {
        const char *key = net_key(writer->net, nodes->items[i]->record.id, arena);

        key = strchr(key, '+') ? strchr(key, '+') + 1 : key;
        ARRAY_PUSH(arena, &keys, arena_copy(arena, key, strcspn(key, "/")));
    }
    ARRAY_SORT(&keys, array_compare_strings);
    const char *identity = arena_format(
        arena, "%s %s", kind, keys.count > 0 ? buffer_join(arena, &keys, " ") : writer->project);
    union map_value *uses = map_slot(writer->arena, &writer->identities, map_hash_text(identity));
    return uses && uses->number++ > 0 ? arena_format(arena, "%s %" PRIu64, identity, uses->number)
                                      : identity;
}

static const char *uuid_of(struct arena *arena, const char *identity, const char *purpose)
{
    const uint64_t high = map_hash_text(arena_format(arena, "%s high %s", purpose, identity));
    const uint64_t low = map_hash_text(arena_format(arena, "%s low %s", purpose, identity));

    return arena_format(arena, "%08x-%04x-4%03x-8%03x-%012" PRIx64, (unsigned)high,
                        (unsigned)(high >> 32 & 0xFFFF), (unsigned)(high >> 48 & 0xFFF),
                        (unsigned)(low >> 48 & 0xFFF), low & 0xFFFFFFFFFFFFU);
}

static void add_fact(struct buffer *text, const char *label, const char *fact)
{
    if (*fact)
        buffer_format(text, "%s%s", label, fact);
}

static const char *description_of(const struct export_topic *topic, const net_nodes *elements,
                                  struct arena *arena)
{
    struct buffer text = {.arena = arena};

    buffer_format(&text, "%s.", topic->title);
    add_fact(&text, " ", topic->how);
    buffer_add_text(&text, "\n");
    for (size_t i = 0; i < elements->count && i < MOST_LISTED; i++) {
        const struct export_facts facts = export_facts_of(elements->items[i], arena);

        buffer_format(&text, "\n- %s", export_noun(elements->items[i], arena));
        add_fact(&text, " ", facts.name);
        add_fact(&text, "; id ", facts.tag);
        add_fact(&text, "; storey ", facts.storey);
        add_fact(&text, "; room ", facts.room);
        add_fact(&text, "; IFC GUID ", facts.guid);
    }
    buffer_add_rest(&text, "\n- ", elements->count, MOST_LISTED);
    buffer_format(&text, "%s\n%s: %s.", elements->count > 0 ? "\n" : "",
                  topic->severity == CHECK_SEVERITY_COUNT ? "Done in the IFC file" : "Found",
                  topic->finding);
    add_fact(&text, "\nWhy it matters: ", topic->why);
    return buffer_text(&text);
}

static const char *markup_of(struct writer *writer, const struct export_topic *topic,
                             const net_nodes *elements, const char *topic_id,
                             const char *viewpoint_id)
{
    static const char *const types[CHECK_SEVERITY_COUNT + 1] = {"Error", "Warning", "Info",
                                                                "Request"};
    struct arena *arena = &writer->scratch;

    return arena_format(writer->arena,
                        "%s<Markup>\n%s"
                        "  <Topic Guid=\"%s\" TopicType=\"%s\" TopicStatus=\"Open\">\n"
                        "    <Title>%s</Title>\n"
                        "    <Labels>%s</Labels>\n"
                        "    <CreationDate>%s</CreationDate>\n"
                        "    <CreationAuthor>%s</CreationAuthor>\n"
                        "    <Description>%s</Description>\n"
                        "  </Topic>\n"
                        "  <Viewpoints Guid=\"%s\">\n"
                        "    <Viewpoint>viewpoint.bcfv</Viewpoint>\n"
                        "    <Snapshot>snapshot.png</Snapshot>\n"
                        "  </Viewpoints>\n"
                        "</Markup>\n",
                        declaration, writer->header, topic_id, types[topic->severity],
                        export_xml(arena, export_cut(arena, topic->title, LONGEST_TITLE)),
                        topic->code, writer->date,
                        export_xml_name(arena, writer->request->editor->author),
                        export_xml(arena, description_of(topic, elements, arena)), viewpoint_id);
}

static void add_member(struct writer *writer, const char *folder, const char *name,
                       const char *bytes, size_t size)
{
    zip_draft_add(&writer->draft, arena_format(&writer->scratch, "%s/%s", folder, name), bytes,
                  size);
}

static void add_topic(struct writer *writer, const struct export_topic *topic, const char *identity)
{
    struct arena *arena = &writer->scratch;
    const net_nodes elements = export_elements_of(&topic->nodes, arena);
    const struct export_focus focus = export_focus_of(writer->net, topic, arena);
    struct buffer png = {.arena = writer->arena};
    struct buffer content = {.arena = arena};

    export_add_viewpoint(&content, writer->net, &elements, &focus, writer->exporter);
    export_snapshot(&png, writer->raster, &writer->drawing, topic, &focus, arena);
    /* BCF servers keep the first viewpoint that they see under an id, so new content needs a new
     * one. */
    const char *viewpoint_id =
        uuid_of(arena,
                arena_format(arena, "%s %s %" PRIu64, identity, buffer_text(&content),
                             map_hash(buffer_text(&png), png.length)),
                "viewpoint");
    const char *topic_id = uuid_of(arena, identity, "topic");
    const char *markup = markup_of(writer, topic, &elements, topic_id, viewpoint_id);
    const char *viewpoint =
        arena_format(writer->arena, "%s<VisualizationInfo Guid=\"%s\">\n%s</VisualizationInfo>\n",
                     declaration, viewpoint_id, buffer_text(&content));

    zip_draft_add_folder(&writer->draft, topic_id);
    add_member(writer, topic_id, "markup.bcf", markup, strlen(markup));
    add_member(writer, topic_id, "viewpoint.bcfv", viewpoint, strlen(viewpoint));
    add_member(writer, topic_id, "snapshot.png", png.bytes, png.length);
    writer->counts->topics++;
    arena_recycle(arena, writer->arena);
}

static bool goes_on(const struct writer *writer, size_t done, size_t total)
{
    progress_note(done, total);
    return !interrupt_pending() && !writer->arena->failed;
}

static void add_issues(struct writer *writer)
{
    const export_causes causes =
        export_causes_of(writer->request->view, CHECK_WARNING, EXPORT_MOST_TOPICS, writer->arena);
    struct export_context context = {.view = writer->request->view, .arena = writer->arena};

    for (size_t i = 0; i < causes.count && goes_on(writer, i, causes.count); i++) {
        const struct export_cause *cause = &causes.items[i];
        const struct check_issue *first = cause->issues.items[0].issue;
        const struct export_topic topic = export_topic_of_cause(&context, cause, &writer->scratch);
        /* A cause keeps its id while the elements that it shows in come and go. */
        const net_nodes nodes =
            cause->text ? (net_nodes){0} : check_nodes_of(writer->net, first, &writer->scratch);
        const char *kind =
            cause->text ? arena_format(&writer->scratch, "all %s", topic.code) : topic.code;

        writer->counts->gathered += cause->is_overflow ? cause->issues.count : 0;
        if (!topic.is_covered)
            add_topic(writer, &topic, identity_of(writer, kind, &nodes));
    }
}

/* Where many repairs mend what one rule finds, they are one topic, as that rule's issues are. */
static void add_repairs_of_rule(struct writer *writer, const struct check_rule *rule,
                                export_repairs *repairs)
{
    struct arena *arena = &writer->scratch;
    export_repairs alike = {0};
    size_t kept = 0;

    for (size_t i = 0; i < repairs->count; i++) {
        if (repairs->items[i].mends == rule)
            ARRAY_PUSH(arena, &alike, repairs->items[i]);
    }
    if (!report_shared_cause(rule, alike.count, arena))
        return;
    for (size_t i = 0; i < repairs->count; i++) {
        if (repairs->items[i].mends != rule)
            repairs->items[kept++] = repairs->items[i];
    }
    repairs->count = kept;
    const struct export_topic topic = export_topic_of_alike(writer->net, &alike, arena);
    add_topic(
        writer, &topic,
        identity_of(writer, arena_format(arena, "repair all %s", rule->code), &(net_nodes){0}));
}

static void add_repairs(struct writer *writer)
{
    export_repairs repairs =
        export_repairs_of(writer->request->editor, writer->request->view, writer->arena);

    add_repairs_of_rule(writer, &check_no_ports, &repairs);
    add_repairs_of_rule(writer, &check_doubled_joint, &repairs);
    for (size_t i = 0; i < repairs.count && goes_on(writer, i, repairs.count); i++) {
        const bool is_overflow = i == EXPORT_MOST_TOPICS && i + 1 < repairs.count;
        struct export_topic topic =
            export_topic_of_repair(writer->net, &repairs.items[i], &writer->scratch);

        if (is_overflow) {
            writer->counts->gathered = repairs.count - i;
            topic = export_topic_of_rest(writer->net, &repairs, i, &writer->scratch);
            i = repairs.count;
        }
        const net_nodes elements =
            is_overflow ? (net_nodes){0} : export_elements_of(&topic.nodes, &writer->scratch);
        add_topic(writer, &topic,
                  identity_of(writer, arena_format(&writer->scratch, "repair %s", topic.code),
                              &elements));
    }
}

/* Tells a BCF program which of its open models the topics are about. */
static const char *header_of(const struct writer *writer)
{
    struct arena *arena = writer->arena;
    const bool has_guid = ifc_guid_is_valid(writer->project, strlen(writer->project));

    return arena_format(arena,
                        "  <Header>\n    <File%s isExternal=\"true\">\n"
                        "      <Filename>%s</Filename>\n    </File>\n  </Header>\n",
                        has_guid ? arena_format(arena, " IfcProject=\"%s\"", writer->project) : "",
                        export_xml_name(arena, writer->request->model_name));
}

bool export_bcf(struct buffer *archive, const struct export_bcf_request *request,
                struct export_bcf_counts *counts, struct error *error)
{
    struct arena *arena = archive->arena;
    const struct net *net = request->view->net;
    const char *version = arena_format(
        arena,
        "%s<Version VersionId=\"2.1\">\n  <DetailedVersion>2.1</DetailedVersion>\n</Version>\n",
        declaration);
    struct writer writer = {
        .request = request,
        .net = net,
        .counts = counts,
        .arena = arena,
        .drawing = draw_drawing_of(net, request->view->issues, arena),
        .raster = export_raster_new(arena),
        .project = text_or(ifc_text_of(net->model, net->project, ATTR_GlobalId, arena), ""),
        .exporter = export_xml_name(arena, ifc_exporter(net->model, arena)),
    };
    const time_t now = time(NULL);
    struct tm utc;

    *counts = (struct export_bcf_counts){0};
    writer.header = header_of(&writer);
    (void)strftime(writer.date, sizeof writer.date, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &utc));
    if (!zip_draft_open(&writer.draft, NULL, 0, error))
        return false;
    zip_draft_add(&writer.draft, "bcf.version", version, strlen(version));
    if (request->wants_repairs)
        add_repairs(&writer);
    else
        add_issues(&writer);
    arena_finish(&writer.scratch, arena);
    if (!interrupt_pending() && !arena->failed)
        return zip_draft_finish(&writer.draft, archive, error);
    zip_draft_discard(&writer.draft);
    return arena->failed ? FAIL_MEMORY(error) : FAIL(error, "interrupted; nothing was written");
}
