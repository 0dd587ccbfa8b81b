/*
 * Every mouth is bounded by a rim: a set of connected edges in one plane. A rim is the border of a
 * flat patch of faces, or is made of open edges, which have a face on one side only.
 */
#include "shape/rims.h"

#include "shape/mouth.h"

/* Cosines of the angle between two faces: flat under 1.8 degrees, and sharp over 50. */
static const double flat = 0.9995;
static const double sharp = 0.643;

enum {
    MOST_TWINS = 8,    /* more faces on one edge than this are not looked at */
    MOST_BRANCHES = 8, /* nor more open edges at one vertex */
    FEWEST_ROUND = 6,  /* a round rim has at least this many edges */
};

typedef ARRAY(uint32_t) index_array;

struct search {
    const struct shape_surface *surface;
    struct arena *arena;
    shape_mouths *mouths;

    uint32_t *patches; /* by face: the number of its patch, from 1 */
    uint32_t patch;    /* the one being looked at; UINT32_MAX, which no face has, for open edges */
    index_array faces; /* of that patch */

    /* The edges that rims are made from, listed by vertex. An end is 2 * edge + 0 or 1. */
    index_array border;
    uint32_t *first_end; /* by vertex: an end there, plus one */
    uint32_t *next_end;  /* by end: the next at the same vertex, plus one */

    uint32_t rim_count;
    uint32_t *edge_rims; /* the number of the last rim that took each edge, from 1 */
    uint32_t *vertex_rims;
    index_array rim;      /* the edges of the last rim */
    index_array vertices; /* and its vertices */
    shape_points points;
};

static bool is_in_plane(const struct shape_face *face, struct vector normal)
{
    return fabs(vector_dot(face->normal, normal)) > flat ||
           vector_dot(face->normal, face->normal) == 0;
}

/* A face on the other side of an edge that is not in the current patch, or NULL. */
static const struct shape_face *face_beyond(const struct search *search, uint32_t edge)
{
    const struct shape_edge *edges = search->surface->edges;
    uint32_t twin = edge;

    for (int i = 0; i < MOST_TWINS; i++) {
        if (search->patches[edges[twin].face] != search->patch)
            return &search->surface->faces[edges[twin].face];
        twin = edges[twin].twin;
        if (twin == edge)
            break;
    }
    return NULL;
}

/* Adds the faces on an edge that lie in the patch's plane. Gives whether it has any such. */
static bool grow_across(struct search *search, uint32_t edge, struct vector normal)
{
    const struct shape_edge *edges = search->surface->edges;
    uint32_t twin = edges[edge].twin;
    bool is_inner = false;

    for (int i = 0; i < MOST_TWINS && twin != edge; i++) {
        const uint32_t face = edges[twin].face;

        if (search->patches[face] == 0 && is_in_plane(&search->surface->faces[face], normal)) {
            search->patches[face] = search->patch;
            ARRAY_PUSH(search->arena, &search->faces, face);
        }
        is_inner |= search->patches[face] == search->patch;
        twin = edges[twin].twin;
    }
    return is_inner;
}

/* Gathers the faces that lie in one plane with `seed`, and the edges around them. */
static void grow_patch(struct search *search, uint32_t seed)
{
    const struct shape_face *faces = search->surface->faces;

    search->patch = seed + 1;
    search->patches[seed] = search->patch;
    search->faces.count = 0;
    search->border.count = 0;
    ARRAY_PUSH(search->arena, &search->faces, seed);
    for (size_t i = 0; i < search->faces.count; i++) {
        const struct shape_face *face = &faces[search->faces.items[i]];

        for (uint32_t edge = face->first_edge; edge < face->end_edge; edge++) {
            if (!grow_across(search, edge, faces[seed].normal))
                ARRAY_PUSH(search->arena, &search->border, edge);
        }
    }
}

static bool are_sharp(const struct search *search, const index_array *edges, struct vector normal)
{
    for (size_t i = 0; i < edges->count; i++) {
        const struct shape_face *beyond = face_beyond(search, edges->items[i]);

        if (!beyond || fabs(vector_dot(beyond->normal, normal)) > sharp)
            return false;
    }
    return true;
}

