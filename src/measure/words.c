#include "measure/words.h"

#include "base/ascii.h"
#include "base/builtin.h"
#include "base/text.h"
#include "net/cache.h"
#include "net/label.h"

#include <limits.h>

static const char *const headings[MEASURE_MEANING_COUNT] = {
    [MEASURE_SAYS_SUPPLY] = "[supply]",
    [MEASURE_SAYS_RETURN] = "[return]",
    [MEASURE_SAYS_CONTROL] = "[control]",
    [MEASURE_SAYS_SHUT_OFF] = "[shut-off]",
    [MEASURE_SAYS_REGULATING] = "[regulating]",
    [MEASURE_SAYS_CHECK] = "[check]",
    [MEASURE_SAYS_RELIEF] = "[relief]",
    [MEASURE_SAYS_REDUCING] = "[reducing]",
    [MEASURE_SAYS_VENT] = "[vent]",
    [MEASURE_SAYS_AUTOMATIC] = "[automatic]",
    [MEASURE_SAYS_TRAP] = "[trap]",
    [MEASURE_SAYS_COLD_WATER] = "[cold-water]",
    [MEASURE_SAYS_HOT_WATER] = "[hot-water]",
    [MEASURE_SAYS_HEATING] = "[heating]",
    [MEASURE_SAYS_COOLING] = "[cooling]",
    [MEASURE_SAYS_DRAIN] = "[drain]",
    [MEASURE_SAYS_FUEL] = "[fuel]",
    [MEASURE_SAYS_OPEN_AIR] = "[open-air]",
    [MEASURE_SAYS_CAP] = "[cap]",
    [MEASURE_SAYS_WATER_HEATER] = "[water-heater]",
    [MEASURE_SAYS_HEAT_PUMP] = "[heat-pump]",
    [MEASURE_SAYS_FAN_COIL] = "[fan-coil]",
    [MEASURE_SAYS_BOARD] = "[board]",
    [MEASURE_SAYS_VESSEL] = "[vessel]",
    [MEASURE_SAYS_EQUIPMENT] = "[equipment]",
    [MEASURE_SAYS_NOTHING] = "[nothing]",
};

struct entry {
    const char *letters; /* as text_words gives them */
    const struct entry *next;
    enum measure_meaning meaning;
    bool may_follow;  /* letters may come before it */
    bool may_precede; /* and after it */
};

/* Lists of entries, by their first two bytes. */
struct table {
    const struct entry *lists[UCHAR_MAX + 1];
};

static unsigned char list_of(const char *letters)
{
    return (unsigned char)(31 * letters[0] + letters[1]);
}

/* `list` is what follows the colon of a line. */
static void add_entries(struct table *table, const char *list, enum measure_meaning meaning,
                        struct arena *arena)
{
    while (*(list += strspn(list, ", "))) {
        const size_t length = strcspn(list, ",");
        const char *letters = text_words(arena, arena_copy(arena, list, length));
        struct entry *entry = ARENA_NEW(arena, struct entry, 1);

        if (!entry || !*letters)
            return;
        *entry = (struct entry){letters, table->lists[list_of(letters)], meaning, list[0] == '*',
                                list[length - 1] == '*'};
        table->lists[list_of(letters)] = entry;
        list += length;
    }
}

static void *read_table(const struct net *net, struct arena *arena)
{
    const string_array lines = text_lines(arena, builtin_text("words.txt"));
    struct table *table = ARENA_NEW(arena, struct table, 1);
    enum measure_meaning meaning = MEASURE_SAYS_SUPPLY;

    (void)net;
    for (size_t i = 0; table && i < lines.count; i++) {
        const char *colon = strchr(lines.items[i], ':');

        for (unsigned j = 0; j < MEASURE_MEANING_COUNT; j++) {
            if (strcmp(lines.items[i], headings[j]) == 0)
                meaning = (enum measure_meaning)j;
        }
        if (colon && lines.items[i][0] != '#')
            add_entries(table, colon + 1, meaning, arena);
    }
    return table;
}

