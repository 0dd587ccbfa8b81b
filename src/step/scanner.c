#include "step/scanner.h"

/* Up to this many records with high numbers are taken to be early, and not the rest to be late. */
enum { MOST_EARLY = 64 };

void step_scan_add_unusual(struct step_scanner *scanner, struct pair record)
{
    pair_array *records = &scanner->in_order;

    if (records->count > MOST_EARLY &&
        records->items[records->count - MOST_EARLY].key >= record.key) {
        ARRAY_PUSH(&scanner->arena, &scanner->strays, record);
        return;
    }
    while (records->count > 0 && records->items[records->count - 1].key >= record.key) {
        records->count--;
        ARRAY_PUSH(&scanner->arena, &scanner->strays, records->items[records->count]);
    }
    ARRAY_PUSH(&scanner->arena, records, record);
}

void step_scan_put_off(struct step_scanner *scanner, const struct pair *records, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(&scanner->arena, &scanner->put_off, records[i]);
}

/* A merge moves all that it passes, so what belongs over `reach` records back is put off. */
static void merge_within(struct step_scanner *scanner, const pair_array *more, size_t reach)
{
    const pair_array *records = &scanner->in_order;
    const step_id far_back =
        records->count > reach ? records->items[records->count - reach - 1].key : 0;
    size_t late = 0;

    while (late < more->count && more->items[late].key < far_back)
        late++;
    step_scan_put_off(scanner, more->items, late);
    if (late < more->count)
        pairs_merge(&scanner->arena, &scanner->in_order,
                    &(pair_array){more->items + late, more->count - late, 0});
}

static void sort_in(struct step_scanner *scanner, pair_array *unsorted, size_t reach)
{
    pairs_sort(&scanner->arena, unsorted);
    merge_within(scanner, unsorted, reach);
    unsorted->count = 0;
}

void step_scan_take_over(struct step_scanner *scanner, const struct step_scanner *next)
{
    const size_t reach = 2 * next->in_order.count;

    /* Strays are cheap to merge while their place is near the end. Later they would move it all. */
    sort_in(scanner, &scanner->strays, reach);
    merge_within(scanner, &next->in_order, reach);
    scanner->arena.failed |= next->arena.failed;
    scanner->at = next->at;
}

void step_scan_settle(struct step_scanner *scanner)
{
    sort_in(scanner, &scanner->strays, SIZE_MAX);
    sort_in(scanner, &scanner->put_off, SIZE_MAX);
}
