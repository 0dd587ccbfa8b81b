#include "suites.h"

#include "draft.h"
#include "ifc/amount.h"

#include <math.h>

static const struct {
    const char *text;
    enum ifc_dimension dimension;
    double amount;
} typed[] = {
    {"20mm", IFC_DIM_LENGTH, 0.02},
    {" 20 mm ", IFC_DIM_LENGTH, 0.02},
    {"20\u00A0MM", IFC_DIM_LENGTH, 0.02},
    {"0,02m", IFC_DIM_LENGTH, 0.02},
    {"0,025m", IFC_DIM_LENGTH, 0.025},
    {"DN20", IFC_DIM_LENGTH, 0.02},
    {"dn 20", IFC_DIM_LENGTH, 0.02},
    {"Ø160", IFC_DIM_LENGTH, 0.16},
    {"1in", IFC_DIM_LENGTH, 0.0254},
    {"3/4\"", IFC_DIM_LENGTH, 0.01905},
    {"1 1/2 in", IFC_DIM_LENGTH, 0.0381},
    {"1-1/2in", IFC_DIM_LENGTH, 0.0381},
    {"1½\"", IFC_DIM_LENGTH, 0.0381},
    {"2dm", IFC_DIM_LENGTH, 0.2},
    {"0", IFC_DIM_LENGTH, 0},
    {"360m3/h", IFC_DIM_FLOW_RATE, 0.1},
    {"360 m³/h", IFC_DIM_FLOW_RATE, 0.1},
    {"360m^3/h", IFC_DIM_FLOW_RATE, 0.1},
    {"2l/s", IFC_DIM_FLOW_RATE, 0.002},
    {"60 L/min", IFC_DIM_FLOW_RATE, 0.001},
    {"50cfm", IFC_DIM_FLOW_RATE, 0.02359737216},
    {"10 GPM", IFC_DIM_FLOW_RATE, 0.000630901964},
    {"3kW", IFC_DIM_POWER, 3000},
    {"1,5 kw", IFC_DIM_POWER, 1500},
    {"2mW", IFC_DIM_POWER, 0.002},
    {"2MW", IFC_DIM_POWER, 2e6},
    {"3600 BTU/h", IFC_DIM_POWER, 1055.05585262},
    {"70°C", IFC_DIM_TEMPERATURE, 343.15},
    {"-5 C", IFC_DIM_TEMPERATURE, 268.15},
    {"212°F", IFC_DIM_TEMPERATURE, 373.15},
    {"4 m/s", IFC_DIM_VELOCITY, 4},
    {"2.5bar", IFC_DIM_PRESSURE, 250000},
    {"90°", IFC_DIM_ANGLE, 1.5707963267949},
    {"16A", IFC_DIM_CURRENT, 16},
    {"1e3", IFC_DIM_NONE, 1000},
    {"80%", IFC_DIM_NONE, 0.8},
    {"1:50", IFC_DIM_NONE, 0.02},
};

START_TEST(reads_values_as_people_type_them)
{
    struct error error = {0};
    double amount = -1;

    ck_assert_msg(ifc_parse_amount(typed[_i].text, typed[_i].dimension, &amount, &error), "%s",
                  error.message);
    ck_assert_double_eq_tol(amount, typed[_i].amount, 1e-9);
}
END_TEST

static const struct {
    const char *text;
    enum ifc_dimension dimension;
    const char *cause;
} refused[] = {
    {"3kW", IFC_DIM_LENGTH, "has a unit of power; give a unit of length, such as mm or m"},
    {"400", IFC_DIM_LENGTH, "has no unit"},
    {"0", IFC_DIM_TEMPERATURE, "has no unit"},
    {"20 furlongs", IFC_DIM_LENGTH, "unknown unit furlongs"},
    {"100m3", IFC_DIM_FLOW_RATE, "has a unit of volume"},
    {"1,200mm", IFC_DIM_LENGTH, "decimals or thousands"},
    {"1.2.3m", IFC_DIM_LENGTH, "not a number"},
    {"wide", IFC_DIM_LENGTH, "not a number"},
    {"", IFC_DIM_LENGTH, "not a number"},
    {"15mm", IFC_DIM_NONE, "plain number"},
    {"90°", IFC_DIM_NONE, "has a unit of angle"},
    {"1e308km", IFC_DIM_LENGTH, "too large"},
};

START_TEST(names_the_cause_of_a_refusal)
{
    struct error error = {0};
    double amount = 0;

    ck_assert(!ifc_parse_amount(refused[_i].text, refused[_i].dimension, &amount, &error));
    ck_assert_msg(strstr(error.message, refused[_i].cause), "%s", error.message);
}
END_TEST

static struct ifc_units si_units(void)
{
    struct ifc_units units = {0};

