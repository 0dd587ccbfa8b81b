#include "export/brick.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "export/brick_classes.h"
#include "export/brick_feeds.h"
#include "export/service.h"
#include "export/text.h"
#include "ifc/guid.h"
#include "measure/roles.h"
#include "measure/rooms.h"
#include "net/key.h"
#include "net/label.h"
#include "net/query.h"

#include <stdlib.h>

static const char prefixes[] = "@prefix brick: <https://brickschema.org/schema/Brick#> .\n"
                               "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
                               "@prefix rec: <https://w3id.org/rec#> .\n"
                               "@prefix ref: <https://brickschema.org/schema/Brick/ref#> .\n";

struct writer {
    const struct query_view *view;
    const string_array *file_names;
    struct flow_circuits *circuits;
    size_t plant_count;
    struct buffer *turtle;
    struct buffer projects; /* these two are written after the equipment */
    struct buffer places;   /* the rooms and storeys */
    struct map written;     /* the hashes of their IRIs, and of the projects' */
    struct arena scratch;
    const struct export_feeds *feeds; /* by node index */
    uint32_t *depths; /* by node index: 1 for plant, 2 for what comes next; 0 if never reached */
    struct export_brick_counts counts;
};

static const char *literal(struct arena *arena, const char *text)
{
    struct buffer quoted = {.arena = arena};

    buffer_add_char(&quoted, '"');
    for (text = export_cut(arena, text, EXPORT_LONGEST_NAME); *text; text++) {
        if (*text == '"' || *text == '\\')
            buffer_add_char(&quoted, '\\');
        buffer_add_char(&quoted, *text);
    }
    buffer_add_char(&quoted, '"');
    return buffer_text(&quoted);
}

/* Unlike the hash of the GlobalId alone, it differs between the files of a building. */
static uint64_t hash_in_file(const struct net *net, step_id id, struct arena *arena)
{
    return map_hash_text(arena_format(arena, "%s%s", net_guid_of(net, id, arena),
                                      net->file_count > 1 ? net_model_with(net, id)->stem : ""));
}

/* By GlobalId, so that it outlasts an export; one that is malformed or repeated is made unique. */
static const char *iri_of(const struct net *net, step_id id, struct arena *arena)
{
    const char *guid = net_guid_of(net, id, arena);
    /* Files that were cut from one model share its project, and yet each has its own location. */
    const bool is_per_file = net->file_count > 1 && id == net_file_with(net, id)->project;

    if (!is_per_file && ifc_guid_is_valid(guid, strlen(guid)) &&
        net_with_guid(net, map_hash_text(guid), arena).count <= 1)
        return arena_format(arena, "<urn:ifc:%s>", guid);
    return arena_format(arena, "<urn:ifc:%016" PRIx64 "-%" PRIu64 ">", hash_in_file(net, id, arena),
                        step_number_of(id));
}

/* False where that subject has been described before. */
static bool is_first_mention(struct writer *writer, const char *iri)
{
    return map_add(writer->turtle->arena, &writer->written, map_hash_text(iri));
}

/* Gives the IRI of the project that a record is in, and describes it the first time. */
static const char *mention_project(struct writer *writer, const struct net *net, step_id id)
{
    struct arena *arena = &writer->scratch;
    const step_id project = net_file_with(net, id)->project;
    const char *iri = iri_of(net, project, arena);

    if (is_first_mention(writer, iri))
        buffer_format(&writer->projects,
                      "\n%s a ref:ifcProject ;\n    ref:ifcProjectID %s ;\n"
                      "    ref:ifcFileLocation %s .\n",
                      iri, literal(arena, net_guid_of(net, project, arena)),
                      literal(arena, net == writer->view->net
                                         ? writer->file_names->items[step_place_of(id)]
                                         : ""));
    return iri;
}

/* Ends a subject with where it is in the IFC model. */
static void add_reference(struct writer *writer, struct buffer *out, const struct net *net,
                          step_id id)
{
    buffer_format(out,
                  "    ref:hasExternalReference [ a ref:IFCReference ; ref:ifcGlobalID %s ;\n"
                  "        ref:hasIfcProjectReference %s ] .\n",
                  literal(&writer->scratch, net_guid_of(net, id, &writer->scratch)),
                  mention_project(writer, net, id));
}

static const char *class_of_place(ifc_class class)
{
    if (class == IFC_BuildingStorey)
        return "Level";
    if (class == IFC_Building || class == IFC_Site)
        return class == IFC_Site ? "Site" : "Building";
    return class == IFC_Space ? "Room" : "Architecture";
}

