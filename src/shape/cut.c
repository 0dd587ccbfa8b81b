#include "shape/cut.h"

#include "shape/loft.h"
#include "shape/mouth.h"
#include "shape/probe.h"

/* In metres. A cut often lies flush with a face, so a solid is tried this far under its skin. */
static const double skin = 1e-4;

/* In metres: how far each way a half-space's boundary is drawn out. */
static const double endless = 1000;

enum { POINTS_ON_RIM = 8 };

/* A cut, ready to be asked about points. */
struct tool {
    step_id id;
    const struct shape_plane *plane; /* may be NULL */
    const struct shape *shape;       /* NULL where it cannot be read */
    bool keeps;
};

static bool read_boundary(struct shape_reader *reader, const struct step_record *half_space)
{
    struct shape_loft loft = {0};
    struct frame position;
    struct frame station = FRAME_WORLD;

    for (int side = -1; side <= 1; side += 2) {
        station.origin.z = side * endless;
        ARRAY_PUSH(reader->arena, &loft.stations, station);
    }
    return shape_read_placement(reader, shape_link(reader, half_space, ATTR_Position), &position) &&
           shape_read_outline(reader, shape_link(reader, half_space, ATTR_PolygonalBoundary), false,
                              &loft.profile) &&
           shape_add_loft(reader, &loft, &position);
}

void shape_read_half_space(struct shape_reader *reader, const struct step_record *half_space,
                           struct shape_cut *cut)
{
    struct shape_reader apart = *reader;
    struct step_record surface;
    struct frame frame;

    apart.body = (struct shape_body){0};
    if (shape_read(&apart, shape_link(reader, half_space, ATTR_BaseSurface), IFC_Plane, &surface) &&
        shape_read_placement(&apart, shape_link(reader, &surface, ATTR_Position), &frame)) {
        /* The flag says that the plane's normal points away from the half-space. */
        const double side = shape_is_false(reader, half_space, ATTR_AgreementFlag) ? 1 : -1;
        const struct shape_mouth plane = shape_mouth_in(
            &reader->frame, &(struct shape_mouth){.centre = frame.origin,
                                                  .normal = vector_scale(frame.z, side),
                                                  .across = frame.x});

        cut->has_plane = true;
        cut->plane = (struct shape_plane){plane.centre, plane.normal};
        if (half_space->keyword == IFC_PolygonalBoundedHalfSpace)
            (void)read_boundary(&apart, half_space);
    }
    reader->budget = apart.budget;
    cut->body = apart.body;
}

static void doubt(struct shape_reader *reader, step_id cut)
{
    if (!reader->body.doubt)
        reader->body.doubt =
            arena_format(reader->arena, "the cut by its %s " STEP_ID " may move an end",
                         ifc_class_of(reader->model, cut, reader->arena), step_number_of(cut));
}

static bool takes(const struct tool *tool, struct vector point)
{
    return ((!tool->plane || shape_height_over(tool->plane, point) > 0) &&
            shape_contains(tool->shape, point)) != tool->keeps;
}

/* One of the points around a mouth, just within the solid: a box's corners and its sides' middles.
 */
static struct vector point_on_rim(const struct shape_mouth *mouth, int index)
{
    const double angle = SHAPE_FULL_TURN * index / POINTS_ON_RIM;
    const double x = mouth->section.is_round ? cos(angle) : round(cos(angle));
    const double y = mouth->section.is_round ? sin(angle) : round(sin(angle));
    const struct frame frame = {mouth->centre, mouth->across,
                                vector_cross(mouth->normal, mouth->across), mouth->normal};

    return frame_point(&frame, (struct vector){x * (mouth->section.width / 2 - skin),
                                               y * (mouth->section.height / 2 - skin), -skin});
}

/* Whether the cut goes right across the solid somewhere behind this mouth. */
static bool severs(const struct tool *tool, const struct shape_mouth *mouth,
                   const shape_mouths *all)
{
    const struct vector inwards = vector_scale(mouth->normal, -1);
    double length = 0;

    for (size_t i = 0; i < all->count; i++)
        length =
            fmax(length, vector_dot(vector_subtract(all->items[i].centre, mouth->centre), inwards));
    for (int i = 0; i < POINTS_ON_RIM; i++) {
        const struct vector start = point_on_rim(mouth, i);
        const double reach = shape_ray(tool->shape, start, inwards) + skin;

        if (reach > length - skin || !takes(tool, vector_add(start, vector_scale(inwards, reach))))
            return false;
    }
    return true;
}

/*
 * A mouth is in doubt if the cut takes a corner of it, or any of a round rim. The middle of a side
 * may go: that is how a box is made into a tray. A mouth that loses half of these points is gone.
 */
static void try_tool(struct shape_reader *reader, const struct tool *tool, shape_mouths *mouths)
{
    shape_mouths left = {0};

    if (!tool->shape) {
        doubt(reader, tool->id);
        return;
    }
    for (size_t i = 0; i < mouths->count && shape_spend(reader, mouths->count); i++) {
        const struct shape_mouth *mouth = &mouths->items[i];
        const int step = mouth->section.is_round ? 1 : 2;
        int lost = 0;

        for (int point = 1; point <= POINTS_ON_RIM; point += step)
            lost += takes(tool, point_on_rim(mouth, point)) ? step : 0;
        if (lost > 0 || severs(tool, mouth, mouths))
            doubt(reader, tool->id);
        if (lost <= POINTS_ON_RIM / 2)
            ARRAY_PUSH(reader->arena, &left, *mouth);
    }
    *mouths = left;
}

