#include "query/search.h"

#include "base/text.h"
#include "net/label.h"

/* The texts that words are looked for in, folded, with line ends between them. */
static const char *searched_text(const struct net *net, step_id id, const struct net_node *type,
                                 struct arena *arena)
{
    static const enum ifc_attribute_name searched[] = {ATTR_Name, ATTR_Description, ATTR_Tag,
                                                       ATTR_GlobalId};
    struct buffer all = {.arena = arena};
    struct step_record record;

    (void)step_read(net_model_with(net, id)->file, id, arena, &record);
    for (size_t i = 0; i <= COUNT_OF(searched); i++) {
        const char *text = i < COUNT_OF(searched)
                               ? ifc_get_text(net_model_with(net, id), &record, searched[i], arena)
                           : type ? net_text(net, &type->record, ATTR_Name, arena)
                                  : NULL;

        if (text)
            buffer_add_item(&all, "\n", text_fold(arena, text));
    }
    return buffer_text(&all);
}

static struct query_value get_searched_text(struct query_reader *reader)
{
    const struct net_node *node = reader->row.node;

    return (struct query_value){.folded =
                                    searched_text(reader->net, node->record.id,
                                                  net_head_of(node, NET_TYPES), reader->arena)};
}

/* A word with a wild card has been given one at each end too, and must fit within one line. */
static bool holds_word(const char *folded, const char *word)
{
    if (*word != '*')
        return strstr(folded, word) != NULL;
    while (!query_pattern_fits(word, folded)) {
        folded = strchr(folded, '\n');
        if (!folded)
            return false;
        folded++;
    }
    return true;
}

bool query_words_fit(const struct query_view *view, const char *folded)
{
    for (size_t i = 0; i < view->words.count; i++) {
        if (!holds_word(folded, view->words.items[i]))
            return false;
    }
    return true;
}

const char *query_searched_text(const struct net *net, step_id relation, struct arena *arena)
{
    return searched_text(net, relation, NULL, arena);
}

void query_match_word(struct query_view *view, const char *typed, const net_nodes *nodes,
                      struct arena *arena, bool *marks)
{
    static const struct query_column searched = {.get = get_searched_text, .key = ""};
    const char *folded = text_fold(arena, typed);
    const char *word = strchr(folded, '*') ? arena_format(arena, "*%s*", folded) : folded;
    const struct query_value *const *cells = query_read_nodes(view->net, &searched, nodes, arena);

    ARRAY_PUSH(arena, &view->words, word);
    if (!view->has_word)
        view->has_word = ARENA_NEW(arena, bool, view->net->nodes.count + 1);
    for (size_t i = 0; cells && view->has_word && i < nodes->count; i++) {
        const uint32_t index = nodes->items[i]->index;

        marks[index] = holds_word(cells[index]->folded, word);
        view->has_word[index] |= marks[index];
    }
}
