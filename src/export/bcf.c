#include "export/bcf.h"

#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "base/text.h"
#include "base/zip.h"
#include "export/names.h"
#include "export/repairs.h"
#include "export/text.h"
#include "export/viewpoint.h"
#include "ifc/guid.h"
#include "net/key.h"
#include "net/query.h"
#include "report/causes.h"
#include "report/table.h"

#include <stdatomic.h>
#include <time.h>

enum { LONGEST_TITLE = 160, MOST_LISTED = 20 };

static const char declaration[] = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/* A topic's folder. Topics are listed first; then any thread may fill in the rest. */
struct folder {
    struct export_topic topic;
    const char *identity;
    const char *name;
    const char *markup;
    const char *viewpoint;
    const char *png;
    size_t png_size;
};

struct writer {
    const struct export_bcf_request *request;
    const struct net *net;
    struct export_bcf_counts *counts;
    struct arena *arena;
    ARRAY(struct folder) folders;
    atomic_size_t next; /* the folders before this one are filled, or being filled */
    struct arena filled[PARALLEL_MOST_THREADS]; /* what each thread has put into them */
    struct export_scenery scenery;
    const char *project; /* the GlobalId of the first file's */
    string_array files;  /* these two by file, as XML: its entry in a topic's header */
    string_array exporters;
    char date[32];
    struct map identities; /* counts how often each has been given out */
};

/*
 * The text that a topic's id is made from: its kind, and names that outlast an export. With no
 * element the project's GlobalId stands in, or the topics of all projects would have the same id.
 */
static const char *identity_of(struct writer *writer, const char *kind, const net_nodes *nodes)
{
    struct arena *arena = writer->arena;
    string_array keys = {0};

    for (size_t i = 0; i < nodes->count; i++)
        ARRAY_PUSH(arena, &keys, net_lasting_name(nodes->items[i], arena));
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
        add_fact(&text, "; file ", facts.file);
        add_fact(&text, "; storey ", facts.storey);
        add_fact(&text, "; room ", facts.room);
        add_fact(&text, "; IFC GUID ", facts.guid);
    }
    buffer_add_rest(&text, "\n- ", elements->count, MOST_LISTED);
    buffer_format(&text, "%s\n%s: %s%s.", elements->count > 0 ? "\n" : "",
                  topic->severity == CHECK_SEVERITY_COUNT ? "Done in the IFC file" : "Found",
                  topic->finding, text_or(topic->where, ""));
    add_fact(&text, "\nWhy it matters: ", topic->why);
    return buffer_text(&text);
}

/* The places of the files that hold a topic's elements, in order. With no element, it is of all. */
static step_id_array files_of(const struct net *net, const net_nodes *elements, struct arena *arena)
{
    step_id_array places = {0};

    for (size_t i = 0; i < elements->count; i++)
        ARRAY_PUSH(arena, &places, step_place_of(elements->items[i]->record.id));
    for (size_t i = 0; elements->count == 0 && i < net->file_count; i++)
        ARRAY_PUSH(arena, &places, i);
    step_ids_tidy(&places);
    return places;
}

/* Tells a BCF program which of its open models a topic is about. */
static const char *header_of(const struct writer *writer, const net_nodes *elements,
                             struct arena *arena)
{
    const step_id_array places = files_of(writer->net, elements, arena);
    struct buffer files = {.arena = arena};

    for (size_t i = 0; i < places.count; i++)
        buffer_add_text(&files, writer->files.items[places.items[i]]);
    return arena_format(arena, "  <Header>\n%s  </Header>\n", buffer_text(&files));
}

static const char *markup_of(const struct writer *writer, const struct folder *folder,
                             const net_nodes *elements, const char *viewpoint_id,
                             struct arena *arena)
{
    static const char *const types[CHECK_SEVERITY_COUNT + 1] = {"Error", "Warning", "Info",
                                                                "Request"};
    const struct export_topic *topic = &folder->topic;

