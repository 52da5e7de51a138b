/* `mbsp sweep FILE`: solves a job on each of several machines, here or on a server, and shows what
 * a larger one buys. The job is always read here, once. */
#include "api/type_text.h"
#include "cli/client/remote_job.h"
#include "cli/client/url_path.h"
#include "cli/io/file.h"
#include "cli/io/job_source.h"
#include "cli/show/terminal.h"
#include "cli/sweep/chart.h"
#include "cli/sweep/results.h"
#include "cli/sweep/solve_points.h"
#include "cli/word_list.h"

#include <stdlib.h>
#include <string.h>

static const struct mbsp_flag FLAGS[] = {
    {.heading = "Sweep",
     .name = "vary",
     .value_name = "NAME",
     .help = "on a machine with types, the type whose count and memory the lists give"},
    {.heading = "Output",
     .name = "output",
     .letter = 'o',
     .type = MBSP_FLAG_PATH,
     .value_name = "FILE",
     .help = "also write the results here, as .csv, .svg or .json"},
    {.name = "json", .type = MBSP_FLAG_SWITCH, .help = "print the points as JSON, not as a table"},
    {.name = "quiet", .letter = 'q', .type = MBSP_FLAG_SWITCH, .help = "show no progress"},
    {0},
};

/* The fields whose flags take a list here. */
static const struct {
    enum mbsp_field_key key;
    const char *flag, *help;
} AXES[] = {
    {MBSP_KEY_processors, "processors", "the numbers of processors to try, such as 1,2,4,8"},
    {MBSP_KEY_memory, "memory", "the fast memories to try, such as 32K,64K"},
    {MBSP_KEY_memory_factor, "memory-factor", "or as multiples of the least that can work: 1,2,4"},
};

enum {
    PROCESSORS,
    MEMORY,
    MEMORY_FACTOR,
    AXIS_COUNT
};

typedef void write_results(struct mbsp_text *text, const struct mbsp_grid *grid);

/* NULL for an unknown extension. */
static write_results *writer_for(const char *path)
{
    return mbsp_file_has_extension(path, "csv")    ? mbsp_sweep_write_csv
           : mbsp_file_has_extension(path, "svg")  ? mbsp_sweep_write_chart
           : mbsp_file_has_extension(path, "json") ? mbsp_sweep_write_json
                                                   : NULL;
}

/* An axis whose flag is not given has no values. */
static bool parse_axes(const struct mbsp_arguments *arguments, struct mbsp_axis axes[AXIS_COUNT],
                       struct mbsp_error *error)
{
    for (int i = 0; i < AXIS_COUNT; i++) {
        const char *list = mbsp_flag_text(arguments, AXES[i].flag);
        axes[i].count = 0;
        if (list && !mbsp_axis_parse(&axes[i], AXES[i].key, AXES[i].flag, list, error))
            return false;
    }
    if (axes[MEMORY].count > 0 && axes[MEMORY_FACTOR].count > 0)
        return mbsp_fail(error, MBSP_EINVALID, "give --memory or --memory-factor, not both");
    return axes[PROCESSORS].count + axes[MEMORY].count + axes[MEMORY_FACTOR].count > 0 ||
           mbsp_fail(error, MBSP_EINVALID,
                     "say what to vary, as in --processors 1,2,4,8 or --memory 32K,64K");
}

static bool check_usage(const struct mbsp_arguments *arguments, struct mbsp_error *error)
{
    struct mbsp_axis axes[AXIS_COUNT];
    const char *path = mbsp_flag_text(arguments, "output");
    if (path && !writer_for(path))
        return mbsp_fail(error, MBSP_EINVALID, "--output must end in .csv, .svg or .json");
    if (mbsp_flag_given(arguments, "initial-schedule") || mbsp_flag_given(arguments, "warm-start"))
        return mbsp_fail(error, MBSP_EINVALID,
                         "a sweep takes no start; each point starts from a smaller machine's");
    return parse_axes(arguments, axes, error) && mbsp_job_source_check(arguments, error);
}

