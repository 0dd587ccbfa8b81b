/* What has been read of a model's shapes, in memory that threads share. */
#ifndef IFCPORTS_SHAPE_CACHE_H
#define IFCPORTS_SHAPE_CACHE_H

#include "ifc/project_units.h"
#include "shape/reader.h"

#include <pthread.h>
#include <stdatomic.h>

/* The products that a product consists of. Only the graph knows them without a search. */
typedef step_id_array shape_parts_getter(const void *graph, step_id whole, struct arena *arena);

/*
 * A thread reads a shape without the lock, into a scratch arena of its own, and then copies it
 * here. Two may read the same one at once; that is rare, and both get the same result.
 */
struct shape_cache {
    const struct ifc_model *model;
    struct shape_units units;
    shape_parts_getter *get_parts;
    const void *graph;

    /* Each is looked up in the whole file, once, at its first use: see shape/survey.h. */
    _Atomic(const struct map *) openings;
    atomic_int turns_in_degrees; /* 1 or -1; 0 until then */

    pthread_mutex_t lock; /* guards the fields below */
    struct arena arena;
    struct map products; /* instance number -> struct shape_result */
    struct map bodies;   /* a mapped representation at one scale -> struct shape_body */
    struct map axes;     /* the same, read as curves */
};

/* An empty cache. NULL where memory runs out. */
struct shape_cache *shape_cache_new(const struct ifc_model *model, const struct ifc_units *units,
                                    shape_parts_getter *get_parts, const void *graph,
                                    struct arena *arena);

/* Frees the shapes. The struct itself belongs to the arena that it was made in. Accepts NULL. */
void shape_cache_free(struct shape_cache *cache);

/* A lasting copy. NULL where there is nothing to copy, or no room, which is noted in `scratch`. */
void *shape_cache_copy(struct shape_cache *cache, const void *bytes, size_t size,
                       struct arena *scratch);

/* These take one of the cache's maps. Nothing is entered once `scratch` has failed. */
const void *shape_cache_find(struct shape_cache *cache, const struct map *map, step_id id);
void shape_cache_enter(struct shape_cache *cache, struct map *map, step_id id, void *copy,
                       struct arena *scratch);

#endif
