/* On paper no link leads from an issue to its spot, so the plans get the issues' numbers. */
#ifndef IFCPORTS_EXPORT_PAGE_NUMBERS_H
#define IFCPORTS_EXPORT_PAGE_NUMBERS_H

#include "export/plan.h"

struct export_number {
    size_t number;
    struct vector at; /* in the plan's pixels */
};

typedef ARRAY(struct export_number) export_numbers;

/*
 * Appends labels for `numbers`, which rise. Those of one spot share a label, as "3-5, 9". One that
 * would be too long reads "3+", and `key` gets a sentence with the rest.
 */
void export_add_numbers(struct buffer *svg, const struct export_plan *plan,
                        const export_numbers *numbers, struct buffer *key);

#endif