/* Gives its IRI, and describes it the first time. */
static const char *mention_storey(struct writer *writer, const struct net_node *storey)
{
    const struct net *net = writer->view->net;
    struct arena *arena = &writer->scratch;
    const char *iri = iri_of(net, storey->record.id, arena);

    if (is_first_mention(writer, iri)) {
        buffer_format(&writer->places, "\n%s a rec:%s ;\n    rdfs:label %s ;\n", iri,
                      class_of_place(storey->record.class),
                      literal(arena, net_label(storey, arena)));
        add_reference(writer, &writer->places, net, storey->record.id);
    }
    return iri;
}

/* The same for a room. A companion's is taken to be on the storey of the first element in it. */
static const char *mention_room(struct writer *writer, const struct measure_room *room,
                                const struct net_node *storey)
{
    struct arena *arena = &writer->scratch;
    const char *iri = iri_of(room->net, room->id, arena);
    const struct net_node *own =
        room->net == writer->view->net ? net_node_of(room->net, room->id) : NULL;

    if (!is_first_mention(writer, iri))
        return iri;
    storey = own && net_storey_of(own) ? net_storey_of(own) : storey;
    const char *whole = storey && storey != own ? mention_storey(writer, storey) : NULL;
    buffer_format(&writer->places, "\n%s a rec:Room ;\n    rdfs:label %s ;\n", iri,
                  literal(arena, measure_room_label(room, arena)));
    if (whole)
        buffer_format(&writer->places, "    rec:isPartOf %s ;\n", whole);
    add_reference(writer, &writer->places, room->net, room->id);
    return iri;
}

static bool is_equipment(const struct writer *writer, const struct net_node *node)
{
    return node && node->category == NET_ELEMENT && query_shows(writer->view, node) &&
           (measure_role_of(node) != MEASURE_RUN || writer->feeds[node->index].is_main);
}

/* Breadth first from all the plant. */
static void measure_depths(struct writer *writer, const net_nodes *elements)
{
    struct arena *arena = writer->turtle->arena;
    net_nodes queue = {0};

    for (size_t i = 0; i < elements->count; i++) {
        if (measure_role_of(elements->items[i]) == MEASURE_PLANT) {
            writer->depths[elements->items[i]->index] = 1;
            ARRAY_PUSH(arena, &queue, elements->items[i]);
        }
    }
    for (size_t i = 0; i < queue.count; i++) {
        const net_nodes *next = &writer->feeds[queue.items[i]->index].next;

        for (size_t j = 0; j < next->count; j++) {
            if (writer->depths[next->items[j]->index] == 0) {
                writer->depths[next->items[j]->index] = writer->depths[queue.items[i]->index] + 1;
                ARRAY_PUSH(arena, &queue, next->items[j]);
            }
        }
    }
}

/* Of two that are equally far from the plant, the one with the lower rank feeds the other. */
static int rank_of(const struct net_node *element)
{
    if (measure_role_of(element) == MEASURE_TERMINAL)
        return 2;
    return net_acts_as(element, IFC_FlowStorageDevice, IFC_FlowStorageDeviceType);
}

/* `nodes` is by rising number. */
static bool holds(const net_nodes *nodes, const struct net_node *node)
{
    return nodes->count > 0 && bsearch(&node, nodes->items, nodes->count,
                                       sizeof(const struct net_node *), net_compare_nodes);
}

/*
 * In Brick, two things cannot feed each other. Where flow goes both ways, as between a boiler and
 * its radiator, the one that is nearer to the plant feeds the other.
 * Negative where `from` feeds `to`, positive for the reverse, and 0 where nothing tells.
 */
static int order_of(const struct writer *writer, const struct net_node *from,
                    const struct net_node *to)
{
    if (!holds(&writer->feeds[to->index].next, from))
        return -1;
    if (writer->depths[from->index] != writer->depths[to->index])
        return COMPARE(writer->depths[from->index], writer->depths[to->index]);
    return COMPARE(rank_of(from), rank_of(to));
}

/* Where Brick's shapes forbid brick:feeds, it takes rec:feeds, which Brick declares the same. */
static void add_feeds(struct writer *writer, const struct net_node *element,
                      enum export_brick_family family)
{
    const struct net *net = writer->view->net;
    const net_nodes *next = &writer->feeds[element->index].next;

