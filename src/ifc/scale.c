#include "ifc/scale.h"

#include "base/array.h"
#include "base/ascii.h"

#include <math.h>
#include <string.h>

#define INCH 0.0254
#define FOOT 0.3048
#define POUND 0.45359237
#define GALLON 0.003785411784 /* the US one */
#define BTU 1055.05585262
#define PI 3.14159265358979323846

/* Powers of the base units, in the order of enum ifc_base_unit. */
#define LENGTH 1
#define VOLUME 3
#define MASS 0, 1
#define TIME 0, 0, 1
#define RATE 0, 0, -1
#define FLOW 3, 0, -1
#define FORCE 1, 1, -2
#define PRESSURE -1, 1, -2
#define ENERGY 2, 1, -2
#define POWER 2, 1, -3
#define CURRENT 0, 0, 0, 1
#define VOLTAGE 2, 1, -3, -1
#define TEMPERATURE 0, 0, 0, 0, 1

struct symbol {
    const char *spellings; /* with a space after each */
    struct ifc_scale scale;
};

/* Where two differ only in letter case, one that is typed in a third way is taken for the first. */
static const struct symbol symbols[] = {
    {"m metre metres meter meters ", {1, 0, {LENGTH}}},
    {"mm ", {1e-3, 0, {LENGTH}}},
    {"s sec ", {1, 0, {TIME}}},
    {"h hr ", {3600, 0, {TIME}}},
    {"W watt watts VA ", {1, 0, {POWER}}},
    {"kW kVA ", {1e3, 0, {POWER}}},
    {"cm ", {1e-2, 0, {LENGTH}}},
    {"dm ", {0.1, 0, {LENGTH}}},
    {"km ", {1e3, 0, {LENGTH}}},
    {"µm μm um ", {1e-6, 0, {LENGTH}}},
    {"in inch inches \" ″ ", {INCH, 0, {LENGTH}}},
    {"ft foot feet ' ′ ", {FOOT, 0, {LENGTH}}},
    {"yd ", {3 * FOOT, 0, {LENGTH}}},
    {"l litre litres liter liters ", {1e-3, 0, {VOLUME}}},
    {"ml ", {1e-6, 0, {VOLUME}}},
    {"gal ", {GALLON, 0, {VOLUME}}},
    {"kg ", {1, 0, {MASS}}},
    {"g ", {1e-3, 0, {MASS}}},
    {"t ", {1e3, 0, {MASS}}},
    {"lb lbs ", {POUND, 0, {MASS}}},
    {"ms ", {1e-3, 0, {TIME}}},
    {"min ", {60, 0, {TIME}}},
    {"d ", {86400, 0, {TIME}}},
    {"Hz Bq ", {1, 0, {RATE}}},
    {"kHz ", {1e3, 0, {RATE}}},
    {"rpm ", {1.0 / 60, 0, {RATE}}},
    {"cfm ", {FOOT * FOOT * FOOT / 60, 0, {FLOW}}},
    {"gpm ", {GALLON / 60, 0, {FLOW}}},
    {"cmh ", {1.0 / 3600, 0, {FLOW}}},
    {"lps ", {1e-3, 0, {FLOW}}},
    {"fpm ", {FOOT / 60, 0, {1, 0, -1}}},
    {"N ", {1, 0, {FORCE}}},
    {"kN ", {1e3, 0, {FORCE}}},
    {"lbf ", {4.4482216152605, 0, {FORCE}}},
    {"Pa ", {1, 0, {PRESSURE}}},
    {"hPa mbar ", {100, 0, {PRESSURE}}},
    {"kPa ", {1e3, 0, {PRESSURE}}},
    {"MPa ", {1e6, 0, {PRESSURE}}},
    {"GPa ", {1e9, 0, {PRESSURE}}},
    {"bar ", {1e5, 0, {PRESSURE}}},
    {"psi ", {6894.757293168, 0, {PRESSURE}}},
    {"inWG inWC ", {249.08891, 0, {PRESSURE}}},
    {"J Nm ", {1, 0, {ENERGY}}},
    {"kJ kNm ", {1e3, 0, {ENERGY}}},
    {"MJ ", {1e6, 0, {ENERGY}}},
    {"Wh ", {3600, 0, {ENERGY}}},
    {"kWh ", {3.6e6, 0, {ENERGY}}},
    {"Btu ", {BTU, 0, {ENERGY}}},
    {"MW ", {1e6, 0, {POWER}}},
    {"mW ", {1e-3, 0, {POWER}}},
    {"Btuh ", {BTU / 3600, 0, {POWER}}},
    {"MBH ", {BTU / 3.6, 0, {POWER}}},
    {"hp ", {745.69987158227, 0, {POWER}}},
    {"A amp amps ", {1, 0, {CURRENT}}},
    {"mA ", {1e-3, 0, {CURRENT}}},
    {"kA ", {1e3, 0, {CURRENT}}},
    {"V volt volts ", {1, 0, {VOLTAGE}}},
    {"mV ", {1e-3, 0, {VOLTAGE}}},
    {"kV ", {1e3, 0, {VOLTAGE}}},
    {"Ω ohm ", {1, 0, {2, 1, -3, -2}}},
    {"S ", {1, 0, {-2, -1, 3, 2}}},
    {"farad ", {1, 0, {-2, -1, 4, 2}}},
    {"henry ", {1, 0, {2, 1, -2, -2}}},
    {"Wb ", {1, 0, {2, 1, -2, -1}}},
    {"T ", {1, 0, {0, 1, -2, -1}}},
    {"Gy Sv ", {1, 0, {2, 0, -2}}},
    {"K ", {1, 0, {TEMPERATURE}}},
    {"°C ºC ℃ C degC ", {1, 273.15, {TEMPERATURE}}},
    {"°F ºF ℉ F degF ", {5.0 / 9, 459.67 * 5 / 9, {TEMPERATURE}}},
    {"mol ", {1, 0, {[IFC_MOLE] = 1}}},
    {"cd lm ", {1, 0, {[IFC_CANDELA] = 1}}},
    {"lx lux ", {1, 0, {-2, [IFC_CANDELA] = 1}}},
    {"dB dBA ", {1, 0, {[IFC_DECIBEL] = 1}}},
    {"rad ", {1, 0, {[IFC_RADIAN] = 1}}},
    {"° º deg ", {PI / 180, 0, {[IFC_RADIAN] = 1}}},
    {"sr ", {1, 0, {0}}},
    {"% ", {0.01, 0, {0}}},
};

