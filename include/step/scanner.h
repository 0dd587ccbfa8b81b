/* Where a scan stands, and the records that it has found, kept in the order of their numbers. */
#ifndef IFCPORTS_STEP_SCANNER_H
#define IFCPORTS_STEP_SCANNER_H

#include "base/pairs.h"
#include "step/lexer.h"

/* In the index a record is a pair. The key is its instance number, and the value is this. */
static inline uint64_t step_pack(size_t offset, step_keyword keyword)
{
    return (uint64_t)offset << 16 | keyword;
}

static inline size_t step_offset_of(const struct pair *record)
{
    return (size_t)(record->value >> 16);
}

static inline step_keyword step_keyword_of(const struct pair *record)
{
    return (step_keyword)record->value;
}

struct step_scanner {
    const char *bytes;
    const struct step_keywords *keywords;
    bool use_vectors;
    size_t at; /* the next statement starts here, or after some blank */
    struct arena arena;
    pair_array in_order; /* by rising instance number */
    pair_array strays;   /* the few that an exporter wrote out of order */
    pair_array put_off;  /* strays too far back to insert now, kept for step_scan_settle */
};

/* Adds records whose place in the order step_scan_settle will find. */
void step_scan_put_off(struct step_scanner *scanner, const struct pair *records, size_t count);

/*
 * Adds the records of `next`, which must be settled and have started where `scanner` now stands.
 * `scanner` then goes on from where `next` stopped.
 */
void step_scan_take_over(struct step_scanner *scanner, const struct step_scanner *next);

/* Merges `strays` and `put_off` into `in_order`, which then holds every record. */
void step_scan_settle(struct step_scanner *scanner);

/* What step_scan_add does when the record is out of order, or the array is full. */
void step_scan_add_unusual(struct step_scanner *scanner, struct pair record);

static inline void step_scan_add(struct step_scanner *scanner, struct pair record)
{
    pair_array *records = &scanner->in_order;

    if (records->count > 0 && records->count < records->capacity &&
        records->items[records->count - 1].key < record.key)
        records->items[records->count++] = record;
    else
        step_scan_add_unusual(scanner, record);
}

#endif
