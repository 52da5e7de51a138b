/* Allocating and growing plain arrays. They are released with free(). */
#ifndef MBSP_CORE_ARRAY_H
#define MBSP_CORE_ARRAY_H

#include <stdbool.h>
#include <stdlib.h>

/* A zeroed array. NULL means out of memory, also for a count of 0. */
void *mbsp_array(size_t count, size_t item_size);

/* An array of `count` ints that all hold `value`, or NULL. */
int *mbsp_int_array(size_t count, int value);

/* Makes room for `needed` items in the array that `array_address` (a T **) points to. New items
 * are not zeroed. On failure the array is unchanged. */
bool mbsp_reserve(void *array_address, size_t *capacity, size_t needed, size_t item_size);

#endif
