/*
 * The keys of a filter that ask more than what one cell says: class= knows subtypes, system= knows
 * parent systems, code= asks the issues, and downstream= walks the network.
 */
#ifndef IFCPORTS_QUERY_CRITERIA_H
#define IFCPORTS_QUERY_CRITERIA_H

#include "query/filter.h"
#include "query/match.h"

struct query_search;

struct query_criterion {
    const char *name;

    /* Marks the nodes that have one value. */
    bool (*mark)(struct query_search *search, const char *value);
    bool has_free_values; /* they are the model's names, which may hold commas */
    bool covers_ports;    /* a port has it where its element has */
    bool covers_systems;  /* a system can have it itself, and not only through its members */
    bool takes_reference;
};

extern const struct query_criterion query_criteria[];
extern const size_t query_criterion_count;

/* In any letter case; or NULL. */
const struct query_criterion *query_criterion_named(const char *name);

/* As query_match_cells, for all nodes by their index. `marks` must be zeroed. */
bool query_match_criterion(const struct query_test *test, const struct query_view *view,
                           const struct query_criterion *criterion, bool *marks);

/* The storeys that storey=`value` means, whether or not they hold anything. */
bool query_find_storeys(const struct query_test *test, const char *value, net_nodes *storeys);

#endif
