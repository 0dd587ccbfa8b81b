#include "net/project.h"

static bool is_same_length(const struct ifc_unit *a, const struct ifc_unit *b)
{
    return fabs(a->metres - b->metres) <= 1e-9 * a->metres;
}

/* A product does not say which project it belongs to, so one unit must hold for the whole file. */
void net_read_unit(struct net *net)
{
    const struct ifc_model *model = net->model;
    struct arena *arena = &net->arena;
    /* A library has no IfcProject, and a damaged model may have lost it. The units still count. */
    const step_id_array sources =
        net->projects.count > 0 ? net->projects : ifc_all(model, IFC_UnitAssignment, arena);
    const step_id first = sources.count > 0 ? sources.items[0] : 0;

    net->project = net->projects.count > 0 ? first : 0;
    net->unit = ifc_project_unit(model, first, &net->unit_faults, arena);
    for (size_t i = 1; i < sources.count; i++) {
        struct ifc_unit other = ifc_project_unit(model, sources.items[i], &net->unit_faults, arena);

        if (!other.doubt && !is_same_length(&net->unit, &other))
            other.doubt = arena_format(arena, "%s " STEP_ID " counts in %s, and " STEP_ID " in %s",
                                       ifc_class_of(model, first, arena), first, net->unit.name,
                                       sources.items[i], other.name);
        if (other.doubt && !net->unit.doubt)
            net->unit = (struct ifc_unit){1, "unknown", other.doubt};
    }
}

bool net_need_unit(const struct net *net, struct error *error)
{
    return !net->unit.doubt ||
           FAIL(error, "this needs lengths, and the model's length unit is unknown: %s",
                net->unit.doubt);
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

bool net_is_support(const struct net *net, const struct net_node *node)
{
    const struct ifc_schema *schema = net->model->schema;

    if (!node || node->record.is_gone)
        return false;
    if (ifc_is_a(schema, node->record.class, IFC_TypeObject))
        return ifc_is_a(schema, node->record.class, IFC_DistributionElementType) ||
               types_an_element(node);
    return ifc_is_a(schema, node->record.class, IFC_SpatialStructureElement);
}
