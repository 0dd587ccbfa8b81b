#include "ifc/amount.h"

#include "base/ascii.h"
#include "base/buffer.h"
#include "base/number.h"

#include <math.h>

enum { SIGNIFICANT_DIGITS = 3, PLAIN_DIGITS = 7, MOST_DECIMALS = 12, LONGEST_NUMBER = 64 };

/* A unit that text is written in. Of one dimension's, the last whose `from` is reached is used. */
struct shown_unit {
    enum ifc_dimension dimension;
    int decimals; /* 0: as many as give SIGNIFICANT_DIGITS */
    const char *symbol;
    double from; /* in SI units */
};

static const struct shown_unit metric_units[] = {
    {IFC_DIM_LENGTH, 1, "mm", 0},      {IFC_DIM_LENGTH, 3, "m", 0.99995},
    {IFC_DIM_LENGTH, 2, "m", 10},      {IFC_DIM_AREA, 0, "mm²", 0},
    {IFC_DIM_AREA, 0, "m²", 1e-3},     {IFC_DIM_VOLUME, 0, "l", 0},
    {IFC_DIM_VOLUME, 0, "m³", 1},      {IFC_DIM_ANGLE, 1, "°", 0},
    {IFC_DIM_TEMPERATURE, 1, "°C", 0}, {IFC_DIM_FLOW_RATE, 0, "m³/h", 0},
    {IFC_DIM_PRESSURE, 0, "Pa", 0},    {IFC_DIM_PRESSURE, 0, "kPa", 1e4},
    {IFC_DIM_POWER, 0, "W", 0},        {IFC_DIM_POWER, 0, "kW", 1e3},
    {IFC_DIM_ENERGY, 0, "J", 0},       {IFC_DIM_ENERGY, 0, "kWh", 3.6e5},
};

static const struct shown_unit inches = {IFC_DIM_LENGTH, 3, "in", 0};
static const struct shown_unit feet = {IFC_DIM_LENGTH, 2, "ft", 0.9144};

/* The first of each dimension serves IFC_UNITS_IMPERIAL; the others only a model that has them. */
static const struct shown_unit customary_units[] = {
    {IFC_DIM_LENGTH, 0, "in", 0},       {IFC_DIM_LENGTH, 0, "ft", 0},
    {IFC_DIM_LENGTH, 0, "yd", 0},       {IFC_DIM_AREA, 0, "ft²", 0},
    {IFC_DIM_AREA, 0, "in²", 0},        {IFC_DIM_VOLUME, 0, "ft³", 0},
    {IFC_DIM_VOLUME, 0, "in³", 0},      {IFC_DIM_VOLUME, 0, "gal", 0},
    {IFC_DIM_MASS, 0, "lb", 0},         {IFC_DIM_TEMPERATURE, 1, "°F", 0},
    {IFC_DIM_FLOW_RATE, 0, "cfm", 0},   {IFC_DIM_FLOW_RATE, 0, "gpm", 0},
    {IFC_DIM_FLOW_RATE, 0, "ft³/s", 0}, {IFC_DIM_FLOW_RATE, 0, "ft³/h", 0},
    {IFC_DIM_VELOCITY, 0, "fpm", 0},    {IFC_DIM_VELOCITY, 0, "ft/s", 0},
    {IFC_DIM_PRESSURE, 0, "psi", 0},    {IFC_DIM_PRESSURE, 0, "inWG", 0},
    {IFC_DIM_POWER, 0, "Btu/h", 0},     {IFC_DIM_POWER, 0, "hp", 0},
    {IFC_DIM_ENERGY, 0, "Btu", 0},
};

static const char *skip_blanks(const char *text)
{
    for (;;) {
        text += strspn(text, " \t");
        if (!ascii_starts_with(text, "\u00A0"))
            return text;
        text += strlen("\u00A0");
    }
}

/*
 * What may stand before a diameter. Such a number counts in millimetres unless it says otherwise.
 */
static const char *skip_diameter_sign(const char *text)
{
    static const char *const signs[] = {"DN", "Ø", "ø", "⌀"};

    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (ascii_starts_with(text, signs[i]))
            return skip_blanks(text + strlen(signs[i]));
    }
    return text;
}