static const char *const superscripts[] = {[2] = "²", "³", "⁴", "⁵", "⁶"};

void ifc_scale_multiply(struct ifc_scale *scale, const struct ifc_scale *other, int power)
{
    scale->factor *= pow(other->factor, power);
    scale->offset = 0;
    for (size_t i = 0; i < IFC_BASE_UNIT_COUNT; i++)
        scale->powers[i] += other->powers[i] * power;
}

/* Exporters differ on whether a unit such as N m/rad has the radian, so only a lone one counts. */
bool ifc_scales_agree(const struct ifc_scale *a, const struct ifc_scale *b)
{
    bool has_other = false;

    for (size_t i = 0; i < IFC_RADIAN; i++) {
        if (a->powers[i] != b->powers[i])
            return false;
        has_other |= a->powers[i] != 0;
    }
    return has_other || a->powers[IFC_RADIAN] == b->powers[IFC_RADIAN];
}

static bool is_spelled(const struct symbol *symbol, const char *word, size_t length, bool any_case)
{
    for (const char *at = symbol->spellings; *at; at = strchr(at, ' ') + 1) {
        size_t same = 0;

        while (
            same < length && at[same] != ' ' &&
            (any_case ? ascii_lower(at[same]) == ascii_lower(word[same]) : at[same] == word[same]))
            same++;
        if (same == length && at[same] == ' ')
            return true;
    }
    return false;
}

static const struct ifc_scale *find_symbol(const char *word, size_t length)
{
    for (int any_case = 0; any_case <= 1; any_case++) {
        for (size_t i = 0; i < COUNT_OF(symbols); i++) {
            if (is_spelled(&symbols[i], word, length, any_case))
                return &symbols[i].scale;
        }
    }
    return NULL;
}

/* Reads "3", "^3" or "³", and gives what follows; `text` itself where there is none. */
static const char *read_power(const char *text, int *power)
{
    const char *digit = text + (*text == '^');

    if (ascii_is_digit(*digit)) {
        *power = *digit - '0';
        return digit + 1;
    }
    for (size_t i = 2; i < COUNT_OF(superscripts); i++) {
        if (ascii_starts_with(text, superscripts[i])) {
            *power = (int)i;
            return text + strlen(superscripts[i]);
        }
    }
    return text;
}

static size_t separator_length(const char *text)
{
    if (ascii_starts_with(text, "·"))
        return strlen("·");
    return *text && strchr(" *./()", *text) ? 1 : 0;
}

bool ifc_parse_unit(const char *text, struct ifc_scale *scale)
{
    int sign = 1; /* all that follows a '/' divides */

    *scale = (struct ifc_scale){.factor = 1};
    for (const char *at = text + ascii_starts_with(text, "1/"); *at;) {
        const char *word = at;
        int power = 1;

        if (separator_length(at) > 0) {
            sign = *at == '/' ? -1 : sign;
            at += separator_length(at);
            continue;
        }
        while (*at && separator_length(at) == 0 && read_power(at, &power) == at)
            at++;
        /* In L/S and M3/H, nobody means to divide by siemens or henries. */
        const bool is_time = sign < 0 && at == word + 1 && strchr("SH", *word);
        const struct ifc_scale *found =
            find_symbol(is_time ? &(char){ascii_lower(*word)} : word, (size_t)(at - word));
        if (!found)
            return false;
        if (word == text && !*at) {
            *scale = *found;
            break;
        }
        at = read_power(at, &power);
        ifc_scale_multiply(scale, found, sign * power);
    }
    return true;
}
