#include "base/shorten.h"

#include "base/ascii.h"
#include "base/map.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

enum {
    MOST_WORDS = 20,
    PARTING_WORTH = 1000,
    SHORTEST_START = 2, /* of a word that is cut */
    WASTE = 6,          /* columns that may stay empty for the sake of whole words */
};

static const char separators[] = " :-_,/";

/* A name cut into words, each with the separators after it. The arrays hold running totals. */
struct words {
    size_t count;
    size_t bytes[MOST_WORDS + 1];
    size_t columns[MOST_WORDS + 1];
    double worth[MOST_WORDS + 1];
    size_t telling[MOST_WORDS + 1];  /* the words that could stand for the name without its first */
    size_t trailing[MOST_WORDS + 1]; /* no total: the separators that end each part */
};

/* A closing ":12" numbers a port, or the element in the authoring program. Else the name's end. */
static const char *serial_of(const char *name)
{
    const char *colon = strrchr(name, ':');

    return colon && colon[1] && !colon[1 + strspn(colon + 1, "0123456789")] ? colon
                                                                            : name + strlen(name);
}

/* Passes over "02.00.05_", "233113-" and the "M_" of Revit's metric families, but not "600-". */
static const char *after_catalogue_number(const char *text)
{
    enum { SHORTEST_NUMBER = 5 };
    const size_t length = strspn(text, "0123456789.");

    if (strncmp(text, "M_", 2) == 0 && text[2])
        return text + 2;
    return length >= SHORTEST_NUMBER && (text[length] == '_' || text[length] == '-') &&
                   text[length + 1] && !ascii_is_digit(text[length + 1])
               ? text + length + 1
               : text;
}

/* Revit's family of all pipes is "Pipe Types", or that in another language, and says nothing. */
static bool names_no_family(const char *folded)
{
    static const char *const words[] = {"types",  "typen", "typer", "typy",
                                        "tipos ", "tipi ", "типы"};

    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strstr(folded, words[i]))
            return true;
    }
    return false;
}

/* Revit 2013 writes the type twice: "Family:Type:Type:12". */
static const char *once(const char *type)
{
    const size_t half = strlen(type) / 2;

    return half > 0 && type[half] == ':' && strncmp(type, type + half + 1, half) == 0
               ? type + half + 1
               : type;
}

const char *shorten_name(struct arena *arena, const char *name)
{
    const char *serial = serial_of(name);
    const char *colon = strchr(name, ':');

    if (!*serial || colon == serial || colon == name)
        return name;
    const char *family = after_catalogue_number(arena_copy(arena, name, (size_t)(colon - name)));
    const char *type =
        after_catalogue_number(once(arena_copy(arena, colon + 1, (size_t)(serial - colon) - 1)));
    const char *folded = text_fold(arena, family);

    if (strstr(text_fold(arena, type), folded) || (names_no_family(folded) && strlen(type) > 1))
        return type;
    if (!type[strspn(type, separators)] ||
        ascii_ends_with(family, arena_format(arena, " %s", type)))
        return family;
    return arena_format(arena, "%s %s", family, type);
}

/* The bytes of an id, such as #12, floor#12 or "Wing A"#12. */
struct id_span {
    size_t start;
    size_t end;
};

/* The id that a cut at this byte would go through; an empty span at the cut where there is none. */
static struct id_span id_around(const char *text, size_t cut)
{
    for (const char *hash = strchr(text, '#'); hash; hash = strchr(hash + 1, '#')) {
        const size_t digits = strspn(hash + 1, "0123456789");
        struct id_span id = {(size_t)(hash - text), (size_t)(hash - text) + 1 + digits};
        const bool is_quoted = hash > text && hash[-1] == '"';

        id.start -= is_quoted;
        while (id.start > 0 && !strchr(is_quoted ? "\"" : " (':", text[id.start - 1]))
            id.start--;
        id.start -= is_quoted && id.start > 0;
        if (digits > 0 && id.start < cut && cut < id.end)
            return id;
    }
    return (struct id_span){cut, cut};
}

