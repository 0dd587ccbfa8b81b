#include "flow/spans.h"

#include <stdlib.h>
#include <string.h>

static void append(struct flow_union *sets, struct flow_spans set, struct arena *scratch)
{
    for (uint32_t i = 0; i < set.count; i++)
        ARRAY_PUSH(scratch, &sets->all, set.items[i]);
}

void flow_union_add(struct flow_union *sets, struct flow_spans set, struct arena *scratch)
{
    if (sets->only.count == 0 && sets->all.count == 0)
        sets->only = set;
    else if (set.items != sets->only.items)
        append(sets, set, scratch);
}

void flow_union_add_one(struct flow_union *sets, uint32_t number, struct arena *scratch)
{
    ARRAY_PUSH(scratch, &sets->all, (struct flow_span){number, number + 1});
}

static int compare_spans(const void *a, const void *b)
{
    return COMPARE(((const struct flow_span *)a)->first, ((const struct flow_span *)b)->first);
}

struct flow_spans flow_union_take(struct flow_union *sets, struct arena *arena)
{
    const struct flow_spans only = sets->only;
    const size_t added = sets->all.count;
    uint32_t kept = 0;

    sets->only = (struct flow_spans){0};
    sets->all.count = 0;
    if (added == 0)
        return only;
    struct flow_span *spans = ARENA_NEW(arena, struct flow_span, added + only.count);
    if (!spans)
        return (struct flow_spans){0};
    memcpy(spans, sets->all.items, added * sizeof *spans);
    for (uint32_t i = 0; i < only.count; i++)
        spans[added + i] = only.items[i];
    array_sort(spans, added + only.count, sizeof *spans, compare_spans);
    for (size_t i = 0; i < added + only.count; i++) {
        if (kept == 0 || spans[i].first > spans[kept - 1].end)
            spans[kept++] = spans[i];
        else if (spans[i].end > spans[kept - 1].end)
            spans[kept - 1].end = spans[i].end;
    }
    return (struct flow_spans){spans, kept};
}

size_t flow_spans_size(struct flow_spans set)
{
    size_t size = 0;

    for (uint32_t i = 0; i < set.count; i++)
        size += set.items[i].end - set.items[i].first;
    return size;
}

static int compare_with_span(const void *key, const void *item)
{
    const uint32_t number = *(const uint32_t *)key;
    const struct flow_span *span = item;

    return number < span->first ? -1 : number >= span->end;
}

bool flow_spans_hold(struct flow_spans set, uint32_t number)
{
    return set.count > 0 &&
           bsearch(&number, set.items, set.count, sizeof *set.items, compare_with_span);
}
