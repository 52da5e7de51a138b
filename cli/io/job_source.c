#include "cli/io/job_source.h"

#include "api/schedule_json.h"
#include "cli/io/file.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const struct mbsp_flag mbsp_job_source_flags[] = {
    {.heading = "Input",
     .name = "ninja",
     .type = MBSP_FLAG_PATH,
     .value_name = "BUILD_DIR",
     .help = "in place of FILE, take the graph from ninja, times from its log and sizes from the "
             "files"},
    {.name = "target", .value_name = "NAME", .help = "with --ninja, only what this target needs"},
    {.name = "ninja-log",
     .type = MBSP_FLAG_PATH,
     .value_name = "FILE",
     .help = "the times for a FILE that \"ninja -t graph\" printed, or in place of the folder's "
             "own log"},
    {.name = "initial-schedule",
     .type = MBSP_FLAG_PATH,
     .value_name = "FILE",
     .help = "start from this schedule"},
    {0},
};

const struct mbsp_flag mbsp_job_output_flags[] = {
    {.name = "output",
     .letter = 'o',
     .type = MBSP_FLAG_PATH,
     .value_name = "FILE",
     .default_value = "-",
     .help = "write the job here"},
    {0},
};

bool mbsp_check_job_file_not_overwritten(const struct mbsp_arguments *arguments,
                                         const char *output_flag, struct mbsp_error *error)
{
    const char *path = mbsp_flag_text(arguments, output_flag);
    if (path && arguments->operand_count > 0 && mbsp_file_is_same(arguments->operands[0], path))
        return mbsp_fail(error, MBSP_EINVALID, "--%s would replace the job's own file, %s",
                         output_flag, path);
    const char *weights = mbsp_flag_text(arguments, "weights");
    if (path && weights && mbsp_file_is_same(weights, path))
        return mbsp_fail(error, MBSP_EINVALID, "--%s would replace the table of weights, %s",
                         output_flag, path);
    const char *machine = mbsp_flag_text(arguments, "architecture");
    if (path && machine && mbsp_file_is_same(machine, path))
        return mbsp_fail(error, MBSP_EINVALID, "--%s would replace the machine's file, %s",
                         output_flag, path);
    return true;
}

bool mbsp_job_source_check(const struct mbsp_arguments *arguments, struct mbsp_error *error)
{
    bool from_ninja = mbsp_flag_given(arguments, "ninja");
    if (from_ninja == (arguments->operand_count > 0))
        return mbsp_fail(error, MBSP_EINVALID, "expected FILE or --ninja BUILD_DIR%s",
                         from_ninja ? ", not both" : "");
    if (!from_ninja && mbsp_flag_given(arguments, "target"))
        return mbsp_fail(error, MBSP_EINVALID, "--target needs --ninja");
    if (!mbsp_check_job_file_not_overwritten(arguments, "output", error) ||
        !mbsp_side_files_check(arguments, error))
        return false;
    struct mbsp_override overrides[MBSP_MAX_OVERRIDES];
    return mbsp_overrides_check(overrides, mbsp_overrides_from_flags(arguments, overrides), error);
}

static bool load_ninja_build(struct mbsp_job_source *source, const char *ninja_target,
                             const char *log_path, struct mbsp_error *error)
{
    return mbsp_ninja_folder_open(&source->ninja, source->path, log_path, error) &&
           mbsp_ninja_folder_graph(&source->ninja, ninja_target, &source->bytes, error);
}

/* `log_path` is the Ninja log that belongs to the file, or NULL. */
static bool load_file(struct mbsp_job_source *source, const char *log_path,
                      struct mbsp_error *error)
{
    return mbsp_file_read(source->path, &source->bytes, error) &&
           (!log_path || mbsp_ninja_folder_read_log(&source->ninja, log_path, error));
}

/* A folder's path is resolved, since it may be ".". A pipe or a device gives no name. */
static void find_name(struct mbsp_job_source *source)
{
    char resolved[PATH_MAX];
    struct stat status;
    if (strcmp(source->path, "-") == 0 || stat(source->path, &status) != 0)
        return;
    const char *path = S_ISDIR(status.st_mode)   ? realpath(source->path, resolved)
                       : S_ISREG(status.st_mode) ? source->path
                                                 : NULL;
    const char *slash = path ? strrchr(path, '/') : NULL;
    if (path)
        snprintf(source->name, sizeof source->name, "%.*s", NAME_MAX, slash ? slash + 1 : path);
}

bool mbsp_job_source_open(struct mbsp_job_source *source, const struct mbsp_arguments *arguments,
                          struct mbsp_error *error)
{
    const char *build_folder = mbsp_flag_text(arguments, "ninja");
    const char *log_path = mbsp_flag_text(arguments, "ninja-log");
    *source = (struct mbsp_job_source){
        .path = build_folder ? build_folder : arguments->operands[0],
        .schedule_path = mbsp_flag_text(arguments, "initial-schedule"),
    };
    bool ok = build_folder
                  ? load_ninja_build(source, mbsp_flag_text(arguments, "target"), log_path, error)
                  : load_file(source, log_path, error);
    find_name(source);
    source->input = (struct mbsp_input){
        .bytes = source->bytes.data,
        .length = source->bytes.length,
        .overrides = source->overrides,
        .override_count = mbsp_overrides_from_flags(arguments, source->overrides),
        .file_name = source->name,
        .ninja = build_folder || log_path ? &source->ninja.build : NULL,
    };
    return ok && mbsp_side_files_load(&source->side_files, arguments, &source->input, error);
}

static bool read_initial_schedule(const char *path, struct mbsp_job *job, struct mbsp_error *error)
{
    if (job->warm_start)
        return mbsp_fail(error, MBSP_EINVALID,
                         "give an initial schedule or a warm start, not both");
    struct mbsp_text bytes = {0};
    struct mbsp_schedule *schedule = &job->initial_schedule;
    job->has_initial_schedule =
        mbsp_file_read(path, &bytes, error) &&
        ((mbsp_schedule_read(bytes.data, bytes.length, &job->instance, schedule, error) &&
          mbsp_schedule_validate(&job->instance, schedule, NULL, error)) ||
         mbsp_fail_in_file(error, path));
    mbsp_text_release(&bytes);
    return job->has_initial_schedule;
}

bool mbsp_job_source_read(const struct mbsp_job_source *source, struct mbsp_job *job,
                          struct mbsp_error *error)
{
    if (!mbsp_job_read(&source->input, job, error))
        return mbsp_fail_in_file(error, source->path);
    return !source->schedule_path || read_initial_schedule(source->schedule_path, job, error);
}

void mbsp_job_source_release(struct mbsp_job_source *source)
{
    mbsp_text_release(&source->bytes);
    mbsp_side_files_release(&source->side_files);
    mbsp_ninja_folder_release(&source->ninja);
}
