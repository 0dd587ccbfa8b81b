#include "command/offer.h"

#include "base/ascii.h"
#include "base/path.h"
#include "base/text.h"
#include "base/words.h"
#include "net/id.h"
#include "net/label.h"
#include "query/choose.h"
#include "query/criteria.h"
#include "query/rows.h"

#include <dirent.h>

void offer_word(struct offer *offer, const char *word)
{
    if (word && offer->candidates.count < OFFER_MOST &&
        strncmp(text_fold(offer->arena, word), offer->folded, strlen(offer->folded)) == 0 &&
        map_add(offer->arena, &offer->offered, map_hash_text(word)))
        ARRAY_PUSH(offer->arena, &offer->candidates,
                   arena_format(offer->arena, "%s%s", offer->key, word));
}

void offer_words(struct offer *offer, const char *const *words, size_t count, bool in_lower_case)
{
    for (size_t i = 0; i < count; i++)
        offer_word(offer,
                   words[i] && in_lower_case ? ascii_lowered(offer->arena, words[i]) : words[i]);
}

void offer_list(struct offer *offer, const char *list, char separator)
{
    const string_array words = words_split_at(offer->arena, list ? list : "", separator);

    offer_words(offer, words.items, list ? words.count : 0, false);
}

static bool has_ending(const char *path, const char *endings, struct arena *arena)
{
    const string_array list = words_split_at(arena, endings, ' ');

    for (size_t i = 0; i < list.count; i++) {
        if (ascii_ends_with(path, list.items[i]))
            return true;
    }
    return false;
}

void offer_paths(struct offer *offer, const char *endings)
{
    const char *base = file_base_name(offer->typed);
    const char *folder = arena_copy(offer->arena, offer->typed, (size_t)(base - offer->typed));
    DIR *entries = opendir(text_or(folder, "."));

    for (const struct dirent *entry = entries ? readdir(entries) : NULL; entry;
         entry = readdir(entries)) {
        const char *path = arena_format(offer->arena, "%s%s", folder, entry->d_name);

        if (strncmp(entry->d_name, base, strlen(base)) != 0 || (entry->d_name[0] == '.' && !*base))
            continue;
        if (path_is_folder(path))
            offer_word(offer, arena_format(offer->arena, "%s/", path));
        else if (has_ending(path, text_or(endings, OFFER_MODELS), offer->arena) ==
                 (endings != NULL))
            offer_word(offer, path);
    }
    if (entries)
        (void)closedir(entries);
}

static bool is_taken(const struct offer *offer, const struct net_node *node)
{
    return !offer->takes || offer->takes[node->index];
}

static void offer_ports_of(struct offer *offer, const struct net_node *element, const char *name)
{
    for (size_t i = 0; i < element->ports.count && offer->candidates.count < OFFER_MOST; i++) {
        if (is_taken(offer, element->ports.items[i]))
            offer_word(offer,
                       arena_format(offer->arena, "%s:%d", name, element->ports.items[i]->number));
    }
}

/* The node's id as it is being typed, or NULL where that could not lead to it. */
static const char *id_as_typed(struct offer *offer, const struct net_node *node,
                               const struct net_file *file)
{
    const char *hash = strrchr(offer->typed, '#');
    step_id_array ids;

    if (file && file != net_file_of(node))
        return NULL;
    const char *id = arena_format(offer->arena, "%.*s" STEP_ID, (int)(hash - offer->typed),
                                  offer->typed, step_number_of(node->record.id));
    if (strncmp(id, offer->typed, (size_t)(hash - offer->typed) + strcspn(hash, ":")) != 0)
        return NULL;
    return net_parse_id(offer->net, id, offer->arena, &ids) && ids.count == 1 ? id : NULL;
}

