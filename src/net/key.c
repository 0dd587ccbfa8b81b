#include "net/key.h"

#include "base/number.h"
#include "base/text.h"
#include "ifc/guid.h"
#include "ifc/placement.h"

/* Exports of one design agree on a port's place far better than this. */
static const double same_place = 0.001;

static const char *guid_of(const struct net *net, step_id id, struct arena *arena)
{
    return text_or(ifc_text_of(net->model, id, ATTR_GlobalId, arena), "");
}

step_id_array net_with_guid(const struct net *net, uint64_t guid, struct arena *arena)
{
    struct multimap_walk walk = multimap_find(&net->guids, guid);
    step_id_array ids = {0};

    for (step_id id = 0; multimap_next(&walk, &id);) {
        const struct net_record *record = net_record_of(net, id);

        /* Property sets are in the index too, but have no record to hold their GlobalId. */
        if ((record ? record->guid : map_hash_text(guid_of(net, id, arena))) == guid)
            ARRAY_PUSH(arena, &ids, id);
    }
    step_ids_tidy(&ids);
    return ids;
}

static bool is_only_holder(const struct net *net, step_id id, const char *guid, struct arena *arena)
{
    struct multimap_walk walk = multimap_find(&net->guids, map_hash_text(guid));

    for (step_id other = 0; multimap_next(&walk, &other);) {
        if (other != id && strcmp(guid_of(net, other, arena), guid) == 0)
            return false;
    }
    return true;
}

static const char *plain_key(const struct net *net, step_id id, struct arena *arena)
{
    const char *guid = guid_of(net, id, arena);
    const struct net_record *record = net_record_of(net, id);

    if (record && record->guid && ifc_guid_is_valid(guid, strlen(guid)) &&
        is_only_holder(net, id, guid, arena))
        return guid;
    return arena_format(arena, "%s" STEP_ID, strpbrk(guid, "+@#:,") ? "" : guid, id);
}

/* In metres. An element with no placement stands at the world's origin. */
static struct frame frame_of(const struct net *net, const struct net_node *element,
                             struct arena *arena)
{
    struct frame frame;

    if (!ifc_frame_of(net->model, element->record.id, arena, &frame))
        return FRAME_WORLD;
    frame.origin = vector_scale(frame.origin, net->unit.metres);
    return frame;
}

static bool is_at(const struct net_node *port, struct vector position, double tolerance)
{
    return port->has_position && vector_distance(port->position, position) <= tolerance;
}

static bool place_tells(const struct net_node *port)
{
    enum { MOST_COMPARED = 256 };
    const net_nodes *ports = &port->element->ports;

    for (size_t i = 0; i < ports->count; i++) {
        if (i == MOST_COMPARED ||
            (ports->items[i] != port && is_at(ports->items[i], port->position, 2 * same_place)))
            return false;
    }
    return true;
}

const char *net_key(const struct net *net, step_id id, struct arena *arena)
{
    const struct net_node *port = net_node_of(net, id);
    struct buffer key = {.arena = arena};

    buffer_add_text(&key, plain_key(net, id, arena));
    /* A port that an edit made gets its GlobalId from that edit, wherever it is replayed. */
    if (!port || !port->element || !pairs_find(&net->model->file->index.directory, id))
        return buffer_text(&key);
    buffer_add_item(&key, "+", plain_key(net, port->element->record.id, arena));
    if (port->has_position) {
        const struct frame frame = frame_of(net, port->element, arena);
        const struct vector local = vector_scale(
            frame_unturn(&frame, vector_subtract(port->position, frame.origin)), 10000);

        /* To a tenth of a millimetre. */
        buffer_add_item(
            &key, "@",
            ifc_point_text(
                arena, vector_scale((struct vector){round(local.x), round(local.y), round(local.z)},
                                    0.0001)));
    }
    if (!port->has_position || !place_tells(port))
        buffer_format(&key, ":%u/%zu", port->order + 1, port->element->ports.count);
    return buffer_text(&key);
}

static step_id_array find_plain(const struct net *net, const char *key, size_t length,
                                struct arena *arena)
{
    const char *text = arena_copy(arena, key, length);
    const char *hash = strchr(text, '#');
    const char *guid = hash ? arena_copy(arena, text, (size_t)(hash - text)) : text;
    step_id_array ids = {0};
    step_id id = 0;

    if (hash && !number_parse_whole(hash + 1, &id))
        return ids;
    if (id && step_find(net->model->file, id, NULL) &&
        (!*guid || strcmp(guid_of(net, id, arena), guid) == 0)) {
        ARRAY_PUSH(arena, &ids, id);
        return ids;
    }
    /* Where the number no longer fits, one of several holders of a GlobalId cannot be told. */
    return hash ? ids : net_with_guid(net, map_hash_text(guid), arena);
}

/* `where` is what follows the element in a key. */
static step_id_array find_on_element(const struct net *net, const struct net_node *element,
                                     const char *where, struct arena *arena)
{
    const char *place = strchrnul(where, ':');
    const net_nodes *ports = &element->ports;
    struct vector position = {0, 0, 0};
    uint64_t order = 0;
    uint64_t count = 0;
    step_id_array ids = {0};

    if (*where == '@') {
        const struct frame frame = frame_of(net, element, arena);

        if (!ifc_parse_point(arena_copy(arena, where + 1, (size_t)(place - where - 1)),
                             net->unit.metres, &position))
            return ids;
        position = vector_add(frame.origin, frame_turn(&frame, position));
    }
    if (*place) {
        const char *slash = number_read_whole(place + 1, &order);
        const bool fits = slash && *slash == '/' && number_parse_whole(slash + 1, &count) &&
                          count == ports->count && order >= 1 && order <= count;

        if (fits && (*where != '@' || is_at(ports->items[order - 1], position, same_place)))
            ARRAY_PUSH(arena, &ids, ports->items[order - 1]->record.id);
        return ids;
    }
    for (size_t i = 0; *where == '@' && i < ports->count; i++) {
        if (is_at(ports->items[i], position, same_place))
            ARRAY_PUSH(arena, &ids, ports->items[i]->record.id);
    }
    step_ids_tidy(&ids);
    return ids;
}

step_id_array net_find_key(const struct net *net, const char *key, struct arena *arena)
{
    const size_t own_length = strcspn(key, "+");
    const step_id_array by_guid = find_plain(net, key, own_length, arena);

    if (by_guid.count == 1 || !key[own_length])
        return by_guid;
    const char *owner = key + own_length + 1;
    const size_t owner_length = strcspn(owner, "@:");
    const step_id_array owners = find_plain(net, owner, owner_length, arena);
    const struct net_node *element = owners.count == 1 ? net_node_of(net, owners.items[0]) : NULL;
    return element ? find_on_element(net, element, owner + owner_length, arena) : by_guid;
}
