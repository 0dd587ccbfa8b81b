#include "report/shape.h"

#include "base/number.h"
#include "measure/shapes.h"
#include "net/label.h"
#include "report/json.h"

static json_t *json_vector(struct vector vector)
{
    return json_pack("[fff]", vector.x, vector.y, vector.z);
}

static json_t *json_mouths(const struct shape *shape)
{
    json_t *array = json_array();

    for (size_t i = 0; shape && i < shape->mouth_count; i++) {
        const struct shape_mouth *mouth = &shape->mouths[i];
        json_t *row = report_put(json_object(), "centre", json_vector(mouth->centre));

        row = report_put(row, "normal", json_vector(mouth->normal));
        row = report_put(row, mouth->section.is_round ? "diameter" : "width",
                         json_real(mouth->section.width));
        if (!mouth->section.is_round)
            row = report_put(row, "height", json_real(mouth->section.height));
        array = report_push(array, row);
    }
    return array;
}

static json_t *json_shape(const struct net *net, step_id product, const struct shape *shape,
                          const char *fault)
{
    json_t *value = report_put(json_object(), "id", report_json_id(net, product));

    value = report_put(value, "low", shape ? json_vector(shape->box.low) : json_null());
    value = report_put(value, "high", shape ? json_vector(shape->box.high) : json_null());
    value = report_put(value, "mouths", json_mouths(shape));
    value = report_put(value, "doubt", report_json_text(shape ? shape->doubt : NULL));
    return report_put(value, "fault", report_json_text(fault));
}

static const char *vector_text(struct vector vector, struct arena *arena)
{
    enum { DECIMALS = 3 };

    return arena_format(arena, "%s, %s, %s", number_text(arena, vector.x, DECIMALS),
                        number_text(arena, vector.y, DECIMALS),
                        number_text(arena, vector.z, DECIMALS));
}

static void list_mouths(struct report *report, const struct net *net, const struct shape *shape)
{
    static const char *const headings[] = {"MOUTH", "AT (m)", "FACING"};
    struct arena *arena = report->arena;
    string_array cells = {0};

    for (size_t i = 0; i < COUNT_OF(headings); i++)
        ARRAY_PUSH(arena, &cells, headings[i]);
    for (size_t i = 0; i < shape->mouth_count; i++) {
        ARRAY_PUSH(arena, &cells, measure_mouth_text(net, &shape->mouths[i], arena));
        ARRAY_PUSH(arena, &cells, vector_text(shape->mouths[i].centre, arena));
        ARRAY_PUSH(arena, &cells, vector_text(shape->mouths[i].normal, arena));
    }
    report_grid(report, &cells, COUNT_OF(headings));
}

void report_shape(struct report *report, const struct net *net, step_id product)
{
    struct arena *arena = report->arena;
    const struct shape *shape = measure_shape_of(net, product, arena);
    const char *fault = measure_shape_fault(net, product, arena);
    const char *name = net_mention(net, product, arena);

    if (report->as_json) {
        report_json(report, json_shape(net, product, shape, fault));
    } else if (fault) {
        report_line(report, "The shape of %s cannot be read: %s.", name, fault);
    } else if (!shape) {
        report_line(report, "%s has no shape.", name);
    } else {
        report_line(report, "%s reaches from %s to %s m, and has %s.", name,
                    vector_text(shape->box.low, arena), vector_text(shape->box.high, arena),
                    number_counted(arena, shape->mouth_count, "mouth"));
        if (shape->mouth_count > 0)
            list_mouths(report, net, shape);
        if (shape->doubt)
            report_line(report, "It gives no length, since %s.", shape->doubt);
    }
}
