/* The file operations on the data folder: creating it, locking it, checking its disk, and putting a
 * backup's database in place. */
#include "server/store/internal/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

enum {
    /* How often the lock is tried. A server that was just killed takes a moment to release it. */
    LOCK_TRIES = 50,
    /* The pause between two tries. */
    LOCK_PAUSE_MICROSECONDS = 20000,
    /* A disk with less free space than this counts as full. */
    LEAST_FREE_BYTES = 1 << 20,
};

/* Fails with the reason that is in errno. */
static bool fail_on(const char *action, const char *path, struct mbsp_error *error)
{
    char reason[128];
    return mbsp_fail(error, MBSP_EIO, "cannot %s %s: %s", action, path,
                     strerror_r(errno, reason, sizeof reason));
}

/* Returns "folder/name", or NULL when out of memory. A path that starts with "file:" gets "./" in
 * front, because SQLite would otherwise take it for a URL. */
static char *join(const char *folder, const char *name)
{
    char *path = NULL;
    const char *prefix = strncmp(folder, "file:", strlen("file:")) == 0 ? "./" : "";
    return asprintf(&path, "%s%s/%s", prefix, folder, name) < 0 ? NULL : path;
}

bool mbsp_folder_create(const char *folder, struct mbsp_error *error)
{
    char *path = strdup(folder);
    if (!path)
        return mbsp_fail_memory(error);
    for (char *slash = path; (slash = strchr(slash, '/')) && slash[1]; slash++) {
        *slash = '\0';
        mkdir(path, 0777); /* if a parent cannot be made, the last mkdir reports it */
        *slash = '/';
    }
    free(path);
    return mkdir(folder, 0700) == 0 || errno == EEXIST || fail_on("make the folder", folder, error);
}

char *mbsp_folder_database(const char *folder)
{
    return join(folder, "mbsp.db");
}

static bool take_lock(int descriptor, const char *folder, struct mbsp_error *error)
{
    for (int tries = 0; tries < LOCK_TRIES; tries++) {
        if (flock(descriptor, LOCK_EX | LOCK_NB) == 0)
            return true;
        if (errno != EWOULDBLOCK)
            return fail_on("lock the folder", folder, error);
        usleep(LOCK_PAUSE_MICROSECONDS);
    }
    return mbsp_fail(error, MBSP_ECONFLICT, "the data folder %s is in use by another server",
                     folder);
}

/* The lock is on the folder itself, so there is no file that could be deleted from under it. */
int mbsp_folder_lock(const char *folder, struct mbsp_error *error)
{
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0) {
        fail_on("open the folder", folder, error);
        return -1;
    }
    if (take_lock(descriptor, folder, error))
        return descriptor;
    close(descriptor);
    return -1;
}

bool mbsp_folder_check_database(const char *database, struct mbsp_error *error)
{
    struct statvfs disk;
    if (statvfs(database, &disk) != 0)
        return mbsp_fail(error, MBSP_EUNAVAILABLE, "the database file is gone");
    /* Root may also use the reserved blocks. A file system that reports no size is never full. */
    fsblkcnt_t blocks = geteuid() == 0 ? disk.f_bfree : disk.f_bavail;
    if (disk.f_blocks > 0 && blocks * disk.f_frsize < LEAST_FREE_BYTES)
        return mbsp_fail(error, MBSP_EUNAVAILABLE, "the data folder's disk is full");
    return true;
}

static bool sync_path(const char *path, struct mbsp_error *error)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    bool ok = (descriptor >= 0 && fsync(descriptor) == 0) || fail_on("sync", path, error);
    if (descriptor >= 0)
        close(descriptor);
    return ok;
}

bool mbsp_folder_install(const char *folder, const char *file, struct mbsp_error *error)
{
    char *database = mbsp_folder_database(folder);
    if (!database)
        return mbsp_fail_memory(error);
    bool ok = sync_path(file, error) &&
              (rename(file, database) == 0 || fail_on("write", database, error)) &&
              sync_path(folder, error);
    free(database);
    return ok;
}
