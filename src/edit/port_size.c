#include "edit/port_size.h"

#include "edit/verbs.h"
#include "ifc/amount.h"
#include "net/project.h"
#include "net/query.h"
#include "step/escape.h"

/* In metres; 0 for what the port has not. */
struct section {
    double diameter;
    double width;
    double height;
};

/* Gives `otherwise` where the key is not given, and 0 where it is empty. */
static double given_value(const struct edit_work *work, enum edit_key key, double otherwise)
{
    const char *text = work->edit->values[key];
    double metres = 0;

    if (!text)
        return otherwise;
    return ifc_parse_length(text, net_metres_per_unit(work->net), &metres) ? metres : 0;
}

/* A port is round or it is not, so a size of one sort replaces any of the other. */
static bool wanted_section(const struct edit_work *work, const struct net_node *port,
                           enum ifc_port_kind kind, struct section *section)
{
    const struct section given = {given_value(work, EDIT_KEY_DIAMETER, 0),
                                  given_value(work, EDIT_KEY_WIDTH, 0),
                                  given_value(work, EDIT_KEY_HEIGHT, 0)};
    struct section now = {net_port_measure(port, IFC_PORT_DIAMETER),
                          net_port_measure(port, IFC_PORT_WIDTH),
                          net_port_measure(port, IFC_PORT_HEIGHT)};
    const bool may_lack_height = kind == IFC_KIND_CABLE_CARRIER;

    if (given.diameter > 0 && (given.width > 0 || given.height > 0))
        return FAIL(work->error,
                    "give diameter= for a round port, or width= and height=; not both");
    if (now.diameter == 0 && now.height == 0 && !may_lack_height)
        now = (struct section){.diameter = now.width};
    if (given.diameter > 0)
        now = (struct section){0};
    if (given.width > 0 || given.height > 0)
        now.diameter = 0;
    *section = (struct section){given_value(work, EDIT_KEY_DIAMETER, now.diameter),
                                given_value(work, EDIT_KEY_WIDTH, now.width),
                                given_value(work, EDIT_KEY_HEIGHT, now.height)};
    if (section->width > 0 ? section->height == 0 && !may_lack_height : section->height > 0)
        return FAIL(work->error, "a port that is not round needs both width= and height=; "
                                 "for a round one give diameter=");
    return true;
}

static bool write_value(struct edit_work *work, const struct net_node *port,
                        enum ifc_port_property which, enum ifc_port_kind kind, double metres)
{
    static const double grain = 1e-9; /* the noise of converting units must not reach the file */
    const struct net_pset *set = net_pset_with(port, which);

    if (metres == 0)
        return !set || edit_write_property(work, port, which, kind, NULL);
    if (set && fabs(set->values[which] - metres) < grain &&
        (!work->edit->values[EDIT_KEY_KIND] ||
         step_spells(ifc_value_of(work->model, set->set.id, ATTR_Name, work->arena),
                     ifc_port_property_home(work->model->schema, which, kind).set)))
        return true;
    const double number = round(metres / net_metres_per_unit(work->net) / grain) * grain;
    return edit_write_property(
        work, port, which, kind,
        arena_format(work->arena, "IFCPOSITIVELENGTHMEASURE(%s)", step_real(work->arena, number)));
}

bool edit_write_size(struct edit_work *work, const struct net_node *port, enum ifc_port_kind kind)
{
    const char *const *values = work->edit->values;
    const bool is_given =
        values[EDIT_KEY_DIAMETER] || values[EDIT_KEY_WIDTH] || values[EDIT_KEY_HEIGHT];
    struct section section;

    if (!is_given && !(values[EDIT_KEY_KIND] && (net_pset_with(port, IFC_PORT_DIAMETER) ||
                                                 net_pset_with(port, IFC_PORT_WIDTH))))
        return true;
    if (!net_need_unit(work->net, work->error) || !edit_settle(work) ||
        !wanted_section(work, port, kind, &section))
        return false;

    /* Pset_DistributionPortTypeDuct has no diameter: a NominalWidth with no height is one. */
    if (section.diameter > 0 && kind == IFC_KIND_DUCT && work->model->schema->release != IFC2X3)
        section = (struct section){.width = section.diameter};
    return write_value(work, port, IFC_PORT_DIAMETER, kind, section.diameter) &&
           write_value(work, port, IFC_PORT_WIDTH, kind, section.width) &&
           write_value(work, port, IFC_PORT_HEIGHT, kind, section.height);
}
