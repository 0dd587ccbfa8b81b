#include "report/measures.h"

#include "base/text.h"
#include "ifc/amount.h"
#include "net/design.h"
#include "net/loads.h"
#include "net/properties.h"
#include "net/roles.h"
#include "net/rooms.h"
#include "net/segment.h"
#include "net/size.h"

static struct report_value text(const char *text)
{
    return (struct report_value){.type = text ? REPORT_TEXT : REPORT_NONE, .text = text};
}

static struct report_value amount(const struct report_reader *reader, bool is_known, double number)
{
    return (struct report_value){.type = is_known ? REPORT_NUMBER : REPORT_NONE,
                                 .dimension = reader->column->dimension,
                                 .number = number};
}

bool report_needs_lengths(const struct report_column *column)
{
    return column->dimension == IFC_DIM_LENGTH || column->get == report_get_size ||
           column->get == report_get_velocity;
}

/* `room=` takes either name of a room. */
struct report_value report_get_room(struct report_reader *reader)
{
    const struct net_room room = net_room_of(reader->net, reader->row.node, reader->arena);
    const char *long_name = text_or(room.long_name, NULL);
    struct report_value value =
        text(reader->column->argument ? long_name : text_or(room.name, long_name));

    if (long_name)
        value.alias = text_fold(reader->arena, long_name);
    return value;
}

struct report_value report_get_section(struct report_reader *reader)
{
    const struct net_size size = net_size_of(reader->net, reader->row.node, reader->arena);
    const double metres =
        (double[]){size.diameter, size.width, size.height}[reader->column->argument];
    struct report_value value = amount(reader, metres > 0, metres);

    if (metres > 0)
        value.text = ifc_size_text(&reader->net->units, metres, reader->arena);
    return value;
}

/* A filter also takes it as it is typed: DN20, D200 or 400x200. */
struct report_value report_get_size(struct report_reader *reader)
{
    struct report_value value = text(net_size_text(reader->net, reader->row.node, reader->arena));

    if (value.text)
        value.alias = text_fold(reader->arena, report_ascii_word(value.text, reader->arena));
    return value;
}

struct report_value report_get_length(struct report_reader *reader)
{
    const struct net_length length =
        net_segment_length(reader->net, reader->row.node, reader->arena);
    struct report_value value = amount(reader, length.source != NET_FROM_NOWHERE, length.metres);

    if (length.measured > 0)
        value.doubt = "the Length of some segments is more than twice what their shapes measure, "
                      "and may be that of the stock; 'show' gives both";
    return value;
}

struct report_value report_get_role(struct report_reader *reader)
{
    return text(net_circuit_role_names[net_circuit_role_of(reader->net, reader->row.node)]);
}

struct report_value report_get_design_value(struct report_reader *reader)
{
    const enum net_design_value which = (enum net_design_value)reader->column->argument;
    double value = 0;
    const bool is_known =
        net_design_value(reader->net, reader->row.node, which, reader->arena, &value);

    return amount(reader, is_known, value);
}

const void *report_prepare_loads(const struct net *net, struct arena *arena)
{
    return net_loads(net, arena);
}

static struct net_served_load load_of(const struct report_reader *reader)
{
    const struct net_served_load *loads = reader->column->prepared;

    return loads ? loads[reader->row.node->index]
                 : (struct net_served_load){.flow_rate = NAN, .power = NAN};
}

/* A sum over terminals, or what follows from one. It says so if some of them have no value. */
static struct report_value summed(const struct report_reader *reader,
                                  const struct net_served_load *load, double number)
{
    const bool is_partial =
        reader->column->dimension == IFC_DIM_POWER ? load->lacks_power : load->lacks_flow_rate;
    struct report_value value = amount(reader, !isnan(number), number);

    if (is_partial && !isnan(number))
        value.doubt = "some terminals have no design value, so the sums that include them, and the "
                      "velocities, are too low; 'serves' lists them";
    return value;
}

struct report_value report_get_served(struct report_reader *reader)
{
    const struct net_served_load load = load_of(reader);
    const double served = reader->column->dimension == IFC_DIM_POWER ? load.power : load.flow_rate;

    return summed(reader, &load, served);
}

struct report_value report_get_velocity(struct report_reader *reader)
{
    const struct net_node *element = reader->row.node;
    const struct net_served_load load = load_of(reader);

    if (isnan(load.flow_rate) || !net_is_segment(reader->net, element))
        return (struct report_value){0};
    const double area = net_size_area(net_size_of(reader->net, element, reader->arena));
    return summed(reader, &load, area > 0 ? load.flow_rate / area : NAN);
}

static struct report_value property_item(const struct ifc_value *value)
{
    static const enum report_type types[] = {[IFC_VALUE_NONE] = REPORT_NONE,
                                             [IFC_VALUE_NUMBER] = REPORT_NUMBER,
                                             [IFC_VALUE_BOOLEAN] = REPORT_BOOLEAN,
                                             [IFC_VALUE_TEXT] = REPORT_TEXT};

    return (struct report_value){.type = types[value->type],
                                 .dimension = value->dimension,
                                 .number = value->number,
                                 .text = value->type == IFC_VALUE_NUMBER ? NULL : value->text};
}

struct report_value report_get_property(struct report_reader *reader)
{
    struct ifc_property property;

    if (!net_property(reader->net, reader->row.node, reader->column->key, reader->arena, &property))
        return (struct report_value){.doubt = property.doubt};

    const size_t count = property.values.count;
    struct report_value *items = ARENA_NEW(reader->arena, struct report_value, count);
    struct report_value value = {.type = REPORT_LIST, .items = items, .count = items ? count : 0};

    for (size_t i = 0; i < value.count; i++)
        items[i] = property_item(&property.values.items[i]);
    if (value.count == 1)
        value = items[0];
    value.doubt = property.doubt;
    return value;
}
