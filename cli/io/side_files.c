#include "cli/io/side_files.h"

#include "cli/io/field_flags.h"
#include "cli/io/file.h"

#include <string.h>

static const struct mbsp_flag WEIGHTS_FLAG = {
    .name = "weights",
    .type = MBSP_FLAG_PATH,
    .value_name = "FILE",
    .help = "join times and sizes to the graph: a CSV or TSV with the columns id or label, compute "
            "and memory; or Nextflow's trace",
};

static const struct mbsp_flag ARCHITECTURE_FLAG = {
    .name = "architecture",
    .type = MBSP_FLAG_PATH,
    .value_name = "FILE",
    .help = "take the machine from this file: a job's architecture in JSON, or OneStopParallel's "
            "machine file; the other flags win over it",
};

void mbsp_add_field_and_file_flags(struct mbsp_flag_set *flags)
{
    mbsp_add_field_flags(flags);
    mbsp_flag_set_add(flags, WEIGHTS_FLAG);
    mbsp_flag_set_add(flags, ARCHITECTURE_FLAG);
}

static bool is_standard_input(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

bool mbsp_side_files_check(const struct mbsp_arguments *arguments, struct mbsp_error *error)
{
    int readers = is_standard_input(mbsp_flag_text(arguments, WEIGHTS_FLAG.name)) +
                  is_standard_input(mbsp_flag_text(arguments, ARCHITECTURE_FLAG.name));
    for (int i = 0; i < arguments->operand_count; i++)
        readers += is_standard_input(arguments->operands[i]);
    return readers <= 1 || mbsp_fail(error, MBSP_EINVALID, "only one file can be standard input");
}

/* `path` may be NULL. */
static bool load(struct mbsp_loaded_file *loaded, const char *path,
                 const struct mbsp_side_file **in_input, struct mbsp_error *error)
{
    if (!path)
        return true;
    if (!mbsp_file_read(path, &loaded->bytes, error))
        return false;

    /* A server keeps the warnings, and has no use for the folders in the path. */
    const char *slash = strrchr(path, '/');
    const char *name = is_standard_input(path) ? "standard input" : slash ? slash + 1 : path;
    loaded->file = (struct mbsp_side_file){loaded->bytes.data, loaded->bytes.length, name};
    *in_input = &loaded->file;
    return true;
}

bool mbsp_side_files_load(struct mbsp_side_files *files, const struct mbsp_arguments *arguments,
                          struct mbsp_input *input, struct mbsp_error *error)
{
    return load(&files->weights, mbsp_flag_text(arguments, WEIGHTS_FLAG.name), &input->weights,
                error) &&
           load(&files->machine, mbsp_flag_text(arguments, ARCHITECTURE_FLAG.name), &input->machine,
                error);
}

void mbsp_side_files_release(struct mbsp_side_files *files)
{
    mbsp_text_release(&files->weights.bytes);
    mbsp_text_release(&files->machine.bytes);
}