/* The longest end of the text that fits. */
static const char *tail(const char *text, size_t width)
{
    const size_t whole = text_width(text);

    if (whole <= width)
        return text;
    const char *rest = text + text_fitting(text, whole - width);
    while (text_width(rest) > width)
        (void)text_next(&rest);
    return text + id_around(text, (size_t)(rest - text)).end;
}

static const char *join(struct arena *arena, const char *head, size_t head_width,
                        const char *ellipsis, const char *rest)
{
    return arena_format(arena, "%.*s%s%s",
                        (int)id_around(head, text_fitting(head, head_width)).start, head, ellipsis,
                        rest);
}

const char *shorten_end(struct arena *arena, const char *text, size_t width, const char *ellipsis)
{
    const size_t gap = text_width(ellipsis);

    if (text_width(text) <= width)
        return text;
    return width <= gap ? join(arena, text, width, "", "")
                        : join(arena, text, width - gap, ellipsis, "");
}

const char *shorten_middle(struct arena *arena, const char *text, size_t width,
                           const char *ellipsis)
{
    const size_t gap = text_width(ellipsis);

    if (text_width(text) <= width || width <= gap + 1)
        return shorten_end(arena, text, width, ellipsis);
    const size_t head = (width - gap) * 2 / 5;
    return join(arena, text, head, ellipsis, tail(text, width - gap - head));
}

const char *shorten_after(struct arena *arena, const char *text, size_t head, size_t width,
                          const char *ellipsis)
{
    enum { SHORTEST_END = 4 };
    const size_t used = head + text_width(ellipsis);

    if (text_width(text) <= width)
        return text;
    if (width < used + SHORTEST_END)
        return shorten_end(arena, text, width < used ? width : used, ellipsis);
    return join(arena, text, head, ellipsis, tail(text, width - used));
}

/* The start of the text, and then the part around byte `focus`. */
static const char *shorten_around(struct arena *arena, const char *text, size_t focus, size_t width,
                                  const char *ellipsis)
{
    const size_t gap = text_width(ellipsis);
    const size_t head = width < 12 ? 0 : width / 4;

    while (focus > 0 && (text[focus] & 0xC0) == 0x80)
        focus--;
    const struct id_span id = id_around(text, focus);
    if (id.start < id.end)
        return shorten_middle(arena, text, width, ellipsis);
    const char *before = arena_copy(arena, text, focus);
    if (text_width(before) + gap + 2 <= width || width < head + 2 * gap + 3)
        return shorten_end(arena, text, width, ellipsis);
    const size_t room = width - head - gap;
    const char *from = text + focus - strlen(tail(before, (room - gap - 2) / 2));
    return join(arena, text, head, ellipsis, shorten_end(arena, from, room, ellipsis));
}

static size_t common_prefix(const char *a, const char *b)
{
    size_t length = 0;

    while (a[length] && a[length] == b[length])
        length++;
    return length;
}

/* A whole word says what a thing is, and a short one with a digit, as "FB3", which one it is. */
static double weight_of(const char *word, size_t length)
{
    enum { SHORTEST_WHOLE = 4, LONGEST_CODE = 5 };

    if (strspn(word, "0123456789.") >= length)
        return 1;
    if (strcspn(word, "0123456789") < length)
        return length <= LONGEST_CODE ? 4 : 2;
    return length >= SHORTEST_WHOLE ? 2 : 1;
}

/* The key of a word in the family of `name`; with no length, that of the family itself. */
static uint64_t family_key(const char *name, const char *word, size_t length)
{
    return map_key_of_sum(map_hash(name, strcspn(name, separators)) + 3 * map_hash(word, length));
}

static void count_in(struct map *counts, uint64_t key, struct arena *arena)
{
    map_set_number(arena, counts, key, map_get(counts, key).number + 1);
}

