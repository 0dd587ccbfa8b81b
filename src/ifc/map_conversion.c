#include "ifc/map_conversion.h"

#include "ifc/units.h"

/* A projection stretches lengths by less than this. A Scale further from 1 converts units. */
static const double most_stretch = 0.01;

static double number_or(const struct ifc_model *model, const struct step_record *record,
                        enum ifc_attribute_name name, double otherwise)
{
    double number = 0;

    return step_number(ifc_get(model, record, name), &number) ? number : otherwise;
}

/*
 * The unit of Eastings and Northings in metres: the MapUnit, else the one that Scale converts to.
 */
static double map_unit(const struct ifc_model *model, const struct step_record *conversion,
                       double unit, double scale, struct arena *arena)
{
    const step_id declared = step_reference(ifc_value_of(
        model, ifc_get_reference(model, conversion, ATTR_TargetCRS), ATTR_MapUnit, arena));
    enum ifc_dimension length = IFC_DIM_LENGTH;

    if (declared)
        return ifc_unit_read(model, declared, &length, arena).factor;
    return fabs(scale / unit - 1) < most_stretch ? 1 : unit;
}

bool ifc_read_map_conversion(const struct ifc_model *model, double unit, struct arena *arena,
                             struct ifc_map_conversion *conversion)
{
    const step_id_array ids = ifc_all(model, IFC_MapConversion, arena);
    struct step_record record;

    if (ids.count == 0 || !step_read(model->file, ids.items[0], arena, &record))
        return false;
    const double scale = number_or(model, &record, ATTR_Scale, 1);
    const double metres = map_unit(model, &record, unit, scale, arena);
    const struct vector origin =
        vector_scale((struct vector){number_or(model, &record, ATTR_Eastings, 0),
                                     number_or(model, &record, ATTR_Northings, 0),
                                     number_or(model, &record, ATTR_OrthogonalHeight, 0)},
                     metres);
    struct vector x = {number_or(model, &record, ATTR_XAxisAbscissa, 1),
                       number_or(model, &record, ATTR_XAxisOrdinate, 0), 0};

    /* Exporters disagree on whether Scale includes the change of unit; only the rest is wanted. */
    double stretch = scale * metres / unit;
    if (!(fabs(stretch - 1) < most_stretch))
        stretch = fabs(scale - 1) < most_stretch ? scale : 1;
    if (!vector_normalize(&x))
        x = FRAME_WORLD.x;

    conversion->to_map = (struct frame){
        origin, vector_scale(x, stretch), {-x.y * stretch, x.x * stretch, 0}, FRAME_WORLD.z};
    conversion->from_map = (struct frame){{0, 0, 0},
                                          {x.x / stretch, -x.y / stretch, 0},
                                          {x.y / stretch, x.x / stretch, 0},
                                          FRAME_WORLD.z};
    conversion->from_map.origin = vector_scale(frame_turn(&conversion->from_map, origin), -1);
    return true;
}
