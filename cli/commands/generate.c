/* `mbsp generate KIND`: writes a job whose DAG comes from one of the seeded generators. The kinds
 * and their flags are made from the generators' table. The flags of a job's fields apply too. */
#include "core/generate/generate.h"
#include "api/fields/task_defaults.h"
#include "cli/io/file.h"
#include "cli/io/job_source.h"

#include <string.h>

static const struct mbsp_flag RECIPE_FLAGS[] = {
    {.name = "shuffle", .type = MBSP_FLAG_SWITCH, .help = "number the nodes at random"},
    {.name = "unit-weights", .type = MBSP_FLAG_SWITCH, .help = "make every time and size 1"},
    {0},
};

/* Adds the generator as a kind, and a flag for each of its parameters. Generators that have a
 * parameter of the same name share its flag, so the kind's help explains what the flag means. */
static void add_kind(struct mbsp_flag_set *flags, const struct mbsp_generator *generator)
{
    const char *names[MBSP_MAX_PARAMETERS];
    const struct mbsp_parameter *parameters = generator->parameters;
    int count = 0;
    for (; parameters[count].name; count++) {
        names[count] = mbsp_flag_set_hyphenate(flags, parameters[count].name);
        if (mbsp_flag_set_find(flags, names[count]) < 0)
            mbsp_flag_set_add(flags, (struct mbsp_flag){.name = names[count],
                                                        .type = MBSP_FLAG_INTEGER,
                                                        .value_name = "N",
                                                        .help = "see the kinds that take it"});
    }
    const char *help = mbsp_flag_set_string(flags, "%s", generator->help);
    for (int i = 0; i < count; i++)
        mbsp_flag_set_extend_string(flags, "\n--%s: %s (%d)", names[i], parameters[i].help,
                                    parameters[i].standard);
    mbsp_flag_set_add_kind(flags, (struct mbsp_operand_kind){generator->name, help});
}

static void add_flags(struct mbsp_flag_set *flags)
{
    for (int i = 0; mbsp_generator_at(i); i++)
        add_kind(flags, mbsp_generator_at(i));
    mbsp_add_field_flags(flags);
}

/* Sets the seed and the parameters from the flags. It goes through the parameters of all
 * generators, not only the chosen one's, so that a flag of another kind is refused and not silently
 * ignored. */
static bool fill_recipe(struct mbsp_recipe *recipe, const struct mbsp_arguments *arguments,
                        struct mbsp_error *error)
{
    recipe->seed = (uint64_t)mbsp_flag_integer(arguments, "seed");
    recipe->shuffle = mbsp_flag_on(arguments, "shuffle");
    recipe->unit_weights = mbsp_flag_on(arguments, "unit-weights");
    for (int i = 0; mbsp_generator_at(i); i++)
        for (const struct mbsp_parameter *each = mbsp_generator_at(i)->parameters; each->name;
             each++)
            if (mbsp_flag_given(arguments, each->name) &&
                !mbsp_recipe_set(recipe, each->name, mbsp_flag_real(arguments, each->name), error))
                return false;
    return true;
}

/* Generates the DAG, and writes it as a native job with the machine that the generator proposes. */
static bool write_generated(struct mbsp_text *text, const struct mbsp_recipe *recipe,
                            struct mbsp_error *error)
{
    struct mbsp_job job = {.options = mbsp_options_default(),
                           .queue_options = mbsp_queue_options_default()};
    job.dag = mbsp_generate(recipe, &job.instance, error);
    job.name = strdup(recipe->generator->name);
    job.options.cost_model = (int)job.instance.cost_model;
    job.options.recompute = job.instance.recompute;
    bool ok = job.dag && (job.name || mbsp_fail_memory(error)) && mbsp_job_write(text, &job, error);
    mbsp_job_release(&job);
    return ok;
}

/* Replaces the job in `text` by one with the overrides of `input` applied. It does so by parsing
 * the text again, so that the flags have exactly the effect that they have on a job from a file. */
static bool apply_overrides(struct mbsp_text *text, struct mbsp_input input,
                            struct mbsp_error *error)
{
    if (input.override_count == 0)
        return true;
    input.bytes = text->data;
    input.length = text->length;
    struct mbsp_job job;
    bool ok = mbsp_job_read(&input, &job, error);
    mbsp_text_clear(text);
    ok = ok && mbsp_job_write(text, &job, error);
    mbsp_job_release(&job);
    return ok;
}

/* A generated job states every field, and a preset changes only defaults. So the preset's fields
 * are first made null, unless they have flags of their own. */
static size_t collect_overrides(const struct mbsp_arguments *arguments,
                                struct mbsp_override overrides[MBSP_MAX_OVERRIDES])
{
    size_t count = mbsp_overrides_from_flags(arguments, overrides);
    for (int i = 0; mbsp_flag_given(arguments, "preset") && i < MBSP_TASK_DEFAULT_COUNT; i++) {
        const char *name = mbsp_fields[mbsp_task_defaults[i].key].name;
        if (!mbsp_flag_given(arguments, name))
            overrides[count++] = (struct mbsp_override){name, "null"};
    }
    return count;
}

static enum mbsp_exit generate(const struct mbsp_arguments *arguments)
{
    struct mbsp_recipe recipe = mbsp_recipe_default(mbsp_generator_find(arguments->operands[0]));
    struct mbsp_override overrides[MBSP_MAX_OVERRIDES];
    const struct mbsp_input input = {.overrides = overrides,
                                     .override_count = collect_overrides(arguments, overrides)};
    struct mbsp_error error;
    if (!fill_recipe(&recipe, arguments, &error) ||
        !mbsp_overrides_check(overrides, input.override_count, &error))
        return mbsp_exit_usage(arguments->command, "%s", error.text);

    struct mbsp_text text = {0};
    bool ok = write_generated(&text, &recipe, &error) && apply_overrides(&text, input, &error) &&
              mbsp_file_write(mbsp_flag_text(arguments, "output"), &text, &error);
    mbsp_text_release(&text);
    return ok ? MBSP_EXIT_DONE : mbsp_exit_failed(&error);
}

const struct mbsp_command mbsp_command_generate = {
    .name = "generate",
    .operand_names = "KIND",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "make a job from a generated DAG",
    .details = "The same flags and --seed give the same job. A kernel comes with 4 processors, "
               "three times the least memory, g = 1 and L = 10; a construction comes with the "
               "machine that it needs. Flags change either.",
    .examples = "mbsp generate spmv --size 50 --seed 7 -o spmv.json\n"
                "mbsp generate fft --processors 8 | mbsp solve -",
    .flag_tables = {mbsp_job_output_flags, RECIPE_FLAGS},
    .add_flags = add_flags,
    .run = generate,
};
