#include "edit/link.h"

#include "base/ascii.h"
#include "base/shorten.h"
#include "base/text.h"
#include "edit/remove.h"
#include "edit/root.h"
#include "ifc/guid.h"
#include "net/key.h"
#include "net/label.h"
#include "net/query.h"

/* Of each end's name in that of a new segment, so that the whole stays a valid label. */
enum { LONGEST_PART = 60 };

static const struct {
    ifc_class occurrence;
    ifc_class type;
    const char *name;
} segments[IFC_KIND_COUNT] = {
    [IFC_KIND_DUCT] = {IFC_DuctSegment, IFC_DuctSegmentType, "Duct"},
    [IFC_KIND_PIPE] = {IFC_PipeSegment, IFC_PipeSegmentType, "Pipe"},
    [IFC_KIND_CABLE] = {IFC_CableSegment, IFC_CableSegmentType, "Cable"},
    [IFC_KIND_CABLE_CARRIER] = {IFC_CableCarrierSegment, IFC_CableCarrierSegmentType,
                                "Cable carrier"},
};

/* The relation that puts an element, or the whole that it is part of, into a storey or a room. */
static const struct net_relation *containment_of(const struct edit_work *work,
                                                 const struct net_node *element)
{
    for (int depth = 0; element && depth < NET_DEEPEST_NESTING; depth++) {
        if (net_head_of(element, NET_CONTAINS) &&
            edit_is_here(work, net_bonds(element, NET_CONTAINS).items[0]->record.id))
            return net_bonds(element, NET_CONTAINS).items[0];
        element = net_whole_of(element);
    }
    return NULL;
}

/* An element that no storey or room contains is missing from the tree of most viewers. */
static void contain(struct edit_work *work, step_id segment, const struct net_node *a,
                    const struct net_node *b)
{
    const struct net_relation *relation =
        containment_of(work, a) ? containment_of(work, a) : containment_of(work, b);

    if (relation)
        edit_append(work, relation->record.id, ATTR_RelatedElements,
                    &(step_id_array){&segment, 1, 0});
}

/* IFC2X3 has only the general IfcFlowSegment, and says by a type what it is. */
static step_id add_segment(struct edit_work *work, enum ifc_port_kind kind, const char *name)
{
    const bool has_class = work->model->schema->entities[segments[kind].occurrence].is_native;
    const step_id segment =
        edit_add_root(work, has_class ? segments[kind].occurrence : IFC_FlowSegment,
                      EDIT_FIELDS({ATTR_GlobalId, edit_string(work, work->edit->guid)},
                                  {ATTR_Name, edit_string(work, name)}));

    if (!has_class) {
        const step_id type =
            edit_add_root(work, segments[kind].type,
                          EDIT_FIELDS({ATTR_Name, edit_string(work, segments[kind].name)},
                                      {ATTR_PredefinedType, ".NOTDEFINED."}));

        (void)edit_add_root(work, IFC_RelDefinesByType,
                            EDIT_FIELDS({ATTR_RelatedObjects, edit_list_of(work, segment)},
                                        {ATTR_RelatingType, edit_reference(work, type)}));
    }
    return segment;
}

/* `request` is "new[:KIND[:NAME]]". Gives 0 where it is refused. */
static step_id make_realizer(struct edit_work *work, const char *request, const struct net_node *a,
                             const struct net_node *b)
{
    const char *kind_word = request + strcspn(request, ":");
    kind_word += *kind_word == ':';
    const char *name = kind_word + strcspn(kind_word, ":");
    const char *given = arena_copy(work->arena, kind_word, (size_t)(name - kind_word));
    const int kind = *given ? ascii_find(given, ifc_kind_names, IFC_KIND_COUNT) : IFC_KIND_CABLE;
    const struct net_node *made = edit_made_before(work);

    if (kind < 0 || !segments[kind].name) {
        error_format(
            work->error, 0,
            "kind '%s' is not allowed; give via=new:KIND with duct, pipe, cable or cablecarrier",
            given);
        return 0;
    }
    if (made)
        return edit_need(work, made->record.id, NET_ELEMENT) ? made->record.id : 0;
    const char *from = shorten_end(work->arena, net_label(a, work->arena), LONGEST_PART, "...");
    const char *to = shorten_end(work->arena, net_label(b, work->arena), LONGEST_PART, "...");
    const step_id segment =
        add_segment(work, (enum ifc_port_kind)kind,
                    *name && name[1] ? name + 1
                                     : arena_format(work->arena, "%s from %s to %s",
                                                    segments[kind].name, from, to));
    contain(work, segment, a, b);
    return segment;
}

static bool check_realizer(struct edit_work *work, step_id id)
{
    const struct net_node *element = edit_need(work, id, NET_ELEMENT);

    if (!element)
        return false;
    if (id == work->edit->subject || id == work->edit->object)
        return FAIL(
            work->error,
            "%s is an end of the link, so it cannot realize it; via=new makes a segment that can",
            edit_name(work, element));
    const struct ifc_model *model = net_model_with(work->net, id);
    const bool is_drawn =
        ifc_value_of(model, id, ATTR_ObjectPlacement, work->arena).kind != STEP_UNSET ||
        ifc_value_of(model, id, ATTR_Representation, work->arena).kind != STEP_UNSET;
    return !is_drawn || work->edit->force ||
           FAIL(work->error,
                "%s has a placement or shape, and a link's realizing element has neither; connect "
                "its ports instead, use via=new, or use --force",
                edit_name(work, element));
}