    for (size_t i = 0; i < next->count; i++) {
        const struct net_node *to = next->items[i];
        const int order = is_equipment(writer, to) ? order_of(writer, element, to) : 1;

        writer->counts.undecided += order == 0 && element->index < to->index;
        if (order >= 0)
            continue;
        const bool is_allowed =
            export_brick_may_feed(family, export_brick_class_of(to, &writer->scratch).family);
        const bool is_guess = !holds(&writer->feeds[element->index].sure, to);
        buffer_format(writer->turtle, "    %s:feeds %s ;%s\n", is_allowed ? "brick" : "rec",
                      iri_of(net, to->record.id, &writer->scratch),
                      is_guess ? " # a guess: a joint on the way has no direction" : "");
        writer->counts.guessed += is_guess;
        writer->counts.feeds++;
    }
    writer->counts.loose +=
        next->count == 0 && !writer->feeds[element->index].is_fed && !export_is_instrument(element);
}

/* What `serves` says of plant, if it has a doubt. The feeds alone would pass for all there is. */
static void add_doubts(struct writer *writer, const struct net_node *plant)
{
    struct arena *arena = &writer->scratch;

    if (!export_may_ask(writer->circuits, writer->plant_count++, arena)) {
        buffer_add_text(writer->turtle,
                        "    rdfs:comment \"No doubts about what it serves were looked for.\" ;\n");
        return;
    }
    const struct flow_service service =
        export_service_of(writer->view, writer->circuits, plant, arena);
    const string_array doubts = export_doubt_lines(plant, &service.doubts, arena);

    if (doubts.count > 0)
        buffer_format(writer->turtle, "    rdfs:comment %s ;\n",
                      literal(arena, export_service_text(plant->net, &service, arena)));
    for (size_t i = 0; i < doubts.count; i++)
        buffer_format(writer->turtle, "    rdfs:comment %s ;\n", literal(arena, doubts.items[i]));
}

static void add_equipment(struct writer *writer, const struct net_node *element)
{
    const struct net *net = writer->view->net;
    struct arena *arena = &writer->scratch;
    struct buffer *turtle = writer->turtle;
    const struct measure_room room = measure_room_of(element, arena);
    const struct net_node *storey = net_storey_of(element);
    const struct net_node *whole = net_whole_of(element);
    const struct export_brick_class class = export_brick_class_of(element, arena);
    const char *label = net_label(element, arena);

    if (writer->feeds[element->index].is_main)
        label = arena_format(arena, "Main at %s", label);
    buffer_format(turtle, "\n%s a brick:%s ;\n    rdfs:label %s ;\n",
                  iri_of(net, element->record.id, arena), class.name, literal(arena, label));
    /* Brick 1.4 has deprecated its own classes of places, and hasLocation takes no others. */
    if (room.id || storey)
        buffer_format(turtle, "    rec:locatedIn %s ;\n",
                      room.id ? mention_room(writer, &room, storey)
                              : mention_storey(writer, storey));
    if (whole != element && is_equipment(writer, whole))
        buffer_format(turtle, "    brick:isPartOf %s ;\n", iri_of(net, whole->record.id, arena));
    add_feeds(writer, element, class.family);
    if (measure_role_of(element) == MEASURE_PLANT)
        add_doubts(writer, element);
    add_reference(writer, turtle, net, element->record.id);
    writer->counts.equipment++;
    arena_recycle(arena, turtle->arena);
}

struct export_brick_counts export_brick(struct buffer *turtle, const struct query_view *view,
                                        const string_array *file_names)
{
    struct arena *arena = turtle->arena;
    const net_nodes elements = net_all(view->net, NET_ELEMENT, arena);
    struct writer writer = {.view = view,
                            .file_names = file_names,
                            .turtle = turtle,
                            .circuits = flow_circuits_of(view->net, arena),
                            .projects = {.arena = arena},
                            .places = {.arena = arena},
                            .feeds = export_feeds_of(view->net, arena),
                            .depths = ARENA_NEW(arena, uint32_t, view->net->nodes.count)};

    if (!writer.feeds || !writer.circuits || !writer.depths)
        return writer.counts;
    buffer_add_text(turtle, prefixes);
    (void)mention_project(&writer, view->net, 0);
    measure_depths(&writer, &elements);
    for (size_t i = 0; i < elements.count && !arena->failed && !interrupt_pending(); i++) {
        if (is_equipment(&writer, elements.items[i]))
            add_equipment(&writer, elements.items[i]);
    }
    buffer_add(turtle, buffer_text(&writer.projects), writer.projects.length);
    buffer_add(turtle, buffer_text(&writer.places), writer.places.length);
    arena_finish(&writer.scratch, arena);
    return writer.counts;
}
