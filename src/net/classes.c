#include "net/classes.h"

/* A row for a class and for the class of its types. */
#define WITH_TYPE(name, ...) [IFC_##name] = {__VA_ARGS__}, [IFC_##name##Type] = {__VA_ARGS__}

/* A class that has no row takes that of its nearest ancestor. */
static const struct net_class classes[IFC_CLASS_COUNT] = {
    WITH_TYPE(DuctSegment, .kind = IFC_KIND_DUCT),
    WITH_TYPE(DuctFitting, .kind = IFC_KIND_DUCT),
    WITH_TYPE(DuctSilencer, .kind = IFC_KIND_DUCT),
    WITH_TYPE(PipeSegment, .kind = IFC_KIND_PIPE),
    WITH_TYPE(PipeFitting, .kind = IFC_KIND_PIPE),
    WITH_TYPE(CableSegment, .kind = IFC_KIND_CABLE),
    WITH_TYPE(CableFitting, .kind = IFC_KIND_CABLE),
    WITH_TYPE(CableCarrierSegment, .kind = IFC_KIND_CABLE_CARRIER),
    WITH_TYPE(CableCarrierFitting, .kind = IFC_KIND_CABLE_CARRIER),

    WITH_TYPE(FlowTerminal, NET_TERMINAL, .flags = NET_GENERAL),
    WITH_TYPE(AirTerminal, NET_TERMINAL, .kind = IFC_KIND_DUCT),
    WITH_TYPE(SanitaryTerminal, NET_TERMINAL, IFC_KIND_PIPE, .flags = NET_PLUMBING),
    WITH_TYPE(WasteTerminal, NET_TERMINAL, IFC_KIND_PIPE, .flags = NET_PLUMBING),
    WITH_TYPE(FireSuppressionTerminal, NET_TERMINAL, IFC_KIND_PIPE, .flags = NET_PLUMBING),
    WITH_TYPE(StackTerminal, NET_TERMINAL, IFC_KIND_PIPE, .flags = NET_PLUMBING | NET_MIXED_PORTS),
    WITH_TYPE(SpaceHeater, NET_TERMINAL, IFC_KIND_PIPE,
              .flags = NET_HEATS_OR_COOLS | NET_MIXED_PORTS),
    WITH_TYPE(CooledBeam, NET_TERMINAL, .flags = NET_HEATS_OR_COOLS),
    WITH_TYPE(MedicalDevice, NET_TERMINAL, IFC_KIND_PIPE, .flags = NET_MIXED_PORTS),
    WITH_TYPE(LiquidTerminal, NET_TERMINAL, .kind = IFC_KIND_PIPE),
    [IFC_GasTerminalType] = {NET_TERMINAL, .kind = IFC_KIND_PIPE},
    WITH_TYPE(Outlet, NET_TERMINAL, .kind = IFC_KIND_CABLE),
    WITH_TYPE(Lamp, NET_TERMINAL, .kind = IFC_KIND_CABLE),
    WITH_TYPE(LightFixture, NET_TERMINAL, .kind = IFC_KIND_CABLE),
    WITH_TYPE(AudioVisualAppliance, NET_TERMINAL, .kind = IFC_KIND_CABLE),
    WITH_TYPE(CommunicationsAppliance, NET_TERMINAL, .kind = IFC_KIND_CABLE),
    WITH_TYPE(MobileTelecommunicationsAppliance, NET_TERMINAL, .kind = IFC_KIND_CABLE),
    WITH_TYPE(Signal, NET_TERMINAL, .kind = IFC_KIND_CABLE),
    WITH_TYPE(ElectricAppliance, NET_TERMINAL, IFC_KIND_CABLE, .flags = NET_MIXED_PORTS),
    [IFC_ElectricHeaterType] = {NET_TERMINAL, IFC_KIND_CABLE, .flags = NET_MIXED_PORTS},

    [IFC_FlowController] = {NET_REGULATOR, .flags = NET_GENERAL},
    WITH_TYPE(FlowMeter, .role = NET_PASSIVE),
    WITH_TYPE(AirTerminalBox, .role = NET_PASSIVE),
    WITH_TYPE(Valve, NET_CONTROL, .usual_kind = IFC_KIND_PIPE),
    WITH_TYPE(Damper, NET_CONTROL, .usual_kind = IFC_KIND_DUCT),
    WITH_TYPE(SwitchingDevice, NET_CONTROL, .usual_kind = IFC_KIND_CABLE, .flags = NET_SWITCHGEAR),
    WITH_TYPE(ProtectiveDevice, NET_CONTROL, .flags = NET_SWITCHGEAR),

    WITH_TYPE(FlowMovingDevice, NET_MOVER, .flags = NET_GENERAL),
    WITH_TYPE(Fan, NET_MOVER, .usual_kind = IFC_KIND_DUCT),
    WITH_TYPE(Pump, NET_MOVER, .usual_kind = IFC_KIND_PIPE),

    WITH_TYPE(EnergyConversionDevice, NET_PLANT, .flags = NET_GENERAL),
    WITH_TYPE(Boiler, NET_PLANT, .usual_kind = IFC_KIND_PIPE, .flags = NET_MAKES_HEAT_OR_COLD),
    WITH_TYPE(Chiller, NET_PLANT, .flags = NET_MAKES_HEAT_OR_COLD),
    WITH_TYPE(SolarDevice, NET_PLANT, .flags = NET_MAKES_HEAT_OR_COLD),
    WITH_TYPE(ElectricFlowStorageDevice, .role = NET_PLANT),
    WITH_TYPE(ElectricDistributionBoard, NET_PLANT, .flags = NET_SWITCHGEAR),
    WITH_TYPE(DistributionBoard, NET_PLANT, .flags = NET_SWITCHGEAR),
    [IFC_ElectricDistributionPoint] = {NET_PLANT, .flags = NET_SWITCHGEAR},
    WITH_TYPE(FlowStorageDevice, NET_STORE, .flags = NET_GENERAL),
    WITH_TYPE(Tank, NET_STORE, .usual_kind = IFC_KIND_PIPE),

    WITH_TYPE(Coil, .role = NET_PASSIVE),
    WITH_TYPE(Humidifier, .role = NET_PASSIVE),
    WITH_TYPE(EvaporativeCooler, .role = NET_PASSIVE),
    WITH_TYPE(TubeBundle, .role = NET_PASSIVE),
    WITH_TYPE(ElectricMotor, .role = NET_PASSIVE),
    WITH_TYPE(MotorConnection, .role = NET_PASSIVE),

    [IFC_BuildingElementProxy] = {NET_PROXY, .flags = NET_GENERAL},
    [IFC_Proxy] = {NET_PROXY, .flags = NET_GENERAL},
};

static struct net_class row_of(const struct net_node *node)
{
    ifc_class class = node->record.class;

    while (class != IFC_UNKNOWN && !classes[class].role && !classes[class].kind)
        class = net_model_of(node)->schema->entities[class].supertype;
    return classes[class];
}

struct net_class net_class_of(const struct net_node *element)
{
    const struct net_node *type = net_head_of(element, NET_TYPES);
    const struct net_class own = row_of(element);
    const struct net_class typed = type ? row_of(type) : own;
    const bool is_vague = !own.role || (own.flags & NET_GENERAL);

    return (struct net_class){.role = is_vague && typed.role ? typed.role : own.role,
                              .kind = own.kind ? own.kind : typed.kind,
                              .usual_kind = own.usual_kind ? own.usual_kind : typed.usual_kind,
                              .flags = own.flags | typed.flags};
}
