#include "shape/spline.h"

enum { HIGHEST_DEGREE = 15, STEPS_IN_SPAN = 8 };

/* A control point, multiplied by its weight. */
struct control {
    struct vector point;
    double weight;
};

struct spline {
    size_t degree;
    ARRAY(struct control) controls;
    ARRAY(double) knots; /* each as often as its multiplicity says */
};

static bool read_controls(struct shape_reader *reader, const struct step_record *curve,
                          struct spline *spline)
{
    struct step_items points = shape_list(reader, curve, ATTR_ControlPointsList);
    struct step_items weights = shape_list(reader, curve, ATTR_WeightsData);

    for (struct step_value item; step_next_item(&points, &item);) {
        struct control control = {.weight = 1};

        if (!shape_read_point(reader, step_reference(item), &control.point) ||
            !shape_spend(reader, 1))
            return false;
        if (step_next_item(&weights, &item) &&
            !(step_number(item, &control.weight) && control.weight > 0))
            return shape_fail(reader, curve->id, "has a weight out of range");
        control.point = vector_scale(control.point, control.weight);
        ARRAY_PUSH(reader->arena, &spline->controls, control);
    }
    return true;
}

static bool read_knots(struct shape_reader *reader, const struct step_record *curve,
                       struct spline *spline)
{
    struct step_items knots = shape_list(reader, curve, ATTR_Knots);
    struct step_items multiplicities = shape_list(reader, curve, ATTR_KnotMultiplicities);
    struct step_value multiplicity;
    double last = -INFINITY;

    for (struct step_value item;
         step_next_item(&knots, &item) && step_next_item(&multiplicities, &multiplicity);) {
        size_t repeats = 0;
        double knot = 0;

        if (!shape_read_index(reader, curve->id, multiplicity, spline->degree + 1, &repeats))
            return false;
        if (!step_number(item, &knot) || knot < last)
            break;
        for (size_t i = 0; i <= repeats; i++)
            ARRAY_PUSH(reader->arena, &spline->knots, knot);
        last = knot;
    }
    return spline->knots.count == spline->controls.count + spline->degree + 1 ||
           shape_fail(reader, curve->id, "has knots that do not fit its control points");
}

/* De Boor's algorithm, for a parameter between the knots `span` and `span + 1`. */
static struct vector point_at(const struct spline *spline, size_t span, double parameter)
{
    const size_t first = span - spline->degree;
    struct control mixed[HIGHEST_DEGREE + 1];

    memcpy(mixed, &spline->controls.items[first], (spline->degree + 1) * sizeof *mixed);
    for (size_t level = 1; level <= spline->degree; level++) {
        for (size_t i = spline->degree; i >= level; i--) {
            const double low = spline->knots.items[first + i];
            const double share =
                (parameter - low) / (spline->knots.items[span + 1 + i - level] - low);

            mixed[i].point = vector_add(vector_scale(mixed[i - 1].point, 1 - share),
                                        vector_scale(mixed[i].point, share));
            mixed[i].weight = mixed[i - 1].weight * (1 - share) + mixed[i].weight * share;
        }
    }
    return vector_scale(mixed[spline->degree].point, 1 / mixed[spline->degree].weight);
}

bool shape_read_spline(struct shape_reader *reader, const struct step_record *curve,
                       shape_points *points)
{
    struct spline spline = {0};

    if (!shape_read_index(reader, curve->id, ifc_get(reader->model, curve, ATTR_Degree),
                          HIGHEST_DEGREE, &spline.degree))
        return false;
    spline.degree++;
    reader->has_read_curve |= spline.degree > 1;
    if (!read_controls(reader, curve, &spline) || !read_knots(reader, curve, &spline) ||
        !shape_spend(reader, spline.controls.count * STEPS_IN_SPAN))
        return false;
    for (size_t span = spline.degree; span < spline.controls.count; span++) {
        const double low = spline.knots.items[span];
        const double width = spline.knots.items[span + 1] - low;

        for (int step = 0; width > 0 && step <= STEPS_IN_SPAN; step++) {
            const struct vector point = point_at(&spline, span, low + width * step / STEPS_IN_SPAN);

            if (step > 0 || points->count == 0)
                ARRAY_PUSH(reader->arena, points, point);
        }
    }
    return true;
}
