/* Allocating and growing plain arrays. They are released with free(). */
#ifndef MBSP_CORE_ARRAY_H
#define MBSP_CORE_ARRAY_H

#include <stdbool.h>
#include <stdlib.h>

/* Returns a zeroed array. NULL always means out of memory: a count of 0 gives a real block too. */
void *mbsp_array(size_t count, size_t item_size);

/* An array of `count` ints that all hold `value`, or NULL. */
int *mbsp_int_array(size_t count, int value);

/* Makes room for `needed` items in a growing array. `array_address` is the address of the array's
 * pointer (a T **), and `capacity` counts the items that fit now; both are updated. New items are
 * not zeroed. Returns false when out of memory, and then leaves the array unchanged. */
bool mbsp_reserve(void *array_address, size_t *capacity, size_t needed, size_t item_size);

#endif
