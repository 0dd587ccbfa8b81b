#include "net/read_node.h"

#include "base/ascii.h"
#include "ifc/guid.h"
#include "net/flow.h"

void net_reader_init(struct net_reader *reader, const struct net *net, struct arena *arena)
{
    reader->net = net;
    reader->arena = arena;
    reader->sound_history = 0;
    reader->file = net->files;
    ifc_placer_init(&reader->placer, reader->file->model, arena);
}

enum net_category net_category_of(const struct ifc_schema *schema, ifc_class class)
{
    /* These are systems by inheritance, but not of ducts, pipes or cables. */
    static const ifc_class other_systems[] = {IFC_Zone, IFC_StructuralAnalysisModel,
                                              IFC_BuildingSystem, IFC_BuiltSystem};

    if (ifc_is_a(schema, class, IFC_Port))
        return NET_PORT;
    if (ifc_is_a(schema, class, IFC_DistributionElement))
        return NET_ELEMENT;
    for (size_t i = 0; i < COUNT_OF(other_systems); i++) {
        if (class == other_systems[i])
            return NET_OTHER;
    }
    return ifc_is_a(schema, class, IFC_System) ? NET_SYSTEM : NET_OTHER;
}

void net_add_fault(struct net_reader *reader, struct net_record *record, struct ifc_fault fault)
{
    struct net_fault *entry = ARENA_NEW(reader->arena, struct net_fault, 1);

    if (entry) {
        *entry = (struct net_fault){fault, record->faults};
        record->faults = entry;
    }
}

static bool check_optional(struct net_reader *reader, struct net_record *root,
                           struct step_value value, enum ifc_attribute_name name, ifc_class class)
{
    const struct ifc_model *model = reader->file->model;

    if (value.kind == STEP_UNSET || ifc_refers_to(model, value, class))
        return true;
    net_add_fault(reader, root,
                  ifc_fault_reference(model, root->id, name, value, class, reader->arena));
    return false;
}

static uint64_t hash_of_guid(struct step_value guid)
{
    return guid.kind == STEP_STRING && guid.length > 2 ? map_hash(guid.text + 1, guid.length - 2)
                                                       : 0;
}

bool net_read_root(struct net_reader *reader, struct net_record *root, struct step_record *record)
{
    const struct ifc_model *model = reader->file->model;

    root->guid = 0;
    root->faults = NULL;
    if (!step_read(model->file, root->id, reader->arena, record)) {
        net_add_fault(reader, root, ifc_fault_undecodable(record, reader->arena));
        return false;
    }

    const struct step_value guid = ifc_get(model, record, ATTR_GlobalId);
    root->guid = hash_of_guid(guid);
    if (!root->guid || !ifc_guid_is_valid(guid.text + 1, guid.length - 2))
        net_add_fault(reader, root, (struct ifc_fault){IFC_BAD_GUID, root->id, 0, ""});

    const struct step_value history = ifc_get(model, record, ATTR_OwnerHistory);
    if (history.kind == STEP_UNSET && model->schema->release == IFC2X3)
        net_add_fault(reader, root, (struct ifc_fault){IFC_NO_HISTORY, root->id, 0, ""});
    const step_id history_id = step_reference(history);
    if ((!history_id || history_id != reader->sound_history) &&
        check_optional(reader, root, history, ATTR_OwnerHistory, IFC_OwnerHistory))
        reader->sound_history = history_id;
    return true;
}

bool net_check_count(struct net_reader *reader, struct net_record *root,
                     const struct step_record *record)
{
    const struct ifc_fault fault = ifc_fault_of_count(reader->file->model, record, reader->arena);

    if (fault.kind != IFC_SOUND)
        net_add_fault(reader, root, fault);
    return fault.kind == IFC_SOUND;
}

static uint32_t system_type_of(struct step_value value)
{
    char upper[64];

    if (value.kind != STEP_ENUM || value.length > sizeof upper || step_spells(value, "NOTDEFINED"))
        return 0;
    for (size_t i = 1; i + 1 < value.length; i++)
        upper[i - 1] = ascii_upper(value.text[i]);
    return net_system_type_named(upper, value.length - 2);
}

/* The place of a value among names, the first of which stands for none. */
static uint8_t choice_of(struct step_value value, const char *const *names, size_t count)
{
    for (size_t i = 1; value.kind == STEP_ENUM && i < count; i++) {
        if (step_spells(value, names[i]))
            return (uint8_t)i;
    }
    return 0;
}

