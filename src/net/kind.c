#include "net/kind.h"

/* Segments, fittings and terminals. Other equipment tells nothing: a pump also has a cable port. */
static enum ifc_port_kind kind_of_class(ifc_class class)
{
    switch (class) {
    case IFC_DuctSegment:
    case IFC_DuctSegmentType:
    case IFC_DuctFitting:
    case IFC_DuctFittingType:
    case IFC_DuctSilencer:
    case IFC_DuctSilencerType:
    case IFC_AirTerminal:
    case IFC_AirTerminalType:
        return IFC_KIND_DUCT;
    case IFC_PipeSegment:
    case IFC_PipeSegmentType:
    case IFC_PipeFitting:
    case IFC_PipeFittingType:
    case IFC_SanitaryTerminal:
    case IFC_SanitaryTerminalType:
    case IFC_WasteTerminal:
    case IFC_WasteTerminalType:
    case IFC_FireSuppressionTerminal:
    case IFC_FireSuppressionTerminalType:
    case IFC_LiquidTerminal:
    case IFC_LiquidTerminalType:
    case IFC_GasTerminalType:
    case IFC_SpaceHeater:
    case IFC_SpaceHeaterType:
    case IFC_StackTerminal:
    case IFC_StackTerminalType:
    case IFC_MedicalDevice:
    case IFC_MedicalDeviceType:
        return IFC_KIND_PIPE;
    case IFC_CableSegment:
    case IFC_CableSegmentType:
    case IFC_CableFitting:
    case IFC_CableFittingType:
    case IFC_Outlet:
    case IFC_OutletType:
    case IFC_Lamp:
    case IFC_LampType:
    case IFC_LightFixture:
    case IFC_LightFixtureType:
    case IFC_AudioVisualAppliance:
    case IFC_AudioVisualApplianceType:
    case IFC_CommunicationsAppliance:
    case IFC_CommunicationsApplianceType:
    case IFC_MobileTelecommunicationsAppliance:
    case IFC_MobileTelecommunicationsApplianceType:
    case IFC_Signal:
    case IFC_SignalType:
    case IFC_ElectricAppliance:
    case IFC_ElectricApplianceType:
    case IFC_ElectricHeaterType:
        return IFC_KIND_CABLE;
    case IFC_CableCarrierSegment:
    case IFC_CableCarrierSegmentType:
    case IFC_CableCarrierFitting:
    case IFC_CableCarrierFittingType:
        return IFC_KIND_CABLE_CARRIER;
    default:
        return IFC_KIND_UNKNOWN;
    }
}

/*
 * Terminals that often have a port of another kind: a dishwasher's water, a heater's cable, a roof
 * cowl on a duct, or the conduit that runs to a socket or a lamp.
 */
static bool may_have_kind(ifc_class class, enum ifc_port_kind kind)
{
    switch (class) {
    case IFC_SpaceHeater:
    case IFC_SpaceHeaterType:
    case IFC_StackTerminal:
    case IFC_StackTerminalType:
    case IFC_MedicalDevice:
    case IFC_MedicalDeviceType:
    case IFC_ElectricAppliance:
    case IFC_ElectricApplianceType:
    case IFC_ElectricHeaterType:
        return true;
    default:
        return kind == IFC_KIND_CABLE_CARRIER && kind_of_class(class) == IFC_KIND_CABLE;
    }
}

/* In IFC2X3 an element has only a general class such as IfcFlowTerminal, and its type says more. */
static ifc_class telling_class(const struct net_node *element)
{
    const struct net_node *type = kind_of_class(element->record.class) == IFC_KIND_UNKNOWN
                                      ? net_head_of(element, NET_TYPES)
                                      : NULL;

    return type ? type->record.class : element->record.class;
}

enum ifc_port_kind net_kind_by_class(const struct net_node *element)
{
    return kind_of_class(telling_class(element));
}

enum ifc_port_kind net_kind_by_pset(const struct net_node *port)
{
    const struct net_span span = net_bonds(port, NET_DESCRIBES);

    for (size_t i = 0; i < span.count; i++) {
        for (const struct net_pset *pset = span.items[i]->psets; pset; pset = pset->next) {
            if (pset->kind != IFC_KIND_UNKNOWN)
                return pset->kind;
        }
    }
    return IFC_KIND_UNKNOWN;
}

/* What the port says of itself. Cable carriers have no property set, and use that of cables. */
static enum ifc_port_kind stated_kind(const struct net_node *port)
{
    if (port->kind != IFC_KIND_UNKNOWN || !port->element)
        return port->kind;
    const enum ifc_port_kind kind = net_kind_by_pset(port);
    return kind == IFC_KIND_CABLE && port->element->kind == IFC_KIND_CABLE_CARRIER
               ? IFC_KIND_CABLE_CARRIER
               : kind;
}

enum ifc_port_kind net_kind_of(const struct net_node *port)
{
    const enum ifc_port_kind stated = stated_kind(port);
    const struct net_node *element = port->element;
    const struct net_node *partner = port->partner;

    if (stated != IFC_KIND_UNKNOWN || !element)
        return stated;
    if (element->is_run || element->kind == IFC_KIND_UNKNOWN || !partner || !partner->element)
        return element->kind;

    /* Where the terminal's class is only a good guess, what it is joined to knows better. */
    enum ifc_port_kind joined = stated_kind(partner);
    if (joined == IFC_KIND_UNKNOWN && partner->element->is_run)
        joined = partner->element->kind;
    return joined != IFC_KIND_UNKNOWN && may_have_kind(telling_class(element), joined)
               ? joined
               : element->kind;
}
