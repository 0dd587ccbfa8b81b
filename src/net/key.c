#include "net/key.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "ifc/amount.h"
#include "ifc/guid.h"
#include "net/fingerprint.h"
#include "net/id.h"
#include "net/locate.h"

/* The ports of an element that has more go by their order alone, so that a key is quick to make. */
enum { MOST_COMPARED = 256 };

/* For a key that is kept with no file of the building. */
#define NO_HOME SIZE_MAX

/* Exports of one design agree on a port's place far better than this. */
static const double same_place = 0.001;

const char *net_guid_of(const struct net *net, step_id id, struct arena *arena)
{
    return text_or(ifc_text_of(net_model_with(net, id), id, ATTR_GlobalId, arena), "");
}

/* For a copy, the id of its original; for any other record, its own. */
static step_id counted_id(const struct net *net, step_id id)
{
    const struct net_record *record = net_record_of(net, id);

    return record ? record->id : id;
}

/* The index also holds what a record's GlobalId once was. A copy may have one of its own. */
static bool has_guid(const struct net *net, step_id id, uint64_t guid, struct arena *arena)
{
    /* Property sets are in the index too, but have no record to hold their GlobalId. */
    return (net_record_of(net, id) ? net_record_slot(net, id)->guid
                                   : map_hash_text(net_guid_of(net, id, arena))) == guid;
}

step_id net_only_with_guid(const struct net *net, uint64_t guid, struct arena *arena)
{
    struct multimap_walk walk = multimap_find(&net->guids, guid);
    step_id only = 0;

    for (step_id id = 0; multimap_next(&walk, &id);) {
        if (counted_id(net, id) == only || !has_guid(net, id, guid, arena))
            continue;
        if (only)
            return 0;
        only = counted_id(net, id);
    }
    return only;
}

bool net_is_exported(const struct net *net, step_id id)
{
    return step_entry_of(net_model_with(net, id)->file, id) != NULL;
}

step_id_array net_with_guid(const struct net *net, uint64_t guid, struct arena *arena)
{
    struct multimap_walk walk = multimap_find(&net->guids, guid);
    step_id_array ids = {0};

    for (step_id id = 0; multimap_next(&walk, &id);) {
        if (has_guid(net, id, guid, arena))
            ARRAY_PUSH(arena, &ids, counted_id(net, id));
    }
    step_ids_tidy(&ids);
    return ids;
}

/* Whether a record that is no copy of this one has its GlobalId: in its own file, or in another. */
static bool is_repeated(const struct net *net, step_id id, const char *guid, bool in_own_file,
                        struct arena *arena)
{
    struct multimap_walk walk = multimap_find(&net->guids, map_hash_text(guid));

    for (step_id other = 0; multimap_next(&walk, &other);) {
        if ((step_prefix_of(other) == step_prefix_of(id)) == in_own_file &&
            counted_id(net, other) != counted_id(net, id) &&
            strcmp(net_guid_of(net, other, arena), guid) == 0)
            return true;
    }
    return false;
}

static const char key_marks[] = "+@#:,";

/* The stem of a record's file, without the characters that divide a key. */
static const char *stem_in_key(const struct net *net, step_id id, struct arena *arena)
{
    struct buffer stem = {.arena = arena};

    for (const char *at = text_or(net_model_with(net, id)->stem, ""); *at; at++)
        buffer_add(&stem, strchr(key_marks, *at) ? "_" : at, 1);
    return buffer_text(&stem);
}

static const char *plain_key(const struct net *net, step_id id, struct arena *arena)
{
    const char *guid = net_guid_of(net, id, arena);
    const bool is_odd = strpbrk(guid, key_marks) != NULL;
    const bool is_building = net->file_count > 1;

    if (is_odd || !net_record_of(net, id) ||
        net_record_slot(net, id)->guid != map_hash_text(guid) ||
        is_repeated(net, id, guid, true, arena))
        return arena_format(arena, "%s" STEP_ID "%s%s", is_odd ? "" : guid, step_number_of(id),
                            is_building ? "#" : "", is_building ? stem_in_key(net, id, arena) : "");
    if (is_building && is_repeated(net, id, guid, false, arena))
        return arena_format(arena, "%s##%s", guid, stem_in_key(net, id, arena));
    /* The '#' keeps a malformed one from being taken for a name or a number. */
    return ifc_guid_is_valid(guid, strlen(guid)) ? guid : arena_format(arena, "%s#", guid);
}

static bool is_at(const struct net_node *port, struct vector position, double tolerance)
{
    return port->has_position && vector_distance(port->position, position) <= tolerance;
}

