#include "report/values.h"

#include "base/ascii.h"
#include "base/text.h"
#include "ifc/amount.h"
#include "measure/companion.h"
#include "measure/design.h"
#include "measure/guide.h"
#include "measure/length.h"
#include "measure/properties.h"
#include "measure/roles.h"
#include "measure/rooms.h"
#include "measure/segment.h"
#include "measure/shapes.h"
#include "measure/size.h"
#include "measure/slope.h"
#include "measure/stated_size.h"
#include "net/id.h"
#include "report/json.h"

static const struct {
    enum measure_design_value which;
    enum ifc_dimension dimension;
    const char *label;
    const char *key;
} design_values[] = {
    {MEASURE_FLOW_RATE, IFC_DIM_FLOW_RATE, "Flow rate", "flow_rate"},
    {MEASURE_POWER, IFC_DIM_POWER, "Power", "power"},
    {MEASURE_RATED_CURRENT, IFC_DIM_CURRENT, "Rated current", "rated_current"},
};

static const char *spelled(const struct report *report, const char *text)
{
    return report->is_ascii ? ifc_units_in_ascii(text, report->arena) : text;
}

static const char *role_of(const struct net_node *node)
{
    return node->category == NET_ELEMENT ? measure_role_names[measure_role_of(node)] : NULL;
}

static const char *room_text(const struct net_node *node, struct arena *arena)
{
    const struct measure_room room = measure_room_of(node, arena);
    const char *label = measure_room_label(&room, arena);

    if (room.doubt)
        return arena_format(arena, "unknown: %s", room.doubt);
    for (const struct measure_companion *other = node->net->companions; other;
         other = other->next) {
        if (room.net == &other->net)
            return arena_format(arena, "%s, in %s", label, other->name);
    }
    return label ? arena_format(arena, "%s (%s)", label, NET_ID(node->net, room.id)) : NULL;
}

static void write_with_source(struct report *report, const char *label, const char *text,
                              enum measure_source source)
{
    if (source != MEASURE_FROM_NOWHERE && text)
        report_field(report, label,
                     arena_format(report->arena, "%s, %s", spelled(report, text),
                                  measure_source_text(source)));
}

/* `line` is the project's line that gave the value; `otherwise` is said where none did. */
static void write_with_line(struct report *report, const char *label, const char *text,
                            const char *line, const char *otherwise)
{
    if (text)
        report_field(report, label,
                     line ? arena_format(report->arena, "%s, by '%s'", text, line)
                          : arena_format(report->arena, "%s%s", text, otherwise));
}

static void write_role(struct report *report, const struct net_node *element)
{
    static const char *const origins[] = {
        [MEASURE_BY_NOTHING] = "",
        [MEASURE_BY_CLASS] = "",
        [MEASURE_BY_PORTS] = ", from its ports",
        [MEASURE_BY_PREDEFINED_TYPE] = ", from its PredefinedType",
        [MEASURE_BY_WORDS] = ", from its names",
        [MEASURE_BY_TREAT] = "",
    };
    const struct measure_treatment *treatment = measure_treatment_of(element);
    const char *line = treatment ? treatment->line : NULL;
    const struct measure_known_role role = measure_role_and_origin(element);
    const struct measure_control control = measure_function_of(element, report->arena);

    write_with_line(report, "Role", measure_role_names[role.role], line, origins[role.origin]);
    write_with_line(report, "Function", measure_function_names[control.function],
                    control.origin == MEASURE_BY_TREAT ? line : NULL, origins[control.origin]);
}

static const char *line_of(struct measure_read_value read)
{
    return read.reading ? read.reading->line : NULL;
}

static void write_size_lines(struct report *report, const struct net_node *node)
{
    for (enum measure_readable side = MEASURE_READ_DIAMETER; side <= MEASURE_READ_HEIGHT; side++) {
        const char *line = line_of(measure_read(node, side, report->arena));

        report_field(report, "", line ? arena_format(report->arena, "by '%s'", line) : NULL);
    }
}

