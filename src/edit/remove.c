#include "edit/remove.h"

#include "edit/long_list.h"
#include "net/copies.h"
#include "step/patch.h"
#include "step/uses.h"

static bool is_one_of(const struct edit_work *work, step_id id, const ifc_class *classes,
                      size_t count)
{
    ifc_class class = IFC_UNKNOWN;

    for (size_t i = 0; step_find(work->model->file, id, &class) && i < count; i++) {
        if (ifc_is_a(work->model->schema, class, classes[i]))
            return true;
    }
    return false;
}

/* Records that mean nothing by themselves, and that a valid file holds only while they are used. */
static bool is_accessory(const struct edit_work *work, step_id id)
{
    static const ifc_class accessories[] = {
        IFC_ObjectPlacement,  IFC_RepresentationItem,    IFC_ProductRepresentation,
        IFC_Representation,   IFC_PropertySetDefinition, IFC_Property,
        IFC_PhysicalQuantity, IFC_PropertyEnumeration,   IFC_ConnectionGeometry,
        IFC_OwnerHistory,     IFC_Application,           IFC_PersonAndOrganization,
        IFC_Person,           IFC_Organization,          IFC_ActorRole,
        IFC_Address};

    return is_one_of(work, id, accessories, COUNT_OF(accessories));
}

/* Takes the targets out of a list in which some item stays. The rest keeps its exact text. */
static void thin_list(struct step_splice *splice, struct step_value list, const struct map *targets)
{
    struct step_items items = step_items_of(list);
    bool has_kept = false;

    for (struct step_value item; step_next_item(&items, &item);) {
        const char *end = item.text + item.length;

        if (!map_get(targets, step_reference(item)).number)
            has_kept = true;
        else if (has_kept)
            step_splice_replace(splice, item.text - 1, end, "");
        else
            step_splice_replace(splice, item.text, end + 1, "");
    }
}

static bool holds_only(struct step_value value, const struct map *targets)
{
    struct step_items items = step_items_of(value);
    bool holds_any = false;

    for (struct step_value item; step_next_item(&items, &item);) {
        if (!map_get(targets, step_reference(item)).number)
            return false;
        holds_any = true;
    }
    return holds_any;
}

/* False where the record is left without what it needs; it is then not changed. */
static bool take_out(struct edit_work *work, step_id user, const step_id_array *targets)
{
    const struct ifc_schema *schema = work->model->schema;
    struct step_splice splice;
    struct map set = {0};

    if (!edit_open(work, user, &splice))
        return true;
    for (size_t i = 0; i < targets->count; i++)
        (void)map_add(work->arena, &set, targets->items[i]);
    const struct step_record *record = &splice.record;
    for (size_t i = 0; i < record->count && i < STEP_MOST_ATTRIBUTES; i++) {
        const struct step_value value = step_untyped(record->values[i]);
        const bool is_known =
            record->keyword != IFC_UNKNOWN && i < schema->entities[record->keyword].attribute_count;

        if (!holds_only(value, &set)) {
            if (value.kind == STEP_LIST)
                thin_list(&splice, value, &set);
        } else if (is_known && !ifc_attributes_of(schema, record->keyword)[i].is_optional) {
            return false;
        } else {
            step_splice_replace(&splice, record->values[i].text,
                                record->values[i].text + record->values[i].length, "$");
        }
    }
    edit_put(work, user, step_splice_finish(&splice));
    return true;
}

/* Deletes one record, and adds those that it used to `pending`. */
static void drop(struct edit_work *work, step_id id, step_id_array *pending)
{
    const step_id_array used = step_references(work->model->file, id, work->arena);

    edit_put(work, id, NULL);
    for (size_t i = 0; i < used.count; i++)
        ARRAY_PUSH(work->arena, pending, used.items[i]);
}