void offer_references(struct offer *offer, unsigned roles)
{
    const struct net *net = offer->net;
    const char *hash = strrchr(offer->typed, '#');
    const struct net_file *file =
        hash ? net_file_called(
                   net, arena_copy(offer->arena, offer->typed, (size_t)(hash - offer->typed)))
             : NULL;
    const bool by_number = file || hash == offer->typed;
    const bool wants_ports = roles & 1U << NET_PORT;

    for (size_t i = 0; net->file_count > 1 && !by_number && i < net->file_count; i++)
        offer_word(offer, arena_format(offer->arena, "%s#", net->files[i].model->stem));
    for (size_t i = 0; i < net->nodes.count && offer->candidates.count < OFFER_MOST; i++) {
        const struct net_node *node = net->nodes.items[i];
        const bool would_do = (roles & 1U << node->category) && is_taken(offer, node);

        if (!would_do && !(wants_ports && node->category == NET_ELEMENT))
            continue;
        if (node->category == NET_PORT && !by_number)
            continue;
        const char *name =
            by_number ? id_as_typed(offer, node, file)
                      : text_or(net_text(net, &node->record, ATTR_Name, offer->arena), NULL);
        if (would_do)
            offer_word(offer, name);
        if (name && wants_ports &&
            (strlen(offer->typed) > strlen(name) || (!would_do && !by_number)))
            offer_ports_of(offer, node, name);
    }
}

void offer_pass(struct offer *offer, size_t length)
{
    offer->key = arena_format(offer->arena, "%s%.*s", offer->key, (int)length, offer->typed);
    offer->typed += length;
    offer->folded = text_fold(offer->arena, offer->typed);
}

void offer_pass_list(struct offer *offer)
{
    const char *comma = strrchr(offer->typed, ',');

    offer_pass(offer, comma ? (size_t)(comma + 1 - offer->typed) : 0);
}

static struct query_view whole_model(const struct offer *offer)
{
    struct document *document = offer->session->document;

    return (struct query_view){.net = offer->net, .issues = document_issues(document)};
}

void offer_columns(struct offer *offer, enum query_table table, const char *ending)
{
    const struct query_view view = whole_model(offer);
    const query_column_list list = query_list_columns(&view, table, offer->arena);

    for (size_t i = 0; i < list.count; i++) {
        if (*offer->typed || !list.items[i].is_property)
            offer_word(offer, arena_format(offer->arena, "%s%s", list.items[i].name, ending));
    }
}

void offer_filter_keys(struct offer *offer)
{
    for (size_t i = 0; i < query_criterion_count; i++)
        offer_word(offer, arena_format(offer->arena, "%s=", query_criteria[i].name));
    offer_columns(offer, offer->table, "=");
    if (offer->table != QUERY_ELEMENTS)
        offer_columns(offer, QUERY_ELEMENTS, "=");
}

void offer_cells(struct offer *offer, const char *name)
{
    const struct query_view view = whole_model(offer);
    const enum query_table tables[] = {offer->table, QUERY_ELEMENTS, QUERY_PORTS};
    enum query_table table = 0;
    struct query_column column;
    struct error ignored;

    if (!view.issues ||
        !query_column_find(&view, tables, COUNT_OF(tables), name, offer->arena, &column, &ignored))
        return;
    while (column.tables != 1U << table)
        table++;

    const query_rows rows = query_rows_of(&view, table, offer->arena);
    const struct query_value *const *cells =
        query_read_column(view.net, &column, &rows, offer->arena);
    for (size_t i = 0; cells && i < rows.count && offer->candidates.count < OFFER_MOST; i++) {
        const bool is_list = cells[i]->type == QUERY_LIST || cells[i]->count > 0;

        for (size_t j = 0; j < (is_list ? cells[i]->count : 1); j++) {
            const struct query_value *value = is_list ? &cells[i]->items[j] : cells[i];
            const char *text = query_value_text(view.net, value, offer->arena);

            if (value->type == QUERY_NUMBER || strcmp(column.key, "size") == 0)
                text = query_ascii_word(text, offer->arena);
            offer_word(offer, text_or(text, NULL));
        }
    }
}