static void keep_memory_of_file(struct mbsp_job_source *source)
{
    size_t kept = 0;
    for (size_t i = 0; i < source->input.override_count; i++)
        if (!mbsp_is_one_of(source->overrides[i].key, "memory|memory_factor"))
            source->overrides[kept++] = source->overrides[i];
    source->input.override_count = kept;
}

/* Reads the job without the fields that vary. Its flags that are lists have restored their
 * defaults, which also lifts the file's limit on memory. With --vary that limit must stay, for the
 * other types. */
static bool read_job(const struct mbsp_arguments *arguments, struct mbsp_job *job,
                     struct mbsp_error *error)
{
    struct mbsp_job_source source;
    bool ok = mbsp_job_source_open(&source, arguments, error);
    source.input.ignores_start = true;
    source.input.processors_optional = mbsp_flag_given(arguments, "processors");
    if (mbsp_flag_given(arguments, "memory-factor"))
        source.overrides[source.input.override_count++] = (struct mbsp_override){"memory", "null"};
    source.input.memory_optional =
        mbsp_flag_given(arguments, "memory") || mbsp_flag_given(arguments, "memory-factor");
    if (mbsp_flag_given(arguments, "vary"))
        keep_memory_of_file(&source);
    ok = ok && mbsp_job_source_read(&source, job, error);
    mbsp_job_source_release(&source);
    if (ok)
        mbsp_print_warnings(&job->warnings, &job->notes, mbsp_notes_view(arguments));
    return ok;
}

/* `name` is NULL without --vary, which a machine with a single type does not need. */
static bool choose_type(struct mbsp_grid *grid, const char *name, struct mbsp_error *error)
{
    const struct mbsp_architecture *machine = &grid->job->instance.architecture;
    grid->type = name                       ? mbsp_architecture_find_type(machine, name)
                 : machine->type_count == 1 ? 0
                                            : MBSP_NO_TYPE;
    if (!mbsp_has_types(machine))
        return !name ||
               mbsp_fail(error, MBSP_EINVALID, "--vary names a type, but the machine has none");
    return grid->type != MBSP_NO_TYPE ||
           mbsp_fail(error, MBSP_EINVALID,
                     "--vary must name the type whose count and memory to vary: one of %s",
                     mbsp_type_names(machine).text);
}

/* A field that does not vary has the job's own value. */
static bool make_grid(const struct mbsp_arguments *arguments, struct mbsp_grid *grid,
                      struct mbsp_error *error)
{
    struct mbsp_axis axes[AXIS_COUNT];
    if (!parse_axes(arguments, axes, error) ||
        !choose_type(grid, mbsp_flag_text(arguments, "vary"), error))
        return false;
    const struct mbsp_instance *instance = &grid->job->instance;
    struct mbsp_processors own =
        mbsp_processors_of(&instance->architecture, grid->type == MBSP_NO_TYPE ? 0 : grid->type);
    grid->processors = axes[PROCESSORS].count > 0 ? axes[PROCESSORS]
                                                  : (struct mbsp_axis){{own.end - own.first}, 1};
    grid->memory = axes[MEMORY].count > 0
                       ? axes[MEMORY]
                       : (struct mbsp_axis){{mbsp_capacity(instance, own.first)}, 1};
    for (int i = 0; i < axes[MEMORY_FACTOR].count; i++) {
        grid->memory.values[i] =
            mbsp_memory_by_factor(grid->job->dag, axes[MEMORY_FACTOR].values[i]);
        grid->memory.count = i + 1;
    }
    return mbsp_grid_make_points(grid, error);
}

/* Gives the job a batch unless it has one, and says where the dashboard charts it. */
static bool announce_batch(struct mbsp_job *job, const struct mbsp_client *client, bool quiet,
                           struct mbsp_error *error)
{
    struct mbsp_text text = {0};
    char key[MBSP_RANDOM_KEY_SIZE];
    if (!job->batch) {
        if (!mbsp_make_random_key(key, error))
            return false;
        mbsp_text_printf(&text, "sweep-%.8s", key);
        job->batch = text.data;
        if (!mbsp_text_check(&text, error))
            return false;
        text = (struct mbsp_text){0};
    }
    mbsp_text_printf(&text, "%s%s#/batches/", client->url,
                     client->url[strlen(client->url) - 1] == '/' ? "" : "/");
    mbsp_url_put_encoded(&text, job->batch);
    bool ok = mbsp_text_check(&text, error);
    if (ok && !quiet)
        mbsp_print_notice("the dashboard charts this sweep at ", text.data);
    mbsp_text_release(&text);
    return ok;
}

