#include "core/generate/generate.h"

#include "core/generate/sketch.h"

#include <math.h>
#include <string.h>

static const struct mbsp_generator *const GENERATORS[] = {
    &mbsp_generator_spmv,    &mbsp_generator_iterated_spmv, &mbsp_generator_cg,
    &mbsp_generator_knn,     &mbsp_generator_stencil,       &mbsp_generator_fft,
    &mbsp_generator_matmul,  &mbsp_generator_layered,       &mbsp_generator_zipper,
    &mbsp_generator_ladders, &mbsp_generator_forks,         &mbsp_generator_partition,
    &mbsp_generator_rebuild,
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
    struct mbsp_recipe recipe = {.generator = generator, .seed = 1};
    for (int i = 0; generator->parameters[i].name; i++)
        recipe.values[i] = generator->parameters[i].standard;
    return recipe;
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

bool mbsp_recipe_set(struct mbsp_recipe *recipe, const char *name, double value,
                     struct mbsp_error *error)
{
    const struct mbsp_parameter *parameters = recipe->generator->parameters;
    for (int i = 0; parameters[i].name; i++) {
        if (strcmp(parameters[i].name, name) != 0)
            continue;
        if (!check_value(&parameters[i], value, error))
            return false;
        recipe->values[i] = (int)value;
        return true;
    }
    return mbsp_fail(error, MBSP_EINVALID, "%s has no parameter \"%s\"", recipe->generator->name,
                     name);
}

struct mbsp_dag *mbsp_generate(const struct mbsp_recipe *recipe, struct mbsp_instance *instance,
                               struct mbsp_error *error)
{
    const struct mbsp_generator *generator = recipe->generator;
    for (int i = 0; generator->parameters[i].name; i++)
        if (!check_value(&generator->parameters[i], recipe->values[i], error))
            return NULL;

    struct mbsp_sketch sketch = {
        .values = recipe->values,
        .random = {recipe->seed},
        .instance = {.architecture = {.processors = 4, .g = 1, .L = 10}, .recompute = true},
        .memory_factor = 3,
        .error = error,
    };
    generator->draw(&sketch);
    if (sketch.failed) {
        mbsp_dag_builder_release(&sketch.builder);
        return NULL;
    }
    struct mbsp_dag *dag = mbsp_dag_builder_finish(&sketch.builder, MBSP_SOURCES_LOAD, error);
    if (!dag)
        return NULL;
    *instance = sketch.instance;
    instance->dag = dag;
    if (sketch.memory_factor > 0)
        instance->architecture.memory = sketch.memory_factor * mbsp_dag_min_memory(dag, NULL);
    return dag;
}
