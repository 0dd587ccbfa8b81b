#include "draw/systems.h"

#include "base/text.h"
#include "flow/questions.h"
#include "net/label.h"
#include "net/systems.h"

static uint64_t key_of(const struct net_node *system, bool is_return)
{
    return 2 * (uint64_t)system->index + is_return + 1;
}

static enum measure_side side_in_circuit(const struct net_node *element, struct arena *arena)
{
    const struct flow_dependence *dependence = flow_dependence_of(element->net, arena);

    if (!dependence || !dependence->facts[flow_vertex_at(dependence->circuits, element)].is_closed)
        return MEASURE_NO_SIDE;
    return flow_is_on_return(dependence, element) ? MEASURE_RETURN : MEASURE_SUPPLY;
}

static enum measure_side side_of(struct draw_system_index *index, const struct net_node *system,
                                 const struct net_node *element, struct arena *scratch)
{
    union map_value *known = map_slot(index->arena, &index->sides, system->record.id);

    if (known && known->number == 0)
        known->number = 1U + measure_side_of_system(system, scratch);
    const enum measure_side side = known ? (enum measure_side)(known->number - 1) : MEASURE_NO_SIDE;
    return side != MEASURE_NO_SIDE ? side : side_in_circuit(element, index->arena);
}

uint32_t draw_system_of(struct draw_system_index *index, const struct net_node *element,
                        struct arena *scratch)
{
    draw_systems *known = &index->systems;
    net_nodes systems = {0};

    net_add_assigned_systems(element, scratch, &systems);
    for (size_t i = 0; systems.count == 0 && i < element->ports.count; i++)
        net_add_assigned_systems(element->ports.items[i], scratch, &systems);
    if (systems.count == 0 || !ARRAY_RESERVE(index->arena, known, known->count + 1))
        return 0;
    const enum measure_side side = side_of(index, systems.items[0], element, scratch);
    union map_value *place =
        map_slot(index->arena, &index->places, key_of(systems.items[0], side == MEASURE_RETURN));
    if (!place)
        return 0;
    if (place->number == 0) {
        known->items[known->count++] = (struct draw_system){.node = systems.items[0]};
        place->number = known->count;
    }
    struct draw_system *system = &known->items[place->number - 1];
    system->size++;
    if (side != MEASURE_NO_SIDE)
        system->side = side;
    if (element->is_run && system->kind == IFC_KIND_UNKNOWN)
        system->kind = (enum ifc_port_kind)element->kind;
    return (uint32_t)place->number;
}

draw_systems draw_finish_systems(struct draw_system_index *index)
{
    struct arena *arena = index->arena;

    for (size_t i = 0; i < index->systems.count; i++) {
        struct draw_system *system = &index->systems.items[i];

        system->name = text_printable(arena, net_label(system->node, arena));
        if (system->side == MEASURE_RETURN &&
            map_get(&index->places, key_of(system->node, false)).number)
            system->name = arena_format(arena, "%s (return)", system->name);
    }
    draw_choose_colours(&index->systems, arena);
    return index->systems;
}
