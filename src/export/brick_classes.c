#include "export/brick_classes.h"

#include "base/ascii.h"
#include "base/text.h"
#include "measure/words.h"
#include "net/flow.h"
#include "net/label.h"

/* The first row that fits counts. One with no PredefinedType fits every element of its class. */
static const struct {
    const char *ifc;
    const char *predefined_type;
    struct export_brick_class brick;
} classes[] = {
    {"AirTerminal", "DIFFUSER", {"Air_Diffuser", EXPORT_HVAC}},
    {"AirTerminal", NULL, {"Terminal_Unit", EXPORT_HVAC}},
    {"AirTerminalBox", "CONSTANTFLOW", {"Constant_Air_Volume_Box", EXPORT_HVAC}},
    {"AirTerminalBox", "VARIABLEFLOWPRESSUREDEPENDANT", {"Variable_Air_Volume_Box", EXPORT_HVAC}},
    {"AirTerminalBox", "VARIABLEFLOWPRESSUREINDEPENDANT", {"Variable_Air_Volume_Box", EXPORT_HVAC}},
    {"AirTerminalBox", NULL, {"Terminal_Unit", EXPORT_HVAC}},
    {"AirToAirHeatRecovery", "ROTARYWHEEL", {"Heat_Wheel", EXPORT_HVAC}},
    {"AirToAirHeatRecovery", NULL, {"Heat_Exchanger", EXPORT_HVAC}},
    {"AudioVisualAppliance", "CAMERA", {"Camera", EXPORT_OTHER}},
    {"AudioVisualAppliance", NULL, {"Audio_Visual_Equipment", EXPORT_OTHER}},
    {"Boiler", NULL, {"Boiler", EXPORT_HVAC}},
    {"Burner", NULL, {"HVAC_Equipment", EXPORT_HVAC}},
    {"Chiller", "AIRCOOLED", {"Air_Cooled_Chiller", EXPORT_HVAC}},
    {"Chiller", "WATERCOOLED", {"Water_Cooled_Chiller", EXPORT_HVAC}},
    {"Chiller", NULL, {"Chiller", EXPORT_HVAC}},
    {"Coil", "DXCOOLINGCOIL", {"Direct_Expansion_Cooling_Coil", EXPORT_HVAC}},
    {"Coil", "WATERCOOLINGCOIL", {"Chilled_Water_Coil", EXPORT_HVAC}},
    {"Coil", "WATERHEATINGCOIL", {"Hot_Water_Coil", EXPORT_HVAC}},
    {"Coil", "ELECTRICHEATINGCOIL", {"Heating_Coil", EXPORT_HVAC}},
    {"Coil", "GASHEATINGCOIL", {"Heating_Coil", EXPORT_HVAC}},
    {"Coil", "STEAMHEATINGCOIL", {"Heating_Coil", EXPORT_HVAC}},
    {"Coil", NULL, {"Coil", EXPORT_HVAC}},
    {"CommunicationsAppliance", NULL, {"ICT_Equipment", EXPORT_OTHER}},
    {"Compressor", NULL, {"Compressor", EXPORT_HVAC}},
    {"Condenser", NULL, {"Condenser_Heat_Exchanger", EXPORT_HVAC}},
    {"Controller", NULL, {"Controller", EXPORT_OTHER}},
    {"CooledBeam", "ACTIVE", {"Active_Chilled_Beam", EXPORT_HVAC}},
    {"CooledBeam", "PASSIVE", {"Passive_Chilled_Beam", EXPORT_HVAC}},
    {"CooledBeam", NULL, {"Chilled_Beam", EXPORT_HVAC}},
    {"CoolingTower", NULL, {"Cooling_Tower", EXPORT_HVAC}},
    {"Damper", "RELIEFDAMPER", {"Relief_Damper", EXPORT_HVAC}},
    {"Damper", NULL, {"Damper", EXPORT_HVAC}},
    {"DistributionBoard", NULL, {"Breaker_Panel", EXPORT_OTHER}},
    {"DuctSilencer", NULL, {"HVAC_Equipment", EXPORT_HVAC}},
    {"ElectricAppliance", NULL, {"Electrical_Equipment", EXPORT_OTHER}},
    {"ElectricDistributionBoard", "MOTORCONTROLCENTRE", {"Motor_Control_Center", EXPORT_OTHER}},
    {"ElectricDistributionBoard", NULL, {"Breaker_Panel", EXPORT_OTHER}},
    {"ElectricDistributionPoint", NULL, {"Electrical_Equipment", EXPORT_OTHER}},
    {"ElectricFlowStorageDevice", "BATTERY", {"Battery", EXPORT_OTHER}},
    {"ElectricFlowStorageDevice", NULL, {"Energy_Storage", EXPORT_OTHER}},
    {"ElectricGenerator", NULL, {"Electrical_Equipment", EXPORT_OTHER}},
    {"ElectricHeater", NULL, {"Space_Heater", EXPORT_HVAC}},
    {"ElectricMotor", NULL, {"Motor", EXPORT_OTHER}},
    {"EvaporativeCooler", NULL, {"HVAC_Equipment", EXPORT_HVAC}},
    {"Evaporator", NULL, {"Evaporative_Heat_Exchanger", EXPORT_HVAC}},
    {"Fan", NULL, {"Fan", EXPORT_HVAC}},
    {"Filter", NULL, {"Filter", EXPORT_HVAC}},
    {"FireSuppressionTerminal", NULL, {"Fire_Safety_Equipment", EXPORT_OTHER}},
    {"FlowMeter", "GASMETER", {"Gas_Meter", EXPORT_OTHER}},
    {"FlowMeter", "WATERMETER", {"Water_Meter", EXPORT_OTHER}},
    {"FlowMeter", NULL, {"Meter", EXPORT_OTHER}},
    {"HeatExchanger", NULL, {"Heat_Exchanger", EXPORT_HVAC}},
    {"Humidifier", NULL, {"Humidifier", EXPORT_HVAC}},
    {"Interceptor", "GREASE", {"Grease_Interceptor", EXPORT_OTHER}},
    {"Lamp", NULL, {"Luminaire", EXPORT_LIGHTING}},
    {"LightFixture", NULL, {"Luminaire", EXPORT_LIGHTING}},
    {"Outlet", NULL, {"Electrical_Equipment", EXPORT_OTHER}},
    {"ProtectiveDevice", "CIRCUITBREAKER", {"Circuit_Breaker", EXPORT_OTHER}},
    {"ProtectiveDevice", "EARTHLEAKAGECIRCUITBREAKER", {"Circuit_Breaker", EXPORT_OTHER}},
    {"ProtectiveDevice", "RESIDUALCURRENTCIRCUITBREAKER", {"Circuit_Breaker", EXPORT_OTHER}},
    {"ProtectiveDevice", NULL, {"Switchgear", EXPORT_OTHER}},
    {"Pump", NULL, {"Pump", EXPORT_HVAC}},
    {"Sensor", NULL, {"Sensor_Equipment", EXPORT_OTHER}},
    {"SolarDevice", "SOLARCOLLECTOR", {"Solar_Thermal_Collector", EXPORT_OTHER}},
    {"SolarDevice", "SOLARPANEL", {"PV_Panel", EXPORT_OTHER}},
    {"SpaceHeater", "RADIATOR", {"Radiator", EXPORT_HVAC}},
    {"SpaceHeater", "PANELRADIATOR", {"Radiator", EXPORT_HVAC}},
    {"SpaceHeater", "SECTIONALRADIATOR", {"Radiator", EXPORT_HVAC}},
    {"SpaceHeater", "TUBULARRADIATOR", {"Radiator", EXPORT_HVAC}},
    {"SpaceHeater", NULL, {"Space_Heater", EXPORT_HVAC}},
    {"SwitchingDevice", "DIMMERSWITCH", {"Dimmer", EXPORT_LIGHTING}},
    {"SwitchingDevice", "SWITCHDISCONNECTOR", {"Disconnect_Switch", EXPORT_OTHER}},
    {"SwitchingDevice", "TOGGLESWITCH", {"Switch", EXPORT_LIGHTING}},
    {"SwitchingDevice", NULL, {"Switchgear", EXPORT_OTHER}},
    {"Tank", "EXPANSION", {"Thermal_Expansion_Tank", EXPORT_OTHER}},
    {"Tank", "STORAGE", {"Storage_Tank", EXPORT_OTHER}},
    {"Tank", NULL, {"Tank", EXPORT_OTHER}},
    {"Transformer", "INVERTER", {"Inverter", EXPORT_OTHER}},
    {"Transformer", NULL, {"Transformer", EXPORT_OTHER}},
    {"TubeBundle", NULL, {"Heat_Exchanger", EXPORT_HVAC}},
    {"UnitaryControlElement", "THERMOSTAT", {"Thermostat", EXPORT_HVAC}},
    {"UnitaryEquipment", "AIRHANDLER", {"Air_Handling_Unit", EXPORT_HVAC}},
    {"UnitaryEquipment", "ROOFTOPUNIT", {"Rooftop_Unit", EXPORT_HVAC}},
    {"UnitaryEquipment", NULL, {"HVAC_Equipment", EXPORT_HVAC}},
    {"Valve", "CHECK", {"Check_Valve", EXPORT_VALVE}},
    {"Valve", "DOUBLECHECK", {"Check_Valve", EXPORT_VALVE}},
    {"Valve", "GASCOCK", {"Gas_Valve", EXPORT_VALVE}},
    {"Valve", "GASTAP", {"Gas_Valve", EXPORT_VALVE}},
    {"Valve", "ISOLATING", {"Isolation_Valve", EXPORT_HVAC}},
    {"Valve", "MIXING", {"Mixing_Valve", EXPORT_VALVE}},
    {"Valve", "PRESSUREREDUCING", {"Pressure_Reducing_Valve", EXPORT_VALVE}},
    {"Valve", "PRESSURERELIEF", {"Pressure_Relief_Valve", EXPORT_VALVE}},
    {"Valve", NULL, {"Valve", EXPORT_VALVE}},
};