static uint32_t vertex_at(const struct search *search, uint32_t end)
{
    return search->surface->edges[end / 2].ends[end % 2];
}

/* Counts through both ends of each of the edges. */
static uint32_t end_of(const index_array *edges, size_t place)
{
    return 2 * edges->items[place / 2] + (uint32_t)(place % 2);
}

static void list_border_by_vertex(struct search *search)
{
    const index_array *border = &search->border;

    for (size_t i = 0; i < 2 * border->count; i++)
        search->first_end[vertex_at(search, end_of(border, i))] = 0;
    for (size_t i = 0; i < 2 * border->count; i++) {
        const uint32_t end = end_of(border, i);

        search->next_end[end] = search->first_end[vertex_at(search, end)];
        search->first_end[vertex_at(search, end)] = end + 1;
    }
}

static void take_vertex(struct search *search, uint32_t vertex)
{
    if (search->vertex_rims[vertex] == search->rim_count)
        return;
    search->vertex_rims[vertex] = search->rim_count;
    ARRAY_PUSH(search->arena, &search->vertices, vertex);
    ARRAY_PUSH(search->arena, &search->points, search->surface->vertices[vertex]);
}

/* Gathers the border's edges that are connected to `start` and are square to `normal`. */
static void follow_rim(struct search *search, uint32_t start, struct vector normal)
{
    const struct vector *vertices = search->surface->vertices;

    search->rim_count++;
    search->rim.count = 0;
    search->vertices.count = 0;
    search->points.count = 0;
    take_vertex(search, start);
    for (size_t i = 0; i < search->vertices.count; i++) {
        const uint32_t near = search->vertices.items[i];

        for (uint32_t at = search->first_end[near]; at; at = search->next_end[at - 1]) {
            const uint32_t edge = (at - 1) / 2;
            const uint32_t far = vertex_at(search, (at - 1) ^ 1);
            const struct vector along = vector_subtract(vertices[far], vertices[near]);
            const double rise = vector_dot(along, normal);

            if (search->edge_rims[edge] == search->rim_count ||
                rise * rise > 0.005 * vector_dot(along, along))
                continue;
            search->edge_rims[edge] = search->rim_count;
            ARRAY_PUSH(search->arena, &search->rim, edge);
            take_vertex(search, far);
        }
    }
}

/* The last rim as a mouth. It faces away from the faces that hang on it; winding is not trusted. */
static bool measure_rim(struct search *search, struct vector normal, struct shape_mouth *mouth)
{
    double behind = 0;

    if (search->rim.count < 4 || search->rim.count < search->vertices.count ||
        search->arena->failed)
        return false;
    for (size_t i = 0; i < search->rim.count; i++) {
        const struct shape_face *face = face_beyond(search, search->rim.items[i]);
        const double depth =
            face ? vector_dot(vector_subtract(search->points.items[0], face->middle), normal) : 0;

        behind += (depth > 1e-6) - (depth < -1e-6);
    }
    return behind != 0 &&
           shape_measure_mouth(search->points.items, search->points.count,
                               vector_scale(normal, behind > 0 ? 1 : -1), search->arena,
                               mouth) > 3 &&
           shape_could_be_mouth(mouth);
}

/* Drops the mouths from `first` on that are holes in the outline, unless round and off centre. */
static void sift_holes(shape_mouths *mouths, size_t first, const struct shape_mouth *outline)
{
    size_t kept = first;

    for (size_t i = first; i < mouths->count; i++) {
        const struct shape_mouth *mouth = &mouths->items[i];
        const bool is_centred =
            vector_distance(mouth->centre, outline->centre) < shape_mouth_radius(mouth) / 2;

        if (mouth->section.width == outline->section.width ||
            (mouth->section.is_round && !(is_centred && outline->section.is_round)))
            mouths->items[kept++] = *mouth;
    }
    mouths->count = kept;
}

