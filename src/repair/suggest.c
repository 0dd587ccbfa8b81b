#include "repair/suggest.h"

#include "base/ascii.h"
#include "base/interrupt.h"
#include "base/text.h"
#include "net/flow.h"
#include "net/label.h"
#include "net/query.h"

/* What each sort of evidence is worth. Ten times nearer is worth more than all but the names. */
static const double per_tenfold_distance = 6;
static const double alike_names = 10;
static const double same_system = 2;
static const double same_storey = 0.5;
static const double same_kind = 0.25;
static const double matching_flow = 0.5;
static const double already_joined = -5;

struct ranking {
    const struct net *net;
    const struct net_node *port;
    struct map uses; /* hash of a word -> how many open ports have it */
    size_t open_count;
    struct map own_words;
    double own_weight;
    net_nodes systems;
    struct map neighbours; /* the elements that the port's own is joined to */
};

static bool is_word_byte(char byte)
{
    return ascii_is_letter(byte) || ascii_is_digit(byte) || (unsigned char)byte >= 0x80;
}

/* The different words in the names of a port and its element. */
static string_array words_of(const struct net *net, const struct net_node *port,
                             struct arena *arena)
{
    const char *texts[] = {port->element ? net_text(net, &port->element->record, ATTR_Name, arena)
                                         : NULL,
                           net_text(net, &port->record, ATTR_Name, arena),
                           net_text(net, &port->record, ATTR_Description, arena)};
    string_array words = {0};
    struct map seen = {0};

    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        for (const char *at = text_fold(arena, text_or(texts[i], "")); *at;) {
            size_t length = 0;

            while (is_word_byte(at[length]))
                length++;
            if (length > 0 && map_add(arena, &seen, map_hash(at, length)))
                ARRAY_PUSH(arena, &words, arena_copy(arena, at, length));
            at += length > 0 ? length : 1;
        }
    }
    return words;
}

/* The rarer a word, the more it says. */
static double weight_of(const struct ranking *ranking, const char *word)
{
    const double rarity = log((double)(ranking->open_count + 1) /
                              (double)(map_get(&ranking->uses, map_hash_text(word)).number + 1));

    return rarity * rarity;
}

/* From 0 to 1: the cosine between the two ports' weighted words. */
static double name_likeness(const struct ranking *ranking, const struct net_node *other,
                            struct arena *arena, struct buffer *shared)
{
    const string_array words = words_of(ranking->net, other, arena);
    double common = 0;
    double all = 0;

    for (size_t i = 0; i < words.count; i++) {
        const double weight = weight_of(ranking, words.items[i]);
        const bool is_shared =
            map_get(&ranking->own_words, map_hash_text(words.items[i])).number != 0;

        all += weight;
        common += is_shared ? weight : 0;
        if (is_shared && weight > 1)
            buffer_add_item(shared, ", ", words.items[i]);
    }
    return common > 0 ? common / sqrt(all * ranking->own_weight) : 0;
}

static void weigh(struct repair_suggestion *suggestion, double worth, const char *reason,
                  struct arena *arena)
{
    suggestion->score += worth;
    ARRAY_PUSH(arena, &suggestion->reasons, reason);
}

static void weigh_setting(const struct ranking *ranking, struct repair_suggestion *suggestion,
                          struct arena *arena)
{
    const struct net_node *port = ranking->port;
    const struct net_node *other = suggestion->port;
    const net_nodes systems = net_systems_of(other, arena);
    const struct net_node *storey = net_storey_of(other);

