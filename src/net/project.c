#include "net/project.h"

#include "ifc/amount.h"

/* A product does not say which project it belongs to, so one unit must hold for the whole file. */
void net_read_units(struct net_file *file, struct arena *arena)
{
    const struct ifc_model *model = file->model;
    /* A library has no IfcProject, and a damaged model may have lost it. The units still count. */
    const step_id_array sources =
        file->projects.count > 0 ? file->projects : ifc_all(model, IFC_UnitAssignment, arena);
    const step_id first = sources.count > 0 ? sources.items[0] : 0;

    file->project = file->projects.count > 0 ? first : 0;
    ifc_units_read(&file->units, model, first, arena);
    for (size_t i = 1; i < sources.count; i++) {
        struct ifc_units other;

        ifc_units_read(&other, model, sources.items[i], arena);
        for (size_t j = 0; j < other.faults.count; j++)
            ARRAY_PUSH(arena, &file->units.faults, other.faults.items[j]);
        const char *doubt = other.of[IFC_DIM_LENGTH].doubt;
        if (!doubt &&
            !ifc_amounts_equal(net_metres_per_unit(file), other.of[IFC_DIM_LENGTH].factor))
            doubt = arena_format(arena, "%s " STEP_ID " counts in %s, and " STEP_ID " in %s",
                                 ifc_class_of(model, first, arena), step_number_of(first),
                                 file->units.length_name, step_number_of(sources.items[i]),
                                 other.length_name);
        if (doubt && !file->units.of[IFC_DIM_LENGTH].doubt)
            ifc_units_doubt_length(&file->units, doubt);
    }
}

bool net_need_unit(const struct net *net, struct error *error)
{
    return !net_unit_doubt(net) ||
           FAIL(error, "this needs lengths, and the model's length unit is unknown: %s",
                net_unit_doubt(net));
}

const struct net_node *net_drawn_in_no_unit(const struct net *net, const struct net_file *file)
{
    for (size_t i = 0; file->units.length_caveat && i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (!node->record.is_gone && net_file_of(node) == file &&
            (node->has_shape || node->has_placement))
            return node;
    }
    return NULL;
}

static bool types_an_element(const struct net_node *type)
{
    const struct net_span span = net_bonds(type, NET_TYPES);

    for (size_t i = 0; i < span.count; i++) {
        for (uint32_t j = 0; j < span.items[i]->member_count; j++) {
            if (span.items[i]->members[j]->category == NET_ELEMENT)
                return true;
        }
    }
    return false;
}

bool net_is_support(const struct net_node *node)
{
    if (!node || node->record.is_gone)
        return false;
    if (net_is_a(node, IFC_TypeObject))
        return net_is_a(node, IFC_DistributionElementType) || types_an_element(node);
    return net_is_a(node, IFC_SpatialStructureElement);
}
