#include "check/rule.h"

#include "net/id.h"
#include "net/label.h"

static void find_links(struct check_scope *scope,
                       bool (*is_at_fault)(const struct check_scope *, const struct net_relation *))
{
    for (size_t i = 0; i < scope->links.count; i++) {
        if (is_at_fault(scope, scope->links.items[i]))
            check_report(scope, &scope->links.items[i]->record.id, 1, NULL);
    }
}

static const char *say_link(const struct check_case *about)
{
    const struct net_relation *link = net_relation_of(about->net, about->id);

    return SAY(about, "Link %s from %s to %s", NET_ID(about->net, about->id),
               net_label(link->head, about->arena), net_label(link->members[0], about->arena));
}

static const char *say_unlink(const struct check_case *about)
{
    const struct net_relation *link = net_relation_of(about->net, about->id);

    return SAY(about, "'unlink %s %s'", NET_NODE_ID(link->head), NET_NODE_ID(link->members[0]));
}

static bool links_to_itself(const struct check_scope *scope, const struct net_relation *link)
{
    (void)scope;
    return link->head == link->members[0];
}

static void find_self_links(struct check_scope *scope)
{
    find_links(scope, links_to_itself);
}

static struct check_words say_link_self(const struct check_case *about)
{
    return (struct check_words){NULL, SAY(about, "%s joins an element to itself", say_link(about)),
                                SAY(about, "Remove it: %s", say_unlink(about))};
}

const struct check_rule check_link_self = {
    "link-self",
    CHECK_ERROR,
    .model = find_self_links,
    .describe = say_link_self,
    .meaning = "A logical connection has one element at both ends.",
    .harm = "The file is invalid, and the link that was meant is missing.",
    .standard = "RelatingElement and RelatedElement of IfcRelConnectsElements must differ.",
    .mending = "'unlink A A', and then 'link' the right two.",
};

static bool has_geometry(const struct check_scope *scope, const struct net_relation *link)
{
    return ifc_value_of(net_model_with(scope->net, link->record.id), link->record.id,
                        ATTR_ConnectionGeometry, scope->arena)
               .kind != STEP_UNSET;
}

static void find_link_geometry(struct check_scope *scope)
{
    find_links(scope, has_geometry);
}

static struct check_words say_link_geometry(const struct check_case *about)
{
    return (struct check_words){
        NULL, SAY(about, "%s has a ConnectionGeometry", say_link(about)),
        SAY(about, "Clear it: 'fix link-geometry %s'", NET_ID(about->net, about->id))};
}

const struct check_rule check_link_geometry = {
    "link-geometry",
    CHECK_WARNING,
    .model = find_link_geometry,
    .describe = say_link_geometry,
    .meaning = "A logical connection has a ConnectionGeometry.",
    .harm = "It claims a physical place for a joint whose route is not known.",
    .standard = "A logical connection leaves ConnectionGeometry unset. Physical joints are made "
                "with ports.",
    .mending = "'fix link-geometry LINK' clears it.",
};

static const struct net_node *drawn_realizer(const struct net_relation *link)
{
    for (uint32_t i = 1; i < link->member_count; i++) {
        if (link->members[i]->has_placement || link->members[i]->has_shape)
            return link->members[i];
    }
    return NULL;
}

static bool has_wrong_realizers(const struct check_scope *scope, const struct net_relation *link)
{
    const bool needs_one = ifc_has_attribute(net_model_with(scope->net, link->record.id)->schema,
                                             link->record.class, ATTR_RealizingElements);

    return drawn_realizer(link) || (needs_one && link->member_count == 1);
}

static void find_link_realizers(struct check_scope *scope)
{
    find_links(scope, has_wrong_realizers);
}

static struct check_words say_link_realizer(const struct check_case *about)
{
    const struct net_node *drawn = drawn_realizer(net_relation_of(about->net, about->id));

    return (struct check_words){
        NULL,
        drawn ? SAY(about, "%s is realized by %s, which has a placement or shape", say_link(about),
                    net_mention(about->net, drawn->record.id, about->arena))
              : SAY(about, "%s has no realizing element", say_link(about)),
        SAY(about, "Use %s, and then 'link' them with via=new, or 'connect' their ports",
            say_unlink(about))};
}

const struct check_rule check_link_realizer = {
    "link-realizer",
    CHECK_WARNING,
    .model = find_link_realizers,
    .describe = say_link_realizer,
    .meaning = "A logical connection has no realizing element, or one with a placement or a shape.",
    .harm = "A route that is drawn should be joined through ports, where it can be followed and "
            "checked.",
    .standard = "RealizingElements holds at least one element. These may have properties, but no "
                "placement or representation.",
    .mending = "'unlink A B', and then 'link A B via=new'; or 'connect' the drawn element's ports.",
};
