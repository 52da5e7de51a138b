#include "cli/io/ninja.h"

#include "cli/io/file.h"
#include "server/support/program.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void mbsp_ninja_path_in(const char *folder, const char *file, char path[PATH_MAX])
{
    bool absolute = file[0] == '/';
    snprintf(path, PATH_MAX, "%s%s%s", absolute ? "" : folder, absolute ? "" : "/", file);
}

bool mbsp_ninja_check_folder(const char *folder, struct mbsp_error *error)
{
    char file[PATH_MAX];
    mbsp_ninja_path_in(folder, "build.ninja", file);
    return access(file, R_OK) == 0 ||
           mbsp_fail(error, MBSP_EIO,
                     "cannot read %s: %s; --ninja takes a build folder, such as one made by "
                     "\"cmake -G Ninja\"",
                     file, strerror(errno));
}

/* The importer's callback: the file's bytes, 0 for a folder or device, and -1 if it is missing. */
static double file_size(void *context, const char *file)
{
    const struct mbsp_ninja_folder *folder = context;
    char path[PATH_MAX];
    mbsp_ninja_path_in(folder->path, file, path);
    struct stat status;
    if (stat(path, &status) != 0)
        return -1;
    return S_ISREG(status.st_mode) ? (double)status.st_size : 0;
}

bool mbsp_ninja_folder_read_log(struct mbsp_ninja_folder *folder, const char *path,
                                struct mbsp_error *error)
{
    bool ok = mbsp_file_read(path, &folder->log, error);
    folder->build.log = folder->log.data;
    folder->build.log_length = folder->log.length;
    return ok;
}

bool mbsp_ninja_folder_open(struct mbsp_ninja_folder *folder, const char *path,
                            struct mbsp_error *error)
{
    *folder = (struct mbsp_ninja_folder){.path = path,
                                         .build = {.file_size = file_size, .context = folder}};
    char file[PATH_MAX];
    mbsp_ninja_path_in(path, ".ninja_log", file);
    return mbsp_ninja_check_folder(path, error) &&
           (access(file, F_OK) != 0 || mbsp_ninja_folder_read_log(folder, file, error));
}

bool mbsp_ninja_folder_graph(const struct mbsp_ninja_folder *folder, const char *target,
                             struct mbsp_text *graph, struct mbsp_error *error)
{
    char title[PATH_MAX];
    snprintf(title, sizeof title, "in %s, \"ninja -t graph\"", folder->path);
    const struct mbsp_program ninja = {
        .words = (const char *const[]){"ninja", "-C", folder->path, "-t", "graph", target, NULL},
        .title = title,
        .shows_errors = true,
    };
    return mbsp_program_run(&ninja, graph, error);
}

void mbsp_ninja_folder_release(struct mbsp_ninja_folder *folder)
{
    mbsp_text_release(&folder->log);
}