/* Reads "3/4" or "¾", and gives its length in bytes; 0 where there is neither. */
static size_t read_fraction(const char *text, double *value)
{
    static const char *const quarters[] = {"¼", "½", "¾"};
    uint64_t above = 0;
    uint64_t below = 0;

    for (size_t i = 0; i < COUNT_OF(quarters); i++) {
        if (ascii_starts_with(text, quarters[i])) {
            *value = (double)(i + 1) / 4;
            return strlen(quarters[i]);
        }
    }
    const char *end = number_read_whole(text, &above);
    end = end && *end == '/' ? number_read_whole(end + 1, &below) : NULL;
    if (!end || below == 0)
        return 0;
    *value = (double)above / (double)below;
    return (size_t)(end - text);
}

/* Reads "2.5", "2,5", "1/2" or "1 1/2", and gives what follows; NULL where there is no number. */
static const char *read_number(const char *text, double *value)
{
    char copy[LONGEST_NUMBER] = "";
    double fraction = 0;
    size_t length = read_fraction(text, value);

    if (length > 0)
        return text + length;
    memcpy(copy, text, strnlen(text, sizeof copy - 1));
    char *comma = strchr(copy, ',');
    if (comma && ascii_is_digit(comma[1]))
        *comma = '.';
    const char *end = number_read(copy, value);
    if (!end)
        return NULL;
    text += end - copy;
    const char *after = text + (*text == ' ' || *text == '-');
    length = read_fraction(after, &fraction);
    *value += copysign(fraction, *value);
    return length > 0 ? after + length : text;
}

/* "1,200" is a thousand times as much in London as in Berlin. */
static bool is_ambiguous(const char *text)
{
    static const char digits[] = "0123456789";
    const char *start = text + (*text == '-' || *text == '+');
    const size_t whole = strspn(start, digits);

    return whole >= 1 && whole <= 3 && *start != '0' && start[whole] == ',' &&
           strspn(start + whole + 1, digits) == 3;
}

/* Inches and horsepower come in fractions. "70/50 °C" and "400/200 mm" are two values each. */
static bool is_pair(const char *number, const char *unit, const struct ifc_scale *scale)
{
    const char *slash = strchr(number, '/');

    if (!slash || !ascii_is_digit(slash[1]))
        return false;
    return ifc_scale_measures(scale, IFC_DIM_LENGTH) ? ascii_equal(unit, "mm")
                                                     : !ascii_equal(unit, "hp");
}

/* One or two units to suggest in a message; the second may be NULL. */
static void name_usual_units(enum ifc_dimension dimension, const char *units[2])
{
    units[0] = units[1] = NULL;
    for (size_t i = 0; i < COUNT_OF(metric_units); i++) {
        if (metric_units[i].dimension == dimension)
            units[units[0] != NULL] = metric_units[i].symbol;
    }
    if (!units[0])
        units[0] = ifc_dimension_symbol(dimension);
}

static bool refuse_unit(const char *text, const char *cause, const char *detail,
                        enum ifc_dimension dimension, struct error *error)
{
    const char *units[2];

    if (dimension == IFC_DIM_NONE)
        return FAIL(error, "'%s' %s%s; give a plain number, since the model gives no unit here",
                    text, cause, detail);
    name_usual_units(dimension, units);
    return FAIL(error, "'%s' %s%s; give a unit of %s, such as %s%s%s", text, cause, detail,
                ifc_dimension_noun(dimension), units[0], units[1] ? " or " : "",
                units[1] ? units[1] : "");
}

bool ifc_parse_amount_in(const char *text, enum ifc_dimension dimension, double bare,
                         double *amount, struct error *error)
{
    const char *number = skip_diameter_sign(skip_blanks(text));
    const bool is_diameter = number != skip_blanks(text);
    const char *unit = read_number(number, amount);
    struct ifc_scale scale;

    if (is_ambiguous(number))
        return FAIL(error,
                    "the comma in '%s' may mark decimals or thousands; write a point for "
                    "decimals, and nothing for thousands",
                    text);
    if (!unit || *unit == ',' || *unit == '.')
        return FAIL(error, "'%s' is not a number", text);
    unit = skip_blanks(unit);
    if (!*unit && is_diameter && dimension != IFC_DIM_NONE)
        unit = "mm";
    if (!*unit) {
        const bool is_zero = *amount == 0 && dimension != IFC_DIM_TEMPERATURE;

        *amount *= bare;
        return bare > 0 || is_zero || refuse_unit(text, "has no unit", "", dimension, error);
    }
    if (!ifc_parse_unit(unit, &scale))
        return refuse_unit(text, "has the unknown unit ", unit, dimension, error);
    if (is_pair(number, unit, &scale))
        return FAIL(error, "'%s' may be two values; give one, with a point for its decimals", text);
    if (!ifc_scale_measures(&scale, dimension)) {
        const enum ifc_dimension given = ifc_dimension_of(&scale);

        return refuse_unit(text, "has a unit of ",
                           given == IFC_DIM_NONE ? "another dimension" : ifc_dimension_noun(given),
                           dimension, error);
    }
    *amount = *amount * scale.factor + scale.offset;
    return isfinite(*amount) || FAIL(error, "'%s' is too large", text);
}

