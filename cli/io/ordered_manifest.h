/* The output format "ninja": a copy of a build folder's manifest in a schedule's order
 * (api/ninja/reorder.h). The manifest is read before solving, so that a fault shows at once. */
#ifndef MBSP_CLI_IO_ORDERED_MANIFEST_H
#define MBSP_CLI_IO_ORDERED_MANIFEST_H

#include "api/ninja/manifest.h"

/* A zeroed struct can be released. */
struct mbsp_ordered_manifest {
    const char *folder; /* as the user gave it */
    const char *target; /* for which the job was made, or NULL */
    char *absolute_folder;
    struct mbsp_ninja_manifest original;
};

/* Reads the manifest in `folder`, which is set. Fails if `output_path` is one of its files. */
bool mbsp_ordered_manifest_open(struct mbsp_ordered_manifest *manifest, const char *output_path,
                                struct mbsp_error *error);

/* `order` is the schedule in the format of that name. */
bool mbsp_ordered_manifest_write(const struct mbsp_ordered_manifest *manifest,
                                 const struct mbsp_text *order, const char *output_path,
                                 struct mbsp_error *error);

/* Says on standard error how to build with the file that was written. It says nothing if a shell
 * would need quotes in that command. */
void mbsp_ordered_manifest_print_usage(const struct mbsp_ordered_manifest *manifest,
                                       const char *output_path, double processors);

void mbsp_ordered_manifest_release(struct mbsp_ordered_manifest *manifest);

#endif
