#include "shape/faces.h"

#include "shape/curve.h"
#include "shape/curved.h"
#include "step/plain.h"

enum { REMEMBERED_POINTS = 1024, MOST_PLAIN_CORNERS = 64 };

/* Each point is a corner of several faces, and those mostly follow each other closely. */
struct point_memory {
    step_id ids[REMEMBERED_POINTS];
    uint32_t indexes[REMEMBERED_POINTS];
};

static bool add_corner(struct shape_reader *reader, step_id id, struct point_memory *memory)
{
    struct shape_mesh *mesh = &reader->body.mesh;
    const size_t slot = id % REMEMBERED_POINTS;
    struct vector point;

    if (id == 0 || memory->ids[slot] != id) {
        if (!shape_read_point(reader, id, &point))
            return false;
        memory->ids[slot] = id;
        memory->indexes[slot] = (uint32_t)mesh->points.count;
        ARRAY_PUSH(reader->arena, &mesh->points, point);
    }
    ARRAY_PUSH(reader->arena, &mesh->corners, memory->indexes[slot]);
    return shape_spend(reader, 1);
}

static bool read_poly_loop(struct shape_reader *reader, const struct step_record *loop,
                           struct point_memory *memory)
{
    struct step_items points = shape_list(reader, loop, ATTR_Polygon);

    for (struct step_value point; step_next_item(&points, &point);) {
        if (!add_corner(reader, step_reference(point), memory))
            return false;
    }
    return true;
}

static bool read_edge_loop(struct shape_reader *reader, const struct step_record *loop)
{
    struct shape_mesh *mesh = &reader->body.mesh;
    struct step_items edges = shape_list(reader, loop, ATTR_EdgeList);
    shape_points points = {0};

    for (struct step_value edge; step_next_item(&edges, &edge);) {
        if (!shape_read_edge(reader, step_reference(edge), &points))
            return false;
    }
    /* The last point is the first again. */
    for (size_t i = 0; i + 1 < points.count; i++)
        shape_add_corner(mesh, points.items[i], reader->arena);
    return shape_spend(reader, 1);
}

/* A face's outline must be its first loop, but exporters list the bounds in any order. */
static void put_outline_first(struct shape_mesh *mesh, size_t first)
{
    struct shape_loop *loops = mesh->loops.items;

    for (size_t i = first + 1; i < mesh->loops.count; i++) {
        if (vector_length(shape_loop_area(mesh, &loops[i])) >
            vector_length(shape_loop_area(mesh, &loops[first]))) {
            const struct shape_loop larger = loops[i];

            loops[i] = (struct shape_loop){loops[first].first, loops[first].count, true};
            loops[first] = (struct shape_loop){larger.first, larger.count, false};
        }
    }
}

/* Nearly every face has one bound of a few corners. Gives how many, or 0 for any other face. */
static size_t list_plain_corners(const struct step_file *file, step_id face,
                                 step_id corners[MOST_PLAIN_CORNERS])
{
    step_id bound = 0;
    step_id loop = 0;

    if (!step_plain_first_references(file, face, IFC_Face, &bound, 1) ||
        !step_plain_first_references(file, bound, IFC_FaceOuterBound, &loop, 1))
        return 0;
    return step_plain_first_references(file, loop, IFC_PolyLoop, corners, MOST_PLAIN_CORNERS);
}

static bool read_any_face(struct shape_reader *reader, step_id id, struct point_memory *memory)
{
    struct shape_mesh *mesh = &reader->body.mesh;
    const size_t first_loop = mesh->loops.count;
    struct step_record face;
    struct step_record bound;
    struct step_record loop;

    if (!shape_read(reader, id, IFC_Face, &face))
        return false;
    struct step_items bounds = shape_list(reader, &face, ATTR_Bounds);
    for (struct step_value item; step_next_item(&bounds, &item);) {
        const size_t first = mesh->corners.count;

        if (!shape_read(reader, step_reference(item), IFC_FaceBound, &bound) ||
            !shape_read(reader, shape_link(reader, &bound, ATTR_Bound), IFC_Loop, &loop) ||
            !(loop.keyword == IFC_PolyLoop ? read_poly_loop(reader, &loop, memory)
                                           : read_edge_loop(reader, &loop)))
            return false;
        (void)shape_close_loop(mesh, first, mesh->loops.count > first_loop, reader->arena);
    }
    put_outline_first(mesh, first_loop);
    if (face.keyword != IFC_Face && mesh->loops.count > first_loop)
        shape_span_curved_face(mesh, first_loop, reader->arena);
    return true;
}

