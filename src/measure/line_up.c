#include "measure/line_up.h"

#include "base/parallel.h"
#include "ifc/map_conversion.h"
#include "ifc/placement.h"
#include "measure/shapes.h"

/* Enough shapes to tell where a model lies, without reading all of its geometry. */
enum { SHAPES_SAMPLED = 100 };

/* Where a file says that it lies, and where its contents do. */
struct whereabouts {
    struct ifc_georeference georeference;
    struct shape_box extent; /* around its ports, and a sample of its elements and rooms */
    net_nodes products;
    step_id_array sets; /* of its project and its sites */
};

static void add_sample(struct whereabouts *file, size_t size, struct arena *arena)
{
    const net_nodes products = file->products;
    struct shape_box box = file->extent;

    for (size_t i = 0; i < products.count; i += 1 + products.count / size) {
        const struct net_node *product = products.items[i];
        const struct shape *shape = measure_shape_of(product->net, product->record.id, arena);

        if (!shape && product->record.class == IFC_Space)
            shape = measure_footprint_of(product, 0, arena);
        if (shape)
            shape_box_join(&box, &shape->box);
        else if (product->has_position)
            shape_box_add(&box, product->position);
    }
    file->extent = box;
}

static double gap_between(const struct shape_box *a, const struct shape_box *b)
{
    const struct vector before = vector_subtract(a->low, b->high);
    const struct vector after = vector_subtract(b->low, a->high);

    return vector_length((struct vector){fmax(fmax(before.x, after.x), 0),
                                         fmax(fmax(before.y, after.y), 0),
                                         fmax(fmax(before.z, after.z), 0)});
}

static void add_node(struct whereabouts *file, const struct net_node *node, struct arena *arena)
{
    if (node->category == NET_PORT && node->has_position)
        shape_box_add(&file->extent, node->position);
    else if (node->category == NET_ELEMENT || node->record.class == IFC_Space)
        ARRAY_PUSH(arena, &file->products, node);
    if (node->record.class != IFC_Project && node->record.class != IFC_Site)
        return;
    const struct net_span relations = net_bonds(node, NET_DESCRIBES);
    for (size_t i = 0; i < relations.count; i++)
        ARRAY_PUSH(arena, &file->sets, relations.items[i]->set);
}

struct survey {
    const struct net *net;
    struct whereabouts *files;
};

static void survey_files(void *context, struct parallel_slice slice)
{
    const struct survey *survey = context;

    for (size_t i = slice.begin; i < slice.end; i++) {
        const struct net_file *file = &survey->net->files[i];
        struct whereabouts *found = &survey->files[i];

        add_sample(found, 1 + SHAPES_SAMPLED / survey->net->file_count, slice.arena);
        found->georeference = ifc_read_georeference(file->model, file->project, &found->sets,
                                                    net_metres_per_unit(file), slice.arena);
    }
}

/* By file; NULL where memory runs out. */
static struct whereabouts *whereabouts_of(const struct net *net, struct arena *arena)
{
    struct whereabouts *files = ARENA_NEW(arena, struct whereabouts, net->file_count);

    if (!files)
        return NULL;
    for (size_t i = 0; i < net->file_count; i++)
        files[i].extent = SHAPE_NO_BOX;
    for (size_t i = 0; i < net->nodes.count; i++)
        add_node(&files[step_place_of(net->nodes.items[i]->record.id)], net->nodes.items[i], arena);
    parallel_for_slices(net->threads, net->file_count, 1, arena, survey_files,
                        &(struct survey){net, files});
    return files;
}

/* Each frame takes one model's coordinates to the same third ones. */
static struct frame frame_between(const struct frame *model, const struct frame *other)
{
    const struct frame back = ifc_frame_inverse(model);

    return frame_compose(&back, other);
}

static bool moves(const struct frame *frame)
{
    static const double rounding = 1e-12;

    return vector_length(frame->origin) > NET_ROUNDING ||
           vector_distance(frame->x, FRAME_WORLD.x) > rounding ||
           vector_distance(frame->y, FRAME_WORLD.y) > rounding ||
           vector_distance(frame->z, FRAME_WORLD.z) > rounding;
}

