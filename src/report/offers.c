#include "report/offers.h"

#include "base/words.h"
#include "ifc/amount.h"
#include "measure/roles.h"
#include "query/measures.h"

/* Exporters give like terminals like properties, so these few stand for all. */
enum { MOST_SAMPLED = 200, MOST_CANDIDATES = 64, MOST_NAMED = 3 };

struct candidate {
    const char *name;  /* SET.NAME */
    size_t own_length; /* of NAME */
    double example;
    size_t count;
    size_t own_count; /* of those that have it themselves, and not from their type */
};

typedef ARRAY(struct candidate) candidate_array;

static void add_candidates(candidate_array *candidates, const struct net_node *terminal,
                           enum ifc_dimension dimension, struct arena *arena)
{
    struct arena scratch = {0};
    const measure_property_array properties = measure_properties_of(terminal, &scratch);

    for (size_t i = 0; i < properties.count; i++) {
        const struct ifc_property *property = &properties.items[i];
        const struct ifc_value *value = property->values.items;
        size_t place = 0;

        if (property->values.count != 1 || value->dimension != dimension || value->number <= 0)
            continue;
        const char *name = arena_format(&scratch, "%s.%s", property->set, property->name);
        while (place < candidates->count && strcmp(candidates->items[place].name, name) != 0)
            place++;
        if (place == candidates->count && place < MOST_CANDIDATES)
            ARRAY_PUSH(arena, candidates,
                       (struct candidate){arena_string(arena, name), strlen(property->name),
                                          .example = value->number});
        if (place < candidates->count) {
            candidates->items[place].count++;
            candidates->items[place].own_count += !property->is_of_type;
        }
    }
    arena_finish(&scratch, arena);
}

/* A design value is set for each terminal, and has the plainer name: "Flow" before "Max Flow". */
static int compare_candidates(const void *a, const void *b)
{
    const struct candidate *first = a;
    const struct candidate *second = b;

    if (first->own_count != second->own_count)
        return COMPARE(second->own_count, first->own_count);
    if (first->count != second->count)
        return COMPARE(second->count, first->count);
    return first->own_length != second->own_length ? COMPARE(first->own_length, second->own_length)
                                                   : strcmp(first->name, second->name);
}

const char *report_offer_to_read(const net_nodes *elements, enum measure_design_value which,
                                 struct arena *arena)
{
    const enum measure_readable column =
        which == MEASURE_POWER ? MEASURE_READ_POWER : MEASURE_READ_FLOW_RATE;
    net_nodes terminals = {0};
    candidate_array candidates = {0};
    struct buffer others = {.arena = arena};

    for (size_t i = 0; i < elements->count; i++) {
        if (measure_role_of(elements->items[i]) == MEASURE_TERMINAL)
            ARRAY_PUSH(arena, &terminals, elements->items[i]);
    }
    for (size_t i = 0; i < terminals.count; i += terminals.count / MOST_SAMPLED + 1) {
        if (!measure_design_value(terminals.items[i], which, arena, &(double){0}))
            add_candidates(&candidates, terminals.items[i], measure_readable_dimension(column),
                           arena);
    }
    if (candidates.count == 0)
        return NULL;
    ARRAY_SORT(&candidates, compare_candidates);
    for (size_t i = 1; i < candidates.count && i <= MOST_NAMED; i++)
        buffer_add_item(&others, ", ", words_quote(arena, candidates.items[i].name));
    buffer_add_rest(&others, " ", candidates.count - 1, MOST_NAMED);

    /* Many exporters declare the wrong unit, and a value shows that at a glance. */
    return arena_format(arena,
                        "Some terminals have no %s. 'read %s from %s' gives one, such as %s; add "
                        "unit=UNIT if that is in the wrong unit%s%s.",
                        measure_readable_names[column], measure_readable_names[column],
                        words_quote(arena, candidates.items[0].name),
                        ifc_amount_text(net_user_units(terminals.items[0]->net),
                                        candidates.items[0].example,
                                        measure_readable_dimension(column), arena),
                        candidates.count > 1 ? ". There is also " : "", buffer_text(&others));
}

const char *report_offer_for_column(const struct net *net, const struct query_column *column,
                                    const query_rows *rows, struct arena *arena)
{
    const bool is_sum = column->get == query_get_served || column->get == query_get_velocity;
    net_nodes elements = {0};

    if (!is_sum && column->get != query_get_design_value)
        return NULL;
    if (is_sum || !rows)
        elements = net_all(net, NET_ELEMENT, arena);
    for (size_t i = 0; !is_sum && rows && i < rows->count; i++)
        ARRAY_PUSH(arena, &elements, rows->items[i].node);
    return report_offer_to_read(
        &elements, column->dimension == IFC_DIM_POWER ? MEASURE_POWER : MEASURE_FLOW_RATE, arena);
}
