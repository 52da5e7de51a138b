/* Raises the bound of type_prices.h by subgradient steps. Each pass gives every node to the type on
 * which it is cheapest. The types that are then busier than the mean become dearer, and the others
 * cheaper. The steps shrink, and the best prices so far are kept. */
#include "core/bounds/type_prices.h"

#include <math.h>

/* The passes are WORK_BUDGET / (nodes * types), kept between these two. */
static const double WORK_BUDGET = 4e6;
static const double MIN_PASSES = 3;
static const double MAX_PASSES = 300;

/* A step changes the logarithm of a price by at most its size, which falls geometrically from the
 * first of these to the last. */
static const double FIRST_STEP = 1;
static const double LAST_STEP = 0.003;

/* The bound is lowered by this part, which covers the rounding of its sum and of the prices. */
static const double ROUNDING = 1e-14;

static double transfer_time_of(const struct mbsp_instance *instance, int node)
{
    const struct mbsp_dag *dag = instance->dag;
    bool is_read_input = mbsp_dag_is_input(dag, node) && mbsp_dag_children(dag, node).count > 0;
    return is_read_input || mbsp_dag_is_output(dag, node) ? mbsp_transfer_time(instance, node) : 0;
}

/* Scales the prices so that all processors together have the price 1. */
static void normalise(const struct mbsp_architecture *machine, double *price)
{
    long double sum = 0;
    for (int type = 0; type < machine->type_count; type++)
        sum += (long double)machine->types[type].count * price[type];
    for (int type = 0; type < machine->type_count; type++)
        price[type] = (double)(price[type] / sum);
}

/* Sets the bound for the prices, and adds to `busy` the time that each processor of a type gets. */
static void evaluate(const struct mbsp_instance *instance, bool counts_transfers,
                     struct mbsp_type_prices *prices, double *busy)
{
    const struct mbsp_architecture *machine = &instance->architecture;
    long double sum = 0;
    for (int node = 0; node < instance->dag->node_count; node++) {
        double transfer = counts_transfers ? transfer_time_of(instance, node) : 0;
        double least = INFINITY, chosen_time = 0;
        int chosen = 0;
        for (int type = 0; type < machine->type_count; type++) {
            double time = mbsp_time_on_type(instance, node, type) + transfer;
            if (isfinite(time) && prices->of[type] * time < least) {
                least = prices->of[type] * time;
                chosen_time = time;
                chosen = type;
            }
        }
        sum += least;
        busy[chosen] += chosen_time / machine->types[chosen].count;
    }
    prices->bound = (double)sum * (1 - ROUNDING);
}

struct mbsp_type_prices mbsp_price_types(const struct mbsp_instance *instance,
                                         bool counts_transfers)
{
    const struct mbsp_architecture *machine = &instance->architecture;
    assert(mbsp_has_types(machine));
    double size = fmax(1, (double)instance->dag->node_count * machine->type_count);
    int passes = (int)fmax(MIN_PASSES, fmin(WORK_BUDGET / size, MAX_PASSES));

    struct mbsp_type_prices prices = {0}, best = {.bound = -1};
    for (int type = 0; type < machine->type_count; type++)
        prices.of[type] = machine->types[type].speed;
    for (int pass = 0; pass < passes; pass++) {
        double busy[MBSP_MAX_TYPES] = {0};
        normalise(machine, prices.of);
        evaluate(instance, counts_transfers, &prices, busy);
        if (prices.bound > best.bound)
            best = prices;
        if (prices.bound == 0)
            break;
        double step = FIRST_STEP * pow(LAST_STEP / FIRST_STEP, (double)pass / passes);
        for (int type = 0; type < machine->type_count; type++)
            prices.of[type] *= exp(step * fmin(busy[type] / prices.bound - 1, 1));
    }
    return best;
}
