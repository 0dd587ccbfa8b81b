#include "edit/port_size.h"

#include "base/text.h"
#include "ifc/property_type.h"
#include "net/project.h"
#include "net/query.h"
#include "step/escape.h"

/* In metres; 0 for what the port has not. */
struct section {
    double diameter;
    double width;
    double height;
};

/* A port is round or it is not, so a size of one sort replaces any of the other. */
static bool wanted_section(const struct edit_work *work, const struct net_node *port,
                           enum ifc_port_kind kind, struct section *section)
{
    const struct edit *edit = work->edit;
    const bool is_round = edit->diameter > 0;
    const bool is_square = edit->width > 0 || edit->height > 0;
    struct section now = {0};
    const bool may_lack_height = kind == IFC_KIND_CABLE_CARRIER;

    if (is_round && is_square)
        return FAIL(work->error,
                    "give diameter= for a round port, or width= and height=; not both");
    if (port && !is_round)
        now = (struct section){net_port_measure(port, IFC_PORT_DIAMETER),
                               net_port_measure(port, IFC_PORT_WIDTH),
                               net_port_measure(port, IFC_PORT_HEIGHT)};
    if (now.diameter == 0 && now.height == 0 && !may_lack_height)
        now = (struct section){.diameter = now.width};
    *section = (struct section){edit->given & EDIT_GIVES(DIAMETER) || is_square ? edit->diameter
                                                                                : now.diameter,
                                edit->given & EDIT_GIVES(WIDTH) ? edit->width : now.width,
                                edit->given & EDIT_GIVES(HEIGHT) ? edit->height : now.height};
    if (section->width > 0 ? section->height == 0 && !may_lack_height : section->height > 0)
        return FAIL(work->error, "a port that is not round needs both width= and height=; "
                                 "for a round one give diameter=");
    return true;
}

/* `type` may be NULL, where any will do. */
static bool has_type(const struct edit_work *work, step_id property, const char *type)
{
    struct step_record record;

    (void)step_read(work->model->file, property, work->arena, &record);
    const char *own = ifc_property_type_of(work->model, &record, work->arena).name;
    return !type || (own && strcmp(own, type) == 0);
}

/* As `edit_properties` takes it. */
static const char *value_of(const struct edit_work *work, const struct net_node *port,
                            enum ifc_port_property which, enum ifc_port_kind kind, double metres)
{
    static const double grain = 1e-9; /* the noise of converting units must not reach the file */
    const struct net_pset *set = port ? net_pset_with(port, which) : NULL;
    const struct ifc_pset_entry home = ifc_port_property_home(work->model->schema, which, kind);
    struct buffer text = {.arena = work->arena};

    if (metres == 0)
        return "";
    if (set && fabs(set->values[which] - metres) < grain &&
        has_type(work, set->properties[which], home.type) &&
        (!(work->edit->given & EDIT_GIVES(KIND)) ||
         step_spells(ifc_value_of(work->model, set->set.id, ATTR_Name, work->arena), home.set)))
        return NULL;
    buffer_format(&text, "%s(", text_or(home.type, "IFCPOSITIVELENGTHMEASURE"));
    buffer_add_text(
        &text,
        step_real(work->arena, round(metres / net_metres_per_unit(work->file) / grain) * grain));
    buffer_add_char(&text, ')');
    return buffer_text(&text);
}

bool edit_decide_size(struct edit_work *work, const struct net_node *port,
                      struct edit_properties *wanted)
{
    const unsigned given = work->edit->given;
    const enum ifc_port_kind kind = wanted->kind;
    const bool moves =
        port && given & EDIT_GIVES(KIND) &&
        (net_pset_with(port, IFC_PORT_DIAMETER) || net_pset_with(port, IFC_PORT_WIDTH));
    struct section section;

    if (!moves && !(given & (EDIT_GIVES(DIAMETER) | EDIT_GIVES(WIDTH) | EDIT_GIVES(HEIGHT))))
        return true;
    if (!net_need_unit(work->net, work->error) || !wanted_section(work, port, kind, &section))
        return false;

    /* Pset_DistributionPortTypeDuct has no diameter: a NominalWidth with no height is one. */
    if (section.diameter > 0 && kind == IFC_KIND_DUCT && work->model->schema->release != IFC2X3)
        section = (struct section){.width = section.diameter};
    wanted->values[IFC_PORT_DIAMETER] =
        value_of(work, port, IFC_PORT_DIAMETER, kind, section.diameter);
    wanted->values[IFC_PORT_WIDTH] = value_of(work, port, IFC_PORT_WIDTH, kind, section.width);
    wanted->values[IFC_PORT_HEIGHT] = value_of(work, port, IFC_PORT_HEIGHT, kind, section.height);
    return true;
}
