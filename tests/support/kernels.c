#include "support/kernels.h"

#include <check.h>
#include <string.h>

struct mbsp_instance kernel_instance(struct kernel kernel, uint64_t seed)
{
    struct mbsp_recipe recipe = mbsp_recipe_default(mbsp_generator_find(kernel.kind));
    memcpy(recipe.values, kernel.values, sizeof recipe.values);
    recipe.seed = seed;
    recipe.unit_weights = recipe.shuffle = true;
    struct mbsp_instance instance;
    struct mbsp_error error;
    ck_assert_msg(mbsp_generate(&recipe, &instance, &error), "%s", error.text);
    instance.architecture = kernel.machine;
    return instance;
}
