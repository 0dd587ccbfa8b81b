/*
 * Union-find: numbers from 0 up, in sets that can be merged. The sets are kept in an array that
 * holds each number's parent. A set is known by its root, which is its lowest number.
 */
#ifndef IFCPORTS_BASE_SETS_H
#define IFCPORTS_BASE_SETS_H

#include "base/arena.h"

#include <stdint.h>

/* Each number below `count` in a set of its own. NULL where memory runs out. */
uint32_t *sets_new(size_t count, struct arena *arena);

uint32_t sets_root(uint32_t *parents, uint32_t number);

/* False if the two were in one set already. */
bool sets_merge(uint32_t *parents, uint32_t a, uint32_t b);

/* Makes each number's parent its root, so that the array can be read directly. */
void sets_flatten(uint32_t *parents, size_t count);

#endif
