#include "solvers/baseline/suited_types.h"

#include "core/bounds/type_prices.h"

#include <math.h>

static const double TOLERATED_RATIO = 2;

static uint64_t suited_to(const struct mbsp_instance *instance, const double *prices, int node)
{
    int types = instance->architecture.type_count;
    double times[MBSP_MAX_TYPES], least_time = INFINITY, least_price = INFINITY;
    for (int type = 0; type < types; type++) {
        times[type] = mbsp_time_on_type(instance, node, type);
        least_time = fmin(least_time, times[type]);
        if (isfinite(times[type]))
            least_price = fmin(least_price, prices[type] * times[type]);
    }
    uint64_t suited = 0;
    for (int type = 0; type < types; type++)
        if (isfinite(times[type]) && (times[type] <= TOLERATED_RATIO * least_time ||
                                      prices[type] * times[type] <= TOLERATED_RATIO * least_price))
            suited |= mbsp_type_bit(type);
    return suited;
}

void mbsp_find_suited_types(const struct mbsp_instance *instance, uint64_t *suited)
{
    struct mbsp_type_prices prices = mbsp_price_types(instance, false);
    for (int node = 0; node < instance->dag->node_count; node++)
        suited[node] = suited_to(instance, prices.of, node);
}
