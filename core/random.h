/* A small seeded generator (SplitMix64, by Steele, Lea and Flood). Any state is a valid seed, and
 * a seed gives the same numbers on every machine. */
#ifndef MBSP_CORE_RANDOM_H
#define MBSP_CORE_RANDOM_H

#include <stdint.h>

struct mbsp_random {
    uint64_t state;
};

/* Scrambles a word; also serves as a hash. */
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

/* From 0 to bound - 1; the bound is positive. */
static inline int mbsp_random_below(struct mbsp_random *random, int bound)
{
    return (int)(((mbsp_random_next(random) >> 32) * (uint64_t)bound) >> 32);
}

/* In [0, 1). */
static inline double mbsp_random_unit(struct mbsp_random *random)
{
    return (double)(mbsp_random_next(random) >> 11) * 0x1p-53;
}

#endif
