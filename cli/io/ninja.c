#include "cli/io/ninja.h"

#include "cli/io/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* Writes the path of a file that the build names: absolute, or relative to the build folder. */
static void path_in_folder(const struct mbsp_ninja_folder *folder, const char *file,
                           char path[PATH_MAX])
{
    bool absolute = file[0] == '/';
    snprintf(path, PATH_MAX, "%s%s%s", absolute ? "" : folder->path, absolute ? "" : "/", file);
}

/* The importer's callback: the file's bytes, 0 for a folder or device, and -1 if it is missing. */
static double file_size(void *context, const char *file)
{
    char path[PATH_MAX];
    path_in_folder(context, file, path);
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
    path_in_folder(folder, "build.ninja", file);
    if (access(file, R_OK) != 0)
        return mbsp_fail(error, MBSP_EIO,
                         "cannot read %s: %s; --ninja takes a build folder, such as one made by "
                         "\"cmake -G Ninja\"",
                         file, strerror(errno));
    path_in_folder(folder, ".ninja_log", file);
    return access(file, F_OK) != 0 || mbsp_ninja_folder_read_log(folder, file, error);
}

/* Starts a program from the PATH, with `output` as its standard output. Returns 0 or an errno. */
static int spawn_with_output(pid_t *child, const char *const *words, int output)
{
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    failure = posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    if (!failure)
        failure = posix_spawnp(child, words[0], &actions, NULL, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

/* Waits for the child to end, and says whether its exit status is 0. */
static bool await_success(pid_t child)
{
    int status;
    return TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) == child && WIFEXITED(status) &&
           WEXITSTATUS(status) == 0;
}

bool mbsp_ninja_folder_graph(const struct mbsp_ninja_folder *folder, const char *target,
                             struct mbsp_text *graph, struct mbsp_error *error)
{
    const char *const words[] = {"ninja", "-C", folder->path, "-t", "graph", target, NULL};
    int ends[2]; /* of a pipe: we read from [0], and ninja writes to [1] */
    if (pipe2(ends, O_CLOEXEC) != 0)
        return mbsp_fail(error, MBSP_EIO, "cannot run ninja: %s", strerror(errno));
    pid_t child;
    int failure = spawn_with_output(&child, words, ends[1]);
    close(ends[1]);
    bool ok = failure ? mbsp_fail(error, MBSP_EIO, "cannot run ninja: %s", strerror(failure))
                      : mbsp_file_read_descriptor(ends[0], "ninja's graph", graph, error);
    close(ends[0]);
    if (!failure && !await_success(child) && ok)
        return mbsp_fail(error, MBSP_EIO, "\"ninja -t graph\" failed in %s", folder->path);
    return ok;
}

void mbsp_ninja_folder_release(struct mbsp_ninja_folder *folder)
{
    mbsp_text_release(&folder->log);
}
