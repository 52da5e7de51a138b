/* A group of arrays that are allocated one by one and freed together. The group remembers a failed
 * allocation, so its owner can allocate all that it needs and then check once. A zeroed struct is
 * an empty group. */
#ifndef MBSP_CORE_ALLOCATIONS_H
#define MBSP_CORE_ALLOCATIONS_H

#include <stdbool.h>
#include <stddef.h>

enum {
    MBSP_MAX_ALLOCATIONS = 24
};

struct mbsp_allocations {
    void *arrays[MBSP_MAX_ALLOCATIONS];
    int count;
    bool failed; /* some allocation returned NULL */
};

/* Adds a zeroed array to the group. Returns NULL when out of memory. */
void *mbsp_allocate(struct mbsp_allocations *group, size_t count, size_t item_size);

/* Adds an array of ints that all hold `value`. Returns NULL when out of memory. */
int *mbsp_allocate_ints(struct mbsp_allocations *group, size_t count, int value);

/* Frees all arrays, and leaves an empty group. */
void mbsp_allocations_release(struct mbsp_allocations *group);

#endif
