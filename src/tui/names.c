#include "tui/names.h"

#include "base/number.h"
#include "base/shorten.h"
#include "base/text.h"
#include "net/id.h"
#include "net/label.h"
#include "net/short_label.h"
#include "query/columns.h"

/*
 * What may tell elements of one name apart, the most telling first. Failing all, the number does.
 */
static const char *const traits[] = {"system", "storey", "type", "description"};

struct named {
    const struct net_node *node;
    const struct net_node *element; /* the node itself, unless it is an element's port */
    const char *name;
    const char *traits[COUNT_OF(traits)];
};

const struct net_node *tui_named_node(struct query_reader *reader, enum tui_naming naming)
{
    const struct query_row row = query_along_flow(reader->row);
    const net_nodes subjects =
        row.issue ? check_nodes_of(reader->net, row.issue, reader->arena) : (net_nodes){0};

    switch (naming) {
    case TUI_NAMES_PARTNER:
        return row.node->partner;
    case TUI_NAMES_FROM:
        return row.link ? row.link->head : row.node;
    case TUI_NAMES_TO:
        return row.link ? row.link->members[0] : row.other;
    case TUI_NAMES_SUBJECT:
        return subjects.count > 0 ? subjects.items[0] : NULL;
    case TUI_NAMES_SECOND_SUBJECT:
        return subjects.count > 1 ? subjects.items[1] : NULL;
    default:
        return row.node;
    }
}

/* Each name takes at most `most` columns. */
static const char *cut_mentions(const struct net *net, const char *text, size_t most,
                                const char *ellipsis, struct arena *arena)
{
    struct buffer shortened = {.arena = arena};

    for (const char *at = strstr(text, " (#"); at; at = strstr(text + 1, " (#")) {
        uint64_t id = 0;
        const struct net_node *node =
            number_read_whole(at + strlen(" (#"), &id) ? net_node_of(net, id) : NULL;
        const char *label = net_label(node, arena);
        const size_t length = strlen(label);
        const bool is_named =
            node && length <= (size_t)(at - text) && strncmp(at - length, label, length) == 0;
        const char *name = is_named ? net_short_label(node, arena) : "";

        if (text_width(name) > most)
            shorten_distinct(arena, &(string_array){&name, 1, 0}, most, ellipsis);
        buffer_add(&shortened, text, (size_t)(at - text) - (is_named ? length : 0));
        buffer_add_text(&shortened, name);
        text = at;
    }
    buffer_add_text(&shortened, text);
    return buffer_text(&shortened);
}

const char *tui_shorten_mentions(const struct net *net, const char *text, struct arena *arena)
{
    return cut_mentions(net, text, SIZE_MAX, "", arena);
}

const char *tui_fit_mentions(struct tui_browser *browser, const char *text, size_t width)
{
    enum { SHORTEST_NAME = 12, STEP = 2 };
    struct arena *arena = &browser->scratch;
    const char *fitted = tui_shorten_mentions(tui_net(browser), text, arena);

    for (size_t most = width; most >= SHORTEST_NAME && text_width(fitted) > width; most -= STEP)
        fitted = cut_mentions(tui_net(browser), text, most, browser->symbols->ellipsis, arena);
    return fitted;
}

struct query_value tui_get_name(struct query_reader *reader)
{
    const enum tui_naming naming = (enum tui_naming)reader->column->argument;
    const struct net_node *node = tui_named_node(reader, naming);
    const char *name = naming == TUI_NAMES_OWN ? net_short_name(node, reader->arena)
                                               : net_short_label(node, reader->arena);

    return (struct query_value){.type = name && *name ? QUERY_TEXT : QUERY_NONE, .text = name};
}

static bool are_alike(const struct named *a, const struct named *b)
{
    return a->node && b->node && a->element != b->element && strcmp(a->name, b->name) == 0;
}

/* Reads it once only, and only for the elements that need it. */
static const char *trait_of(struct tui_browser *browser, struct named *named, size_t trait)
{
    struct query_reader reader = tui_reader(browser, (struct query_row){.node = named->element});

    if (!named->traits[trait])
        named->traits[trait] = text_or(query_cell(&reader, traits[trait]), "");
    return named->traits[trait];
}

/* The first trait that it has, and shares with none of its namesakes; or NULL. */
static const char *telling_trait(struct tui_browser *browser, struct named *all, size_t count,
                                 size_t place)
{
    for (size_t trait = 0; trait < COUNT_OF(traits); trait++) {
        const char *own = trait_of(browser, &all[place], trait);
        bool tells = *own != '\0';

        for (size_t i = 0; i < count && tells; i++)
            tells = !are_alike(&all[i], &all[place]) ||
                    strcmp(trait_of(browser, &all[i], trait), own) != 0;
        if (tells)
            return own;
    }
    return NULL;
}

/* The number tells it from its namesakes where there is no room for more. */
static void name_cell(struct tui_browser *browser, struct named *all, size_t count, size_t place,
                      struct tui_cell *cell)
{
    const struct named *named = &all[place];
    struct arena *arena = &browser->scratch;
    const char *port =
        named->node == named->element ? "" : arena_format(arena, ":%d", named->node->number);
    bool has_namesake = false;

    for (size_t i = 0; i < count; i++)
        has_namesake |= are_alike(&all[i], named);
    const char *trait = has_namesake ? telling_trait(browser, all, count, place) : NULL;
    cell->text = named->name;
    cell->ending =
        has_namesake ? arena_format(arena, " %s%s", NET_NODE_ID(named->element), port) : port;
    if (trait)
        cell->fuller =
            text_printable(arena, arena_format(arena, "%s%s (%s)", named->name, port, trait));
}

void tui_name_column(struct tui_browser *browser, const struct tui_row *rows,
                     struct tui_line *lines, size_t count, size_t column, enum tui_naming naming)
{
    struct named *all = ARENA_NEW(&browser->scratch, struct named, count);

    for (size_t i = 0; all && i < count; i++) {
        struct query_reader reader = tui_reader(browser, rows[i].item);
        const struct net_node *node = rows[i].group ? NULL : tui_named_node(&reader, naming);
        const struct net_node *element = node && node->element ? node->element : node;

        all[i] = (struct named){node, element, net_short_label(element, reader.arena), {NULL}};
    }
    for (size_t i = 0; all && i < count; i++) {
        if (all[i].node)
            name_cell(browser, all, count, i, &lines[i].cells[column]);
    }
}
