#include "command/replay/tags.h"

#include "base/ascii.h"
#include "base/words.h"
#include "ifc/guid.h"
#include "net/key.h"
#include "net/label.h"
#include "net/tags.h"

static const char prefix[] = "# tag ";

static bool is_tag_line(const char *text)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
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

void script_add_tags(const struct net *net, string_array *texts, struct arena *arena)
{
    const size_t count = texts->count;
    const struct net_tags tags = count > 0 ? net_tags_of(net, arena) : (struct net_tags){0};
    struct map seen = {0};

    for (size_t i = 0; i < count; i++) {
        for (const char *guid = next_guid(texts->items[i]); guid;
             guid = next_guid(guid + IFC_GUID_LENGTH)) {
            if (!map_add(arena, &seen, hash_guid(guid)))
                continue;
            const step_id id = net_only_with_guid(net, hash_guid(guid), arena);
            const struct net_node *node = net_is_exported(net, id) ? net_node_of(net, id) : NULL;
            const char *tag = node ? net_unique_tag(&tags, node, arena) : NULL;

            if (tag)
                ARRAY_PUSH(arena, texts,
                           arena_format(arena, "%s%.*s %s %s", prefix, IFC_GUID_LENGTH, guid,
                                        ifc_class_name(node->record.class),
                                        words_quote(arena, tag)));
        }
    }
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
        struct error ignored;

        if (!is_tag_line(texts->items[i]) ||
            !words_split(arena, texts->items[i] + strlen(prefix), &words, &ignored) ||
            words.count != WORD_COUNT ||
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

size_t script_match_tags(const struct net *net, string_array *texts, struct arena *arena)
{
    const struct map renewed = find_renewed(net, texts, arena);

    for (size_t i = 0; renewed.count > 0 && i < texts->count; i++) {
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