static const char *why_unmeasured(const struct net_node *segment, struct arena *arena)
{
    struct shape_axis run = {0};

    (void)measure_centre_line(segment, arena, &run);
    return text_or(run.doubt, "'shape' finds no two ends");
}

static void write_size(struct report *report, const struct net_node *node)
{
    struct arena *arena = report->arena;
    const char *text = measure_size_in_full(node, arena);
    const char *reason = text ? NULL : measure_why_no_size(node);

    write_with_source(report, "Size", text, measure_size_of(node, arena).source);
    if (reason)
        report_field(report, "Size", arena_format(arena, "not known: %s", reason));
}

static void write_length(struct report *report, const struct net_node *segment)
{
    struct arena *arena = report->arena;
    const struct ifc_units *units = net_user_units(segment->net);
    const struct measure_length length = measure_segment_length(segment, arena);
    const double stated = measure_stated_length(segment, arena).metres;
    double slope = 0;

    const char *text = ifc_amount_text(units, length.metres, IFC_DIM_LENGTH, arena);
    if (length.source == MEASURE_FROM_READING)
        write_with_line(report, "Length", text,
                        line_of(measure_read(segment, MEASURE_READ_LENGTH, arena)), "");
    else
        write_with_source(report, "Length", text, length.source);
    if (length.source == MEASURE_FROM_NOWHERE && segment->has_shape)
        report_field(report, "Length",
                     arena_format(arena, "not known: none is stated, and %s",
                                  why_unmeasured(segment, arena)));
    if (stated > 0 && !measure_lengths_agree(stated, length.metres))
        report_field(report, "Stated length",
                     ifc_amount_text(units, stated, IFC_DIM_LENGTH, arena));
    if (measure_slope(segment, arena, &slope) && slope != 0)
        report_field(report, "Slope", ifc_percent_text(slope, arena));
}

void report_values(struct report *report, const struct net *net, const struct net_node *node)
{
    struct arena *arena = report->arena;

    if (node->category == NET_ELEMENT)
        write_role(report, node);
    write_size(report, node);
    write_size_lines(report, node);
    if (measure_is_segment(node) || measure_read(node, MEASURE_READ_LENGTH, arena).reading)
        write_length(report, node);
    for (size_t i = 0; i < COUNT_OF(design_values); i++) {
        double value = 0;

        if (measure_design_value(node, design_values[i].which, arena, &value))
            write_with_line(report, design_values[i].label,
                            spelled(report, ifc_amount_text(net_user_units(net), value,
                                                            design_values[i].dimension, arena)),
                            line_of(measure_design_read(node, design_values[i].which, arena)),
                            ", from its properties");
    }
    report_field(report, "Room", room_text(node, arena));
}

static const char *set_title(const struct ifc_property *property, struct arena *arena)
{
    return property->is_of_type ? arena_format(arena, "%s (of its type)", property->set)
                                : property->set;
}

void report_properties(struct report *report, const struct net *net, const struct net_node *node)
{
    struct arena *arena = report->arena;
    const measure_property_array properties = measure_properties_of(node, arena);
    string_array doubts = {0};

    for (size_t i = 0; i < properties.count; i++) {
        const struct ifc_property *property = &properties.items[i];
        const char *text =
            ifc_property_text(net_model_of(node), net_user_units(net), property, arena);
        const bool is_text =
            property->values.count > 0 && property->values.items[0].type == IFC_VALUE_TEXT;

        if (i == 0 || property->set != properties.items[i - 1].set)
            report_line(report, "%s", set_title(property, arena));
        report_item(report, property->name, is_text ? text : spelled(report, text));
        if (property->doubt && ascii_find(property->doubt, doubts.items, doubts.count) < 0)
            ARRAY_PUSH(arena, &doubts, property->doubt);
    }
    for (size_t i = 0; i < doubts.count; i++)
        report_paragraph(report, 0, doubts.items[i]);
}

static json_t *json_value(const struct ifc_value *value)
{
    if (value->type == IFC_VALUE_NUMBER)
        return json_real(value->number);
    return value->type == IFC_VALUE_BOOLEAN ? json_boolean(value->number != 0)
                                            : report_json_text(value->text);
}

