#include "query/measures.h"

#include "base/text.h"
#include "flow/loads.h"
#include "ifc/amount.h"
#include "measure/design.h"
#include "measure/function.h"
#include "measure/length.h"
#include "measure/medium.h"
#include "measure/properties.h"
#include "measure/roles.h"
#include "measure/rooms.h"
#include "measure/segment.h"
#include "measure/size.h"
#include "measure/slope.h"
#include "measure/stated_size.h"
#include "measure/words.h"

static struct query_value amount(const struct query_reader *reader, bool is_known, double number)
{
    return (struct query_value){.type = is_known ? QUERY_NUMBER : QUERY_NONE,
                                .dimension = reader->column->dimension,
                                .number = number};
}

bool query_needs_lengths(const struct query_column *column)
{
    return column->dimension == IFC_DIM_LENGTH || column->get == query_get_size ||
           column->get == query_get_velocity || column->get == query_get_slope;
}

/* `room=` takes either name of a room. */
struct query_value query_get_room(struct query_reader *reader)
{
    const struct measure_room room = measure_room_of(reader->row.node, reader->arena);
    const char *long_name = text_or(room.long_name, NULL);
    struct query_value value =
        query_text(reader->column->argument ? long_name : text_or(room.name, long_name));

    if (long_name)
        value.alias = text_fold(reader->arena, long_name);
    return value;
}

struct query_value query_get_section(struct query_reader *reader)
{
    const struct measure_size size = measure_size_of(reader->row.node, reader->arena);
    const double metres =
        (double[]){size.diameter, size.width, size.height}[reader->column->argument];
    struct query_value value = amount(reader, metres > 0, metres);

    if (metres > 0)
        value.text = ifc_size_text(net_user_units(reader->net), metres, reader->arena);
    return value;
}

/* A filter also takes it as it is typed: DN20, D200 or 400x200. */
struct query_value query_get_size(struct query_reader *reader)
{
    struct query_value value =
        query_text(reader->column->argument ? measure_size_in_full(reader->row.node, reader->arena)
                                            : measure_size_text(reader->row.node, reader->arena));

    if (value.text) {
        value.alias = text_fold(reader->arena, query_ascii_word(value.text, reader->arena));
        value.doubt = net_user_units(reader->net)->length_caveat;
    }
    return value;
}

struct query_value query_get_length(struct query_reader *reader)
{
    const struct measure_length length = measure_segment_length(reader->row.node, reader->arena);

    return amount(reader, length.source != MEASURE_FROM_NOWHERE, length.metres);
}

struct query_value query_get_stated_length(struct query_reader *reader)
{
    const struct net_node *node = reader->row.node;
    const double metres =
        measure_is_segment(node) ? measure_stated_length(node, reader->arena).metres : 0;

    return amount(reader, metres > 0, metres);
}

struct query_value query_get_slope(struct query_reader *reader)
{
    double slope = 0;

    if (!measure_slope(reader->row.node, reader->arena, &slope))
        return (struct query_value){0};

    /* A pipe that is drawn at 1:100 must not fail `slope<1%` by the rounding of its ends. */
    struct query_value value = amount(reader, true, round(slope * 1e5) / 1e5 + 0.0);
    value.text = ifc_percent_text(slope, reader->arena);
    return value;
}

struct query_value query_get_role(struct query_reader *reader)
{
    return query_text(measure_role_names[measure_role_of(reader->row.node)]);
}

struct query_value query_get_function(struct query_reader *reader)
{
    return query_text(
        measure_function_names[measure_function_of(reader->row.node, reader->arena).function]);
}

/* Where its systems tell nothing, its ports do, if they agree. */
struct query_value query_get_carries(struct query_reader *reader)
{
    static const char *const names[MEASURE_MEDIUM_COUNT] = {[MEASURE_COLD_WATER] = "cold-water",
                                                            [MEASURE_HOT_WATER] = "hot-water",
                                                            [MEASURE_CIRCUIT_WATER] =
                                                                "circuit-water",
                                                            [MEASURE_WASTE_WATER] = "waste-water",
                                                            [MEASURE_FUEL] = "fuel",
                                                            [MEASURE_OUTDOOR_AIR] = "outdoor-air"};
    const struct net_node *element = reader->row.node;
    const enum measure_medium own = measure_carried_by(element).medium;
    enum measure_medium medium = own;

    for (size_t i = 0; !own && i < element->ports.count; i++) {
        const enum measure_medium other = measure_carried_by(element->ports.items[i]).medium;

        if (other && medium && other != medium)
            return query_text(NULL);
        medium = other ? other : medium;
    }
    return query_text(names[medium]);
}

struct query_value query_get_predefined_type(struct query_reader *reader)
{
    return query_text(measure_predefined_type(reader->row.node, reader->arena));
}

struct query_value query_get_design_value(struct query_reader *reader)
{
    const enum measure_design_value which = (enum measure_design_value)reader->column->argument;
    double value = 0;
    const bool is_known = measure_design_value(reader->row.node, which, reader->arena, &value);

    return amount(reader, is_known, value);
}

const void *query_prepare_loads(const struct net *net, struct arena *arena)
{
    return flow_loads(net, arena);
}

static struct flow_served_load load_of(const struct query_reader *reader)
{
    const struct flow_served_load *loads = reader->column->prepared;

    return loads ? loads[reader->row.node->index]
                 : (struct flow_served_load){.flow_rate = NAN, .power = NAN};
}

/* A sum over terminals, or what follows from one. It says so if some of them have no value. */
static struct query_value summed(const struct query_reader *reader,
                                 const struct flow_served_load *load, double number)
{
    const bool is_partial =
        reader->column->dimension == IFC_DIM_POWER ? load->lacks_power : load->lacks_flow_rate;
    struct query_value value = amount(reader, !isnan(number), number);

    if (is_partial && !isnan(number))
        value.doubt = "some terminals have no design value, so the sums that include them, and the "
                      "velocities, are too low; 'serves' lists them";
    return value;
}

struct query_value query_get_served(struct query_reader *reader)
{
    const struct flow_served_load load = load_of(reader);
    const double served = reader->column->dimension == IFC_DIM_POWER ? load.power : load.flow_rate;

    return summed(reader, &load, served);
}

struct query_value query_get_velocity(struct query_reader *reader)
{
    const struct net_node *element = reader->row.node;
    const struct flow_served_load load = load_of(reader);

    if (isnan(load.flow_rate) || !measure_is_segment(element))
        return (struct query_value){0};
    const double area = measure_size_area(measure_size_of(element, reader->arena));
    return summed(reader, &load, area > 0 ? load.flow_rate / area : NAN);
}

static struct query_value property_item(const struct ifc_value *value)
{
    return (struct query_value){.type = query_type_of(value->type),
                                .dimension = value->dimension,
                                .number = value->number,
                                .text = value->type == IFC_VALUE_NUMBER ? NULL : value->text};
}

struct query_value query_get_property(struct query_reader *reader)
{
    struct ifc_property property;

    if (!measure_property(reader->row.node, reader->column->key, reader->arena, &property))
        return (struct query_value){.doubt = property.doubt};

    const size_t count = property.values.count;
    struct query_value *items = ARENA_NEW(reader->arena, struct query_value, count);
    struct query_value value = {.type = QUERY_LIST, .items = items, .count = items ? count : 0};

    for (size_t i = 0; i < value.count; i++)
        items[i] = property_item(&property.values.items[i]);
    if (value.count == 1)
        value = items[0];
    value.doubt = property.doubt;
    return value;
}