bool ifc_parse_amount(const char *text, enum ifc_dimension dimension, double *amount,
                      struct error *error)
{
    const char *colon = dimension == IFC_DIM_NONE ? number_read(text, amount) : NULL;
    double below = 0;

    /* A slope is written as a ratio, 1:100. */
    if (colon && *colon == ':' && number_parse(colon + 1, &below) && isfinite(*amount / below)) {
        *amount /= below;
        return true;
    }
    return ifc_parse_amount_in(text, dimension, dimension == IFC_DIM_NONE, amount, error);
}

bool ifc_parse_length(const char *text, double unit, double *metres)
{
    static const double longest = 1e12;
    struct error ignored;

    return ifc_parse_amount_in(text, IFC_DIM_LENGTH, unit, metres, &ignored) &&
           fabs(*metres) < longest;
}

bool ifc_parse_point(const char *text, double unit, struct vector *point)
{
    double *const axes[] = {&point->x, &point->y, &point->z};

    for (size_t i = 0; i < COUNT_OF(axes); i++) {
        char length[LONGEST_NUMBER] = "";
        const size_t size = strcspn(text, ",");

        if (size >= sizeof length || text[size] != (i + 1 < COUNT_OF(axes) ? ',' : '\0') ||
            !ifc_parse_length(memcpy(length, text, size), unit, axes[i]))
            return false;
        text += size + 1;
    }
    return true;
}

bool ifc_states_unit(const char *text, enum ifc_dimension *dimension)
{
    static const char plain_letters[] = "mlgshAJKNVW%";
    const char *unit = read_number(skip_blanks(text), &(double){0});
    struct ifc_scale scale;

    unit = unit ? skip_blanks(unit) : "";
    if (!*unit || strchr("*./(", *unit) || (!unit[1] && !strchr(plain_letters, *unit)) ||
        !ifc_parse_unit(unit, &scale) || is_pair(text, unit, &scale))
        return false;
    *dimension = ifc_dimension_of(&scale);
    return *dimension != IFC_DIM_NONE || *unit == '%';
}

bool ifc_is_unit(const char *word)
{
    struct ifc_scale scale;

    return word[strspn(word, " *./()")] && ifc_parse_unit(word, &scale);
}

bool ifc_amounts_equal(double a, double b)
{
    static const double precision = 1e-6; /* some exporters work in single precision */

    return fabs(a - b) <= precision * fmax(fabs(a), fabs(b));
}

/* NULL where this dimension is shown in metric units. */
static const struct shown_unit *customary_unit(const struct ifc_units *units,
                                               enum ifc_dimension dimension)
{
    static const double precision = 2e-3; /* there are several Btu, and several inches of water */
    const double factor = units->of[dimension].factor;

    if (units->choice == IFC_UNITS_METRIC ||
        (units->choice == IFC_UNITS_OF_MODEL && (factor == 1 || factor == 0.001)))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(customary_units); i++) {
        struct ifc_scale scale;

        if (customary_units[i].dimension == dimension &&
            (units->choice == IFC_UNITS_IMPERIAL ||
             (ifc_parse_unit(customary_units[i].symbol, &scale) &&
              fabs(factor / scale.factor - 1) < precision)))
            return &customary_units[i];
    }
    return NULL;
}

bool ifc_shows_inches(const struct ifc_units *units)
{
    return customary_unit(units, IFC_DIM_LENGTH) != NULL;
}

static struct shown_unit unit_for(const struct ifc_units *units, double amount,
                                  enum ifc_dimension dimension)
{
    const struct shown_unit *customary = customary_unit(units, dimension);
    struct shown_unit unit = {dimension, 0, ifc_dimension_symbol(dimension), 0};

