#include "ifc/dimension.h"

#include "base/array.h"
#include "base/ascii.h"

#include <string.h>

/* IFC names the measure and the type of unit after one stem: IfcPowerMeasure and POWERUNIT. */
static const struct {
    const char *stem;
    const char *noun;
    const char *symbol;
} dimensions[] = {
    [IFC_DIM_NONE] = {"", "plain number", ""},
    [IFC_DIM_LENGTH] = {"LENGTH", "length", "m"},
    [IFC_DIM_AREA] = {"AREA", "area", "m²"},
    [IFC_DIM_VOLUME] = {"VOLUME", "volume", "m³"},
    [IFC_DIM_MASS] = {"MASS", "mass", "kg"},
    [IFC_DIM_TIME] = {"TIME", "time", "s"},
    [IFC_DIM_ANGLE] = {"PLANEANGLE", "angle", "rad"},
    [IFC_DIM_TEMPERATURE] = {"THERMODYNAMICTEMPERATURE", "temperature", "K"},
    [IFC_DIM_FLOW_RATE] = {"VOLUMETRICFLOWRATE", "flow rate", "m³/s"},
    [IFC_DIM_VELOCITY] = {"LINEARVELOCITY", "velocity", "m/s"},
    [IFC_DIM_PRESSURE] = {"PRESSURE", "pressure", "Pa"},
    [IFC_DIM_POWER] = {"POWER", "power", "W"},
    [IFC_DIM_ENERGY] = {"ENERGY", "energy", "J"},
    [IFC_DIM_CURRENT] = {"ELECTRICCURRENT", "current", "A"},
    [IFC_DIM_SOUND_POWER] = {"SOUNDPOWER", "sound power", "W"},
    [IFC_DIM_SOUND_PRESSURE] = {"SOUNDPRESSURE", "sound pressure", "Pa"},
    [IFC_DIM_SOUND_POWER_LEVEL] = {"SOUNDPOWERLEVEL", "sound level", "dB"},
    [IFC_DIM_SOUND_PRESSURE_LEVEL] = {"SOUNDPRESSURELEVEL", "sound level", "dB"},
    {"ELECTRICVOLTAGE", "voltage", "V"},
    {"FREQUENCY", "frequency", "Hz"},
    {"FORCE", "force", "N"},
    {"MASSFLOWRATE", "mass flow rate", "kg/s"},
    {"MASSDENSITY", "density", "kg/m³"},
    {"THERMALTRANSMITTANCE", "thermal transmittance", "W/(m² K)"},
    {"ABSORBEDDOSE", "absorbed dose", "Gy"},
    {"ACCELERATION", "acceleration", "m/s²"},
    {"AMOUNTOFSUBSTANCE", "amount of substance", "mol"},
    {"ANGULARVELOCITY", "angular velocity", "rad/s"},
    {"AREADENSITY", "area density", "kg/m²"},
    {"CURVATURE", "curvature", "rad/m"},
    {"DOSEEQUIVALENT", "dose equivalent", "Sv"},
    {"DYNAMICVISCOSITY", "dynamic viscosity", "Pa s"},
    {"ELECTRICCAPACITANCE", "capacitance", "farad"},
    {"ELECTRICCHARGE", "charge", "A s"},
    {"ELECTRICCONDUCTANCE", "conductance", "S"},
    {"ELECTRICRESISTANCE", "resistance", "Ω"},
    {"HEATFLUXDENSITY", "heat flux density", "W/m²"},
    {"HEATINGVALUE", "heating value", "J/kg"},
    {"ILLUMINANCE", "illuminance", "lx"},
    {"INDUCTANCE", "inductance", "henry"},
    {"INTEGERCOUNTRATE", "count rate", "1/s"},
    {"IONCONCENTRATION", "ion concentration", "kg/m³"},
    {"ISOTHERMALMOISTURECAPACITY", "moisture capacity", "m³/kg"},
    {"KINEMATICVISCOSITY", "kinematic viscosity", "m²/s"},
    {"LINEARFORCE", "linear force", "N/m"},
    {"LINEARMOMENT", "linear moment", "N m/m"},
    {"LINEARSTIFFNESS", "linear stiffness", "N/m"},
    {"LUMINOUSFLUX", "luminous flux", "lm"},
    {"LUMINOUSINTENSITY", "luminous intensity", "cd"},
    {"MAGNETICFLUX", "magnetic flux", "Wb"},
    {"MAGNETICFLUXDENSITY", "magnetic flux density", "T"},
    {"MASSPERLENGTH", "mass per length", "kg/m"},
    {"MODULUSOFELASTICITY", "modulus of elasticity", "Pa"},
    {"MODULUSOFLINEARSUBGRADEREACTION", "subgrade modulus", "N/m²"},
    {"MODULUSOFROTATIONALSUBGRADEREACTION", "subgrade modulus", "N m/(m rad)"},
    {"MODULUSOFSUBGRADEREACTION", "subgrade modulus", "N/m³"},
    {"MOISTUREDIFFUSIVITY", "moisture diffusivity", "m³/s"},
    {"MOLECULARWEIGHT", "molecular weight", "kg/mol"},
    {"MOMENTOFINERTIA", "moment of inertia", "m⁴"},
    {"PLANARFORCE", "planar force", "N/m²"},
    {"RADIOACTIVITY", "radioactivity", "Bq"},
    {"ROTATIONALFREQUENCY", "rotational frequency", "1/s"},
    {"ROTATIONALMASS", "rotational mass", "kg m²"},
    {"ROTATIONALSTIFFNESS", "rotational stiffness", "N m/rad"},
    {"SECTIONAREAINTEGRAL", "section area integral", "m⁵"},
    {"SECTIONMODULUS", "section modulus", "m³"},
    {"SHEARMODULUS", "shear modulus", "Pa"},
    {"SPECIFICHEATCAPACITY", "specific heat capacity", "J/(kg K)"},
    {"TEMPERATUREGRADIENT", "temperature gradient", "K/m"},
    {"TEMPERATURERATEOFCHANGE", "temperature rate of change", "K/s"},
    {"THERMALADMITTANCE", "thermal admittance", "W/(m² K)"},
    {"THERMALCONDUCTANCE", "thermal conductivity", "W/(m K)"},
    {"THERMALEXPANSIONCOEFFICIENT", "thermal expansion coefficient", "1/K"},
    {"THERMALRESISTANCE", "thermal resistance", "m² K/W"},
    {"TORQUE", "torque", "N m"},
    {"VAPORPERMEABILITY", "vapor permeability", "kg/(s m Pa)"},
    {"WARPINGCONSTANT", "warping constant", "m⁶"},
    {"WARPINGMOMENT", "warping moment", "N m²"},
};

