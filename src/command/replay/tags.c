#include "command/replay/tags.h"

#include "base/ascii.h"
#include "base/text.h"
#include "base/words.h"
#include "ifc/amount.h"
#include "ifc/guid.h"
#include "net/key.h"
#include "net/label.h"
#include "net/tags.h"

enum { MOST_PLACES = 16 };

/* An element that has moved less than this, in metres, stands where it did. */
static const double nearby = 1;

/* Whether the text is a comment of this sort with `count` more words, which it then gives. */
static bool read_comment(const char *text, const char *sort, size_t count, struct arena *arena,
                         string_array *words)
{
    struct error ignored;

    return ascii_starts_with(text, sort) &&
           words_split(arena, text + strlen(sort), words, &ignored) && words->count == count;
}

static const char *project_text(const struct net_file *file, enum ifc_attribute_name name,
                                struct arena *arena)
{
    return text_or(ifc_text_of(file->model, file->project, name, arena), "");
}

/* The next word from `text` on that has the form of a GlobalId, or NULL. */
static const char *next_guid(const char *text)
{
    while (*text) {
        size_t length = 0;

        while (ascii_is_word(text[length]) || text[length] == '$')
            length++;
        if (ifc_guid_is_valid(text, length))
            return text;
        text += length > 0 ? length : 1;
    }
    return NULL;
}

static uint64_t hash_guid(const char *guid)
{
    return map_hash(guid, IFC_GUID_LENGTH);
}

/* The records that a script's edits name, but for those that it makes or has a tag for. */
static net_nodes untagged_nodes(const struct net *net, const string_array *texts,
                                struct arena *arena)
{
    struct map seen = {0};
    net_nodes nodes = {0};

    for (size_t i = 0; i < texts->count; i++) {
        const char *made = strstr(texts->items[i], " guid=");

        if (ascii_starts_with(texts->items[i], "# tag ") && next_guid(texts->items[i]))
            (void)map_add(arena, &seen, hash_guid(next_guid(texts->items[i])));
        if (made && next_guid(made))
            (void)map_add(arena, &seen, hash_guid(next_guid(made)));
    }
    for (size_t i = 0; i < texts->count; i++) {
        for (const char *guid = texts->items[i][0] == '#' ? NULL : next_guid(texts->items[i]); guid;
             guid = next_guid(guid + IFC_GUID_LENGTH)) {
            const step_id id = map_add(arena, &seen, hash_guid(guid))
                                   ? net_only_with_guid(net, hash_guid(guid), arena)
                                   : 0;
            const struct net_node *node = net_is_exported(net, id) ? net_node_of(net, id) : NULL;

            if (node && node->category != NET_PORT)
                ARRAY_PUSH(arena, &nodes, node);
        }
    }
    return nodes;
}

void script_add_tags(const struct net *net, string_array *texts, struct arena *arena)
{
    const net_nodes nodes = untagged_nodes(net, texts, arena);
    const struct net_tags tags = nodes.count > 0 ? net_tags_of(net, arena) : (struct net_tags){0};
    string_array projects = {0}; /* a line for each of the tagged records' files */
    struct map named = {0};
    size_t places = 0;

    for (size_t i = 0; i < nodes.count; i++) {
        const struct net_node *node = nodes.items[i];
        const char *tag = net_unique_tag(&tags, node, arena);
        const char *guid = net_guid_of(net, node->record.id, arena);

        if (tag)
            ARRAY_PUSH(arena, texts,
                       arena_format(arena, "# tag %s %s %s", guid,
                                    ifc_class_name(node->record.class), words_quote(arena, tag)));
        if (tag && node->has_position && places++ < MOST_PLACES)
            ARRAY_PUSH(
                arena, texts,
                arena_format(arena, "# place %s %s", guid, ifc_point_text(arena, node->position)));
        if (tag && map_add(arena, &named, step_place_of(node->record.id)))
            ARRAY_PUSH(
                arena, &projects,
                arena_format(
                    arena, "# project %s %s",
                    words_quote(arena, project_text(net_file_of(node), ATTR_GlobalId, arena)),
                    words_quote(arena, project_text(net_file_of(node), ATTR_Name, arena))));
    }
    for (size_t i = 0; i < projects.count; i++)
        ARRAY_PUSH(arena, texts, projects.items[i]);
}