/* With no position, all of its ports. */
static net_nodes ports_at(const struct net_node *element, const struct vector *position,
                          double tolerance, struct arena *arena)
{
    net_nodes ports = {0};

    for (size_t i = 0; i < element->ports.count; i++) {
        if (!position || is_at(element->ports.items[i], *position, tolerance))
            ARRAY_PUSH(arena, &ports, element->ports.items[i]);
    }
    return ports;
}

/* The same, but none where the element has too many to compare. */
static net_nodes rivals_at(const struct net_node *element, const struct vector *position,
                           double tolerance, struct arena *arena)
{
    return element->ports.count <= MOST_COMPARED ? ports_at(element, position, tolerance, arena)
                                                 : (net_nodes){0};
}

static net_nodes with_name(const net_nodes *ports, uint64_t name, struct arena *arena)
{
    net_nodes named = {0};

    for (size_t i = 0; i < ports->count; i++) {
        if (net_name_fingerprint(ports->items[i], arena) == name)
            ARRAY_PUSH(arena, &named, ports->items[i]);
    }
    return named;
}

/* A port that an edit made gets its GlobalId from that edit, wherever it is replayed. */
static bool is_exported_port(const struct net_node *node)
{
    return node && node->element && net_is_exported(node->net, node->record.id);
}

/*
 * Adds the port's element and its place on that. Where the place is missing or shared, it adds the
 * port's order too, and gives true; `rivals` are then the ports to tell it from.
 */
static bool add_place(const struct net_node *port, struct buffer *key, net_nodes *rivals)
{
    const struct vector *position = port->has_position ? &port->position : NULL;

    buffer_add_text(key, plain_key(port->net, port->element->record.id, key->arena));
    if (position) {
        struct frame frame;

        (void)net_frame_of(port->net, port->element->record.id, key->arena, &frame);
        const struct vector local =
            vector_scale(frame_unturn(&frame, vector_subtract(*position, frame.origin)),
                         NET_KEY_STEPS_IN_A_METRE);
        const struct vector steps = {round(local.x), round(local.y), round(local.z)};

        buffer_add_item(
            key, "@",
            ifc_point_text(key->arena, vector_scale(steps, 1.0 / NET_KEY_STEPS_IN_A_METRE)));
    }
    *rivals = rivals_at(port->element, position, 2 * same_place, key->arena);
    if (position && rivals->count == 1)
        return false;
    buffer_format(key, ":%u", port->order + 1);
    return true;
}

const char *net_key(const struct net *net, step_id id, struct arena *arena)
{
    const struct net_node *port = net_node_of(net, id);
    struct buffer key = {.arena = arena};
    net_nodes rivals;

    if (!is_exported_port(port))
        return plain_key(net, id, arena);
    buffer_format(&key, "%s+", plain_key(net, id, arena));
    if (add_place(port, &key, &rivals))
        buffer_format(&key, "/%zu", port->element->ports.count);
    if (rivals.count > 1) {
        const uint64_t name = net_name_fingerprint(port, arena);

        buffer_format(&key, "~%" PRIu64, net_state_fingerprint(port));
        if (with_name(&rivals, name, arena).count == 1)
            buffer_format(&key, "~%" PRIu64, name);
    }
    return buffer_text(&key);
}

const char *net_lasting_name(const struct net_node *node, struct arena *arena)
{
    struct buffer name = {.arena = arena};
    net_nodes rivals;

    if (!is_exported_port(node))
        return plain_key(node->net, node->record.id, arena);
    (void)add_place(node, &name, &rivals);
    return buffer_text(&name);
}

/* Where the number no longer fits, one of several holders of a GlobalId cannot be told. */
static step_id_array find_numbered(const struct net *net, const char *guid, const char *digits,
                                   struct arena *arena)
{
    step_id_array ids = {0};
    uint64_t number = 0;

    for (size_t i = 0; i < net->file_count && number_parse_whole(digits, &number); i++) {
        const struct step_file *file = net->files[i].model->file;
        const step_id id = step_id_in(file->prefix, number);

        if (step_find(file, id, NULL) && (!*guid || strcmp(net_guid_of(net, id, arena), guid) == 0))
            ARRAY_PUSH(arena, &ids, counted_id(net, id));
    }
    step_ids_tidy(&ids);
    return ids;
}

/* Takes the text up to the next '#', and passes that. */
static const char *next_field(const char **text, struct arena *arena)
{
    const size_t length = strcspn(*text, "#");
    const char *field = arena_copy(arena, *text, length);

    *text += length + ((*text)[length] == '#');
    return field;
}

/* Of several records, it prefers those in `home`, or with none in the file that the key names. */
static step_id_array find_plain(const struct net *net, const char *key, size_t length, size_t home,
                                struct arena *arena)
{
    const char *stem = arena_copy(arena, key, length);
    const char *guid = next_field(&stem, arena);
    const char *digits = next_field(&stem, arena);
    const step_id_array ids = *digits ? find_numbered(net, guid, digits, arena)
                                      : net_with_guid(net, map_hash_text(guid), arena);
    step_id_array preferred = {0};

