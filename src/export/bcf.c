#include "export/bcf.h"

#include "base/number.h"
#include "base/shorten.h"
#include "base/text.h"
#include "base/zip.h"
#include "ifc/guid.h"
#include "net/key.h"
#include "net/locate.h"
#include "net/systems.h"
#include "report/table.h"

#include <time.h>

enum { LONGEST_TITLE = 120, MOST_SELECTED = 500, FIELD_OF_VIEW = 60 };

static const char declaration[] = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

struct bcf_writer {
    const struct net *net;
    struct arena *arena;
    const char *author;
    char date[32];
    struct map topics; /* counts how often each identity has been given out */
};

static const char *escaped(struct arena *arena, const char *text)
{
    struct buffer xml = {.arena = arena};

    for (text = text_printable(arena, text); *text; text++) {
        static const char special[] = "&<>\"";
        static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
        const char *found = strchr(special, *text);

        if (found)
            buffer_add_text(&xml, entities[found - special]);
        else
            buffer_add_char(&xml, *text);
    }
    return buffer_text(&xml);
}

/*
 * The text that a topic's id is made from: the rule, and the elements' GlobalIds. Those of ports
 * and relations are left out, since exporters renew them, and the id must outlast an export.
 */
static const char *identity_of(struct bcf_writer *writer, const struct check_issue *issue,
                               const net_nodes *nodes)
{
    string_array keys = {0};

    for (size_t i = 0; i < nodes->count; i++) {
        const char *key = net_key(writer->net, nodes->items[i]->record.id, writer->arena);

        key = strchr(key, '+') ? strchr(key, '+') + 1 : key;
        ARRAY_PUSH(writer->arena, &keys, arena_copy(writer->arena, key, strcspn(key, "/")));
    }
    ARRAY_SORT(&keys, array_compare_strings);
    const char *identity = arena_format(writer->arena, "%s %s", issue->rule->code,
                                        buffer_join(writer->arena, &keys, " "));
    union map_value *uses = map_slot(writer->arena, &writer->topics, map_hash_text(identity));
    return uses && uses->number++ > 0
               ? arena_format(writer->arena, "%s %" PRIu64, identity, uses->number)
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

static void add_selection(struct buffer *xml, const struct bcf_writer *writer,
                          const net_nodes *nodes)
{
    net_nodes elements = {0};
    struct buffer components = {.arena = writer->arena};

    for (size_t i = 0; i < nodes->count; i++)
        ARRAY_PUSH(writer->arena, &elements,
                   nodes->items[i]->element ? nodes->items[i]->element : nodes->items[i]);
    net_nodes_tidy(&elements);
    for (size_t i = 0; i < elements.count && i < MOST_SELECTED; i++) {
        const char *guid = text_or(ifc_text_of(writer->net->model, elements.items[i]->record.id,
                                               ATTR_GlobalId, writer->arena),
                                   "");

        if (ifc_guid_is_valid(guid, strlen(guid)))
            buffer_format(&components, "      <Component IfcGuid=\"%s\"/>\n", guid);
    }
    if (components.length > 0)
        buffer_format(xml, "    <Selection>\n%s    </Selection>\n", buffer_text(&components));
}

static void add_vector(struct buffer *xml, const char *name, struct vector vector)
{
    enum { DECIMALS = 6 };

    buffer_format(xml, "    <%s><X>%s</X><Y>%s</Y><Z>%s</Z></%s>\n", name,
                  number_text(xml->arena, vector.x, DECIMALS),
                  number_text(xml->arena, vector.y, DECIMALS),
                  number_text(xml->arena, vector.z, DECIMALS), name);
}

/* Looks down at the spot from the south-west, from two metres away. */
static void add_camera(struct buffer *xml, const net_nodes *nodes)
{
    const struct vector direction = {2.0 / 3, 2.0 / 3, -1.0 / 3};
    struct vector up = vector_cross(vector_cross(direction, (struct vector){0, 0, 1}), direction);
    struct vector spot;
    size_t first = 0;

    while (first < nodes->count && !net_locate(nodes->items[first], &spot))
        first++;
    if (first == nodes->count)
        return;
    (void)vector_normalize(&up);
    buffer_add_text(xml, "  <PerspectiveCamera>\n");
    add_vector(xml, "CameraViewPoint", vector_subtract(spot, vector_scale(direction, 2)));
    add_vector(xml, "CameraDirection", direction);
    add_vector(xml, "CameraUpVector", up);
    buffer_format(xml, "    <FieldOfView>%d</FieldOfView>\n  </PerspectiveCamera>\n",
                  FIELD_OF_VIEW);
}

static void add_topic(struct bcf_writer *writer, struct zip_draft *draft,
                      const struct check_issue *issue)
{
    struct arena *arena = writer->arena;
    net_nodes nodes = check_nodes_of(writer->net, issue, arena);
    const char *identity = identity_of(writer, issue, &nodes);
    const char *topic = uuid_of(arena, identity, "topic");
    const char *viewpoint = uuid_of(arena, identity, "viewpoint");
    const char *title = arena_format(arena, "%s: %s", issue->rule->code,
                                     check_describe(writer->net, issue, arena).problem);
    struct buffer markup = {.arena = arena};
    struct buffer view = {.arena = arena};

    buffer_format(&markup,
                  "%s<Markup>\n  <Topic Guid=\"%s\" TopicType=\"%s\" TopicStatus=\"Open\">\n",
                  declaration, topic, issue->rule->severity == CHECK_ERROR ? "Error" : "Warning");
    buffer_format(
        &markup, "    <Title>%s</Title>\n",
        escaped(arena, shorten_end(arena, text_printable(arena, title), LONGEST_TITLE, "...")));
    buffer_format(&markup,
                  "    <CreationDate>%s</CreationDate>\n    <CreationAuthor>%s</CreationAuthor>\n",
                  writer->date, escaped(arena, writer->author));
    buffer_format(&markup, "    <Description>%s</Description>\n  </Topic>\n",
                  escaped(arena, check_message(writer->net, issue, arena)));
    buffer_format(&markup,
                  "  <Viewpoints Guid=\"%s\">\n    <Viewpoint>viewpoint.bcfv</Viewpoint>\n  "
                  "</Viewpoints>\n</Markup>\n",
                  viewpoint);

    if (nodes.count == 1 && nodes.items[0]->role == NET_SYSTEM)
        nodes = net_members_of(nodes.items[0], arena);
    buffer_format(&view, "%s<VisualizationInfo Guid=\"%s\">\n  <Components>\n", declaration,
                  viewpoint);
    add_selection(&view, writer, &nodes);
    buffer_add_text(&view, "    <Visibility DefaultVisibility=\"true\"/>\n  </Components>\n");
    add_camera(&view, &nodes);
    buffer_add_text(&view, "</VisualizationInfo>\n");

    zip_draft_add_folder(draft, topic);
    zip_draft_add(draft, arena_format(arena, "%s/markup.bcf", topic), markup.bytes, markup.length);
    zip_draft_add(draft, arena_format(arena, "%s/viewpoint.bcfv", topic), view.bytes, view.length);
}

bool export_bcf(struct report *report, const struct report_view *view, const char *author,
                size_t *topics, struct error *error)
{
    const report_rows issues = report_rows_of(view, REPORT_ISSUES, report->arena);
    const char *version = arena_format(
        report->arena,
        "%s<Version VersionId=\"2.1\">\n  <DetailedVersion>2.1</DetailedVersion>\n</Version>\n",
        declaration);
    struct bcf_writer writer = {.net = view->net, .arena = report->arena, .author = author};
    const time_t now = time(NULL);
    struct tm utc;
    struct zip_draft draft;

    (void)strftime(writer.date, sizeof writer.date, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &utc));
    if (!zip_draft_open(&draft, NULL, 0, error))
        return false;
    zip_draft_add(&draft, "bcf.version", version, strlen(version));
    for (*topics = 0;
         *topics < issues.count && issues.items[*topics].issue->rule->severity != CHECK_NOTE;
         ++*topics)
        add_topic(&writer, &draft, issues.items[*topics].issue);
    return zip_draft_finish(&draft, &report->text, error);
}
