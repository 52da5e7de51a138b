/* The unit is a greatest common divisor. All times are multiplied by a scale of 1, 1,000 or
 * 1,000,000, and the first scale that makes all of them integers is used. */
#include "core/bounds/unit.h"

#include <math.h>
#include <stdint.h>

enum {
    /* Each scale is this many times the one before. */
    SCALE_GROWTH = 1000,
    /* The last scale, which allows for six decimals. */
    FINEST_SCALE = 1000000,
};

/* A scaled time counts as an integer if it is this close to one, relative to its size. */
static const double INTEGER_TOLERANCE = 1e-14;

/* A scaled time above this is not converted to a 64-bit integer. */
static const double LARGEST_INTEGER = 0x1p62;

/* The relative rounding error that a bound may have without being rounded up a unit too far. */
static const double BOUND_TOLERANCE = 1e-9;

/* Sets *divisor = gcd(*divisor, scaled_time). Returns false if the scaled time is no integer. */
static bool update_gcd(uint64_t *divisor, double scaled_time)
{
    assert(scaled_time >= 0);
    double whole = round(scaled_time);
    if (whole > LARGEST_INTEGER || fabs(scaled_time - whole) > INTEGER_TOLERANCE * scaled_time)
        return false;
    for (uint64_t other = (uint64_t)whole; other > 0 && *divisor != 1;) {
        uint64_t rest = *divisor % other;
        *divisor = other;
        other = rest;
    }
    return true;
}

static bool update_gcd_for_node(uint64_t *divisor, const struct mbsp_instance *instance, int node,
                                int scale)
{
    for (int type = 0; type < mbsp_type_count(&instance->architecture); type++) {
        double time = mbsp_time_on_type(instance, node, type);
        if (isfinite(time) && !update_gcd(divisor, time * scale))
            return false;
    }
    return update_gcd(divisor, mbsp_transfer_time(instance, node) * scale);
}

double mbsp_cost_unit(const struct mbsp_instance *instance)
{
    for (int scale = 1; scale <= FINEST_SCALE; scale *= SCALE_GROWTH) {
        uint64_t divisor = 0;
        bool whole = instance->cost_model == MBSP_COST_ASYNC ||
                     update_gcd(&divisor, instance->architecture.L * scale);
        for (int node = 0; whole && node < instance->dag->node_count; node++)
            whole = update_gcd_for_node(&divisor, instance, node, scale);
        if (whole)
            return (double)divisor / scale;
    }
    return 0;
}

double mbsp_round_up(double bound, double unit)
{
    assert(unit >= 0);
    return unit > 0 ? fmax(bound, unit * ceil(bound / unit * (1 - BOUND_TOLERANCE))) : bound;
}
