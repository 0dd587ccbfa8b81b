#include "net/cache.h"

#include <pthread.h>
#include <stdatomic.h>

struct slot {
    struct arena arena;
    _Atomic(void *) value;
    pthread_mutex_t building;
};

struct net_cache {
    struct slot slots[NET_CACHED_COUNT];
};

struct net_cache *net_cache_new(struct arena *arena)
{
    struct net_cache *cache = ARENA_NEW(arena, struct net_cache, 1);

    for (size_t i = 0; cache && i < NET_CACHED_COUNT; i++)
        (void)pthread_mutex_init(&cache->slots[i].building, NULL);
    return cache;
}

static void empty(struct slot *slot)
{
    arena_free(&slot->arena);
    slot->value = NULL;
}

void net_cache_drop(const struct net *net, enum net_cached which)
{
    empty(&net->cache->slots[which]);
}

void net_cache_drop_stale(struct net_cache *cache)
{
    for (size_t i = NET_FIRST_REVISED; i < NET_CACHED_COUNT; i++) {
        if (cache->slots[i].value)
            empty(&cache->slots[i]);
    }
}

void net_cache_free(struct net_cache *cache)
{
    for (size_t i = 0; cache && i < NET_CACHED_COUNT; i++) {
        empty(&cache->slots[i]);
        (void)pthread_mutex_destroy(&cache->slots[i].building);
    }
}

void *net_cached(const struct net *net, enum net_cached which,
                 void *(*build)(const struct net *net, struct arena *arena), struct arena *arena)
{
    struct slot *slot = &net->cache->slots[which];

    if (slot->value)
        return slot->value;
    (void)pthread_mutex_lock(&slot->building);
    if (!slot->value) {
        void *built = build(net, &slot->arena);

        arena->failed = arena->failed || slot->arena.failed;
        if (built && !slot->arena.failed)
            slot->value = built;
        else
            empty(slot);
    }
    (void)pthread_mutex_unlock(&slot->building);
    return slot->value;
}
