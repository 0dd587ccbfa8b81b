#include "flow/totals.h"

struct flow_totals flow_add_up(const struct flow_service *service, bool is_drawn_from,
                               struct arena *arena)
{
    struct flow_totals totals = {0};
    long double sums[FLOW_QUANTITY_COUNT][FLOW_LOT_COUNT] = {{0}};
    size_t valued[FLOW_QUANTITY_COUNT][FLOW_LOT_COUNT] = {{0}};

    for (size_t i = 0; i < service->terminals.count; i++) {
        const struct flow_demand *demand = &service->terminals.items[i].demand;

        if (service->terminals.items[i].is_drawn_from != is_drawn_from ||
            service->terminals.items[i].is_idle)
            continue;
        ARRAY_PUSH(arena, &totals.terminals, service->terminals.items[i].element);
        for (size_t j = 0; j < FLOW_QUANTITY_COUNT; j++) {
            sums[j][demand->lot] += demand->is_in_whole[j] ? 0 : demand->values[j];
            valued[j][demand->lot] += demand->is_in_whole[j] || demand->values[j] != 0;
        }
    }
    for (size_t j = 0; j < FLOW_QUANTITY_COUNT; j++) {
        for (size_t lot = 0; lot < FLOW_LOT_COUNT && totals.values[j] == 0 && !service->mixes_sides;
             lot++) {
            totals.values[j] = (double)sums[j][lot];
            totals.lacking[j] = totals.terminals.count - valued[j][lot];
        }
    }
    return totals;
}
