#include "measure/section.h"

#include "base/number.h"
#include "ifc/amount.h"

static bool is_same(double a, double b)
{
    return fabs(a - b) <= MEASURE_SAME_SIZE;
}

bool measure_sizes_agree(struct measure_size a, struct measure_size b)
{
    return is_same(a.diameter, b.diameter) &&
           ((is_same(a.width, b.width) && is_same(a.height, b.height)) ||
            (is_same(a.width, b.height) && is_same(a.height, b.width)));
}

static double bulk_of(struct measure_size size)
{
    return size.diameter > 0 || size.height > 0 ? measure_size_area(size) : size.width * size.width;
}

void measure_sizes_add(struct measure_sizes *sizes, struct measure_size size)
{
    size_t place = sizes->count;

    if (!measure_size_is_known(size) || sizes->count == MEASURE_MOST_SIZES)
        return;
    for (size_t i = 0; i < sizes->count; i++) {
        if (!measure_sizes_agree(sizes->items[i], size) || sizes->items[i].is_oval != size.is_oval)
            continue;
        /* A bend turns 400×375 into 375×400, and the order of its ports must not choose. */
        if (!is_same(size.width, sizes->items[i].width) && size.width > size.height)
            sizes->items[i] = size;
        return;
    }
    for (sizes->count++; place > 0 && bulk_of(sizes->items[place - 1]) < bulk_of(size); place--)
        sizes->items[place] = sizes->items[place - 1];
    sizes->items[place] = size;
}

/* Coordinates are rounded in files, so a measured 199.997 mm was drawn as 200 mm. */
static double tidied(double metres)
{
    const double tenths = round(metres * 1e4) / 1e4;

    return fabs(tenths - metres) < 2e-5 ? tenths : round(metres * 1e6) / 1e6;
}

struct measure_size measure_size_of_section(struct shape_section section)
{
    if (!(tidied(section.width) > 0))
        return (struct measure_size){0};
    if (section.is_round)
        return (struct measure_size){tidied(section.width), 0, 0, MEASURE_FROM_SHAPE,
                                     .is_outer = true};
    return (struct measure_size){0,
                                 tidied(section.width),
                                 tidied(section.height),
                                 MEASURE_FROM_SHAPE,
                                 .is_outer = true,
                                 .is_oval = section.is_oval,
                                 .is_elliptical = section.is_elliptical};
}

/* Engineers leave the unit out of a size in millimetres. */
static const char *number_of(const struct net *net, double metres, struct arena *arena)
{
    static const double inch = 0.0254;

    if (ifc_shows_inches(net_user_units(net)))
        return arena_format(arena, "%s\"", number_text(arena, metres / inch, 3));
    return number_text(arena, metres * 1000, 1);
}

const char *measure_section_text(const struct net *net, struct measure_size size,
                                 struct arena *arena)
{
    if (size.diameter > 0)
        return arena_format(arena, "%s%s",
                            size.is_dn && !ifc_shows_inches(net_user_units(net)) ? "DN " : "Ø",
                            number_of(net, size.diameter, arena));
    if (size.width > 0)
        return arena_format(arena, "%s×%s%s", number_of(net, size.width, arena),
                            size.height > 0 ? number_of(net, size.height, arena) : "?",
                            size.is_oval && !size.is_elliptical ? " oval" : "");
    return NULL;
}

double measure_size_area(struct measure_size size)
{
    const double narrow = fmin(size.width, size.height);

    if (size.diameter > 0)
        return M_PI / 4 * size.diameter * size.diameter;
    if (size.is_elliptical)
        return M_PI / 4 * size.width * size.height;
    return size.width * size.height - (size.is_oval ? (1 - M_PI / 4) * narrow * narrow : 0);
}

const char *measure_source_text(enum measure_source source)
{
    static const char *const texts[] = {
        [MEASURE_FROM_NOWHERE] = "not known",
        [MEASURE_FROM_PROPERTY] = "from its properties",
        [MEASURE_FROM_READING] = "from the properties that the project names",
        [MEASURE_FROM_PROFILE] = "from its material profile",
        [MEASURE_FROM_SHAPE] = "from its shape",
        [MEASURE_FROM_PORTS] = "from its ports",
        [MEASURE_FROM_PARTS] = "from its parts",
        [MEASURE_FROM_NEIGHBOUR] = "from the segment joined to it",
    };

    return texts[source];
}
