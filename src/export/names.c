#include "export/names.h"

#include "base/ascii.h"
#include "base/shorten.h"
#include "base/text.h"
#include "export/text.h"
#include "measure/roles.h"
#include "measure/rooms.h"
#include "net/id.h"
#include "net/label.h"
#include "report/wording.h"

/* A longer Tag is a UUID, which helps a program but not a reader. */
enum { LONGEST_READABLE_TAG = 16, LONGEST_MENTION = 60 };

static const char *attribute_of(const struct net_node *node, enum ifc_attribute_name name,
                                struct arena *arena)
{
    return export_cut(arena, net_text(node->net, &node->record, name, arena), EXPORT_LONGEST_NAME);
}

struct export_facts export_facts_of(const struct net_node *node, struct arena *arena)
{
    const struct net_node *element = net_element_or_self(node);
    const struct measure_room room = element->category == NET_ELEMENT
                                         ? measure_room_of(element, arena)
                                         : (struct measure_room){0};

    return (struct export_facts){
        .name = attribute_of(element, ATTR_Name, arena),
        .guid = attribute_of(element, ATTR_GlobalId, arena),
        .tag = attribute_of(element, ATTR_Tag, arena),
        .storey = export_cut(arena, net_label(net_storey_of(element), arena), EXPORT_LONGEST_NAME),
        .room = export_cut(arena, measure_room_label(&room, arena), EXPORT_LONGEST_NAME),
        .file = node->net->file_count > 1 ? net_model_of(element)->stem : "",
    };
}

/* Whether two ports of a fitting are one opening, which the exporter has written twice. */
static bool are_one_opening(const struct net_node *a, const struct net_node *b)
{
    static const double millimetre = 0.001;

    if (a->partner && b->partner)
        return net_element_or_self(a->partner) == net_element_or_self(b->partner);
    return a->has_position && b->has_position &&
           vector_distance(a->position, b->position) < millimetre;
}

static bool has_three_openings(const struct net_node *fitting)
{
    enum { MOST_PORTS = 12 };
    const net_nodes *ports = &fitting->ports;
    size_t openings = 0;

    for (size_t i = 0; ports->count <= MOST_PORTS && i < ports->count; i++) {
        size_t same = 0;

        while (same < i && !are_one_opening(ports->items[same], ports->items[i]))
            same++;
        openings += same == i;
    }
    return openings == 3;
}

const char *export_noun(const struct net_node *node, struct arena *arena)
{
    static const char *const plain[][2] = {
        {"PipeSegment", "pipe"},
        {"DuctSegment", "duct"},
        {"CableSegment", "cable"},
        {"CableCarrierSegment", "cable tray"},
        {"FlowSegment", "segment"},
        {"FlowFitting", "fitting"},
        {"FlowMovingDevice", "pump or fan"},
        {"FlowStorageDevice", "storage device"},
        {"BuildingElementProxy", "element"},
        {"DistributionSystem", "system"},
        {"DistributionPort", "connector"},
        {"UnitaryEquipment", "unit"},
    };
    const char *what = export_cut(arena, net_what(node, arena), LONGEST_MENTION);
    const bool is_vague = node->category == NET_ELEMENT &&
                          (ascii_ends_with(what, "Proxy") || strcmp(what, "FlowTerminal") == 0);

    if (is_vague && measure_role_of(node) == MEASURE_PLANT)
        return "plant";
    if (is_vague && measure_role_of(node) == MEASURE_TERMINAL)
        return "terminal";
    for (size_t i = 0; i < COUNT_OF(plain); i++) {
        if (strcmp(what, plain[i][0]) == 0)
            return plain[i][1];
    }
    if (ascii_ends_with(what, "Fitting") && has_three_openings(node))
        return "tee";
    return ascii_lowered(arena, report_class_words(what, arena));
}

const char *export_mention(const struct net_node *node, struct arena *arena)
{
    const struct net_node *element = net_element_or_self(node);
    const char *tag = attribute_of(element, ATTR_Tag, arena);
    const bool has_tag = *tag && strlen(tag) <= LONGEST_READABLE_TAG;
    const struct net_node *type = net_head_of(element, NET_TYPES);
    const char *name = text_or(attribute_of(element, ATTR_Name, arena),
                               type ? attribute_of(type, ATTR_Name, arena) : "");
    struct buffer mention = {.arena = arena};

    buffer_add_text(&mention, export_noun(element, arena));
    /* A segment's name is mostly that of its type, which hundreds of others share. */
    if (*name && !(element->is_run && has_tag))
        buffer_format(&mention, " \"%s\"",
                      export_cut(arena, shorten_name(arena, name), LONGEST_MENTION));
    if (has_tag)
        buffer_format(&mention, " [%s]", tag);
    else if (!*name)
        buffer_format(&mention, " %s", net_id_text(element->net, element->record.id, arena));
    return buffer_text(&mention);
}

const char *export_mentions(const net_nodes *nodes, struct arena *arena)
{
    const size_t named = nodes->count <= 3 ? nodes->count : 2;
    struct buffer mentions = {.arena = arena};

    if (nodes->count > 1 &&
        strcmp(export_mention(nodes->items[0], arena), export_mention(nodes->items[1], arena)) == 0)
        return report_count_alike(nodes, "element", arena);
    for (size_t i = 0; i < named; i++)
        buffer_add_item(&mentions, i + 1 == nodes->count ? " and " : ", ",
                        export_mention(nodes->items[i], arena));
    buffer_add_rest(&mentions, " ", nodes->count, named);
    return buffer_text(&mentions);
}

/* The message says already what a system or a type is. */
static const char *in_place_of(const struct net_node *node, struct arena *arena)
{
    if (node->element)
        return arena_format(arena, "%s (connector %d)", export_mention(node, arena), node->number);
    return node->category == NET_ELEMENT || node->category == NET_PORT
               ? export_mention(node, arena)
               : arena_format(arena, "\"%s\"", net_label(node, arena));
}

/* From the end, since a port's mention may hold that of its element. */
const char *export_reworded(const struct net *net, const char *text, struct arena *arena)
{
    const report_ids ids = report_ids_in(net, text, arena);
    const char *done = text + strlen(text);
    const char *tail = "";

    for (size_t i = ids.count; i > 0; i--) {
        const struct report_id *id = &ids.items[i - 1];
        const struct net_node *node = net_node_of(net, id->id);
        const char *mention = node ? net_mention(net, node->record.id, arena) : "";
        const char *hash = strrchr(mention, '#');

        if (!node || !hash || hash - mention > id->hash - text)
            continue;
        const char *start = id->hash - (hash - mention);
        const size_t length = strlen(mention);
        if (id->hash < done && length <= (size_t)(done - start) &&
            strncmp(start, mention, length) == 0) {
            tail = arena_format(arena, "%s%.*s%s", in_place_of(node, arena),
                                (int)(done - start) - (int)length, start + length, tail);
            done = start;
        }
    }
    return arena_format(arena, "%.*s%s", (int)(done - text), text, tail);
}

net_nodes export_elements_of(const net_nodes *nodes, struct arena *arena)
{
    struct map seen = {0};
    net_nodes elements = {0};

    for (size_t i = 0; i < nodes->count; i++) {
        const struct net_node *element = net_element_or_self(nodes->items[i]);

        if (map_add(arena, &seen, element->index))
            ARRAY_PUSH(arena, &elements, element);
    }
    return elements;
}
