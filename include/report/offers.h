/* The `read` lines that would fill a gap in an answer, ready to be typed. */
#ifndef IFCPORTS_REPORT_OFFERS_H
#define IFCPORTS_REPORT_OFFERS_H

#include "measure/design.h"
#include "query/column.h"

/*
 * Where some terminals among `elements` have no flow rate, or no power, but a property of that
 * dimension: a sentence that offers the `read` line. Else NULL. It looks at a sample only.
 */
const char *report_offer_to_read(const net_nodes *elements, enum measure_design_value which,
                                 struct arena *arena);

/*
 * The same for a column of a table: a design value of its rows, or a sum over the network.
 * `rows` is NULL where all elements count.
 */
const char *report_offer_for_column(const struct net *net, const struct query_column *column,
                                    const query_rows *rows, struct arena *arena);

#endif
