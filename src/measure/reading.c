#include "measure/reading.h"

#include "ifc/amount.h"
#include "measure/guide.h"

const char *const measure_readable_names[MEASURE_READABLE_COUNT] = {"flow_rate", "power", "length",
                                                                    "diameter",  "width", "height"};

enum ifc_dimension measure_readable_dimension(enum measure_readable column)
{
    if (column == MEASURE_READ_FLOW_RATE)
        return IFC_DIM_FLOW_RATE;
    return column == MEASURE_READ_POWER ? IFC_DIM_POWER : IFC_DIM_LENGTH;
}

static bool convert(const struct measure_reading *reading, const struct ifc_value *given,
                    double *value, struct error *error)
{
    const enum ifc_dimension dimension = measure_readable_dimension(reading->column);

    /* Many exporters write numbers as text, with their unit or without. */
    if (given->type == IFC_VALUE_TEXT)
        return ifc_parse_amount_in(given->text, dimension, reading->unit, value, error);
    if (given->type != IFC_VALUE_NUMBER)
        return FAIL(error, "'%s' is not a number", given->text);
    *value = reading->unit > 0 ? given->written * reading->unit : given->number;
    return reading->unit > 0 || given->dimension == dimension || given->written == 0 ||
           FAIL(error, "the model gives it as a %s, and not as a %s; add unit=UNIT",
                ifc_dimension_noun(given->dimension), ifc_dimension_noun(dimension));
}

bool measure_reading_take(const struct measure_reading *reading,
                          const struct ifc_property *property, double *value, struct error *error)
{
    if (property->values.count != 1)
        return FAIL(error, "it has several values");
    return convert(reading, property->values.items, value, error) &&
           (isfinite(*value) || FAIL(error, "it is too large")) &&
           (*value >= 0 || FAIL(error, "it is negative"));
}

struct measure_read_value measure_read(const struct net_node *element, enum measure_readable column,
                                       struct arena *arena)
{
    const struct measure_guide *guide = element->net->guide;

    if (!guide || element->category != NET_ELEMENT)
        return (struct measure_read_value){0};
    for (size_t i = guide->readings.count; i > 0; i--) {
        const struct measure_reading *reading = guide->readings.items[i - 1];
        struct ifc_property property;
        struct error ignored;
        double value = 0;

        if (reading->column == column &&
            measure_property(element, reading->folded, arena, &property) &&
            measure_reading_take(reading, &property, &value, &ignored) && value > 0)
            return (struct measure_read_value){value, reading};
    }
    return (struct measure_read_value){0};
}