static bool read_face(struct shape_reader *reader, step_id id, struct point_memory *memory)
{
    const size_t first = reader->body.mesh.corners.count;
    step_id corners[MOST_PLAIN_CORNERS];
    const size_t count = list_plain_corners(reader->model->file, id, corners);

    if (count == 0)
        return read_any_face(reader, id, memory);
    for (size_t i = 0; i < count; i++) {
        if (!add_corner(reader, corners[i], memory))
            return false;
    }
    (void)shape_close_loop(&reader->body.mesh, first, false, reader->arena);
    return true;
}

bool shape_read_shells(struct shape_reader *reader, struct step_value shells)
{
    struct step_items items = step_items_of(shells);
    struct point_memory memory;
    struct step_record shell;

    memset(memory.ids, 0, sizeof memory.ids);
    for (struct step_value item; step_next_item(&items, &item);) {
        if (!shape_read(reader, step_reference(item), IFC_ConnectedFaceSet, &shell))
            return false;
        struct step_items faces = shape_list(reader, &shell, ATTR_CfsFaces);
        for (struct step_value face; step_next_item(&faces, &face);) {
            if (!read_face(reader, step_reference(face), &memory))
                return false;
        }
    }
    return true;
}

bool shape_read_first_face(struct shape_reader *reader, step_id shell)
{
    struct point_memory memory;
    struct step_record record;
    struct step_value face;

    memset(memory.ids, 0, sizeof memory.ids);
    if (!shape_read(reader, shell, IFC_ConnectedFaceSet, &record))
        return false;
    struct step_items faces = shape_list(reader, &record, ATTR_CfsFaces);
    return step_next_item(&faces, &face) && read_face(reader, step_reference(face), &memory);
}

/* What the indexes of a face set stand for. */
struct numbering {
    step_id set;
    size_t base;           /* the place of the set's first point in the mesh */
    size_t count;          /* of its points */
    ARRAY(size_t) through; /* its PnIndex, which indexes go through if it has one */
};

static bool read_indexed_loop(struct shape_reader *reader, const struct numbering *numbering,
                              struct step_value indexes, bool is_hole)
{
    struct shape_mesh *mesh = &reader->body.mesh;
    struct step_items items = step_items_of(indexes);
    const size_t first = mesh->corners.count;
    const size_t through = numbering->through.count;
    size_t index = 0;

    for (struct step_value item; step_next_item(&items, &item);) {
        if (!shape_read_index(reader, numbering->set, item, through ? through : numbering->count,
                              &index))
            return false;
        index = through ? numbering->through.items[index] : index;
        ARRAY_PUSH(reader->arena, &mesh->corners, (uint32_t)(numbering->base + index));
    }
    return shape_close_loop(mesh, first, is_hole, reader->arena) ||
           shape_fail(reader, numbering->set, "has a face with fewer than three corners");
}

static bool read_indexed_face(struct shape_reader *reader, const struct numbering *numbering,
                              step_id id)
{
    struct step_record face;

    if (!shape_read(reader, id, IFC_IndexedPolygonalFace, &face) ||
        !read_indexed_loop(reader, numbering, ifc_get(reader->model, &face, ATTR_CoordIndex),
                           false))
        return false;
    struct step_items holes = shape_list(reader, &face, ATTR_InnerCoordIndices);
    for (struct step_value hole; step_next_item(&holes, &hole);) {
        if (!read_indexed_loop(reader, numbering, hole, true))
            return false;
    }
    return true;
}

bool shape_read_face_set(struct shape_reader *reader, const struct step_record *set)
{
    shape_points *points = &reader->body.mesh.points;
    const bool is_polygonal = set->keyword == IFC_PolygonalFaceSet;
    struct numbering numbering = {.set = set->id, .base = points->count};
    struct step_items through = shape_list(reader, set, ATTR_PnIndex);
    struct step_items faces = shape_list(reader, set, is_polygonal ? ATTR_Faces : ATTR_CoordIndex);
    size_t index = 0;

    if (!shape_read_point_list(reader, shape_link(reader, set, ATTR_Coordinates), points))
        return false;
    numbering.count = points->count - numbering.base;

    /* The first edition of IFC4 had NormalIndex, a list of lists, where PnIndex is now. */
    for (struct step_value item; step_next_item(&through, &item) && item.kind != STEP_LIST;) {
        if (!shape_read_index(reader, set->id, item, numbering.count, &index))
            return false;
        ARRAY_PUSH(reader->arena, &numbering.through, index);
    }
    for (struct step_value face; step_next_item(&faces, &face);) {
        if (!(is_polygonal ? read_indexed_face(reader, &numbering, step_reference(face))
                           : read_indexed_loop(reader, &numbering, face, false)))
            return false;
    }
    return true;
}
