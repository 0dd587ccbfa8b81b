/* Memory that is freed all at once, and that remembers a failed allocation. */
#ifndef IFCPORTS_BASE_ARENA_H
#define IFCPORTS_BASE_ARENA_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

/* Has the compiler check a function's arguments against its format. */
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

struct arena_block;

/*
 * A zeroed arena is ready for use. An operation allocates without checking each append, and looks
 * at `failed` once before it trusts its result.
 */
struct arena {
    struct arena_block *blocks;
    char *spare;
    size_t spare_size;
    size_t block_size;
    bool failed;
};

/* Zeroed room for `count` items, or NULL. */
void *arena_alloc(struct arena *arena, size_t count, size_t size);
#define ARENA_NEW(arena, type, count) ((type *)arena_alloc((arena), (count), sizeof(type)))

/*
 * Enlarges an allocation, perhaps moving it; the new part is not zeroed. On NULL, `old` is intact.
 */
void *arena_grow(struct arena *arena, void *old, size_t old_size, size_t new_size);

/* These give "" where memory runs out, never NULL. */
const char *arena_copy(struct arena *arena, const char *text, size_t length);
const char *arena_string(struct arena *arena, const char *text);
const char *arena_format(struct arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
const char *arena_vformat(struct arena *arena, const char *format, va_list arguments)
    PRINTF_LIKE(2, 0);

/* Frees everything, forgets any failure, and leaves the arena ready for use. */
void arena_free(struct arena *arena);

/* Frees a scratch arena and passes its failure on to the arena of the operation it served. */
void arena_finish(struct arena *scratch, struct arena *owner);

/* As arena_finish, but keeps one block to use again, which makes it cheap to call in a loop. */
void arena_recycle(struct arena *scratch, struct arena *owner);

/* Moves all that `other` holds, and its failure, into `arena`. */
void arena_adopt(struct arena *arena, struct arena *other);

/* Whether an allocation has failed. The failure is then forgotten. */
bool arena_take_failure(struct arena *arena);

#endif
