#include "cli/io/ordered_manifest.h"

#include "api/ninja/parse.h"
#include "api/ninja/reorder.h"
#include "api/words.h"
#include "cli/io/file.h"
#include "cli/io/ninja.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

struct reading {
    const char *folder, *output_path;
};

static bool read_manifest_file(void *context, const char *file, struct mbsp_text *contents,
                               struct mbsp_error *error)
{
    const struct reading *reading = context;
    char path[PATH_MAX];
    mbsp_ninja_path_in(reading->folder, file, path);
    if (mbsp_file_is_same(path, reading->output_path))
        return mbsp_fail(error, MBSP_EINVALID,
                         "--output would replace the project's own %s; give it another name, such "
                         "as mbsp.ninja",
                         file);
    return mbsp_file_read(path, contents, error);
}

bool mbsp_ordered_manifest_open(struct mbsp_ordered_manifest *manifest, const char *output_path,
                                struct mbsp_error *error)
{
    struct reading reading = {manifest->folder, output_path};
    const struct mbsp_ninja_file_reader reader = {read_manifest_file, &reading};
    if (!mbsp_ninja_check_folder(manifest->folder, error) ||
        !mbsp_ninja_manifest_read(&manifest->original, reader, error))
        return false;
    manifest->absolute_folder = realpath(manifest->folder, NULL);
    return manifest->absolute_folder ||
           mbsp_fail(error, MBSP_EIO, "cannot find %s: %s", manifest->folder, strerror(errno));
}

bool mbsp_ordered_manifest_write(const struct mbsp_ordered_manifest *manifest,
                                 const struct mbsp_text *order, const char *output_path,
                                 struct mbsp_error *error)
{
    const struct mbsp_ninja_order request = {order->data, manifest->target,
                                             manifest->absolute_folder};
    struct mbsp_text copy = {0};
    bool ok = mbsp_ninja_reorder(&copy, &manifest->original, &request, error) &&
              mbsp_file_write(output_path, &copy, error);
    mbsp_text_release(&copy);
    return ok;
}

static bool needs_quotes(const char *word)
{
    while (isalnum((unsigned char)*word) || (*word && strchr("/._+-", *word)))
        word++;
    return *word;
}

void mbsp_ordered_manifest_print_usage(const struct mbsp_ordered_manifest *manifest,
                                       const char *output_path, double processors)
{
    char absolute[PATH_MAX];
    if (strcmp(output_path, "-") == 0 || !realpath(output_path, absolute))
        return;
    /* Ninja looks for the file after it has changed to the folder. */
    size_t length = strlen(manifest->absolute_folder);
    bool is_inside =
        mbsp_starts_with(absolute, manifest->absolute_folder) && absolute[length] == '/';
    const char *file = is_inside ? absolute + length + 1 : absolute;
    const char *target = manifest->target ? manifest->target : "";
    if (!needs_quotes(manifest->folder) && !needs_quotes(file) && !needs_quotes(target))
        fprintf(stderr, "build    ninja -C %s -f %s -j%.0f%s%s\n", manifest->folder, file,
                processors, *target ? " " : "", target);
}

void mbsp_ordered_manifest_release(struct mbsp_ordered_manifest *manifest)
{
    free(manifest->absolute_folder);
    mbsp_ninja_manifest_release(&manifest->original);
}