    return arena_format(
        arena,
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
        declaration, header_of(writer, elements, arena), folder->name, types[topic->severity],
        export_xml(arena, export_cut(arena, topic->title, LONGEST_TITLE)), topic->code,
        writer->date, export_xml_name(arena, writer->request->editor->author),
        export_xml(arena, description_of(topic, elements, arena)), viewpoint_id);
}

/* What is put into the folder lies in `kept`. */
static void fill_folder(const struct writer *writer, struct folder *folder,
                        struct export_raster *raster, struct arena *kept, struct arena *arena)
{
    const net_nodes elements = export_elements_of(&folder->topic.nodes, arena);
    const struct export_focus focus = export_focus_of(writer->net, &folder->topic, arena);
    struct buffer png = {.arena = kept};
    struct buffer content = {.arena = arena};

    export_add_viewpoint(&content, writer->net, &elements, &focus, &writer->exporters);
    export_snapshot(&png, raster, &writer->scenery, &folder->topic, &focus, arena);
    folder->png = png.bytes;
    folder->png_size = png.length;
    /* BCF servers keep the first viewpoint that they see under an id, so new content needs a new
     * one. */
    const char *viewpoint_id =
        uuid_of(arena,
                arena_format(arena, "%s %s %" PRIu64, folder->identity, buffer_text(&content),
                             map_hash(buffer_text(&png), png.length)),
                "viewpoint");
    folder->name = arena_string(kept, uuid_of(arena, folder->identity, "topic"));
    folder->markup = arena_string(kept, markup_of(writer, folder, &elements, viewpoint_id, arena));
    folder->viewpoint =
        arena_format(kept, "%s<VisualizationInfo Guid=\"%s\">\n%s</VisualizationInfo>\n",
                     declaration, viewpoint_id, buffer_text(&content));
}

static bool goes_on(const struct arena *arena)
{
    return !interrupt_pending() && !arena->failed;
}

static void fill_folders(void *context, size_t thread)
{
    struct writer *writer = context;
    struct arena *kept = &writer->filled[thread];
    struct arena canvas = {0};
    struct arena scratch = {0};
    struct export_raster *raster = export_raster_new(&canvas);

    for (size_t i = writer->next++; raster && i < writer->folders.count && goes_on(kept);
         i = writer->next++) {
        progress_note(i, writer->folders.count);
        fill_folder(writer, &writer->folders.items[i], raster, kept, &scratch);
        arena_recycle(&scratch, kept);
    }
    arena_finish(&scratch, kept);
    arena_finish(&canvas, kept);
}

static void add_topic(struct writer *writer, const struct export_topic *topic, const char *identity)
{
    ARRAY_PUSH(writer->arena, &writer->folders,
               (struct folder){.topic = *topic, .identity = identity});
}

static void add_issues(struct writer *writer)
{
    const export_causes causes = export_causes_of(writer->request->view, writer->arena);
    struct export_context context = {.view = writer->request->view, .arena = writer->arena};

    for (size_t i = 0; i < causes.count && goes_on(writer->arena); i++) {
        const struct export_cause *cause = &causes.items[i];
        const struct check_issue *first = cause->issues.items[0].issue;
        const struct export_topic topic = export_topic_of_cause(&context, cause, writer->arena);
        /* A cause keeps its id while the elements that it shows in come and go. */
        const net_nodes nodes =
            cause->text ? (net_nodes){0} : check_nodes_of(writer->net, first, writer->arena);
        const char *kind =
            cause->text ? arena_format(writer->arena, "all %s", topic.code) : topic.code;

        writer->counts->gathered += cause->is_overflow ? cause->issues.count : 0;
        if (!topic.is_covered)
            add_topic(writer, &topic, identity_of(writer, kind, &nodes));
    }
}

