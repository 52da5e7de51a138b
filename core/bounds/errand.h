/* One processor must come by some values, each by loading it or by computing it from its parents,
 * which it must then come by too. How soon can it have them all?
 *
 * Each operation has a release time, before which it cannot start. Whatever the processor chooses,
 * and for any moment t, it needs until t plus the time of the chosen operations that are released
 * from t on. The answer is the least, over all choices, of the greatest such sum. */
#ifndef MBSP_CORE_BOUNDS_ERRAND_H
#define MBSP_CORE_BOUNDS_ERRAND_H

#include <stdbool.h>
#include <stdint.h>

enum {
    MBSP_ERRAND_VALUES = 64
};

struct mbsp_errand_value {
    bool input; /* it can only be loaded */
    double work, compute_release;
    double transfer, load_release; /* not before compute_release */
    double stall;     /* a load also keeps the processor waiting so long; stalls may coincide */
    uint64_t parents; /* a bit for each, all at later places than this value */
};

struct mbsp_errand {
    struct mbsp_errand_value values[MBSP_ERRAND_VALUES];
    int count;
    uint64_t wanted;
};

/* A lower bound on the answer, of at least `known`. It is sharper with more `steps`, which are
 * counted down, and is not sought beyond `enough`. */
double mbsp_errand_time(const struct mbsp_errand *errand, double known, double enough, long *steps);

#endif