static bool write_to(const char *path, write_results *write, const struct mbsp_grid *grid,
                     struct mbsp_error *error)
{
    struct mbsp_text text = {0};
    write(&text, grid);
    bool ok = mbsp_text_check(&text, error) && mbsp_file_write(path, &text, error);
    mbsp_text_release(&text);
    return ok;
}

/* The points that were solved are shown even if a later one failed. */
static bool solve_and_show(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                           struct mbsp_grid *grid, struct mbsp_error *error)
{
    const char *path = mbsp_flag_text(arguments, "output");
    bool quiet = mbsp_flag_on(arguments, "quiet");
    struct mbsp_error failure;
    bool solved = client ? mbsp_solve_points_on_server(grid, client, quiet, &failure)
                         : mbsp_solve_points_here(grid, quiet, &failure);
    write_results *print =
        mbsp_flag_on(arguments, "json") ? mbsp_sweep_write_json : mbsp_sweep_write_table;
    bool shown = (!solved && !mbsp_grid_knee(grid)) ||
                 (write_to("-", print, grid, error) &&
                  (!path || write_to(path, writer_for(path), grid, error)));
    if (!solved)
        *error = failure;
    return solved && shown;
}

/* `client` is NULL for a sweep in this process. */
static bool run_sweep(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                      struct mbsp_error *error)
{
    const char *path = mbsp_flag_text(arguments, "output");
    struct mbsp_job job = {0};
    struct mbsp_grid grid = {.job = &job};
    bool ok = (!path || mbsp_file_check_writable(path, error)) &&
              read_job(arguments, &job, error) && make_grid(arguments, &grid, error) &&
              (!client || announce_batch(&job, client, mbsp_flag_on(arguments, "quiet"), error)) &&
              solve_and_show(client, arguments, &grid, error);
    free(grid.points);
    mbsp_job_release(&job);
    return ok;
}

static enum mbsp_exit sweep(const struct mbsp_arguments *arguments)
{
    struct mbsp_error error;
    if (!check_usage(arguments, &error))
        return mbsp_exit_usage(arguments->command, "%s", error.text);
    if (mbsp_flag_given(arguments, "url"))
        return mbsp_run_with_client(arguments, run_sweep);
    return run_sweep(NULL, arguments, &error) ? MBSP_EXIT_DONE : mbsp_exit_failed(&error);
}

static void add_flags(struct mbsp_flag_set *flags)
{
    mbsp_add_field_and_file_flags(flags);
    for (int i = 0; i < AXIS_COUNT; i++) {
        struct mbsp_flag *flag = &flags->all[mbsp_flag_set_find(flags, AXES[i].flag)];
        flag->type = MBSP_FLAG_LIST;
        flag->value_name = "LIST";
        flag->help = AXES[i].help;
    }
    struct mbsp_flag *url = &flags->all[mbsp_flag_set_find(flags, "url")];
    url->default_value = NULL;
    url->help = "solve on this server, as one batch of jobs; by default, solve here";
}

const struct mbsp_command mbsp_command_sweep = {
    .name = "sweep",
    .operand_names = "FILE",
    .max_operands = 1,
    .summary = "show what more processors or memory would buy",
    .details = "Solves FILE on each combination of processors and memory, with --time-limit for "
               "each. A machine starts from a smaller one's schedule, so it never costs more. "
               "Ctrl-C stops the sweep and still shows the points so far.",
    .examples = "mbsp sweep --ninja build --processors 2,4,8,16,32\n"
                "mbsp sweep job.json --processors 1,2,4 --memory 32K,64K -o sweep.svg\n"
                "mbsp sweep mixed.json --vary gpu --processors 1,2,4",
    .flag_tables = {FLAGS, mbsp_notes_flags, mbsp_job_source_flags, mbsp_client_flags},
    .add_flags = add_flags,
    .run = sweep,
};