    for (size_t i = 0; ids.count > 1 && i < ids.count; i++) {
        if (home != NO_HOME ? step_place_of(ids.items[i]) == home
                            : *stem && ascii_equal(stem_in_key(net, ids.items[i], arena), stem))
            ARRAY_PUSH(arena, &preferred, ids.items[i]);
    }
    return preferred.count > 0 ? preferred : ids;
}

/* What a key says of a port whose place does not tell. Those that it leaves out are 0. */
struct hints {
    uint64_t order;
    uint64_t count;
    uint64_t state;
    uint64_t name;
};

static bool read_hints(const char *text, struct hints *hints)
{
    static const char marks[] = ":/~~";
    uint64_t *const numbers[] = {&hints->order, &hints->count, &hints->state, &hints->name};

    *hints = (struct hints){0};
    for (size_t i = 0; text && i < COUNT_OF(numbers) && *text == marks[i]; i++)
        text = number_read_whole(text + 1, numbers[i]);
    return text && !*text && hints->order >= 1 && hints->order <= hints->count;
}

/*
 * Edits change a port's state, so that only casts doubt on the order. If it chose the port, a
 * script that trades two ports' states would trade them back on its second run.
 */
static net_nodes find_by_hints(const struct net_node *element, const struct vector *position,
                               struct hints hints, struct arena *arena)
{
    const net_nodes rivals = rivals_at(element, position, same_place, arena);
    net_nodes found = hints.name ? with_name(&rivals, hints.name, arena) : (net_nodes){0};

    if (found.count == 1)
        return found;
    found.count = 0;
    if (hints.count != element->ports.count)
        return found;
    const struct net_node *port = element->ports.items[hints.order - 1];
    if (position && !is_at(port, *position, same_place))
        return found;
    ARRAY_PUSH(arena, &found, port);
    if (!hints.state || net_state_fingerprint(port) == hints.state)
        return found;
    for (size_t i = 0; i < rivals.count; i++) {
        if (net_state_fingerprint(rivals.items[i]) == hints.state)
            ARRAY_PUSH(arena, &found, rivals.items[i]);
    }
    return found;
}

/* `where` is what follows the element in a key. */
static net_nodes find_on_element(const struct net_node *element, const char *where,
                                 struct arena *arena)
{
    const char *colon = where + strcspn(where, ":");
    struct vector position = {0, 0, 0};
    const struct vector *place = *where == '@' ? &position : NULL;
    struct hints hints;

    if (place) {
        struct frame frame;

        (void)net_frame_of(element->net, element->record.id, arena, &frame);
        if (!ifc_parse_point(arena_copy(arena, where + 1, (size_t)(colon - where - 1)),
                             net_metres_per_unit(net_file_of(element)), &position))
            return (net_nodes){0};
        position = vector_add(frame.origin, frame_turn(&frame, position));
    }
    if (read_hints(colon, &hints))
        return find_by_hints(element, place, hints, arena);
    return *colon ? (net_nodes){0} : ports_at(element, place, same_place, arena);
}

const struct net_node *net_element_in_key(const struct net *net, const char *key,
                                          struct arena *arena)
{
    const char *plus = strchr(key, '+');
    const step_id_array ids =
        plus ? find_plain(net, plus + 1, strcspn(plus + 1, "@:"), NO_HOME, arena)
             : (step_id_array){0};

    return ids.count == 1 ? net_node_of(net, ids.items[0]) : NULL;
}

static step_id_array find_port(const char *key, const struct net_node *element, struct arena *arena)
{
    const char *owner = key + net_key_own_length(key);
    net_nodes ports = find_on_element(element, owner + strcspn(owner, "@:"), arena);

    net_nodes_tidy(&ports);
    return net_ids_of(&ports, arena);
}

step_id_array net_find_key_on(const char *key, const struct net_node *element, struct arena *arena)
{
    const step_id_array by_guid =
        find_plain(element->net, key, net_key_own_length(key), NO_HOME, arena);

    return by_guid.count == 1 || !net_key_has_element(key) ? by_guid
                                                           : find_port(key, element, arena);
}

step_id_array net_find_key_from(const struct net *net, const char *key, size_t file,
                                struct arena *arena)
{
    const step_id_array by_guid = find_plain(net, key, net_key_own_length(key), file, arena);
    const struct net_node *element =
        by_guid.count == 1 ? NULL : net_element_in_key(net, key, arena);

    return element ? find_port(key, element, arena) : by_guid;
}

step_id_array net_find_key(const struct net *net, const char *key, struct arena *arena)
{
    return net_find_key_from(net, key, NO_HOME, arena);
}