    for (size_t i = 0; i < IFC_MOST_DIMENSIONS; i++)
        units.of[i].factor = 1;
    return units;
}

static const struct {
    double amount;
    enum ifc_dimension dimension;
    const char *metric;
    const char *imperial;
} shown[] = {
    {0.0305, IFC_DIM_FLOW_RATE, "110 m³/h", "64.6 cfm"},
    {1200, IFC_DIM_POWER, "1.2 kW", "4095 Btu/h"},
    {58, IFC_DIM_POWER, "58 W", "198 Btu/h"},
    {0.0254, IFC_DIM_LENGTH, "25.4 mm", "1 in"},
    {0.00003, IFC_DIM_LENGTH, "0.03 mm", "0.00118 in"},
    {1.296, IFC_DIM_LENGTH, "1.296 m", "4.25 ft"},
    {202.571, IFC_DIM_LENGTH, "202.57 m", "664.6 ft"},
    {273.15, IFC_DIM_TEMPERATURE, "0 °C", "32 °F"},
    {0.7853981634, IFC_DIM_ANGLE, "45°", "45°"},
    {123456.7, IFC_DIM_NONE, "123456.7", "123456.7"},
};

START_TEST(writes_units_as_engineers_do)
{
    struct ifc_units units = si_units();
    struct arena arena = {0};

    ck_assert_str_eq(ifc_amount_text(&units, shown[_i].amount, shown[_i].dimension, &arena),
                     shown[_i].metric);
    units.choice = IFC_UNITS_IMPERIAL;
    ck_assert_str_eq(ifc_amount_text(&units, shown[_i].amount, shown[_i].dimension, &arena),
                     shown[_i].imperial);
    arena_free(&arena);
}
END_TEST

START_TEST(follows_the_model_where_it_is_not_metric)
{
    struct ifc_units units = si_units();
    struct arena arena = {0};

    units.of[IFC_DIM_LENGTH].factor = 0.3048;
    units.of[IFC_DIM_FLOW_RATE].factor = 0.0000630902;
    units.of[IFC_DIM_POWER].factor = 1000;
    ck_assert_str_eq(ifc_size_text(&units, 1.2192, &arena), "48 in");
    ck_assert_str_eq(ifc_amount_text(&units, 0.001, IFC_DIM_FLOW_RATE, &arena), "15.9 gpm");
    ck_assert_str_eq(ifc_amount_text(&units, 500, IFC_DIM_POWER, &arena), "500 W");
    units.choice = IFC_UNITS_METRIC;
    ck_assert_str_eq(ifc_size_text(&units, 1.2192, &arena), "1219.2 mm");
    ck_assert_str_eq(ifc_units_in_ascii("Ø200 400×200 m³/h °C", &arena), "D200 400x200 m3/h degC");
    arena_free(&arena);
}
END_TEST

START_TEST(knows_the_unit_of_every_type_in_the_schema)
{
    static const ifc_class classes[] = {IFC_SIUnit, IFC_DerivedUnit};
    static const char without_dimension[] = "USERDEFINED SOLIDANGLEUNIT COMPOUNDPLANEANGLEUNIT "
                                            "PHUNIT LUMINOUSINTENSITYDISTRIBUTIONUNIT";
    struct arena arena = {0};
    const string_array types =
        ifc_allowed_values(&ifc_schemas[IFC4X3], classes[_i], ATTR_UnitType, &arena);

    ck_assert_uint_gt(types.count, 20);
    for (size_t i = 0; i < types.count; i++) {
        const enum ifc_dimension dimension =
            ifc_dimension_named(types.items[i], strlen(types.items[i]));
        struct ifc_scale scale;

        ck_assert_msg(dimension != IFC_DIM_NONE || strstr(without_dimension, types.items[i]), "%s",
                      types.items[i]);
        ck_assert_msg(ifc_parse_unit(ifc_dimension_symbol(dimension), &scale) &&
                          fabs(scale.factor - 1) < 1e-12,
                      "%s", types.items[i]);
    }
    arena_free(&arena);
}
END_TEST

Suite *amount_suite(void)
{
    Suite *suite = suite_create("amount");
    TCase *tests = fixture_case(suite);

    tcase_add_loop_test(tests, reads_values_as_people_type_them, 0, (int)COUNT_OF(typed));
    tcase_add_loop_test(tests, names_the_cause_of_a_refusal, 0, (int)COUNT_OF(refused));
    tcase_add_loop_test(tests, writes_units_as_engineers_do, 0, (int)COUNT_OF(shown));
    tcase_add_test(tests, follows_the_model_where_it_is_not_metric);
    tcase_add_loop_test(tests, knows_the_unit_of_every_type_in_the_schema, 0, 2);
    return suite;
}
