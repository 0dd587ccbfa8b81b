#include "ifc/map_conversion.h"

#include "base/ascii.h"
#include "base/text.h"
#include "ifc/placement.h"
#include "ifc/properties.h"
#include "ifc/units.h"

/* A projection stretches lengths by less than this. A Scale further from 1 converts units. */
static const double most_stretch = 0.01;

/* The numbers of a conversion, as the file gives them. */
struct conversion {
    struct vector origin;
    struct vector x;
    double scale;
    struct vector factors;
    double map_unit; /* of `origin`, in metres; 0 where it is not declared */
};

/* A record, or a property set that stands in for one, with a property for each attribute. */
struct source {
    const struct ifc_model *model;
    struct arena *arena;
    struct step_record record;
};

static bool is_named(const struct source *source, const struct step_record *record,
                     const char *name)
{
    return ascii_equal(text_or(ifc_get_text(source->model, record, ATTR_Name, source->arena), ""),
                       name);
}

static bool find_property(const struct source *set, enum ifc_attribute_name name,
                          struct step_record *property)
{
    const step_id_array ids = ifc_properties_in(set->model, set->record.id, set->arena);

    for (size_t i = 0; i < ids.count; i++) {
        if (step_read(set->model->file, ids.items[i], set->arena, property) &&
            is_named(set, property, ifc_attribute_names[name]))
            return true;
    }
    return false;
}

static struct step_value value_of(const struct source *source, enum ifc_attribute_name name)
{
    struct step_record property;

    if (source->record.keyword == IFC_PropertySet && find_property(source, name, &property))
        return ifc_property_value(source->model, &property);
    return ifc_get(source->model, &source->record, name);
}

static double number_or(const struct source *source, enum ifc_attribute_name name, double otherwise)
{
    double number = 0;

    return step_number(value_of(source, name), &number) ? number : otherwise;
}

static struct conversion read_numbers(const struct source *source)
{
    const bool is_rigid = source->record.keyword == IFC_RigidOperation;

    return (struct conversion){
        .origin = {number_or(source, is_rigid ? ATTR_FirstCoordinate : ATTR_Eastings, 0),
                   number_or(source, is_rigid ? ATTR_SecondCoordinate : ATTR_Northings, 0),
                   number_or(source, is_rigid ? ATTR_Height : ATTR_OrthogonalHeight, 0)},
        .x = {number_or(source, ATTR_XAxisAbscissa, 1), number_or(source, ATTR_XAxisOrdinate, 0),
              0},
        .scale = number_or(source, ATTR_Scale, 1),
        .factors = {number_or(source, ATTR_FactorX, 1), number_or(source, ATTR_FactorY, 1),
                    number_or(source, ATTR_FactorZ, 1)}};
}

/* 0 for what is no unit of length. */
static double metres_in(const struct source *source, step_id unit)
{
    enum ifc_dimension length = IFC_DIM_LENGTH;
    const struct ifc_unit read = ifc_unit_read(source->model, unit, &length, source->arena);

    return read.doubt ? 0 : read.factor;
}

/* A property set gives its MapUnit as a word, in any spelling. 0 for one that is not known. */
static double metres_named(const char *name)
{
    static const struct {
        const char *word;
        double metres;
    } units[] = {{"milli", 0.001}, {"centi", 0.01},  {"kilo", 1000},   {"survey", 1200.0 / 3937},
                 {"foot", 0.3048}, {"feet", 0.3048}, {"inch", 0.0254}, {"met", 1}};

    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (strstr(name, units[i].word))
            return units[i].metres;
    }
    return strcmp(name, "m") == 0 ? 1 : 0;
}

static bool find_set(struct source *source, const step_id_array *sets, const char *name)
{
    for (size_t i = 0; i < sets->count; i++) {
        if (ifc_read(source->model, sets->items[i], IFC_PropertySet, source->arena,
                     &source->record) &&
            is_named(source, &source->record, name))
            return true;
    }
    return false;
}

