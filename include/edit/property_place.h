/* Where an element has a property, or would get it, and what type that has. */
#ifndef IFCPORTS_EDIT_PROPERTY_PLACE_H
#define IFCPORTS_EDIT_PROPERTY_PLACE_H

#include "ifc/property_type.h"
#include "net/graph.h"

struct edit_property_place {
    const char *set_name; /* as the model or the standard spells them */
    const char *name;
    const struct net_relation *relation; /* that gives the element this set; or NULL */
    step_id set;
    step_id property; /* in that set, or 0 */
    step_id pattern;  /* what a new value is modelled on: `property`, else its type's, else 0 */
    struct ifc_property_type type;
};

typedef ARRAY(struct edit_property_place) edit_property_places;

/*
 * Looks up SET.NAME. It gives one place, or several where a careless exporter has written the
 * property more than once. The type is that of the element's property, else that of its type's,
 * else the standard's; else it is open. It fails where no property of that name may be written.
 */
bool edit_find_property(const struct net_node *element, const char *column, struct arena *arena,
                        edit_property_places *places, struct error *error);

/* The sets that an IfcRelDefinesByProperties gives. Since IFC4 it may list several. */
step_id_array edit_sets_given_by(const struct ifc_model *model, const struct net_relation *relation,
                                 struct arena *arena);

#endif
