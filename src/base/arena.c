#include "base/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    FIRST_BLOCK = 4 << 10,
    LARGEST_BLOCK = 8 << 20,
    HUGE_PAGE = 2 << 20,
    ALIGNMENT = 8,
};

/*
 * An allocation of this size has a block to itself, so that it can grow in place. Under
 * AddressSanitizer every allocation has, so that each gets its own guard zones; and in the fault
 * tests, so that each can fail.
 */
#if defined __SANITIZE_ADDRESS__ || defined ARENA_SEPARATE_BLOCKS
static const size_t own_block_size = 1;
#else
static const size_t own_block_size = 32 << 10;
#endif

struct arena_block {
    struct arena_block *previous;
    struct arena_block *next;
    size_t lead; /* the unused bytes before it, from where its allocation starts */
    alignas(max_align_t) char bytes[];
};

static void *fail(struct arena *arena)
{
    arena->failed = true;
    return NULL;
}

/* Faulting a large model in 4 KB at a time costs more than reading it. */
static void prefer_huge_pages(char *start, size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE) {
        const size_t into_page = (uintptr_t)start % (size_t)sysconf(_SC_PAGESIZE);

        (void)madvise(start - into_page, into_page + size, MADV_HUGEPAGE);
    }
#else
    (void)start;
    (void)size;
#endif
}

static struct arena_block *block_of(void *bytes)
{
    return (struct arena_block *)((char *)bytes - offsetof(struct arena_block, bytes));
}

static char *allocation_of(struct arena_block *block)
{
    return (char *)block - block->lead;
}

/*
 * A large block starts where a huge page does, or up to 2 MB of it would get small ones. What is
 * skipped is never touched, and costs no memory.
 */
static char *add_block(struct arena *arena, size_t size)
{
    const size_t slack = size >= HUGE_PAGE && own_block_size > 1 ? HUGE_PAGE : 0;
    const size_t total = slack + sizeof(struct arena_block) + size;
    char *start = calloc(1, total);

    if (!start)
        return fail(arena);
    prefer_huge_pages(start, total);
    const size_t lead = slack > 0 ? slack - (uintptr_t)start % HUGE_PAGE : 0;
    struct arena_block *block = (struct arena_block *)(start + lead);
    block->lead = lead;
    block->next = arena->blocks;
    if (block->next)
        block->next->previous = block;
    arena->blocks = block;
    return block->bytes;
}

static bool add_spare(struct arena *arena, size_t wanted)
{
    size_t size = arena->block_size ? arena->block_size : FIRST_BLOCK / 2;

    while (size < LARGEST_BLOCK &&
           (size <= arena->block_size || size < wanted || size < FIRST_BLOCK))
        size *= 2;
    char *bytes = add_block(arena, size);
    if (!bytes)
        return false;
    arena->spare = bytes;
    arena->spare_size = size;
    arena->block_size = size;
    return true;
}

void *arena_alloc(struct arena *arena, size_t count, size_t size)
{
    size_t total = 0;

    if (__builtin_mul_overflow(count, size, &total) || total > PTRDIFF_MAX / 2)
        return fail(arena);
    if (total >= own_block_size)
        return add_block(arena, total);
    total = (total + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if ((!arena->spare || total > arena->spare_size) && !add_spare(arena, total))
        return NULL;
    char *bytes = arena->spare;
    arena->spare += total;
    arena->spare_size -= total;
    return bytes;
}

static void *grow_block(struct arena *arena, struct arena_block *old, size_t size)
{
    const size_t lead = old->lead;
    const size_t total = lead + sizeof *old + size;
    char *start = size > PTRDIFF_MAX / 2 ? NULL : realloc(allocation_of(old), total);

    if (!start)
        return fail(arena);
    prefer_huge_pages(start, total);
    struct arena_block *block = (struct arena_block *)(start + lead);
    if (block->previous)
        block->previous->next = block;
    else
        arena->blocks = block;
    if (block->next)
        block->next->previous = block;
    return block->bytes;
}

void *arena_grow(struct arena *arena, void *old, size_t old_size, size_t new_size)
{
    if (old_size >= own_block_size)
        return grow_block(arena, block_of(old), new_size);
    void *bytes = arena_alloc(arena, new_size, 1);
    if (bytes && old_size > 0)
        memcpy(bytes, old, old_size);
    return bytes;
}

const char *arena_copy(struct arena *arena, const char *text, size_t length)
{
    char *copy = arena_alloc(arena, length + 1, 1);

    if (!copy)
        return "";
    if (length > 0)
        memcpy(copy, text, length);
    return copy;
}

const char *arena_string(struct arena *arena, const char *text)
{
    return arena_copy(arena, text, strlen(text));
}

const char *arena_vformat(struct arena *arena, const char *format, va_list arguments)
{
    char small[256];
    va_list again;

    va_copy(again, arguments);
    const int written = vsnprintf(small, sizeof small, format, again);
    va_end(again);
    if (written < 0) {
        arena->failed = true;
        return "";
    }
    const size_t length = (size_t)written;
    if (length < sizeof small)
        return arena_copy(arena, small, length);
    char *text = arena_alloc(arena, length + 1, 1);
    if (!text)
        return "";
    (void)vsnprintf(text, length + 1, format, arguments);
    return text;
}

const char *arena_format(struct arena *arena, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_free(struct arena *arena)
{
    struct arena_block *block = arena->blocks;

    while (block) {
        struct arena_block *next = block->next;

        free(allocation_of(block));
        block = next;
    }
    *arena = (struct arena){0};
}

void arena_finish(struct arena *scratch, struct arena *owner)
{
    owner->failed |= scratch->failed;
    arena_free(scratch);
}

void arena_recycle(struct arena *scratch, struct arena *owner)
{
    if (!scratch->spare || scratch->blocks->next || scratch->failed) {
        const size_t size = scratch->block_size;

        /* The next block is then larger, so that a later round of this size fits in one. */
        arena_finish(scratch, owner);
        scratch->block_size = size < (size_t)4 * FIRST_BLOCK ? size : (size_t)2 * FIRST_BLOCK;
        return;
    }
    scratch->spare = scratch->blocks->bytes;
    memset(scratch->spare, 0, scratch->block_size - scratch->spare_size);
    scratch->spare_size = scratch->block_size;
}

void arena_adopt(struct arena *arena, struct arena *other)
{
    struct arena_block *last = other->blocks;

    if (last) {
        while (last->next)
            last = last->next;
        last->next = arena->blocks;
        if (last->next)
            last->next->previous = last;
        arena->blocks = other->blocks;
    }
    arena->failed |= other->failed;
    *other = (struct arena){0};
}

bool arena_take_failure(struct arena *arena)
{
    const bool failed = arena->failed;

    arena->failed = false;
    return failed;
}