    if (customary && dimension == IFC_DIM_LENGTH)
        return fabs(amount) < feet.from ? inches : feet;
    if (customary)
        return *customary;
    for (size_t i = 0; i < COUNT_OF(metric_units); i++) {
        if (metric_units[i].dimension == dimension && fabs(amount) >= metric_units[i].from)
            unit = metric_units[i];
    }
    return unit;
}

static const char *text_in(struct shown_unit unit, double amount, struct arena *arena)
{
    struct ifc_scale scale;

    (void)ifc_parse_unit(unit.symbol, &scale);
    const double number = (amount - scale.offset) / scale.factor;
    const int digits = unit.dimension == IFC_DIM_NONE ? PLAIN_DIGITS : SIGNIFICANT_DIGITS;
    const double needed = number == 0 ? 0 : digits - 1 - floor(log10(fabs(number)));

    /* A fixed number of decimals would show a roughness of 0.03 mm as 0. */
    const bool is_fixed = unit.decimals > 0 && (fabs(number) >= 1 || scale.offset != 0);
    const int decimals = is_fixed ? unit.decimals : (int)fmin(fmax(needed, 0), MOST_DECIMALS);
    const bool is_spaced = *unit.symbol && unit.dimension != IFC_DIM_ANGLE;

    return arena_format(arena, "%s%s%s", number_text(arena, number, decimals), is_spaced ? " " : "",
                        unit.symbol);
}

const char *ifc_amount_text(const struct ifc_units *units, double amount,
                            enum ifc_dimension dimension, struct arena *arena)
{
    return text_in(unit_for(units, amount, dimension), amount, arena);
}

const char *ifc_unit_to_show(const struct ifc_units *units, double amount,
                             enum ifc_dimension dimension, double *size)
{
    const char *symbol = unit_for(units, amount, dimension).symbol;
    struct ifc_scale scale;

    (void)ifc_parse_unit(symbol, &scale);
    *size = scale.factor;
    return symbol;
}

const char *ifc_size_text(const struct ifc_units *units, double metres, struct arena *arena)
{
    return text_in(unit_for(units, 0, IFC_DIM_LENGTH), metres, arena);
}

const char *ifc_percent_text(double ratio, struct arena *arena)
{
    return arena_format(arena, "%s%%", number_text(arena, round(ratio * 1e4) / 100 + 0.0, 2));
}

const char *ifc_length_text(struct arena *arena, double metres)
{
    static const struct shown_unit millimetres = {IFC_DIM_LENGTH, 1, "mm", 0};
    const struct shown_unit whole = {IFC_DIM_LENGTH, fabs(metres) < 10 ? 2 : 1, "m", 0};

    return fabs(metres) < 1 ? text_in(millimetres, round(metres * 1e4) / 1e4, arena)
                            : text_in(whole, metres, arena);
}

static const char *vector_text(struct arena *arena, struct vector vector, const char *unit)
{
    enum { DECIMALS = 10 };

    return arena_format(arena, "%s%s,%s%s,%s%s", number_text(arena, vector.x, DECIMALS), unit,
                        number_text(arena, vector.y, DECIMALS), unit,
                        number_text(arena, vector.z, DECIMALS), unit);
}

const char *ifc_point_text(struct arena *arena, struct vector point)
{
    return vector_text(arena, point, "m");
}

const char *ifc_direction_text(struct arena *arena, struct vector direction)
{
    return vector_text(arena, direction, "");
}

const char *ifc_units_in_ascii(const char *text, struct arena *arena)
{
    static const char *const spellings[][2] = {
        {"²", "2"}, {"³", "3"}, {"⁴", "4"},   {"⁵", "5"},   {"⁶", "6"},
        {"×", "x"}, {"Ø", "D"}, {"°", "deg"}, {"Ω", "ohm"},
    };
    struct buffer plain = {.arena = arena};

    while (*text) {
        size_t i = 0;

        while (i < COUNT_OF(spellings) && !ascii_starts_with(text, spellings[i][0]))
            i++;
        if (i < COUNT_OF(spellings)) {
            buffer_add_text(&plain, spellings[i][1]);
            text += strlen(spellings[i][0]);
        } else {
            buffer_add_char(&plain, *text++);
        }
    }
    return buffer_text(&plain);
}