static void read_port(struct net_reader *reader, struct net_node *port,
                      const struct step_record *record)
{
    const struct ifc_model *model = reader->file->model;
    const struct step_value flow = ifc_get(model, record, ATTR_FlowDirection);

    port->flow = choice_of(flow, net_flow_names, NET_FLOW_COUNT);
    port->kind =
        choice_of(ifc_get(model, record, ATTR_PredefinedType), ifc_kind_names, IFC_KIND_COUNT);
    port->system_type = system_type_of(ifc_get(model, record, ATTR_SystemType));
    if (net_check_count(reader, &port->record, record) && port->flow == NET_UNSET &&
        flow.kind != STEP_UNSET)
        net_add_fault(
            reader, &port->record,
            (struct ifc_fault){IFC_UNDECODABLE, record->id, 0,
                               arena_format(reader->arena,
                                            "has the FlowDirection %s, which IFC does not know",
                                            ifc_display(model, flow, reader->arena))});
}

static void read_product(struct net_reader *reader, struct net_node *node,
                         const struct step_record *record)
{
    const struct ifc_model *model = reader->file->model;
    const struct step_value shape = ifc_get(model, record, ATTR_Representation);
    struct frame frame;
    struct ifc_fault fault;

    node->has_shape = shape.kind != STEP_UNSET;
    node->has_placement = ifc_get(model, record, ATTR_ObjectPlacement).kind != STEP_UNSET;
    node->has_position =
        ifc_place(&reader->placer, record, &frame, &fault) && !net_unit_doubt(reader->net);
    if (node->has_position)
        node->position = vector_scale(frame.origin, net_metres_per_unit(reader->file));
    if (fault.kind != IFC_SOUND)
        net_add_fault(reader, &node->record, fault);
    (void)check_optional(reader, &node->record, shape, ATTR_Representation,
                         IFC_ProductRepresentation);
}

void net_read_node(struct net_reader *reader, struct net_node *node)
{
    const struct ifc_model *model = net_reader_turn_to(reader, node->record.id);
    const ifc_class class = node->record.class;
    struct step_record record;

    node->is_read = true;
    node->is_run = ifc_is_a(model->schema, class, IFC_FlowSegment) ||
                   ifc_is_a(model->schema, class, IFC_FlowFitting);
    node->has_position = false;
    node->has_placement = false;
    node->has_shape = false;
    node->flow = NET_UNSET;
    node->system_type = 0;
    if (!net_read_root(reader, &node->record, &record))
        return;
    if (ifc_is_a(model->schema, class, IFC_Port))
        read_port(reader, node, &record);
    if (ifc_is_a(model->schema, class, IFC_System))
        node->system_type = system_type_of(ifc_get(model, &record, ATTR_PredefinedType));
    else
        read_product(reader, node, &record);
}

/* Nothing is kept of a storey, a room or a type: it is decoded only to find damage. */
static void check_support(struct net_reader *reader, struct net_record *root)
{
    const struct ifc_model *model = reader->file->model;
    /* Drafts and older releases go by the nearest schema, which may not fit every class. */
    const bool is_exact_release =
        ascii_equal(model->label, model->schema->name) || ascii_equal(model->label, "IFC4X3_ADD2");
    struct step_record record;

    if (!step_read(model->file, root->id, reader->arena, &record))
        net_add_fault(reader, root, ifc_fault_undecodable(&record, reader->arena));
    else if (is_exact_release && model->schema->entities[root->class].is_native)
        (void)net_check_count(reader, root, &record);
}

static void note_guid(struct net_reader *reader, struct net_record *root)
{
    struct step_record record;

    if (step_read(reader->file->model->file, root->id, reader->arena, &record))
        root->guid = hash_of_guid(ifc_get(reader->file->model, &record, ATTR_GlobalId));
}

void net_read_if_network(struct net_reader *reader, struct net_node *node)
{
    const struct ifc_schema *schema = net_reader_turn_to(reader, node->record.id)->schema;

    node->is_read = false;
    if (net_category_of(schema, node->record.class) != NET_OTHER)
        net_read_node(reader, node);
    else if (net_is_proxy(node))
        note_guid(reader, &node->record);
    else if (ifc_is_a(schema, node->record.class, IFC_TypeObject) ||
             ifc_is_a(schema, node->record.class, IFC_SpatialStructureElement))
        check_support(reader, &node->record);
}
