/* A cross-section in metres, and where it was found. */
#ifndef IFCPORTS_MEASURE_SECTION_H
#define IFCPORTS_MEASURE_SECTION_H

#include "net/graph.h"
#include "shape/shape.h"

/* Where a size or a length was found. */
enum measure_source {
    MEASURE_FROM_NOWHERE,
    MEASURE_FROM_PROPERTY,
    MEASURE_FROM_READING, /* the property that a `read` line names */
    MEASURE_FROM_PROFILE,
    MEASURE_FROM_SHAPE,
    MEASURE_FROM_PORTS,
    MEASURE_FROM_PARTS,
    MEASURE_FROM_NEIGHBOUR, /* the segment that is joined to it */
};

/* A round one has a diameter, any other a width and a height. What is not known is 0. */
struct measure_size {
    double diameter;
    double width;
    double height;
    enum measure_source source;
    bool is_dn;         /* the diameter is a pipe's nominal size, and no measurement */
    bool is_outer;      /* it is the outside of the wall, and not the nominal size */
    bool is_inner;      /* it is the inside */
    bool is_oval;       /* two half circles with straight sides between them, or an ellipse */
    bool is_elliptical; /* the second of those */
    bool may_be_width;  /* the diameter is a NominalDiameterOrWidth, and nothing says which */
    uint8_t kind;       /* the enum ifc_port_kind of the ports that it holds for; 0 for all */
};

static inline bool measure_size_is_known(struct measure_size size)
{
    return size.source != MEASURE_FROM_NOWHERE;
}

/* Its diameter, or its longer side. */
static inline double measure_size_across(struct measure_size size)
{
    return fmax(size.diameter, fmax(size.width, size.height));
}

/* In metres: sizes closer than this are one size, rounded differently. */
#define MEASURE_SAME_SIZE 0.00005

/* In metres: how far a port may lie from the middle of the end that it stands for. */
#define MEASURE_PORT_REACH 0.01

/* In metres: points of a shape that are nearer than this to each other are at one place. */
#define MEASURE_SAME_PLACE 0.0005

/* In metres, on each side of a duct or pipe. */
#define MEASURE_THICKEST_LAGGING 0.1

enum { MEASURE_MOST_SIZES = 8 };

/* The different sizes of an element's ends, the largest first. */
struct measure_sizes {
    struct measure_size items[MEASURE_MOST_SIZES];
    size_t count;
};

/* Whether they are one size, rounded differently or turned on its side. */
bool measure_sizes_agree(struct measure_size a, struct measure_size b);

/* Adds a size, unless it is unknown or already there. */
void measure_sizes_add(struct measure_sizes *sizes, struct measure_size size);

/* A section that was measured, as a size. */
struct measure_size measure_size_of_section(struct shape_section section);

/* "DN 20", "Ø200", "400×200" or "500×200 oval"; NULL where it is not known. */
const char *measure_section_text(const struct net *net, struct measure_size size,
                                 struct arena *arena);

/* The area of a section in m², or 0. */
double measure_size_area(struct measure_size size);

/* "from its shape" and so on. */
const char *measure_source_text(enum measure_source source);

#endif