void shorten_note_name(struct shorten_families *families, const char *name, struct arena *arena)
{
    const char *end = serial_of(name);

    if (!map_add(arena, &families->names, map_hash(name, (size_t)(end - name))))
        return;
    count_in(&families->counts, family_key(name, "", 0), arena);
    for (const char *at = name + strspn(name, separators); at < end; at += strspn(at, separators)) {
        const size_t length = strcspn(at, separators);

        count_in(&families->counts, family_key(name, at, length), arena);
        at += length;
    }
}

/* The first of its words that the fewest of its family have; NULL where all have all. */
static const char *parting_word(const struct shorten_families *families, const char *name)
{
    uint64_t fewest = map_get(&families->counts, family_key(name, "", 0)).number;
    const char *end = serial_of(name);
    const char *parting = NULL;

    for (const char *at = name + strspn(name, separators); fewest > 1 && at < end;
         at += strspn(at, separators)) {
        const size_t length = strcspn(at, separators);
        const uint64_t count = map_get(&families->counts, family_key(name, at, length)).number;

        if (count < fewest) {
            fewest = count;
            parting = at;
        }
        at += length;
    }
    return parting;
}

/*
 * A word is worth more the fewer names have it, and a little more if it starts or ends the name,
 * and `parting` more than all the rest. With no `arena` to count in, `uses` is only read.
 */
static struct words weigh_words(const char *name, const char *parting, struct map *uses,
                                struct arena *arena)
{
    const char *serial = serial_of(name);
    const size_t first_length = strcspn(name, separators);
    const uint64_t first_count = map_get(uses, map_hash(name, first_length)).number;
    const bool has_weak_start = weight_of(name, first_length) < 2;
    struct words words = {0};

    for (const char *at = name; *at && words.count < MOST_WORDS; words.count++) {
        const bool is_last = at == serial || words.count + 1 == MOST_WORDS;
        const size_t length = is_last ? strlen(at) : id_around(at, strcspn(at, separators)).end;
        const double ending = at == serial ? 8 : 0.5;
        const uint64_t hash = map_hash(at, length);
        const uint64_t count = map_get(uses, hash).number;
        const double weight = weight_of(at, length);
        const double bonus = at == parting ? PARTING_WORTH : 0;
        const bool is_telling = weight > 1 && at != serial &&
                                (count < first_count || strcspn(at, "0123456789") < length);
        const char *word = at;

        if (arena)
            map_set_number(arena, uses, hash, count + 1);
        at += length + strspn(at + length, separators);
        at = !is_last && at > serial ? serial : at;
        words.bytes[words.count + 1] = (size_t)(at - name);
        words.telling[words.count + 1] =
            words.telling[words.count] + (is_telling || has_weak_start);
        words.trailing[words.count + 1] =
            (size_t)(at - word) > length ? (size_t)(at - word) - length : 0;
        words.columns[words.count + 1] =
            words.columns[words.count] + text_width(word) - text_width(at);
        words.worth[words.count + 1] = words.worth[words.count] + bonus +
                                       weight * sqrt((double)length / (double)(count + 1)) +
                                       (*at ? 0 : ending) + (word == name && weight > 1 ? 1.5 : 0);
    }
    return words;
}

static const char *trimmed(struct arena *arena, const char *text, size_t length)
{
    while (length > 0 && strchr(separators, text[length - 1]))
        length--;
    return arena_copy(arena, text, length);
}

/* Keeps the words before `head`, and those from `from` up to `to`. */
struct choice {
    size_t head;
    size_t from;
    size_t to;
};

/*
 * Makes the choice that is worth most. The first word says what the thing is, so it gives way only
 * to a rarer word, or to a code such as "FB3". `parting` is the word that tells the name from
 * others, or NULL.
 */
static const char *shorten_by_words(struct arena *arena, const char *name, const char *parting,
                                    struct map *uses, size_t width, const char *ellipsis)
{
    const struct words words = weigh_words(name, parting, uses, NULL);
    const size_t gap = text_width(ellipsis);
    struct choice best = {0, 0, 0};
    double most = 0;