static void search_patch(struct search *search, struct vector normal)
{
    const uint32_t earlier_rims = search->rim_count;
    const size_t first = search->mouths->count;
    struct shape_mouth outline = {0};
    struct shape_mouth mouth;

    /* Most patches are the facets of a curved surface. */
    if (search->border.count < FEWEST_ROUND && !are_sharp(search, &search->border, normal))
        return;
    list_border_by_vertex(search);
    for (size_t i = 0; i < search->border.count; i++) {
        const uint32_t edge = search->border.items[i];

        if (search->edge_rims[edge] > earlier_rims)
            continue;
        follow_rim(search, search->surface->edges[edge].ends[0], normal);
        if (!measure_rim(search, normal, &mouth))
            continue;
        if (shape_mouth_radius(&mouth) > shape_mouth_radius(&outline))
            outline = mouth;
        if (mouth.section.is_round || are_sharp(search, &search->rim, normal))
            ARRAY_PUSH(search->arena, search->mouths, mouth);
    }
    sift_holes(search->mouths, first, &outline);
}

/* Tries the plane of two open edges that meet, unless a rim has had both already. */
static void search_corner(struct search *search, uint32_t end, uint32_t other,
                          uint32_t earlier_rims)
{
    const struct vector *vertices = search->surface->vertices;
    const uint32_t corner = vertex_at(search, end);
    struct vector a = vector_subtract(vertices[vertex_at(search, end ^ 1)], vertices[corner]);
    struct vector b = vector_subtract(vertices[vertex_at(search, other ^ 1)], vertices[corner]);
    struct shape_mouth mouth;

    if ((search->edge_rims[end / 2] > earlier_rims &&
         search->edge_rims[other / 2] > earlier_rims) ||
        !vector_normalize(&a) || !vector_normalize(&b))
        return;
    struct vector normal = vector_cross(a, b);
    if (vector_length(normal) < 0.03 || !vector_normalize(&normal))
        return;
    follow_rim(search, corner, normal);
    if (measure_rim(search, normal, &mouth)) {
        ARRAY_PUSH(search->arena, search->mouths, mouth);
    } else if (search->rim.count < FEWEST_ROUND) {
        /* That plane led nowhere, so its edges are free for others. */
        for (size_t i = 0; i < search->rim.count; i++)
            search->edge_rims[search->rim.items[i]] = 0;
    }
}

/* Open edges branch where a tee has baffles, so they are followed one plane at a time. */
static void search_open_edges(struct search *search)
{
    const uint32_t earlier_rims = search->rim_count;

    search->patch = UINT32_MAX;
    search->border.count = 0;
    for (uint32_t edge = 0; edge < search->surface->edge_count; edge++) {
        if (search->surface->edges[edge].twin == edge)
            ARRAY_PUSH(search->arena, &search->border, edge);
    }
    list_border_by_vertex(search);
    for (size_t i = 0; i < 2 * search->border.count; i++) {
        const uint32_t end = end_of(&search->border, i);
        uint32_t other = search->next_end[end];

        for (int tries = 0; other && tries < MOST_BRANCHES; tries++) {
            search_corner(search, end, other - 1, earlier_rims);
            other = search->next_end[other - 1];
        }
    }
}

void shape_find_mouths(const struct shape_surface *surface, struct arena *arena,
                       shape_mouths *mouths)
{
    struct search search = {.surface = surface,
                            .arena = arena,
                            .mouths = mouths,
                            .patches = ARENA_NEW(arena, uint32_t, surface->face_count),
                            .first_end = ARENA_NEW(arena, uint32_t, surface->vertex_count),
                            .next_end = ARENA_NEW(arena, uint32_t, 2 * surface->edge_count),
                            .edge_rims = ARENA_NEW(arena, uint32_t, surface->edge_count),
                            .vertex_rims = ARENA_NEW(arena, uint32_t, surface->vertex_count)};

    if (!search.patches || !search.first_end || !search.next_end || !search.edge_rims ||
        !search.vertex_rims)
        return;
    for (uint32_t face = 0; face < surface->face_count; face++) {
        const struct vector normal = surface->faces[face].normal;

        if (search.patches[face] == 0 && vector_dot(normal, normal) > 0) {
            grow_patch(&search, face);
            search_patch(&search, normal);
        }
    }
    search_open_edges(&search);
}