/* What all its joints carry; unknown where they differ. */
static enum ifc_port_kind common_kind_of(const struct net_node *element)
{
    enum ifc_port_kind common = IFC_KIND_UNKNOWN;

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const enum ifc_port_kind kind = net_medium_at(port).kind;

        if (kind != IFC_KIND_UNKNOWN && common != IFC_KIND_UNKNOWN && kind != common)
            return IFC_KIND_UNKNOWN;
        common = kind != IFC_KIND_UNKNOWN ? kind : common;
    }
    return common;
}

struct export_brick_class export_brick_class_of(const struct net_node *element, struct arena *arena)
{
    const char *what = net_what(element, arena);
    const char *predefined_type = text_or(measure_predefined_type(element, arena), "");

    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        if (strcmp(classes[i].ifc, what) == 0 &&
            (!classes[i].predefined_type ||
             ascii_equal(classes[i].predefined_type, predefined_type)))
            return classes[i].brick;
    }
    const enum ifc_port_kind kind = common_kind_of(element);
    if (kind == IFC_KIND_DUCT)
        return (struct export_brick_class){"HVAC_Equipment", EXPORT_HVAC};
    return (struct export_brick_class){
        kind == IFC_KIND_CABLE ? "Electrical_Equipment" : "Equipment", EXPORT_OTHER};
}

bool export_brick_may_feed(enum export_brick_family from, enum export_brick_family to)
{
    if (from == EXPORT_HVAC)
        return to == EXPORT_HVAC || to == EXPORT_VALVE;
    return from != EXPORT_LIGHTING || to == EXPORT_LIGHTING;
}
