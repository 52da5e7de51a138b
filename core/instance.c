#include "core/instance.h"

#include "core/dag_builder.h"

#include <math.h>

/* If some size is not a whole number, memory use may exceed the capacity by this share of it. */
static const double ROUNDING_SLACK = 1e-9;

/* The relative error that factor * r0 can get from rounding the factor and the product. */
static const double PRODUCT_ERROR = 0x1p-51;

static double memory_with_slack(const struct mbsp_instance *instance, int processor, double slack)
{
    return mbsp_capacity(instance, processor) * (instance->dag->whole_sizes ? 1 : 1 + slack);
}

double mbsp_memory_limit(const struct mbsp_instance *instance, int processor)
{
    return memory_with_slack(instance, processor, ROUNDING_SLACK);
}

double mbsp_usable_memory(const struct mbsp_instance *instance, int processor)
{
    return memory_with_slack(instance, processor, ROUNDING_SLACK / 2);
}

/* A product that is a whole number but for rounding error becomes that number. For example, 1.15
 * times 20 is 23, but the product of the doubles is slightly less, and 23 units would not fit.
 * With the factor 1 nothing was rounded, and the result must be exactly r0. */
double mbsp_memory_by_factor(const struct mbsp_dag *dag, double factor)
{
    double memory = factor * mbsp_dag_min_memory(dag, NULL);
    bool nearly_whole = fabs(memory - round(memory)) <= memory * PRODUCT_ERROR;
    return factor != 1 && nearly_whole ? round(memory) : memory;
}

static bool check_cost(const char *name, double value, struct mbsp_error *error)
{
    if (value >= 0 && value <= MBSP_MAX_WEIGHT)
        return true;
    return mbsp_fail(error, MBSP_EINVALID, "%s is %g, but it must be from 0 to %g", name, value,
                     MBSP_MAX_WEIGHT);
}

bool mbsp_instance_check(const struct mbsp_instance *instance, struct mbsp_error *error)
{
    const struct mbsp_architecture *machine = &instance->architecture;
    if (machine->processors < 1)
        return mbsp_fail(error, MBSP_EINVALID, "processors is %d, but it must be at least 1",
                         machine->processors);
    if (machine->processors > MBSP_MAX_PROCESSORS)
        return mbsp_fail(error, MBSP_EINVALID, "processors is %d, but it must be at most %d",
                         machine->processors, MBSP_MAX_PROCESSORS);
    if (!(machine->memory >= 0))
        return mbsp_fail(error, MBSP_EINVALID, "memory is %g, but it must be at least 0",
                         machine->memory);
    if (!check_cost("g", machine->g, error) || !check_cost("L", machine->L, error))
        return false;

    int culprit;
    double need = mbsp_dag_min_memory(instance->dag, &culprit);
    if (need > mbsp_memory_limit(instance, MBSP_ANY_PROCESSOR))
        return mbsp_fail(error, MBSP_EINFEASIBLE,
                         "node \"%.300s\" and its inputs need r0 = %.16g, but memory is %.16g",
                         mbsp_dag_id(instance->dag, culprit), need, machine->memory);
    return true;
}