    if (systems.count > 0 && ranking->systems.count > 0) {
        const bool is_same = net_nodes_overlap(&systems, &ranking->systems);

        weigh(suggestion, is_same ? same_system : -same_system,
              is_same ? "same system" : "another system", arena);
    }
    if (storey && net_storey_of(port))
        weigh(suggestion, storey == net_storey_of(port) ? same_storey : -same_storey,
              storey == net_storey_of(port) ? "same storey" : "another storey", arena);
    if (net_kind_of(port) != IFC_KIND_UNKNOWN && net_kind_of(port) == net_kind_of(other))
        weigh(suggestion, same_kind,
              arena_format(arena, "both %s", net_kind_word(net_kind_of(port))), arena);
    if (net_flows_match(port->flow, other->flow))
        weigh(suggestion, matching_flow, "flows match", arena);
    else
        weigh(suggestion, 0,
              net_flows_can_match(port->flow, other->flow) ? "one flow is unset" : "flows clash",
              arena);
    if (other->element && map_get(&ranking->neighbours, other->element->index).number)
        weigh(suggestion, already_joined, "the elements are joined already", arena);
}

static struct repair_suggestion judge(const struct ranking *ranking, const struct net_node *other,
                                      struct arena *arena)
{
    struct repair_suggestion suggestion = {.port = other};
    struct buffer shared = {.arena = arena};

    if (ranking->port->has_position && other->has_position) {
        const double distance = vector_distance(ranking->port->position, other->position);

        /* Ten metres count for nothing either way. */
        weigh(&suggestion, per_tenfold_distance * log10(10 / (distance + 0.001)),
              arena_format(arena, "%s away", ifc_length_text(arena, distance)), arena);
    } else {
        suggestion.score += alike_names * name_likeness(ranking, other, arena, &shared);
    }
    if (shared.length > 0)
        weigh(&suggestion, 0, arena_format(arena, "names share %s", buffer_text(&shared)), arena);
    weigh_setting(ranking, &suggestion, arena);
    return suggestion;
}

static void learn_words(struct ranking *ranking, const net_nodes *open, struct arena *arena)
{
    const string_array own = words_of(ranking->net, ranking->port, arena);
    struct arena scratch = {0};

    for (size_t i = 0; i < open->count; i++) {
        const string_array words = words_of(ranking->net, open->items[i], &scratch);

        for (size_t j = 0; j < words.count; j++) {
            const uint64_t hash = map_hash_text(words.items[j]);

            map_set_number(arena, &ranking->uses, hash, map_get(&ranking->uses, hash).number + 1);
        }
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    ranking->open_count = open->count;
    for (size_t i = 0; i < own.count; i++) {
        (void)map_add(arena, &ranking->own_words, map_hash_text(own.items[i]));
        ranking->own_weight += weight_of(ranking, own.items[i]);
    }
}

static int compare_suggestions(const void *a, const void *b)
{
    const struct repair_suggestion *first = a;
    const struct repair_suggestion *second = b;

    return first->score != second->score ? COMPARE(second->score, first->score)
                                         : net_compare_nodes(&first->port, &second->port);
}

repair_suggestions repair_suggest(const struct net *net, const struct net_node *port,
                                  double tolerance, size_t most, struct arena *arena)
{
    struct ranking ranking = {.net = net, .port = port, .systems = net_systems_of(port, arena)};
    const net_nodes open = net_open_ports(net, arena);
    repair_suggestions best = {0};
    struct arena scratch = {0};

    learn_words(&ranking, &open, arena);
    for (size_t i = 0; port->element && i < port->element->ports.count; i++) {
        const struct net_node *partner = port->element->ports.items[i]->partner;

        if (partner && partner->element)
            (void)map_add(arena, &ranking.neighbours, partner->element->index);
    }
    for (size_t i = 0; i < open.count && !interrupt_pending(); i++) {
        const struct net_node *other = open.items[i];

        /* A port that touches is worth showing even if one of the flows must be wrong. */
        if (net_ports_suit(port, other) && (net_flows_can_match(port->flow, other->flow) ||
                                            net_ports_touch(port, other, tolerance)))
            ARRAY_PUSH(arena, &best,
                       (struct repair_suggestion){.port = other,
                                                  .score = judge(&ranking, other, &scratch).score});
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    ARRAY_SORT(&best, compare_suggestions);
    best.count = best.count < most ? best.count : most;
    for (size_t i = 0; i < best.count; i++)
        best.items[i] = judge(&ranking, best.items[i].port, arena);
    return best;
}
