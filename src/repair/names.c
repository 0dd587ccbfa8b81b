#include "repair/names.h"

#include "base/ascii.h"
#include "base/text.h"
#include "net/label.h"

/* Enough ports to tell common words from rare ones, in a model of any size. */
enum { MOST_SAMPLED = 2000 };

struct words {
    string_array list;
    struct map seen;
};

static bool is_word_byte(char byte)
{
    return ascii_is_letter(byte) || ascii_is_digit(byte) || (unsigned char)byte >= 0x80;
}

static void add_word(struct words *words, const char *text, size_t length, struct arena *arena)
{
    if (length > 0 && map_add(arena, &words->seen, map_hash(text, length)))
        ARRAY_PUSH(arena, &words->list, arena_copy(arena, text, length));
}

/* "Valve6" counts as "valve" and "6" too, so that it is like "Pipe from valve 6". */
static void add_words(struct words *words, const char *text, struct arena *arena)
{
    for (const char *at = text_fold(arena, text_or(text, "")); *at;) {
        size_t part = 0;
        size_t length = 0;

        for (; is_word_byte(at[length]); length++) {
            if (ascii_is_digit(at[length]) != ascii_is_digit(at[part])) {
                add_word(words, at + part, length - part, arena);
                part = length;
            }
        }
        add_word(words, at + part, length - part, arena);
        add_word(words, at, length, arena);
        at += length > 0 ? length : 1;
    }
}

static string_array words_of(const struct net_node *port, struct arena *arena)
{
    const struct net *net = port->net;
    struct words words = {0};

    if (port->element)
        add_words(&words, net_text(net, &port->element->record, ATTR_Name, arena), arena);
    add_words(&words, net_text(net, &port->record, ATTR_Name, arena), arena);
    add_words(&words, net_text(net, &port->record, ATTR_Description, arena), arena);
    return words.list;
}

/* The rarer a word, the more it says. */
static double weight_of(const struct repair_names *names, const char *word)
{
    const double rarity = log((double)(names->sampled + 1) /
                              (double)(map_get(&names->uses, map_hash_text(word)).number + 1));

    return rarity * rarity;
}

struct repair_names repair_names_of(const struct net_node *port, struct arena *arena)
{
    const net_nodes ports = net_all(port->net, NET_PORT, arena);
    const string_array own = words_of(port, arena);
    struct repair_names names = {.net = port->net};
    struct arena scratch = {0};

    for (size_t i = 0; i < ports.count; i += ports.count / MOST_SAMPLED + 1) {
        const string_array words = words_of(ports.items[i], &scratch);

        for (size_t j = 0; j < words.count; j++) {
            const uint64_t hash = map_hash_text(words.items[j]);

            map_set_number(arena, &names.uses, hash, map_get(&names.uses, hash).number + 1);
        }
        names.sampled++;
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    for (size_t i = 0; i < own.count; i++) {
        (void)map_add(arena, &names.own_words, map_hash_text(own.items[i]));
        names.own_weight += weight_of(&names, own.items[i]);
    }
    return names;
}

/* The cosine between the two ports' weighted words. */
double repair_names_likeness(const struct repair_names *names, const struct net_node *other,
                             struct buffer *shared)
{
    const string_array words = words_of(other, shared->arena);
    double common = 0;
    double all = 0;

    for (size_t i = 0; i < words.count; i++) {
        const double weight = weight_of(names, words.items[i]);
        const bool is_shared =
            map_get(&names->own_words, map_hash_text(words.items[i])).number != 0;

        all += weight;
        common += is_shared ? weight : 0;
        if (is_shared && weight > 1)
            buffer_add_item(shared, ", ", words.items[i]);
    }
    return common > 0 ? common / sqrt(all * names->own_weight) : 0;
}
