#include "cli/io/job_and_schedule.h"

#include "cli/io/field_flags.h"
#include "cli/io/file.h"
#include "cli/io/side_files.h"
#include "cli/show/warnings.h"

bool mbsp_job_and_schedule_check(const struct mbsp_arguments *arguments, struct mbsp_error *error)
{
    struct mbsp_override overrides[MBSP_MAX_OVERRIDES];
    return mbsp_side_files_check(arguments, error) &&
           mbsp_overrides_check(overrides, mbsp_overrides_from_flags(arguments, overrides), error);
}

bool mbsp_job_and_schedule_read(const struct mbsp_arguments *arguments, struct mbsp_job *job,
                                struct mbsp_text *schedule, struct mbsp_error *error)
{
    const char *path = arguments->operands[0];
    struct mbsp_text bytes = {0};
    struct mbsp_override overrides[MBSP_MAX_OVERRIDES];
    bool ok = mbsp_file_read(path, &bytes, error);
    struct mbsp_side_files side_files = {0};
    struct mbsp_input input = {
        .bytes = bytes.data,
        .length = bytes.length,
        .overrides = overrides,
        .override_count = mbsp_overrides_from_flags(arguments, overrides),
    };
    ok = ok && mbsp_side_files_load(&side_files, arguments, &input, error) &&
         (mbsp_job_read(&input, job, error) || mbsp_fail_in_file(error, path));
    mbsp_side_files_release(&side_files);
    mbsp_text_release(&bytes);
    if (ok)
        mbsp_print_warnings(&job->warnings, &job->notes, mbsp_notes_view(arguments));
    return ok && mbsp_file_read(arguments->operands[1], schedule, error);
}
