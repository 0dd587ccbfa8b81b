/*
 * Each product of any model has a sound shape, or none. Whatever `infer` then makes, a second run
 * joins nothing more.
 */
#include "target.h"

#include "command/command.h"
#include "command/run.h"
#include "measure/shapes.h"
#include "net/query.h"
#include "shape/probe.h"

static bool is_finite(struct vector vector)
{
    return isfinite(vector.x) && isfinite(vector.y) && isfinite(vector.z);
}

static void check_mesh(const struct shape_mesh *mesh)
{
    for (size_t i = 0; i < mesh->points.count; i++)
        REQUIRE(is_finite(mesh->points.items[i]));
    for (size_t i = 0; i < mesh->loops.count; i++) {
        const struct shape_loop *loop = &mesh->loops.items[i];

        REQUIRE(loop->count >= 3 && loop->first + loop->count <= mesh->corners.count);
        for (size_t corner = 0; corner < loop->count; corner++)
            REQUIRE(mesh->corners.items[loop->first + corner] < mesh->points.count);
    }
}

static void check_shape(const struct shape *shape, struct arena *arena)
{
    const struct shape_mesh mesh = shape_mesh_of(shape, arena);
    const struct vector middle = shape_box_middle(&shape->box);
    struct shape_axis axis;

    REQUIRE(is_finite(shape->box.low) && is_finite(shape->box.high));
    check_mesh(&mesh);
    for (size_t i = 0; i < shape->mouth_count; i++) {
        const struct shape_mouth *mouth = &shape->mouths[i];

        REQUIRE(is_finite(mouth->centre) && fabs(vector_length(mouth->normal) - 1) < 0.01);
        REQUIRE(mouth->section.width >= 0 && isfinite(mouth->section.width));
    }
    if (shape_axis_of(shape, arena, &axis))
        REQUIRE(axis.length >= 0 && isfinite(axis.length));
    REQUIRE(shape_distance(shape, middle) >= 0 && shape_ray(shape, middle, FRAME_WORLD.x) >= 0);
    (void)shape_contains(shape, middle);
}

static void infer_twice(struct document *document, struct arena *arena)
{
    const struct session_options options = {0};
    struct session session;
    struct command_result result;
    struct error error;

    session_init(&session, &options, document);
    if (command_run(&session, "infer --gaps", arena, &result, &error)) {
        const size_t joints = net_all_connections(&document->net, arena).count;

        REQUIRE(command_run(&session, "infer --gaps", arena, &result, &error));
        REQUIRE(net_all_connections(&document->net, arena).count == joints);
    }
    session_end(&session);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct document_options options = {.load.threads = 1};
    struct arena arena = {0};
    struct error error;
    struct document *document = document_from_text(
        "input.ifc", arena_copy(&arena, (const char *)data, size), &options, &error);

    if (document) {
        const step_id_array products = ifc_all(document->models, IFC_Product, &arena);

        for (size_t i = 0; i < products.count; i++) {
            const struct shape *shape = measure_shape_of(&document->net, products.items[i], &arena);

            if (shape)
                check_shape(shape, &arena);
        }
        infer_twice(document, &arena);
    }
    arena_free(&arena);
    return 0;
}