void shape_cut_opening(struct shape_reader *reader, step_id id, const struct shape *opening,
                       shape_mouths *mouths)
{
    try_tool(reader, &(struct tool){.id = id, .shape = opening}, mouths);
}

/* Whether a half-space's boundary takes in all of the piece that lies beyond its plane. */
static bool bounds_nothing(const struct shape_piece *piece, const struct tool *tool,
                           struct arena *arena)
{
    const struct shape_plane back = {tool->plane->point, vector_scale(tool->plane->normal, -1)};
    shape_points rim = {0};
    const struct shape_mesh beyond = shape_clip_mesh(&piece->mesh, &back, arena, &rim);

    for (size_t i = 0; i < beyond.points.count; i++) {
        if (!shape_contains(tool->shape, beyond.points.items[i]) &&
            shape_distance(tool->shape, beyond.points.items[i]) > skin)
            return false;
    }
    return true;
}

static void add_loops(struct shape_mesh *to, const struct shape_mesh *from, size_t first,
                      size_t end, struct arena *arena)
{
    for (size_t i = first; i < end; i++) {
        const struct shape_loop *loop = &from->loops.items[i];
        const size_t first_corner = to->corners.count;

        for (size_t corner = 0; corner < loop->count; corner++)
            shape_add_corner(to, shape_corner(from, loop, corner), arena);
        (void)shape_close_loop(to, first_corner, loop->is_hole, arena);
    }
}

static struct shape_piece piece_of(const struct shape_body *body, const struct shape_solid *solid,
                                   struct arena *arena)
{
    struct shape_piece piece = {.line = shape_line_of(body, solid)};

    add_loops(&piece.mesh, &body->mesh, solid->first_loop, solid->end_loop, arena);
    for (size_t i = solid->first_mouth; i < solid->end_mouth; i++)
        ARRAY_PUSH(arena, &piece.mouths, body->mouths.items[i]);
    return piece;
}

static void add_piece(struct shape_reader *reader, const struct shape_piece *piece)
{
    struct shape_body *body = &reader->body;

    add_loops(&body->mesh, &piece->mesh, 0, piece->mesh.loops.count, reader->arena);
    for (size_t i = 0; i < piece->mouths.count; i++)
        ARRAY_PUSH(reader->arena, &body->mouths, piece->mouths.items[i]);
    for (size_t i = 0; piece->mouths.count == 2 && i < piece->line.count; i++)
        ARRAY_PUSH(reader->arena, &body->lines, piece->line.items[i]);
    shape_end_solid(reader);
}

/* A tool that is not read, or that keeps what it holds, may take any of the piece. */
static void add_notch(struct shape_reader *reader, const struct tool *tool,
                      const struct shape_piece *piece)
{
    struct shape_notch notch = {.box =
                                    shape_box_of_loops(&piece->mesh, 0, piece->mesh.loops.count)};

    if (tool->shape && !tool->keeps) {
        notch.box = tool->shape->box;
        notch.point = tool->plane ? tool->plane->point : notch.point;
        notch.normal = tool->plane ? tool->plane->normal : notch.normal;
    }
    ARRAY_PUSH(reader->arena, &reader->body.notches, notch);
}

static void add_cut_piece(struct shape_reader *reader, struct shape_piece piece,
                          const shape_cuts *cuts)
{
    struct arena *arena = reader->arena;
    ARRAY(struct tool) others = {0};

    for (size_t i = cuts->count; i > 0 && shape_spend(reader, 1); i--) {
        const struct shape_cut *cut = &cuts->items[i - 1];
        const struct tool tool = {cut->id, cut->has_plane ? &cut->plane : NULL,
                                  shape_of_body(&cut->body, arena), cut->keeps};
        const struct shape_plane plane = {cut->plane.point,
                                          vector_scale(cut->plane.normal, cut->keeps ? -1 : 1)};

        if (!shape_spend(reader,
                         cut->body.mesh.loops.count + (tool.plane ? piece.mesh.corners.count : 0)))
            return;
        if (!tool.plane || !tool.shape ||
            (cut->body.solids.count > 0 && !bounds_nothing(&piece, &tool, arena)))
            ARRAY_PUSH(arena, &others, tool);
        else if (!shape_clip(&piece, &plane, arena))
            doubt(reader, cut->id);
    }
    shape_finish_clipping(&piece, arena);
    if (piece.mesh.loops.count == 0 || arena->failed)
        return;
    for (size_t i = 0; i < others.count; i++) {
        try_tool(reader, &others.items[i], &piece.mouths);
        add_notch(reader, &others.items[i], &piece);
    }
    add_piece(reader, &piece);
}

bool shape_add_cut_body(struct shape_reader *reader, const struct shape_body *whole,
                        const shape_cuts *cuts)
{
    if (!reader->body.doubt)
        reader->body.doubt = whole->doubt;
    for (size_t i = 0; i < whole->notches.count && shape_spend(reader, 1); i++)
        ARRAY_PUSH(reader->arena, &reader->body.notches, whole->notches.items[i]);
    for (size_t i = 0; i < whole->solids.count && shape_spend(reader, 1); i++)
        add_cut_piece(reader, piece_of(whole, &whole->solids.items[i], reader->arena), cuts);
    return shape_spend(reader, 1) && !reader->body.fault;
}
