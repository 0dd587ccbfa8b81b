#include "export/advice.h"

#include "export/names.h"

static const char flow_setting[] =
    "The direction comes from the connectors of the equipment's family or type, and from the "
    "system's classification. Check those at both ends of the run. SOURCE is an outlet, and SINK "
    "an inlet.";
static const char exporter_fault[] =
    "The exporter wrote this, and the design may be sound. Export again with an up-to-date "
    "exporter. If it stays, delete the element and place it again.";
static const char family_connectors[] = "Connectors are edited in the element's family or type.";

static const struct export_advice advice[] = {
    {"flow-clash", "Correct the flow direction where $1 meets $2", flow_setting,
     .heading = "clashing flow directions"},
    {"flow-mismatch", "Set a matching flow direction where $1 meets $2", flow_setting,
     .heading = "flow directions that do not match"},
    {"self-connection", "Disconnect $1 from itself", exporter_fault,
     .heading = "connectors joined to themselves", .says_all = true},
    {"duplicate-connection", "Reconnect $1 to $2, once only", exporter_fault,
     .heading = "connections written twice", .says_all = true},
    {"doubled-joint", "Remove the second connection between $1 and $2",
     "Disconnect the two, delete any spare connector at that spot, and connect them once.",
     .heading = "doubled connections", .says_all = true},
    {"joint-gap", "Close the gap between $1 and $2",
     "Move the two ends together, or draw the missing piece. If they do not belong together, "
     "disconnect them.",
     .heading = "gaps in connections"},
    {"same-element", "Disconnect the two connectors of $1 from each other",
     "Then connect each to its real neighbour.", .heading = "elements joined to themselves",
     .says_all = true},
    {"kind-mismatch", "Check the joint of $1 and $2, which are of different trades",
     "Disconnect them if the joint is a mistake. Otherwise correct the connector's domain, or the "
     "IFC class that the element is exported as.",
     .heading = "connections between different trades"},
    {"system-mismatch", "Check the joint of $1 and $2, which carry different services",
     "Disconnect them if the joint is a mistake. Otherwise give both the same system "
     "classification.",
     .heading = "connections between different services"},
    {"size-mismatch", "Match the sizes of $1 and $2", "Change one size, or put in a reducer.",
     .heading = "sizes that do not match"},
    {"over-connected", "Put in a fitting where several runs meet one connector of $1",
     "A connector takes one run. Add a tee for a real branch, or disconnect the wrong run.",
     .heading = "branches with no fitting"},
    {"orphan-port", "Export the element that $1 belongs to",
     "Its element may be hidden, filtered out, or mapped to no IFC class in the export settings.",
     .heading = "connectors with no element", .says_all = true},
    {"shared-port", "Give $1 a connector of its own", exporter_fault,
     .heading = "connectors of two elements"},
    {"missed-joint", "Connect $1 to $2",
     "The ends touch, but are not joined. Drag one end away and back until it snaps to the other's "
     "connector.",
     .heading = "ends that touch but are not connected", .says_all = true},
    {"seam-gap", "Bring $1 and $2 together, which are in two models",
     "The ends nearly meet. Agree with the other model's author which of the two moves. If many "
     "are off by the same amount, check that both models share their origin.",
     .heading = "ends that miss each other between two models"},
    {"overlap", "Delete one of $*, which lie in the same place",
     "One is a copy. Keep the one that is connected and in the right system.",
     .heading = "elements in the same place", .says_all = true},
    {"open-end", "Connect or cap the open end of $1",
     "Connect it to what it should serve, or put a cap on it. If the run leaves this model on "
     "purpose, tell the coordinator.",
     .heading = "open ends", .says_all = true},
    {"continues", "Agree the handover at $1 with the other trade",
     "The run goes on in another model. Check that size and system match there.",
     .heading = "runs that go on in another model"},
    {"surplus-port", "Remove the spare connector of $1", family_connectors,
     .heading = "spare connectors on runs", .says_all = true},
    {"duplicate-port-number", "Give each connector of $1 its own number", family_connectors,
     .heading = "connectors with the same number"},
    {"old-ownership", "Export the connectors of $* in the IFC 4.3 form",
     "The exporter attaches them in a way that IFC 4.3 has deprecated. Update the exporter.",
     .heading = "connectors in an outdated form", .says_all = true},
    {"unused-port", "Check whether the free connector of $1 should be connected",
     "Equipment often has spare connectors, and some for other trades.",
     .heading = "free connectors on equipment", .says_all = true},
    {"flow-unset", "Set the flow direction of $1", flow_setting,
     .heading = "connectors with no flow direction", .says_all = true},
    {"dead-flow", "Correct the flow direction through $1", flow_setting,
     .heading = "runs that the flow cannot pass"},
    {"no-ports", "Export the connectors of $*",
     "Turn on the export of ports and connections in the IFC settings. An element that is only a "
     "shape must be replaced by a real pipe, duct, cable or fitting.",
     .heading = "elements with no connectors", .says_all = true},
    {"odd-owner", "Export $* as building services",
     "Map its category or family to the IFC class that says what it is.",
     .heading = "equipment that is not exported as such", .says_all = true},
    {"too-few-ports", "Check the other end of $1",
     "Only one connector was exported. Some exporters leave out those that are not connected.",
     .heading = "runs with only one connector", .says_all = true},
    {"unconnected", "Connect $1 to its system",
     "Give its family or type a connector if it has none, and connect that.",
     .heading = "equipment that is connected to nothing", .says_all = true},
    {"split-system", "Join up the system between $1 and $2",
     "This is where its largest piece comes closest to another. Connect the two, with a new "
     "piece between if they do not touch, or move the loose part to the system that it belongs "
     "to.",
     .heading = "systems in several pieces"},
    {"no-system", "Put $1 in a system", "Connect it to a run that is in one, or assign it to one.",
     .heading = "elements in no system", .says_all = true},
    {"empty-system", "Fill or delete $*",
     "It has no members. If it should have, check that the export leaves none of them out.",
     .heading = "empty systems", .says_all = true},
    {"unserved", "Correct the flow direction on the way to $*",
     "The flow on the way from their plant points against them. Check the "
     "system's classification, and the connectors of the terminals and of what lies between.",
     .heading = "terminals that no flow reaches", .says_all = true},
    {"no-return", "Complete the circuit of $1",
     "One of its two sides does not lead to its plant. Draw or connect the missing flow or "
     "return.",
     .heading = "incomplete circuits"},
    {"lost-plant", "Join $1 to its plant again",
     "Plant served it in the earlier revision, and none does now. Look for a joint that has come "
     "apart, a flow that has turned, or an element that is gone.",
     .heading = "terminals that have lost their plant"},
    {"short-circuit", "Separate the flow and return of $1",
     "Its outlet leads straight back to its inlet. Look for a tee that joins the two by mistake. "
     "A bypass that is meant needs its valve.",
     .heading = "short circuits"},
    {"link-self", "Assign $1 to the right partner, and not to itself",
     "Correct its switch or circuit assignment.", .heading = "elements assigned to themselves",
     .says_all = true},
    {"link-geometry", "Export the link of $1 and $2 without geometry", exporter_fault,
     .heading = "assignments with geometry", .says_all = true},
    {"link-realizer", "Connect $1 to $2 along the route that is drawn",
     "A cable or run that is drawn should be connected at both ends. One that is not drawn should "
     "be exported with no shape.",
     .heading = "assignments along a drawn route"},
    {"several-projects", "Export each project to a file of its own",
     "An IFC file holds one project. Export linked models separately, and do not merge the files.",
     .heading = "several projects in one file", .says_all = true},
    {"no-length-unit", "Export the model with its length unit",
     "Set the project's units, and export again. If it stays, update the exporter.",
     .heading = "a missing length unit", .says_all = true},
    {"length-mismatch", "Correct the Length of $1",
     "The exported Length should be the length as drawn. Check that the export does not map a "
     "stock length to it, and that its unit is right.",
     .heading = "stated lengths that differ from the drawing"},
    {"broken-reference", "Export $* again: part of its data is missing", exporter_fault,
     .heading = "missing data"},
    {"bad-record", "Export $* again: its data is damaged", exporter_fault,
     .heading = "damaged data"},
    {"duplicate-guid", "Give $* IFC GUIDs of their own",
     "A copy has kept the GUID of its original. Clear the stored IFC GUID of the copy, and export "
     "again.",
     .heading = "repeated IFC GUIDs"},
    {"bad-guid", "Give $* a valid IFC GUID",
     "Clear the stored IFC GUID, and export again. If it stays, update the exporter.",
     .heading = "malformed IFC GUIDs"},
    {"no-owner-history", "Export $* with an owner history",
     "IFC2X3 requires one. Update the exporter, or export as IFC4.",
     .heading = "records with no owner history", .says_all = true},
    {"shape-without-placement", "Export $* with a placement", exporter_fault,
     .heading = "shapes with no placement", .says_all = true},
    {"multiple-types", "Give $1 a single type", exporter_fault,
     .heading = "elements with several types"},
};

const struct export_advice *export_advice_for(const char *code)
{
    for (size_t i = 0; i < COUNT_OF(advice); i++) {
        if (strcmp(advice[i].code, code) == 0)
            return &advice[i];
    }
    return NULL;
}

const char *export_fill_in(const char *title, const net_nodes *elements, const char *otherwise,
                           struct arena *arena)
{
    struct buffer text = {.arena = arena};

    for (; *title; title++) {
        net_nodes named = *elements;

        if (*title != '$') {
            buffer_add_char(&text, *title);
            continue;
        }
        title++;
        if (*title == '1' && named.count > 0)
            named.count = 1;
        if (*title == '2' && named.count > 0)
            named = (net_nodes){named.items + 1, named.count - 1, 0};
        if (named.count > 0)
            buffer_add_text(&text, export_mentions(&named, arena));
        else
            buffer_add_text(&text, *title == '2' ? "its neighbour" : otherwise);
    }
    return buffer_text(&text);
}
