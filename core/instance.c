#include "core/instance.h"

#include "core/dag_builder.h"

#include <math.h>
#include <stdio.h>

/* If some size is not a whole number, memory use may exceed the capacity by this share of it. */
static const double ROUNDING_SLACK = 1e-9;

/* The relative error that factor * r0 can get from rounding the factor and the product. */
static const double PRODUCT_ERROR = 0x1p-51;

/* The room for a list of types in an error message, in bytes. Further types are left out. */
enum {
    TYPE_LIST_BYTES = 240
};

double mbsp_time_on_type(const struct mbsp_instance *instance, int node, int type)
{
    const struct mbsp_dag *dag = instance->dag;
    assert(type >= 0 && type < mbsp_type_count(&instance->architecture));
    if (!mbsp_has_types(&instance->architecture))
        return dag->work[node];
    const struct mbsp_processor_type *about = &instance->architecture.types[type];
    if (about->count == 0 || !(mbsp_allowed_types(instance, node) & mbsp_type_bit(type)))
        return INFINITY;
    const double *stated = mbsp_stated_time(&dag->on, node, type);
    return stated && !mbsp_dag_is_input(dag, node) ? *stated : dag->work[node] / about->speed;
}

double mbsp_time_on_processor(const struct mbsp_instance *instance, int node, int processor)
{
    if (processor != MBSP_ANY_PROCESSOR)
        return mbsp_time_on_type(instance, node, mbsp_type_of(&instance->architecture, processor));
    double least = INFINITY;
    for (int type = 0; type < instance->architecture.type_count; type++)
        least = fmin(least, mbsp_time_on_type(instance, node, type));
    return least;
}

static double memory_with_slack(const struct mbsp_instance *instance, int processor, double slack)
{
    return mbsp_capacity(instance, processor) * (instance->dag->whole_sizes ? 1 : 1 + slack);
}

double mbsp_least_capacity(const struct mbsp_instance *instance)
{
    const struct mbsp_architecture *machine = &instance->architecture;
    double least = machine->memory;
    for (int type = 0; type < machine->type_count; type++)
        if (machine->types[type].count > 0)
            least = fmin(least, machine->types[type].memory);
    return least;
}

double mbsp_memory_limit(const struct mbsp_instance *instance, int processor)
{
    return memory_with_slack(instance, processor, ROUNDING_SLACK);
}

double mbsp_usable_memory(const struct mbsp_instance *instance, int processor)
{
    return memory_with_slack(instance, processor, ROUNDING_SLACK / 2);
}

uint64_t mbsp_capable_types(const struct mbsp_instance *instance, int node)
{
    const struct mbsp_architecture *machine = &instance->architecture;
    double need = mbsp_dag_footprint(instance->dag, node);
    uint64_t fitting = 0;
    for (int type = 0; type < mbsp_type_count(machine); type++) {
        struct mbsp_processors range = mbsp_processors_of(machine, type);
        if (range.first < range.end && need <= mbsp_memory_limit(instance, range.first))
            fitting |= mbsp_type_bit(type);
    }
    return fitting & mbsp_allowed_types(instance, node);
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

/* Writes, for example: "cpu" has 64, "gpu" has 16 */
static void list_memories(const struct mbsp_instance *instance, uint64_t types,
                          char list[TYPE_LIST_BYTES])
{
    const struct mbsp_architecture *machine = &instance->architecture;
    size_t length = 0;
    list[0] = '\0';
    for (int type = 0; type < machine->type_count && length < TYPE_LIST_BYTES; type++)
        if (types & mbsp_type_bit(type))
            length += (size_t)snprintf(list + length, TYPE_LIST_BYTES - length,
                                       "%s\"%s\" has %.16g", length > 0 ? ", " : "",
                                       machine->types[type].name, machine->types[type].memory);
    mbsp_text_trim_partial(list);
}

static bool check_node_types(const struct mbsp_instance *instance, struct mbsp_error *error)
{
    const struct mbsp_dag *dag = instance->dag;
    for (int node = 0; node < dag->node_count; node++) {
        if (mbsp_dag_is_input(dag, node) || mbsp_capable_types(instance, node))
            continue;
        char id[161], memories[TYPE_LIST_BYTES];
        snprintf(id, sizeof id, "%s", mbsp_dag_id(dag, node));
        mbsp_text_trim_partial(id);
        list_memories(instance, mbsp_allowed_types(instance, node), memories);
        if (!*memories)
            return mbsp_fail(error, MBSP_EINVALID,
                             "node \"%s\" runs on no type, because its \"on\" is empty", id);
        return mbsp_fail(error, MBSP_EINFEASIBLE,
                         "node \"%s\" and its inputs need a memory of %.16g, but of the types "
                         "that it may run on, %s",
                         id, mbsp_dag_footprint(dag, node), memories);
    }
    return true;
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
    if (mbsp_has_types(machine))
        return check_node_types(instance, error);

    int culprit;
    double need = mbsp_dag_min_memory(instance->dag, &culprit);
    if (need > mbsp_memory_limit(instance, MBSP_ANY_PROCESSOR))
        return mbsp_fail(error, MBSP_EINFEASIBLE,
                         "node \"%.300s\" and its inputs need r0 = %.16g, but memory is %.16g",
                         mbsp_dag_id(instance->dag, culprit), need, machine->memory);
    return true;
}