static struct measure_line_up line_up(const struct whereabouts *model,
                                      const struct whereabouts *other)
{
    const struct ifc_georeference ours = model->georeference;
    const struct ifc_georeference theirs = other->georeference;
    const struct shape_box extents[] = {model->extent, other->extent};
    const bool are_on_map = ours.is_on_map && theirs.is_on_map;
    const struct frame by_map = frame_between(&ours.to_map, &theirs.to_map);
    const struct frame choices[] = {are_on_map ? by_map
                                               : frame_between(&ours.to_origin, &theirs.to_origin),
                                    by_map, FRAME_WORLD};
    struct measure_line_up result = {.frame = choices[0],
                                     .is_other_empty = shape_box_is_empty(&extents[1]),
                                     .is_one_on_map = ours.is_on_map != theirs.is_on_map};

    const bool can_compare = !result.is_other_empty && !shape_box_is_empty(&extents[0]);

    for (size_t i = 0; can_compare && i < (are_on_map ? 1 : COUNT_OF(choices)); i++) {
        const struct shape_box moved = shape_box_in(&choices[i], &extents[1]);
        const double gap = gap_between(&extents[0], &moved);

        if (i == 0 || gap < MEASURE_FAR_AWAY) {
            result.frame = choices[i];
            result.gap = gap;
        }
        if (gap < MEASURE_FAR_AWAY)
            break;
    }
    result.moves = moves(&result.frame);
    return result;
}

/* A building whose first file is not on the map is put there by the first file that is. */
static void borrow_map(struct ifc_georeference *building, const struct ifc_georeference *file,
                       const struct frame *to_building)
{
    if (building->is_on_map || !file->is_on_map)
        return;
    const struct frame back = ifc_frame_inverse(to_building);
    building->to_map = frame_compose(&file->to_map, &back);
    building->is_on_map = true;
}

struct measure_line_up measure_line_up(const struct net *model, const struct net *other,
                                       struct arena *arena)
{
    struct whereabouts *ours = whereabouts_of(model, arena);
    const struct whereabouts *theirs = whereabouts_of(other, arena);

    if (!ours || !theirs)
        return (struct measure_line_up){.frame = FRAME_WORLD};
    for (size_t i = 1; i < model->file_count; i++) {
        struct frame world = model->files[i].model->world;

        world.origin = vector_scale(world.origin, net_metres_per_unit(&model->files[i]));
        shape_box_join(&ours->extent, &ours[i].extent);
        borrow_map(&ours->georeference, &ours[i].georeference, &world);
    }
    return line_up(ours, theirs);
}

const struct measure_line_up *measure_line_up_files(const struct net *net, struct arena *arena)
{
    struct whereabouts *files = whereabouts_of(net, arena);
    struct measure_line_up *results = ARENA_NEW(arena, struct measure_line_up, net->file_count);

    if (!files || !results)
        return NULL;
    struct whereabouts so_far = files[0];
    for (size_t i = 1; i < net->file_count; i++) {
        results[i] = line_up(&so_far, &files[i]);
        if (!results[i].is_other_empty)
            files[i].extent = shape_box_in(&results[i].frame, &files[i].extent);
        shape_box_join(&so_far.extent, &files[i].extent);
        if (results[i].gap < MEASURE_FAR_AWAY)
            borrow_map(&so_far.georeference, &files[i].georeference, &results[i].frame);
    }
    /* A far wing may be joined to the rest by a file that comes after it. */
    for (size_t i = 1; i < net->file_count; i++) {
        for (size_t j = i + 1; j < net->file_count && results[i].gap >= MEASURE_FAR_AWAY; j++) {
            if (!results[j].is_other_empty && results[j].gap < MEASURE_FAR_AWAY)
                results[i].gap =
                    fmin(results[i].gap, gap_between(&files[i].extent, &files[j].extent));
        }
    }
    return results;
}

bool measure_move_world(struct ifc_model *model, const struct net_file *file,
                        const struct measure_line_up *line_up)
{
    if (line_up->moves) {
        model->world = line_up->frame;
        model->world.origin = vector_scale(line_up->frame.origin, 1 / net_metres_per_unit(file));
    }
    return line_up->moves;
}

const char *measure_line_up_warning(const struct measure_line_up *line_up, const char *what,
                                    struct arena *arena)
{
    if (line_up->gap < MEASURE_FAR_AWAY)
        return NULL;
    return arena_format(arena,
                        "lies %.0f m away from %s, so none of its rooms or ports will match. %s",
                        line_up->gap, what,
                        line_up->is_one_on_map ? "Only one of the two has an IfcMapConversion."
                                               : "Were the two exported from the same origin?");
}