/* From the hash of each GlobalId that is gone to the GlobalId that has taken its place. */
static struct map find_renewed(const struct net *net, const string_array *texts,
                               struct arena *arena)
{
    enum { GUID, CLASS, TAG, WORD_COUNT };
    struct net_tags tags = {0};
    struct map renewed = {0};
    bool has_tags = false;

    for (size_t i = 0; i < texts->count; i++) {
        string_array words;

        if (!read_comment(texts->items[i], "# tag ", WORD_COUNT, arena, &words) ||
            net_with_guid(net, map_hash_text(words.items[GUID]), arena).count > 0)
            continue;
        if (!has_tags)
            tags = net_tags_of(net, arena);
        has_tags = true;

        const struct net_node *node =
            net_with_tag(net, &tags, ifc_class_named(words.items[CLASS]), words.items[TAG]);
        const char *guid = node ? net_text(net, &node->record, ATTR_GlobalId, arena) : NULL;
        if (guid && ifc_guid_is_valid(guid, strlen(guid)))
            map_set_pointer(arena, &renewed, map_hash_text(words.items[GUID]), (void *)guid);
    }
    return renewed;
}

/* Whether at least half of the elements that the script gives a place for stand there still. */
static bool places_agree(const struct net *net, const string_array *texts,
                         const struct map *renewed, struct arena *arena)
{
    enum { GUID, POINT, WORD_COUNT };
    size_t all = 0;
    size_t near = 0;

    for (size_t i = 0; i < texts->count; i++) {
        string_array words;
        struct vector point;

        if (!read_comment(texts->items[i], "# place ", WORD_COUNT, arena, &words) ||
            !ifc_parse_point(words.items[POINT], 1, &point))
            continue;
        const char *guid =
            text_or(map_get(renewed, map_hash_text(words.items[GUID])).pointer, words.items[GUID]);
        const struct net_node *node =
            net_node_of(net, net_only_with_guid(net, map_hash_text(guid), arena));
        all += node != NULL;
        near += node && node->has_position && vector_distance(node->position, point) < nearby;
    }
    return 2 * near >= all;
}

/*
 * Two of three signs must agree: the project's GlobalId, its name, and the places. None will do by
 * itself, since an exporter may renew the first, a template gives many projects the same first or
 * second, and a building may be moved. An older script names no project, and is believed.
 */
static bool is_same_building(const struct net *net, const string_array *texts,
                             const struct map *renewed, struct arena *arena)
{
    enum { GUID, NAME, WORD_COUNT };
    const bool is_in_place = places_agree(net, texts, renewed, arena);
    bool names_project = false;

    for (size_t i = 0; i < texts->count; i++) {
        string_array words;

        if (!read_comment(texts->items[i], "# project ", WORD_COUNT, arena, &words))
            continue;
        for (const struct net_file *file = net->files; file < net->files + net->file_count;
             file++) {
            const bool has_guid =
                strcmp(words.items[GUID], project_text(file, ATTR_GlobalId, arena)) == 0;
            const bool has_name =
                strcmp(words.items[NAME], project_text(file, ATTR_Name, arena)) == 0;

            if (has_guid + has_name + is_in_place >= 2)
                return true;
        }
        names_project = true;
    }
    return !names_project;
}

size_t script_match_tags(const struct net *net, string_array *texts, bool *is_foreign,
                         struct arena *arena)
{
    const struct map renewed = find_renewed(net, texts, arena);

    *is_foreign = renewed.count > 0 && !is_same_building(net, texts, &renewed, arena);
    for (size_t i = 0; renewed.count > 0 && !*is_foreign && i < texts->count; i++) {
        struct buffer line = {.arena = arena};
        const char *rest = texts->items[i];

        for (const char *guid = next_guid(rest); guid; guid = next_guid(rest)) {
            const char *replacement = map_get(&renewed, hash_guid(guid)).pointer;

            buffer_add(&line, rest, (size_t)(guid - rest));
            buffer_add(&line, replacement ? replacement : guid, IFC_GUID_LENGTH);
            rest = guid + IFC_GUID_LENGTH;
        }
        buffer_add_text(&line, rest);
        texts->items[i] = buffer_text(&line);
    }
    return renewed.count;
}