static bool is_letter(char byte)
{
    return byte != '\0' && byte != ' ' && byte != TEXT_CASE_BREAK;
}

/* How many bytes at the start of `text` spell the entry; 0 if they do not. */
static size_t match(const struct entry *entry, const char *text)
{
    size_t length = 0;

    for (const char *letter = entry->letters; *letter; letter++) {
        if (text[length] == TEXT_CASE_BREAK || (*letter == ' ' && text[length] == ' '))
            length++;
        if (*letter != ' ' && text[length++] != *letter)
            return 0;
    }
    return entry->may_precede || !is_letter(text[length]) ? length : 0;
}

struct measure_meanings measure_meanings_of(const struct net *net, const char *text,
                                            struct arena *arena)
{
    const struct table *table = net_cached(net, NET_CACHED_WORDS, read_table, arena);
    const char *words = text_words(arena, text_or(text, ""));
    struct measure_meanings meanings = {0};

    for (const char *at = words; table && *at;) {
        const bool starts_word = at == words || !is_letter(at[-1]);
        const struct entry *best = NULL;
        size_t longest = 1;

        for (const struct entry *entry = table->lists[list_of(at)]; entry; entry = entry->next) {
            const size_t length = starts_word || entry->may_follow ? match(entry, at) : 0;

            best = length > longest ? entry : best;
            longest = length > longest ? length : longest;
        }
        for (const struct entry *entry = best; entry; entry = entry->next)
            meanings.has[entry->meaning] |=
                (starts_word || entry->may_follow) && match(entry, at) == longest;
        at += longest;
    }
    return meanings;
}

string_array measure_texts_of(const struct net_node *element, struct arena *arena)
{
    static const struct {
        bool is_of_type;
        enum ifc_attribute_name name;
    } places[] = {{true, ATTR_Name},  {true, ATTR_ElementType},  {false, ATTR_ObjectType},
                  {false, ATTR_Name}, {false, ATTR_Description}, {true, ATTR_Description}};
    const struct net_node *type = net_head_of(element, NET_TYPES);
    string_array texts = {0};

    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const struct net_node *node = places[i].is_of_type ? type : element;
        const char *text = node ? net_text(node->net, &node->record, places[i].name, arena) : NULL;

        if (text)
            ARRAY_PUSH(arena, &texts, text);
    }
    return texts;
}

struct measure_meanings measure_meanings_of_element(const struct net_node *element,
                                                    struct arena *arena)
{
    const string_array texts = measure_texts_of(element, arena);
    struct measure_meanings all = {0};

    for (size_t i = 0; i < texts.count; i++) {
        const struct measure_meanings one =
            measure_meanings_of(element->net, texts.items[i], arena);

        for (size_t j = 0; j < MEASURE_MEANING_COUNT; j++)
            all.has[j] |= one.has[j];
    }
    return all;
}

bool measure_is_called(const struct net_node *element, enum measure_meaning meaning)
{
    struct arena scratch = {0};
    const bool is_called = measure_meanings_of_element(element, &scratch).has[meaning];

    arena_free(&scratch);
    return is_called;
}

const char *measure_predefined_type(const struct net_node *element, struct arena *arena)
{
    const struct net_node *type = net_head_of(element, NET_TYPES);
    const char *own =
        text_or(net_text(element->net, &element->record, ATTR_PredefinedType, arena), NULL);

    if (!type || (own && !ascii_equal(own, "NOTDEFINED")))
        return own;
    return text_or(net_text(type->net, &type->record, ATTR_PredefinedType, arena), own);
}

bool measure_is_typed(const struct net_node *element, const char *predefined_type)
{
    struct arena scratch = {0};
    const bool is_typed =
        ascii_equal(text_or(measure_predefined_type(element, &scratch), ""), predefined_type);

    arena_free(&scratch);
    return is_typed;
}
