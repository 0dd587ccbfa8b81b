/*
 * The plan as one drawing in world coordinates. Each element and each room is a figure, made of
 * lines; risers, seams and faults are marks. It is built once for a state of the model, and can
 * then be looked at from any side and at any scale: in a terminal (draw/cells.h), as SVG
 * (export/svg.h) and as PNG (export/snapshot.h).
 */
#ifndef IFCPORTS_DRAW_DRAWING_H
#define IFCPORTS_DRAW_DRAWING_H

#include "check/check.h"
#include "draw/camera.h"
#include "draw/colours.h"

/* Where two pieces of equipment fall on one spot, the later one of this list is shown. */
enum draw_sign {
    DRAW_NO_SIGN,
    DRAW_SIGN_SEAM,
    DRAW_SIGN_DOWN, /* a riser, to the storey below */
    DRAW_SIGN_UP,
    DRAW_SIGN_THROUGH,
    DRAW_SIGN_OTHER,
    DRAW_SIGN_CONTROL,
    DRAW_SIGN_TERMINAL,
    DRAW_SIGN_MOVER,
    DRAW_SIGN_PLANT,
    DRAW_SIGN_WARNING,
    DRAW_SIGN_ERROR,
    DRAW_SIGN_COUNT
};

static inline bool draw_is_riser(enum draw_sign sign)
{
    return sign >= DRAW_SIGN_DOWN && sign <= DRAW_SIGN_THROUGH;
}

/* "plant", "pump or fan" and so on, for a legend. */
extern const char *const draw_sign_names[DRAW_SIGN_COUNT];
extern const char *const draw_sign_marks[DRAW_SIGN_COUNT][2]; /* in Unicode, and in ASCII */

/* The order in which a legend lists them. */
extern const enum draw_sign draw_sign_order[DRAW_SIGN_COUNT - 1];

struct draw_line {
    struct vector from;
    struct vector to;
    bool is_gap; /* nothing is there: it only leads from a port to its partner */
};

struct draw_mark {
    struct vector at;
    step_id storey;  /* a riser has a mark on each that it reaches */
    uint32_t figure; /* its place in the drawing's `figures` */
    enum draw_sign sign;
};

typedef ARRAY(struct draw_mark) draw_marks;

struct draw_figure {
    const struct net_node *element; /* NULL for a room, whose lines are its outline */
    const char *room_name;
    step_id storey; /* where it lies: one of the drawing's `storeys`, or 0 */
    struct vector middle;
    double reach;        /* no line of it is farther from the middle */
    uint32_t first_line; /* in the drawing's `lines` */
    uint32_t line_count;
    uint32_t index;  /* its element's, at hand for the loops over all figures */
    uint32_t system; /* 1 + its place in the drawing's `systems`; 0 for none */
    uint32_t lot; /* from its GlobalId: it settles ties, whatever the order of files and records */
    uint8_t sign; /* an enum draw_sign, for its role; none for a segment or a fitting */
    bool is_placed;  /* else it has no position, and so no lines */
    bool is_guessed; /* it stands at its origin, since neither ports nor a shape say where it is */
};

typedef ARRAY(const struct draw_figure *) draw_figure_list;

struct draw_drawing {
    const struct net *net;
    ARRAY(struct draw_figure) figures; /* the rooms, and then the elements by rising number */
    ARRAY(struct draw_line) lines;
    draw_marks marks;
    draw_systems systems;
    step_id_array storeys; /* one for each height that has elements, from the lowest up */
};

/* Good until the graph or its issues change. This reads shapes, so keep it while panning. */
struct draw_drawing draw_drawing_of(const struct net *net, const struct check_result *issues,
                                    struct arena *arena);

/* That of an element, or of a port's element. NULL for anything else, and for NULL. */
const struct draw_figure *draw_figure_of(const struct draw_drawing *drawing,
                                         const struct net_node *node);

static inline enum draw_colour draw_colour_of(const struct draw_drawing *drawing,
                                              const struct draw_figure *figure)
{
    return figure->system > 0 ? drawing->systems.items[figure->system - 1].colour : DRAW_NO_COLOUR;
}

#endif
