#include "shape/clip.h"

#include "shape/line.h"
#include "shape/mouth.h"
#include "shape/rims.h"

/* In metres: a point this near to the plane is on it, and stays. */
static const double touching = 1e-6;

/* Cosines of the angle between a plane and a mouth: a mitre lies between these two. */
static const double square = 0.99995;
static const double glancing = 0.1;

static bool is_cut_off(const struct shape_plane *plane, struct vector point)
{
    return shape_height_over(plane, point) > touching;
}

/* Both faces of an edge get exactly the same point, as they go from the same end. */
static struct vector crossing(const struct shape_plane *plane, struct vector kept,
                              struct vector lost)
{
    const double depth = shape_height_over(plane, kept);

    return shape_between(kept, lost, fmax(0, depth / (depth - shape_height_over(plane, lost))));
}

static void add_corner(struct shape_mesh *mesh, size_t first, struct vector point,
                       struct arena *arena)
{
    if (arena->failed ||
        (mesh->corners.count > first &&
         vector_distance(mesh->points.items[mesh->points.count - 1], point) < touching))
        return;
    shape_add_corner(mesh, point, arena);
}

/*
 * Sutherland and Hodgman's way: the loop runs along the plane from where it leaves to where it
 * comes back. On a concave loop such stretches overlap, and cancel out by the even-odd rule.
 */
static void clip_loop(const struct shape_mesh *mesh, const struct shape_loop *loop,
                      const struct shape_plane *plane, struct arena *arena, struct shape_mesh *left,
                      shape_points *rim)
{
    const size_t first = left->corners.count;
    size_t start = 0;

    while (start < loop->count && is_cut_off(plane, shape_corner(mesh, loop, start)))
        start++;
    for (size_t i = 0; start < loop->count && i < loop->count; i++) {
        const struct vector a = shape_corner(mesh, loop, (start + i) % loop->count);
        const struct vector b = shape_corner(mesh, loop, (start + i + 1) % loop->count);
        const bool is_lost = is_cut_off(plane, a);

        if (!is_lost)
            add_corner(left, first, a, arena);
        if (is_lost != is_cut_off(plane, b)) {
            const struct vector point = is_lost ? crossing(plane, b, a) : crossing(plane, a, b);

            add_corner(left, first, point, arena);
            ARRAY_PUSH(arena, rim, point);
        }
    }
}

struct shape_mesh shape_clip_mesh(const struct shape_mesh *mesh, const struct shape_plane *plane,
                                  struct arena *arena, shape_points *rim)
{
    struct shape_mesh left = {0};
    bool has_outline = false;

    for (size_t i = 0; i < mesh->loops.count; i++) {
        const struct shape_loop *loop = &mesh->loops.items[i];
        const size_t first = left.corners.count;
        const size_t first_point = left.points.count;

        has_outline &= loop->is_hole;
        clip_loop(mesh, loop, plane, arena, &left, rim);
        if (shape_close_loop(&left, first, has_outline, arena))
            has_outline = true;
        else
            left.points.count = first_point;
    }
    return arena->failed ? (struct shape_mesh){0} : left;
}

/* Moves the first end up the line to the plane, if it is cut off. A taper's section changes too. */
static void clip_start(struct shape_piece *piece, const struct shape_plane *plane)
{
    shape_points *line = &piece->line;
    struct shape_mouth *end = &piece->mouths.items[0];
    const struct shape_section *far = &piece->mouths.items[1].section;
    const double length = shape_length_of(line->items, line->count);
    size_t lost = 0;

    while (is_cut_off(plane, line->items[lost]))
        lost++;
    if (lost == 0)
        return;
    struct vector outwards = vector_subtract(line->items[lost - 1], line->items[lost]);
    const bool is_straight = line->count == 2;
    *line = (shape_points){line->items + lost - 1, line->count - lost + 1, 0};
    line->items[0] = end->centre = crossing(plane, line->items[1], line->items[0]);

    const double kept = shape_length_of(line->items, line->count) / length;
    end->section.width = far->width + (end->section.width - far->width) * kept;
    end->section.height = far->height + (end->section.height - far->height) * kept;
    if (is_straight || !vector_normalize(&outwards))
        return;

    /* A chord of a bend is up to half a step off its direction, which a square cut gives exactly.
     */
    if (vector_dot(outwards, plane->normal) > cos(0.6 * SHAPE_FULL_TURN / SHAPE_STEPS_IN_TURN))
        outwards = plane->normal;

    /* The section turns with the line: it is mirrored in the plane between the two directions. */
    struct vector between = vector_add(end->normal, outwards);
    if (vector_normalize(&between))
        end->across = vector_subtract(end->across,
                                      vector_scale(between, 2 * vector_dot(end->across, between)));
    end->normal = outwards;
}

