/*
 * The elements as their shapes show them, and the joints found between those. Joints are found from
 * the shapes alone, whatever ports and connections the model has, so a second run finds the same.
 */
#ifndef IFCPORTS_REPAIR_INFER_LAYOUT_H
#define IFCPORTS_REPAIR_INFER_LAYOUT_H

#include "measure/shapes.h"
#include "shape/boxtree.h"
#include "shape/lookup.h"

/* In metres. Exporters round coordinates, so points this near count as coinciding. */
#define INFER_ROUNDING 0.002

/* What shows a joint, from the surest to the least sure. */
enum infer_sign {
    INFER_MEET,    /* two mouths lie against each other */
    INFER_CHAMBER, /* two segments meet at a third element, and this is one of them */
    INFER_SOCKET,  /* one mouth is pushed into another */
    INFER_BODY,    /* a free end lies in or on another element */
    INFER_MOUNT,   /* an element sits on a segment or fitting */
    INFER_SEATED,  /* a valve or the like is drawn short by as much at either end */
    INFER_GAP,     /* a mouth or a body lies a little way ahead of a free end */
    INFER_OPEN,    /* no joint: the free end of a segment, bend or junction */
};

struct infer_element;

/* A mouth of an element. */
struct infer_end {
    const struct shape_mouth *mouth;
    struct infer_element *element;
    bool is_on_axis; /* it is an end of a segment, or the likeliest one of a box segment */
    bool is_side;    /* it runs along a long segment, unless a joint has shown otherwise */
    bool is_joined;  /* it is the mouth of a side */
    bool is_taken;   /* it is in a joint, or a joint has shown that it is no end */
};

/* One element's part in a joint. */
struct infer_side {
    struct infer_element *element;
    const struct shape_mouth *mouth; /* NULL where the joint is on the element's body */
    struct vector at;                /* where its port belongs */
    struct infer_joint *joint;
    struct infer_side *other;    /* NULL for INFER_OPEN */
    struct infer_side *next;     /* of the same element */
    const struct net_node *port; /* the one that the model has there; see ports.h */
    bool is_guessed; /* that port has no place, and one with another flow could be here as well */
};

struct infer_joint {
    enum infer_sign sign;
    struct infer_side sides[2]; /* the first always has a mouth */
    double distance;            /* between the two, or by how much they overlap */
    enum ifc_port_kind kind;
};

struct infer_element {
    const struct net_node *node;
    const struct shape *shape;
    struct infer_end *ends; /* one for each of the shape's mouths */
    struct infer_side *sides;
    size_t joint_count;
    net_nodes unplaced; /* its open ports that have no placement, and no side yet; see ports.h */
    bool is_segment;
    bool is_run;        /* a segment or a fitting */
    bool is_terminal;   /* two of these are not joined merely because they stand side by side */
    bool is_electrical; /* switchgear and the like, which is joined only to a run */
    bool is_proxy;      /* it may be no part of the network at all */
    bool is_wrapping;   /* a proxy around a segment or fitting, such as its insulation */
    bool is_sensor;     /* or another control element, which sits on a run without joining it */
    bool lies_on_connection; /* a portless segment between two connected ports; see ports.h */
    bool is_stubby;          /* a box segment that is hardly longer than it is wide */
    bool has_sure_axis;
    bool has_stray_port;     /* a new port could be one too many, even at a joint */
    bool has_port_elsewhere; /* one that is at none of its sides */
};

enum { INFER_MOST_AT_A_SPOT = 1000 };

struct infer_layout {
    const struct net *net;
    struct arena *arena;
    struct shape_cache **shapes; /* NULL while the unit is unknown */
    double tolerance;
    ARRAY(struct infer_element) elements;
    ARRAY(struct infer_end) ends;
    ARRAY(struct infer_joint *) joints;
    const struct shape_boxtree *bodies;  /* the elements' boxes */
    const struct shape_boxtree *centres; /* of the ends */
    const struct infer_end *crowd; /* where too much lies at one spot, which stops the search */
    net_nodes unread;              /* those whose shape cannot be read */
};

/* The distribution elements, whatever else has ports, and the proxies. */
net_nodes infer_candidates(const struct net *net, struct arena *arena);

/* Reads the shapes of the nodes. Set the first four fields first. */
void infer_lay_out(struct infer_layout *layout, const net_nodes *nodes);

/*
 * Notes a joint at an end, and takes that end. `other` is the second element, NULL for INFER_OPEN,
 * and `other_end` is NULL where the joint is on its body. NULL where memory runs out.
 */
struct infer_joint *infer_add_joint(struct infer_layout *layout, enum infer_sign sign,
                                    struct infer_end *end, struct infer_element *other,
                                    struct infer_end *other_end);

/* False once the user has interrupted, or a crowd has been met. */
bool infer_goes_on(const struct infer_layout *layout);

/* Whether the two are joined, or are both joined to a third. */
bool infer_are_near_in_network(const struct infer_element *a, const struct infer_element *b);

/* Whether each is in some system, and they share none. */
bool infer_systems_differ(const struct infer_layout *layout, const struct infer_element *a,
                          const struct infer_element *b);

/*
 * Whether nothing speaks against a joint: what they carry, their systems, or one holding the other.
 */
bool infer_could_join(const struct infer_layout *layout, const struct infer_element *a,
                      const struct infer_element *b, enum infer_sign sign);

/* Whether an end is free, and is likely a true end of a segment or fitting and not just a side. */
bool infer_is_free_end(const struct infer_end *end);

/* The mouth that gives a side its size and direction: its own, or else the one that meets it. */
const struct shape_mouth *infer_mouth_at(const struct infer_side *side);

/* Whether two mouths point the same way, or opposite ways, within 10 degrees. */
bool infer_are_aligned(const struct shape_mouth *a, const struct shape_mouth *b);
bool infer_are_opposed(const struct shape_mouth *a, const struct shape_mouth *b);

/* Whether two mouths are centred on one axis, the first's. */
bool infer_share_axis(const struct shape_mouth *a, const struct shape_mouth *b);

/* How far a point is from the line through a mouth along its normal. */
double infer_offset(const struct shape_mouth *mouth, struct vector point);

#endif
