#include "shape/lookup.h"

#include "base/interrupt.h"
#include "base/parallel.h"

#include <stdatomic.h>

enum { PRODUCTS_AT_A_TIME = 64 };

struct reading {
    struct shape_cache *cache;
    const step_id_array *products;
    atomic_size_t next; /* the products before this one are read, or being read */
    atomic_bool failed;
};

static const struct shape_result *read_product(struct shape_cache *cache, struct ifc_placer *placer,
                                               step_id product)
{
    const struct shape_result result = shape_read_product(cache, placer, product);
    struct shape_result *copy = shape_cache_copy(cache, &result, sizeof result, placer->arena);

    shape_cache_enter(cache, &cache->products, product, copy, placer->arena);
    return copy;
}

const struct shape_result *shape_look_up(struct shape_cache *cache, step_id product,
                                         struct arena *arena)
{
    const struct shape_result *result = shape_cache_find(cache, &cache->products, product);
    struct arena scratch = {0};
    struct ifc_placer placer;

    if (result)
        return result;
    ifc_placer_init(&placer, cache->model, &scratch);
    result = read_product(cache, &placer, product);
    arena_finish(&scratch, arena);
    return result;
}

static void read_products(void *context, size_t thread)
{
    struct reading *reading = context;
    struct shape_cache *cache = reading->cache;
    const step_id_array *products = reading->products;
    struct arena scratch = {0};
    struct arena outcome = {0}; /* only its failure is used */
    struct ifc_placer placer;

    (void)thread;
    ifc_placer_init(&placer, cache->model, &scratch);
    while (!outcome.failed && reading->next < products->count && !interrupt_pending()) {
        const size_t begin = atomic_fetch_add(&reading->next, PRODUCTS_AT_A_TIME);

        for (size_t i = begin; i < products->count && i < begin + PRODUCTS_AT_A_TIME; i++) {
            if (!shape_cache_find(cache, &cache->products, products->items[i]))
                (void)read_product(cache, &placer, products->items[i]);
            arena_recycle(&scratch, &outcome);
        }
    }
    arena_free(&scratch);
    if (outcome.failed)
        reading->failed = true;
}

void shape_read_ahead(struct shape_cache *cache, const step_id_array *products, struct arena *arena)
{
    const unsigned threads = cache->model->file->threads;
    struct reading reading = {.cache = cache, .products = products};

    parallel_run(threads, products->count > PRODUCTS_AT_A_TIME && threads > 1 ? threads : 1,
                 read_products, &reading);
    arena->failed |= reading.failed;
}
