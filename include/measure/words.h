/*
 * What an element says that it is: its PredefinedType, and what the words of its names mean, in any
 * of the languages of data/words.txt.
 */
#ifndef IFCPORTS_MEASURE_WORDS_H
#define IFCPORTS_MEASURE_WORDS_H

#include "net/graph.h"

/* One for each section of the table. */
enum measure_meaning {
    MEASURE_SAYS_SUPPLY,
    MEASURE_SAYS_RETURN,

    /* These all name a control. */
    MEASURE_SAYS_CONTROL,
    MEASURE_SAYS_SHUT_OFF,
    MEASURE_SAYS_REGULATING,
    MEASURE_SAYS_CHECK,
    MEASURE_SAYS_RELIEF,
    MEASURE_SAYS_REDUCING,
    MEASURE_SAYS_VENT,
    MEASURE_SAYS_AUTOMATIC,
    MEASURE_SAYS_TRAP,

    /* What a system carries. */
    MEASURE_SAYS_COLD_WATER,
    MEASURE_SAYS_HOT_WATER,
    MEASURE_SAYS_HEATING,
    MEASURE_SAYS_COOLING,
    MEASURE_SAYS_DRAIN,
    MEASURE_SAYS_FUEL,
    MEASURE_SAYS_OPEN_AIR,

    MEASURE_SAYS_CAP,
    MEASURE_SAYS_WATER_HEATER,
    MEASURE_SAYS_HEAT_PUMP,
    MEASURE_SAYS_FAN_COIL,
    MEASURE_SAYS_VESSEL,
    MEASURE_SAYS_BOARD,
    MEASURE_SAYS_EQUIPMENT,
    MEASURE_SAYS_NOTHING,
    MEASURE_MEANING_COUNT,
};

struct measure_meanings {
    bool has[MEASURE_MEANING_COUNT];
};

/* All that the words of `text` mean. It may be NULL. `net` only keeps the table once it is read. */
struct measure_meanings measure_meanings_of(const struct net *net, const char *text,
                                            struct arena *arena);

/* What may say what an element is, the most telling first: its type's name, its own, and so on. */
string_array measure_texts_of(const struct net_node *element, struct arena *arena);

/* All that the words of those texts mean. */
struct measure_meanings measure_meanings_of_element(const struct net_node *element,
                                                    struct arena *arena);

/* Whether they mean this. For a single question, where the caller has no arena. */
bool measure_is_called(const struct net_node *element, enum measure_meaning meaning);

/* Its own, unless that is unset or NOTDEFINED and its type has one. NULL where neither has. */
const char *measure_predefined_type(const struct net_node *element, struct arena *arena);

bool measure_is_typed(const struct net_node *element, const char *predefined_type);

#endif