static bool read_set(struct source source, const step_id_array *sets, struct conversion *conversion)
{
    struct step_record eastings;

    if (!find_set(&source, sets, "ePSet_MapConversion") ||
        !find_property(&source, ATTR_Eastings, &eastings))
        return false;
    *conversion = read_numbers(&source);
    conversion->map_unit =
        metres_in(&source, ifc_get_reference(source.model, &eastings, ATTR_Unit));
    if (conversion->map_unit == 0 && find_set(&source, sets, "ePSet_ProjectedCRS")) {
        const char *name =
            step_text(source.model->file, value_of(&source, ATTR_MapUnit), source.arena);

        conversion->map_unit = metres_named(ascii_lowered(source.arena, text_or(name, "")));
    }
    return true;
}

/* A rigid operation may give a latitude and a longitude, which are no place on a map. */
static bool gives_angles(const struct source *source)
{
    const struct step_value first = value_of(source, ATTR_FirstCoordinate);
    const size_t prefix = strlen("IFCPLANE");

    return first.length > prefix && ascii_span_is(first.text, prefix, "IFCPLANE");
}

/* That of the model's context, else the first. */
static bool read_operation(struct source source, step_id context, struct conversion *conversion)
{
    const struct ifc_model *model = source.model;
    const step_id_array ids = ifc_all(model, IFC_CoordinateOperation, source.arena);
    bool is_found = false;

    for (size_t i = 0; i < ids.count; i++) {
        if (!step_read(model->file, ids.items[i], source.arena, &source.record) ||
            gives_angles(&source) ||
            (is_found && step_reference(value_of(&source, ATTR_SourceCRS)) != context))
            continue;
        const step_id map = step_reference(value_of(&source, ATTR_TargetCRS));
        *conversion = read_numbers(&source);
        conversion->map_unit = metres_in(
            &source, step_reference(ifc_value_of(model, map, ATTR_MapUnit, source.arena)));
        is_found = true;
    }
    return is_found;
}

/* Exporters disagree on whether a scale includes the change of unit; only the rest is wanted. */
static double stretch_of(double scale, double factor, double change_of_unit)
{
    const double whole = scale * factor / change_of_unit;

    if (fabs(whole - 1) < most_stretch)
        return whole;
    if (fabs(scale / change_of_unit - 1) < most_stretch)
        scale /= change_of_unit;
    return (fabs(scale - 1) < most_stretch ? scale : 1) * (isnormal(factor) ? factor : 1);
}

static struct frame frame_of(const struct conversion *conversion, double unit)
{
    const double scale = conversion->scale;
    const struct vector factors = conversion->factors;
    double metres = conversion->map_unit;

    /* With no MapUnit, the map's unit is the one that Scale converts to. */
    if (metres == 0)
        metres = fabs(scale / unit - 1) < most_stretch ? 1 : unit;
    struct frame frame =
        ifc_frame_along(vector_scale(conversion->origin, metres), FRAME_WORLD.z, conversion->x);
    frame.x = vector_scale(frame.x, stretch_of(scale, factors.x, unit / metres));
    frame.y = vector_scale(frame.y, stretch_of(scale, factors.y, unit / metres));

    /* A projection does not stretch heights. */
    frame.z = vector_scale(frame.z, stretch_of(1, factors.z, unit / metres));
    return frame;
}

struct ifc_georeference ifc_read_georeference(const struct ifc_model *model, step_id project,
                                              const step_id_array *sets, double unit,
                                              struct arena *arena)
{
    const struct source source = {.model = model, .arena = arena};
    const step_id context = ifc_model_context(model, project, arena);
    struct frame world = ifc_frame_of_axes(
        model, step_reference(ifc_value_of(model, context, ATTR_WorldCoordinateSystem, arena)),
        arena);
    struct conversion conversion = {0};

    world.origin = vector_scale(world.origin, unit);
    const struct frame to_origin = ifc_frame_inverse(&world);
    if (!read_operation(source, context, &conversion) && !read_set(source, sets, &conversion))
        return (struct ifc_georeference){to_origin, to_origin, false};
    const struct frame on_map = frame_of(&conversion, unit);
    return (struct ifc_georeference){to_origin, frame_compose(&on_map, &to_origin), true};
}