    for (size_t head = 0; head < words.count; head++) {
        for (size_t from = head; from < words.count; from++) {
            for (size_t to = from + 1; to <= words.count; to++) {
                const size_t gaps = (size_t)(from > head) + (to < words.count);
                const size_t columns = words.columns[head] + words.columns[to] -
                                       words.columns[from] + gaps * gap - words.trailing[to] -
                                       (from > head ? words.trailing[head] : 0);
                const double worth =
                    words.worth[head] + words.worth[to] - words.worth[from] - 0.2 * (double)gaps;
                const bool tells = head > 0 || from == 0 || words.telling[to] > words.telling[from];

                if (tells && columns <= width && columns + WASTE >= width && worth > most) {
                    most = worth;
                    best = (struct choice){head, from, to};
                }
            }
        }
    }
    /* Where the word that tells is too long, its first letters are better than none. */
    const bool starts_parting =
        parting && most < PARTING_WORTH &&
        text_width(name) - text_width(parting) + SHORTEST_START + gap <= width;
    if ((most == 0 || starts_parting) && !*serial_of(name))
        return shorten_end(arena, name, width, ellipsis);
    if (most == 0)
        return shorten_middle(arena, name, width, ellipsis);
    const size_t *bytes = words.bytes;
    const char *ending = best.to < words.count ? ellipsis : "";
    if (best.from == best.head)
        return arena_format(arena, "%s%s", trimmed(arena, name, bytes[best.to]), ending);
    return arena_format(arena, "%s%s%s%s", trimmed(arena, name, bytes[best.head]), ellipsis,
                        trimmed(arena, name + bytes[best.from], bytes[best.to] - bytes[best.from]),
                        ending);
}

/* Keeps the word that has byte `focus`: with other whole words if it can, and else in part. */
static const char *shorten_at(struct arena *arena, const char *name, size_t focus, struct map *uses,
                              size_t width, const char *ellipsis)
{
    const char *word = name + focus;

    while (word > name && !strchr(separators, word[-1]))
        word--;
    const char *kept = arena_copy(arena, word, strcspn(word, separators));
    const char *shortened = shorten_by_words(arena, name, word, uses, width, ellipsis);
    const bool is_once = *kept && strstr(name, kept) == word && !strstr(word + 1, kept);

    return is_once && strstr(shortened, kept) ? shortened
                                              : shorten_around(arena, name, focus, width, ellipsis);
}

void shorten_distinct(struct arena *arena, string_array *names,
                      const struct shorten_families *families, size_t width, const char *ellipsis)
{
    const char **whole = ARENA_NEW(arena, const char *, names->count);
    const char **plain = ARENA_NEW(arena, const char *, names->count);

    struct map uses = {0};
    struct map seen = {0};
    struct shorten_families own = {0};

    if (!whole || !plain)
        return;
    for (size_t i = 0; !families && i < names->count; i++)
        shorten_note_name(&own, names->items[i], arena);
    families = families ? families : &own;
    /* A name that several rows have counts once, since they cannot be told apart anyway. */
    for (size_t i = 0; i < names->count; i++) {
        if (map_add(arena, &seen, map_hash_text(names->items[i])))
            (void)weigh_words(names->items[i], NULL, &uses, arena);
    }
    for (size_t i = 0; i < names->count; i++) {
        whole[i] = names->items[i];
        plain[i] = text_width(whole[i]) <= width
                       ? whole[i]
                       : shorten_by_words(arena, whole[i], parting_word(families, whole[i]), &uses,
                                          width, ellipsis);
    }
    for (size_t i = 0; i < names->count; i++) {
        size_t focus = 0;

        /* Of the names that it could be mistaken for, the likest shows which part matters. */
        for (size_t j = 0; j < names->count; j++) {
            if (strcmp(plain[i], plain[j]) == 0 && strcmp(whole[i], whole[j]) != 0) {
                const size_t common = common_prefix(whole[i], whole[j]);

                focus = common > focus ? common : focus;
            }
        }
        names->items[i] =
            focus > 0 ? shorten_at(arena, whole[i], focus, &uses, width, ellipsis) : plain[i];
    }
}
