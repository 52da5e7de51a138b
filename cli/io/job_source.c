#include "cli/io/job_source.h"

#include "api/schedule_json.h"
#include "cli/io/file.h"

#include <string.h>

const struct mbsp_flag mbsp_job_source_flags[] = {
    {.heading = "Input",
     .name = "ninja",
     .type = MBSP_FLAG_PATH,
     .value = "BUILD_DIR",
     .help = "in place of FILE, take the graph from ninja, times from its log and sizes from the "
             "files"},
    {.name = "target", .value = "NAME", .help = "with --ninja, only what this target needs"},
    {.name = "ninja-log",
     .type = MBSP_FLAG_PATH,
     .value = "FILE",
     .help = "the times for a FILE that \"ninja -t graph\" printed"},
    {.name = "initial-schedule",
     .type = MBSP_FLAG_PATH,
     .value = "FILE",
     .help = "start from this schedule"},
    {0},
};

const struct mbsp_flag mbsp_job_output_flags[] = {
    {.name = "output",
     .letter = 'o',
     .type = MBSP_FLAG_PATH,
     .value = "FILE",
     .fallback = "-",
     .help = "write the job here"},
    {0},
};

static const struct {
    enum mbsp_flag_type type;
    const char *value;
} FLAG_OF_FIELD[] = {
    [MBSP_FIELD_TEXT] = {MBSP_FLAG_TEXT, "TEXT"}, [MBSP_FIELD_CHOICE] = {MBSP_FLAG_CHOICE, NULL},
    [MBSP_FIELD_BOOL] = {MBSP_FLAG_SWITCH, NULL}, [MBSP_FIELD_INTEGER] = {MBSP_FLAG_INTEGER, "N"},
    [MBSP_FIELD_REAL] = {MBSP_FLAG_REAL, "X"},
};

static const char *const HEADINGS[] = {
    [MBSP_SECTION_JOB] = "Job (these flags win over the file)",
    [MBSP_SECTION_DAG] = NULL,
    [MBSP_SECTION_ARCHITECTURE] = "Machine",
    [MBSP_SECTION_OPTIONS] = "Solving",
    [MBSP_SECTION_READER] = "Reading",
};

static const char *default_of(struct mbsp_flags *flags, const struct mbsp_field *field)
{
    struct mbsp_text text = {0};
    bool known = mbsp_field_write_default(&text, field) && text.data;
    const char *fallback = known ? mbsp_flags_string(flags, "%s", text.data) : NULL;
    mbsp_text_release(&text);
    return fallback;
}

void mbsp_add_field_flags(struct mbsp_flags *flags)
{
    for (size_t i = 0; i < mbsp_field_count; i++) {
        const struct mbsp_field *field = &mbsp_fields[i];
        bool opens_section = i == 0 || mbsp_fields[i - 1].section != field->section;
        struct mbsp_flag flag = {
            .name = mbsp_flags_name(flags, field->name),
            .type = FLAG_OF_FIELD[field->type].type,
            .value = field->choices ? field->choices : FLAG_OF_FIELD[field->type].value,
            .fallback = default_of(flags, field),
            .least = field->least,
            .greatest = field->greatest,
            .help = field->help,
            .heading = opens_section ? HEADINGS[field->section] : NULL,
        };
        mbsp_flags_add(flags, flag);
    }
}

size_t mbsp_flag_overrides(const struct mbsp_arguments *arguments,
                           struct mbsp_override overrides[MBSP_MAX_FLAGS])
{
    size_t count = 0;
    for (size_t i = 0; i < mbsp_field_count; i++) {
        const char *name = mbsp_fields[i].name;
        if (!mbsp_flag_given(arguments, name))
            continue;
        const char *value = mbsp_flag_text(arguments, name);
        if (mbsp_fields[i].type == MBSP_FIELD_BOOL)
            value = mbsp_means_on(value) ? "true" : "false";
        overrides[count++] = (struct mbsp_override){name, value};
    }
    return count;
}

bool mbsp_job_source_is_spared(const struct mbsp_arguments *arguments, const char *flag,
                               struct mbsp_error *error)
{
    const char *path = mbsp_flag_text(arguments, flag);
    if (path && arguments->operand_count > 0 && mbsp_file_is_same(arguments->operands[0], path))
        return mbsp_fail(error, MBSP_EINVALID, "--%s would replace the job's own file, %s", flag,
                         path);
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
    if (from_ninja && mbsp_flag_given(arguments, "ninja-log"))
        return mbsp_fail(error, MBSP_EINVALID, "--ninja finds the log itself; drop --ninja-log");
    if (!mbsp_job_source_is_spared(arguments, "output", error))
        return false;
    struct mbsp_override overrides[MBSP_MAX_FLAGS];
    return mbsp_overrides_check(overrides, mbsp_flag_overrides(arguments, overrides), error);
}

bool mbsp_job_source_open(struct mbsp_job_source *source, const struct mbsp_arguments *arguments,
                          struct mbsp_error *error)
{
    const char *build = mbsp_flag_text(arguments, "ninja");
    const char *log = mbsp_flag_text(arguments, "ninja-log");
    *source = (struct mbsp_job_source){
        .path = build ? build : arguments->operands[0],
        .schedule_path = mbsp_flag_text(arguments, "initial-schedule"),
    };
    bool ok = build
                  ? mbsp_ninja_folder_open(&source->ninja, build, error) &&
                        mbsp_ninja_folder_graph(&source->ninja, mbsp_flag_text(arguments, "target"),
                                                &source->bytes, error)
                  : mbsp_file_read(source->path, &source->bytes, error) &&
                        (!log || mbsp_ninja_folder_read_log(&source->ninja, log, error));
    source->input = (struct mbsp_input){
        .bytes = source->bytes.data,
        .length = source->bytes.length,
        .overrides = source->overrides,
        .override_count = mbsp_flag_overrides(arguments, source->overrides),
        .ninja = build || log ? &source->ninja.build : NULL,
    };
    return ok;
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
    mbsp_ninja_folder_release(&source->ninja);
}