/* "value" is as the file has it, "text" as `show` prints it, and "values" are in "unit". */
static json_t *json_property(const struct net *net, const struct ifc_property *property,
                             struct arena *arena)
{
    const struct ifc_model *model = net_model_with(net, property->id);
    const char *text = ifc_property_text(model, net_user_units(net), property, arena);
    const enum ifc_dimension dimension =
        property->values.count > 0 ? property->values.items[0].dimension : IFC_DIM_NONE;
    struct step_record record;
    json_t *values = json_array();
    json_t *object = json_object();

    (void)step_read(model->file, property->id, arena, &record);
    const struct step_value written = ifc_property_value(model, &record);
    const char *value = written.kind == STEP_UNSET || written.kind == STEP_REFERENCE
                            ? text
                            : ifc_display(model, written, arena);
    for (size_t i = 0; i < property->values.count; i++)
        values = report_push(values, json_value(&property->values.items[i]));
    object = report_put(object, "set", report_json_text(set_title(property, arena)));
    object = report_put(object, "name", report_json_text(property->name));
    object = report_put(object, "value", report_json_text(text_printable(arena, value)));
    object = report_put(object, "text", report_json_text(text_printable(arena, text)));
    object = report_put(object, "values", values);
    object = report_put(object, "unit",
                        report_json_text(text_or(ifc_dimension_symbol(dimension), NULL)));
    return property->doubt ? report_put(object, "warning", report_json_text(property->doubt))
                           : object;
}

static json_t *put_amount(json_t *object, const char *key, double amount)
{
    return report_put(object, key,
                      amount > 0 && isfinite(amount) ? json_real(amount) : json_null());
}

/* For each column that a line of the project decides, that line. */
static json_t *json_sources(const struct net_node *node, struct arena *arena)
{
    const struct measure_treatment *treatment = measure_treatment_of(node);
    json_t *object = json_object();

    if (treatment)
        object = report_put(object, "role", report_json_text(treatment->line));
    if (treatment && treatment->function != MEASURE_NO_FUNCTION)
        object = report_put(object, "function", report_json_text(treatment->line));
    for (enum measure_readable column = 0; column < MEASURE_READABLE_COUNT; column++) {
        const char *line = line_of(measure_read(node, column, arena));

        if (line)
            object = report_put(object, measure_readable_names[column], report_json_text(line));
    }
    return object;
}

json_t *report_json_values(json_t *object, const struct net *net, const struct net_node *node,
                           struct arena *arena)
{
    const measure_property_array properties = measure_properties_of(node, arena);
    const struct measure_size size = measure_size_of(node, arena);
    const struct measure_room room = measure_room_of(node, arena);
    json_t *array = json_array();
    double slope = 0;

    for (size_t i = 0; i < properties.count; i++)
        array = report_push(array, json_property(net, &properties.items[i], arena));
    object = report_put(object, "properties", array);
    object = report_put(object, "role", report_json_text(role_of(node)));
    object = report_put(object, "sources", json_sources(node, arena));
    object = report_put(object, "size", report_json_text(measure_size_text(node, arena)));
    object = put_amount(object, "diameter", size.diameter);
    object = put_amount(object, "width", size.width);
    object = put_amount(object, "height", size.height);
    object = put_amount(object, "length", measure_segment_length(node, arena).metres);
    object = put_amount(object, "stated_length",
                        measure_is_segment(node) ? measure_stated_length(node, arena).metres : 0);
    object = report_put(object, "slope",
                        measure_slope(node, arena, &slope) ? json_real(slope) : json_null());
    for (size_t i = 0; i < COUNT_OF(design_values); i++) {
        double value = 0;

        (void)measure_design_value(node, design_values[i].which, arena, &value);
        object = put_amount(object, design_values[i].key, value);
    }
    object = report_put(object, "room", report_json_text(room.name));
    return report_put(object, "room_name", report_json_text(room.long_name));
}
