/* The files that come beside a job's own: the table of times and sizes that --weights names, and
 * the machine that --architecture names. Every command that reads a job takes them. */
#ifndef MBSP_CLI_IO_SIDE_FILES_H
#define MBSP_CLI_IO_SIDE_FILES_H

#include "api/job.h"
#include "cli/arguments.h"

struct mbsp_loaded_file {
    struct mbsp_text bytes;
    struct mbsp_side_file file;
};

/* A zeroed struct can be released. */
struct mbsp_side_files {
    struct mbsp_loaded_file weights, machine;
};

/* Adds the flags of mbsp_add_field_flags, --weights and --architecture. */
void mbsp_add_field_and_file_flags(struct mbsp_flag_set *flags);

/* Fails if two of these files and the operands are standard input. That is wrong usage. */
bool mbsp_side_files_check(const struct mbsp_arguments *arguments, struct mbsp_error *error);

/* Loads the files whose flags are given, and points the input into `files`. */
bool mbsp_side_files_load(struct mbsp_side_files *files, const struct mbsp_arguments *arguments,
                          struct mbsp_input *input, struct mbsp_error *error);

void mbsp_side_files_release(struct mbsp_side_files *files);

#endif
