/* The network as seen from one element: a tree upstream, and one downstream. */
#ifndef IFCPORTS_DRAW_SCHEMATIC_H
#define IFCPORTS_DRAW_SCHEMATIC_H

#include "check/check.h"
#include "draw/symbols.h"
#include "flow/loads.h"

enum draw_schematic_style {
    DRAW_HEADING,
    DRAW_RUN,
    DRAW_EQUIPMENT,
    DRAW_END,        /* an open port */
    DRAW_RING,       /* a joint back to an element that is already drawn */
    DRAW_ALSO_FEEDS, /* a downstream branch of the upstream tree, named but not followed */
    DRAW_ALSO_FED    /* the reverse */
};

/* A row is put into words only when it is shown, so that a huge network costs little. */
struct draw_schematic_row {
    const char *prefix; /* the lines of the branches, the arrow, and the mark of a seam */
    enum draw_schematic_style style;
    const struct net_node *node;     /* the first element of a folded run, or the open port */
    size_t folded;                   /* how many elements the row stands for */
    net_nodes run;                   /* those elements, if they are segments and fittings */
    struct flow_served_load load;    /* what `node` serves; 0 or NAN where that is not known */
    const struct check_issue *issue; /* the worst one here, or NULL */
    bool is_marked;
    bool has_namesake; /* other equipment has the same name, so its type must tell what it is */
    bool is_on_return; /* a pump that draws from the terminals of a closed circuit */
};

typedef ARRAY(struct draw_schematic_row) draw_schematic_rows;

struct draw_schematic_options {
    const bool *marked; /* by node index, what passes the filter; may be NULL */
    bool is_ascii;
    bool is_equipment_only; /* segments and fittings get no row */
};

/*
 * Plant begins with what lies downstream, anything else with what lies upstream. No element is
 * drawn twice. A return that has a pump is drawn upstream of its plant, where the pump would
 * otherwise seem to belong to one terminal. Segments and fittings in a row fold into one row, as
 * far as their marks are alike.
 */
draw_schematic_rows draw_schematic_with(const struct check_result *issues,
                                        const struct net_node *element,
                                        const struct draw_schematic_options *options,
                                        struct arena *arena);

#endif
