/* A small pseudorandom number generator: SplitMix64, by Steele, Lea and Flood, with their
 * constants. Any state is a valid seed, and a seed gives the same numbers on every machine. */
#ifndef MBSP_CORE_RANDOM_H
#define MBSP_CORE_RANDOM_H

#include <assert.h>
#include <stdint.h>

struct mbsp_random {
    uint64_t state;
};

/* Scrambles the bits of a word. This is the generator's output function, and a good hash too. */
static inline uint64_t mbsp_mix(uint64_t word)
{
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9U;
    word = (word ^ (word >> 27)) * 0x94D049BB133111EBU;
    return word ^ (word >> 31);
}

static inline uint64_t mbsp_random_next(struct mbsp_random *random)
{
    random->state += 0x9E3779B97F4A7C15U;
    return mbsp_mix(random->state);
}

/* Returns an integer from 0 to bound - 1. The bound must be positive. */
static inline int mbsp_random_below(struct mbsp_random *random, int bound)
{
    assert(bound > 0);
    return (int)(((mbsp_random_next(random) >> 32) * (uint64_t)bound) >> 32);
}

/* Returns a number in [0, 1), made of 53 random bits. */
static inline double mbsp_random_unit(struct mbsp_random *random)
{
    return (double)(mbsp_random_next(random) >> 11) * 0x1p-53;
}

#endif