/* Where many repairs mend what one rule finds, they are one topic, as that rule's issues are. */
static void add_repairs_of_rule(struct writer *writer, const struct check_rule *rule,
                                export_repairs *repairs)
{
    struct arena *arena = writer->arena;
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
    for (size_t i = 0; i < repairs.count && goes_on(writer->arena); i++) {
        const bool is_overflow = i == EXPORT_MOST_TOPICS && i + 1 < repairs.count;
        struct export_topic topic =
            export_topic_of_repair(writer->net, &repairs.items[i], writer->arena);

        if (is_overflow) {
            writer->counts->gathered = repairs.count - i;
            topic = export_topic_of_rest(writer->net, &repairs, i, writer->arena);
            i = repairs.count;
        }
        const net_nodes elements =
            is_overflow ? (net_nodes){0} : export_elements_of(&topic.nodes, writer->arena);
        add_topic(
            writer, &topic,
            identity_of(writer, arena_format(writer->arena, "repair %s", topic.code), &elements));
    }
}

static const char *project_of(const struct net_file *file, struct arena *arena)
{
    return text_or(ifc_text_of(file->model, file->project, ATTR_GlobalId, arena), "");
}

static void add_file(struct writer *writer, const struct net_file *file, const char *name)
{
    struct arena *arena = writer->arena;
    const char *project = project_of(file, arena);
    const bool has_guid = ifc_guid_is_valid(project, strlen(project));

    ARRAY_PUSH(arena, &writer->files,
               arena_format(arena,
                            "    <File%s isExternal=\"true\">\n"
                            "      <Filename>%s</Filename>\n    </File>\n",
                            has_guid ? arena_format(arena, " IfcProject=\"%s\"", project) : "",
                            export_xml_name(arena, name)));
    ARRAY_PUSH(arena, &writer->exporters, export_xml_name(arena, ifc_exporter(file->model, arena)));
}

static bool pack(const struct writer *writer, struct buffer *archive, struct error *error)
{
    struct arena *arena = writer->arena;
    const char *version = arena_format(
        arena,
        "%s<Version VersionId=\"2.1\">\n  <DetailedVersion>2.1</DetailedVersion>\n</Version>\n",
        declaration);
    struct zip_draft draft;

    if (!zip_draft_open(&draft, NULL, 0, error))
        return false;
    zip_draft_add(&draft, "bcf.version", version, strlen(version));
    for (size_t i = 0; i < writer->folders.count; i++) {
        const struct folder *folder = &writer->folders.items[i];

        zip_draft_add_folder(&draft, folder->name);
        zip_draft_add(&draft, arena_format(arena, "%s/markup.bcf", folder->name), folder->markup,
                      strlen(folder->markup));
        zip_draft_add(&draft, arena_format(arena, "%s/viewpoint.bcfv", folder->name),
                      folder->viewpoint, strlen(folder->viewpoint));
        zip_draft_store(&draft, arena_format(arena, "%s/snapshot.png", folder->name), folder->png,
                        folder->png_size);
    }
    return zip_draft_finish(&draft, archive, error) && (!arena->failed || FAIL_MEMORY(error));
}

bool export_bcf(struct buffer *archive, const struct export_bcf_request *request,
                struct export_bcf_counts *counts, struct error *error)
{
    struct arena *arena = archive->arena;
    const struct net *net = request->view->net;
    const unsigned threads = net->threads;
    struct writer writer = {
        .request = request,
        .net = net,
        .counts = counts,
        .arena = arena,
        .scenery = export_scenery_of(request->view, arena),
        .project = project_of(net->files, arena),
    };
    const time_t now = time(NULL);
    struct tm utc;

    *counts = (struct export_bcf_counts){0};
    for (size_t i = 0; i < net->file_count; i++)
        add_file(&writer, &net->files[i], request->file_names->items[i]);
    (void)strftime(writer.date, sizeof writer.date, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &utc));
    if (request->wants_repairs)
        add_repairs(&writer);
    else
        add_issues(&writer);
    counts->topics = writer.folders.count;
    const size_t workers = threads < counts->topics ? threads : counts->topics;
    parallel_run(threads, workers, fill_folders, &writer);
    for (size_t i = 0; i < workers; i++)
        arena_adopt(arena, &writer.filled[i]);
    if (goes_on(arena))
        return pack(&writer, archive, error);
    return arena->failed ? FAIL_MEMORY(error) : FAIL(error, "interrupted; nothing was written");
}