/* Layers and shape aspects only describe a shape, and do not keep it alive. */
static void release_shape(struct edit_work *work, step_id shape, step_id_array *pending)
{
    static const ifc_class whole = IFC_ProductRepresentation;
    const step_id_array users = step_users(work->model->file, shape, work->arena);
    const bool is_whole = is_one_of(work, shape, &whole, 1);
    const ifc_class describer = is_whole ? IFC_ShapeAspect : IFC_PresentationLayerAssignment;

    for (size_t i = 0; i < users.count; i++) {
        if (!is_one_of(work, users.items[i], &describer, 1) ||
            step_use_count(work->model->file, users.items[i], work->arena) > 0)
            return;
    }
    for (size_t i = 0; i < users.count; i++) {
        if (is_whole || !take_out(work, users.items[i], &(step_id_array){&shape, 1, 0}))
            drop(work, users.items[i], pending);
    }
}

static void clear_litter(struct edit_work *work, step_id_array *pending)
{
    static const ifc_class shapes[] = {IFC_ProductRepresentation, IFC_Representation};
    /* Most records share the project's history, and for that no uses need be counted. */
    const step_id common_history = step_reference(
        ifc_value_of(work->model, work->file->project, ATTR_OwnerHistory, work->arena));

    for (size_t i = 0; i < pending->count && !work->has_failed; i++) {
        const step_id id = pending->items[i];

        if (id == common_history || !is_accessory(work, id))
            continue;
        if (is_one_of(work, id, shapes, COUNT_OF(shapes)) &&
            step_use_count(work->model->file, id, work->arena) > 0)
            release_shape(work, id, pending);
        if (step_use_count(work->model->file, id, work->arena) == 0)
            drop(work, id, pending);
    }
}

/* Gives an id with which to turn back. */
static step_id visit_file_of(struct edit_work *work, step_id id)
{
    const step_id back = step_id_in(work->model->file->prefix, 1);

    edit_turn_to(work, id);
    return back;
}

void edit_delete(struct edit_work *work, step_id id)
{
    const step_id back = visit_file_of(work, id);
    step_id_array pending = {0};

    if (!work->has_failed)
        drop(work, id, &pending);
    clear_litter(work, &pending);
    edit_turn_to(work, back);
}

void edit_discard(struct edit_work *work, step_id id)
{
    step_id_array pending = {0};

    ARRAY_PUSH(work->arena, &pending, id);
    clear_litter(work, &pending);
}

void edit_detach(struct edit_work *work, step_id user, const step_id_array *targets)
{
    const step_id back = visit_file_of(work, user);
    step_id_array here = {0};

    for (size_t i = 0; i < targets->count; i++) {
        const step_id id = edit_id_here(work, targets->items[i]);

        if (id)
            ARRAY_PUSH(work->arena, &here, id);
    }
    if (here.count > 0 && step_find(work->model->file, user, NULL) &&
        !edit_long_list_remove(work, user, &here) && !take_out(work, user, &here))
        edit_delete(work, user);
    edit_turn_to(work, back);
}

void edit_detach_one(struct edit_work *work, step_id user, step_id target)
{
    edit_detach(work, user, &(step_id_array){&target, 1, 0});
}

void edit_expunge(struct edit_work *work, step_id id)
{
    const struct net_node *node = net_node_of(work->net, id);
    struct step_file *file = editor_file_with(work->editor, id);

    for (size_t i = 0; node && i < node->relations.count; i++) {
        const step_id relation = node->relations.items[i]->record.id;

        if (step_prefix_of(relation) == step_prefix_of(id))
            edit_detach_one(work, relation, id);
    }
    /* The graph knows the usual relations. Only for another sort is the whole file searched. */
    if (step_use_count(file, id, work->arena) > 0) {
        const step_id_array users = step_users(file, id, work->arena);

        for (size_t i = 0; i < users.count; i++)
            edit_detach_one(work, users.items[i], id);
    }
    edit_delete(work, id);
}

step_id_array edit_users_of_copies(const struct edit_work *work, const struct net_node *node)
{
    const step_id_array copies = net_copies_of(node, work->arena);
    step_id_array all = {0};

    for (size_t i = 0; i < copies.count; i++) {
        const step_id copy = copies.items[i];
        const step_id_array users =
            step_users(editor_file_with(work->editor, copy), copy, work->arena);

        for (size_t j = 0; j < users.count; j++)
            ARRAY_PUSH(work->arena, &all, users.items[j]);
    }
    return all;
}