static bool clip_line(struct shape_piece *piece, const struct shape_plane *plane)
{
    const shape_points *line = &piece->line;
    size_t stretches = 0;

    for (size_t i = 0; i < line->count; i++)
        stretches +=
            !is_cut_off(plane, line->items[i]) && (i == 0 || is_cut_off(plane, line->items[i - 1]));
    /* A gutter is a pipe that is cut lengthways, perhaps below its middle. */
    if (stretches == 0)
        return fabs(shape_height_over(plane, line->items[0]) -
                    shape_height_over(plane, line->items[line->count - 1])) < 1e-4;
    for (int i = 0; stretches == 1 && i < 2; i++) {
        clip_start(piece, plane);
        const struct shape_mouth first = piece->mouths.items[0];

        shape_reverse(&piece->line);
        piece->mouths.items[0] = piece->mouths.items[1];
        piece->mouths.items[1] = first;
    }
    return stretches == 1;
}

/* Slides a mouth along its axis onto a slanting cut. False unless it lands on the cut's face. */
static bool slide_to_mitre(struct shape_mouth *mouth, const struct shape_plane *plane,
                           const struct shape_mouth *face)
{
    static const double margin = 1e-4;
    const double cosine = vector_dot(mouth->normal, plane->normal);
    const double height = shape_height_over(plane, mouth->centre);

    if (cosine < glancing || cosine > square || height < -touching)
        return false;
    const struct vector centre =
        vector_subtract(mouth->centre, vector_scale(mouth->normal, height / cosine));
    const struct vector offset = vector_subtract(centre, face->centre);
    if (fabs(vector_dot(offset, face->across)) > face->section.width / 2 + margin ||
        fabs(vector_dot(offset, vector_cross(face->normal, face->across))) >
            face->section.height / 2 + margin)
        return false;
    mouth->centre = centre;
    return true;
}

/* Keeps the mouths that are not cut off. With `mitres`, those that slide are moved there. */
static void clip_mouths(shape_mouths *mouths, const struct shape_plane *plane,
                        const struct shape_mouth *face, struct arena *arena, shape_mouths *mitres)
{
    size_t kept = 0;

    for (size_t i = 0; i < mouths->count; i++) {
        struct shape_mouth mouth = mouths->items[i];

        if (slide_to_mitre(&mouth, plane, face) && mitres) {
            ARRAY_PUSH(arena, mitres, mouth);
            continue;
        }
        const double cosine = vector_dot(mouth.normal, plane->normal);
        if (is_cut_off(plane, mouth.centre) && (!mitres || cosine <= square))
            continue;
        /* An end that is cut square may yet be mitred by another plane. */
        if (is_cut_off(plane, mouth.centre))
            mouth.centre = vector_subtract(
                mouth.centre, vector_scale(mouth.normal, shape_height_over(plane, mouth.centre)));
        mouths->items[kept++] = mouth;
    }
    mouths->count = kept;
}

bool shape_clip(struct shape_piece *piece, const struct shape_plane *plane, struct arena *arena)
{
    shape_points rim = {0};
    struct shape_mouth face;
    const struct shape_mesh left = shape_clip_mesh(&piece->mesh, plane, arena, &rim);

    piece->is_clipped |= rim.count > 0 || left.loops.count != piece->mesh.loops.count;
    piece->mesh = left;
    if (rim.count == 0 || arena->failed)
        return true;
    (void)shape_add_rings(&piece->mesh, &rim, arena);
    if (piece->line.count > 0)
        return clip_line(piece, plane);
    (void)shape_measure_mouth(rim.items, rim.count, plane->normal, arena, &face);
    clip_mouths(&piece->mitres, plane, &face, arena, NULL);
    clip_mouths(&piece->mouths, plane, &face, arena, &piece->mitres);
    return true;
}

static bool is_face_of_mitre(const struct shape_mouth *mouth, const shape_mouths *mitres)
{
    for (size_t i = 0; i < mitres->count; i++) {
        const struct shape_mouth *mitre = &mitres->items[i];

        if (vector_dot(mouth->normal, mitre->normal) > glancing &&
            vector_distance(mouth->centre, mitre->centre) < shape_longer_side(mitre->section) / 2)
            return true;
    }
    return false;
}

void shape_finish_clipping(struct shape_piece *piece, struct arena *arena)
{
    struct shape_surface surface;
    shape_mouths found = {0};

    if (!piece->is_clipped || piece->line.count > 0 || piece->mesh.loops.count == 0 ||
        !shape_surface_of(&piece->mesh, 0, 0, arena, &surface))
        return;
    shape_find_mouths(&surface, arena, &found);
    piece->mouths = (shape_mouths){0};
    for (size_t i = 0; i < found.count; i++) {
        if (!is_face_of_mitre(&found.items[i], &piece->mitres))
            ARRAY_PUSH(arena, &piece->mouths, found.items[i]);
    }
    for (size_t i = 0; i < piece->mitres.count; i++)
        ARRAY_PUSH(arena, &piece->mouths, piece->mitres.items[i]);
}
