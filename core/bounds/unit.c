#include "core/bounds/unit.h"

#include <math.h>
#include <stdint.h>

enum {
    FINEST_SCALE = 1000000
};

/* Folds a time into the greatest common divisor; false if it is no whole number of steps. */
static bool fold(uint64_t *divisor, double steps)
{
    double whole = round(steps);
    if (whole > 0x1p62 || fabs(steps - whole) > 1e-14 * steps)
        return false;
    for (uint64_t other = (uint64_t)whole; other > 0 && *divisor != 1;) {
        uint64_t rest = *divisor % other;
        *divisor = other;
        other = rest;
    }
    return true;
}

double mbsp_cost_unit(const struct mbsp_instance *instance)
{
    const struct mbsp_dag *dag = instance->dag;
    const struct mbsp_architecture *machine = &instance->architecture;
    for (int scale = 1; scale <= FINEST_SCALE; scale *= 1000) {
        uint64_t divisor = 0;
        bool whole = instance->cost_model == MBSP_COST_ASYNC || fold(&divisor, machine->L * scale);
        for (int node = 0; whole && node < dag->node_count; node++)
            whole = fold(&divisor, dag->work[node] * scale) &&
                    fold(&divisor, machine->g * dag->size[node] * scale);
        if (whole)
            return (double)divisor / scale;
    }
    return 0;
}

double mbsp_round_up(double bound, double unit)
{
    return unit > 0 ? fmax(bound, unit * ceil(bound / unit * (1 - 1e-9))) : bound;
}