_Static_assert(COUNT_OF(dimensions) <= IFC_MOST_DIMENSIONS, "raise IFC_MOST_DIMENSIONS");

/* The measures whose stem is not that of their unit. */
static const struct {
    const char *measure;
    const char *stem;
    bool is_only; /* there is no measure with the unit's own stem */
} irregular[] = {
    {"POSITIVELENGTH", "LENGTH", false},
    {"NONNEGATIVELENGTH", "LENGTH", false},
    {"POSITIVEPLANEANGLE", "PLANEANGLE", false},
    {"THERMALCONDUCTIVITY", "THERMALCONDUCTANCE", true},
    {"SECTIONALAREAINTEGRAL", "SECTIONAREAINTEGRAL", true},
};

const char *ifc_dimension_noun(enum ifc_dimension dimension)
{
    return dimensions[dimension].noun;
}

const char *ifc_dimension_symbol(enum ifc_dimension dimension)
{
    return dimensions[dimension].symbol;
}

const char *ifc_dimension_measure(enum ifc_dimension dimension)
{
    for (size_t i = 0; i < COUNT_OF(irregular); i++) {
        if (irregular[i].is_only && strcmp(irregular[i].stem, dimensions[dimension].stem) == 0)
            return irregular[i].measure;
    }
    return dimensions[dimension].stem;
}

static bool has_ending(const char *name, size_t length, const char *ending)
{
    return length > strlen(ending) &&
           ascii_span_is(name + length - strlen(ending), strlen(ending), ending);
}

static enum ifc_dimension with_stem(const char *stem, size_t length)
{
    for (size_t i = 1; i < COUNT_OF(dimensions); i++) {
        if (ascii_span_is(stem, length, dimensions[i].stem))
            return (enum ifc_dimension)i;
    }
    return IFC_DIM_NONE;
}

enum ifc_dimension ifc_dimension_named(const char *name, size_t length)
{
    if (has_ending(name, length, "UNIT"))
        return with_stem(name, length - strlen("UNIT"));
    if (length <= strlen("IFCMEASURE") || !has_ending(name, length, "MEASURE"))
        return IFC_DIM_NONE;
    name += strlen("IFC");
    length -= strlen("IFCMEASURE");
    for (size_t i = 0; i < COUNT_OF(irregular); i++) {
        if (ascii_span_is(name, length, irregular[i].measure))
            return with_stem(irregular[i].stem, strlen(irregular[i].stem));
    }
    return with_stem(name, length);
}

bool ifc_scale_measures(const struct ifc_scale *scale, enum ifc_dimension dimension)
{
    struct ifc_scale si;

    return ifc_parse_unit(dimensions[dimension].symbol, &si) && ifc_scales_agree(scale, &si);
}

enum ifc_dimension ifc_dimension_of(const struct ifc_scale *scale)
{
    for (size_t i = 0; i < COUNT_OF(dimensions); i++) {
        if (ifc_scale_measures(scale, (enum ifc_dimension)i))
            return (enum ifc_dimension)i;
    }
    return IFC_DIM_NONE;
}
