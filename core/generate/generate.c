#include "core/generate/generate.h"

#include "core/generate/constructions.h"
#include "core/generate/regular.h"
#include "core/generate/sparse.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The machine for the DAGs that need no special one: the base case of the paper
 * in docs/model.md. */
static const struct mbsp_architecture BASE_MACHINE = {.processors = 4, .g = 1, .L = 10};

/* Its fast memory is this many times the least that the DAG needs. */
static const double BASE_MEMORY_FACTOR = 3;

static const struct mbsp_generator *const GENERATORS[] = {
    &mbsp_generator_spmv,    &mbsp_generator_iterated_spmv, &mbsp_generator_cg,
    &mbsp_generator_knn,     &mbsp_generator_stencil,       &mbsp_generator_fft,
    &mbsp_generator_matmul,  &mbsp_generator_alignment,     &mbsp_generator_cholesky,
    &mbsp_generator_layered, &mbsp_generator_zipper,        &mbsp_generator_ladders,
    &mbsp_generator_forks,   &mbsp_generator_partition,     &mbsp_generator_rebuild,
};

const struct mbsp_generator *mbsp_generator_at(int index)
{
    return (size_t)index < sizeof GENERATORS / sizeof GENERATORS[0] ? GENERATORS[index] : NULL;
}

const struct mbsp_generator *mbsp_generator_find(const char *name)
{
    for (int i = 0; mbsp_generator_at(i); i++)
        if (strcmp(GENERATORS[i]->name, name) == 0)
            return GENERATORS[i];
    return NULL;
}

struct mbsp_recipe mbsp_recipe_default(const struct mbsp_generator *generator)
{
    struct mbsp_recipe config = {.generator = generator, .seed = 1};
    for (int i = 0; generator->parameters[i].name; i++)
        config.values[i] = generator->parameters[i].standard;
    return config;
}

static bool check_value(const struct mbsp_parameter *parameter, double value,
                        struct mbsp_error *error)
{
    if (value >= parameter->least && value <= parameter->greatest && value == floor(value))
        return true;
    return mbsp_fail(error, MBSP_EINVALID,
                     "%s is %.15g, but it must be a whole number from %d to %d", parameter->name,
                     value, parameter->least, parameter->greatest);
}

bool mbsp_recipe_set(struct mbsp_recipe *config, const char *name, double value,
                     struct mbsp_error *error)
{
    const struct mbsp_parameter *parameters = config->generator->parameters;
    for (int i = 0; parameters[i].name; i++) {
        if (strcmp(parameters[i].name, name) != 0)
            continue;
        if (!check_value(&parameters[i], value, error))
            return false;
        config->values[i] = (int)value;
        return true;
    }
    return mbsp_fail(error, MBSP_EINVALID, "%s has no parameter \"%s\"", config->generator->name,
                     name);
}

/* An input's time is ignored, so it may be 1 too. */
static void set_unit_weights(struct mbsp_dag_builder *builder)
{
    for (int node = 0; node < builder->ids.count; node++)
        builder->nodes[node].work = builder->nodes[node].size = 1;
}

static int compare_edges(const void *first, const void *second)
{
    const struct mbsp_edge *a = first, *b = second;
    return a->to != b->to ? a->to - b->to : a->from - b->from;
}

/* Renumbers the nodes at random, and sorts the edges so that their order tells nothing either. A
 * node's id is its number, so the ids stay where they are. */
static void shuffle(struct mbsp_generator_context *context)
{
    struct mbsp_dag_builder *builder = &context->builder;
    int *number = mbsp_gen_node_array(context, builder->ids.count);
    if (!number)
        return;
    for (int node = 0; node < builder->ids.count; node++) {
        int other = mbsp_random_below(&context->random, node + 1);
        number[node] = number[other];
        number[other] = node;
    }
    for (size_t i = 0; i < builder->edge_count; i++)
        builder->edges[i] =
            (struct mbsp_edge){number[builder->edges[i].from], number[builder->edges[i].to]};
    if (builder->edge_count > 0)
        qsort(builder->edges, builder->edge_count, sizeof *builder->edges, compare_edges);

    /* Each swap puts one node's weights in their new place. */
    for (int node = 0; node < builder->ids.count; node++) {
        for (int other; (other = number[node]) != node;) {
            struct mbsp_node_spec spec = builder->nodes[other];
            builder->nodes[other] = builder->nodes[node];
            builder->nodes[node] = spec;
            number[node] = number[other];
            number[other] = other;
        }
    }
    free(number);
}

struct mbsp_dag *mbsp_generate(const struct mbsp_recipe *config, struct mbsp_instance *instance,
                               struct mbsp_error *error)
{
    const struct mbsp_generator *generator = config->generator;
    for (int i = 0; generator->parameters[i].name; i++)
        if (!check_value(&generator->parameters[i], config->values[i], error))
            return NULL;

    struct mbsp_generator_context context = {
        .values = config->values,
        .random = {config->seed},
        .instance = {.architecture = BASE_MACHINE, .recompute = true},
        .memory_factor = BASE_MEMORY_FACTOR,
        .error = error,
    };
    generator->build(&context);
    if (config->unit_weights)
        set_unit_weights(&context.builder);
    if (config->shuffle && !context.failed)
        shuffle(&context);
    if (context.failed) {
        mbsp_dag_builder_release(&context.builder);
        return NULL;
    }
    struct mbsp_dag *dag = mbsp_dag_builder_finish(&context.builder, MBSP_SOURCES_LOAD, error);
    if (!dag)
        return NULL;
    *instance = context.instance;
    instance->dag = dag;
    if (context.memory_factor > 0)
        instance->architecture.memory = context.memory_factor * mbsp_dag_min_memory(dag, NULL);
    return dag;
}
