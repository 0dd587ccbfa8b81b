#include "tui/names.h"

#include "base/shorten.h"
#include "base/text.h"

#include "base/ascii.h"
#include "net/label.h"
#include "net/short_label.h"
#include "query/columns.h"
#include "report/wording.h"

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

/* Elements of one type are mostly named alike, so in a large model one of each type will do. */
void tui_learn_names(struct tui_browser *browser)
{
    enum { MOST_READ_ONE_BY_ONE = 2000 };
    const struct net *net = tui_net(browser);
    struct arena scratch = {0};
    struct map types = {0};
    size_t count = 0;

    browser->families = (struct shorten_families){0};
    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];
        const struct net_node *type =
            node->category == NET_ELEMENT ? net_head_of(node, NET_TYPES) : NULL;
        const bool has_new_type = type && map_add(&browser->scratch, &types, type->record.id);

        if (node->category == NET_ELEMENT && (count++ < MOST_READ_ONE_BY_ONE || has_new_type)) {
            shorten_note_name(&browser->families, net_short_label(node, &scratch), &browser->arena);
            arena_recycle(&scratch, &browser->scratch);
        }
    }
    arena_free(&scratch);
}

/* Adds the text before a mention. A "NAME (" at its end is shortened, to `most` columns at most. */
static void add_name(struct tui_browser *browser, struct buffer *shortened, const char *before,
                     step_id id, size_t most)
{
    struct arena *arena = &browser->scratch;
    const struct net_node *node = most > 0 ? net_node_of(tui_net(browser), id) : NULL;
    const char *label = arena_format(arena, "%s (", net_label(node, arena));

    if (!node || !ascii_ends_with(before, label)) {
        buffer_add_text(shortened, before);
        return;
    }
    const char *name = net_short_label(node, arena);
    if (text_width(name) > most)
        shorten_distinct(arena, &(string_array){&name, 1, 0}, &browser->families, most,
                         browser->symbols->ellipsis);
    buffer_format(shortened, "%.*s%s (", (int)(strlen(before) - strlen(label)), before, name);
}

/* With `most` at 0, the names stay as they are. */
static const char *cut_mentions(struct tui_browser *browser, const char *text, size_t most)
{
    const report_ids ids = report_ids_in(tui_net(browser), text, &browser->scratch);
    struct buffer shortened = {.arena = &browser->scratch};

    for (size_t i = 0; i < ids.count; i++) {
        const struct report_id mention = ids.items[i];

        add_name(browser, &shortened,
                 arena_copy(shortened.arena, text, (size_t)(mention.start - text)), mention.id,
                 most);
        if (step_prefix_of(mention.id))
            buffer_add_text(&shortened, tui_id(browser, mention.id));
        else
            buffer_add(&shortened, mention.start, (size_t)(mention.end - mention.start));
        text = mention.end;
    }
    buffer_add_text(&shortened, text);
    return buffer_text(&shortened);
}

const char *tui_shorten_ids(struct tui_browser *browser, const char *text)
{
    return cut_mentions(browser, text, 0);
}

const char *tui_shorten_mentions(struct tui_browser *browser, const char *text)
{
    return cut_mentions(browser, text, SIZE_MAX);
}

const char *tui_fit_mentions(struct tui_browser *browser, const char *text, size_t width)
{
    enum { SHORTEST_NAME = 12, STEP = 2 };
    const char *fitted = tui_shorten_mentions(browser, text);

    for (size_t most = width; most >= SHORTEST_NAME && text_width(fitted) > width; most -= STEP)
        fitted = cut_mentions(browser, text, most);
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
    const char *port = named->node == named->element
                           ? ""
                           : arena_format(arena, ":%s", net_port_number(named->node, arena));
    const step_id id = named->element->record.id;
    bool has_namesake = false;
    bool needs_stem = false;

    for (size_t i = 0; i < count; i++) {
        if (!are_alike(&all[i], named))
            continue;
        has_namesake = true;
        needs_stem |= step_number_of(all[i].element->record.id) == step_number_of(id);
    }
    const char *trait = has_namesake ? telling_trait(browser, all, count, place) : NULL;
    cell->text = named->name;
    if (needs_stem)
        cell->ending = arena_format(arena, " %s%s", tui_id(browser, id), port);
    else
        cell->ending =
            has_namesake ? arena_format(arena, " " STEP_ID "%s", step_number_of(id), port) : port;
    if (has_namesake && !trait && step_prefix_of(id))
        trait = tui_id(browser, id);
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
        const struct net_node *element = node ? net_element_or_self(node) : NULL;

        all[i] = (struct named){node, element, net_short_label(element, reader.arena), {NULL}};
    }
    for (size_t i = 0; all && i < count; i++) {
        if (all[i].node)
            name_cell(browser, all, count, i, &lines[i].cells[column]);
    }
}