static const struct net_relation *find_link(const struct edit_work *work, const struct net_node *a,
                                            const struct net_node *b, const step_id_array *via)
{
    const net_relations links = net_links_between(a, b, work->arena);

    for (size_t i = 0; i < links.count; i++) {
        bool is_same = links.items[i]->member_count == via->count + 1;

        for (uint32_t j = 1; is_same && j < links.items[i]->member_count; j++)
            is_same = step_ids_contain(via, links.items[i]->members[j]->record.id);
        if (is_same)
            return links.items[i];
    }
    return NULL;
}

static bool gather_realizers(struct edit_work *work, const struct net_node *a,
                             const struct net_node *b, step_id_array *via)
{
    const char *request = text_or(work->edit->via, NULL);

    for (size_t i = 0; i < work->edit->others.count; i++) {
        if (!check_realizer(work, work->edit->others.items[i]))
            return false;
        ARRAY_PUSH(work->arena, via, work->edit->others.items[i]);
    }
    if (request) {
        const step_id made = make_realizer(work, request, a, b);

        if (!made)
            return false;
        ARRAY_PUSH(work->arena, via, made);
    }
    step_ids_tidy(via);
    return via->count > 0 ||
           FAIL(work->error,
                "a link needs a realizing element: give via=ELEMENT, or via=new for a new cable");
}

/*
 * A waiver names a link by its GlobalId, so a replay must give it the same one. That is guid=, or
 * where a new segment has taken guid=, one that follows from it.
 */
static const char *guid_for_link(struct edit_work *work)
{
    const char *given = work->edit->guid;
    const struct ifc_guid derived = ifc_guid_derived(given);
    const char *guid =
        text_or(work->edit->via, NULL) ? arena_string(work->arena, derived.text) : given;

    return net_find_key(work->net, guid, work->arena).count == 0 ? guid : edit_new_guid(work);
}

bool edit_link(struct edit_work *work)
{
    const struct net_node *a = edit_need(work, work->edit->subject, NET_ELEMENT);
    const struct net_node *b = a ? edit_need(work, work->edit->object, NET_ELEMENT) : NULL;
    const struct edit_mark mark = editor_mark(work->editor);
    step_id_array via = {0};

    if (!a || !b)
        return false;
    if (a == b)
        return FAIL(work->error, "%s cannot be linked to itself; give two different elements",
                    edit_name(work, a));
    if (!net_anchors_links(a) && !net_anchors_links(b))
        return FAIL(work->error, "neither %s nor %s is a distribution element or owns a port",
                    edit_name(work, a), edit_name(work, b));
    if (!gather_realizers(work, a, b, &via))
        return false;

    const struct net_relation *old = find_link(work, a, b, &via);
    const step_id id = old ? old->record.id : 0;
    if (old)
        edit_turn_to(work, id);
    const struct edit_field name = edit_text_field(work, id, ATTR_Name, work->edit->name);
    const struct edit_field description =
        edit_text_field(work, id, ATTR_Description, work->edit->description);
    const struct edit_field type = edit_text_field(work, id, ATTR_ConnectionType, work->edit->type);
    if (old)
        edit_change(work, id, EDIT_FIELDS(name, description, type));
    work->created =
        old ? id
            : edit_add_root(work, IFC_RelConnectsWithRealizingElements,
                            EDIT_FIELDS({ATTR_GlobalId, edit_string(work, guid_for_link(work))},
                                        name, description,
                                        {ATTR_RelatingElement, edit_reference(work, a->record.id)},
                                        {ATTR_RelatedElement, edit_reference(work, b->record.id)},
                                        {ATTR_RealizingElements, edit_list(work, &via)}, type));
    if (!edit_settle(work))
        return false;
    buffer_format(&work->summary,
                  editor_changed_since(work->editor, mark) ? "Linked %s to %s via %s"
                                                           : "%s is already linked to %s via %s",
                  edit_name(work, a), edit_name(work, b),
                  net_mentions(work->net, via.items, via.count, work->arena));
    return true;
}

/* A file that holds copies of both ends may repeat their link, which would then take its place. */
static void unlink_copies(struct edit_work *work, const struct net_node *a,
                          const struct net_node *b)
{
    const step_id_array users = edit_users_of_copies(work, a);

    for (size_t i = 0; i < users.count; i++) {
        const struct ifc_model *model = net_model_with(work->net, users.items[i]);
        struct step_record link;

        if (!ifc_read(model, users.items[i], IFC_RelConnectsElements, work->arena, &link))
            continue;
        const struct net_node *from =
            net_node_of(work->net, ifc_get_reference(model, &link, ATTR_RelatingElement));
        const struct net_node *to =
            net_node_of(work->net, ifc_get_reference(model, &link, ATTR_RelatedElement));
        if ((from == a && to == b) || (from == b && to == a))
            edit_delete(work, link.id);
    }
}

bool edit_unlink(struct edit_work *work)
{
    const struct net_node *a = edit_need(work, work->edit->subject, NET_ELEMENT);
    const struct net_node *b = a ? edit_need(work, work->edit->object, NET_ELEMENT) : NULL;

    if (!a || !b)
        return false;
    const net_relations links = net_links_between(a, b, work->arena);
    for (size_t i = 0; i < links.count; i++)
        edit_delete(work, links.items[i]->record.id);
    if (links.count > 0)
        unlink_copies(work, a, b);
    buffer_format(&work->summary,
                  links.count > 0 ? "Unlinked %s from %s" : "%s is not linked to %s",
                  edit_name(work, a), edit_name(work, b));
    return true;
}
